//go:build ignore

// This file is not part of package gen. It is copied into each parser of the table style, as its front door.

package table

import (
	ll1context "context" // It is renamed so that the rest of the package may use the name.
	"fmt"

	"github.com/ll1kit/ll1kit/driver/internal/completion"
	"github.com/ll1kit/ll1kit/driver/internal/machine"
	"github.com/ll1kit/ll1kit/driver/internal/tree"
)

// ParseContext is like Parse, but ends with the error of ctx, and no tree, soon after ctx is done.
func ParseContext(ctx ll1context.Context, input []byte) (*tree.Tree, error) {
	return ParseOptions{}.ParseContext(ctx, input)
}

// ParseOptions has methods that parse with those options.
// A field that is zero keeps the value that this file was generated with. It is safe for concurrent use, and costs nothing to make.
type ParseOptions struct {
	// Start is the rule to begin at. It must be the grammar's start rule, or one that was given to --entry.
	Start string
	// MaxDepth is how many levels deep input may nest, and MaxErrors the number of errors at which parsing stops.
	MaxDepth, MaxErrors int
	// Recovery is how to go on after a syntax error: "repair", "panic" or "none".
	Recovery string
}

// Recognize reports whether input is a sentence, without building a tree.
func (o ParseOptions) Recognize(input []byte) error {
	m, err := o.machineFor(input)
	if err != nil {
		return err
	}
	return machines.Recognize(m)
}

// Parse returns the tree of input, and its syntax errors as an ErrorList.
func (o ParseOptions) Parse(input []byte) (*tree.Tree, error) {
	m, err := o.machineFor(input)
	if err != nil {
		return nil, err
	}
	return parseWith(m)
}

// ParseContext is like Parse, but ends with the error of ctx, and no tree, soon after ctx is done.
func (o ParseOptions) ParseContext(ctx ll1context.Context, input []byte) (*tree.Tree, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	m, err := o.machineFor(input)
	if err != nil {
		return nil, err
	}
	m.Interrupt = ctx.Err
	return parseWith(m)
}

// Complete tells what can come at a cursor, which is an offset in bytes. It looks only at the input before that.
// With options for which Parse gives an error, nothing can come.
func (o ParseOptions) Complete(input []byte, cursor int) completion.Completion {
	m, err := o.machineFor(nil)
	if err != nil {
		return completion.Completion{Start: cursor}
	}
	machines.Put(m)
	return completion.CompleteAt(machines, func(text []byte) *machine.Machine {
		m, _ := o.machineFor(text) // The options have been checked.
		return m
	}, input, cursor)
}

// machineFor returns a machine with the options, at the start of an input.
func (o ParseOptions) machineFor(input []byte) (*machine.Machine, error) {
	m := machines.Get(input)
	if o.MaxDepth != 0 {
		m.Limits.MaxDepth = o.MaxDepth
	}
	if o.MaxErrors != 0 {
		m.Limits.MaxErrors = o.MaxErrors
	}
	err := m.Limits.Check()
	if err == nil && o.Recovery != "" {
		err = m.Limits.SetRecovery(o.Recovery)
	}
	if err == nil && o.Start != "" && !m.Enter(o.Start) {
		err = fmt.Errorf("this parser cannot start from %q: generate it with that rule as an --entry", o.Start)
	}
	if err != nil {
		machines.Put(m)
		return nil, err
	}
	return m, nil
}

func parseWith(m *machine.Machine) (*tree.Tree, error) {
	t := new(tree.Tree)
	ok, err := machines.Parse(m, t)
	if !ok {
		return nil, err
	}
	return t, err
}
