package explain

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/ll1kit/ll1kit/cmd/ll1/internal/analyze"
	"github.com/ll1kit/ll1kit/cmd/ll1/internal/phrase"
	"github.com/ll1kit/ll1kit/ll1"
)

// Why is the reason that a terminal is in a set, or the set if it is not.
type Why struct {
	Member     bool     `json:"member"`
	Answer     string   `json:"answer"`
	Set        []string `json:"set"`
	Chain      []Link   `json:"chain"`
	Derivation []string `json:"derivation"`
	Remark     string   `json:"remark,omitempty"`
}

// A Link is one production in the chain.
type Link struct {
	Production int    `json:"production"` // 0 for none
	Text       string `json:"text"`
	Reason     string `json:"reason"`
}

// NewWhy explains why the terminal, or ε, is in the "first" or "follow" set of the nonterminal or is not,
// or what is in their "cell" of the table.
func NewWhy(an *analyze.Analysis, kind, nonterminal, terminal string) (*Why, error) {
	g, sets := an.Grammar, an.Table.Sets()
	kind = strings.ToUpper(kind)
	a, ok := g.Lookup(nonterminal)
	if kind != "FIRST" && kind != "FOLLOW" && kind != "CELL" {
		return nil, fmt.Errorf("there is no set %s: choose first, follow or cell", kind)
	} else if !ok || a.IsTerminal() {
		return nil, fmt.Errorf("%s has no rule %s", g.File, nonterminal)
	}
	t, ok := analyze.Terminal(g, terminal)
	isEpsilon := !ok && slices.Contains(analyze.Epsilons, terminal)
	if !ok && !isEpsilon {
		return nil, fmt.Errorf("%s has no terminal %s", g.File, terminal)
	}
	if kind == "CELL" && isEpsilon {
		return nil, errors.New("the table has no column for ε, since a parser never sees it")
	} else if kind == "CELL" {
		return whyCell(sets, a, t), nil
	}
	set, chain := sets.Follow(a), sets.WhyFollow(a, t)
	if kind == "FIRST" {
		set, chain = sets.First(a), sets.WhyFirst(a, t)
	}
	w := &Why{Set: phrase.Spell(slices.Collect(set.All()), g.Name), Chain: []Link{}, Derivation: []string{}}
	hasEpsilon := kind == "FIRST" && sets.Nullable(a)
	if hasEpsilon {
		w.Set = append(w.Set, "ε")
	}
	name := g.Label(t)
	if isEpsilon {
		if name, chain = "ε", nil; hasEpsilon {
			chain = []ll1.Step{{Reason: ll1.BodyIsNullable, Production: ll1.NewShortest(g).Production(a), Set: a}}
		}
	}
	if w.Member = chain != nil; !w.Member {
		w.Answer = fmt.Sprintf("%s is not in %s(%s) = %s", name, kind, g.Label(a), strings.Join(braced(g, set, hasEpsilon), " "))
		switch {
		case kind == "FIRST":
			w.notInFirst(sets, a, isEpsilon)
		case isEpsilon:
			w.add(g, -1, "FOLLOW holds only what can come next in the input: terminals and $")
		default:
			w.notInFollow(sets, a, t)
		}
		return w, nil
	}
	w.Answer = fmt.Sprintf("%s is in %s(%s):", name, kind, g.Label(a))
	for _, step := range chain {
		w.Chain = append(w.Chain, Link{step.Production + 1, phrase.Shorten(phrase.Numbered(g, step.Production), 24), Reason(g, step)})
	}
	w.derive(g, chain)
	return w, nil
}

// A derivation is a sentential form that is being rewritten.
type derivation struct {
	g     *ll1.Grammar
	form  []ll1.Symbol
	lines []string
}

// show records the form, as much of it as is near the symbol at focus.
func (d *derivation) show(arrow string, focus int) {
	const reach = 20
	from, to := max(focus-reach, 0), min(focus+reach, len(d.form))
	line := fmt.Sprintf("%-2s %s", arrow, d.g.Sequence(d.form[from:to]))
	if from > 0 {
		line = fmt.Sprintf("%-2s … %s", arrow, d.g.Sequence(d.form[from:to]))
	}
	if to < len(d.form) {
		line += " …"
	}
	d.lines = append(d.lines, line)
}

// apply rewrites the symbol at a place with the production of a step.
func (d *derivation) apply(at int, step ll1.Step) {
	d.form = slices.Replace(d.form, at, at+1, d.g.Productions[step.Production].Body...)
	d.show("⇒", at+step.Index)
}

// erase lets n nullable symbols vanish.
func (d *derivation) erase(at, n int) {
	if n > 0 {
		d.form = slices.Delete(d.form, at, at+n)
		d.show("⇒*", at)
	}
}

// derive makes a derivation that ends with the terminal at the front, or right after the nonterminal.
func (w *Why) derive(g *ll1.Grammar, chain []ll1.Step) {
	d := &derivation{g: g, form: []ll1.Symbol{chain[0].Set}}
	at := 0 // where the terminal will be
	pivot := slices.IndexFunc(chain, func(s ll1.Step) bool { return s.Reason != ll1.EndsBody })
	switch step := chain[pivot]; step.Reason {
	case ll1.BodyIsNullable:
		d.show("", 0)
		d.apply(0, step)
		d.erase(0, len(d.form))
		chain = nil
	case ll1.BeginsBody:
		d.show("", 0)
	default:
		at = w.deriveContext(d, chain[:pivot+1]) + 1
		next := step.Added[0]
		if chain = chain[pivot+1:]; len(chain) > 0 {
			next = chain[0].Set
		}
		d.erase(at, slices.Index(d.form[at:], next))
	}
	for _, step := range chain {
		d.apply(at, step)
		d.erase(at, step.Index)
	}
	w.Derivation = d.lines
}

// deriveContext derives a form that holds the nonterminal of a FOLLOW chain, and returns its place.
func (w *Why) deriveContext(d *derivation, chain []ll1.Step) (at int) {
	g := d.g
	steps := slices.Clone(chain)
	d.form = []ll1.Symbol{g.Start, ll1.End}
	if last := steps[len(steps)-1]; last.Reason == ll1.FollowsStart {
		steps = steps[:len(steps)-1]
	} else if path, ok := pathFromStart(g, g.Productions[last.Production].Head); ok {
		steps, d.form = append(steps, path...), d.form[:1]
	} else {
		d.form = []ll1.Symbol{g.Productions[last.Production].Head}
		w.Remark = g.Label(d.form[0]) + " is unreachable, but the sets are taken over all rules as written."
	}
	d.show("", 0)
	for _, step := range slices.Backward(steps) {
		d.apply(at, step)
		at += step.Index
	}
	return at
}

// pathFromStart returns a shortest chain of productions that leads to a, last first.
func pathFromStart(g *ll1.Grammar, a ll1.Symbol) ([]ll1.Step, bool) {
	cameBy := map[ll1.Symbol]ll1.Step{g.Start: {}}
	for queue := []ll1.Symbol{g.Start}; len(queue) > 0; queue = queue[1:] {
		for _, p := range g.Rule(queue[0]).Productions {
			for i, x := range g.Productions[p].Body {
				if _, seen := cameBy[x]; !seen && !x.IsTerminal() {
					cameBy[x], queue = ll1.Step{Production: p, Index: i}, append(queue, x)
				}
			}
		}
	}
	var path []ll1.Step
	_, reachable := cameBy[a]
	for ; reachable && a != g.Start; a = g.Productions[cameBy[a].Production].Head {
		path = append(path, cameBy[a])
	}
	return path, reachable
}
