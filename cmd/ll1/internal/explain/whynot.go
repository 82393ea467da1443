package explain

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/ll1kit/ll1kit/cmd/ll1/internal/phrase"
	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/table"
)

const (
	// maxReasons is the most productions that are gone through for a missing terminal, or for a cell.
	maxReasons = 50
	// maxSetWords is the most words of a set that a reason shows.
	maxSetWords = 14
)

// add adds a reason about the production with index p, unless there are too many already.
func (w *Why) add(g *ll1.Grammar, p int, reason string) {
	if len(w.Chain) < maxReasons {
		w.Chain = append(w.Chain, newLink(g, p, reason))
	} else {
		w.Remark = fmt.Sprintf("Only the first %d reasons are shown.", maxReasons)
	}
}

// addWhyNotInFirst goes through the productions of a, none of which can begin with the terminal, or be empty.
func (q question) addWhyNotInFirst(w *Why) {
	for _, p := range q.g.Rule(q.a).Productions {
		w.add(q.g, p, q.whyNotBegins(q.g.Productions[p].Body))
	}
}

// whyNotBegins says why the body of a production does not put the terminal, or ε, in FIRST.
func (q question) whyNotBegins(body []ll1.Symbol) string {
	// FIRST of the body ends at its first symbol that cannot be empty.
	stop := slices.IndexFunc(body, func(x ll1.Symbol) bool { return !q.sets.Nullable(x) })
	switch {
	case len(body) == 0:
		return "it gives only ε"
	case q.isEpsilon:
		return q.g.Label(body[stop]) + " cannot be empty"
	case body[0].IsTerminal():
		return "it begins with " + q.g.Label(body[0])
	case stop >= 0 && stop+1 < len(body):
		return q.first(body[:stop+1]) + ", and " + q.g.Label(body[stop]) +
			" cannot be empty, so what comes after it does not count"
	}
	return q.first(body)
}

// addWhyNotInFollow goes through the places where a stands, after none of which the terminal can come.
func (q question) addWhyNotInFollow(w *Why) {
	if q.isEpsilon {
		w.add(q.g, noProduction, "FOLLOW holds only what can come next in the input: terminals and $")
		return
	}
	if q.t == ll1.End {
		w.add(q.g, noProduction, q.g.Label(q.a)+" is not the start symbol")
	}
	for p, production := range q.g.Productions {
		for i, x := range production.Body {
			if x == q.a {
				w.add(q.g, p, q.whatFollows(production.Head, production.Body[i+1:]))
			}
		}
	}
	if len(w.Chain) == 0 {
		w.add(q.g, noProduction, q.g.Label(q.a)+" stands in no production")
	}
}

// whatFollows says what can come after a in a production of head, in which rest stands after it.
func (q question) whatFollows(head ll1.Symbol, rest []ll1.Symbol) string {
	name := q.g.Label(q.a)
	switch {
	case len(rest) == 0 && head == q.a:
		return name + " comes last in its own rule, which adds nothing"
	case len(rest) == 0:
		return name + " comes last, and " + q.follow(head)
	case rest[0].IsTerminal():
		return "what comes right after " + name + " is " + q.g.Label(rest[0])
	case q.sets.Nullable(rest...):
		return "after " + name + ", " + q.first(rest) + ", and " + q.follow(head)
	}
	return "after " + name + ", " + q.first(rest) + ", which has no ε"
}

// whyCell says of each production of a why it is in the cell for t, or is not.
func (q question) whyCell() *Why {
	const maxListed = 8
	w := emptyWhy()
	for _, p := range q.g.Rule(q.a).Productions {
		if q.sets.Predict(p).Has(q.t) {
			w.Member = true
			w.Set = append(w.Set, strconv.Itoa(p+1))
		}
		w.add(q.g, p, q.whyPredicted(q.g.Productions[p].Body))
	}

	holds := "is empty"
	if w.Member {
		numbers := phrase.Spell(w.Set, func(n string) string { return "(" + n + ")" })
		holds = "holds " + phrase.List(numbers, maxListed, "and")
	}
	w.Answer = fmt.Sprintf("The cell for %s and %s %s:", q.g.Label(q.a), q.g.Label(q.t), holds)
	return w
}

// whyPredicted says why the production of a with this body is in the cell for t, or is not.
func (q question) whyPredicted(body []ll1.Symbol) string {
	name := q.g.Label(q.t)
	isNullable := q.sets.Nullable(body...)
	switch {
	case q.sets.First(body...).Has(q.t):
		return "is there: " + name + " is in " + q.first(body)
	case isNullable && q.sets.Follow(q.a).Has(q.t):
		return "is there: it can be empty, and " + name + " is in " + q.follow(q.a)
	case len(body) == 0:
		return "is not: it is empty, but " + name + " is not in " + q.follow(q.a)
	case isNullable:
		return "is not: " + name + " is neither in " + q.first(body) + " nor in " + q.follow(q.a)
	}
	return "is not: " + name + " is not in " + q.first(body) + ", which has no ε"
}

// first returns the equation "FIRST(A b) = { a, b }" for some symbols.
func (q question) first(symbols []ll1.Symbol) string {
	set := braced(q.g, q.sets.First(symbols...), q.sets.Nullable(symbols...))
	return fmt.Sprintf("FIRST(%s) = %s", sequence(q.g, symbols), phrase.Shorten(set, maxSetWords))
}

// follow returns the equation "FOLLOW(A) = { a, b }" for a nonterminal.
func (q question) follow(a ll1.Symbol) string {
	set := braced(q.g, q.sets.Follow(a), false)
	return fmt.Sprintf("FOLLOW(%s) = %s", q.g.Label(a), phrase.Shorten(set, maxSetWords))
}

// braced returns the words of a set of terminals in braces, with ε if hasEpsilon is set.
func braced(g *ll1.Grammar, set ll1.Set, hasEpsilon bool) table.Words {
	members := phrase.Spell(slices.Collect(set.All()), g.Label)
	if hasEpsilon {
		members = append(members, "ε")
	}
	return table.Words(members).Braced()
}
