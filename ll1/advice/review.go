package advice

import (
	"slices"
	"sync"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/rewrite"
	"github.com/ll1kit/ll1kit/table"
)

// A Review is what becomes of a grammar on its way to a parser. It does its
// searches when first asked, and is safe for concurrent use.
type Review struct {
	// Fixed is the result of repair, with the grammar that the parser would run on.
	Fixed *rewrite.Result
	// Table is the predict table of Fixed.Grammar.
	Table *table.Table

	// g is the grammar as written.
	g *ll1.Grammar
	// strict is set if repair may only drop useless rules.
	strict bool

	// Each of these functions works out its result on the first call, and keeps it.
	// The method that New gives it says what that result is.
	sets             func() *ll1.Sets
	openConflicts    func() map[ll1.Symbol][]table.Conflict
	ambiguities      func() []Ambiguity
	losses           func() []loss
	warnings         func() ll1.Diagnostics
	plan             func() *plan
	lookaheadWouldDo func() bool
	repaired         func() *Review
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

	r.sets = sync.OnceValue(r.setsAsWritten)
	r.openConflicts = sync.OnceValue(r.findOpenConflicts)
	r.ambiguities = sync.OnceValue(r.findAmbiguities)
	r.losses = sync.OnceValue(r.findLosses)
	r.warnings = sync.OnceValue(r.findWarnings)
	r.plan = sync.OnceValue(r.findPlan)
	r.lookaheadWouldDo = sync.OnceValue(r.tryLookahead)
	r.repaired = sync.OnceValue(r.withRepair)
	return r
}

// setsAsWritten returns the sets of the grammar before repair.
func (r *Review) setsAsWritten() *ll1.Sets { return ll1.Analyze(r.g) }

// withRepair returns the review of the same grammar with repair allowed. That is r itself unless r is strict.
func (r *Review) withRepair() *Review {
	if r.strict {
		return New(r.g, false)
	}
	return r
}

// HasParser reports whether a parser can be built.
func (r *Review) HasParser() bool {
	if r.isEmpty() {
		return false
	}
	if r.Table.IsLL1() {
		return true
	}
	// Reading further decides any conflict, but not left recursion or a cycle, which are the table's errors.
	mayReadFurther := r.g.Lookahead && !r.strict
	return mayReadFurther && r.Table.Diagnostics().Err() == nil
}

// isEmpty reports whether the language is empty. Repair shows that by returning the grammar that it was given.
func (r *Review) isEmpty() bool { return r.Fixed.Grammar == r.g }

// LookaheadWouldDo reports whether the grammar lacks %lookahead, and would have a parser with it.
func (r *Review) LookaheadWouldDo() bool { return r.lookaheadWouldDo() }

// tryLookahead reviews a copy of the grammar with %lookahead, for [Review.LookaheadWouldDo].
func (r *Review) tryLookahead() bool {
	if r.g.Lookahead || r.strict {
		return false
	}
	trial := *r.g
	trial.Lookahead = true
	return New(&trial, false).HasParser()
}

// findOpenConflicts returns the conflicts that repair leaves and %greedy does not settle, by the user's rule.
func (r *Review) findOpenConflicts() map[ll1.Symbol][]table.Conflict {
	byRule := map[ll1.Symbol][]table.Conflict{}
	owners := map[ll1.Symbol]ll1.Symbol{} // Finding an owner goes through all rules, so each is found once.
	for _, c := range r.Table.Conflicts() {
		if c.Settled {
			continue
		}
		rule, isKnown := owners[c.Nonterminal]
		if !isKnown {
			rule = r.owner(r.Fixed.Grammar, c.Nonterminal)
			owners[c.Nonterminal] = rule
		}
		byRule[rule] = append(byRule[rule], c)
	}
	return byRule
}

// owner returns the user's rule that the nonterminal a of a rewritten grammar g is, or is part of.
// If no rule of the user's has its name, the result is the first rule.
func (r *Review) owner(g *ll1.Grammar, a ll1.Symbol) ll1.Symbol {
	name := g.Rule(a).Owner
	if name == "" {
		name = g.Name(a)
	}
	index := slices.IndexFunc(r.g.Nonterminals, func(n ll1.Nonterminal) bool { return n.Name == name })
	return ll1.NonterminalAt(max(index, 0))
}

// Warnings returns the ways in which the parser would differ from the grammar:
// "ambiguous" for a sentence with two trees, "greedy-rejects" for one that %greedy loses,
// and "precedence-unused" for a precedence that decides nothing.
// The first two cannot be decided in general, so each is a search within a budget.
func (r *Review) Warnings() ll1.Diagnostics { return slices.Clone(r.warnings()) }

// findWarnings runs the searches behind [Review.Warnings].
func (r *Review) findWarnings() ll1.Diagnostics {
	var found ll1.Diagnostics
	for _, a := range r.ambiguities() {
		found = append(found, a.Warning)
	}
	if len(r.g.Levels) > 0 {
		found = append(found, r.repaired().Fixed.UnusedPrecedence()...)
	}
	for _, l := range r.losses() {
		found = append(found, r.describeLoss(l))
	}
	found.Sort()
	return found
}

// Err returns nil if there is a parser. Otherwise it is an [ll1.Diagnostics]
// with one conflict for each rule, an input that shows it, and the remedy.
func (r *Review) Err() error {
	if r.isEmpty() {
		message := "the language is empty: no input matches the start rule " + r.g.Label(r.g.Start)
		return ll1.Diagnostics{r.diagnostic(ll1.Error, "empty-language", r.g.Start, message, "")}
	}
	if r.HasParser() {
		return nil
	}

	t := r.Table
	if r.strict {
		// Only the grammar as written has the place in the text of every symbol.
		t = table.Build(ll1.Analyze(r.g))
	}
	found := append(slices.Clone(t.Diagnostics()), r.describeConflicts(t)...)
	found.Sort()
	return found
}

// describeConflicts returns a diagnostic for the first open conflict of each rule in t.
func (r *Review) describeConflicts(t *table.Table) ll1.Diagnostics {
	const maxExamples = 20 // An example takes a search, so only the first rules get one.
	g := t.Sets().Grammar()
	finder := ll1.NewWitnessFinder(g)
	isReported := map[string]bool{}

	var found ll1.Diagnostics
	for _, c := range t.Conflicts() {
		rule := g.Describe(c.Nonterminal)
		if c.Settled || isReported[rule] {
			continue
		}
		isReported[rule] = true

		d := t.Describe(c)
		if len(found) < maxExamples {
			if w, ok := finder.Find(c.Productions, c.Lookahead, maxShown); ok {
				d.Message += ", as in " + quote(spell(g, w.Prefix)+" • "+g.Label(c.Lookahead))
			}
		}
		d.Help = r.helpOrLookahead(t, c)
		found = append(found, d)
	}
	return found
}

// diagnostic returns a diagnostic at one of the user's rules.
func (r *Review) diagnostic(severity ll1.Severity, code string, rule ll1.Symbol, message, help string) ll1.Diagnostic {
	at := r.g.Rule(rule).Span
	return ll1.Diagnostic{
		Severity: severity,
		Code:     code,
		Message:  message,
		Help:     help,
		File:     r.g.FileAt(at),
		Span:     at,
	}
}
