package render

import (
	"github.com/ll1kit/ll1kit/cmd/ll1/internal/analyze"
	"github.com/ll1kit/ll1kit/cmd/ll1/internal/phrase"
	"github.com/ll1kit/ll1kit/cmd/ll1/internal/strongll"
	"github.com/ll1kit/ll1kit/ll1"
)

// StrongSetsJSON is the output of 'll1 sets --k'. The keys of SetsJSON are still about one token.
type StrongSetsJSON struct {
	SetsJSON
	K        int                   `json:"k"`
	FirstK   map[string][][]string `json:"first_k"`
	FollowK  map[string][][]string `json:"follow_k"`
	PredictK map[string][][]string `json:"predict_k"`
	OfK      map[string][][]string `json:"of_k,omitempty"`
}

// NewStrongSetsJSON describes the sets for k tokens. It leaves Of to the caller.
func NewStrongSetsJSON(a *analyze.Analysis, s *strongll.Sets, of []StringFirst) StrongSetsJSON {
	g := a.Grammar
	j := StrongSetsJSON{
		SetsJSON: NewSetsJSON(a),
		K:        s.K(),
		FirstK:   map[string][][]string{},
		FollowK:  map[string][][]string{},
		PredictK: map[string][][]string{},
		OfK:      map[string][][]string{},
	}
	for i, rule := range g.Nonterminals {
		j.FirstK[rule.Name] = lookaheadNames(g, s.First(ll1.NonterminalAt(i)))
		j.FollowK[rule.Name] = lookaheadNames(g, s.Follow(ll1.NonterminalAt(i)))
	}
	for p := range g.Productions {
		j.PredictK[productionNumber(p)] = lookaheadNames(g, s.Predict(p))
	}
	for _, f := range of {
		j.OfK[f.Text] = lookaheadNames(g, f.First)
	}
	return j
}

// lookaheadNames returns the names of the tokens of each string. An empty list is [] and not null.
func lookaheadNames(g *ll1.Grammar, set []strongll.Lookahead) [][]string {
	names := make([][]string, len(set))
	for i, w := range set {
		names[i] = phrase.Spell(w.Symbols(), g.Name)
	}
	return names
}

// StrongTableJSON is the output of 'll1 table --k'. The keys of TableJSON are still about one token.
type StrongTableJSON struct {
	TableJSON
	K      int                         `json:"k"`
	Strong bool                        `json:"strong"`
	TableK map[string][]StrongCellJSON `json:"table_k"`
}

// StrongCellJSON is a filled cell of the strong LL(k) table.
type StrongCellJSON struct {
	Lookahead   []string `json:"lookahead"`
	Productions []int    `json:"productions"`
	Settled     bool     `json:"settled,omitempty"`
}

// NewStrongTableJSON describes the strong LL(k) table.
func NewStrongTableJSON(a *analyze.Analysis, t *strongll.Table) StrongTableJSON {
	g := a.Grammar
	j := StrongTableJSON{
		TableJSON: NewTableJSON(a.Table, a.Diagnostics, false),
		K:         t.K(),
		Strong:    t.IsStrongLL(),
		TableK:    map[string][]StrongCellJSON{},
	}
	for i, row := range t.Rows {
		cells := make([]StrongCellJSON, len(row))
		for column, cell := range row {
			cells[column] = StrongCellJSON{
				Lookahead:   phrase.Spell(cell.Lookahead.Symbols(), g.Name),
				Productions: productionNumbers(cell.Productions),
				Settled:     cell.Settled,
			}
		}
		j.TableK[g.Nonterminals[i].Name] = cells
	}
	return j
}
