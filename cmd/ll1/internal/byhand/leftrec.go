package byhand

import (
	"fmt"
	"slices"

	"github.com/ll1kit/ll1kit/ll1"
)

func isLeftRecursive(g *ll1.Grammar) bool {
	sets := ll1.Analyze(g)
	for p := range g.Productions {
		if sets.IsLeftRecursive(p) {
			return true
		}
	}
	return false
}

// removeLeftRecursion is the textbook's algorithm. It numbers the rules A1 … An as they are written. In each Ai it
// substitutes the earlier rules that stand first, in order, and then removes the direct left recursion.
// Unlike the textbook, it leaves an earlier rule alone if that cannot lead back to Ai.
func (d *draft) removeLeftRecursion() {
	written := slices.Clone(d.order)
	number := map[ll1.Symbol]int{} // Terminals and new rules have the number 0.
	for i, a := range written {
		number[a] = i + 1
	}
	for _, a := range written {
		for last := 0; !d.isOverLimit(); {
			earlier, ok := d.nextToSubstitute(a, number, last)
			if !ok {
				d.removeDirect(a)
				break
			}
			d.substitute(a, earlier)
			last = number[earlier]
		}
	}
}

// nextToSubstitute finds the rule with the least number between last and that of a
// which begins an alternative of a, and which can itself begin with a.
func (d *draft) nextToSubstitute(a ll1.Symbol, number map[ll1.Symbol]int, last int) (next ll1.Symbol, ok bool) {
	least := number[a]
	for _, b := range d.bodies[a] {
		if len(b) == 0 {
			continue
		}
		first := b[0]
		if last < number[first] && number[first] < least && d.reach(first, firstSymbol)[a] {
			next = first
			least = number[first]
		}
	}
	return next, least < number[a]
}

// substitute turns  A -> B γ  into  A -> δ1 γ | … | δk γ,  where B is first and  B -> δ1 | … | δk.
func (d *draft) substitute(a, first ll1.Symbol) {
	var bodies []body
	for _, b := range d.bodies[a] {
		if len(b) == 0 || b[0] != first {
			bodies = append(bodies, b)
			continue
		}
		for _, delta := range d.bodies[first] {
			bodies = append(bodies, slices.Concat(delta, b[1:]))
			d.work += len(delta) + len(b)
			if d.isOverLimit() {
				return
			}
		}
	}
	d.set(a, bodies)
	d.record(fmt.Sprintf("In %s, put the alternatives of %s in its place where it comes first.",
		d.g.Label(a), d.g.Label(first)))
}

// removeDirect turns  A -> A α | β  into  A -> β A'  and  A' -> α A' | ε.
func (d *draft) removeDirect(a ll1.Symbol) {
	var alphas, betas []body
	for _, b := range d.bodies[a] {
		if len(b) == 0 || b[0] != a {
			betas = append(betas, b)
		} else if len(b) > 1 {
			alphas = append(alphas, b[1:])
		}
	}
	isRecursive := len(betas) < len(d.bodies[a])
	if !isRecursive || betas == nil {
		return // Without a β the rule derives nothing, and would be left with no alternative.
	}
	if alphas == nil {
		d.set(a, betas)
		d.record(fmt.Sprintf("Drop %s -> %[1]s, which adds nothing.", d.g.Label(a)))
		return
	}

	tail := d.invent(a)
	for _, bodies := range [][]body{alphas, betas} {
		for i, b := range bodies {
			bodies[i] = append(slices.Clip(b), tail)
		}
	}
	d.set(a, betas)
	d.set(tail, append(alphas, nil))
	d.record(fmt.Sprintf("Remove the direct left recursion of %s: "+
		"%[1]s -> %[1]s α | β becomes %[1]s -> β %s and %[2]s -> α %[2]s | ε.", d.g.Label(a), d.g.Label(tail)))
}

// removeEmpty removes the ε-productions. If the language holds ε, a new start rule S' -> S | ε keeps it.
func (d *draft) removeEmpty() {
	nullable := d.nullableRules()
	if len(nullable) == 0 {
		return
	}
	for _, a := range d.order {
		var bodies []body
		for _, b := range d.bodies[a] {
			variants, ok := d.nonEmptyVariants(b, nullable)
			if !ok {
				return
			}
			bodies = append(bodies, variants...)
		}
		d.set(a, bodies)
	}

	if old := d.g.Start; nullable[old] {
		start := d.invent(old)
		d.g.Start = start
		others := slices.DeleteFunc(d.order, func(a ll1.Symbol) bool { return a == start })
		d.order = slices.Insert(others, 0, start)
		d.set(start, []body{{old}, nil})
	}
	d.keepOnly(d.productiveRules()) // A rule that was only ε now derives nothing.
	d.record("Left recursion hides behind ε, so remove that first: " +
		"write each alternative with and without its nullable symbols.")
}

// nonEmptyVariants returns b with and without each of its nullable symbols, but never as ε.
// There can be exponentially many variants, so it reports false once the draft is over the limit.
func (d *draft) nonEmptyVariants(b body, nullable map[ll1.Symbol]bool) ([]body, bool) {
	const overhead = 4 // A variant costs this much work besides its symbols.
	variants := []body{nil}
	for _, x := range slices.Backward(b) {
		without := variants
		variants = nil
		for _, rest := range without {
			variants = append(variants, slices.Concat(body{x}, rest))
			d.work += overhead + len(rest)
		}
		if d.isOverLimit() {
			return nil, false
		}
		if nullable[x] {
			variants = append(variants, without...)
		}
	}
	return slices.DeleteFunc(variants, func(v body) bool { return len(v) == 0 }), true
}

// removeCycles gives each rule on a cycle such as A -> B -> A the other alternatives of all rules on that cycle.
func (d *draft) removeCycles() {
	for _, a := range d.order {
		cycle := d.cycleThrough(a)
		var bodies []body
		for _, member := range cycle {
			bodies = append(bodies, d.bodies[member]...)
		}
		staysOnCycle := func(b body) bool { return len(b) == 1 && slices.Contains(cycle, b[0]) }
		if !slices.ContainsFunc(bodies, staysOnCycle) {
			continue
		}

		bodies = slices.DeleteFunc(bodies, staysOnCycle)
		for _, member := range cycle {
			d.set(member, slices.Clone(bodies))
		}
		d.record("Remove the cycle through " + d.labels(cycle) + ".")
	}
}

// cycleThrough returns a, and the rules that a both derives and is derived from by unit productions.
func (d *draft) cycleThrough(a ll1.Symbol) []ll1.Symbol {
	reached := d.reach(a, soleSymbol)
	var cycle []ll1.Symbol
	for _, b := range d.order {
		if reached[b] && d.reach(b, soleSymbol)[a] {
			cycle = append(cycle, b)
		}
	}
	return cycle
}
