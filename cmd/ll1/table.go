package main

import (
	"github.com/spf13/cobra"

	"github.com/ll1kit/ll1kit/cmd/ll1/internal/render"
	"github.com/ll1kit/ll1kit/table"
)

func (a *app) tableCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "table GRAMMAR",
		Short: "Print the numbered productions and the predict table",
		Long: `Table prints the predict table. A conflict is marked with !, and one that %greedy settles with *.
If the table is too wide, its cells hold numbers, or it becomes a list.`,
		Example: `  ll1 table expr
  ll1 table expr --sync
  ll1 table lecture.txt --format markdown`,
	}
	sync := command.Flags().Bool("sync", false, "show the cells at which panic-mode recovery synchronises")
	return a.subcommand(command, sheetFormats, func(arguments []string) error {
		analysis, err := a.load(arguments[0])
		if err != nil {
			return err
		}
		t := analysis.Table
		if a.format == "json" {
			err = render.WriteJSON(a.stdout, render.NewTableJSON(t, analysis.Diagnostics, *sync))
		} else {
			layout := table.Layout{Width: a.textWidth(), Sync: *sync}
			err = render.WriteTable(a.stdout, t, table.Format(a.format), layout)
		}
		if err != nil {
			return err
		}

		verdict := analysis.Verdict()
		if len(t.Conflicts()) > 0 && !t.IsLL1() {
			verdict += " Conflicts are marked with !, and 'll1 check' explains them."
		}
		if a.format == "text" {
			a.results().Verdict(render.NewAnswer(t.IsLL1(), analysis.IsInDoubt()), "\n"+verdict)
		} else if !t.IsLL1() && a.format != "json" {
			a.messages().Verdict(render.No, verdict)
		}
		return answer(t.IsLL1())
	})
}
