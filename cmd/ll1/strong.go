package main

import (
	"fmt"

	"github.com/ll1kit/ll1kit/cmd/ll1/internal/analyze"
	"github.com/ll1kit/ll1kit/cmd/ll1/internal/render"
	"github.com/ll1kit/ll1kit/cmd/ll1/internal/strongll"
	"github.com/ll1kit/ll1kit/table"
)

// maxK is the most that --k may be.
const maxK = 100

func checkK(k int) error {
	if k < 1 || k > maxK {
		return fmt.Errorf("--k must be from 1 to the limit of %d", maxK)
	}
	return nil
}

// checkKWith is like checkK, for a command with a flag that is only for one token of lookahead.
func checkKWith(k int, flag string, isSet bool) error {
	if isSet && k > 1 {
		return fmt.Errorf("%s is for one token of lookahead, so it cannot go with --k %d", flag, k)
	}
	return checkK(k)
}

// pastLimit words the refusal of sets for k tokens. The error names the limit.
func pastLimit(analysis *analyze.Analysis, k int, err error) error {
	return fmt.Errorf("%s: with --k %d, %w; choose a smaller --k", analysis.Grammar.File, k, err)
}

// strongSets is 'll1 sets' for two tokens or more. The texts are the values of --of.
func (a *app) strongSets(analysis *analyze.Analysis, k int, texts []string) error {
	sets, err := strongll.Analyze(analysis.Grammar, k)
	if err != nil {
		return pastLimit(analysis, k, err)
	}
	var of []render.StringFirst
	for _, text := range texts {
		symbols, err := analysis.Symbols(text)
		if err != nil {
			return err
		}
		first, err := sets.FirstOf(symbols)
		if err != nil {
			return pastLimit(analysis, k, err)
		}
		of = append(of, render.StringFirst{Text: text, Symbols: symbols, First: first})
	}

	if a.format != "json" {
		return render.WriteStrongSets(a.stdout, sets, of, table.Format(a.format), a.textWidth())
	}
	result := render.NewStrongSetsJSON(analysis, sets, of)
	result.Of, _, err = render.FirstOf(analysis, texts)
	if err != nil {
		return err
	}
	return render.WriteJSON(a.stdout, result)
}

// strongTable is 'll1 table' for two tokens or more.
func (a *app) strongTable(analysis *analyze.Analysis, k int) error {
	t, err := strongll.Build(analysis.Table, k)
	if err != nil {
		return pastLimit(analysis, k, err)
	}
	if a.format == "json" {
		err = render.WriteJSON(a.stdout, render.NewStrongTableJSON(analysis, t))
	} else {
		err = render.WriteStrongTable(a.stdout, t, table.Format(a.format), a.textWidth())
	}
	if err != nil {
		return err
	}

	open, settled := t.Conflicts()
	verdict := analysis.StrongVerdict(k, open, settled)
	if open > 0 {
		verdict += " Conflicts are marked with !."
	}
	return a.tableVerdict(analysis, t.IsStrongLL(), verdict)
}
