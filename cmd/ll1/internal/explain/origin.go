package explain

import (
	"fmt"
	"slices"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/table"
)

// An origin is the place in a production that lets a token follow an optional part.
// It is the symbol at an index of the production's body.
type origin struct {
	production, index int
	// isOpenEnd is set if the production ends with the symbol. Otherwise the token comes after the symbol.
	isOpenEnd bool
}

// noOrigin stands for an origin that is not known.
var noOrigin = origin{production: -1}

// A causeFinder traces conflicts to their causes. Each trace is a pass over the grammar, so the
// finder has a budget. Past it no cause is found, and the conflicts are told rule by rule.
type causeFinder struct {
	g    *ll1.Grammar
	sets *ll1.Sets
	// budget is how many more productions may be looked at.
	budget int
	// traced holds the origins that were found for each nonterminal.
	traced map[ll1.Symbol][]trace
	// isUseful has the productions that some sentence is derived with.
	isUseful map[int]bool
	// corners holds the results of leftCorners.
	corners map[ll1.Symbol]map[ll1.Symbol]bool
}

// A trace is an origin, and the tokens that follow some nonterminal because of it.
type trace struct {
	origin origin
	tokens ll1.Set
}

func newCauseFinder(sets *ll1.Sets) *causeFinder {
	const budget = 2_000_000
	return &causeFinder{
		g:        sets.Grammar(),
		sets:     sets,
		budget:   budget,
		isUseful: usefulProductions(sets.Grammar()),
		traced:   map[ll1.Symbol][]trace{},
		corners:  map[ll1.Symbol]map[ll1.Symbol]bool{},
	}
}

// usefulProductions returns the productions that some sentence is derived with.
func usefulProductions(g *ll1.Grammar) map[int]bool {
	shortest := ll1.NewShortest(g)
	isUseful := map[int]bool{}
	isReached := map[ll1.Symbol]bool{g.Start: true}
	for todo := []ll1.Symbol{g.Start}; len(todo) > 0; todo = todo[1:] {
		for _, p := range g.Rule(todo[0]).Productions {
			body := g.Productions[p].Body
			if shortest.Len(body...) == ll1.Infinite {
				continue
			}
			isUseful[p] = true
			for _, x := range body {
				if !x.IsTerminal() && !isReached[x] {
					isReached[x] = true
					todo = append(todo, x)
				}
			}
		}
	}
	return isUseful
}

// origin returns the place that puts the lookahead of a FIRST/FOLLOW conflict into FOLLOW.
//
// The token gets there by a chain: the rule ends a second rule, which ends a third, and so on up to one that
// stands before the token. That last place is the origin, unless the chain passes through an open end such
// as  primary -> fn id expression. There an inner rule ends with an outer one, and so hands it all its followers.
func (f *causeFinder) origin(c table.Conflict) origin {
	for _, known := range f.traced[c.Nonterminal] {
		if known.tokens.Has(c.Lookahead) {
			return known.origin
		}
	}
	if f.budget <= 0 {
		return noOrigin
	}
	f.budget -= len(f.g.Productions)

	chain := f.sets.WhyFollow(c.Nonterminal, c.Lookahead)
	last := slices.IndexFunc(chain, func(step ll1.Step) bool { return step.Reason == ll1.BeginsRest })
	isUseless := func(step ll1.Step) bool { return !f.isUseful[step.Production] }
	if last < 0 || slices.ContainsFunc(chain[:last+1], isUseless) { // No input takes that way, so it is not to blame.
		return noOrigin
	}
	before := chain[last]
	found := origin{production: before.Production, index: before.Index}
	if i := slices.IndexFunc(chain[:last], f.isOpenEnd); i >= 0 {
		found = origin{production: chain[i].Production, index: chain[i].Index, isOpenEnd: true}
	}
	tokens := f.sets.First(f.g.Productions[before.Production].Body[before.Index+1:]...)
	f.traced[c.Nonterminal] = append(f.traced[c.Nonterminal], trace{origin: found, tokens: tokens})
	return found
}

// isOpenEnd reports whether the symbol that ends a production in a step can itself begin with that production's rule.
func (f *causeFinder) isOpenEnd(step ll1.Step) bool {
	production := f.g.Productions[step.Production]
	last := production.Body[step.Index]
	rule := ruleName(f.g, production.Head)
	if ruleName(f.g, last) == rule {
		return false
	}
	for corner := range f.leftCorners(last) {
		if ruleName(f.g, corner) == rule {
			return true
		}
	}
	return false
}

// leftCorners returns the nonterminals with which a can begin.
func (f *causeFinder) leftCorners(a ll1.Symbol) map[ll1.Symbol]bool {
	if corners, ok := f.corners[a]; ok || f.budget <= 0 {
		return corners
	}
	corners := map[ll1.Symbol]bool{}
	for todo := []ll1.Symbol{a}; len(todo) > 0; todo = todo[1:] {
		for _, p := range f.g.Rule(todo[0]).Productions {
			f.budget--
			for _, x := range f.g.Productions[p].Body {
				if !x.IsTerminal() && !corners[x] {
					corners[x] = true
					todo = append(todo, x)
				}
				if !f.sets.Nullable(x) {
					break
				}
			}
		}
	}
	f.corners[a] = corners
	return corners
}

// cycle returns the names of the user's rules that are left-recursive through each other with a, in sorted order.
func (f *causeFinder) cycle(a ll1.Symbol) []string {
	names := []string{ruleName(f.g, a)}
	for i := range f.g.Nonterminals {
		b := ll1.NonterminalAt(i)
		if f.leftCorners(a)[b] && f.leftCorners(b)[a] {
			names = append(names, ruleName(f.g, b))
		}
		f.budget--
		if f.budget <= 0 {
			break
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// ruleName returns the name of the user's rule that the nonterminal a is, or is part of.
func ruleName(g *ll1.Grammar, a ll1.Symbol) string {
	if owner := g.Rule(a).Owner; owner != "" {
		return owner
	}
	return g.Name(a)
}

// Origin returns a note at the alternative that lets the lookahead of a
// group follow its rule. It reports false if the group has no such place, or has underlined it already.
func (e *Explainer) Origin(g *Group) (ll1.Diagnostic, bool) {
	if g.origin == noOrigin || g.Settled {
		return ll1.Diagnostic{}, false
	}
	production := e.g.Productions[g.origin.production]
	symbol := e.symbolText(production.Body[g.origin.index])
	lookahead := e.g.Describe(g.Lookahead)
	name := e.symbolText(g.Nonterminal)

	message := fmt.Sprintf("here %s can come after %s", lookahead, symbol)
	switch {
	case g.origin.isOpenEnd:
		const openEnd = "nothing closes this alternative after %s, so %s can go on inside it or come after it"
		message = fmt.Sprintf(openEnd, symbol, lookahead)
	case symbol != name:
		message += ", which can end with " + name
	}
	at := production.Span
	isUnderlined := slices.ContainsFunc(g.Productions, func(p int) bool { return e.g.Productions[p].Span == at })
	note := ll1.Diagnostic{Severity: ll1.Note, Message: message, File: e.g.FileAt(at), Span: at}
	return note, at.Line > 0 && (g.origin.isOpenEnd || !isUnderlined)
}

// symbolText returns a nonterminal as the user wrote it: by its name, or as a piece of EBNF.
func (e *Explainer) symbolText(a ll1.Symbol) string {
	if kind := e.g.Rule(a).Kind; kind == ll1.Written || kind == ll1.Invented {
		return e.g.Describe(a)
	}
	return abridge(e.g.EBNF([]ll1.Symbol{a}, e.g.Label))
}
