package main

import (
	"github.com/spf13/cobra"

	"github.com/ll1kit/ll1kit/cmd/ll1/internal/explain"
	"github.com/ll1kit/ll1kit/cmd/ll1/internal/render"
)

func (a *app) whyCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "why GRAMMAR first|follow|cell NONTERMINAL TERMINAL",
		Short: "Explain why a terminal is in a set or is not, or why a production is in a cell",
		Long: `Why prints the shortest chain of productions that puts the terminal in the set, and a derivation.
If it is not there, it goes through the productions that might have put it there, and the exit status is 1.
For a cell of the table, it says of each production of the rule why it is there or is not.`,
		Example: `  ll1 why expr first E id
  ll1 why expr follow "T'" ')'
  ll1 why expr first "E'" eps
  ll1 why expr cell "E'" ')'`,
	}
	return a.subcommand(command, reportFormats, func(arguments []string) error {
		analysis, err := a.load(arguments[0])
		if err != nil {
			return err
		}
		why, err := explain.NewWhy(analysis, arguments[1], arguments[2], arguments[3])
		if err != nil {
			return err
		}
		if a.format != "json" {
			a.report(analysis.Grammar, "Why").Why(why)
		} else if err := render.WriteJSON(a.stdout, why); err != nil {
			return err
		}
		return answer(why.Member)
	})
}
