// Package compile turns a grammar into the tables that the driver runs.
package compile

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/ll1kit/ll1kit/driver/internal/language"
	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/advice"
	"github.com/ll1kit/ll1kit/ll1/rewrite"
)

const (
	// maxCells bounds the predict table, which can be quadratic in the grammar.
	maxCells = 50_000_000
	// maxEmptyTree bounds what a nonterminal can cost without consuming a token,
	// which can be exponential in the grammar.
	maxEmptyTree = 1_000_000
)

// A Compiled grammar is the tables, and the stages that led to them.
type Compiled struct {
	*advice.Review
	Tables   *language.Tables
	Original *ll1.Grammar

	conflicts     map[string]int32 // see cellFor
	lexerWarnings ll1.Diagnostics
}

// Compile repairs g if need be, unless strict is set, and builds its tables.
// If it has no parser, the error is an [ll1.Diagnostics].
func Compile(g *ll1.Grammar, strict bool) (*Compiled, error) {
	if err := g.Validate(); err != nil {
		return nil, err
	}
	c := &Compiled{Original: g, Review: advice.New(g, strict), conflicts: map[string]int32{}}
	if err := c.Err(); err != nil {
		return nil, err
	}
	automaton, diagnostics := Lexer(c.Fixed.Grammar)
	if err := diagnostics.Err(); err != nil {
		return nil, err
	}
	c.lexerWarnings = diagnostics
	c.Tables = &language.Tables{DFA: automaton, IsContextual: g.Contextual, Terminals: int32(len(c.Fixed.Grammar.Terminals))}
	c.Tables.Start = c.Number(c.Fixed.Grammar.Start)
	c.addProductions()
	c.addLabels()
	c.addTerminals()
	if err := c.addNonterminals(); err != nil {
		return nil, err
	}
	c.addEnds()
	return c, c.checkEmptyTrees()
}

// Repaired reports whether the grammar needed more than its useless rules dropped.
func (c *Compiled) Repaired() bool {
	return slices.ContainsFunc(c.Fixed.Changes, func(change rewrite.Change) bool { return !change.Dropped })
}

// TokenWarnings returns the warnings of [Lexer] for the grammar as it was written.
func (c *Compiled) TokenWarnings() ll1.Diagnostics {
	if len(c.Fixed.Grammar.Terminals) == len(c.Original.Terminals) {
		return c.lexerWarnings
	}
	_, warnings := Lexer(c.Original)
	return warnings
}

// Number returns the driver's number for a symbol of Fixed.Grammar.
func (c *Compiled) Number(s ll1.Symbol) int32 {
	if s.IsTerminal() {
		return int32(s)
	}
	return c.Tables.Terminals + int32(s.Index())
}

// Symbol is the reverse of Number.
func (c *Compiled) Symbol(number int32) ll1.Symbol {
	if number < c.Tables.Terminals {
		return ll1.Symbol(number)
	}
	return ll1.NonterminalAt(int(number - c.Tables.Terminals))
}

func failure(g *ll1.Grammar, code string, rule ll1.Symbol, message string) error {
	return ll1.Diagnostics{{Severity: ll1.Error, Code: code, Message: message, File: g.FileAt(g.Rule(rule).Span), Span: g.Rule(rule).Span}}
}

func (c *Compiled) addProductions() {
	t := c.Tables
	t.Nodes = make([]language.NodeKind, len(c.Original.Productions))
	for _, rule := range c.Original.Nonterminals {
		for i, p := range rule.Productions {
			body := c.Original.Productions[p].Body
			t.Nodes[p] = language.NodeKind{Rule: cmp.Or(rule.Owner, rule.Name), Alternative: i, EndsWithToken: len(body) > 0 && body[len(body)-1].IsTerminal()}
		}
	}
	known := map[language.Mark]int32{}
	for p, production := range c.Fixed.Grammar.Productions {
		marks := c.Fixed.Marks[p]
		var body []int32
		for at := 0; at <= len(production.Body); at++ {
			for ; len(marks) > 0 && marks[0].At == at; marks = marks[1:] {
				mark := language.Mark{Action: int32(marks[0].Production), Back: int32(marks[0].Back), Waits: marks[0].Action == rewrite.CloseWithNext}
				switch marks[0].Action {
				case rewrite.Open:
					mark.Action = language.Open
				case rewrite.OpenAgain:
					mark.Action = language.OpenAgain
				}
				t.HasWaits = t.HasWaits || mark.Waits
				if _, ok := known[mark]; !ok {
					known[mark], t.Marks = int32(len(t.Marks)), append(t.Marks, mark)
				}
				body, t.MaxBack = append(body, ^known[mark]), max(t.MaxBack, mark.Back)
			}
			if at < len(production.Body) {
				body = append(body, c.Number(production.Body[at]))
			}
		}
		t.Productions, t.Heads = append(t.Productions, body), append(t.Heads, c.Number(production.Head))
	}
}

func (c *Compiled) addNonterminals() error {
	g, sets := c.Fixed.Grammar, c.Table.Sets()
	cells := 0
	for i := range g.Nonterminals {
		a := ll1.NonterminalAt(i)
		if cells += sets.First(a).Union(sets.Follow(a)).Len(); cells > maxCells {
			return failure(g, "limit", a, fmt.Sprintf("the predict table is larger than the limit of %d cells", maxCells))
		}
	}
	shortest := ll1.NewShortest(g)
	summaries, insists := c.summaries(), c.insisting()
	var refused map[ll1.Symbol][]int32
	if slices.ContainsFunc(g.Nonterminals, func(rule ll1.Nonterminal) bool { return rule.NotBefore != nil }) {
		refused = map[ll1.Symbol][]int32{}
	}
	for i, rule := range g.Nonterminals {
		a := ll1.NonterminalAt(i)
		refuses := refusals(sets, shortest, a, refused)
		c.Tables.Symbols = append(c.Tables.Symbols, language.Symbol{
			Name: cmp.Or(rule.Owner, rule.Name), Label: g.Describe(a), Summary: summaries[i], Refuses: refuses, MayNotVanish: insists[i],
			Row: c.row(a, refuses), Shortest: int32(shortestProduction(sets, shortest, a)), Nullable: sets.Nullable(a), Written: rule.Kind == ll1.Written,
			Loops: rule.Kind != ll1.Written || slices.ContainsFunc(rule.Productions, func(p int) bool {
				body := g.Productions[p].Body
				return len(body) > 0 && body[len(body)-1] == a
			}),
		})
	}
	return nil
}

// insisting tells which nullable rules may be kept from vanishing in a way that
// loses sentences. The levels that precedence makes greedy lose none.
func (c *Compiled) insisting() []bool {
	g, greedy := c.Fixed.Grammar, map[string]bool{}
	for _, rule := range c.Original.Nonterminals {
		greedy[rule.Name] = rule.Greedy
	}
	insists := make([]bool, len(g.Nonterminals))
	for i, rule := range g.Nonterminals {
		insists[i] = g.Lookahead && (rule.NotBefore != nil || rule.Greedy && greedy[cmp.Or(rule.Owner, rule.Name)])
	}
	for changed := slices.Contains(insists, true); changed; {
		changed = false
		for _, p := range g.Productions {
			if !insists[p.Head.Index()] && c.Table.Sets().Nullable(p.Body...) && slices.ContainsFunc(p.Body, func(x ll1.Symbol) bool { return insists[x.Index()] }) {
				insists[p.Head.Index()], changed = true, true
			}
		}
	}
	return insists
}

// refusals returns the terminals before which a may not vanish, because of the
// NotBefore of a rule that would vanish with it. known is nil if no rule has any.
func refusals(sets *ll1.Sets, shortest *ll1.Shortest, a ll1.Symbol, known map[ll1.Symbol][]int32) []int32 {
	refused, ok := known[a]
	if ok || known == nil || !sets.Nullable(a) {
		return refused
	}
	for _, t := range sets.Grammar().Rule(a).NotBefore {
		refused = append(refused, int32(t))
	}
	for _, x := range sets.Grammar().Productions[shortestProduction(sets, shortest, a)].Body {
		refused = append(refused, refusals(sets, shortest, x, known)...)
	}
	slices.Sort(refused)
	known[a] = slices.DeleteFunc(slices.Compact(refused), func(t int32) bool { return sets.First(a).Has(ll1.Symbol(t)) })
	return known[a]
}

// row returns the row of a in the predict table. A greedy rule has no production
// that is empty under a lookahead which another can take.
func (c *Compiled) row(a ll1.Symbol, refuses []int32) []language.Cell {
	g, sets := c.Fixed.Grammar, c.Table.Sets()
	first, firsts := sets.First(a), map[int]ll1.Set{}
	var row []language.Cell
	for _, cell := range c.Table.Row(a) {
		if !first.Has(cell.Lookahead) {
			continue
		}
		var choices []int32
		for _, p := range cell.Productions {
			if _, ok := firsts[p]; !ok && g.Rule(a).Greedy {
				firsts[p] = sets.First(g.Productions[p].Body...)
			}
			if !g.Rule(a).Greedy || firsts[p].Has(cell.Lookahead) {
				choices = append(choices, int32(p))
			}
		}
		row = append(row, language.Cell{Lookahead: int32(cell.Lookahead), Production: c.cellFor(choices)})
	}
	otherwise := int32(language.Sync)
	if sets.Nullable(a) {
		otherwise = language.Vanish
	}
	for t := range sets.Follow(a).All() {
		if !first.Has(t) && !slices.Contains(refuses, int32(t)) {
			row = append(row, language.Cell{Lookahead: int32(t), Production: otherwise})
		}
	}
	slices.SortFunc(row, func(x, y language.Cell) int { return cmp.Compare(x.Lookahead, y.Lookahead) })
	return slices.Clip(row)
}

// cellFor returns what stands in a cell for some productions.
func (c *Compiled) cellFor(choices []int32) int32 {
	if len(choices) == 1 {
		return choices[0]
	}
	t, key := c.Tables, fmt.Sprint(choices)
	if _, ok := c.conflicts[key]; !ok {
		c.conflicts[key], t.Conflicts = int32(len(t.Productions)+len(t.Conflicts)), append(t.Conflicts, choices)
	}
	return c.conflicts[key]
}

// shortestProduction returns the production by which a vanishes, or is given up. Of two that can be empty, the earlier wins.
func shortestProduction(sets *ll1.Sets, shortest *ll1.Shortest, a ll1.Symbol) int {
	g := sets.Grammar()
	for _, p := range g.Rule(a).Productions {
		if sets.Nullable(g.Productions[p].Body...) {
			return p
		}
	}
	return shortest.Production(a)
}

// checkEmptyTrees measures what the driver does to derive ε from a nonterminal, or to give it up.
func (c *Compiled) checkEmptyTrees() error {
	t := c.Tables
	sizes := make([]int, len(t.Symbols))
	for root := range t.Symbols {
		for stack := []int32{int32(root)}; len(stack) > 0; {
			s, height := stack[len(stack)-1], len(stack)
			size := 1
			if symbol := t.Symbols[s]; sizes[s] == 0 && s >= t.Terminals && (symbol.Nullable || !symbol.Written) {
				for _, x := range t.Productions[symbol.Shortest] {
					if x >= 0 && sizes[x] == 0 {
						stack = append(stack, x)
					} else if x >= 0 {
						size += sizes[x]
					}
				}
			}
			if len(stack) > height {
				continue
			}
			if sizes[s], stack = max(sizes[s], size), stack[:height-1]; size > maxEmptyTree {
				return failure(c.Fixed.Grammar, "limit", c.Symbol(s),
					fmt.Sprintf("the smallest tree of %s is larger than the limit of %d nodes", t.Symbols[s].Label, maxEmptyTree))
			}
		}
	}
	return nil
}
