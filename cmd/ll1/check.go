package main

import (
	"slices"

	"github.com/spf13/cobra"

	"github.com/ll1kit/ll1kit/cmd/ll1/internal/analyze"
	"github.com/ll1kit/ll1kit/cmd/ll1/internal/explain"
	"github.com/ll1kit/ll1kit/cmd/ll1/internal/phrase"
	"github.com/ll1kit/ll1kit/cmd/ll1/internal/render"
	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec"
)

// checkFlags are the flags of 'll1 check'.
type checkFlags struct {
	repaired      bool
	failOnWarning bool
	k             int
}

func (a *app) checkCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "check GRAMMAR",
		Short: "Say whether a grammar is LL(1), and why not",
		Long: `Check shows how the file was read, its problems, and each conflict with example inputs.
Where reading took a guess, it shows the rules as they were read.
It judges the grammar as written, and adds whether 'll1 fix' would make it LL(1).

With --repaired it judges the parser that would be built, and shows only what stands in its way.
The exit status is then 0 if there is a parser, which makes it a gate for CI.
With --fail-on-warning the exit status is also 1 if there is any warning.`,
		Example: `  ll1 check ifelse
  ll1 check parser.y --all
  ll1 check language.txt --repaired --fail-on-warning
  ll1 check lecture.txt --format json`,
	}
	var f checkFlags
	flags := command.Flags()
	flags.BoolVar(&f.repaired, "repaired", false, "judge the parser that repair would give")
	flags.BoolVar(&f.failOnWarning, "fail-on-warning", false, "exit with status 1 if there is any warning")
	flags.IntVar(&f.k, "k", explain.DefaultK, "look for the least k for which it is LL(k), up to this `number`")
	a.addAllFlag(command)
	return a.subcommand(command, reportFormats, func(arguments []string) error {
		return a.check(f, arguments[0])
	})
}

// check judges a grammar as written, or with --repaired the parser that it would give.
func (a *app) check(f checkFlags, grammar string) error {
	if err := checkK(f.k); err != nil {
		return err
	}
	analysis, err := a.read(grammar, spec.Read)
	if err != nil {
		return err
	}

	asWritten := explain.AsWritten(analysis).WithNeeds(f.k)
	explainer := asWritten
	yes := analysis.Table.IsLL1()
	if f.repaired {
		if faults := analysis.LimitsExceeded(); faults != nil {
			return a.unreadable(analysis.Grammar, faults)
		}
		explainer = explain.Repaired(analysis)
		yes = analysis.Review().HasParser()
		analysis.Diagnostics = analysis.Remarks()
	}
	analysis.Diagnostics = append(analysis.Diagnostics, analysis.Warnings()...)
	analysis.Diagnostics.Sort()

	if a.format != "json" {
		a.checkAsText(analysis, explainer, f.repaired, yes)
	} else if err := a.checkAsJSON(analysis, asWritten, explainer); err != nil {
		return err
	}

	warnings := countWarnings(analysis.Diagnostics)
	if yes && f.failOnWarning && warnings > 0 {
		a.messages().Printf("ll1: --fail-on-warning: the grammar has %s\n", phrase.Count(warnings, "warning"))
		return exitStatus(exitNo)
	}
	return answer(yes)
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
	p := a.report(analysis.Grammar, "Is the grammar LL(1)?").Bounded()
	p.Reading(analysis)
	p.Printf("\n")
	a.showGuesses(p, analysis)
	p.RemarksAndConflicts(explainer, slices.DeleteFunc(analysis.Remarks(), analyze.IsGuess), a.messages())

	result := render.NewAnswer(yes, analysis.IsInDoubt())
	if repaired {
		p.Verdict(result, analysis.RepairedVerdict())
		return
	}
	p.Verdict(result, analysis.Verdict())
	if yes {
		return
	}
	if a.all || !explainer.IsLeftRecursive() {
		p.Printf("%s\n", explainer.KVerdict())
	}
	p.Printf("%s\n", analysis.Review().Outlook())
}

// showGuesses prints the warnings about the reading, the rules as they were read, and a line for each other guess.
func (a *app) showGuesses(p *render.Printer, analysis *analyze.Analysis) {
	if analysis.IsInDoubt() {
		a.messages().Diagnostics(analysis.Grammar, analysis.ReadingWarnings())
		a.messages().Printf("\n")
	}
	rules := analysis.RulesAsRead()
	if rules != nil {
		p.RulesAsRead(rules)
	}
	a.messages().Bounded().ReadingNotes(analysis.Grammar, analysis.ReadingNotes())
	if rules != nil {
		p.Printf("\n")
	}
}

type checkJSON struct {
	render.GrammarJSON
	render.PageJSON
	Notation  spec.Notation         `json:"notation"`
	LL1       bool                  `json:"ll1"`
	Fixable   bool                  `json:"fixable"`
	K         *int                  `json:"k"`
	GaveUpOnK bool                  `json:"gave_up_on_k,omitempty"`
	Conflicts []render.ConflictJSON `json:"conflicts"`

	StrongK         *int `json:"strong_k"`
	GaveUpOnStrongK bool `json:"gave_up_on_strong_k,omitempty"`
}

// checkAsJSON writes the conflicts of the explainer.
// The keys ll1, k and strong_k are always about the grammar as written.
func (a *app) checkAsJSON(analysis *analyze.Analysis, asWritten, explainer *explain.Explainer) error {
	a.messages().Diagnostics(analysis.Grammar, analysis.Remarks())
	isLL1 := analysis.Table.IsLL1()
	k, known := asWritten.K()
	strongK, strongKnown := asWritten.StrongK()
	return render.WriteJSON(a.stdout, checkJSON{
		GrammarJSON: render.NewGrammarJSON(explainer.Grammar(), analysis.Diagnostics),
		PageJSON:    render.NewPageJSON(analysis),
		Notation:    analysis.Notation,
		LL1:         isLL1,
		Fixable:     isLL1 || analysis.Review().Table.IsLL1(),
		K:           k,
		GaveUpOnK:   !known,
		Conflicts:   render.NewConflictsJSON(explainer),

		StrongK:         strongK,
		GaveUpOnStrongK: !strongKnown,
	})
}
