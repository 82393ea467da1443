package main

import (
	"github.com/spf13/cobra"

	"github.com/ll1kit/ll1kit/cmd/ll1/internal/analyze"
	"github.com/ll1kit/ll1kit/cmd/ll1/internal/render"
	"github.com/ll1kit/ll1kit/table"
)

func (a *app) setsCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "sets GRAMMAR",
		Short: "Print nullable, FIRST, FOLLOW and PREDICT",
		Example: `  ll1 sets expr
  ll1 sets expr --steps
  ll1 sets expr --of "T' E'"
  ll1 sets expr --k 2
  ll1 sets lecture.txt --format latex`,
	}
	withSteps := command.Flags().Bool("steps", false, "show each pass, as if done by hand")
	of := command.Flags().StringArray("of", nil, "print FIRST of this `string` of symbols; may be repeated")
	k := command.Flags().Int("k", 1, "print the sets for this `number` of tokens of lookahead")
	return a.subcommand(command, sheetFormats, func(arguments []string) error {
		if err := checkKWith(*k, "--steps", *withSteps); err != nil {
			return err
		}
		analysis, err := a.load(arguments[0])
		if err != nil {
			return err
		}
		if *k > 1 {
			return a.strongSets(analysis, *k, *of)
		}
		firsts, sheet, err := render.FirstOf(analysis, *of)
		if err != nil {
			return err
		}
		steps := &analyze.Steps{}
		if *withSteps {
			steps = analyze.NewSteps(analysis.Grammar)
			if steps.Cut {
				a.messages().Printf("%s: note: %s\n", analysis.Grammar.File, analyze.CutNote)
			}
		}

		if a.format == "json" {
			result := render.NewSetsJSON(analysis)
			result.Steps = render.NewPassesJSON(steps)
			result.Of = firsts
			return render.WriteJSON(a.stdout, result)
		}
		sheets := []table.Sheet{sheet}
		if len(*of) == 0 {
			sheets = analysis.Table.SetSheets()
		}
		sheets = append(render.StepSheets(steps), sheets...)
		return table.Write(a.stdout, table.Format(a.format), a.textWidth(), sheets...)
	})
}
