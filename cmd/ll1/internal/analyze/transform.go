package analyze

import (
	"slices"

	"github.com/ll1kit/ll1kit/cmd/ll1/internal/byhand"
	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/rewrite"
	"github.com/ll1kit/ll1kit/ll1/spec"
)

// A Transformation is a rewritten grammar and the way to it.
type Transformation struct {
	Grammar *ll1.Grammar
	Steps   []byhand.Step
	Remark  string // that there was nothing to do, or what was left out
}

// Transform does one thing by the textbook's algorithm.
func (a *Analysis) Transform(what rewrite.Step) (*Transformation, error) {
	g, steps, err := byhand.Apply(a.Grammar, what)
	t := &Transformation{Grammar: g, Steps: steps}
	if len(steps) == 0 {
		t.Remark = map[rewrite.Step]string{
			rewrite.Useless: "no rule is useless", rewrite.LeftRecursion: "no rule is left-recursive", rewrite.Factor: "no two alternatives of a rule begin with the same symbol",
		}[what]
	} else if len(a.Grammar.Levels) > 0 {
		t.Remark = "the precedence lines were left out, since they spoke of the old rules"
	}
	return t, err
}

// Fixed returns the grammar that 'll1 fix' prints.
func (a *Analysis) Fixed() *ll1.Grammar { return byhand.Merge(a.Review().Fixed.Grammar) }

// FixSteps returns the grammar after each stage of the whole repair that changes it.
func (a *Analysis) FixSteps() []byhand.Step {
	var steps []byhand.Step
	last := spec.Format(a.Grammar)
	for _, stage := range []struct {
		rewrite.Step
		message string
	}{
		{rewrite.Useless, "Drop the useless rules."}, {rewrite.Precedence, "Make a rule for each precedence level."},
		{rewrite.LeftRecursion, "Remove left recursion."}, {rewrite.Factor, "Put each choice off until a token decides it."},
	} {
		result := rewrite.FixUpTo(a.Grammar, stage.Step)
		if len(result.Changes) == 0 {
			continue
		}
		g := byhand.Merge(result.Grammar)
		if text := spec.Format(g); text != last {
			steps, last = append(steps, byhand.Step{Message: stage.message, Grammar: g}), text
		}
	}
	return steps
}

// AsPrinted returns the parser's grammar with the names that its rules have in the text of 'll1 fix'.
func AsPrinted(g *ll1.Grammar) *ll1.Grammar {
	equals := byhand.Equals(g)
	if len(equals) == 0 || len(g.Levels) > 0 {
		return g
	}
	c := *g
	c.Nonterminals = slices.Clone(g.Nonterminals)
	for a, b := range equals {
		c.Rule(a).Name, c.Rule(a).Label = g.Name(b), g.Label(b)
	}
	return &c
}
