package ll1

import "iter"

// A Calculation is one of the three that a lecture does by hand.
type Calculation string

// The calculations, in the order in which they are done.
const (
	CalcNullable Calculation = "nullable"
	CalcFirst    Calculation = "FIRST"
	CalcFollow   Calculation = "FOLLOW"
)

// A Reason is the textbook rule by which something enters a set.
// The comments speak of a production A -> α X β.
type Reason uint8

// The reasons.
const (
	BodyIsNullable Reason = iota // A is nullable, and FIRST(A) holds ε, since all of its body is
	BeginsBody                   // FIRST(A) includes FIRST(X), since α is nullable
	FollowsStart                 // $ is in FOLLOW of the start symbol; there is no production
	BeginsRest                   // FOLLOW(X) includes FIRST(β)
	EndsBody                     // FOLLOW(X) includes FOLLOW(A), since β is nullable
)

// A Step is one use of a rule on a production A -> α X β.
type Step struct {
	Reason Reason
	// Production is an index into Grammar.Productions, or -1 for FollowsStart.
	Production int
	// Index is the place of X in the body.
	Index int
	// Set is the nonterminal whose set grows.
	Set Symbol
	// Added lists the terminals that the set gains.
	Added []Symbol
}

// A Pass is one trip over the productions. The last pass of each calculation
// has no steps: it shows that nothing changes any more.
type Pass struct {
	Calculation Calculation
	// Number counts the passes of one calculation, from 1.
	Number int
	Steps  []Step
}

// Steps yields the passes that compute the sets of g by hand: start from empty
// sets, apply the rules to each production in order, and repeat until nothing
// changes. It reaches the result of [Analyze], but can take a pass for each rule.
func Steps(g *Grammar) iter.Seq[Pass] {
	return func(yield func(Pass) bool) {
		h := newByHand(g)
		if !h.repeat(CalcNullable, h.applyNullable, yield) {
			return
		}

		clear(h.nullable) // FIRST starts from empty sets too, and gains ε like any member.
		if !h.repeat(CalcFirst, h.applyFirst, yield) {
			return
		}

		h.grow(h.follow, h.First(End), Step{Reason: FollowsStart, Production: -1, Set: g.Start})
		h.repeat(CalcFollow, h.applyFollow, yield)
	}
}

// byHand holds sets that are still growing, and the steps of the current pass.
type byHand struct {
	Sets
	steps []Step
}

func newByHand(g *Grammar) *byHand {
	n := len(g.Nonterminals)
	return &byHand{Sets: Sets{
		g:        g,
		nullable: make([]bool, n),
		first:    make([]Set, n),
		follow:   make([]Set, n),
	}}
}

// repeat yields passes of apply over the productions, until a pass changes nothing.
// It reports false if yield asked to stop.
func (h *byHand) repeat(calculation Calculation, apply func(p int), yield func(Pass) bool) bool {
	for number := 1; ; number++ {
		for p := range h.g.Productions {
			apply(p)
		}
		pass := Pass{Calculation: calculation, Number: number, Steps: h.steps}
		h.steps = nil
		if !yield(pass) {
			return false
		}
		if len(pass.Steps) == 0 {
			return true
		}
	}
}

// applyNullable applies the rule BodyIsNullable to the production with index p.
func (h *byHand) applyNullable(p int) {
	production := h.g.Productions[p]
	if !h.Nullable(production.Head) && h.Nullable(production.Body...) {
		h.nullable[production.Head.Index()] = true
		h.steps = append(h.steps, Step{Reason: BodyIsNullable, Production: p, Set: production.Head})
	}
}

// applyFirst applies the rules BeginsBody and BodyIsNullable to the production with index p.
func (h *byHand) applyFirst(p int) {
	production := h.g.Productions[p]
	for i, x := range h.leading(production.Body) {
		h.grow(h.first, h.First(x), Step{Reason: BeginsBody, Production: p, Index: i, Set: production.Head})
	}
	h.applyNullable(p)
}

// applyFollow applies the rules BeginsRest and EndsBody to the production with index p.
func (h *byHand) applyFollow(p int) {
	production := h.g.Productions[p]
	for i, x := range production.Body {
		if x.IsTerminal() {
			continue
		}
		rest := production.Body[i+1:]
		h.grow(h.follow, h.First(rest...), Step{Reason: BeginsRest, Production: p, Index: i, Set: x})
		if h.Nullable(rest...) {
			h.grow(h.follow, h.Follow(production.Head), Step{Reason: EndsBody, Production: p, Index: i, Set: x})
		}
	}
}

// grow adds terminals to the set that step names, and records step if any is new.
func (h *byHand) grow(sets []Set, terminals Set, step Step) {
	set := &sets[step.Set.Index()]
	for t := range terminals.All() {
		if !set.Has(t) {
			step.Added = append(step.Added, t)
		}
	}
	if len(step.Added) > 0 {
		*set = set.Union(terminals)
		h.steps = append(h.steps, step)
	}
}
