package main

import (
	"github.com/spf13/cobra"

	"github.com/ll1kit/ll1kit/cmd/ll1/internal/report"
)

func (a *app) whyCommand() *cobra.Command {
	return a.subcommand(&cobra.Command{
		Use:   "why GRAMMAR first|follow NONTERMINAL TERMINAL",
		Short: "Explain why a terminal is in a FIRST or FOLLOW set",
		Long: `Why prints the shortest chain of productions that puts the terminal in the set, and a derivation.
If it is not there, the set is printed and the exit status is 1.`,
		Example: `  ll1 why expr first E id
  ll1 why expr follow "T'" ')'
  ll1 why expr first "E'" eps`,
	}, textOrJSON, func(arguments []string) error {
		analysis, err := a.load(arguments[0])
		if err != nil {
			return err
		}
		why, err := analysis.Why(arguments[1], arguments[2], arguments[3])
		if err != nil {
			return err
		}
		if a.format == "text" {
			why.Print(a.results())
		} else if err := report.WriteJSON(a.stdout, why); err != nil {
			return err
		}
		return answer(why.Member)
	})
}
