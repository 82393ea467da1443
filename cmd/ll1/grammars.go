package main

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/ll1kit/ll1kit/cmd/ll1/internal/render"
	"github.com/ll1kit/ll1kit/grammars"
)

func (a *app) grammarsCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "grammars [NAME]",
		Short: "List the bundled grammars, or print one",
		Example: `  ll1 grammars
  ll1 grammars json > mine.txt
  ll1 grammars pl0 --sample | ll1 parse pl0`,
	}
	wantsSample := command.Flags().Bool("sample", false, "print a sample input rather than the grammar")
	return a.subcommand(command, textOrJSON, func(arguments []string) error {
		if len(arguments) > 0 {
			return a.printBundled(arguments[0], *wantsSample)
		}
		if *wantsSample {
			return fmt.Errorf("--sample needs the NAME of a grammar")
		}
		return a.listBundled()
	})
}

func (a *app) listBundled() error {
	all := render.Bundled()
	if a.format == "json" {
		return render.WriteJSON(a.stdout, map[string][]render.BundledJSON{"grammars": all})
	}
	for _, g := range all {
		a.results().Printf("%-8s %s\n", g.Name, g.Description)
	}
	return nil
}

func (a *app) printBundled(name string, wantsSample bool) error {
	for _, g := range render.Bundled() {
		if g.Name != name {
			continue
		}
		switch {
		case a.format == "json":
			return render.WriteJSON(a.stdout, g)
		case wantsSample:
			return a.write("", []byte(g.Samples[0]))
		default:
			return a.write("", []byte(g.Source))
		}
	}
	return fmt.Errorf("there is no bundled grammar %s: choose from %s", name, strings.Join(grammars.Names(), ", "))
}
