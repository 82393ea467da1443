// Package gentest builds generated parsers for tests, and holds them to the library.
package gentest

import (
	"bytes"
	"errors"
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
	Dir     string
	parsers map[string]*driver.Parser
	inputs  map[string][][]byte
}

// NewModule returns an empty module in a temporary folder.
func NewModule(t *testing.T) *Module {
	m := &Module{t, t.TempDir(), map[string]*driver.Parser{}, map[string][][]byte{}}
	m.Write("go.mod", "module generated\n\ngo 1.23\n")
	return m
}

// Write adds a file.
func (m *Module) Write(name, text string) {
	path := filepath.Join(m.Dir, name)
	if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o755), os.WriteFile(path, []byte(text), 0o644)); err != nil {
		m.Fatal(err)
	}
}

// Go runs the go command in the module, and returns its output.
func (m *Module) Go(stdin []byte, arguments ...string) []byte {
	command := exec.Command("go", arguments...)
	var stderr bytes.Buffer
	command.Dir, command.Stdin, command.Stderr = m.Dir, bytes.NewReader(stdin), &stderr
	out, err := command.Output()
	if err != nil {
		m.Fatalf("go %s: %v\n%.4000s", arguments, err, &stderr)
	}
	return out
}

// Add generates both styles, and checks what can be checked without compiling.
func (m *Module) Add(name string, p *driver.Parser, inputs ...string) {
	for _, style := range []gen.Style{gen.Table, gen.Descent} {
		options := gen.Options{Package: name + string(style), Style: style}
		source, err := gen.Source(p, options)
		if style == gen.Descent && !p.Table().IsLL1() && err != nil {
			continue
		} else if err != nil {
			m.Fatal(err)
		}
		again, _ := gen.Source(p, options)
		formatted, _ := format.Source(source)
		file, _ := parser.ParseFile(token.NewFileSet(), "", source, parser.ParseComments|parser.PackageClauseOnly)
		if !bytes.Equal(source, again) || !bytes.Equal(source, formatted) || !ast.IsGenerated(file) {
			m.Errorf("%s is not repeatable, formatted and marked as generated", options.Package)
		}
		m.Write(filepath.Join(options.Package, "parser.go"), string(source))
		m.parsers[options.Package] = p
		for _, input := range inputs {
			m.inputs[options.Package] = append(m.inputs[options.Package], []byte(input))
		}
	}
}
