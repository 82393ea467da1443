package main

import (
	"strings"

	"github.com/ll1kit/ll1kit/cmd/ll1/internal/render"
	"github.com/ll1kit/ll1kit/ll1"
)

// asDocument runs a subcommand, and makes one LaTeX document of all that it writes to standard output.
// A subcommand that writes nothing there, as when it fails, gives no document.
func (a *app) asDocument(run func() error) error {
	var body strings.Builder
	a.stdout.Reset(&body)
	err := run()
	_ = a.stdout.Flush() // Writing to a builder cannot fail.
	a.stdout.Reset(a.terminal)
	if body.Len() > 0 {
		a.stdout.WriteString(render.DocumentLaTeX(body.String()))
	}
	return err
}

// report returns a printer for results about the grammar g, in text or in LaTeX. Only LaTeX has the title.
func (a *app) report(g *ll1.Grammar, title string) *render.Printer {
	if a.format == "latex" {
		return render.NewLaTeXPrinter(a.stdout, g, title, a.all)
	}
	return a.results()
}
