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
		return !x.IsTerminal() && s.firstComponent[x.Index()] == s.firstComponent[production.Head.Index()]
	})
}

// recursion reports cycles (A ⇒+ A) and left recursion (A ⇒+ A α). Both are loops in
// a graph of nonterminals. A cycle is left recursion too, but is reported only as a cycle.
func (d *diagnoser) recursion() {
	corners, units := d.leftCorners()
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

// leftCorners returns the edges of two graphs. For each production A -> α B β with α nullable,
// corners[A] holds the place of B. If β is nullable too, units[A] holds that place as well.
func (d *diagnoser) leftCorners() (corners, units [][]place) {
	corners = make([][]place, len(d.g.Nonterminals))
	units = make([][]place, len(d.g.Nonterminals))
	for p, production := range d.g.Productions {
		a, body := production.Head.Index(), production.Body
		nullableFrom := len(body)
		for nullableFrom > 0 && d.Nullable(body[nullableFrom-1]) {
			nullableFrom--
		}
		for i, x := range d.leading(body) {
			if x.IsTerminal() {
				break
			}
			corners[a] = append(corners[a], place{p, i})
			if i+1 >= nullableFrom {
				units[a] = append(units[a], place{p, i})
			}
		}
	}
	return corners, units
}

// loops returns a loop of one edge for each nonterminal that has one, and a
// shortest longer loop for each group of nonterminals that reach each other.
func (d *diagnoser) loops(edges [][]place) [][]place {
	successors := make([][]int, len(edges))
	var loops [][]place
	for a := range edges {
		for _, e := range edges[a] {
			successors[a] = append(successors[a], d.g.symbolAt(e).Index())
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

// loopThrough returns a shortest loop of two or more edges from the first member of a
// sorted, strongly connected group back to that member. It searches breadth first.
func (d *diagnoser) loopThrough(group []int, edges [][]place) []place {
	origin := group[0]
	cameBy := map[int]place{}
	for queue := []int{origin}; len(queue) > 0; queue = queue[1:] {
		a := queue[0]
		for _, e := range edges[a] {
			b := d.g.symbolAt(e).Index()
			_, seen := cameBy[b]
			_, isMember := slices.BinarySearch(group, b)
			if isMember && !seen && b != a {
				cameBy[b] = e
				queue = append(queue, b)
			}
		}
	}

	var path []place
	for b := origin; ; {
		path = append(path, cameBy[b])
		b = d.g.headAt(cameBy[b]).Index()
		if b == origin {
			break
		}
	}
	slices.Reverse(path)
	return path
}

func (d *diagnoser) reportCycle(path []place) {
	head := d.g.headAt(path[0])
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

// reportLeftRecursion reports a loop as direct, as indirect if it passes through
// several of the user's rules, or as hidden if nullable symbols stand before one of its steps.
func (d *diagnoser) reportLeftRecursion(path []place) {
	kind, because := "direct", ""
	if len(d.writtenPath(path)) > 1 {
		kind = "indirect"
	}
	if i := slices.IndexFunc(path, func(e place) bool { return e.index > 0 }); i >= 0 {
		kind = "hidden"
		because = fmt.Sprintf(", where %s can be empty", d.g.quoteBefore(path[i]))
	}
	name := d.g.Describe(d.g.headAt(path[0]))
	d.report(Error, "left-recursion", d.g.spanAt(path[0]),
		fmt.Sprintf("%s left recursion: %s can begin with itself: %s%s", kind, name, d.pathString(path), because),
		"'ll1 fix' rewrites left recursion as repetition")
}

// writtenPath leaves out the steps that lie inside a piece of EBNF.
func (d *diagnoser) writtenPath(path []place) []place {
	written := slices.DeleteFunc(slices.Clone(path), func(e place) bool {
		return d.g.Rule(d.g.headAt(e)).Kind != Written
	})
	if len(written) == 0 {
		return path[:1]
	}
	return written
}

// pathString lists the productions of a path as the user wrote them, and cuts a long list short.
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

// spanAt locates the symbol at a place, or failing that its production.
func (g *Grammar) spanAt(e place) Span {
	if p := g.Productions[e.production]; p.Spans != nil {
		return p.Spans[e.index]
	}
	return g.Productions[e.production].Span
}

// quoteBefore returns the symbols that stand before a place, as the user wrote them. There must be some.
func (g *Grammar) quoteBefore(e place) string {
	p := g.Productions[e.production]
	labels := g.Sequence(p.Body[:e.index])
	if p.Spans == nil {
		return labels
	}
	return g.quote(Span{Start: p.Spans[0].Start, End: p.Spans[e.index-1].End}, labels)
}

// quote returns the source of a span on one line. It returns fallback if the span
// has no source, or if the source may be LaTeX, whose markup would not read well in a message.
func (g *Grammar) quote(span Span, fallback string) string {
	if span.Start == span.End || span.End > len(g.Text) {
		return fallback
	}
	source := g.Text[span.Start:span.End]
	mayBeLaTeX := strings.ContainsAny(source, `\}$&`) && strings.Contains(g.Text, `\`)
	if mayBeLaTeX {
		return fallback
	}
	return strings.Join(strings.Fields(source), " ")
}
