package syntax

import (
	"regexp"
	"slices"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/ll1kit/ll1kit/ll1"
)

// A directive has a usage, and applies its arguments or finds them wrong.
type directive struct {
	usage string
	apply func(d *Declarations, arguments []*Expr) bool
}

var directives = map[string]directive{
	"%start": {"%start rule, once in a file", func(d *Declarations, arguments []*Expr) bool {
		if len(arguments) != 1 || d.Start != nil {
			return false
		}
		d.Start = arguments[0]
		return allAre(arguments, Name)
	}},
	"%token": {`%token NAME /pattern/, %token NAME "text" or %token rule…`, (*Declarations).declareTokens},
	"%skip": {"%skip /pattern/ or %skip rule…", func(d *Declarations, arguments []*Expr) bool {
		d.Skips = append(d.Skips, arguments...)
		return allAre(arguments, Pattern, Name, Literal)
	}},
	"%epsilon": {"%epsilon symbol", func(d *Declarations, arguments []*Expr) bool {
		for _, e := range arguments {
			d.epsilons = append(d.epsilons, e.Text)
		}
		return len(arguments) > 0
	}},
	"%greedy": {"%greedy rule…", func(d *Declarations, arguments []*Expr) bool {
		d.Greedy = append(d.Greedy, arguments...)
		return allAre(arguments, Name)
	}},
	"%lookahead":  switchDirective("%lookahead", func(d *Declarations) { d.Lookahead = true }),
	"%contextual": switchDirective("%contextual", func(d *Declarations) { d.Contextual = true }),
	"%exactlexer": switchDirective("%exactlexer", func(d *Declarations) { d.ExactLexer = true }),
	"%lex":        {"%lex mode /pattern/, then a token, skip or more, and then any of pop and push mode", (*Declarations).declareLexRule},
	"%verbatim": {"%verbatim token…", func(d *Declarations, arguments []*Expr) bool {
		d.Verbatim = append(d.Verbatim, arguments...)
		return allAre(arguments, Name, Literal)
	}},
	"%eof": {"%eof NAME", func(d *Declarations, arguments []*Expr) bool {
		d.EOF = append(d.EOF, arguments...)
		return allAre(arguments, Name, Literal)
	}},
	"%external": {"%external NAME…", func(d *Declarations, arguments []*Expr) bool {
		d.External = append(d.External, arguments...)
		return allAre(arguments, Name) && d.declareTokens(arguments)
	}},
	"%indent": {"%indent NEWLINE INDENT DEDENT, with three different names, once in a file", func(d *Declarations, arguments []*Expr) bool {
		if len(arguments) != 3 || d.Layout != nil || len(map[string]bool{arguments[0].Text: true, arguments[1].Text: true, arguments[2].Text: true}) < 3 {
			return false
		}
		d.Layout, d.External = arguments, append(d.External, arguments...)
		return allAre(arguments, Name) && d.declareTokens(arguments)
	}},
	"%fragment": {"%fragment NAME /pattern/", func(d *Declarations, arguments []*Expr) bool {
		if len(arguments) != 2 || arguments[1].Op != Pattern || !PlainName.MatchString(arguments[0].Text) {
			return false
		}
		d.AddFragment(arguments[0], arguments[1])
		return true
	}},
	"%notbefore": {"%notbefore rule token…", func(d *Declarations, arguments []*Expr) bool {
		d.NotBefore = append(d.NotBefore, arguments)
		return len(arguments) > 1 && allAre(arguments, Name, Literal)
	}},
	"%ignorecase": {"%ignorecase, %ignorecase literal… or %ignorecase except literal…", (*Declarations).declareCase},
	"%left":       precedenceDirective("%left", ll1.Left),
	"%right":      precedenceDirective("%right", ll1.Right),
	"%nonassoc":   precedenceDirective("%nonassoc", ll1.NonAssoc),
	"%precedence": precedenceDirective("%precedence", ll1.Unstated),
	"%notation": {"%notation textbook, ebnf, w3c, wirth or yacc", func(_ *Declarations, arguments []*Expr) bool {
		return len(arguments) == 1 && NotationLine.MatchString("%notation "+arguments[0].Label) // chooseNotation has applied it
	}},
	"%split": {"%split chars, words or spaces", func(d *Declarations, arguments []*Expr) bool {
		if len(arguments) == 1 {
			d.Split = Split(arguments[0].Text)
		}
		return d.Split == SplitChars || d.Split == SplitWords || d.Split == SplitSpaces
	}},
}

// Declare applies a directive, and reports false if there is none of that name.
func (f *File) Declare(name lexer.Token, arguments []*Expr) bool {
	for _, e := range arguments {
		if e.Op == Pattern {
			f.CheckPattern(e.Text, e.Span)
		}
	}
	d, known := directives[name.Value]
	if known && !d.apply(&f.Declared, arguments) {
		f.Report(ll1.Error, "bad-directive", SpanOf(name), name.Value+" cannot be used like this", "write "+d.usage)
	}
	return known
}

func allAre(arguments []*Expr, ops ...Op) bool {
	return len(arguments) > 0 && !slices.ContainsFunc(arguments, func(e *Expr) bool { return e.Text == "" || !slices.Contains(ops, e.Op) })
}

func switchDirective(name string, turnOn func(*Declarations)) directive {
	return directive{name + " on a line of its own", func(d *Declarations, arguments []*Expr) bool {
		turnOn(d)
		return len(arguments) == 0
	}}
}

func precedenceDirective(name string, associativity ll1.Associativity) directive {
	return directive{name + " token…", func(d *Declarations, arguments []*Expr) bool {
		if !allAre(arguments, Name, Literal) {
			return false
		}
		at := Through(arguments[0].Span, arguments[len(arguments)-1].Span)
		d.Levels = append(d.Levels, level{associativity, arguments, at})
		return true
	}}
}

// NotationLine finds a %notation, which has to be known before the text is read.
var NotationLine = regexp.MustCompile(`(?m)^[ \t]*%notation[ \t]+(textbook|ebnf|w3c|wirth|yacc)\b`)
