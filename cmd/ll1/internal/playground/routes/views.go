package routes

import (
	"iter"
	"slices"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/table"
)

// A tableView is a predict table. Symbols go by their rows and columns, since any text at all can be a name.
type tableView struct {
	// Nonterminals has the symbol of each row.
	Nonterminals []symbolView `json:"nonterminals"`
	// Terminals has the symbol of each column, with $ last.
	Terminals   []symbolView `json:"terminals"`
	Productions []string     `json:"productions"`
	Rows        [][]cellView `json:"rows"`
	// Heads has the row of each production.
	Heads []int `json:"heads"`
	// Sync has, for each row, the columns in which panic mode gives the nonterminal up.
	Sync [][]int `json:"sync"`
}

type symbolView struct {
	Name  string `json:"name"`
	Label string `json:"label"`
}

// A cellView is a cell of the table that holds something.
type cellView struct {
	Column int `json:"column"`
	// Productions holds indexes into the productions of the tableView.
	Productions []int `json:"productions"`
	// Conflict is "open", "settled" or empty.
	Conflict string `json:"conflict,omitempty"`
}

// A setsView holds the sets of one nonterminal. Terminals go by their columns in the table.
type setsView struct {
	Nullable bool  `json:"nullable"`
	First    []int `json:"first"`
	Follow   []int `json:"follow"`
}

// column returns the column of a terminal in a tableView.
func column(g *ll1.Grammar, t ll1.Symbol) int {
	if t == ll1.End {
		return len(g.Terminals) - 1
	}
	return int(t) - 1
}

// columns returns the column of each terminal. The result is never nil, which JSON would write as null.
func columns(g *ll1.Grammar, terminals iter.Seq[ll1.Symbol]) []int {
	result := []int{}
	for t := range terminals {
		result = append(result, column(g, t))
	}
	return result
}

// newTableView describes t, with the names that g gives its symbols.
func newTableView(g *ll1.Grammar, t *table.Table) *tableView {
	v := &tableView{Terminals: make([]symbolView, len(g.Terminals))}
	for s := range ll1.Symbol(len(g.Terminals)) {
		v.Terminals[column(g, s)] = symbolView{Name: g.Name(s), Label: g.Label(s)}
	}
	for p := range g.Productions {
		v.Productions = append(v.Productions, g.ProductionString(p))
		v.Heads = append(v.Heads, g.Productions[p].Head.Index())
	}

	type position struct{ nonterminal, lookahead ll1.Symbol }
	conflicts := map[position]string{}
	for _, c := range t.Conflicts() {
		state := "open"
		if c.Settled {
			state = "settled"
		}
		conflicts[position{c.Nonterminal, c.Lookahead}] = state
	}

	for i := range g.Nonterminals {
		a := ll1.NonterminalAt(i)
		row := []cellView{}
		for _, cell := range t.Row(a) {
			row = append(row, cellView{
				Column:      column(g, cell.Lookahead),
				Productions: cell.Productions,
				Conflict:    conflicts[position{a, cell.Lookahead}],
			})
		}
		v.Nonterminals = append(v.Nonterminals, symbolView{Name: g.Name(a), Label: g.Label(a)})
		v.Rows = append(v.Rows, row)
		v.Sync = append(v.Sync, columns(g, slices.Values(t.Sync(a))))
	}
	return v
}

// newSetsViews describes the sets of each nonterminal of g.
func newSetsViews(g *ll1.Grammar, sets *ll1.Sets) []setsView {
	views := make([]setsView, len(g.Nonterminals))
	for i := range views {
		a := ll1.NonterminalAt(i)
		views[i] = setsView{
			Nullable: sets.Nullable(a),
			First:    columns(g, sets.First(a).All()),
			Follow:   columns(g, sets.Follow(a).All()),
		}
	}
	return views
}
