package driver

import (
	"context"
	"slices"
	"sync"

	"github.com/ll1kit/ll1kit/driver/internal/compile"
	"github.com/ll1kit/ll1kit/driver/internal/link"
	"github.com/ll1kit/ll1kit/driver/internal/losses"
	"github.com/ll1kit/ll1kit/driver/internal/machine"
	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec"
	"github.com/ll1kit/ll1kit/table"
)

// A Parser parses with one grammar. It is safe for concurrent use.
type Parser struct {
	holder
	compiled *compile.Compiled
	machines *machine.Pool
	// readerDiagnostics has what package spec said about the text of the grammar, if Compile read it.
	readerDiagnostics ll1.Diagnostics
}

// holder lets package gen see inside a Parser. The alias keeps the embedded field unexported.
type holder = link.Holder

// Compile builds a parser from the text of a grammar, in any notation.
// If the grammar cannot be read, or has no parser, the error is an
// [ll1.Diagnostics] that says why.
func Compile(src string, options ...Option) (*Parser, error) {
	s := settingsOf(options)
	read, err := spec.Read(src, spec.Options{Start: s.start, Files: s.files})
	if err != nil {
		return nil, err
	}
	p, err := New(read.Grammar, options...)
	if err != nil {
		return nil, err
	}
	p.readerDiagnostics = read.Diagnostics
	return p, nil
}

// MustCompile is like [Compile], but panics if the grammar is faulty.
// It is for grammars that are part of the program.
func MustCompile(src string, options ...Option) *Parser {
	p, err := Compile(src, options...)
	if err != nil {
		panic("driver.MustCompile: " + err.Error())
	}
	return p
}

// New builds a parser from a grammar that was read by package spec or built in Go.
func New(g *ll1.Grammar, options ...Option) (*Parser, error) {
	s := settingsOf(options)
	limits, err := s.limits()
	if err != nil {
		return nil, err
	}
	g, err = s.applyTo(g)
	if err != nil {
		return nil, err
	}
	compiled, err := compile.Compile(g, s.strict)
	if err != nil {
		return nil, err
	}
	return &Parser{
		holder:   link.Hold(link.Parts{Compiled: compiled, Limits: limits, IsStrict: s.strict}),
		compiled: compiled,
		machines: compiled.NewPool(limits),
	}, nil
}

// Recognize reports whether input is a sentence of the grammar, without building
// a tree. The error is an [ErrorList] or a [*LimitError].
func (p *Parser) Recognize(input []byte) error {
	return publicError(p.machines.Recognize(p.machines.Get(input)))
}

// Parse returns the tree of input. If there are syntax errors it returns them
// as an [ErrorList], with a tree that has error and missing nodes. Past a limit
// it returns a [*LimitError] and no tree.
func (p *Parser) Parse(input []byte) (*Tree, error) { return p.parse(new(Tree), p.machines.Get(input)) }

// ParseContext is like [Parser.Parse], but ends with the error of ctx, and no tree, soon after ctx is done.
func (p *Parser) ParseContext(ctx context.Context, input []byte) (*Tree, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	m := p.machines.Get(input)
	m.Interrupt = ctx.Err
	return p.parse(new(Tree), m)
}

// ParseInto is like [Parser.Parse], but reuses the memory of tree, which may be
// the zero Tree. The nodes that tree had are no longer valid.
func (p *Parser) ParseInto(tree *Tree, input []byte) error {
	_, err := p.parse(tree, p.machines.Get(input))
	return err
}

// parse builds the tree of a machine's input, in the memory of tree.
func (p *Parser) parse(tree *Tree, m *machine.Machine) (*Tree, error) {
	hasTree, err := p.machines.Parse(m, &tree.inner)
	if !hasTree {
		return nil, publicError(err)
	}
	return tree, publicError(err)
}

// Diagnostics returns the notes and warnings on the grammar, in order of place. They tell of
// how it was read, useless rules and tokens, a precedence that decides nothing, a sentence with
// two trees, or a sentence that the parser rejects. A test that expects none is a good guard for a grammar.
//
// Each call searches for them anew, which can take longer than compiling did.
func (p *Parser) Diagnostics() ll1.Diagnostics {
	// The search for lost sentences is slow, so it runs beside the other checks.
	var lost ll1.Diagnostics
	var searching sync.WaitGroup
	searching.Go(func() { lost = losses.Find(p.compiled, p.machines) })
	found := slices.Concat(
		p.readerDiagnostics,
		ll1.Analyze(p.compiled.Original).Diagnose(),
		p.compiled.TokenWarnings(),
		p.compiled.Warnings(),
	)
	searching.Wait()
	found = append(found, lost...)

	// There is a parser, so any errors in the grammar as written have been repaired.
	found = slices.DeleteFunc(found, func(d ll1.Diagnostic) bool { return d.Severity == ll1.Error })
	found.Sort()
	return found
}

// Table returns the predict table that the parser runs on. Its grammar lacks
// any useless rules, and is a rewritten one if [Parser.Repaired].
func (p *Parser) Table() *table.Table { return p.compiled.Table }

// Repaired reports whether the grammar had to be rewritten to make it LL(1).
func (p *Parser) Repaired() bool { return p.compiled.Repaired() }
