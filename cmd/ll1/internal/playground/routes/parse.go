package routes

import (
	"context"
	"slices"

	"github.com/ll1kit/ll1kit/cmd/ll1/internal/analyze"
	"github.com/ll1kit/ll1kit/cmd/ll1/internal/trace"
	"github.com/ll1kit/ll1kit/driver"
	"github.com/ll1kit/ll1kit/ll1"
)

// A parseReply has all that the page needs to step through a parse, forwards and backwards.
type parseReply struct {
	Errors []errorView `json:"errors"`
	// Notes tell of the marks $ and ε that were taken out of the input.
	Notes []string `json:"notes,omitempty"`
	// Tree is the finished tree as SVG. It is empty if the tree is too large.
	Tree     string `json:"tree"`
	Repaired bool   `json:"repaired"`
	// Table is the table that the parser runs on, which is that of the repaired grammar if there is one.
	Table *tableView `json:"table"`
	Steps []stepView `json:"steps"`
	// Cut is set if the parse has more steps than are sent.
	Cut bool `json:"cut"`

	// Growing is the tree that the steps grow, as SVG.
	Growing string `json:"growing"`
	// Born has, for each node of Growing, the first step at which the node is there.
	Born []int `json:"born"`
	// Done has, for each node of Growing, the first step at which the node is off the stack.
	Done []int `json:"done"`

	// Derivation is the leftmost one, in the grammar as written. It is empty if there are errors or it is too long.
	Derivation []string `json:"derivation"`
}

// A stepView is a row of the trace, with what the page highlights at that step.
type stepView struct {
	trace.Step
	// Row is the table's row for the symbol on top of the stack, or -1 if that is a terminal.
	Row int `json:"row"`
	// Column is the table's column for the lookahead, or -1 if that is no terminal.
	Column int `json:"column"`
	// Node is the node of the growing tree for the symbol on top of the stack, or -1 if it has none.
	Node int `json:"node"`

	// Supplied is the token that a repair is about to insert, if the step predicts by that and not by the input.
	Supplied string `json:"supplied,omitempty"`
}

// parse returns the errors, the tree and the steps of one input.
func parse(ctx context.Context, s *session, q request) (*parseReply, error) {
	r, err := s.run(ctx, q)
	if err != nil {
		return nil, err
	}
	g := analyze.AsPrinted(r.parser.Table().Sets().Grammar())
	reply := &parseReply{
		Errors:     r.errorViews,
		Notes:      r.notes,
		Tree:       r.picture(),
		Repaired:   r.parser.Repaired(),
		Table:      newTableView(g, r.parser.Table()),
		Derivation: r.derivation(),
	}
	reply.addSteps(g, r)
	return reply, ctx.Err()
}

// addSteps traces a run, as far as the limits allow, and adds its steps and the tree that they grow.
func (reply *parseReply) addSteps(g *ll1.Grammar, r *run) {
	columnOf := map[string]int{"": -1} // Text that is no token has no name.
	for t := range ll1.Symbol(len(g.Terminals)) {
		columnOf[g.Name(t)] = column(g, t)
	}

	tree := newGrowingTree(g, r.input)
	for step, row := range trace.Steps(g, r.input, r.parser.Trace(r.input, nil)) {
		if len(reply.Steps) == maxSteps || len(tree.nodes) > maxNodes {
			reply.Cut = true
			break
		}
		top := step.Stack[0]
		view := stepView{
			Step:   row,
			Row:    -1,
			Column: columnOf[step.Input[0].Name],
			Node:   tree.top(),
		}
		if !top.IsTerminal() {
			view.Row = top.Index()
		}
		if step.Action == driver.Insert {
			markSupplied(reply.Steps, row.Stack[0], column(g, top))
		}
		reply.Steps = append(reply.Steps, view)
		tree.apply(step, len(reply.Steps))
	}
	tree.addTo(reply)
}

// markSupplied corrects the steps just before a repair inserts a token. They predicted by that token, not by the input.
func markSupplied(steps []stepView, token string, tokenColumn int) {
	for i, step := range slices.Backward(steps) {
		if step.Action != driver.Expand && step.Action != driver.Look {
			return
		}
		steps[i].Supplied = token
		steps[i].Column = tokenColumn
	}
}
