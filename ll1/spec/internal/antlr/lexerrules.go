package antlr

import (
	"regexp"
	"slices"
	"strings"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

// declareTokens turns the lexer's rules into the plainest declarations that mean the same:
//
//	IF : 'if' ;                   %token IF "if"
//	ID : [a-z]+ ;                 %token ID /[a-z]+/
//	WS : [ ]+ -> skip ;           %skip /[ ]+/
//	LT : '<' -> pushMode(TAG) ;   a %lex, as for anything else
func (r *reader) declareTokens() {
	earlier := &earlierRules{
		hasDefinition:  map[string]bool{},
		literals:       map[string]bool{},
		foldedLiterals: map[string]bool{},
	}
	var names []lexer.Token
	for _, d := range r.lexerRules {
		if d.IsFragment {
			continue
		}
		names = append(names, d.Name)
		literal, isLiteral := r.soleLiteral(d)
		if isLiteral && r.aliases[literal] == "" {
			r.aliases[literal] = d.Name.Value
		}
		for _, part := range r.partsOf(d) {
			r.declarePart(d, part, literal, earlier)
		}
	}

	for _, name := range slices.Concat(names, r.declaredTokens) {
		r.addToken(name, earlier.hasDefinition[name.Value])
	}
}

// earlierRules records what has been declared for the lexer's rules so far.
type earlierRules struct {
	// hasDefinition holds the tokens that a %token gives a pattern or a text. It can give only one.
	hasDefinition map[string]bool
	// literals holds the texts that were declared as literals.
	literals map[string]bool
	// foldedLiterals holds, in lower case, those of the literals that ignore case.
	foldedLiterals map[string]bool
	// patterns holds the patterns of the default mode, anchored at both ends.
	patterns []*regexp.Regexp
}

// match reports whether one of the rules matches all of a text.
func (e *earlierRules) match(text string) bool {
	if e.literals[text] || e.foldedLiterals[strings.ToLower(text)] {
		return true
	}
	return slices.ContainsFunc(e.patterns, func(re *regexp.Regexp) bool { return re.MatchString(text) })
}

func (e *earlierRules) addLiteral(text string, ignoreCase bool) {
	e.literals[text] = true
	if ignoreCase {
		e.foldedLiterals[strings.ToLower(text)] = true
	}
}

func (e *earlierRules) addPattern(pattern string) {
	re, err := regexp.Compile("^(?:" + pattern + ")$")
	if err == nil { // A bad pattern has been reported already.
		e.patterns = append(e.patterns, re)
	}
}

// A part is a lexer's rule, or one of its alternatives, with the commands that apply to all of it.
type part struct {
	pattern  pattern
	commands []command
}

// partsOf returns a rule whole, or its alternatives if any has commands.
func (r *reader) partsOf(d *definition) []part {
	alternatives := d.Body.alternatives()
	hasCommands := slices.ContainsFunc(alternatives, func(a *alternative) bool { return a.Commands != nil })
	if len(alternatives) == 1 || !hasCommands {
		return []part{{pattern: r.rulePattern(d.Name), commands: alternatives[0].Commands}}
	}
	var parts []part
	for _, a := range alternatives {
		parts = append(parts, part{pattern: r.sequencePattern(d, a), commands: a.Commands})
	}
	return parts
}

// declarePart declares one part of a rule. If the rule is just a literal, that is given, and otherwise "".
func (r *reader) declarePart(d *definition, p part, literal string, earlier *earlierRules) {
	name := d.Name.Value
	lex := r.applyCommands(d, p.commands)
	lex.Pattern = r.patternExpr(d, p.pattern)

	needsLexRule := d.mode != ll1.DefaultMode || lex.Moves != nil || lex.More || p.pattern.isLazy
	makesOwnToken := lex.Token != nil && lex.Token.Text == name
	fitsTokenDirective := !needsLexRule && makesOwnToken && !earlier.hasDefinition[name]

	// In ll1 a literal wins every tie, and in ANTLR the earlier rule does.
	// So a literal that an earlier rule matches is declared as a pattern.
	if fitsTokenDirective && literal != "" && !earlier.match(literal) {
		r.declareLiteral(d, literal)
		earlier.addLiteral(literal, d.ignoreCase)
		earlier.hasDefinition[name] = true
		return
	}

	switch {
	case fitsTokenDirective:
		r.Declared.AddToken(lex.Token, lex.Pattern)
		earlier.hasDefinition[name] = true
	case !needsLexRule && lex.Token == nil:
		r.Declared.Skips = append(r.Declared.Skips, lex.Pattern)
	default:
		r.Declared.LexRules = append(r.Declared.LexRules, lex)
	}
	if d.mode == ll1.DefaultMode {
		earlier.addPattern(p.pattern.text)
	}
}

// soleLiteral returns the text of the literal that is all of a rule, and false if the rule is anything else.
func (r *reader) soleLiteral(d *definition) (string, bool) {
	symbols := d.Body.First.symbols()
	if len(d.Body.More) > 0 || len(symbols) != 1 {
		return "", false
	}
	only := symbols[0].bare()
	if only.Type != types["Literal"] {
		return "", false
	}
	return string(r.literal(only)), true
}

// declareLiteral declares the token of a rule as a fixed text, and says whether its case matters.
func (r *reader) declareLiteral(d *definition, text string) {
	name := nameAt(d.Name)
	r.Declared.AddToken(name, &syntax.Expr{
		Op:   syntax.Literal,
		Text: text,
		Span: name.Span,
	})
	if d.ignoreCase {
		r.Declared.IgnoreCase = append(r.Declared.IgnoreCase, name)
	} else {
		r.Declared.KeepCase = append(r.Declared.KeepCase, name)
	}
}

// addToken lists a token, unless that has been done. A token with no definition
// is declared as external, since it would otherwise match the text of its name.
func (r *reader) addToken(name lexer.Token, hasDefinition bool) {
	if r.isToken[name.Value] {
		return
	}
	r.isToken[name.Value] = true

	e := nameAt(name)
	if e.Text != "EOF" {
		r.tokens = append(r.tokens, e)
	}
	if !hasDefinition {
		r.Declared.AddToken(e, nil)
		r.Declared.External = append(r.Declared.External, e)
	}
}

// warnOfSkippedTokens warns where a parser rule asks for a token that the lexer always skips or hides.
// It warns once for a token, and only where a whole alternative needs it: ~ and . may stand for it harmlessly.
func (r *reader) warnOfSkippedTokens() {
	skipped := r.skippedTokens()
	for _, rule := range r.Rules {
		for _, alternative := range rule.Alternatives {
			for _, e := range alternative.Subs {
				if e.Op != syntax.Name || !skipped[e.Text] {
					continue
				}
				delete(skipped, e.Text)
				r.Report(ll1.Warning, "shadowed-token", e.Span,
					"the lexer never hands "+e.Text+" to the parser, so no input matches this alternative",
					"its rule skips it, hides it or gives it another type; remove that command, or this use")
			}
		}
	}
}

// skippedTokens returns the names of the tokens that have a rule, but that no declaration hands to the parser.
func (r *reader) skippedTokens() map[string]bool {
	skipped := map[string]bool{}
	for _, d := range r.lexerRules {
		if !d.IsFragment {
			skipped[d.Name.Value] = true
		}
	}
	for _, token := range r.Declared.Tokens {
		if token.Definition != nil {
			delete(skipped, token.Name.Text)
		}
	}
	for _, lex := range r.Declared.LexRules {
		if lex.Token != nil {
			delete(skipped, lex.Token.Text)
		}
	}
	return skipped
}
