package ll1

import "slices"

// Follow returns the terminals that can come right after the nonterminal a.
func (s *Sets) Follow(a Symbol) Set { return s.follow[a.Index()] }

// computeFollow puts $ in FOLLOW of the start symbol and applies, to each
// production A -> α B β, the rules
//
//	FOLLOW(B) includes FIRST(β);
//	if β is nullable, FOLLOW(B) includes FOLLOW(A).
func (s *Sets) computeFollow() {
	s.follow = make([]Set, len(s.g.Nonterminals))
	s.follow[s.g.Start.Index()].add(End)
	includes := make([][]int, len(s.g.Nonterminals))
	for _, p := range s.g.Productions {
		// Going from right to left, β grows by one symbol at a time.
		firstOfRest, restIsNullable := Set{}, true
		for _, x := range slices.Backward(p.Body) {
			if !x.IsTerminal() {
				b := x.Index()
				s.follow[b].addAll(firstOfRest)
				if restIsNullable {
					includes[b] = append(includes[b], p.Head.Index())
				}
			}
			if s.Nullable(x) {
				firstOfRest = firstOfRest.Union(s.First(x))
			} else {
				firstOfRest = s.First(x)
				restIsNullable = false
			}
		}
	}
	propagate(s.follow, includes)
}
