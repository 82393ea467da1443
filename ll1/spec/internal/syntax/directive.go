package syntax

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/ll1kit/ll1kit/ll1"
)

// Declare applies a directive, and reports false if there is none of that name.
func (f *File) Declare(name lexer.Token, arguments []*Expr) bool {
	for _, e := range arguments {
		if e.Op == Pattern {
			f.CheckPattern(e.Text, e.Span)
		}
	}
	d, isKnown := directives[name.Value]
	if !isKnown {
		return false
	}
	f.Mark(DirectiveRole, "", SpanOf(name))
	if !d.apply(&f.Declared, arguments) {
		f.Report(ll1.Error, "bad-directive", SpanOf(name), name.Value+" cannot be used like this", "write "+d.usage)
	}
	return true
}

// Usages returns how to write each directive, by its name.
func Usages() map[string]string {
	usages := map[string]string{}
	for name, d := range directives {
		usages[name] = d.usage
	}
	return usages
}

// A directive is an entry in the table of directives.
type directive struct {
	// usage shows how to write the directive, in the help for one that is written wrongly.
	usage string
	// apply records the arguments in the declarations, and reports whether they are what the directive takes.
	apply func(d *Declarations, arguments []*Expr) bool
}

var directives = map[string]directive{
	"%start": {
		usage: "%start rule, once in a file",
		apply: (*Declarations).declareStart,
	},
	"%token": {
		usage: `%token NAME /pattern/, %token NAME "text" or %token rule…`,
		apply: (*Declarations).declareTokens,
	},
	"%skip": {
		usage: "%skip /pattern/ or %skip rule…",
		apply: (*Declarations).declareSkips,
	},
	"%epsilon": {
		usage: "%epsilon symbol",
		apply: (*Declarations).declareEpsilons,
	},
	"%greedy": {
		usage: "%greedy rule…",
		apply: (*Declarations).declareGreedy,
	},
	"%lex": {
		usage: "%lex mode /pattern/, then a token, skip or more, and then any of pop and push mode",
		apply: (*Declarations).declareLexRule,
	},
	"%verbatim": {
		usage: "%verbatim token…",
		apply: (*Declarations).declareVerbatim,
	},
	"%eof": {
		usage: "%eof NAME",
		apply: (*Declarations).declareEOF,
	},
	"%external": {
		usage: "%external NAME…",
		apply: (*Declarations).declareExternal,
	},
	"%indent": {
		usage: "%indent NEWLINE INDENT DEDENT, with three different names, once in a file",
		apply: (*Declarations).declareIndent,
	},
	"%fragment": {
		usage: "%fragment NAME /pattern/",
		apply: (*Declarations).declareFragment,
	},
	"%notbefore": {
		usage: "%notbefore rule token…",
		apply: (*Declarations).declareNotBefore,
	},
	"%describe": {
		usage: `%describe SYMBOL "words", with the words on one line`,
		apply: (*Declarations).declareDescription,
	},
	"%ignorecase": {
		usage: "%ignorecase, %ignorecase literal… or %ignorecase except literal…",
		apply: (*Declarations).declareCase,
	},
	"%notation": {
		usage: "%notation textbook, ebnf, w3c, wirth or yacc",
		apply: checkNotation,
	},
	"%split": {
		usage: "%split chars, words or spaces",
		apply: (*Declarations).declareSplit,
	},

	"%lookahead":  switchDirective("%lookahead", func(d *Declarations) { d.Lookahead = true }),
	"%contextual": switchDirective("%contextual", func(d *Declarations) { d.Contextual = true }),
	"%exactlexer": switchDirective("%exactlexer", func(d *Declarations) { d.ExactLexer = true }),

	"%left":       precedenceDirective("%left", ll1.Left),
	"%right":      precedenceDirective("%right", ll1.Right),
	"%nonassoc":   precedenceDirective("%nonassoc", ll1.NonAssoc),
	"%precedence": precedenceDirective("%precedence", ll1.Unstated),
}

// switchDirective returns a directive that takes no arguments and turns a feature on.
func switchDirective(name string, turnOn func(*Declarations)) directive {
	return directive{
		usage: name + " on a line of its own",
		apply: func(d *Declarations, arguments []*Expr) bool {
			turnOn(d)
			return len(arguments) == 0
		},
	}
}

// precedenceDirective returns a directive that adds a level of precedence.
func precedenceDirective(name string, associativity ll1.Associativity) directive {
	return directive{
		usage: name + " token…",
		apply: func(d *Declarations, arguments []*Expr) bool {
			if !allAre(arguments, Name, Literal) {
				return false
			}
			d.Levels = append(d.Levels, level{
				Associativity: associativity,
				Symbols:       arguments,
				Span:          Through(arguments[0].Span, arguments[len(arguments)-1].Span),
			})
			return true
		},
	}
}

// allAre reports whether there are any arguments, and each is of one of the given kinds and is not empty.
func allAre(arguments []*Expr, ops ...Op) bool {
	for _, e := range arguments {
		if e.Text == "" || !slices.Contains(ops, e.Op) {
			return false
		}
	}
	return len(arguments) > 0
}

func (d *Declarations) declareStart(arguments []*Expr) bool {
	if len(arguments) != 1 || d.Start != nil {
		return false
	}
	d.Start = arguments[0]
	return allAre(arguments, Name)
}

// declareTokens reads a list of names, each of which may be followed by its definition.
func (d *Declarations) declareTokens(arguments []*Expr) bool {
	for i, e := range arguments {
		switch {
		case isTokenName(arguments, i):
			d.AddToken(e, nil)
		case isTokenDefinition(arguments, i):
			d.Tokens[len(d.Tokens)-1].Definition = e
		case e.Op != Literal: // A literal needs no declaration, but yacc allows one.
			return false
		}
	}
	return len(arguments) > 0
}

// isTokenName reports whether arguments[i] of a %token is the name of a token. Bare punctuation is not.
// Nor is a word after a pattern, which may have been meant as a flag, as in /select/i.
func isTokenName(arguments []*Expr, i int) bool {
	e := arguments[i]
	followsPattern := i > 0 && arguments[i-1].Op == Pattern
	if e.Op != Name || followsPattern {
		return false
	}
	isDelimited := e.Label != e.Text // The name is written as <name> or %name"…".
	return IsWordCharacter([]rune(e.Label)[0]) || isDelimited
}

// isTokenDefinition reports whether arguments[i] of a %token defines the name before it. In a longer list,
// a literal in single quotes is a token of its own, as it is in yacc.
func isTokenDefinition(arguments []*Expr, i int) bool {
	e := arguments[i]
	followsName := i > 0 && arguments[i-1].Op == Name
	if e.Op == Name || !followsName {
		return false
	}
	if e.Op == Literal && len(arguments) == 2 {
		return true
	}
	return e.Text != "" && !strings.HasPrefix(e.Label, "'")
}

func (d *Declarations) declareSkips(arguments []*Expr) bool {
	d.Skips = append(d.Skips, arguments...)
	return allAre(arguments, Pattern, Name, Literal)
}

func (d *Declarations) declareEpsilons(arguments []*Expr) bool {
	for _, e := range arguments {
		d.epsilons = append(d.epsilons, e.Text)
	}
	return len(arguments) > 0
}

func (d *Declarations) declareGreedy(arguments []*Expr) bool {
	d.Greedy = append(d.Greedy, arguments...)
	return allAre(arguments, Name)
}

// declareLexRule reads a mode, a pattern, what becomes of the matched text, and any changes of mode.
func (d *Declarations) declareLexRule(arguments []*Expr) bool {
	if len(arguments) < 3 {
		return false
	}
	mode, pattern, outcome := arguments[0], arguments[1], arguments[2]
	if !allAre(arguments[:1], Name) || pattern.Op != Pattern || !allAre(arguments[2:], Name) {
		return false
	}

	rule := LexRule{
		Mode:    mode.Text,
		Pattern: pattern,
		More:    outcome.Label == "more",
	}
	if !rule.More && outcome.Label != "skip" {
		rule.Token = outcome
		d.AddToken(outcome, nil)
	}

	for moves := arguments[3:]; len(moves) > 0; {
		switch {
		case moves[0].Text == "push" && len(moves) > 1:
			rule.Moves = append(rule.Moves, moves[1].Text)
			moves = moves[2:]
		case moves[0].Text == "pop":
			rule.Moves = append(rule.Moves, ll1.PopMode)
			moves = moves[1:]
		default:
			return false
		}
	}
	d.LexRules = append(d.LexRules, rule)
	return true
}

func (d *Declarations) declareVerbatim(arguments []*Expr) bool {
	d.Verbatim = append(d.Verbatim, arguments...)
	return allAre(arguments, Name, Literal)
}

func (d *Declarations) declareEOF(arguments []*Expr) bool {
	d.EOF = append(d.EOF, arguments...)
	return allAre(arguments, Name, Literal)
}

func (d *Declarations) declareExternal(arguments []*Expr) bool {
	d.External = append(d.External, arguments...)
	return allAre(arguments, Name) && d.declareTokens(arguments)
}

// declareIndent names the three tokens of indentation. They are external, since no pattern matches them.
func (d *Declarations) declareIndent(arguments []*Expr) bool {
	if len(arguments) != 3 || d.Layout != nil {
		return false
	}
	newline, indent, dedent := arguments[0].Text, arguments[1].Text, arguments[2].Text
	if newline == indent || newline == dedent || indent == dedent {
		return false
	}
	d.Layout = arguments
	return d.declareExternal(arguments)
}

func (d *Declarations) declareFragment(arguments []*Expr) bool {
	if len(arguments) != 2 || arguments[1].Op != Pattern || !PlainName.MatchString(arguments[0].Text) {
		return false
	}
	d.AddFragment(arguments[0], arguments[1])
	return true
}

func (d *Declarations) declareNotBefore(arguments []*Expr) bool {
	d.NotBefore = append(d.NotBefore, arguments)
	return len(arguments) > 1 && allAre(arguments, Name, Literal)
}

func (d *Declarations) declareDescription(arguments []*Expr) bool {
	if len(arguments) != 2 || !allAre(arguments, Name, Literal) {
		return false
	}
	words := arguments[1]
	isOneLine := strings.TrimSpace(words.Text) != "" && !strings.ContainsFunc(words.Text, unicode.IsControl)
	if words.Op != Literal || !isOneLine {
		return false
	}
	d.Descriptions = append(d.Descriptions, description{Symbol: arguments[0], Words: words.Text})
	return true
}

func (d *Declarations) declareCase(arguments []*Expr) bool {
	switch {
	case len(arguments) == 0:
		d.IgnoreAll = true
	case arguments[0].Label == "except":
		d.IgnoreAll = true
		d.KeepCase = append(d.KeepCase, arguments[1:]...)
		return len(arguments) > 1
	default:
		d.IgnoreCase = append(d.IgnoreCase, arguments...)
	}
	return true
}

func (d *Declarations) declareSplit(arguments []*Expr) bool {
	if len(arguments) == 1 {
		d.Split = Split(arguments[0].Text)
	}
	return d.Split == SplitChars || d.Split == SplitWords || d.Split == SplitSpaces
}

// NotationLine finds a %notation, which has to be known before the text is read.
var NotationLine = regexp.MustCompile(`(?m)^[ \t]*%notation[ \t]+(textbook|ebnf|w3c|wirth|yacc)\b`)

// checkNotation only checks the argument of a %notation, because package guess has already applied it.
func checkNotation(_ *Declarations, arguments []*Expr) bool {
	return len(arguments) == 1 && NotationLine.MatchString("%notation "+arguments[0].Label)
}
