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
