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

// NewGrammarJSON describes g.
func NewGrammarJSON(g *ll1.Grammar, diagnostics ll1.Diagnostics) GrammarJSON {
	j := GrammarJSON{Nonterminals: []string{}, Terminals: []string{}, Productions: []ProductionJSON{}, Diagnostics: NewDiagnosticsJSON(diagnostics)}
	for _, rule := range g.Nonterminals {
		j.Nonterminals, j.Start = append(j.Nonterminals, rule.Name), g.Name(g.Start)
	}
	for _, t := range g.Terminals[1:] {
		j.Terminals = append(j.Terminals, t.Name)
	}
	for i, p := range g.Productions {
		j.Productions = append(j.Productions, ProductionJSON{i + 1, g.Name(p.Head), phrase.Spell(p.Body, g.Name)})
	}
	return j
}

// NewDiagnosticsJSON describes diagnostics.
func NewDiagnosticsJSON(diagnostics ll1.Diagnostics) []DiagnosticJSON {
	result := make([]DiagnosticJSON, len(diagnostics))
	for i, d := range diagnostics {
		result[i] = DiagnosticJSON{d.Severity, d.Code, d.Message, d.Help, d.Span.Line, d.Span.Column}
	}
	return result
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

// NewSetsJSON describes the sets.
func NewSetsJSON(a *analyze.Analysis) SetsJSON {
	g, sets := a.Grammar, a.Table.Sets()
	names := func(set ll1.Set) []string { return phrase.Spell(slices.Collect(set.All()), g.Name) }
	j := SetsJSON{NewGrammarJSON(g, a.Diagnostics), []string{}, map[string][]string{}, map[string][]string{}, map[string][]string{}, nil, nil}
	for i, rule := range g.Nonterminals {
		s := ll1.NonterminalAt(i)
		j.First[rule.Name], j.Follow[rule.Name] = names(sets.First(s)), names(sets.Follow(s))
		if sets.Nullable(s) {
			j.Nullable, j.First[rule.Name] = append(j.Nullable, rule.Name), append(j.First[rule.Name], "ε")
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
	j := TableJSON{NewGrammarJSON(g, diagnostics), t.IsLL1(), map[string]map[string][]int{}, map[string][]string{}}
	for i, rule := range g.Nonterminals {
		j.Table[rule.Name] = map[string][]int{}
		for _, cell := range t.Row(ll1.NonterminalAt(i)) {
			j.Table[rule.Name][g.Name(cell.Lookahead)] = ids(cell.Productions)
		}
		if sync {
			j.Sync[rule.Name] = phrase.Spell(t.Sync(ll1.NonterminalAt(i)), g.Name)
		}
	}
	return j
}

func ids(productions []int) []int {
	ids := make([]int, len(productions))
	for i, p := range productions {
		ids[i] = p + 1
	}
	return ids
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

// NewConflictsJSON describes every conflict.
func NewConflictsJSON(e *explain.Explainer) []ConflictJSON {
	conflicts := e.Conflicts()
	order := make([]int, len(conflicts))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(i, j int) int { return cmp.Compare(conflicts[i].Lookahead, conflicts[j].Lookahead) })
	result := make([]ConflictJSON, len(conflicts))
	for _, i := range order { // by lookahead, which is how the finder is fast
		c := conflicts[i]
		w, reachable := e.Witness(c)
		examples := make([][]string, len(w.Examples))
		for k, example := range w.Examples {
			if example != nil {
				examples[k] = phrase.Spell(example, e.Grammar().Name)
			}
		}
		need := e.Need(c)
		result[i] = ConflictJSON{
			e.Grammar().Name(c.Nonterminal), e.Grammar().Name(c.Lookahead), c.Kind, c.Cause, ids(c.Productions),
			c.Settled, reachable, explain.IsAmbiguous(w), w.Cut, phrase.Spell(w.Prefix, e.Grammar().Name), examples, need.Tokens, phrase.Spell(need.Prefix, e.Grammar().Name),
		}
	}
	return result
}

// TransformStepJSON is a step and the grammar after it, which is empty past the limit on steps.
type TransformStepJSON struct {
	Message string `json:"message"`
	Grammar string `json:"grammar"`
}

// NewTransformStepsJSON describes the steps.
func NewTransformStepsJSON(t *analyze.Transformation) []TransformStepJSON {
	steps := make([]TransformStepJSON, len(t.Steps))
	for i, step := range t.Steps {
		if steps[i].Message = step.Message; step.Grammar != nil {
			steps[i].Grammar = spec.Format(step.Grammar)
		}
	}
	return steps
}
