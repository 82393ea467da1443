package advice

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/rewrite"
	"github.com/ll1kit/ll1kit/table"
)

// findAmbiguities returns a warning for each rule in which a sentence is found
// to have two trees. It searches the grammar with its precedence levels made,
// so that what they settle is gone.
func (r *Review) findAmbiguities() ll1.Diagnostics {
	chose := slices.IndexFunc(r.Fixed.Changes, func(c rewrite.Change) bool { return c.Chose })
	if r.isEmpty() || r.Table.IsLL1() && chose < 0 && !hasTwoWaysToBeEmpty(r.g) {
		return nil // an LL(1) grammar has one tree for each input, and repair has kept them all
	}
	levelled := rewrite.FixUpTo(r.g, rewrite.Precedence)
	t := table.Build(ll1.Analyze(levelled.Grammar))
	s := newSearch(t.Sets())
	help := ""
	if r.HasParser() && r.g.Lookahead {
		help = "the earlier alternative wins, and ?, * and + take before they leave; left recursion needs precedence to choose"
	} else if r.HasParser() {
		help = "the parser always gives the same one of them; to choose, reword the rules so that only one is left"
	}
	var found ll1.Diagnostics
	told := map[ll1.Symbol]bool{}
	for conflicts := range s.byRule(slices.DeleteFunc(slices.Clone(t.Conflicts()), func(c table.Conflict) bool { return c.Settled })) {
		rule := r.owner(s.g, conflicts[0].Nonterminal)
		if told[rule] {
			continue
		}
		if sentence, trees, ok := s.ambiguity(conflicts, r.isLevel(s.g, conflicts[0].Nonterminal, rule)); ok {
			told[rule] = true
			message := fmt.Sprintf("%s is ambiguous: %s has two trees, %s", r.g.Label(rule), quote(spell(s.g, sentence)), r.contrast(levelled, trees))
			found = append(found, r.diagnostic(ll1.Warning, "ambiguous", rule, message, help))
		}
	}
	if len(found) == 0 && chose >= 0 {
		c := r.Fixed.Changes[chose]
		found = append(found, r.diagnostic(ll1.Warning, "ambiguous", c.Rule, r.g.Label(c.Rule)+" is ambiguous, and repair "+c.Message, ""))
	}
	return found
}

func hasTwoWaysToBeEmpty(g *ll1.Grammar) bool {
	sets, seen := ll1.Analyze(g), map[ll1.Symbol]bool{}
	return slices.ContainsFunc(g.Productions, func(p ll1.Production) bool {
		twice := sets.Nullable(p.Body...) && seen[p.Head]
		seen[p.Head] = seen[p.Head] || sets.Nullable(p.Body...)
		return twice
	})
}

// ambiguity looks for a sentence with two derivations that part at one of the conflicts.
func (s *search) ambiguity(conflicts []table.Conflict, isLevel bool) ([]ll1.Symbol, [2]*derivation, bool) {
	var choices [][2]int
	seen := map[[2]int]bool{}
	for _, c := range conflicts {
		for i, p := range c.Productions {
			for _, q := range c.Productions[i+1:] {
				if choice := [2]int{p, q}; len(choices) < s.budget/4 && !seen[choice] {
					seen[choice], choices = true, append(choices, choice)
				}
			}
		}
	}
	for p := range s.pairs(choices) {
		if !p.isEqual() {
			continue
		}
		first, sentence := s.derive(p, 0)
		second, _ := s.derive(p, 1)
		if trees := [2]*derivation{first, second}; first != nil && second != nil && !s.greedySettles(trees) && (!isLevel || !onlyGroupingDiffers(trees)) {
			return sentence, trees, true
		}
	}
	return nil, [2]*derivation{}, false
}

// isLevel reports whether a is part of what precedence made of a rule whose operators all have one.
func (r *Review) isLevel(g *ll1.Grammar, a, rule ll1.Symbol) bool {
	return g.Rule(a).Kind == ll1.Invented && len(r.g.Levels) > 0 && missingLevels(r.sets(), rule) == nil
}

// onlyGroupingDiffers reports whether each token has the same place in the same production in both derivations.
func onlyGroupingDiffers(trees [2]*derivation) bool {
	owners := [2]map[int]place{{}, {}}
	for i, tree := range trees {
		tree.walk(func(d *derivation) {
			for index, child := range d.children {
				if child.symbol.IsTerminal() {
					owners[i][child.start] = place{d.production, index}
				}
			}
		})
	}
	return maps.Equal(owners[0], owners[1])
}

// greedySettles reports whether a greedy rule begins at one place in both
// derivations and ends at different ones. The parser then takes the longer.
func (s *search) greedySettles(trees [2]*derivation) bool {
	type beginning struct {
		rule ll1.Symbol
		at   int
	}
	ends := [2]map[beginning][]int{{}, {}}
	for i, tree := range trees {
		tree.walk(func(d *derivation) {
			if b := (beginning{d.symbol, d.start}); !d.symbol.IsTerminal() && s.g.Rule(d.symbol).Greedy && !slices.Contains(ends[i][b], d.end) {
				ends[i][b] = append(ends[i][b], d.end)
			}
		})
	}
	for b, first := range ends[0] {
		if second, both := ends[1][b]; both && !slices.Equal(first, second) {
			return true
		}
	}
	return false
}

// A sketch is a tree as a message shows it.
type sketch struct {
	name     string
	children []*sketch // nil for a token
	whole    string    // tells it apart from any other subtree, here or elsewhere in the sentence
}

// contrast writes two trees, as E[E[id + id] + id] and E[id + E[id + id]].
// It leaves out the brackets of all that they have in common.
func (r *Review) contrast(levelled *rewrite.Result, trees [2]*derivation) string {
	g := levelled.Grammar
	for _, draw := range []func(*derivation) *sketch{
		func(d *derivation) *sketch { return r.sketchAsWritten(levelled, d) },
		func(d *derivation) *sketch { return sketchWithHelpers(g, d) },
	} {
		first, second := draw(trees[0]), draw(trees[1])
		if first.whole != second.whole {
			first, second = whereTheyDiffer(first, second)
			return first.beside(second) + " and " + second.beside(first)
		}
	}
	return "which take different copies of one alternative"
}

func newSketch(name string, at int, children []*sketch) *sketch {
	whole := fmt.Sprintf("%q@%d[", name, at)
	for _, child := range children {
		whole += child.whole
	}
	return &sketch{name, children, whole + "]"}
}

func sketchWithHelpers(g *ll1.Grammar, d *derivation) *sketch {
	if d.symbol.IsTerminal() {
		return newSketch(g.Label(d.symbol), d.start, nil)
	}
	children := []*sketch{}
	for _, child := range d.children {
		children = append(children, sketchWithHelpers(g, child))
	}
	return newSketch(g.Label(d.symbol), d.start, children)
}

// sketchAsWritten carries out the marks of a derivation, to get the tree of the user's own rules.
func (r *Review) sketchAsWritten(levelled *rewrite.Result, root *derivation) *sketch {
	var done []*sketch
	var opens []int
	var visit func(d *derivation)
	visit = func(d *derivation) {
		if d.symbol.IsTerminal() {
			done = append(done, newSketch(levelled.Grammar.Label(d.symbol), d.start, nil))
			return
		}
		visited := 0
		for _, mark := range levelled.Marks[d.production] {
			for ; visited < mark.At; visited++ {
				visit(d.children[visited])
			}
			switch n := len(opens) - 1; mark.Action {
			case rewrite.Open:
				opens = append(opens, len(done)-mark.Back)
			case rewrite.OpenAgain:
				opens = append(opens, opens[n])
			default:
				node := newSketch(r.g.Label(r.g.Productions[mark.Production].Head), 0, append([]*sketch{}, done[opens[n]:]...))
				done, opens = append(done[:opens[n]], node), opens[:n]
			}
		}
		for _, child := range d.children[visited:] {
			visit(child)
		}
	}
	visit(root)
	return done[0]
}

// whereTheyDiffer returns the smallest subtrees that hold all the difference between a and b.
func whereTheyDiffer(a, b *sketch) (*sketch, *sketch) {
	var different []int
	for i := range min(len(a.children), len(b.children)) {
		if a.children[i].whole != b.children[i].whole {
			different = append(different, i)
		}
	}
	if len(a.children) != len(b.children) || len(different) != 1 || a.children[different[0]].name != b.children[different[0]].name {
		return a, b
	}
	return whereTheyDiffer(a.children[different[0]], b.children[different[0]])
}

// beside writes s, with only the tokens of a subtree that other has too.
func (s *sketch) beside(other *sketch) string {
	var write func(n *sketch, isRoot bool) string
	write = func(n *sketch, isRoot bool) string {
		if n.children == nil {
			return n.name
		}
		var words []string
		for _, child := range n.children {
			if word := write(child, false); word != "" {
				words = append(words, word)
			}
		}
		if !isRoot && len(words) > 0 && n.whole != other.whole && strings.Contains(other.whole, n.whole) {
			return strings.Join(words, " ")
		}
		return n.name + "[" + strings.Join(words, " ") + "]"
	}
	return write(s, true)
}
