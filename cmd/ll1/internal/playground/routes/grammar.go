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
)

// An analysisReply is what the page shows of a grammar after each edit.
type analysisReply struct {
	render.PageJSON
	Diagnostics []problemView `json:"diagnostics"`
	Reading     string        `json:"reading"`
	Verdict     string        `json:"verdict"`
	// AsRead is nil unless the reader made a guess.
	AsRead *analyze.RulesAsRead `json:"as_read"`
	// InDoubt is set if a warning about the reading stands.
	InDoubt bool `json:"in_doubt"`
	// Outlook is what 'll1 check' closes with, if the grammar is not LL(1).
	Outlook string `json:"outlook"`
	// Actions apply the advice of the outlook.
	Actions []action `json:"actions,omitempty"`
	LL1     bool     `json:"ll1"`
	// Table is nil if the grammar cannot be read.
	Table *tableView `json:"table"`
	Sets  []setsView `json:"sets"`
}

// A problemView is a problem, with what the page can do about it.
type problemView struct {
	render.DiagnosticJSON
	Actions []action `json:"actions,omitempty"`
	// Cell is set if the problem is a conflict.
	Cell *cellName `json:"cell,omitempty"`
}

// A cellName names a cell of the table.
type cellName struct {
	Nonterminal string `json:"nonterminal"`
	Terminal    string `json:"terminal"`
}

// firstProblems cuts a list of problems to as many as the page lists.
func firstProblems(problems ll1.Diagnostics) ll1.Diagnostics {
	const most = 200
	return problems[:min(len(problems), most)]
}

// analyzeGrammar returns the verdict, the table, the sets and the problems. An unreadable grammar has only problems.
func analyzeGrammar(_ context.Context, s *session, _ request) (analysisReply, error) {
	r := analysisReply{
		PageJSON: render.NewPageJSON(s.Analysis),
		Verdict:  "The grammar cannot be read.",
		Sets:     []setsView{},
	}
	problems := slices.Clone(s.Diagnostics)
	var cells map[ll1.Diagnostic]*cellName
	if s.fault == nil {
		r.Reading = s.Reading()
		r.Verdict = s.Verdict()
		r.AsRead = s.RulesAsRead()
		r.InDoubt = s.IsInDoubt()
		r.LL1 = s.Table.IsLL1()
		r.Table = newTableView(s.Grammar, s.Table)
		r.Sets = newSetsViews(s.Grammar, s.Table.Sets())
		if !r.LL1 {
			kVerdict := explain.AsWritten(s.Analysis).WithNeeds(explain.DefaultK).KVerdict()
			r.Outlook = kVerdict + "\n" + forPage(s.Review().Outlook())
			r.Actions = s.outlookActions()
		}
		var conflicts ll1.Diagnostics
		conflicts, cells = s.firstConflictOfEachRule()
		problems = append(problems, conflicts...)
		problems = append(problems, s.Warnings()...)
	}
	sortWorstFirst(problems)
	if s.fault == nil {
		problems = s.ReadingFirst(problems)
	}
	problems = firstProblems(problems)
	r.Diagnostics = make([]problemView, len(problems))
	for i, described := range problemsForPage(problems) {
		r.Diagnostics[i] = problemView{
			DiagnosticJSON: described,
			Actions:        s.actionsFor(problems[i].Help),
			Cell:           cells[problems[i]],
		}
	}
	return r, nil
}

// firstConflictOfEachRule describes one conflict for each row of the table that has any, with help.
// It also returns the cell of each.
func (s *session) firstConflictOfEachRule() (described ll1.Diagnostics, cells map[ll1.Diagnostic]*cellName) {
	cells = map[ll1.Diagnostic]*cellName{}
	conflicts := s.Table.Conflicts()
	for i, c := range conflicts {
		if i > 0 && conflicts[i-1].Nonterminal == c.Nonterminal {
			continue
		}
		d := s.Table.Describe(c)
		d.Help = s.Review().Help(s.Table, c)
		described = append(described, d)
		cells[d] = &cellName{Nonterminal: s.Grammar.Name(c.Nonterminal), Terminal: s.Grammar.Name(c.Lookahead)}
	}
	return described, cells
}

// sortWorstFirst orders problems by severity, and those of one severity by place.
func sortWorstFirst(problems ll1.Diagnostics) {
	rank := []ll1.Severity{ll1.Error, ll1.Warning, ll1.Note}
	problems.Sort()
	slices.SortStableFunc(problems, func(a, b ll1.Diagnostic) int {
		return slices.Index(rank, a.Severity) - slices.Index(rank, b.Severity)
	})
}

// steps returns the passes that compute the sets by hand.
func steps(_ context.Context, s *session, _ request) ([]render.PassJSON, error) {
	byHand := analyze.NewSteps(s.Grammar)
	if byHand.Cut {
		return nil, errors.New("there are too many rounds to step through")
	}
	return render.NewPassesJSON(byHand), nil
}

// why explains why a terminal is in a set or a cell, or why it is not.
func why(_ context.Context, s *session, q request) (*explain.Why, error) {
	if q.Hint {
		return explain.NewHint(s.Analysis, q.Set, q.Nonterminal, q.Terminal, q.Production)
	}
	return explain.NewWhy(s.Analysis, q.Set, q.Nonterminal, q.Terminal)
}

type conflictReply struct {
	explain.Explanation
	Actions []action `json:"actions"`
}

// conflict explains the conflict in one cell of the table.
func conflict(_ context.Context, s *session, q request) (conflictReply, error) {
	for _, c := range s.Table.Conflicts() {
		if s.Grammar.Name(c.Nonterminal) == q.Nonterminal && s.Grammar.Name(c.Lookahead) == q.Terminal {
			x := explain.AsWritten(s.Analysis).WithNeeds(explain.DefaultK).Explain(c)
			actions := s.actionsFor(x.Help)
			x.Help = forPage(x.Help)
			return conflictReply{Explanation: x, Actions: actions}, nil
		}
	}
	return conflictReply{}, errors.New("that cell has no conflict")
}

type fixReply struct {
	Grammar string                  `json:"grammar"`
	Changes []render.DiagnosticJSON `json:"changes"`
	LL1     bool                    `json:"ll1"`
	Outlook string                  `json:"outlook"`
}

// fix returns the repaired grammar, as 'll1 fix' prints it.
func fix(ctx context.Context, s *session, _ request) (fixReply, error) {
	repair := s.Review()
	if ctx.Err() != nil {
		return fixReply{}, ctx.Err()
	}
	return fixReply{
		Grammar: spec.Format(s.Fixed()),
		Changes: problemsForPage(s.Changes()),
		LL1:     repair.Table.IsLL1(),
		Outlook: forPage(repair.Outlook()),
	}, nil
}
