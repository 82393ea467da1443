package routes

import (
	"context"
	"errors"
	"slices"

	"github.com/ll1kit/ll1kit/cmd/ll1/internal/analyze"
	"github.com/ll1kit/ll1kit/cmd/ll1/internal/explain"
	"github.com/ll1kit/ll1kit/cmd/ll1/internal/render"
	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec"
	"github.com/ll1kit/ll1kit/table"
)

// A tableView is a predict table. Symbols go by their places in its two lists,
// since any text at all can be a name.
type tableView struct {
	Nonterminals []symbolView `json:"nonterminals"`
	Terminals    []symbolView `json:"terminals"` // $ comes last
	Productions  []string     `json:"productions"`
	Rows         [][]cellView `json:"rows"`
	Heads        []int        `json:"heads"` // for each production, its row
	Sync         [][]int      `json:"sync"`  // for each row, the columns in which panic mode gives it up
}

type symbolView struct {
	Name  string `json:"name"`
	Label string `json:"label"`
}

type cellView struct {
	Column      int    `json:"column"`
	Productions []int  `json:"productions"`        // indexes
	Conflict    string `json:"conflict,omitempty"` // "open" or "settled"
}

func column(g *ll1.Grammar, t ll1.Symbol) int {
	return (int(t) + len(g.Terminals) - 1) % len(g.Terminals)
}

// newTableView describes t, with the names that g gives its symbols.
func newTableView(g *ll1.Grammar, t *table.Table) *tableView {
	v := &tableView{Terminals: make([]symbolView, len(g.Terminals))}
	for s := range ll1.Symbol(len(g.Terminals)) {
		v.Terminals[column(g, s)] = symbolView{g.Name(s), g.Label(s)}
	}
	for p := range g.Productions {
		v.Productions = append(v.Productions, g.ProductionString(p))
		v.Heads = append(v.Heads, g.Productions[p].Head.Index())
	}
	conflicts := map[[2]ll1.Symbol]string{}
	for _, c := range t.Conflicts() {
		conflicts[[2]ll1.Symbol{c.Nonterminal, c.Lookahead}] = map[bool]string{false: "open", true: "settled"}[c.Settled]
	}
	for i := range g.Nonterminals {
		a, row := ll1.NonterminalAt(i), []cellView{}
		for _, cell := range t.Row(a) {
			row = append(row, cellView{column(g, cell.Lookahead), cell.Productions, conflicts[[2]ll1.Symbol{a, cell.Lookahead}]})
		}
		v.Nonterminals, v.Rows = append(v.Nonterminals, symbolView{g.Name(a), g.Label(a)}), append(v.Rows, row)
		sync := []int{}
		for _, lookahead := range t.Sync(a) {
			sync = append(sync, column(g, lookahead))
		}
		v.Sync = append(v.Sync, sync)
	}
	return v
}

type setsView struct {
	Nullable bool  `json:"nullable"`
	First    []int `json:"first"` // columns
	Follow   []int `json:"follow"`
}

type analysisReply struct {
	Diagnostics []render.DiagnosticJSON `json:"diagnostics"`
	Reading     string                  `json:"reading"`
	Verdict     string                  `json:"verdict"`
	Outlook     string                  `json:"outlook"` // what check closes with, if it is not LL(1)
	LL1         bool                    `json:"ll1"`
	Table       *tableView              `json:"table"` // nil if the grammar is unreadable
	Sets        []setsView              `json:"sets"`
}

const mostProblems = 200

func analyzeGrammar(_ context.Context, s *session, _ request) (analysisReply, error) {
	r := analysisReply{Verdict: "The grammar cannot be read.", Sets: []setsView{}}
	problems := slices.Clone(s.Diagnostics)
	if s.fault == nil {
		g, sets := s.Grammar, s.Table.Sets()
		r.Reading, r.Verdict, r.LL1, r.Table = s.Reading(), s.Verdict(), s.Table.IsLL1(), newTableView(g, s.Table)
		if !r.LL1 {
			r.Outlook = explain.AsWritten(s.Analysis).WithNeeds(explain.DefaultK).KVerdict() + "\n" + forPage(s.Review().Outlook())
		}
		columns := func(set ll1.Set) []int {
			result := []int{}
			for t := range set.All() {
				result = append(result, column(g, t))
			}
			return result
		}
		for i := range g.Nonterminals {
			a := ll1.NonterminalAt(i)
			r.Sets = append(r.Sets, setsView{sets.Nullable(a), columns(sets.First(a)), columns(sets.Follow(a))})
		}
		for i, c := range s.Table.Conflicts() {
			if i == 0 || s.Table.Conflicts()[i-1].Nonterminal != c.Nonterminal {
				d := s.Table.Describe(c)
				d.Help = s.Review().Help(s.Table, c)
				problems = append(problems, d)
			}
		}
		problems = append(problems, s.Warnings()...)
	}
	rank := []ll1.Severity{ll1.Error, ll1.Warning, ll1.Note}
	problems.Sort()
	slices.SortStableFunc(problems, func(a, b ll1.Diagnostic) int { return slices.Index(rank, a.Severity) - slices.Index(rank, b.Severity) })
	r.Diagnostics = problemsForPage(problems[:min(len(problems), mostProblems)])
	return r, nil
}

func steps(_ context.Context, s *session, _ request) ([]render.PassJSON, error) {
	byHand := analyze.NewSteps(s.Grammar)
	if byHand.Cut {
		return nil, errors.New("there are too many rounds to step through")
	}
	return render.NewPassesJSON(byHand), nil
}

func why(_ context.Context, s *session, q request) (*explain.Why, error) {
	return explain.NewWhy(s.Analysis, q.Set, q.Nonterminal, q.Terminal)
}

func conflict(_ context.Context, s *session, q request) (explain.Explanation, error) {
	for _, c := range s.Table.Conflicts() {
		if s.Grammar.Name(c.Nonterminal) == q.Nonterminal && s.Grammar.Name(c.Lookahead) == q.Terminal {
			x := explain.AsWritten(s.Analysis).WithNeeds(explain.DefaultK).Explain(c)
			x.Help = forPage(x.Help)
			return x, nil
		}
	}
	return explain.Explanation{}, errors.New("that cell has no conflict")
}

type fixReply struct {
	Grammar string                  `json:"grammar"`
	Changes []render.DiagnosticJSON `json:"changes"`
	LL1     bool                    `json:"ll1"`
	Outlook string                  `json:"outlook"`
}

func fix(ctx context.Context, s *session, _ request) (fixReply, error) {
	repair := s.Review()
	if ctx.Err() != nil {
		return fixReply{}, ctx.Err()
	}
	return fixReply{spec.Format(s.Fixed()), problemsForPage(s.Changes()), repair.Table.IsLL1(), forPage(repair.Outlook())}, nil
}
