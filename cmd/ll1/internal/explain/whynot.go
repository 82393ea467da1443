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
	beginsWithNonterminal := len(body) > 0 && !body[0].IsTerminal()
	switch {
	case q.isHint && !q.isEpsilon && !beginsWithNonterminal:
		return "it does not begin with " + q.g.Label(q.t)
	case len(body) == 0:
		return "it gives only ε"
	case q.isEpsilon:
		return q.g.Label(body[stop]) + " cannot be empty"
	case body[0].IsTerminal():
		return "it begins with " + q.g.Label(body[0])
	case stop >= 0 && stop+1 < len(body):
		return q.without(q.first(body[:stop+1])) + ", and " + q.g.Label(body[stop]) +
			" cannot be empty, so what comes after it does not count"
	}
	return q.without(q.first(body))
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
		return name + " comes last, and " + q.without(q.follow(head))
	case rest[0].IsTerminal() && q.isHint:
		return "what comes right after " + name + " is not " + q.g.Label(q.t)
	case rest[0].IsTerminal():
		return "what comes right after " + name + " is " + q.g.Label(rest[0])
	case q.sets.Nullable(rest...):
		return "after " + name + ", " + q.without(q.first(rest)) + ", and " + q.without(q.follow(head))
	}
	return "after " + name + ", " + q.without(q.first(rest)) + ", which has no ε"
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

// hintForCell says of one production why it is in the cell for t, or is not.
func (q question) hintForCell() (*Why, error) {
	p := q.production
	if !slices.Contains(q.g.Rule(q.a).Productions, p) {
		return nil, fmt.Errorf("%s has no production %d", q.g.Label(q.a), p+1)
	}
	w := emptyWhy()
	w.Member = q.sets.Predict(p).Has(q.t)
	verb := "does not belong"
	if w.Member {
		verb = "belongs"
	}
	w.Answer = fmt.Sprintf("(%d) %s in the cell for %s and %s:", p+1, verb, q.g.Label(q.a), q.g.Label(q.t))
	w.add(q.g, p, q.whyPredicted(q.g.Productions[p].Body))
	return w, nil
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

// without says that a set from first or follow lacks the terminal. An equation shows that by itself.
func (q question) without(set string) string {
	if q.isHint {
		return q.g.Label(q.t) + " is not in " + set
	}
	return set
}

// first returns the equation "FIRST(A b) = { a, b }" for some symbols. A hint has only its left side.
func (q question) first(symbols []ll1.Symbol) string {
	set := braced(q.g, q.sets.First(symbols...), q.sets.Nullable(symbols...))
	return q.equation("FIRST("+sequence(q.g, symbols)+")", set)
}

// follow returns the equation "FOLLOW(A) = { a, b }" for a nonterminal. A hint has only its left side.
func (q question) follow(a ll1.Symbol) string {
	set := braced(q.g, q.sets.Follow(a), false)
	return q.equation("FOLLOW("+q.g.Label(a)+")", set)
}

// equation returns the name of a set and, unless the answer is a hint, its members.
func (q question) equation(name string, members table.Words) string {
	if q.isHint {
		return name
	}
	return name + " = " + phrase.Shorten(members, maxSetWords)
}

// braced returns the words of a set of terminals in braces, with ε if hasEpsilon is set.
func braced(g *ll1.Grammar, set ll1.Set, hasEpsilon bool) table.Words {
	members := phrase.Spell(slices.Collect(set.All()), g.Label)
	if hasEpsilon {
		members = append(members, "ε")
	}
	return table.Words(members).Braced()
}
