package forest

import (
	"fmt"

	"github.com/ll1kit/ll1kit/driver/internal/contextual"
	"github.com/ll1kit/ll1kit/driver/internal/language"
	"github.com/ll1kit/ll1kit/driver/internal/lexer"
	"github.com/ll1kit/ll1kit/driver/internal/syntaxerr"
	"github.com/ll1kit/ll1kit/driver/internal/tree"
	"github.com/ll1kit/ll1kit/ll1"
)

const (
	// MaxSteps bounds the work on one input. A step takes some 50 bytes at most.
	MaxSteps = 10_000_000
	// stepsPerItem is what an item costs, beside the ways to reach it.
	stepsPerItem = 4
	// stepsPerTree is what a tree costs, beside its nodes.
	stepsPerTree = 100
)

// A budget is the steps that are left.
type budget struct{ steps int }

// spend takes some steps, and reports whether the budget had them.
func (b *budget) spend(steps int) bool {
	b.steps -= steps
	return !b.isSpent()
}

func (b *budget) isSpent() bool { return b.steps < 0 }

// A parser finds the trees of one input.
type parser struct {
	tables   *language.Tables
	lexer    *lexer.Lexer
	reporter syntaxerr.Reporter
	chart    *chart
	budget   budget
	// guide is nil unless each token depends on what can come next.
	guide *contextual.Guide
}

// Parse returns up to limit trees of the input of a lexer, and whether it has more.
// The tables must be those of g as it was written. If there is no tree, the error says why.
func Parse(g *ll1.Grammar, t *language.Tables, l *lexer.Lexer, limit int) (trees []*tree.Tree, more bool, err error) {
	p := &parser{tables: t, lexer: l, budget: budget{MaxSteps}}
	p.reporter.Reset(t, l)
	p.chart = newChart(g, &p.budget)
	if t.NeedsContext() && !l.IsForeign {
		p.guide = contextual.NewGuide(t, l)
	}

	root := p.recognize()
	if root != nil {
		limit = min(limit, MaxSteps)
		choose(root, limit+1, &p.budget)
		more = len(root.chosen) > limit
		trees = p.build(root, min(limit, len(root.chosen)))
	}
	if p.budget.isSpent() {
		message := fmt.Sprintf("finding the trees has taken more than the limit of %d steps", MaxSteps)
		if root != nil {
			message += "; the input is a sentence, so ask for fewer trees"
		}
		return nil, false, p.reporter.PastLimit(message)
	}
	return trees, more, p.reporter.Result()
}

// recognize fills the chart, and returns the root of the forest. If there is none, it records why.
func (p *parser) recognize() *node {
	c, l := p.chart, p.lexer
	for !p.budget.isSpent() {
		if p.guide != nil {
			c.closeSet(anyToken, nil)
			l.Queue = append(l.Queue, p.guide.Next(c.expected()))
		}
		t := l.Peek(0)
		if t.Terminal == int32(ll1.End) {
			return p.finish(t)
		}
		if p.guide == nil && t.Terminal > 0 {
			c.closeSet(ll1.Symbol(t.Terminal), nil)
		}
		if !c.scan(t) {
			p.reject()
			return nil
		}
		l.Head++
	}
	return nil
}

// finish closes the set at the end of input, and returns the root.
func (p *parser) finish(end lexer.Token) *node {
	p.chart.closeSet(anyToken, &end)
	root := p.chart.root()
	if root == nil {
		p.reject()
	}
	return root
}

// reject records an error at the lookahead.
func (p *parser) reject() {
	if p.lexer.Peek(0).Terminal == lexer.Unread {
		p.reporter.Failure = p.lexer.Err
		return
	}
	c := p.chart
	c.closeSet(anyToken, nil)
	parent := p.tables.Terminals + int32(c.last().items[0].state.rule.Index())
	pending := func(yield func(language.Pending) bool) {
		for _, terminal := range c.expected() {
			if !yield(language.Pending{Symbol: terminal, Parent: parent}) {
				return
			}
		}
	}
	p.reporter.AddError(0, pending, syntaxerr.Finding{})
}

// build returns the trees of the root's first choices.
func (p *parser) build(root *node, count int) []*tree.Tree {
	var trees []*tree.Tree
	var builder tree.Builder
	for i := 0; i < count && p.budget.spend(stepsPerTree); i++ {
		t := new(tree.Tree)
		trees = append(trees, t)
		builder.Start(p.tables, t, len(p.lexer.Buffer))
		build(&builder, root, int32(i), &p.budget)
		if !p.budget.isSpent() {
			builder.Finish(t, p.lexer.Buffer)
		}
	}
	return trees
}
