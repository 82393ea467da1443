package advice

import (
	"cmp"
	"slices"
	"strings"

	"github.com/ll1kit/ll1kit/ll1"
)

// A level is a precedence line to add: for some tokens, or for a name that %prec gives to a production.
type level struct {
	rank       int // as in usualOperators
	right      bool
	tokens     []ll1.Symbol
	name       string
	production int
}

// usualOperators lists the operators that most languages agree on, loosest first,
// so that following the advice gives the trees that people expect.
var usualOperators = []struct {
	spellings string
	right     bool
}{
	{";", false}, {",", false}, keywordRank: {"", true}, {"= := += -= *= /=", true}, {"<-> <=> ↔ ⇔", false}, {"-> => → ⇒", true}, {"? :", true}, {"|| or ∨", false}, {"&& and ∧", false}, {"not", true},
	{"|", false}, {"&", false}, {"== != <> < <= > >=", false}, {"<< >>", false}, {"+ -", false}, {"* / % × ÷ div mod", false},
	unknownRank: {"", false}, prefixRank: {"", true}, {"^ **", true}, applyRank: {"", false},
}

const (
	keywordRank = 2 // as in  if E then E
	unknownRank = 16
	prefixRank  = 17
	applyRank   = 19
)

// missingLevels returns the precedences that the operators of the rule e lack.
// An alternative needs one if it ends with e, and another begins with e.
func missingLevels(sets *ll1.Sets, e ll1.Symbol) []level {
	g := sets.Grammar()
	var productions []int
	for _, p := range g.Rule(e).Productions {
		if body := g.Productions[p].Body; len(body) == 1 && !body[0].IsTerminal() && body[0] != e {
			productions = append(productions, g.Rule(body[0]).Productions...)
		}
		productions = append(productions, p)
	}
	productions = slices.DeleteFunc(productions, func(p int) bool { return len(g.Productions[p].Body) < 2 })
	var infix ll1.Set
	for _, p := range productions {
		if body := g.Productions[p].Body; body[0] == e && body[1] != e {
			infix = infix.Union(sets.First(body[1:]...))
		}
	}
	if !slices.ContainsFunc(productions, func(p int) bool { return g.Productions[p].Body[0] == e }) {
		return nil
	}
	var levels []level
	for _, p := range productions {
		body := g.Productions[p].Body
		isDeclared := func(x ll1.Symbol) bool { return x.IsTerminal() && g.Terminals[x].Level > 0 }
		switch isPrefix := body[0] != e; {
		case body[len(body)-1] != e || g.Productions[p].Level > 0 || slices.ContainsFunc(body, isDeclared):
		case isPrefix && !body[0].IsTerminal() && !slices.ContainsFunc(slices.Collect(sets.First(body[0]).All()), func(t ll1.Symbol) bool { return !isDeclared(t) }):
		case isPrefix && (!body[0].IsTerminal() || infix.Has(body[0])):
			levels = append(levels, level{rank: prefixRank, right: true, name: "PREFIX", production: p})
		case isPrefix && len(body) > 2:
			levels = append(levels, level{rank: keywordRank, right: true, tokens: body[:1]})
		case isPrefix:
			levels = append(levels, usualLevel(g, body[0], true))
		case body[1] == e:
			levels = append(levels, level{rank: applyRank, name: "APPLY", production: p})
		default:
			for t := range sets.First(body[1]).All() {
				if !isDeclared(t) {
					levels = append(levels, usualLevel(g, t, false))
				}
			}
		}
	}
	return levels
}

func usualLevel(g *ll1.Grammar, t ll1.Symbol, isPrefix bool) level {
	text := strings.ToLower(g.Terminals[t].Text)
	for rank, usual := range usualOperators {
		if slices.Contains(strings.Fields(usual.spellings), text) && (!isPrefix || text == "not") {
			return level{rank: rank, right: usual.right, tokens: []ll1.Symbol{t}}
		}
	}
	if isPrefix {
		return level{rank: prefixRank, right: true, tokens: []ll1.Symbol{t}}
	}
	return level{rank: unknownRank, tokens: []ll1.Symbol{t}}
}

// remarkMark comes between a line to add and a remark on it, which is a comment in a grammar.
const remarkMark = "  // "

// withLevels returns a copy of g with the levels among its own, the lines that
// declare them, and what to write in its rules.
func withLevels(original *ll1.Grammar, levels []level) (g *ll1.Grammar, lines, precs []string) {
	g = clone(original)
	slices.SortStableFunc(levels, func(a, b level) int { return cmp.Compare(a.rank, b.rank) })
	for added := 0; len(levels) > 0; added++ {
		n := 1
		for n < len(levels) && levels[n].rank == levels[0].rank {
			n++
		}
		own, remark := placeFor(original, levels[0].rank)
		insertLevel(g, own+added, levels[0].right)
		var names []string
		for _, l := range levels[:n] {
			for _, t := range l.tokens {
				if g.Terminals[t].Level == 0 {
					g.Terminals[t].Level, names = own+added, append(names, g.Describe(t))
				}
			}
			if name := freshName(g, l.name); name != "" {
				g.Productions[l.production].Level = own + added
				precs = append(precs, "%prec "+name+" after "+quote(g.EBNF(g.Productions[l.production].Body, g.Label)))
				if !slices.Contains(names, name) {
					names = append(names, name)
				}
			}
		}
		if directive := map[bool]string{false: "%left ", true: "%right "}[levels[0].right]; names != nil {
			lines = append(lines, strings.TrimSuffix(directive+strings.Join(names, " ")+remarkMark+remark, remarkMark))
		}
		levels = levels[n:]
	}
	return g, lines, precs
}

// placeFor returns the level that a new one of some rank should have among those of g, and words for that.
func placeFor(g *ll1.Grammar, rank int) (level int, remark string) {
	level = len(g.Levels) + 1
	if level > 1 {
		remark = "below your other precedence lines"
	}
	for t := range ll1.Symbol(len(g.Terminals)) {
		if own, usual := g.Terminals[t].Level, usualLevel(g, t, false).rank; own > 0 && own < level && usual > rank && usual != unknownRank {
			level, remark = own, "above the line for "+g.Describe(t)
		}
	}
	if rank == unknownRank {
		remark = strings.TrimPrefix(remark+", its place is a guess", ", ")
	}
	return level, remark
}

func insertLevel(g *ll1.Grammar, level int, right bool) {
	g.Levels = slices.Insert(g.Levels, level-1, map[bool]ll1.Associativity{false: ll1.Left, true: ll1.Right}[right])
	g.LevelSpans = nil
	for i := range g.Terminals {
		if g.Terminals[i].Level >= level {
			g.Terminals[i].Level++
		}
	}
	for i := range g.Productions {
		if g.Productions[i].Level >= level {
			g.Productions[i].Level++
		}
	}
}

func freshName(g *ll1.Grammar, name string) string {
	for _, taken := g.Lookup(name); name != "" && (taken || strings.Contains(g.Text, name)); _, taken = g.Lookup(name) {
		name += "_"
	}
	return name
}

func clone(g *ll1.Grammar) *ll1.Grammar {
	c := *g
	c.Terminals, c.Nonterminals = slices.Clone(g.Terminals), slices.Clone(g.Nonterminals)
	c.Productions, c.Levels = slices.Clone(g.Productions), slices.Clone(g.Levels)
	return &c
}

// isOperatorLoop reports whether the production with index p has the form that
// E -> E + E takes once it is repetition:  E' -> + E E',  where E ends with E'.
// %greedy would group every such operator to the right, and alike.
func isOperatorLoop(sets *ll1.Sets, p int) bool {
	g := sets.Grammar()
	head, body := g.Productions[p].Head, g.Productions[p].Body
	endsWithHead := func(x ll1.Symbol) bool {
		seen := map[ll1.Symbol]bool{}
		for todo := []ll1.Symbol{x}; len(todo) > 0 && !seen[head]; todo = todo[1:] {
			if y := todo[0]; !y.IsTerminal() && !seen[y] {
				seen[y] = true
				for _, q := range g.Rule(y).Productions {
					for _, z := range slices.Backward(g.Productions[q].Body) {
						if todo = append(todo, z); !sets.Nullable(z) {
							break
						}
					}
				}
			}
		}
		return seen[head]
	}
	n := len(body)
	return (n > 2 || n == 2 && g.Rule(head).Kind == ll1.Invented) && endsWithHead(body[n-1]) && endsWithHead(body[n-2])
}
