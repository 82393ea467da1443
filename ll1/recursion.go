package ll1

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ll1kit/ll1kit/ll1/internal/graph"
)

// IsLeftRecursive reports whether the production with index p can begin with its own head.
func (s *Sets) IsLeftRecursive(p int) bool {
	production := s.g.Productions[p]
	return slices.ContainsFunc(s.leading(production.Body), func(x Symbol) bool {
		return !x.IsTerminal() && s.group[x.Index()] == s.group[production.Head.Index()]
	})
}

// recursion reports cycles (A ⇒+ A) and left recursion (A ⇒+ A α).
// Both are loops in a graph whose edges lead from the head of a production to
// a nonterminal that can begin its body. In a cycle, the rest can vanish too.
func (d *diagnoser) recursion() {
	corners := make([][]place, len(d.g.Nonterminals))
	units := make([][]place, len(d.g.Nonterminals))
	for p, production := range d.g.Productions {
		a, body := production.Head.Index(), production.Body
		vanishesFrom := len(body)
		for vanishesFrom > 0 && d.Nullable(body[vanishesFrom-1]) {
			vanishesFrom--
		}
		for i, x := range d.leading(body) {
			if x.IsTerminal() {
				break
			}
			corners[a] = append(corners[a], place{p, i})
			if i+1 >= vanishesFrom {
				units[a] = append(units[a], place{p, i})
			}
		}
	}
	reported := map[place]bool{}
	for _, path := range d.loops(units) {
		reported[path[0]] = true
		d.reportCycle(path)
	}
	for _, path := range d.loops(corners) {
		if !reported[path[0]] {
			d.reportLeftRecursion(path)
		}
	}
}

// loops returns a loop of one edge for each nonterminal that has one, and a
// shortest longer loop for each group of nonterminals that reach each other.
func (d *diagnoser) loops(edges [][]place) [][]place {
	successors := make([][]int, len(edges))
	var loops [][]place
	for a := range edges {
		for _, e := range edges[a] {
			successors[a] = append(successors[a], d.g.at(e).Index())
		}
		if i := slices.Index(successors[a], a); i >= 0 {
			loops = append(loops, []place{edges[a][i]})
		}
	}
	for _, group := range graph.Components(successors) {
		if len(group) > 1 {
			loops = append(loops, d.loopThrough(group, edges))
		}
	}
	return loops
}

// loopThrough searches breadth first from the group's first member back to it.
func (d *diagnoser) loopThrough(group []int, edges [][]place) []place {
	origin := group[0]
	cameBy := map[int]place{}
	for queue := []int{origin}; len(queue) > 0; queue = queue[1:] {
		for _, e := range edges[queue[0]] {
			b := d.g.at(e).Index()
			_, seen := cameBy[b]
			if _, member := slices.BinarySearch(group, b); member && !seen && b != queue[0] {
				cameBy[b] = e
				queue = append(queue, b)
			}
		}
	}
	var path []place
	for b := origin; len(path) == 0 || b != origin; b = d.g.Productions[cameBy[b].production].Head.Index() {
		path = append(path, cameBy[b])
	}
	slices.Reverse(path)
	return path
}

func (d *diagnoser) reportCycle(path []place) {
	head := d.g.Productions[path[0].production].Head
	rule, name := d.g.Rule(head), d.g.Describe(head)
	if rule.Kind == Star || rule.Kind == Plus {
		d.report(Error, "cycle", rule.Span, name+" repeats something that can be empty, which could go on for ever",
			"make each round of the repetition match at least one token")
		return
	}
	d.report(Error, "cycle", d.g.spanAt(path[0]),
		fmt.Sprintf("cycle: %s can derive itself and nothing else: %s", name, d.pathString(path)),
		"a cycle adds nothing to the language; 'll1 fix' removes it")
}

func (d *diagnoser) reportLeftRecursion(path []place) {
	kind, because := "direct", ""
	if len(d.writtenPath(path)) > 1 {
		kind = "indirect"
	}
	if i := slices.IndexFunc(path, func(e place) bool { return e.index > 0 }); i >= 0 {
		p := d.g.Productions[path[i].production]
		vanishing := d.g.Sequence(p.Body[:path[i].index])
		if p.Spans != nil {
			vanishing = d.g.quote(Span{Start: p.Spans[0].Start, End: p.Spans[path[i].index-1].End}, vanishing)
		}
		kind, because = "hidden", fmt.Sprintf(", where %s can be empty", vanishing)
	}
	name := d.g.Describe(d.g.Productions[path[0].production].Head)
	d.report(Error, "left-recursion", d.g.spanAt(path[0]),
		fmt.Sprintf("%s left recursion: %s can begin with itself: %s%s", kind, name, d.pathString(path), because),
		"'ll1 fix' rewrites left recursion as repetition")
}

// writtenPath leaves out the steps that lie inside a piece of EBNF.
func (d *diagnoser) writtenPath(path []place) []place {
	written := slices.DeleteFunc(slices.Clone(path), func(e place) bool {
		return d.g.Rule(d.g.Productions[e.production].Head).Kind != Written
	})
	if len(written) == 0 {
		return path[:1]
	}
	return written
}

func (d *diagnoser) pathString(path []place) string {
	const most = 12
	path = d.writtenPath(path)
	var steps []string
	for _, e := range path[:min(len(path), most)] {
		p := d.g.Productions[e.production]
		steps = append(steps, d.g.Describe(p.Head)+" -> "+d.g.quote(p.Span, d.g.EBNF(p.Body, d.g.Label)))
	}
	if len(path) > most {
		steps = append(steps, fmt.Sprintf("and %d more", len(path)-most))
	}
	return strings.Join(steps, ", ")
}

func (g *Grammar) spanAt(e place) Span {
	if p := g.Productions[e.production]; p.Spans != nil {
		return p.Spans[e.index]
	}
	return g.Productions[e.production].Span
}

// quote returns the source of a span on one line, or fallback if it has none or that may be LaTeX.
func (g *Grammar) quote(span Span, fallback string) string {
	if span.Start == span.End || span.End > len(g.Text) || strings.ContainsAny(g.Text[span.Start:span.End], `\}$&`) && strings.Contains(g.Text, `\`) {
		return fallback
	}
	return strings.Join(strings.Fields(g.Text[span.Start:span.End]), " ")
}
