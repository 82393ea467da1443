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
	// Remark says that there was nothing to do, or what was left out. It is empty otherwise.
	Remark string
}

// nothingToDo is the remark for each transformation when it changes nothing.
var nothingToDo = map[rewrite.Step]string{
	rewrite.Useless:       "no rule is useless",
	rewrite.LeftRecursion: "no rule is left-recursive",
	rewrite.Factor:        "no two alternatives of a rule begin with the same symbol",
}

// Transform makes one transformation by the textbook's algorithm.
func (a *Analysis) Transform(what rewrite.Step) (*Transformation, error) {
	g, steps, err := byhand.Apply(a.Grammar, what)
	t := &Transformation{Grammar: g, Steps: steps}
	if len(steps) == 0 {
		t.Remark = nothingToDo[what]
	} else if len(a.Grammar.Levels) > 0 {
		t.Remark = "the precedence lines were left out, since they spoke of the old rules"
	}
	return t, err
}

// Fixed returns the grammar that 'll1 fix' prints.
func (a *Analysis) Fixed() *ll1.Grammar { return byhand.Merge(a.Review().Fixed.Grammar) }

// Changes returns what repair does, as notes.
func (a *Analysis) Changes() ll1.Diagnostics {
	notes := ll1.Diagnostics{}
	for _, c := range a.Review().Fixed.Changes {
		notes = append(notes, ll1.Diagnostic{
			Severity: ll1.Note,
			Code:     "rewritten",
			Message:  a.Grammar.Label(c.Rule) + ": " + c.Message,
			File:     a.Grammar.File,
			Span:     a.Grammar.Rule(c.Rule).Span,
		})
	}
	notes.Sort()
	return notes
}

// repairStages lists the stages of repair in their order, with the words for each.
var repairStages = []struct {
	step    rewrite.Step
	message string
}{
	{rewrite.Useless, "Drop the useless rules."},
	{rewrite.Precedence, "Make a rule for each precedence level."},
	{rewrite.LeftRecursion, "Remove left recursion."},
	{rewrite.Factor, "Put each choice off until a token decides it."},
}

// FixSteps returns the grammar after each stage of the whole repair that changes it.
func (a *Analysis) FixSteps() []byhand.Step {
	var steps []byhand.Step
	lastText := spec.Format(a.Grammar)
	for _, stage := range repairStages {
		result := rewrite.FixUpTo(a.Grammar, stage.step)
		if len(result.Changes) == 0 {
			continue
		}
		g := byhand.Merge(result.Grammar)
		if text := spec.Format(g); text != lastText {
			steps = append(steps, byhand.Step{Message: stage.message, Grammar: g})
			lastText = text
		}
	}
	return steps
}

// AsPrinted returns the parser's grammar with the names that its rules have in the text of 'll1 fix'.
// That text merges equal rules, while the parser keeps them apart, so several rules can get one name.
func AsPrinted(g *ll1.Grammar) *ll1.Grammar {
	equals := byhand.Equals(g)
	if len(equals) == 0 || len(g.Levels) > 0 {
		return g
	}
	renamed := *g
	renamed.Nonterminals = slices.Clone(g.Nonterminals)
	for merged, kept := range equals {
		renamed.Rule(merged).Name = g.Name(kept)
		renamed.Rule(merged).Label = g.Label(kept)
	}
	return &renamed
}
