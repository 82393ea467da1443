package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/ll1kit/ll1kit/cmd/ll1/internal/analyze"
	"github.com/ll1kit/ll1kit/cmd/ll1/internal/explain"
	"github.com/ll1kit/ll1kit/cmd/ll1/internal/phrase"
	"github.com/ll1kit/ll1kit/cmd/ll1/internal/render"
	"github.com/ll1kit/ll1kit/ll1"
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
The exit status is then 0 if there is a parser, which makes it a gate for CI.
With --fail-on-warning the exit status is also 1 if there is any warning.`,
		Example: `  ll1 check ifelse
  ll1 check parser.y --all
  ll1 check language.txt --repaired --fail-on-warning
  ll1 check lecture.txt --format json`,
	}
	repaired := command.Flags().Bool("repaired", false, "judge the parser that repair would give")
	failOnWarning := command.Flags().Bool("fail-on-warning", false, "exit with status 1 if there is any warning")
	most := command.Flags().Int("k", explain.DefaultK, "look for the least k for which it is LL(k), up to this `number`")
	a.addAllFlag(command)
	return a.subcommand(command, textOrJSON, func(arguments []string) error {
		if *most < 1 || *most > maxK {
			return fmt.Errorf("--k must be from 1 to the limit of %d", maxK)
		}
		analysis, err := a.read(arguments[0])
		if err != nil {
			return err
		}
		asWritten := explain.AsWritten(analysis).WithNeeds(*most)
		explainer, yes := asWritten, analysis.Table.IsLL1()
		if *repaired {
			if err := a.checkLimits(analysis); err != nil {
				return err
			}
			explainer, yes, analysis.Diagnostics = explain.Repaired(analysis), analysis.Review().HasParser(), analysis.Remarks()
		}
		analysis.Diagnostics = append(analysis.Diagnostics, analysis.Warnings()...)
		analysis.Diagnostics.Sort()
		if a.format == "json" {
			err = a.checkAsJSON(analysis, asWritten, explainer)
		} else {
			a.checkAsText(analysis, explainer, *repaired, yes)
		}
		if err != nil {
			return err
		}
		warnings := countWarnings(analysis.Diagnostics)
		if yes && *failOnWarning && warnings > 0 {
			a.messages().Printf("ll1: --fail-on-warning: the grammar has %s\n", phrase.Count(warnings, "warning"))
			return exitStatus(exitNo)
		}
		return answer(yes)
	})
}

func countWarnings(diagnostics ll1.Diagnostics) int {
	count := 0
	for _, d := range diagnostics {
		if d.Severity == ll1.Warning {
			count++
		}
	}
	return count
}

// checkAsText prints the reading, the remarks, the conflicts of the explainer, and the verdict.
func (a *app) checkAsText(analysis *analyze.Analysis, explainer *explain.Explainer, repaired, yes bool) {
	p := a.results()
	p.Reading(analysis)
	p.Printf("\n")
	a.messages().Diagnostics(analysis.Grammar, analysis.Remarks())
	p.Conflicts(explainer)
	if repaired {
		p.Verdict(yes, analysis.RepairedVerdict())
		return
	}
	p.Verdict(yes, analysis.Verdict())
	if !yes {
		p.Printf("%s\n%s\n", explainer.KVerdict(), analysis.Review().Outlook())
	}
}

// checkLimits reports a grammar that has no conflict left, but is too large for a parser.
func (a *app) checkLimits(analysis *analyze.Analysis) error {
	if !analysis.Review().HasParser() {
		return nil
	}
	_, err := analysis.Parser()
	if err != nil {
		return a.unreadable(analysis.Grammar, analyze.DiagnosticsOf(err))
	}
	return nil
}

type checkJSON struct {
	render.GrammarJSON
	Notation  spec.Notation         `json:"notation"`
	LL1       bool                  `json:"ll1"`
	Fixable   bool                  `json:"fixable"`
	K         *int                  `json:"k"`
	GaveUpOnK bool                  `json:"gave_up_on_k,omitempty"`
	Conflicts []render.ConflictJSON `json:"conflicts"`
}

func (a *app) checkAsJSON(analysis *analyze.Analysis, asWritten, explainer *explain.Explainer) error {
	a.messages().Diagnostics(analysis.Grammar, analysis.Remarks())
	isLL1 := analysis.Table.IsLL1()
	k, known := asWritten.K()
	return render.WriteJSON(a.stdout, checkJSON{
		render.NewGrammarJSON(explainer.Grammar(), analysis.Diagnostics), analysis.Notation,
		isLL1, isLL1 || analysis.Review().Table.IsLL1(), k, !known, render.NewConflictsJSON(explainer),
	})
}
