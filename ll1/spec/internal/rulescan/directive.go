package rulescan

import (
	"slices"
	"strings"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

// A directiveLine is  %name argument….
type directiveLine struct {
	Name      lexer.Token   `parser:"@(Directive | PatternDirective)"`
	Arguments []lexer.Token `parser:"@((Word | Quoted | Pattern | Angle | Escaped)+)?"`
}

var parseDirective = syntax.NewParser[directiveLine](AnyDialect)

// IsDirective reports whether a line is a directive.
func IsDirective(line []lexer.Token) bool {
	return line[0].Type == Directive || line[0].Type == PatternDirective
}

// readDirectives applies the lines that are directives, and returns the other lines.
func (r *Reader) readDirectives(lines [][]lexer.Token) [][]lexer.Token {
	var others [][]lexer.Token
	for _, line := range lines {
		if IsDirective(line) {
			r.readDirective(line)
		} else {
			others = append(others, line)
		}
	}
	return others
}

// readDirective parses one directive and applies it.
func (r *Reader) readDirective(line []lexer.Token) {
	if slices.ContainsFunc(line, r.UnclosedQuote) {
		return
	}
	parsed, at, ok := parseDirective(line)
	if !ok {
		r.ReportMisplaced(at)
		return
	}

	takesPatterns := parsed.Name.Type == PatternDirective
	var arguments []*syntax.Expr
	for _, t := range parsed.Arguments {
		if takesPatterns && t.Type == Word && strings.HasPrefix(t.Value, "/") {
			r.Report(ll1.Error, "bad-pattern", syntax.SpanOf(t), "this pattern is never closed",
				`end it with / on the same line, and write a slash inside it as \/`)
			return
		}
		arguments = append(arguments, r.Symbol(t))
	}

	if !r.Declare(parsed.Name, arguments) {
		r.Report(ll1.Error, "unknown-directive", syntax.SpanOf(parsed.Name),
			"there is no directive "+syntax.Excerpt(parsed.Name.Value),
			"the directives are %start, %token, %skip, %contextual, %verbatim, %indent, %eof, %external, "+
				"%describe, %ignorecase, %epsilon, %greedy, %lookahead, %left, %right, %nonassoc, %notation and %split")
	}
}
