package antlr

import (
	"regexp"
	"slices"
	"strings"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

// declareTokens turns the lexer's rules into the plainest declarations that mean the same.
func (r *reader) declareTokens() {
	var earlier []*regexp.Regexp // the patterns of the default mode
	literals, isDefined := map[string]bool{}, map[string]bool{}
	var named []lexer.Token
	for _, d := range r.lexerRules {
		if d.IsFragment {
			continue
		}
		named = append(named, d.Name)
		literal := d.soleLiteral()
		text := ""
		if literal.Value != "" {
			if text = string(r.literal(literal)); r.aliases[text] == "" {
				r.aliases[text] = d.Name.Value
			}
		}
		for _, part := range r.partsOf(d) {
			lex := r.lexRule(d, part.commands)
			lex.Pattern = r.definitionOf(d, part.pattern)
			isPlain := d.mode == ll1.DefaultMode && lex.Moves == nil && !lex.More && !part.isLazy
			isOwn := isPlain && lex.Token != nil && lex.Token.Text == d.Name.Value && !isDefined[d.Name.Value]
			// Here a literal wins every tie, and in ANTLR the earlier rule does.
			if isOwn && text != "" && !literals["exact "+text] && !literals["folded "+strings.ToLower(text)] &&
				!slices.ContainsFunc(earlier, func(re *regexp.Regexp) bool { return re.MatchString(text) }) {
				r.declareLiteral(d, text)
				literals["exact "+text], literals["folded "+strings.ToLower(text)], isDefined[d.Name.Value] = true, d.ignoreCase, true
				continue
			}
			switch {
			case isOwn:
				r.Declared.AddToken(lex.Token, lex.Pattern)
				isDefined[d.Name.Value] = true
			case isPlain && lex.Token == nil:
				r.Declared.Skips = append(r.Declared.Skips, lex.Pattern)
			default:
				r.Declared.LexRules = append(r.Declared.LexRules, lex)
			}
			if re, err := regexp.Compile("^(?:" + part.text + ")$"); err == nil && d.mode == ll1.DefaultMode {
				earlier = append(earlier, re)
			}
		}
	}
	for _, name := range slices.Concat(named, r.declared) {
		r.addToken(name, isDefined[name.Value])
	}
}

// addToken lists a token. One with no definition of its own matches no text by its name.
func (r *reader) addToken(name lexer.Token, isDefined bool) {
	if r.isToken[name.Value] {
		return
	}
	e := nameAt(name)
	if r.isToken[e.Text] = true; e.Text != "EOF" {
		r.tokens = append(r.tokens, e)
	}
	if !isDefined {
		r.Declared.AddToken(e, nil)
		r.Declared.External = append(r.Declared.External, e)
	}
}

func (r *reader) declareLiteral(d *definition, text string) {
	name := nameAt(d.Name)
	r.Declared.AddToken(name, &syntax.Expr{Op: syntax.Literal, Text: text, Span: name.Span})
	if d.ignoreCase {
		r.Declared.IgnoreCase = append(r.Declared.IgnoreCase, name)
	} else {
		r.Declared.KeepCase = append(r.Declared.KeepCase, name)
	}
}

// soleLiteral returns the literal that is all of a rule, or a token with no text.
func (d *definition) soleLiteral() lexer.Token {
	if symbols := d.Body.First.symbols(); len(d.Body.More) == 0 && len(symbols) == 1 && symbols[0].bare().Type == types["Literal"] {
		return symbols[0].bare()
	}
	return lexer.Token{}
}

type part struct {
	pattern
	commands []command
}

// partsOf returns a rule whole, or its alternatives if any has commands.
func (r *reader) partsOf(d *definition) []part {
	all := d.Body.alternatives()
	if len(all) == 1 || !slices.ContainsFunc(all, func(a *alternative) bool { return a.Commands != nil }) {
		return []part{{r.call(d.Name), all[0].Commands}}
	}
	var parts []part
	for _, a := range all {
		parts = append(parts, part{r.ofSequence(d, a), a.Commands})
	}
	return parts
}

// lexRule carries out the commands of a rule.
func (r *reader) lexRule(d *definition, commands []command) syntax.LexRule {
	lex, isHidden := syntax.LexRule{Mode: d.mode, Token: nameAt(d.Name)}, false
	for _, c := range commands {
		argument, at := c.Argument.Value, syntax.SpanOf(c.Name)
		c.Name.Value = strings.ToLower(c.Name.Value[:1]) + c.Name.Value[1:] // ANTLR takes Channel for channel
		takesArgument, isKnown := map[string]bool{"skip": false, "more": false, "popMode": false, "type": true, "channel": true, "mode": true, "pushMode": true}[c.Name.Value]
		if !isKnown || takesArgument && argument == "" {
			r.Report(ll1.Error, "unsupported", at, "this is not a command of ANTLR's lexer", "they are skip, more, popMode, type(T), channel(C), mode(M) and pushMode(M)")
			continue
		}
		switch c.Name.Value {
		case "skip", "more":
			lex.Token, lex.More = nil, c.Name.Value == "more"
		case "channel":
			isHidden = argument != "DEFAULT_TOKEN_CHANNEL" && argument != "0"
		case "type":
			lex.Token, lex.More = nameAt(c.Argument), false
			r.declared = append(r.declared, c.Argument)
		case "popMode":
			lex.Moves = append(lex.Moves, ll1.PopMode)
		case "mode":
			lex.Moves = append(lex.Moves, ll1.PopMode)
			fallthrough
		default:
			if lex.Moves = append(lex.Moves, modeName(argument)); !r.modes[modeName(argument)] {
				r.Report(ll1.Error, "unknown-name", syntax.SpanOf(c.Argument), "there is no mode "+argument, "")
			}
		}
	}
	if isHidden {
		lex.Token = nil
	}
	return lex
}

// warnOfSkippedTokens warns where a parser rule asks for a token that the lexer always skips or hides.
func (r *reader) warnOfSkippedTokens() {
	isSkipped := map[string]bool{}
	for _, d := range r.lexerRules {
		isSkipped[d.Name.Value] = !d.IsFragment
	}
	for _, token := range r.Declared.Tokens {
		if token.Definition != nil {
			isSkipped[token.Name.Text] = false
		}
	}
	for _, lex := range r.Declared.LexRules {
		if lex.Token != nil {
			isSkipped[lex.Token.Text] = false
		}
	}
	// A token is reported once, and only where a whole alternative needs it: ~ and . may stand for it harmlessly.
	check := func(e *syntax.Expr) {
		if e.Op != syntax.Name || !isSkipped[e.Text] {
			return
		}
		isSkipped[e.Text] = false
		r.Report(ll1.Warning, "shadowed-token", e.Span,
			"the lexer never hands "+e.Text+" to the parser, so no input matches this alternative",
			"its rule skips it, hides it or gives it another type; remove that command, or this use")
	}
	for _, rule := range r.Rules {
		for _, alternative := range rule.Alternatives {
			for _, e := range alternative.Subs {
				check(e)
			}
		}
	}
}
