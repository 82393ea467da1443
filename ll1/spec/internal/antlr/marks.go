package antlr

import (
	"github.com/alecthomas/participle/v2/lexer"

	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

// markStatement marks the names, literals and sets of a statement, for an editor.
func (r *reader) markStatement(s *statement) {
	for _, token := range s.Tokens {
		r.markName(syntax.TokenRole, token.Name)
	}
	if s.Rule == nil {
		return
	}
	role := syntax.RuleRole
	if isTokenName(s.Rule.Name.Value) {
		role = syntax.TokenRole
	}
	r.markName(role, s.Rule.Name)
	r.markChoice(&s.Rule.Body)
}

func (r *reader) markName(role string, name lexer.Token) {
	r.Mark(role, name.Value, syntax.SpanOf(name))
}

func (r *reader) markChoice(c *choice) {
	for _, alternative := range c.alternatives() {
		for _, element := range alternative.symbols() {
			if element.Atom.Inner != nil {
				r.markChoice(element.Atom.Inner)
			}
			r.markSymbol(element.Atom.Symbol)
			r.markSymbol(element.Atom.To)
		}
		for _, command := range alternative.Commands {
			r.Mark(syntax.DirectiveRole, "", syntax.SpanOf(command.Name))
			if command.Name.Value == "type" {
				r.markSymbol(command.Argument)
			}
		}
	}
}

func (r *reader) markSymbol(t lexer.Token) {
	switch t.Type {
	case types["Name"]:
		r.markName(syntax.UseRole, t)
	case types["Literal"]:
		r.Mark(syntax.LiteralRole, "", syntax.SpanOf(t))
	case types["Set"]:
		r.Mark(syntax.PatternRole, "", syntax.SpanOf(t))
	}
}
