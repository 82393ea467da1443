package explain

import (
	"fmt"
	"slices"

	"github.com/ll1kit/ll1kit/ll1"
)

// A derivation is a sentential form that is being rewritten, and the lines that show the forms so far.
type derivation struct {
	g     *ll1.Grammar
	form  []ll1.Symbol
	lines []string
	// remark says why the derivation does not begin at the start symbol, if it should and cannot.
	remark string
}

// derive turns the chain of steps that puts a terminal in a set into a derivation. For FIRST, its last
// form begins with the terminal. For FOLLOW, its last form has the terminal right after the nonterminal.
//
// A chain for FIRST has only BeginsBody steps, or for ε one BodyIsNullable. A chain for FOLLOW has any number
// of EndsBody steps, then the step at which something follows, and then the chain for FIRST of what follows.
func derive(g *ll1.Grammar, chain []ll1.Step) (lines []string, remark string) {
	d := &derivation{g: g, form: []ll1.Symbol{chain[0].Set}}
	switch chain[0].Reason {
	case ll1.BodyIsNullable:
		d.show("", 0)
		d.apply(0, chain[0])
		d.erase(0, len(d.form))
	case ll1.BeginsBody:
		d.show("", 0)
		d.deriveFirst(0, chain)
	default:
		d.deriveFollow(chain)
	}
	return d.lines, d.remark
}

// deriveFirst brings the terminal of a chain for FIRST to the place at, where the chain's nonterminal stands.
func (d *derivation) deriveFirst(at int, chain []ll1.Step) {
	for _, step := range chain {
		d.apply(at, step)
		d.erase(at, step.Index)
	}
}

// deriveFollow derives a form in which the terminal of a chain for FOLLOW comes right after its nonterminal.
func (d *derivation) deriveFollow(chain []ll1.Step) {
	pivot := slices.IndexFunc(chain, func(s ll1.Step) bool { return s.Reason != ll1.EndsBody })
	firstChain := chain[pivot+1:]
	after := d.deriveContext(chain[:pivot+1]) + 1

	// Nullable symbols may stand between the nonterminal and the symbol that is the terminal, or begins with it.
	next := chain[pivot].Added[0]
	if len(firstChain) > 0 {
		next = firstChain[0].Set
	}
	d.erase(after, slices.Index(d.form[after:], next))
	d.deriveFirst(after, firstChain)
}

// deriveContext derives a form that holds the nonterminal of a chain for FOLLOW, and returns its place.
// The chain leads outwards from that nonterminal, so its steps are applied last first.
func (d *derivation) deriveContext(chain []ll1.Step) (at int) {
	steps := chain[:len(chain)-1]
	d.form = []ll1.Symbol{d.g.Start, ll1.End}
	if last := chain[len(chain)-1]; last.Reason != ll1.FollowsStart {
		head := d.g.Productions[last.Production].Head
		path, isReachable := pathFromStart(d.g, head)
		steps = slices.Concat(chain, path)
		d.form = []ll1.Symbol{d.g.Start}
		if !isReachable {
			d.form = []ll1.Symbol{head}
			d.remark = d.g.Label(head) + " is unreachable, but the sets are taken over all rules as written."
		}
	}

	d.show("", 0)
	for _, step := range slices.Backward(steps) {
		d.apply(at, step)
		at += step.Index
	}
	return at
}

// pathFromStart returns a shortest chain of productions that leads from the start symbol to a, last first.
// It reports false if there is none.
func pathFromStart(g *ll1.Grammar, a ll1.Symbol) ([]ll1.Step, bool) {
	reachedBy := map[ll1.Symbol]ll1.Step{g.Start: {}}
	for queue := []ll1.Symbol{g.Start}; len(queue) > 0; queue = queue[1:] {
		for _, p := range g.Rule(queue[0]).Productions {
			for i, x := range g.Productions[p].Body {
				if _, seen := reachedBy[x]; !seen && !x.IsTerminal() {
					reachedBy[x] = ll1.Step{Production: p, Index: i}
					queue = append(queue, x)
				}
			}
		}
	}
	if _, ok := reachedBy[a]; !ok {
		return nil, false
	}

	var path []ll1.Step
	for a != g.Start {
		step := reachedBy[a]
		path = append(path, step)
		a = g.Productions[step.Production].Head
	}
	return path, true
}

// apply rewrites the symbol at a place with the production of a step.
func (d *derivation) apply(at int, step ll1.Step) {
	d.form = slices.Replace(d.form, at, at+1, d.g.Productions[step.Production].Body...)
	d.show("⇒", at+step.Index)
}

// erase lets n nullable symbols vanish, from a place onwards.
func (d *derivation) erase(at, n int) {
	if n > 0 {
		d.form = slices.Delete(d.form, at, at+n)
		d.show("⇒*", at)
	}
}

// show adds a line with an arrow and as much of the form as is near the symbol at focus.
func (d *derivation) show(arrow string, focus int) {
	const reach = 20
	from := max(focus-reach, 0)
	to := min(focus+reach, len(d.form))
	text := d.g.Sequence(d.form[from:to])
	if from > 0 {
		text = "… " + text
	}
	if to < len(d.form) {
		text += " …"
	}
	d.lines = append(d.lines, fmt.Sprintf("%-2s %s", arrow, text))
}
