package explain

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/ll1kit/ll1kit/cmd/ll1/internal/analyze"
	"github.com/ll1kit/ll1kit/cmd/ll1/internal/phrase"
	"github.com/ll1kit/ll1kit/ll1"
)

// Why is the reason that a terminal is in a set or is not, or the reason for what a cell of the table holds.
type Why struct {
	// Member is set if the terminal is in the set, or if the cell is not empty.
	Member bool `json:"member"`
	// Answer says the same in a line.
	Answer string `json:"answer"`
	// Set holds the names of the set's members, or the numbers of the cell's productions.
	Set []string `json:"set"`
	// Chain holds the productions that put the terminal in the set. For a terminal that is
	// not in the set, and for a cell, it holds each production that could have a say.
	Chain []Link `json:"chain"`
	// Derivation holds the lines of a derivation that shows a terminal to be in the set.
	Derivation []string `json:"derivation"`
	Remark     string   `json:"remark,omitempty"`
}

// A Link is one production in the chain, and what it has to do with the answer.
type Link struct {
	// Production is the production's number, or 0 for a reason that needs none.
	Production int    `json:"production"`
	Text       string `json:"text"`
	Reason     string `json:"reason"`
}

// noProduction is the index of the production in a link that has none.
const noProduction = -1

// newLink returns the link for the production with index p.
func newLink(g *ll1.Grammar, p int, reason string) Link {
	const maxWords = 24
	return Link{
		Production: p + 1,
		Text:       phrase.Shorten(phrase.Numbered(g, p), maxWords),
		Reason:     reason,
	}
}

// emptyWhy returns a Why whose lists are empty but not nil, so that JSON shows them as lists.
func emptyWhy() *Why { return &Why{Set: []string{}, Chain: []Link{}, Derivation: []string{}} }

// NewWhy explains why the terminal, or ε, is in the "first" or "follow" set of the nonterminal or is not,
// or what is in their "cell" of the table. All three are as the user typed them.
func NewWhy(analysis *analyze.Analysis, kind, nonterminal, terminal string) (*Why, error) {
	return question{}.ask(analysis, kind, nonterminal, terminal)
}

// NewHint is NewWhy for a student who is working the answer out: it spells out no set, and names no other member.
// For a cell, it speaks only of the production with the given number, counted from 1.
func NewHint(analysis *analyze.Analysis, kind, nonterminal, terminal string, production int) (*Why, error) {
	return question{isHint: true, production: production - 1}.ask(analysis, kind, nonterminal, terminal)
}

// ask completes the question with what the user typed, and answers it.
func (q question) ask(analysis *analyze.Analysis, kind, nonterminal, terminal string) (*Why, error) {
	g := analysis.Grammar
	kind = strings.ToUpper(kind)
	if kind != "FIRST" && kind != "FOLLOW" && kind != "CELL" {
		return nil, fmt.Errorf("there is no set %s: choose first, follow or cell", kind)
	}
	a, ok := g.Lookup(nonterminal)
	if !ok || a.IsTerminal() {
		return nil, fmt.Errorf("%s has no rule %s", g.File, nonterminal)
	}
	t, isTerminal := analyze.Terminal(g, terminal)
	if !isTerminal && !analyze.IsEpsilon(terminal) {
		return nil, fmt.Errorf("%s has no terminal %s", g.File, terminal)
	}

	q.sets, q.g = analysis.Table.Sets(), g
	q.a, q.t, q.isEpsilon = a, t, !isTerminal
	switch {
	case kind == "FIRST":
		return q.whyFirst(), nil
	case kind == "FOLLOW":
		return q.whyFollow(), nil
	case q.isEpsilon:
		return nil, errors.New("the table has no column for ε, since a parser never sees it")
	case q.isHint:
		return q.hintForCell()
	}
	return q.whyCell(), nil
}

// A question is about the nonterminal a and the terminal t, or about a and ε if isEpsilon is set.
type question struct {
	sets      *ll1.Sets
	g         *ll1.Grammar
	a, t      ll1.Symbol
	isEpsilon bool
	// isHint is set if the answer must not give away the other members of any set.
	isHint bool
	// production is the index of the production that a hint for a cell is about.
	production int
}

// whyFirst answers the question for FIRST(a).
func (q question) whyFirst() *Why {
	isNullable := q.sets.Nullable(q.a)
	var chain []ll1.Step
	if !q.isEpsilon {
		chain = q.sets.WhyFirst(q.a, q.t)
	} else if isNullable {
		emptyProduction := ll1.NewShortest(q.g).Production(q.a)
		chain = []ll1.Step{{Reason: ll1.BodyIsNullable, Production: emptyProduction, Set: q.a}}
	}

	w := q.answer("FIRST", q.sets.First(q.a), isNullable, chain)
	if !w.Member {
		q.addWhyNotInFirst(w)
	}
	return w
}

// whyFollow answers the question for FOLLOW(a).
func (q question) whyFollow() *Why {
	var chain []ll1.Step
	if !q.isEpsilon {
		chain = q.sets.WhyFollow(q.a, q.t)
	}

	w := q.answer("FOLLOW", q.sets.Follow(q.a), false, chain)
	if !w.Member {
		q.addWhyNotInFollow(w)
	}
	return w
}

// answer returns the answer for a set of the named kind. The chain holds the steps that put the terminal
// in the set. If it is nil, the terminal is not in the set, and the reasons are left for the caller to add.
func (q question) answer(kind string, set ll1.Set, hasEpsilon bool, chain []ll1.Step) *Why {
	w := emptyWhy()
	w.Member = chain != nil
	if !q.isHint {
		w.Set = phrase.Spell(slices.Collect(set.All()), q.g.Name)
		if hasEpsilon {
			w.Set = append(w.Set, "ε")
		}
	}

	name := q.g.Label(q.t)
	if q.isEpsilon {
		name = "ε"
	}
	if !w.Member {
		ending := ":"
		if !q.isHint {
			ending = " = " + strings.Join(braced(q.g, set, hasEpsilon), " ")
		}
		w.Answer = fmt.Sprintf("%s is not in %s(%s)%s", name, kind, q.g.Label(q.a), ending)
		return w
	}

	w.Answer = fmt.Sprintf("%s is in %s(%s):", name, kind, q.g.Label(q.a))
	for _, step := range chain {
		w.Chain = append(w.Chain, newLink(q.g, step.Production, Reason(q.g, step)))
	}
	w.Derivation, w.Remark = derive(q.g, chain)
	return w
}
