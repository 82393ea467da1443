// Package advice judges the parser that a grammar would get: whether there is
// one, whether it is faithful to the grammar, and what to declare if not.
//
// Every directive that it names has been tried on the grammar. The library's
// errors, the command and the playground all take their words from here.
package advice

import (
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/rewrite"
	"github.com/ll1kit/ll1kit/table"
)

// A Review is what becomes of a grammar on its way to a parser. It does its
// searches when first asked, and is safe for concurrent use.
type Review struct {
	Fixed *rewrite.Result // the grammar that the parser would run on
	Table *table.Table    // of Fixed.Grammar

	g        *ll1.Grammar
	strict   bool
	losses   func() []loss
	warnings func() ll1.Diagnostics
	remedy   func() *remedy
	sets     func() *ll1.Sets // of g
	looking  func() bool
	open     func() map[ll1.Symbol][]table.Conflict
	repaired func() *Review // the review of the same grammar with repair allowed; r itself unless r is strict
}

// New reviews a valid grammar. With strict, nothing is repaired but useless rules.
func New(g *ll1.Grammar, strict bool) *Review {
	r := &Review{g: g, strict: strict}
	if strict {
		r.Fixed = rewrite.FixUpTo(g, rewrite.Useless)
	} else {
		r.Fixed = rewrite.Fix(g)
	}
	r.Table = table.Build(ll1.Analyze(r.Fixed.Grammar))
	r.losses, r.remedy, r.open = sync.OnceValue(r.findLosses), sync.OnceValue(r.findRemedy), sync.OnceValue(r.findOpen)
	r.sets = sync.OnceValue(func() *ll1.Sets { return ll1.Analyze(g) })
	r.looking = sync.OnceValue(func() bool { return !g.Lookahead && !strict && New(withLookahead(g), false).HasParser() })
	r.repaired = sync.OnceValue(func() *Review {
		if strict {
			return New(g, false)
		}
		return r
	})
	r.warnings = sync.OnceValue(func() ll1.Diagnostics {
		found := r.findAmbiguities()
		if len(g.Levels) > 0 {
			found = append(found, r.repaired().Fixed.UnusedPrecedence()...)
		}
		for _, l := range r.losses() {
			found = append(found, r.describeLoss(l))
		}
		found.Sort()
		return found
	})
	return r
}

// HasParser reports whether a parser can be built.
func (r *Review) HasParser() bool {
	return !r.isEmpty() && (r.Table.IsLL1() || r.g.Lookahead && !r.strict && r.Table.Diagnostics().Err() == nil)
}

// LookaheadWouldDo reports whether the grammar lacks %lookahead, and would have a parser with it.
func (r *Review) LookaheadWouldDo() bool { return r.looking() }

func withLookahead(g *ll1.Grammar) *ll1.Grammar {
	c := *g
	c.Lookahead = true
	return &c
}

// isEmpty reports whether the language is, which Fix shows by returning the grammar itself.
func (r *Review) isEmpty() bool { return r.Fixed.Grammar == r.g }

// Warnings returns the ways in which the parser would differ from the grammar:
// "ambiguous" for a sentence with two trees, and "greedy-rejects" for one that
// %greedy loses. Neither can be decided in general, so each is a search within a budget.
func (r *Review) Warnings() ll1.Diagnostics { return slices.Clone(r.warnings()) }

// Err returns nil if there is a parser. Otherwise it is an [ll1.Diagnostics]
// with one conflict for each rule, an input that shows it, and the remedy.
func (r *Review) Err() error {
	if r.isEmpty() {
		return ll1.Diagnostics{r.diagnostic(ll1.Error, "empty-language", r.g.Start,
			"the language is empty: no input matches the start rule "+r.g.Label(r.g.Start), "")}
	} else if r.HasParser() {
		return nil
	}
	t := r.Table
	if r.strict {
		t = table.Build(ll1.Analyze(r.g)) // which has the place of every symbol
	}
	const mostExplained = 20
	g, found := t.Sets().Grammar(), slices.Clone(t.Diagnostics())
	finder, told := ll1.NewWitnessFinder(g), map[string]bool{}
	for _, c := range t.Conflicts() {
		if c.Settled || told[g.Describe(c.Nonterminal)] {
			continue
		}
		d := t.Describe(c)
		if told[g.Describe(c.Nonterminal)] = true; len(told) <= mostExplained {
			if w, ok := finder.Find(c.Productions, c.Lookahead, maxShown); ok {
				d.Message += ", as in " + quote(spell(g, w.Prefix)+" • "+g.Label(c.Lookahead))
			}
		}
		if d.Help = r.Help(t, c); !strings.Contains(d.Help, "%lookahead") && r.LookaheadWouldDo() {
			d.Help += "; or add %lookahead, and the parser reads further and picks one tree"
		}
		found = append(found, d)
	}
	found.Sort()
	return found
}

func (r *Review) diagnostic(severity ll1.Severity, code string, rule ll1.Symbol, message, help string) ll1.Diagnostic {
	return ll1.Diagnostic{Severity: severity, Code: code, Message: message, Help: help, File: r.g.FileAt(r.g.Rule(rule).Span), Span: r.g.Rule(rule).Span}
}

// owner returns the user's rule that the nonterminal a of a rewritten grammar is, or is part of.
func (r *Review) owner(g *ll1.Grammar, a ll1.Symbol) ll1.Symbol {
	name := g.Rule(a).Owner
	if name == "" {
		name = g.Name(a)
	}
	return ll1.NonterminalAt(max(slices.IndexFunc(r.g.Nonterminals, func(n ll1.Nonterminal) bool { return n.Name == name }), 0))
}

// maxShown is the most tokens of a sentence that a message shows.
const maxShown = 60

func spell(g *ll1.Grammar, sentence []ll1.Symbol) string {
	if len(sentence) > maxShown {
		return g.Sequence(sentence[:maxShown/2]) + " … " + g.Sequence(sentence[len(sentence)-maxShown/2:])
	} else if len(sentence) == 0 {
		return ""
	}
	return g.Sequence(sentence)
}

func quote(text string) string {
	if text == "" {
		return "the empty input"
	}
	return "`" + strings.TrimSpace(text) + "`"
}

// list joins words as in "a, b and c".
func list(words []string) string {
	const most = 12
	if len(words) > most {
		words = append(words[:most-1:most-1], fmt.Sprintf("%d more", len(words)-most+1))
	}
	if n := len(words) - 1; n > 0 {
		return strings.Join(words[:n], ", ") + " and " + words[n]
	}
	return strings.Join(words, "")
}
