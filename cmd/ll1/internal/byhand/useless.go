package byhand

import (
	"slices"

	"github.com/ll1kit/ll1kit/ll1"
)

// dropUnproductive drops the rules that derive no string of terminals.
// It must come before dropUnreachable, since it can leave more rules out of reach.
func (d *draft) dropUnproductive() {
	dropped := d.keepOnly(d.productiveRules())
	if dropped != nil {
		d.record("Drop what derives no string of terminals, and each alternative that uses it: " +
			d.labels(dropped) + ".")
	}
}

// dropUnreachable drops the rules that no derivation from the start symbol uses.
func (d *draft) dropUnreachable() {
	dropped := d.keepOnly(d.reach(d.g.Start, allSymbols))
	if dropped != nil {
		d.record("Drop what the start does not lead to: " + d.labels(dropped) + ".")
	}
}

// keepOnly drops and returns the rules that are not in kept. It also drops each alternative that uses one.
func (d *draft) keepOnly(kept map[ll1.Symbol]bool) (dropped []ll1.Symbol) {
	usesDropped := func(b body) bool {
		return slices.ContainsFunc(b, func(x ll1.Symbol) bool { return !x.IsTerminal() && !kept[x] })
	}
	for _, a := range d.order {
		if !kept[a] && len(d.bodies[a]) > 0 {
			d.bodies[a] = nil
			dropped = append(dropped, a)
		} else if slices.ContainsFunc(d.bodies[a], usesDropped) {
			d.set(a, slices.DeleteFunc(slices.Clone(d.bodies[a]), usesDropped))
		}
	}
	return dropped
}

// productiveRules returns the rules that derive some string of terminals.
func (d *draft) productiveRules() map[ll1.Symbol]bool {
	return d.rulesDeriving(ll1.Symbol.IsTerminal)
}

// nullableRules returns the rules that derive ε, which is the only string made of no symbols.
func (d *draft) nullableRules() map[ll1.Symbol]bool {
	return d.rulesDeriving(func(ll1.Symbol) bool { return false })
}

// rulesDeriving returns the rules that derive some string of only allowed symbols.
func (d *draft) rulesDeriving(isAllowed func(ll1.Symbol) bool) map[ll1.Symbol]bool {
	found := map[ll1.Symbol]bool{}
	derives := func(b body) bool {
		return !slices.ContainsFunc(b, func(x ll1.Symbol) bool { return !found[x] && !isAllowed(x) })
	}
	order := slices.Clone(d.order)
	for grew := true; grew; {
		grew = false
		for _, a := range order {
			if !found[a] && slices.ContainsFunc(d.bodies[a], derives) {
				found[a] = true
				grew = true
			}
		}
		// Passes go down and up by turns, so that few are needed whichever way the rules are written.
		slices.Reverse(order)
	}
	return found
}

// reach returns a and the rules that it leads to. Of each alternative, it follows the symbols that part picks.
func (d *draft) reach(a ll1.Symbol, part func(body) body) map[ll1.Symbol]bool {
	reached := map[ll1.Symbol]bool{a: true}
	for todo := []ll1.Symbol{a}; len(todo) > 0; todo = todo[1:] {
		for _, b := range d.bodies[todo[0]] {
			for _, x := range part(b) {
				if !x.IsTerminal() && !reached[x] {
					reached[x] = true
					todo = append(todo, x)
				}
			}
		}
	}
	return reached
}

// allSymbols makes reach follow every use of a rule.
func allSymbols(b body) body { return b }

// firstSymbol makes reach follow only the rule that an alternative begins with.
func firstSymbol(b body) body { return b[:min(len(b), 1)] }

// soleSymbol makes reach follow only unit productions, A -> B.
func soleSymbol(b body) body {
	if len(b) == 1 {
		return b
	}
	return nil
}
