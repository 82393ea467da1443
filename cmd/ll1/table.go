package main

import (
	"github.com/spf13/cobra"

	"github.com/ll1kit/ll1kit/cmd/ll1/internal/analyze"
	"github.com/ll1kit/ll1kit/cmd/ll1/internal/render"
	"github.com/ll1kit/ll1kit/table"
)

func (a *app) tableCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "table GRAMMAR",
		Short: "Print the numbered productions and the predict table",
		Long: `Table prints the predict table. A conflict is marked with !, and one that %greedy settles with *.
If the table is too wide, its cells hold numbers, or it becomes a list.
With --k it prints the strong LL(k) table, and says whether the grammar is strong LL(k).`,
		Example: `  ll1 table expr
  ll1 table expr --sync
  ll1 table expr --k 2
  ll1 table lecture.txt --format markdown`,
	}
	sync := command.Flags().Bool("sync", false, "show the cells at which panic-mode recovery synchronises")
	k := command.Flags().Int("k", 1, "print the strong LL(k) table for this `number` of tokens of lookahead")
	return a.subcommand(command, sheetFormats, func(arguments []string) error {
		if err := checkKWith(*k, "--sync", *sync); err != nil {
			return err
		}
		analysis, err := a.load(arguments[0])
		if err != nil {
			return err
		}
		if *k > 1 {
			return a.strongTable(analysis, *k)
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
		return a.tableVerdict(analysis, t.IsLL1(), verdict)
	})
}

// tableVerdict prints the verdict under a table in text, or beside an exported table if it is a no.
// It returns the exit status.
func (a *app) tableVerdict(analysis *analyze.Analysis, yes bool, verdict string) error {
	if a.format == "text" {
		a.results().Verdict(render.NewAnswer(yes, analysis.IsInDoubt()), "\n"+verdict)
	} else if !yes && a.format != "json" {
		a.messages().Verdict(render.No, verdict)
	}
	return answer(yes)
}
