package compile

import (
	"slices"

	"github.com/ll1kit/ll1kit/driver/internal/fields"
	"github.com/ll1kit/ll1kit/driver/internal/language"
	"github.com/ll1kit/ll1kit/ll1"
)

// addLabels describes the productions of the grammar as it was written, if any has a label.
func (c *Compiled) addLabels() {
	g := c.Original
	if !slices.ContainsFunc(g.Productions, func(p ll1.Production) bool { return p.Label != "" || p.Fields != nil }) {
		return
	}
	c.Tables.Labels, c.Tables.Assign = make([]language.Label, len(g.Productions)), fields.AssignFields
	for p, production := range g.Productions {
		if g.Rule(production.Head).Kind != ll1.Written {
			continue
		}
		c.Tables.Labels[p].Name = production.Label
		if steps := shape(g, p); slices.ContainsFunc(steps, func(s language.FieldStep) bool { return s.Field != "" }) {
			c.Tables.Labels[p].Steps = steps
		}
	}
}

// shape returns the children that a node of a production can have, as an automaton that starts at its last step.
func shape(g *ll1.Grammar, production int) []language.FieldStep {
	s := &shaper{g: g, entries: map[[2]int32]int32{}}
	first := s.sequence(production, language.Done)
	s.add(language.FieldStep{Next: first, Else: first})
	return s.steps
}

type shaper struct {
	g       *ll1.Grammar
	steps   []language.FieldStep
	entries map[[2]int32]int32 // where each helper begins, given what comes after it
	depth   int
}

func (s *shaper) add(step language.FieldStep) int32 {
	s.steps = append(s.steps, step)
	return int32(len(s.steps) - 1)
}

// sequence adds the steps of a body, back to front, and returns the first.
func (s *shaper) sequence(production int, next int32) int32 {
	p := s.g.Productions[production]
	for i, x := range slices.Backward(p.Body) {
		if x.IsTerminal() || s.g.Rule(x).Kind == ll1.Written {
			next = s.add(language.FieldStep{Symbol: s.g.Name(x), Next: next})
			if i < len(p.Fields) {
				s.steps[next].Field = p.Fields[i]
			}
		} else {
			next = s.helper(x, next)
		}
	}
	return next
}

// helper adds a fork for each production. One that stands for EBNF calls itself only last, which closes a loop.
// The limits are for other helpers, in a grammar that was built in Go.
func (s *shaper) helper(h ll1.Symbol, next int32) int32 {
	const mostSteps, deepest = 10 * ll1.MaxProductions, 1000
	if entry, ok := s.entries[[2]int32{int32(h), next}]; ok {
		return entry
	} else if len(s.steps) > mostSteps || s.depth > deepest {
		return next
	}
	entry := s.add(language.FieldStep{})
	s.entries[[2]int32{int32(h), next}] = entry
	s.depth++
	first := int32(0)
	for i, p := range slices.Backward(s.g.Rule(h).Productions) {
		if body := s.sequence(p, next); i == len(s.g.Rule(h).Productions)-1 {
			first = body
		} else {
			first = s.add(language.FieldStep{Next: body, Else: first})
		}
	}
	s.depth--
	s.steps[entry] = language.FieldStep{Next: first, Else: first}
	return entry
}
