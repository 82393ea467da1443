package gentest

import (
	_ "embed"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"text/template"

	"github.com/ll1kit/ll1kit/driver"
	"github.com/ll1kit/ll1kit/driver/gen"
)

// mainTemplate is the program that runs the generated parsers. It is given the names of their packages.
//
//go:embed main.go.txt
var mainTemplate string

// An outcome is what a parser made of an input. The program in main.go.txt has the same type.
type outcome struct {
	// Tree has a line for each node.
	Tree string
	// Errors is the text of all the errors.
	Errors string
	// First has the facts of the first syntax error, or is empty if there is none.
	First string
}

// Compare runs each generated parser on its inputs. The table style must agree with the library in everything.
// Descent must agree in the verdict, in the tree of a sentence, and in the first error.
func (m *Module) Compare() {
	outcomes := m.runGenerated()
	for name, p := range m.parsers {
		isDescent := strings.HasSuffix(name, string(gen.Descent))
		for i, input := range m.inputs[name] {
			got, want := outcomes[name][i], libraryOutcome(p, input)
			if isDescent && want.First != "" { // Descent recovers in its own way.
				got.Tree = want.Tree
				got.Errors = want.Errors
			}
			if got != want {
				m.Fatalf("%s on %.200q:\n got %.1000q\nwant %.1000q", name, input, got, want)
			}
		}
	}
}

// runGenerated vets and runs the module, and returns the outcomes of each package in the order of its inputs.
func (m *Module) runGenerated() map[string][]outcome {
	packages := slices.Sorted(maps.Keys(m.parsers))
	var program strings.Builder
	if err := template.Must(template.New("main").Parse(mainTemplate)).Execute(&program, packages); err != nil {
		m.Fatal(err)
	}
	m.Write("main.go", program.String())
	m.Go(nil, "vet", "-trimpath", "./...")

	inputs, _ := json.Marshal(m.inputs) // Bytes can always be encoded.
	output := m.Go(inputs, "run", "-trimpath", ".")
	var outcomes map[string][]outcome
	if err := json.Unmarshal(output, &outcomes); err != nil {
		m.Fatal(err)
	}
	return outcomes
}

// libraryOutcome parses an input with the library, and writes the result as main.go.txt does.
func libraryOutcome(p *driver.Parser, input []byte) outcome {
	tree, err := p.Parse(input)
	var nodes strings.Builder
	for depth, n := range tree.Root().Walk() {
		fmt.Fprintln(&nodes, depth, n.Name(), n.Alternative(), n.End())
	}
	o := outcome{Tree: nodes.String(), Errors: fmt.Sprint(err)}
	if e, ok := errors.AsType[*driver.SyntaxError](err); ok {
		o.First = fmt.Sprint(e.Position, e.Offset, e.Found, e.Expected)
	}
	return o
}
