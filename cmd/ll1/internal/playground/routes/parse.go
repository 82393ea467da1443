package routes

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strconv"

	"github.com/ll1kit/ll1kit/cmd/ll1/internal/analyze"
	"github.com/ll1kit/ll1kit/cmd/ll1/internal/explain"
	"github.com/ll1kit/ll1kit/cmd/ll1/internal/picture"
	"github.com/ll1kit/ll1kit/cmd/ll1/internal/render"
	"github.com/ll1kit/ll1kit/cmd/ll1/internal/trace"
	"github.com/ll1kit/ll1kit/driver"
	"github.com/ll1kit/ll1kit/ll1"
)

// More than these make the page slow, and nobody steps that far.
const (
	maxSteps = 3000
	maxNodes = 5000
)

type parseReply struct {
	Errors   []render.ErrorJSON `json:"errors"`
	Tree     string             `json:"tree"` // SVG; empty if it is too large
	Repaired bool               `json:"repaired"`
	Table    *tableView         `json:"table"` // the one that the parser runs on
	Steps    []stepView         `json:"steps"`
	Cut      bool               `json:"cut"`     // there are more steps
	Growing  string             `json:"growing"` // SVG of the tree that the steps grow
	Born     []int              `json:"born"`    // for each of its nodes, the first step at which it is there
	Done     []int              `json:"done"`    // and the first at which it is off the stack

	Derivation []string `json:"derivation"` // leftmost, in the grammar as written; empty if there are errors or it is too long
}

type stepView struct {
	trace.Step
	Row    int `json:"row"` // of the nonterminal on top, or -1
	Column int `json:"column"`
	Node   int `json:"node"` // of the symbol on top, or -1

	// Supplied is the token that a repair is about to insert, if the step predicts by that and not by the input.
	Supplied string `json:"supplied,omitempty"`
}

// A run is one input, parsed.
type run struct {
	parser *driver.Parser
	input  []byte
	tree   *driver.Tree // nil if it would be too large
	errors []render.ErrorJSON
}

func (s *session) run(ctx context.Context, q request) (*run, error) {
	compile := s.parsers[cmp.Or(q.Recovery, driver.Repair)]
	if compile == nil {
		return nil, errors.New("there is no such way to recover")
	}
	parser, err := compile()
	if err != nil && len(s.Changes()) > 0 {
		return nil, errors.New("there is no parser for this grammar, even after rewriting. This is what is left in the rewritten grammar, so it may differ from the Table view:\n" + analyze.DiagnosticsOf(err).Error())
	} else if err != nil {
		return nil, errors.New("there is no parser for this grammar: " + analyze.DiagnosticsOf(err).Error())
	} else if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	r := &run{parser: parser, input: []byte(q.Input)}
	if r.isSmall(ctx) {
		r.tree, err = parser.Parse(r.input)
	} else if ctx.Err() == nil {
		err = parser.Recognize(r.input)
	}
	rejection, err := explain.NewRejection(s.Grammar, err, false)
	if err != nil {
		return nil, err
	}
	r.errors = render.NewErrorsJSON(rejection)
	for i := range r.errors {
		r.errors[i].Help = forPage(r.errors[i].Help)
	}
	return r, ctx.Err()
}

// isSmall reports whether the tree may be small enough to draw. A short input can have a huge one.
func (r *run) isSmall(ctx context.Context) bool {
	steps := 0
	for range r.parser.Trace(r.input, nil) {
		if steps++; steps > 8*maxNodes || ctx.Err() != nil {
			return false
		}
	}
	return true
}

// picture returns the tree as SVG, or nothing if it is too large.
func (r *run) picture() string {
	if r.tree == nil {
		return ""
	}
	count := 0
	for range r.tree.Root().Walk() {
		if count++; count > maxNodes {
			return ""
		}
	}
	return picture.Tree(render.TreePicture(render.View{Tree: r.tree}))
}

// derivation returns the sentential forms, or none if the input is no sentence or they are too many.
func (r *run) derivation() []string {
	if r.tree != nil && len(r.errors) == 0 {
		if forms := render.Derivation(r.tree); len(forms) <= maxSteps {
			return forms
		}
	}
	return []string{}
}

func parse(ctx context.Context, s *session, q request) (*parseReply, error) {
	r, err := s.run(ctx, q)
	if err != nil {
		return nil, err
	}
	g := analyze.AsPrinted(r.parser.Table().Sets().Grammar())
	reply := &parseReply{Errors: r.errors, Tree: r.picture(), Repaired: r.parser.Repaired(), Table: newTableView(g, r.parser.Table()), Derivation: r.derivation()}
	columns := map[string]int{"": -1}
	for t := range ll1.Symbol(len(g.Terminals)) {
		columns[g.Name(t)] = column(g, t)
	}
	grown := &growth{g: g}
	grown.stack = []int{grown.add(g.Start, 0, 0)}
	for step, row := range trace.Steps(g, r.input, r.parser.Trace(r.input, nil)) {
		if reply.Cut = len(reply.Steps) == maxSteps || len(grown.nodes) > maxNodes; reply.Cut {
			break
		}
		view := stepView{Step: row, Row: -1, Column: columns[step.Input[0].Name], Node: grown.apply(step, r.input, len(reply.Steps)+1)}
		if top := step.Stack[0]; !top.IsTerminal() {
			view.Row = top.Index()
		}
		if step.Action == driver.Insert {
			for i := len(reply.Steps) - 1; i >= 0 && (reply.Steps[i].Action == driver.Expand || reply.Steps[i].Action == driver.Look); i-- {
				reply.Steps[i].Supplied, reply.Steps[i].Column = row.Stack[0], column(g, step.Stack[0])
			}
		}
		reply.Steps = append(reply.Steps, view)
	}
	grown.finish(reply)
	return reply, ctx.Err()
}

// A growth follows the steps of a trace, and makes the tree that a lecturer would draw beside them.
type growth struct {
	g     *ll1.Grammar
	nodes []grownNode
	stack []int // the nodes of the symbols on the parser's stack
}

type grownNode struct {
	picture.Node
	children   []int
	born, done int
}

func (t *growth) add(s ll1.Symbol, depth, born int) int {
	n := picture.Node{Label: t.g.Name(s), Depth: depth, Class: picture.Rule}
	if s == ll1.End {
		n.Label, n.Class = "ε", picture.Empty
	} else if s.IsTerminal() {
		n.Class = picture.Token
	}
	t.nodes = append(t.nodes, grownNode{Node: n, born: born, done: maxSteps + 1})
	return len(t.nodes) - 1
}

// apply carries out a step, whose effects show from the step next on. It returns the node that was on top.
func (t *growth) apply(step driver.Step, input []byte, next int) int {
	if len(t.stack) == 0 {
		return -1
	}
	top := t.stack[len(t.stack)-1]
	if step.Action == driver.Look || step.Action == driver.Fail || step.Action == driver.Skip || step.Action == driver.Reject {
		return top
	}
	t.stack, t.nodes[top].done = t.stack[:len(t.stack)-1], next
	switch depth := t.nodes[top].Depth + 1; step.Action {
	case driver.Expand:
		var children []int
		for _, s := range t.g.Productions[step.Production].Body {
			children = append(children, t.add(s, depth, next))
		}
		for _, child := range slices.Backward(children) {
			t.stack = append(t.stack, child)
		}
		if children == nil {
			children = []int{t.add(ll1.End, depth, next)}
			t.nodes[children[0]].done = next
		}
		t.nodes[top].children = children
	case driver.Match:
		if text := string(input[step.Input[0].Start:step.Input[0].End]); text != t.nodes[top].Label {
			t.nodes[top].Label += " " + strconv.Quote(text)
		}
	default:
		t.nodes[top].Class = picture.Broken
	}
	return top
}

// finish draws the tree, and renumbers its nodes in the picture's preorder.
func (t *growth) finish(reply *parseReply) {
	var ordered []picture.Node
	number := make([]int, len(t.nodes))
	for todo := []int{0}; len(todo) > 0; {
		i := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		number[i], ordered = len(ordered), append(ordered, t.nodes[i].Node)
		reply.Born, reply.Done = append(reply.Born, t.nodes[i].born), append(reply.Done, t.nodes[i].done)
		for _, child := range slices.Backward(t.nodes[i].children) {
			todo = append(todo, child)
		}
	}
	for i, step := range reply.Steps {
		if step.Node >= 0 {
			reply.Steps[i].Node = number[step.Node]
		}
	}
	reply.Growing = picture.Tree(ordered)
}
