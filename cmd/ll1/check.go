package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/ll1kit/ll1kit/cmd/ll1/internal/report"
	"github.com/ll1kit/ll1kit/driver"
	"github.com/ll1kit/ll1kit/ll1/spec"
)

const maxK = 100

func (a *app) checkCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "check GRAMMAR",
		Short: "Say whether a grammar is LL(1), and why not",
		Long: `Check shows how the file was read, its problems, and each conflict with example inputs.
It judges the grammar as written, and adds whether 'll1 fix' would make it LL(1).

With --repaired it judges the parser that would be built, and shows only what stands in its way.
The exit status is then 0 if there is a parser, which makes it a gate for CI.`,
		Example: `  ll1 check ifelse
  ll1 check parser.y --all
  ll1 check language.txt --repaired
  ll1 check lecture.txt --format json`,
	}
	repaired := command.Flags().Bool("repaired", false, "judge the parser that repair would give")
	most := command.Flags().Int("k", report.DefaultK, "look for the least k for which it is LL(k), up to this `number`")
	a.addAllFlag(command)
	return a.subcommand(command, textOrJSON, func(arguments []string) error {
		if *most < 1 || *most > maxK {
			return fmt.Errorf("--k must be from 1 to the limit of %d", maxK)
		}
		analysis, err := a.read(arguments[0])
		if err != nil {
			return err
		}
		asWritten := analysis.Explainer().WithNeeds(*most)
		explainer, yes := asWritten, analysis.Table.IsLL1()
		if *repaired {
			if err := a.checkLimits(analysis); err != nil {
				return err
			}
			explainer, yes, analysis.Diagnostics = analysis.RepairedExplainer(), analysis.Review().HasParser(), analysis.Remarks()
		}
		analysis.Diagnostics = append(analysis.Diagnostics, analysis.Warnings()...)
		if analysis.Diagnostics.Sort(); a.format == "json" {
			return a.checkAsJSON(analysis, asWritten, explainer, yes)
		}
		p := a.results()
		analysis.PrintReading(p)
		p.Printf("\n")
		a.messages().Diagnostics(analysis.Grammar, analysis.Remarks())
		if explainer.Print(p); *repaired {
			p.Verdict(yes, analysis.RepairedVerdict())
		} else if p.Verdict(yes, analysis.Verdict()); !yes {
			p.Printf("%s\n%s\n", asWritten.KVerdict(), analysis.Review().Outlook())
		}
		return answer(yes)
	})
}

// checkLimits reports a grammar that has no conflict left, but is too large for a parser.
func (a *app) checkLimits(analysis *report.Analysis) error {
	if !analysis.Review().HasParser() {
		return nil
	}
	_, err := driver.New(analysis.Grammar)
	if err != nil {
		return a.unreadable(analysis.Grammar, report.DiagnosticsOf(err))
	}
	return nil
}

type checkJSON struct {
	report.GrammarJSON
	Notation  spec.Notation         `json:"notation"`
	LL1       bool                  `json:"ll1"`
	Fixable   bool                  `json:"fixable"`
	K         *int                  `json:"k"`
	GaveUpOnK bool                  `json:"gave_up_on_k,omitempty"`
	Conflicts []report.ConflictJSON `json:"conflicts"`
}

func (a *app) checkAsJSON(analysis *report.Analysis, asWritten, explainer *report.Explainer, yes bool) error {
	a.messages().Diagnostics(analysis.Grammar, analysis.Remarks())
	isLL1 := analysis.Table.IsLL1()
	k, known := asWritten.K()
	if err := report.WriteJSON(a.stdout, checkJSON{
		report.NewGrammarJSON(explainer.Grammar(), analysis.Diagnostics), analysis.Notation,
		isLL1, isLL1 || analysis.Review().Table.IsLL1(), k, !known, explainer.JSON(),
	}); err != nil {
		return err
	}
	return answer(yes)
}
