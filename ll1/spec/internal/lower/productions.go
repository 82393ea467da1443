package lower

import (
	"cmp"
	"fmt"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

// A helper is a nonterminal that stands for a piece of EBNF. For the alternatives α | β, the kinds are
//
//	Group    H -> α | β
//	Option   H -> α | β | ε
//	Star     H -> α H | β H | ε
//	Plus     H -> α O | β O     with the Option  O -> H | ε
type helper struct {
	symbol       ll1.Symbol
	alternatives []*syntax.Expr
	// isLazy is set if the piece is non-greedy, which puts its ε first.
	isLazy bool
	// repeats is the Plus that an Option goes with, as O goes with H above. It is zero for other helpers.
	repeats ll1.Symbol
}

// helperKinds gives the kind of helper that each operator of EBNF needs.
var helperKinds = map[syntax.Op]ll1.Kind{
	syntax.Choice: ll1.Group,
	syntax.Option: ll1.Option,
	syntax.Star:   ll1.Star,
	syntax.Plus:   ll1.Plus,
}

// lowerRules makes the productions: the user's in file order, then the helpers'.
func (b *builder) lowerRules() {
	for _, rule := range b.Rules {
		if !b.lookup(rule.Head.Text).isNonterminal {
			continue
		}
		for _, alternative := range rule.Alternatives {
			alternative.Walk(b.addTerminals)
			spreadFields(alternative, "")
		}
		b.lowerAlternatives(b.named[rule.Head.Text], rule.Alternatives)
	}

	// Lowering one helper can add others to the queue.
	for len(b.pendingHelpers) > 0 {
		h := b.pendingHelpers[0]
		b.pendingHelpers = b.pendingHelpers[1:]
		b.lowerHelper(h)
	}

	if b.hasTooManyProductions() {
		b.Report(ll1.Error, "limit", b.g.Productions[ll1.MaxProductions].Span,
			fmt.Sprintf("the grammar has more than the limit of %d productions", ll1.MaxProductions), "")
	}
}

func (b *builder) hasTooManyProductions() bool { return len(b.g.Productions) > ll1.MaxProductions }

// addTerminals makes the terminals that e itself stands for, and replaces a difference with its class.
// It runs ahead of the productions, so that terminals are numbered as they appear, even inside brackets.
func (b *builder) addTerminals(e *syntax.Expr) {
	if e.Op == syntax.Except {
		field := e.As
		*e = *b.subtract(e)
		e.As = field
	}
	switch {
	case e.Op == syntax.Name || e.Op == syntax.Literal:
		b.symbolFor(e)
	case e.Op == syntax.Class && e.Chars.Size() == 0:
		b.Report(ll1.Error, "bad-range", e.Span, "this set of characters is empty", "")
	case isSmallClass(e):
		b.spellOut(e).Walk(b.addTerminals)
	}
}

// spreadFields gives the field of a group to the symbols in it that have none, so x=(a b) is (x=a x=b).
func spreadFields(alternative *syntax.Expr, field string) {
	for _, e := range alternative.Subs {
		e.As = cmp.Or(e.As, field)
		for _, inner := range e.Subs {
			spreadFields(inner, e.As)
		}
	}
}

// lowerAlternatives adds a production for each alternative, with tail at its end.
func (b *builder) lowerAlternatives(head ll1.Symbol, alternatives []*syntax.Expr, tail ...ll1.Symbol) {
	for _, alternative := range alternatives {
		if b.hasTooManyProductions() {
			return
		}
		if len(alternative.Subs) != 1 || !isSmallClass(alternative.Subs[0]) {
			b.lowerAlternative(head, alternative, tail)
			continue
		}

		// A class that is a whole alternative needs no helper:  A -> [a-c]  is  A -> a | b | c.
		characters := b.spellOut(alternative.Subs[0]).Subs
		for _, c := range characters {
			c.As = alternative.As
			c.Prec = alternative.Prec
		}
		b.lowerAlternatives(head, characters, tail...)
	}
}

// lowerAlternative adds the one production for an alternative, with tail at its end.
func (b *builder) lowerAlternative(head ll1.Symbol, alternative *syntax.Expr, tail []ll1.Symbol) {
	var rhs body
	b.lowerSequence(head, alternative, &rhs)
	for _, s := range tail {
		rhs.add(s, b.g.Rule(s).Span, "")
	}

	p := b.addProduction(head, rhs, alternative.Span)
	b.g.Productions[p].Label = alternative.As
	if alternative.Prec != nil {
		b.pendingPrecs = append(b.pendingPrecs, precUse{production: p, name: alternative.Prec})
	}
}

// lowerSequence appends to rhs a symbol for each item of a sequence.
func (b *builder) lowerSequence(head ll1.Symbol, sequence *syntax.Expr, rhs *body) {
	for _, e := range sequence.Subs {
		if isSmallClass(e) {
			e = b.spellOut(e)
		}
		isMereBrackets := e.Op == syntax.Choice && len(e.Subs) == 1 && !e.IsKept
		if isMereBrackets {
			b.lowerSequence(head, e.Subs[0], rhs)
			continue
		}

		field := e.As
		if e.Subs != nil {
			field = "" // The symbols inside the brackets have the field, from spreadFields.
		}
		rhs.add(b.lowerItem(head, e), e.Span, field)
	}
}

// lowerItem returns the symbol that stands for one item in a production of head.
func (b *builder) lowerItem(head ll1.Symbol, e *syntax.Expr) ll1.Symbol {
	switch e.Op {
	case syntax.Name, syntax.Literal:
		return b.symbolFor(e)
	case syntax.Class:
		return b.classTerminal(e)
	default:
		return b.newHelper(head, helperKinds[e.Op], e.Span, helper{alternatives: e.Subs, isLazy: e.IsLazy})
	}
}

// newHelper adds a nonterminal for a piece of EBNF in a production of parent, and queues it to be lowered.
func (b *builder) newHelper(parent ll1.Symbol, kind ll1.Kind, at ll1.Span, h helper) ll1.Symbol {
	h.symbol = b.g.AddNonterminal("") // nameHelpers names it, when all other names are known.
	*b.g.Rule(h.symbol) = ll1.Nonterminal{
		Kind:  kind,
		Owner: cmp.Or(b.g.Rule(parent).Owner, b.g.Name(parent)),
		Span:  at,
	}
	b.pendingHelpers = append(b.pendingHelpers, h)
	return h.symbol
}

// lowerHelper adds the productions of a helper, as the comment on [helper] shows them.
func (b *builder) lowerHelper(h helper) {
	kind := b.g.Rule(h.symbol).Kind
	at := b.g.Rule(h.symbol).Span
	hasEpsilon := kind == ll1.Star || kind == ll1.Option

	if hasEpsilon && h.isLazy {
		b.addEpsilon(h.symbol, at)
	}
	switch {
	case h.repeats != 0:
		var rhs body
		rhs.add(h.repeats, at, "")
		b.addProduction(h.symbol, rhs, at)
	case kind == ll1.Star:
		b.lowerAlternatives(h.symbol, h.alternatives, h.symbol)
	case kind == ll1.Plus:
		again := b.newHelper(h.symbol, ll1.Option, at, helper{repeats: h.symbol, isLazy: h.isLazy})
		b.lowerAlternatives(h.symbol, h.alternatives, again)
	default:
		b.lowerAlternatives(h.symbol, h.alternatives)
	}
	if hasEpsilon && !h.isLazy {
		b.addEpsilon(h.symbol, at)
	}
}

// A body is the right-hand side of a production that is being made. Its slices run in parallel.
type body struct {
	symbols []ll1.Symbol
	spans   []ll1.Span
	// fields stays nil as long as no symbol has a field.
	fields []string
}

func (rhs *body) add(s ll1.Symbol, at ll1.Span, field string) {
	if field != "" && rhs.fields == nil {
		rhs.fields = make([]string, len(rhs.symbols))
	}
	if rhs.fields != nil {
		rhs.fields = append(rhs.fields, field)
	}
	rhs.symbols = append(rhs.symbols, s)
	rhs.spans = append(rhs.spans, at)
}

// addProduction adds a production to the grammar, and returns its index.
func (b *builder) addProduction(head ll1.Symbol, rhs body, at ll1.Span) int {
	index := b.g.AddProduction(head, rhs.symbols...)
	p := &b.g.Productions[index]
	p.Span = at
	p.Spans = rhs.spans
	p.Fields = rhs.fields
	return index
}

// addEpsilon adds the empty production of a helper. It has no text, so it lies at the start of the helper's span.
func (b *builder) addEpsilon(head ll1.Symbol, at ll1.Span) {
	at.End = at.Start
	b.addProduction(head, body{}, at)
}
