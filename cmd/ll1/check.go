package main

import (
	"github.com/spf13/cobra"

	"github.com/ll1kit/ll1kit/cmd/ll1/internal/report"
	"github.com/ll1kit/ll1kit/ll1/spec"
)

func (a *app) checkCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "check GRAMMAR",
		Short: "Say whether a grammar is LL(1), and why not",
		Long: `Check shows how the file was read, its problems, and each conflict with example inputs.
It judges the grammar as written, and adds whether 'll1 fix' would make it LL(1).`,
		Example: `  ll1 check ifelse
  ll1 check parser.y --all
  ll1 check lecture.txt --format json`,
	}
	a.addAllFlag(command)
	return a.subcommand(command, textOrJSON, func(arguments []string) error {
		analysis, err := a.read(arguments[0])
		if err != nil {
			return err
		}
		if a.format == "json" {
			return a.checkAsJSON(analysis)
		}
		p, isLL1 := a.results(), analysis.Table.IsLL1()
		analysis.PrintReading(p)
		p.Printf("\n")
		a.messages().Diagnostics(analysis.Grammar, analysis.Remarks())
		report.NewExplainer(analysis.Table, false).Print(p)
		if p.Verdict(isLL1, report.Verdict(analysis.Table)); !isLL1 {
			p.Printf("%s\n", analysis.Fix().Outlook())
		}
		return answer(isLL1)
	})
}

type checkJSON struct {
	report.GrammarJSON
	Notation  spec.Notation         `json:"notation"`
	LL1       bool                  `json:"ll1"`
	Fixable   bool                  `json:"fixable"`
	Conflicts []report.ConflictJSON `json:"conflicts"`
}

func (a *app) checkAsJSON(analysis *report.Analysis) error {
	a.messages().Diagnostics(analysis.Grammar, analysis.Remarks())
	isLL1 := analysis.Table.IsLL1()
	if err := report.WriteJSON(a.stdout, checkJSON{
		report.NewGrammarJSON(analysis.Grammar, analysis.Diagnostics), analysis.Notation,
		isLL1, isLL1 || analysis.Fix().Table.IsLL1(), report.NewExplainer(analysis.Table, false).JSON(),
	}); err != nil {
		return err
	}
	return answer(isLL1)
}
