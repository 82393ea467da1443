package ll1

// Nullable reports whether the sequence of symbols can derive the empty string.
func (s *Sets) Nullable(symbols ...Symbol) bool {
	for _, x := range symbols {
		if x.IsTerminal() || !s.nullable[x.Index()] {
			return false
		}
	}
	return true
}

// computeNullable applies the rule
//
//	A is nullable if A -> X1 … Xn and every Xi is nullable.
//
// Each production counts its symbols that are not yet known to be nullable.
// When the count reaches zero, its head is nullable.
func (s *Sets) computeNullable() {
	s.nullable = make([]bool, len(s.g.Nonterminals))
	unknown := make([]int, len(s.g.Productions))
	var found []Symbol
	for p, production := range s.g.Productions {
		unknown[p] = len(production.Body)
		if unknown[p] == 0 {
			found = append(found, production.Head)
		}
	}

	places := s.g.places()
	for ; len(found) > 0; found = found[1:] {
		a := found[0].Index()
		if s.nullable[a] {
			continue
		}
		s.nullable[a] = true
		for _, at := range places[a] {
			unknown[at.production]--
			if unknown[at.production] == 0 {
				found = append(found, s.g.headAt(at))
			}
		}
	}
}

// leading returns the symbols that a derivation of body can begin with:
// all up to and including the first that is not nullable.
func (s *Sets) leading(body []Symbol) []Symbol {
	for i, x := range body {
		if !s.Nullable(x) {
			return body[:i+1]
		}
	}
	return body
}
