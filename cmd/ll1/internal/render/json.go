package render

import (
	"cmp"
	"encoding/json"
	"io"
	"slices"
	"strconv"

	"github.com/ll1kit/ll1kit/cmd/ll1/internal/analyze"
	"github.com/ll1kit/ll1kit/cmd/ll1/internal/explain"
	"github.com/ll1kit/ll1kit/cmd/ll1/internal/phrase"
	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec"
	"github.com/ll1kit/ll1kit/table"
)

// WriteJSON writes a value on one line.
func WriteJSON[T any](w io.Writer, value T) error {
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	return encoder.Encode(value)
}

// GrammarJSON holds the keys that check, sets, table and fix have in common.
type GrammarJSON struct {
	Start        string           `json:"start"`
	Nonterminals []string         `json:"nonterminals"`
	Terminals    []string         `json:"terminals"`
	Productions  []ProductionJSON `json:"productions"`
	Diagnostics  []DiagnosticJSON `json:"diagnostics"`
}

// ProductionJSON is a numbered production.
type ProductionJSON struct {
	ID   int      `json:"id"`
	Head string   `json:"head"`
	Body []string `json:"body"`
}

// DiagnosticJSON is a diagnostic.
type DiagnosticJSON struct {
	Severity ll1.Severity `json:"severity"`
	Code     string       `json:"code"`
	Message  string       `json:"message"`
	Help     string       `json:"help,omitempty"`
	Line     int          `json:"line"`
	Column   int          `json:"column"`
}

// NewGrammarJSON describes g, which has no rules if it was unreadable. An empty list is [] and not null.
func NewGrammarJSON(g *ll1.Grammar, diagnostics ll1.Diagnostics) GrammarJSON {
	j := GrammarJSON{
		Nonterminals: []string{},
		Terminals:    []string{},
		Productions:  []ProductionJSON{},
		Diagnostics:  NewDiagnosticsJSON(diagnostics),
	}
	if len(g.Nonterminals) > 0 {
		j.Start = g.Name(g.Start)
	}
	for _, rule := range g.Nonterminals {
		j.Nonterminals = append(j.Nonterminals, rule.Name)
	}
	for _, t := range g.Terminals[1:] {
		j.Terminals = append(j.Terminals, t.Name)
	}
	for i, p := range g.Productions {
		j.Productions = append(j.Productions, ProductionJSON{
			ID:   i + 1,
			Head: g.Name(p.Head),
			Body: phrase.Spell(p.Body, g.Name),
		})
	}
	return j
}

// NewDiagnosticsJSON describes diagnostics.
func NewDiagnosticsJSON(diagnostics ll1.Diagnostics) []DiagnosticJSON {
	result := make([]DiagnosticJSON, len(diagnostics))
	for i, d := range diagnostics {
		result[i] = DiagnosticJSON{
			Severity: d.Severity,
			Code:     d.Code,
			Message:  d.Message,
			Help:     d.Help,
			Line:     d.Span.Line,
			Column:   d.Span.Column,
		}
	}
	return result
}

// PageJSON lists the grammars of a page that has several, and tells which was read. For any other text it is empty.
type PageJSON struct {
	Grammars []FoundJSON `json:"grammars,omitempty"`
	Pick     int         `json:"pick,omitempty"`
}

// FoundJSON is one of the grammars of a page.
type FoundJSON struct {
	Line      int    `json:"line"`
	FirstRule string `json:"first_rule"`
}

// NewPageJSON describes the page that a grammar was read from.
func NewPageJSON(a *analyze.Analysis) PageJSON {
	if !a.HasSeveralGrammars() {
		return PageJSON{}
	}
	j := PageJSON{Pick: a.Picked}
	for _, found := range a.Found {
		j.Grammars = append(j.Grammars, FoundJSON{Line: found.Line, FirstRule: found.FirstRule})
	}
	return j
}

// SetsJSON is the output of 'll1 sets'.
type SetsJSON struct {
	GrammarJSON
	Nullable []string            `json:"nullable"`
	First    map[string][]string `json:"first"`
	Follow   map[string][]string `json:"follow"`
	Predict  map[string][]string `json:"predict"`
	Steps    []PassJSON          `json:"steps,omitempty"`
	Of       map[string][]string `json:"of,omitempty"`
}

// NewSetsJSON describes the sets. It leaves Steps and Of to the caller.
func NewSetsJSON(a *analyze.Analysis) SetsJSON {
	g := a.Grammar
	sets := a.Table.Sets()
	names := func(set ll1.Set) []string { return phrase.Spell(slices.Collect(set.All()), g.Name) }
	j := SetsJSON{
		GrammarJSON: NewGrammarJSON(g, a.Diagnostics),
		Nullable:    []string{},
		First:       map[string][]string{},
		Follow:      map[string][]string{},
		Predict:     map[string][]string{},
	}
	for i, rule := range g.Nonterminals {
		s := ll1.NonterminalAt(i)
		j.First[rule.Name] = names(sets.First(s))
		j.Follow[rule.Name] = names(sets.Follow(s))
		if sets.Nullable(s) {
			j.Nullable = append(j.Nullable, rule.Name)
			j.First[rule.Name] = append(j.First[rule.Name], "ε")
		}
	}
	for p := range g.Productions {
		j.Predict[strconv.Itoa(p+1)] = names(sets.Predict(p))
	}
	return j
}

// TableJSON is the output of 'll1 table'.
type TableJSON struct {
	GrammarJSON
	LL1   bool                        `json:"ll1"`
	Table map[string]map[string][]int `json:"table"`
	Sync  map[string][]string         `json:"sync,omitempty"`
}

// NewTableJSON describes a table, with its synchronising cells if sync is set.
func NewTableJSON(t *table.Table, diagnostics ll1.Diagnostics, sync bool) TableJSON {
	g := t.Sets().Grammar()
	j := TableJSON{
		GrammarJSON: NewGrammarJSON(g, diagnostics),
		LL1:         t.IsLL1(),
		Table:       map[string]map[string][]int{},
		Sync:        map[string][]string{},
	}
	for i, rule := range g.Nonterminals {
		a := ll1.NonterminalAt(i)
		row := map[string][]int{}
		for _, cell := range t.Row(a) {
			row[g.Name(cell.Lookahead)] = productionNumbers(cell.Productions)
		}
		j.Table[rule.Name] = row
		if sync {
			j.Sync[rule.Name] = phrase.Spell(t.Sync(a), g.Name)
		}
	}
	return j
}

// productionNumbers turns the indexes of productions into the numbers that users see, which count from 1.
func productionNumbers(productions []int) []int {
	numbers := make([]int, len(productions))
	for i, p := range productions {
		numbers[i] = p + 1
	}
	return numbers
}

// ConflictJSON is a cell with a conflict.
type ConflictJSON struct {
	Nonterminal  string             `json:"nonterminal"`
	Lookahead    string             `json:"lookahead"`
	Kind         table.ConflictKind `json:"kind"`
	Cause        table.Cause        `json:"cause"`
	Productions  []int              `json:"productions"`
	Settled      bool               `json:"settled"`
	Reachable    bool               `json:"reachable"`
	Ambiguous    bool               `json:"ambiguous"`
	Cut          bool               `json:"cut"`
	Prefix       []string           `json:"prefix"`
	Examples     [][]string         `json:"examples"`
	Tokens       int                `json:"tokens,omitempty"`
	CommonPrefix []string           `json:"common_prefix,omitempty"`
}

// NewConflictsJSON describes every conflict of an explainer, in the table's order.
func NewConflictsJSON(e *explain.Explainer) []ConflictJSON {
	conflicts := e.Conflicts()

	// Examples are found quickest one lookahead at a time, so the result is filled in in that order.
	order := make([]int, len(conflicts))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(i, j int) int {
		return cmp.Compare(conflicts[i].Lookahead, conflicts[j].Lookahead)
	})

	result := make([]ConflictJSON, len(conflicts))
	for _, i := range order {
		result[i] = newConflictJSON(e, conflicts[i])
	}
	return result
}

// newConflictJSON describes one conflict. The example is null for a choice that no input takes.
func newConflictJSON(e *explain.Explainer, c table.Conflict) ConflictJSON {
	g := e.Grammar()
	w, reachable := e.Witness(c)
	examples := make([][]string, len(w.Examples))
	for i, example := range w.Examples {
		if example != nil {
			examples[i] = phrase.Spell(example, g.Name)
		}
	}
	need := e.Need(c)
	return ConflictJSON{
		Nonterminal:  g.Name(c.Nonterminal),
		Lookahead:    g.Name(c.Lookahead),
		Kind:         c.Kind,
		Cause:        c.Cause,
		Productions:  productionNumbers(c.Productions),
		Settled:      c.Settled,
		Reachable:    reachable,
		Ambiguous:    explain.IsAmbiguous(w),
		Cut:          w.Cut,
		Prefix:       phrase.Spell(w.Prefix, g.Name),
		Examples:     examples,
		Tokens:       need.Tokens,
		CommonPrefix: phrase.Spell(need.Prefix, g.Name),
	}
}

// TransformStepJSON is a step of a transformation.
type TransformStepJSON struct {
	Message string `json:"message"`
	// Grammar is the text of the grammar after the step. It is empty past the limit on steps.
	Grammar string `json:"grammar"`
}

// NewTransformStepsJSON describes the steps of a transformation.
func NewTransformStepsJSON(t *analyze.Transformation) []TransformStepJSON {
	steps := make([]TransformStepJSON, len(t.Steps))
	for i, step := range t.Steps {
		steps[i].Message = step.Message
		if step.Grammar != nil {
			steps[i].Grammar = spec.Format(step.Grammar)
		}
	}
	return steps
}
