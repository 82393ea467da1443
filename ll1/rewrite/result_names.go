package rewrite

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/ll1kit/ll1kit/ll1"
)

// nameInventedRules gives the invented rules among those listed the textbook's names: the parent's
// name with one prime or two. Precedence levels are numbered, and so are other rules once the primes run out.
func (f *fixer) nameInventedRules(order []ll1.Symbol) {
	isTaken := map[string]bool{}
	for _, t := range f.original.Terminals {
		isTaken[t.Name] = true
		isTaken[t.Text] = true
	}
	for _, n := range f.original.Nonterminals {
		isTaken[n.Name] = true
	}

	lastNumber := map[ll1.Symbol]int{}
	for _, a := range order {
		r := f.rule(a)
		if !r.isInvented() {
			continue
		}
		owner := f.original.Rule(r.owner)

		name := cmp.Or(f.rule(r.parent).Name, owner.Name)
		for !r.isLevel && isTaken[name] && !strings.HasSuffix(name, "''") {
			name += "'"
		}
		for isTaken[name] {
			lastNumber[r.owner]++
			name = numbered(owner.Name, lastNumber[r.owner])
		}
		isTaken[name] = true

		r.Name = name
		if strings.HasPrefix(owner.Label, "<") {
			r.Label = "<" + name + ">"
		}
	}
}

// numbered returns a name without its primes and with a number: E1 for E, and E2_1 for E2.
func numbered(name string, number int) string {
	stem := strings.TrimRight(name, "'")
	if endsWithDigit := strings.TrimRight(stem, "0123456789") != stem; endsWithDigit {
		stem += "_"
	}
	return stem + strconv.Itoa(number)
}
