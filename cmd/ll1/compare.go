package main

import (
	"errors"

	"github.com/spf13/cobra"

	"github.com/ll1kit/ll1kit/cmd/ll1/internal/compare"
	"github.com/ll1kit/ll1kit/cmd/ll1/internal/explain"
	"github.com/ll1kit/ll1kit/cmd/ll1/internal/render"
)

func (a *app) compareCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "compare GRAMMAR GRAMMAR",
		Short: "Find the shortest sentence that only one of two grammars has",
		Long: `Compare goes through the sentences of two grammars by length. If the work runs past its budget,
it says how far it got; the exit status is then 2 if that is short of a length that you gave.`,
		Example: `  ll1 compare original.txt mine.txt
  ll1 fix calc | ll1 compare calc - --length 30`,
	}
	length := command.Flags().Int("length", compare.DefaultLength, "compare sentences of up to this many `tokens`")
	return a.subcommand(command, textOrJSON, func(arguments []string) error {
		if *length < 0 {
			return errors.New("--length cannot be negative")
		}
		if arguments[0] == "-" && arguments[1] == "-" {
			return errors.New("standard input can be read only once")
		}
		first, err := a.load(arguments[0])
		if err != nil {
			return err
		}
		second, err := a.load(arguments[1])
		if err != nil {
			return err
		}

		result := compare.Grammars(first.Grammar, second.Grammar, *length)
		if a.format == "text" {
			verdict := explain.Comparison(result, first.Grammar.File, second.Grammar.File, *length)
			a.results().Verdict(result.Same, verdict)
		} else if err := render.WriteJSON(a.stdout, result); err != nil {
			return err
		}
		ranOutOfBudget := result.Same && result.Length < *length
		if ranOutOfBudget && command.Flags().Changed("length") {
			return exitStatus(exitUnanswered)
		}
		return answer(result.Same)
	})
}
