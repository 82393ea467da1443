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
	r.markHead(s.Rule.Name)
	r.markChoice(&s.Rule.Body)
}

// markTokens marks a statement that has a mistake, from its first head on. A name before a colon is taken for a head,
// so a missing semicolon loses neither of the rules around it.
func (r *reader) markTokens(tokens []lexer.Token) {
	isInRule := false
	for i, t := range tokens {
		if t.Type == types["Name"] && i+1 < len(tokens) && tokens[i+1].Value == ":" {
			r.markHead(t)
			isInRule = true
		} else if isInRule {
			r.markSymbol(t)
		}
	}
}

func (r *reader) markHead(name lexer.Token) {
	if isTokenName(name.Value) {
		r.markName(syntax.TokenRole, name)
	} else {
		r.markName(syntax.RuleRole, name)
	}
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
