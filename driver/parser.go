package driver

import (
	"fmt"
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
	remarks  ll1.Diagnostics // of the reader
}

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
	if err == nil {
		p.remarks = read.Diagnostics
	}
	return p, err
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
	l, err := s.limits()
	if err != nil {
		return nil, err
	}
	if s.start != "" {
		start, ok := g.Lookup(s.start)
		if !ok || start.IsTerminal() || g.Rule(start).Kind != ll1.Written {
			return nil, fmt.Errorf("there is no rule %s to start from", s.start)
		}
		restarted := *g
		g, restarted.Start = &restarted, start
	}
	if s.lookahead || s.contextual {
		switched := *g
		switched.Lookahead = g.Lookahead || s.lookahead
		switched.Contextual = g.Contextual || s.contextual
		g = &switched
	}
	compiled, err := compile.Compile(g, s.strict)
	if err != nil {
		return nil, err
	}
	machines := compiled.NewPool(l)
	return &Parser{holder: link.Hold(link.Parts{Compiled: compiled, Limits: l}), compiled: compiled, machines: machines}, nil
}

// Recognize reports whether input is a sentence of the grammar, without building
// a tree. The error is an [ErrorList] or a [*LimitError].
func (p *Parser) Recognize(input []byte) error {
	return result(p.machines.Recognize(p.machines.Get(input)))
}

// Parse returns the tree of input. If there are syntax errors it returns them
// as an [ErrorList], with a tree that has error and missing nodes. Past a limit
// it returns a [*LimitError] and no tree.
func (p *Parser) Parse(input []byte) (*Tree, error) { return p.parse(new(Tree), input, nil) }

// ParseInto is like [Parser.Parse], but reuses the memory of tree, which may be
// the zero Tree. The nodes that tree had are no longer valid.
func (p *Parser) ParseInto(tree *Tree, input []byte) error {
	_, err := p.parse(tree, input, nil)
	return err
}

func (p *Parser) parse(tree *Tree, input []byte, source TokenSource) (*Tree, error) {
	ok, err := p.machines.Parse(p.machine(input, source), &tree.inner)
	if !ok {
		tree = nil
	}
	return tree, result(err)
}

// Diagnostics returns the notes and warnings on the grammar, in order of place:
// how it was read, useless rules and tokens, a precedence that decides nothing,
// a sentence with two trees, or one that the parser rejects. A test that wants none is a good guard.
// They are looked for on each call, which can take longer than compiling did.
func (p *Parser) Diagnostics() ll1.Diagnostics {
	g := p.compiled.Original
	var lost ll1.Diagnostics
	var searching sync.WaitGroup
	searching.Go(func() { lost = losses.Find(p.compiled, p.machines) })
	found := slices.Concat(p.remarks, ll1.Analyze(g).Diagnose(), p.compiled.TokenWarnings(), p.compiled.Warnings())
	searching.Wait()
	found = append(found, lost...)
	found = slices.DeleteFunc(found, func(d ll1.Diagnostic) bool { return d.Severity == ll1.Error }) // which were repaired
	found.Sort()
	return found
}

// Table returns the predict table that the parser runs on. Its grammar lacks
// any useless rules, and is a rewritten one if [Parser.Repaired].
func (p *Parser) Table() *table.Table { return p.compiled.Table }

// Repaired reports whether the grammar had to be rewritten to make it LL(1).
func (p *Parser) Repaired() bool { return p.compiled.Repaired() }
