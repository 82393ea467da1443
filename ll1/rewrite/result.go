package rewrite

import (
	"cmp"
	"slices"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/internal/graph"
)

// result turns the rules that are left into an ll1.Grammar, with its marks set apart.
// It is the last use of the fixer. What it does for the sake of printing is in the files result_*.go.
func (f *fixer) result() *Result {
	f.dropUnreachable()
	f.tidyGreedy()
	order := f.rulesInOrder()
	f.nameInventedRules(order)

	b := newResultBuilder(f)
	b.addTerminals()
	for _, a := range order {
		b.renumbered[a] = b.grammar.AddNonterminal("")
	}
	for _, a := range order {
		b.addRule(a)
	}
	b.grammar.Start = b.renumbered[f.original.Start]

	return &Result{
		Grammar:   b.grammar,
		Marks:     b.marks,
		Changes:   f.distinctChanges(),
		Undone:    f.overspentRules(),
		original:  f.original,
		decisions: f.decisions,
	}
}

// rulesInOrder lists the rules in use: each of the user's with those invented for it, and then the pieces of EBNF.
func (f *fixer) rulesInOrder() []ll1.Symbol {
	var order []ll1.Symbol
	for i, r := range f.rules {
		if r.alts != nil {
			order = append(order, ll1.NonterminalAt(i))
		}
	}
	rank := func(a ll1.Symbol) int {
		if f.isEBNF(a) {
			return len(f.rules)
		}
		return f.rule(a).owner.Index()
	}
	slices.SortStableFunc(order, func(a, b ll1.Symbol) int { return cmp.Compare(rank(a), rank(b)) })
	return order
}

// isEBNF reports whether x is a helper that still stands for a piece of EBNF, and is printed as that piece.
func (f *fixer) isEBNF(x ll1.Symbol) bool { return !x.IsTerminal() && f.rule(x).Kind.IsEBNF() }

func (f *fixer) distinctChanges() []Change {
	seen := map[Change]bool{}
	return slices.DeleteFunc(f.changes, func(c Change) bool {
		isRepeated := seen[c]
		seen[c] = true
		return isRepeated
	})
}

func (f *fixer) overspentRules() []ll1.Symbol {
	var rules []ll1.Symbol
	for i, r := range f.rules {
		if r.hasOverspent {
			rules = append(rules, ll1.NonterminalAt(i))
		}
	}
	return rules
}

// A resultBuilder copies the symbols that are still in use into a new grammar.
type resultBuilder struct {
	*fixer
	grammar *ll1.Grammar
	// marks has the marks of each production of the new grammar.
	marks [][]Mark
	// renumbered gives each symbol's number in the new grammar, and ll1.End for a symbol that was dropped.
	renumbered map[ll1.Symbol]ll1.Symbol
	// labeller finds the labels of the new productions.
	labeller labeller
}

// newResultBuilder begins a grammar with the settings of the original, and no symbols.
func newResultBuilder(f *fixer) *resultBuilder {
	g := *f.original
	g.Terminals = nil
	g.Nonterminals = make([]ll1.Nonterminal, 0, len(f.rules))
	g.Productions = make([]ll1.Production, 0, f.productionCount)
	return &resultBuilder{
		fixer:      f,
		grammar:    &g,
		renumbered: map[ll1.Symbol]ll1.Symbol{},
		labeller:   newLabeller(f),
	}
}

// addTerminals copies the terminals that stay, and renumbers them in the lexer's settings.
func (b *resultBuilder) addTerminals() {
	g := b.grammar

	// Once precedence is built into the rules, its declarations go.
	isPrecedenceApplied := b.decisions != nil && len(b.decisions.usedPrecedences) > 0
	if isPrecedenceApplied {
		g.Levels = nil
		g.LevelSpans = nil
	}
	for i, isKept := range b.keptTerminals() {
		if !isKept {
			continue
		}
		t := b.original.Terminals[i]
		if isPrecedenceApplied {
			t.Level = 0
		}
		b.renumbered[ll1.Symbol(i)] = ll1.Symbol(len(g.Terminals))
		g.Terminals = append(g.Terminals, t)
	}

	g.Layout = ll1.Layout{
		Newline: b.renumbered[g.Layout.Newline],
		Indent:  b.renumbered[g.Layout.Indent],
		Dedent:  b.renumbered[g.Layout.Dedent],
	}
	g.LexRules = slices.Clone(g.LexRules)
	for i := range g.LexRules {
		g.LexRules[i].Token = b.renumbered[g.LexRules[i].Token]
	}
}

// keptTerminals reports, for each terminal, whether it stays in the lexer.
// Only a literal can go, and it does if only dropped rules use it.
func (f *fixer) keptTerminals() []bool {
	g := f.original
	kept := make([]bool, len(g.Terminals))
	for _, r := range f.rules {
		for _, a := range r.alts {
			setTerminals(kept, a.symbols())
		}
	}

	// To start from a later rule must not turn the language's keywords into names.
	// So the literals that the file's first rule leads to stay, even if that rule has gone.
	if g.Start.Index() > 0 && f.rules[0].alts == nil {
		isReachable := reachableFromFirstRule(g)
		for _, p := range g.Productions {
			if isReachable[p.Head.Index()] {
				setTerminals(kept, p.Body)
			}
		}
	}

	wasUsed := make([]bool, len(g.Terminals))
	for _, p := range g.Productions {
		setTerminals(wasUsed, p.Body)
	}
	for i, t := range g.Terminals {
		isLiteral := t.Pattern == "" && !t.External
		if !isLiteral || !wasUsed[i] || g.ExactLexer {
			kept[i] = true
		}
	}
	for _, rule := range g.LexRules {
		kept[rule.Token] = true
	}
	return kept
}

// setTerminals sets the flag of each terminal among the symbols.
func setTerminals(flags []bool, symbols []ll1.Symbol) {
	for _, x := range symbols {
		if x.IsTerminal() {
			flags[x] = true
		}
	}
}

func reachableFromFirstRule(g *ll1.Grammar) []bool {
	mentions := make([][]int, len(g.Nonterminals))
	for _, p := range g.Productions {
		a := p.Head.Index()
		mentions[a] = appendNonterminals(mentions[a], p.Body)
	}
	return graph.Reachable(mentions, 0)
}

// addRule copies the description and the alternatives of a.
func (b *resultBuilder) addRule(a ll1.Symbol) {
	r := b.rule(a)
	n := r.Nonterminal
	n.Productions = nil
	if n.Kind == ll1.Plus && !b.stillRepeats(r) {
		n.Kind = ll1.Group
	}
	n.NotBefore = nil
	for _, t := range r.NotBefore {
		if b.renumbered[t] != ll1.End {
			n.NotBefore = append(n.NotBefore, b.renumbered[t])
		}
	}
	*b.grammar.Rule(b.renumbered[a]) = n

	for _, alternative := range r.alts {
		b.addProduction(a, alternative)
	}
}

// stillRepeats reports whether the helper for  α+  still ends with the
// Option that repeats it. If that was rewritten, the helper cannot be printed with a +.
func (f *fixer) stillRepeats(plus *rule) bool {
	symbols := plus.alts[0].symbols()
	return f.rule(symbols[len(symbols)-1]).Kind == ll1.Option
}

// addProduction parts an alternative of head into a production and its marks.
func (b *resultBuilder) addProduction(head ll1.Symbol, a alt) {
	var body []ll1.Symbol
	var marks []Mark
	for _, it := range a.items {
		if it.isSymbol() {
			body = append(body, b.renumbered[it.symbol])
			continue
		}
		marks = append(marks, Mark{
			At:         len(body),
			Action:     it.action,
			Production: int(it.production),
			Back:       int(it.back),
		})
	}
	b.marks = append(b.marks, marks)

	index := b.grammar.AddProduction(b.renumbered[head], body...)
	p := &b.grammar.Productions[index]
	p.Span = a.span
	p.Label = b.labeller.label(head, a)
	p.Fields = b.labeller.fields(head, a)
}
