//go:build ignore

// This file is not part of package gen. It is copied into a recursive-descent parser
// whose tokens depend on what can come next, as under %contextual.

package descent

import (
	"github.com/ll1kit/ll1kit/driver/internal/lexer"
	"github.com/ll1kit/ll1kit/driver/internal/machine"
)

// A machineSupplier has the table-driven parser run beside this one, to tell the lexer what can come next.
// The functions of recursive descent cannot, since what they will do next is in their code.
type machineSupplier struct {
	lexer   *lexer.Lexer
	machine *machine.Machine
}

func newMachineSupplier(l *lexer.Lexer) lexer.Supplier { return &machineSupplier{lexer: l} }

func (s *machineSupplier) Next() lexer.Token {
	if s.machine == nil {
		s.machine = machines.Get(s.lexer.Buffer)
		s.machine.Enter(s.lexer.StartRule)
	}
	t := s.machine.NextToken()
	s.lexer.Flaws = s.machine.Lexer.Flaws
	s.lexer.Err = s.machine.Lexer.Err
	return t
}

func (s *machineSupplier) Reset() {
	if s.machine != nil {
		machines.Put(s.machine)
		s.machine = nil
	}
}
