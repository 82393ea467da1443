package spec

import (
	"slices"
	"strings"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/ll1kit/ll1kit/ll1"
)

// declarations are what the directives of a file say.
type declarations struct {
	start                           *expr
	tokens                          []tokenDeclaration
	names                           map[string]bool // of those tokens
	skips                           []*expr
	epsilons                        []string
	split                           Split
	greedy                          []*expr
	lookahead, contextual           bool
	verbatim, eof, external, layout []*expr
	impliedEOF                      []*expr // Bison's token 0
	fragments                       []tokenDeclaration
	notBefore                       [][]*expr // each a rule and some tokens
	levels                          []level
	ignoreCase                      []*expr // the literals that %ignorecase lists
	ignoreAll                       bool    // case is ignored in all literals but those in keepCase
	keepCase                        []*expr
}

type tokenDeclaration struct {
	name       *expr
	definition *expr // a pattern, a literal, or nil
}

type level struct {
	associativity ll1.Associativity
	symbols       []*expr
}

// A directiveLine is  %name argument….
type directiveLine struct {
	Name      lexer.Token   `parser:"@(Directive | PatternDirective)"`
	Arguments []lexer.Token `parser:"@((Word | Quoted | Pattern | Angle | Escaped)+)?"`
}

func (directiveLine) grammar() {}

var parseDirective = newParser[directiveLine](anyDialect)

func (r *reader) readDirective(line []lexer.Token) {
	if slices.ContainsFunc(line, r.unclosedQuote) {
		return
	}
	parsed, at, ok := parseDirective(line)
	if !ok {
		r.reportMisplaced(at)
		return
	}
	var arguments []*expr
	for _, t := range parsed.Arguments {
		if parsed.Name.Type == tPatternDirective && t.Type == tWord && strings.HasPrefix(t.Value, "/") {
			r.report(ll1.Error, "bad-pattern", span(t), "this pattern is never closed", `end it with / on the same line, and write a slash inside it as \/`)
			return
		}
		arguments = append(arguments, r.symbol(t))
	}
	if !r.declare(parsed.Name, arguments) {
		r.report(ll1.Error, "unknown-directive", span(parsed.Name), "there is no directive "+excerpt(parsed.Name.Value),
			"the directives are %start, %token, %skip, %contextual, %verbatim, %indent, %eof, %external, %ignorecase, %epsilon, %greedy, %lookahead, %left, %right, %nonassoc, %notation and %split")
	}
}

// A directive has a usage, and applies its arguments or finds them wrong.
type directive struct {
	usage string
	apply func(d *declarations, arguments []*expr) bool
}

var directives = map[string]directive{
	"%start": {"%start rule, once in a file", func(d *declarations, arguments []*expr) bool {
		if len(arguments) != 1 || d.start != nil {
			return false
		}
		d.start = arguments[0]
		return allAre(arguments, opName)
	}},
	"%token": {`%token NAME /pattern/, %token NAME "text" or %token rule…`, (*declarations).declareTokens},
	"%skip": {"%skip /pattern/ or %skip rule…", func(d *declarations, arguments []*expr) bool {
		d.skips = append(d.skips, arguments...)
		return allAre(arguments, opPattern, opName, opLiteral)
	}},
	"%epsilon": {"%epsilon symbol", func(d *declarations, arguments []*expr) bool {
		for _, e := range arguments {
			d.epsilons = append(d.epsilons, e.text)
		}
		return len(arguments) > 0
	}},
	"%greedy": {"%greedy rule…", func(d *declarations, arguments []*expr) bool {
		d.greedy = append(d.greedy, arguments...)
		return allAre(arguments, opName)
	}},
	"%lookahead":  switchDirective("%lookahead", func(d *declarations) { d.lookahead = true }),
	"%contextual": switchDirective("%contextual", func(d *declarations) { d.contextual = true }),
	"%verbatim": {"%verbatim token…", func(d *declarations, arguments []*expr) bool {
		d.verbatim = append(d.verbatim, arguments...)
		return allAre(arguments, opName, opLiteral)
	}},
	"%eof": {"%eof NAME", func(d *declarations, arguments []*expr) bool {
		d.eof = append(d.eof, arguments...)
		return allAre(arguments, opName, opLiteral)
	}},
	"%external": {"%external NAME…", func(d *declarations, arguments []*expr) bool {
		d.external = append(d.external, arguments...)
		return allAre(arguments, opName) && d.declareTokens(arguments)
	}},
	"%indent": {"%indent NEWLINE INDENT DEDENT, with three different names, once in a file", func(d *declarations, arguments []*expr) bool {
		if len(arguments) != 3 || d.layout != nil || len(map[string]bool{arguments[0].text: true, arguments[1].text: true, arguments[2].text: true}) < 3 {
			return false
		}
		d.layout, d.external = arguments, append(d.external, arguments...)
		return allAre(arguments, opName) && d.declareTokens(arguments)
	}},
	"%fragment": {"%fragment NAME /pattern/", func(d *declarations, arguments []*expr) bool {
		if len(arguments) != 2 || arguments[1].op != opPattern || !plainName.MatchString(arguments[0].text) {
			return false
		}
		d.fragments = append(d.fragments, tokenDeclaration{arguments[0], arguments[1]})
		return true
	}},
	"%notbefore": {"%notbefore rule token…", func(d *declarations, arguments []*expr) bool {
		d.notBefore = append(d.notBefore, arguments)
		return len(arguments) > 1 && allAre(arguments, opName, opLiteral)
	}},
	"%ignorecase": {"%ignorecase, %ignorecase literal… or %ignorecase except literal…", (*declarations).declareCase},
	"%left":       precedenceDirective("%left", ll1.Left),
	"%right":      precedenceDirective("%right", ll1.Right),
	"%nonassoc":   precedenceDirective("%nonassoc", ll1.NonAssoc),
	"%precedence": precedenceDirective("%precedence", ll1.Unstated),
	"%notation": {"%notation textbook, ebnf, w3c, wirth or yacc", func(_ *declarations, arguments []*expr) bool {
		return len(arguments) == 1 && notationLine.MatchString("%notation "+arguments[0].label) // chooseNotation has applied it
	}},
	"%split": {"%split chars or %split words", func(d *declarations, arguments []*expr) bool {
		if len(arguments) == 1 {
			d.split = Split(arguments[0].text)
		}
		return d.split == SplitChars || d.split == SplitWords
	}},
}

// declare applies a directive, and reports false if there is none of that name.
func (r *reader) declare(name lexer.Token, arguments []*expr) bool {
	for _, e := range arguments {
		if e.op == opPattern {
			r.checkPattern(e.text, e.span)
		}
	}
	d, known := directives[name.Value]
	if known && !d.apply(&r.declared, arguments) {
		r.report(ll1.Error, "bad-directive", span(name), name.Value+" cannot be used like this", "write "+d.usage)
	}
	return known
}

func allAre(arguments []*expr, ops ...op) bool {
	return len(arguments) > 0 && !slices.ContainsFunc(arguments, func(e *expr) bool { return e.text == "" || !slices.Contains(ops, e.op) })
}

func switchDirective(name string, turnOn func(*declarations)) directive {
	return directive{name + " on a line of its own", func(d *declarations, arguments []*expr) bool {
		turnOn(d)
		return len(arguments) == 0
	}}
}

func precedenceDirective(name string, associativity ll1.Associativity) directive {
	return directive{name + " token…", func(d *declarations, arguments []*expr) bool {
		d.levels = append(d.levels, level{associativity, arguments})
		return allAre(arguments, opName, opLiteral)
	}}
}

func (d *declarations) declareTokens(arguments []*expr) bool {
	if d.names == nil {
		d.names = map[string]bool{}
	}
	for i, e := range arguments {
		afterName := i > 0 && arguments[i-1].op == opName
		switch {
		case e.op == opName && (i == 0 || arguments[i-1].op != opPattern) && (isWordCharacter([]rune(e.label)[0]) || e.label != e.text):
			d.tokens, d.names[e.text] = append(d.tokens, tokenDeclaration{name: e}), true
		case e.op != opName && afterName && e.text != "" && !strings.HasPrefix(e.label, "'"), e.op == opLiteral && afterName && len(arguments) == 2:
			d.tokens[len(d.tokens)-1].definition = e
		case e.op != opLiteral: // a literal needs no declaration, but yacc allows one
			return false
		}
	}
	return len(arguments) > 0
}

func (d *declarations) declareCase(arguments []*expr) bool {
	switch {
	case len(arguments) == 0:
		d.ignoreAll = true
	case arguments[0].label == "except":
		d.ignoreAll, d.keepCase = true, append(d.keepCase, arguments[1:]...)
		return len(arguments) > 1
	default:
		d.ignoreCase = append(d.ignoreCase, arguments...)
	}
	return true
}
