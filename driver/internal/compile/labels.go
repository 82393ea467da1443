package compile

import (
	"slices"

	"github.com/ll1kit/ll1kit/driver/internal/fields"
	"github.com/ll1kit/ll1kit/driver/internal/language"
	"github.com/ll1kit/ll1kit/ll1"
)

// A helper that stands for EBNF calls itself only last, which closes a loop among the steps.
// These limits are for other helpers, in a grammar that was built in Go.
const (
	maxFieldSteps  = 10 * ll1.MaxProductions
	maxHelperDepth = 1000
)

// addLabels describes the productions of the grammar as it was written, if any has a label.
func (c *Compiled) addLabels() {
	g := c.Original
	hasLabel := func(p ll1.Production) bool { return p.Label != "" || p.Fields != nil }
	if !slices.ContainsFunc(g.Productions, hasLabel) {
		return
	}

	c.Tables.Labels = make([]language.Label, len(g.Productions))
	c.Tables.Assign = fields.AssignFields
	for p, production := range g.Productions {
		if g.Rule(production.Head).Kind != ll1.Written {
			continue
		}
		c.Tables.Labels[p].Name = production.Label
		steps := fieldSteps(g, p)
		if slices.ContainsFunc(steps, func(s language.FieldStep) bool { return s.Field != "" }) {
			c.Tables.Labels[p].Steps = steps
		}
	}
}

// fieldSteps returns an automaton that matches the children which a node of a production can have.
// It starts at its last step. Package fields runs it to find the field of each child.
func fieldSteps(g *ll1.Grammar, production int) []language.FieldStep {
	b := &stepBuilder{g: g, entries: map[helperUse]int32{}}
	first := b.addBody(production, language.Done)
	b.add(jumpTo(first))
	return b.steps
}

// jumpTo returns a step that matches nothing, and goes on to the target. It is a fork whose branches are the same.
func jumpTo(target int32) language.FieldStep { return language.FieldStep{Next: target, Else: target} }

// A stepBuilder builds an automaton back to front: each piece is given
// the step that comes after it, and returns the step at which it begins.
type stepBuilder struct {
	g     *ll1.Grammar
	steps []language.FieldStep
	// entries has the step at which each use of a helper begins.
	entries map[helperUse]int32
	// depth counts the helpers that are being added, one inside the other.
	depth int
}

// A helperUse is a helper, and the step that comes after it.
type helperUse struct {
	helper ll1.Symbol
	next   int32
}

func (b *stepBuilder) add(step language.FieldStep) int32 {
	b.steps = append(b.steps, step)
	return int32(len(b.steps) - 1)
}

// addBody adds the steps for the body of a production. A token or a user's rule is one child, and takes one step.
// A helper has no node of its own, so its children are matched in its place.
func (b *stepBuilder) addBody(production int, next int32) int32 {
	p := b.g.Productions[production]
	for i, x := range slices.Backward(p.Body) {
		if !x.IsTerminal() && b.g.Rule(x).Kind != ll1.Written {
			next = b.addHelper(x, next)
			continue
		}
		step := language.FieldStep{Symbol: b.g.Name(x), Next: next}
		if i < len(p.Fields) {
			step.Field = p.Fields[i]
		}
		next = b.add(step)
	}
	return next
}

// addHelper adds a chain of forks that tries the productions of a helper in order.
func (b *stepBuilder) addHelper(helper ll1.Symbol, next int32) int32 {
	use := helperUse{helper: helper, next: next}
	if entry, ok := b.entries[use]; ok {
		return entry
	}
	if len(b.steps) > maxFieldSteps || b.depth > maxHelperDepth {
		return next
	}

	// The entry is recorded before the bodies are added, because a repetition leads back to it.
	entry := b.add(language.FieldStep{})
	b.entries[use] = entry

	b.depth++
	productions := b.g.Rule(helper).Productions
	var chain int32
	for i, p := range slices.Backward(productions) {
		body := b.addBody(p, next)
		if i == len(productions)-1 {
			chain = body
		} else {
			chain = b.add(language.FieldStep{Next: body, Else: chain})
		}
	}
	b.depth--

	b.steps[entry] = jumpTo(chain)
	return entry
}
