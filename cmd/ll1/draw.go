package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/ll1kit/ll1kit/cmd/ll1/internal/picture"
	"github.com/ll1kit/ll1kit/ll1"
)

func (a *app) drawCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "draw GRAMMAR [RULE...]",
		Short: "Draw railroad diagrams as SVG",
		Example: `  ll1 draw json -o json.svg
  ll1 draw pl0 statement expression`,
	}
	output := command.Flags().StringP("output", "o", "", "write to this `file`")
	return a.subcommand(command, []string{"svg"}, func(arguments []string) error {
		analysis, err := a.load(arguments[0])
		if err != nil {
			return err
		}
		g := analysis.Grammar
		var rules []ll1.Symbol
		for _, name := range arguments[1:] {
			rule, ok := g.Lookup(name)
			if !ok || rule.IsTerminal() {
				return fmt.Errorf("%s has no rule %s", g.File, name)
			}
			rules = append(rules, rule)
		}
		return a.write(*output, []byte(picture.Railroad(g, rules...)))
	})
}
