package main

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/ll1kit/ll1kit/cmd/ll1/internal/analyze"
	"github.com/ll1kit/ll1kit/cmd/ll1/internal/compare"
	"github.com/ll1kit/ll1kit/cmd/ll1/internal/explain"
	"github.com/ll1kit/ll1kit/cmd/ll1/internal/render"
	"github.com/ll1kit/ll1kit/ll1/spec"
)

func (a *app) compareCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "compare GRAMMAR GRAMMAR",
		Short: "Find the shortest sentence that only one of two grammars has",
		Long: `Compare goes through the sentences of two grammars by length. If the work runs past its budget,
it says how far it got; the exit status is then 2 if that is short of a length that you gave.
--pick applies to whichever of the two files has several grammars.`,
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
		first, second, err := a.loadBoth(arguments[0], arguments[1])
		if err != nil {
			return err
		}

		result := compare.Grammars(first.Grammar, second.Grammar, *length)
		if a.format == "text" {
			isInDoubt := first.IsInDoubt() || second.IsInDoubt()
			verdict := explain.Comparison(result, first.Grammar.File, second.Grammar.File, *length, isInDoubt)
			a.results().Verdict(render.NewAnswer(result.Same, isInDoubt), verdict)
		} else if err := render.WriteJSON(a.stdout, newCompareJSON(result, first, second)); err != nil {
			return err
		}
		ranOutOfBudget := result.Same && result.Length < *length
		if ranOutOfBudget && command.Flags().Changed("length") {
			return exitStatus(exitUnanswered)
		}
		return answer(result.Same)
	})
}

// loadBoth loads the grammars to compare. The flag --pick applies to each file that has several grammars.
func (a *app) loadBoth(firstArgument, secondArgument string) (first, second *analyze.Analysis, err error) {
	first, err = a.loadWith(firstArgument, pickIfSeveral)
	if err != nil {
		return nil, nil, err
	}
	second, err = a.loadWith(secondArgument, pickIfSeveral)
	if err != nil {
		return nil, nil, err
	}
	if a.reading.Pick > 1 && !first.HasSeveralGrammars() && !second.HasSeveralGrammars() {
		return nil, nil, fmt.Errorf("there is no grammar %d to pick: neither file has several", a.reading.Pick)
	}
	return first, second, nil
}

// pickIfSeveral is [spec.Read], but disregards options.Pick in a text that has only one grammar.
func pickIfSeveral(text string, options spec.Options) (*spec.Result, error) {
	read, err := spec.Read(text, options)
	if err == nil || options.Pick == 0 || len(read.Found) > 1 {
		return read, err
	}
	options.Pick = 0
	return spec.Read(text, options)
}

type compareJSON struct {
	compare.Result
	Diagnostics []readingWarningJSON `json:"diagnostics,omitempty"`
}

// A readingWarningJSON is a warning about how one of the two grammars was read.
type readingWarningJSON struct {
	// Grammar is 1 for the first grammar, and 2 for the second.
	Grammar int `json:"grammar"`
	render.DiagnosticJSON
}

func newCompareJSON(result compare.Result, first, second *analyze.Analysis) compareJSON {
	j := compareJSON{Result: result}
	for i, analysis := range []*analyze.Analysis{first, second} {
		for _, warning := range render.NewDiagnosticsJSON(analysis.ReadingWarnings()) {
			j.Diagnostics = append(j.Diagnostics, readingWarningJSON{Grammar: i + 1, DiagnosticJSON: warning})
		}
	}
	return j
}
