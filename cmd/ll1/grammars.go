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
		all := render.Bundled()
		if len(arguments) == 0 {
			if *wantsSample {
				return fmt.Errorf("--sample needs the NAME of a grammar")
			} else if a.format == "json" {
				return render.WriteJSON(a.stdout, map[string][]render.BundledJSON{"grammars": all})
			}
			for _, g := range all {
				a.results().Printf("%-8s %s\n", g.Name, g.Description)
			}
			return nil
		}
		for _, g := range all {
			switch {
			case g.Name != arguments[0]:
			case a.format == "json":
				return render.WriteJSON(a.stdout, g)
			case *wantsSample:
				return a.write("", []byte(g.Samples[0]))
			default:
				return a.write("", []byte(g.Source))
			}
		}
		return fmt.Errorf("there is no bundled grammar %s: choose from %s", arguments[0], strings.Join(grammars.Names(), ", "))
	})
}
