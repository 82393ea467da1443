// Package gentest builds generated parsers for tests, and checks that they agree with the library.
//
// A test makes a [Module], adds grammars and inputs to it with [Module.Add], and calls [Module.Compare].
// All the parsers of a module are compiled into one program, since compiling takes most of the time.
package gentest

import (
	"bytes"
	"go/ast"
	"go/format"
	"go/parser"
	"go/token"
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/ll1kit/ll1kit/driver"
	"github.com/ll1kit/ll1kit/driver/gen"
)

// A Module is a folder of generated parsers, with no dependencies.
type Module struct {
	*testing.T
	Dir string
	// parsers has the library's parser for each generated package.
	parsers map[string]*driver.Parser
	// inputs has the inputs for each generated package.
	inputs map[string][][]byte
}

// NewModule returns an empty module in a temporary folder.
func NewModule(t *testing.T) *Module {
	m := &Module{
		T:       t,
		Dir:     t.TempDir(),
		parsers: map[string]*driver.Parser{},
		inputs:  map[string][][]byte{},
	}
	m.Write("go.mod", "module generated\n\ngo 1.23\n")
	return m
}

// Write adds a file.
func (m *Module) Write(name, text string) {
	path := filepath.Join(m.Dir, name)
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		m.Fatal(err)
	}
	if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
		m.Fatal(err)
	}
}

// Go runs the go command in the module, and returns its output.
func (m *Module) Go(stdin []byte, arguments ...string) []byte {
	var stderr bytes.Buffer
	command := exec.Command("go", arguments...)
	command.Dir = m.Dir
	command.Stdin = bytes.NewReader(stdin)
	command.Stderr = &stderr
	out, err := command.Output()
	if err != nil {
		m.Fatalf("go %s: %v\n%.4000s", arguments, err, &stderr)
	}
	return out
}

// Add generates a package of each style, named for the style after name, and keeps the inputs for Compare.
// Descent may refuse a grammar whose table is not LL(1), and is then left out.
func (m *Module) Add(name string, p *driver.Parser, inputs ...string) {
	for _, style := range []gen.Style{gen.Table, gen.Descent} {
		options := gen.Options{Package: name + string(style), Style: style}
		source, err := gen.Source(p, options)
		if err != nil {
			if style == gen.Descent && !p.Table().IsLL1() {
				continue
			}
			m.Fatal(err)
		}
		m.checkSource(source, p, options)

		m.Write(filepath.Join(options.Package, "parser.go"), string(source))
		m.parsers[options.Package] = p
		for _, input := range inputs {
			m.inputs[options.Package] = append(m.inputs[options.Package], []byte(input))
		}
	}
}

// checkSource checks what can be checked without compiling. An error on the way shows as a difference.
func (m *Module) checkSource(source []byte, p *driver.Parser, options gen.Options) {
	again, _ := gen.Source(p, options)
	formatted, _ := format.Source(source)
	file, _ := parser.ParseFile(token.NewFileSet(), "", source, parser.ParseComments|parser.PackageClauseOnly)
	if !bytes.Equal(source, again) || !bytes.Equal(source, formatted) || !ast.IsGenerated(file) {
		m.Errorf("%s is not repeatable, formatted and marked as generated", options.Package)
	}
}
