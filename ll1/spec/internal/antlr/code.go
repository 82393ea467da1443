package antlr

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

// ignoredCode is what has been passed over in the lexer, or in the parser.
type ignoredCode struct {
	// owners lists the names of the rules that have code, and any option superClass.
	owners []lexer.Token
	// actionNoted is set once a note has said that actions are passed over.
	actionNoted bool
}

// codeOf returns the record of the lexer or the parser, whichever has the rule.
func (r *reader) codeOf(d *definition) *ignoredCode {
	if isTokenName(d.Name.Value) {
		return &r.lexerCode
	}
	return &r.parserCode
}

// passOverCode says what becomes of the actions and predicates in an alternative of a rule.
func (r *reader) passOverCode(d *definition, a *alternative) {
	code := r.codeOf(d)
	for _, e := range a.Elements {
		if e.Atom != nil {
			continue
		}
		code.owners = append(code.owners, d.Name)
		at := syntax.SpanOf(e.Action)
		switch {
		case e.IsPredicate:
			r.Report(ll1.Warning, "embedded-code", at,
				"this predicate is not run, so this parser may accept another language than ANTLR's, "+
					"or give other trees",
				"it is taken to be true")
		case !code.actionNoted:
			code.actionNoted = true
			r.Report(ll1.Note, "embedded-code", at, "actions are passed over", "")
		}
	}
}

// passOverSuperClass warns of the option superClass. In a combined grammar that class belongs to the parser.
func (r *reader) passOverSuperClass(head *header, name lexer.Token) {
	code := &r.parserCode
	if head.Kind == "lexer" {
		code = &r.lexerCode
	}
	code.owners = append(code.owners, name)
	r.Report(ll1.Warning, "embedded-code", syntax.SpanOf(name),
		"the code of a superClass is not run, so this parser may accept another language than ANTLR's", "")
}

// listLexerCode names the lexer's code at the top of a grammar whose parser has code too.
// Diagnostics go by place, which puts the lexer's last, though it is the likelier to break a parse.
func (r *reader) listLexerCode(head *header) {
	const mostNamed = 10
	owners := r.lexerCode.owners
	if len(owners) == 0 || len(r.parserCode.owners) == 0 {
		return
	}

	slices.SortFunc(owners, func(a, b lexer.Token) int { return cmp.Compare(a.Pos.Offset, b.Pos.Offset) })
	owners = slices.Compact(owners)

	var names []string
	for _, owner := range owners[:min(len(owners), mostNamed)] {
		names = append(names, owner.Value)
	}
	list := strings.Join(names, ", ")
	if len(owners) > mostNamed {
		list += fmt.Sprintf(" and %d more", len(owners)-mostNamed)
	}
	r.Report(ll1.Warning, "embedded-code", syntax.SpanOf(head.Name),
		"the lexer has code that is not run, so its tokens may not be ANTLR's: "+list,
		"if valid input is rejected, look at this code before the parser's")
}
