// Package gentest builds generated parsers for tests, and holds them to the library.
package gentest

import (
	"bytes"
	_ "embed"
	"encoding/json"
	"errors"
	"fmt"
	"go/ast"
	"go/format"
	"go/parser"
	"go/token"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"text/template"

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

//go:embed main.go.txt
var mainTemplate string

type outcome struct{ Tree, Errors, First string }

// Compare holds the table style to the library in everything, and descent in verdict, tree and first error.
func (m *Module) Compare() {
	var program strings.Builder
	if err := template.Must(template.New("main").Parse(mainTemplate)).Execute(&program, slices.Sorted(maps.Keys(m.parsers))); err != nil {
		m.Fatal(err)
	}
	m.Write("main.go", program.String())
	m.Go(nil, "vet", "-trimpath", "./...")
	inputs, _ := json.Marshal(m.inputs)
	var outcomes map[string][]outcome
	if err := json.Unmarshal(m.Go(inputs, "run", "-trimpath", "."), &outcomes); err != nil {
		m.Fatal(err)
	}
	for name, p := range m.parsers {
		for i, input := range m.inputs[name] {
			tree, err := p.Parse(input)
			var b strings.Builder
			for depth, n := range tree.Root().Walk() {
				fmt.Fprintln(&b, depth, n.Name(), n.Alternative(), n.End())
			}
			got, want := outcomes[name][i], outcome{Tree: b.String(), Errors: fmt.Sprint(err)}
			if e, ok := errors.AsType[*driver.SyntaxError](err); ok {
				if want.First = fmt.Sprint(e.Position, e.Offset, e.Found, e.Expected); strings.HasSuffix(name, string(gen.Descent)) {
					got.Tree, got.Errors = want.Tree, want.Errors
				}
			}
			if got != want {
				m.Fatalf("%s on %.200q:\n got %.1000q\nwant %.1000q", name, input, got, want)
			}
		}
	}
}
