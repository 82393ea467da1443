package ll1

// First returns the terminals that can begin a string derived from the
// sequence of symbols. The textbook's FIRST also holds ε if [Sets.Nullable].
func (s *Sets) First(symbols ...Symbol) Set {
	var first Set
	for _, x := range s.leading(symbols) {
		if x.IsTerminal() {
			var own Set
			own.add(x)
			return first.Union(own)
		}
		first = first.Union(s.first[x.Index()])
	}
	return first
}

// computeFirst applies, to each production A -> α X β with α nullable, the rules
//
//	if X is a terminal,    X is in FIRST(A);
//	if X is a nonterminal, FIRST(A) includes FIRST(X).
func (s *Sets) computeFirst() {
	s.first = make([]Set, len(s.g.Nonterminals))
	includes := make([][]int, len(s.g.Nonterminals))
	for _, p := range s.g.Productions {
		a := p.Head.Index()
		for _, x := range s.leading(p.Body) {
			if x.IsTerminal() {
				s.first[a].add(x)
			} else {
				includes[a] = append(includes[a], x.Index())
			}
		}
	}
	s.firstComponent = propagate(s.first, includes)
}
