package compile

import (
	"github.com/ll1kit/ll1kit/driver/internal/contextual"
	"github.com/ll1kit/ll1kit/driver/internal/indent"
	"github.com/ll1kit/ll1kit/driver/internal/language"
	"github.com/ll1kit/ll1kit/driver/internal/lexer"
	"github.com/ll1kit/ll1kit/driver/internal/lookahead"
	"github.com/ll1kit/ll1kit/driver/internal/machine"
	"github.com/ll1kit/ll1kit/driver/internal/modes"
	"github.com/ll1kit/ll1kit/driver/internal/nested"
)

// A Feature is something that only some grammars need of a machine. It is added
// to those, so that the others neither run its code nor get it in a generated parser.
type Feature struct {
	Add    func(*machine.Machine)
	Source string // Add, as a generated parser has it
}

// Features returns what the tables need.
func Features(t *language.Tables) []Feature {
	var features []Feature
	if len(t.Conflicts) > 0 {
		features = append(features, Feature{lookahead.UseLookahead, "UseLookahead"})
	}
	if len(t.DFA.Nested) > 0 {
		features = append(features, Feature{
			func(m *machine.Machine) { nested.UseNested(&m.Lexer, &t.DFA) },
			"func(m *Machine) { UseNested(&m.Lexer, &grammar.DFA) }",
		})
	}
	switch hasLayout := t.DFA.Newline != 0; {
	case t.DFA.Modes != nil:
		starts := modes.ModeStarts(&t.DFA)
		features = append(features, Feature{
			func(m *machine.Machine) {
				m.OnStart = append(m.OnStart, func() { modes.UseModes(&m.Lexer, &t.DFA, starts) })
			},
			"func(m *Machine) { starts := ModeStarts(&grammar.DFA); m.OnStart = append(m.OnStart, func() { UseModes(&m.Lexer, &grammar.DFA, starts) }) }",
		})
	case t.NeedsContext() && hasLayout:
		features = append(features, Feature{contextual.UseContextAndLayout, "UseContextAndLayout"})
	case t.NeedsContext():
		features = append(features, Feature{contextual.UseContext, "UseContext"})
	case hasLayout:
		features = append(features, Feature{
			func(m *machine.Machine) { m.OnStart = append(m.OnStart, func() { indent.UseLayout(&m.Lexer, &t.DFA) }) },
			"func(m *Machine) { m.OnStart = append(m.OnStart, func() { UseLayout(&m.Lexer, &grammar.DFA) }) }",
		})
	}
	return features
}

// NewPool returns a pool of machines that run the tables, with the features that those need.
func (c *Compiled) NewPool(limits machine.Limits) *machine.Pool {
	var features []func(*machine.Machine)
	for _, f := range Features(c.Tables) {
		features = append(features, f.Add)
	}
	return machine.NewPool(c.Tables, limits, features...)
}

// NewLexer returns a lexer with no parser behind it, at the start of some input.
func NewLexer(dfa *language.DFA, scanner *lexer.Scanner, input []byte) *lexer.Lexer {
	l := new(lexer.Lexer)
	if l.Start(scanner, lexer.Source{Buffer: input}); len(dfa.Nested) > 0 {
		nested.UseNested(l, dfa)
	}
	if dfa.Newline != 0 {
		indent.UseLayout(l, dfa)
	} else if dfa.Modes != nil {
		modes.UseModes(l, dfa, modes.ModeStarts(dfa))
	}
	return l
}
