package completion

import (
	"slices"

	"github.com/ll1kit/ll1kit/driver/internal/language"
	"github.com/ll1kit/ll1kit/driver/internal/lexer"
	"github.com/ll1kit/ll1kit/driver/internal/machine"
	"github.com/ll1kit/ll1kit/driver/internal/tree"
)

// The rules that hold a token are those of the grammar as written, and the stack is that of the rewritten one.
// With  call -> name '(' ')'  and  table -> name,  factoring puts off the choice until after the name.
// So the rules are read from the marks that can come after the token: each Close around it gives one, innermost first.
// The search follows every way in which the parse could go on, with an outline in the place of a tree.

const (
	// holderSteps bounds the search for one cursor, and stepsPerRule is what a level of its recursion costs.
	holderSteps  = 3_000_000
	stepsPerRule = 50

	// Where a grammar is ambiguous or looks far, the ways to hold a token multiply with the nesting.
	// All ways are listed for the innerRules nearest to the token, and for each of those at most outerWays.
	innerRules = 3
	outerWays  = 16
)

// A prospect is a point on one way in which the parse could go on.
type prospect struct {
	machine.Place
	outline
	// shortestUntil is set while a helper is passed in its shortest form. It is the place just after that helper.
	shortestUntil machine.Place
}

// A holder is the next rule that ends around the token, and the prospect after it. The rule is "" if the parse ends.
type holder struct {
	rule string
	then prospect
}

// A holderSearch finds the rules for all the tokens at one cursor, which share much of that work.
type holderSearch struct {
	outliner
	g     *machine.Grammar
	graph *machine.StackGraph

	// These are caches for the methods holders, ways, rules, leavesOpen and appendExpansions.
	knownHolders map[prospect][]holder
	knownWays    map[waysKey][]*nameList
	knownRules   map[*nameList][]string
	knownOpen    map[int32]int
	productions  map[int32][]int32
}

type waysKey struct {
	prospect
	rulesBelow int
}

// candidates returns the ways to hold each of some terminals. The builder has the nodes that are open.
func (c *completer) candidates(builder *tree.Builder, terminals []int32) []Candidate {
	g := c.m.Grammar
	s := &holderSearch{
		outliner:     newOutliner(g.Tables),
		g:            g,
		graph:        machine.NewStackGraph(g, holderSteps),
		knownHolders: map[prospect][]holder{},
		knownWays:    map[waysKey][]*nameList{},
		knownRules:   map[*nameList][]string{},
		knownOpen:    map[int32]int{},
		productions:  map[int32][]int32{},
	}
	places := s.placesOf(c.m, c.waiting)

	// With conflicts there are many stacks, and one outline cannot follow them all up to the token.
	// Nor need it: such a grammar has not been factored, so no node waits.
	var atCursor, atToken outline
	if len(g.Conflicts) == 0 {
		atCursor = s.outlineOf(builder)
		s.graph.OnMark = func(mark int32) { atToken = s.beforeToken(atToken, g.Marks[^mark]) }
	}

	var candidates []Candidate
	for _, terminal := range terminals {
		ways := []*nameList{{rule: c.m.Reporter.StartRule}} // This is the way of the end of input.
		if terminal != 0 {
			ways, atToken = nil, atCursor
			for _, place := range s.graph.Take(places, terminal) {
				ways = append(ways, s.ways(prospect{Place: place, outline: atToken}, 0)...)
			}
		}
		if hasGivenUp := terminal != 0 && s.graph.StepsLeft < 0; hasGivenUp || len(ways) == 0 {
			ways = []*nameList{nil}
		}
		for _, way := range distinct(ways) {
			candidates = append(candidates, Candidate{g.Symbols[terminal].Name, s.rules(way)})
		}
	}
	return candidates
}

// placesOf returns the stacks that a machine could have once it has passed some tokens of its queue.
func (s *holderSearch) placesOf(m *machine.Machine, waiting int) []machine.Place {
	top := machine.Place{Item: m.Stack.Items[0]}
	for _, item := range m.Stack.Items[1:] {
		top = s.graph.Push(item, top)
	}
	places := []machine.Place{top}
	for i := range waiting {
		if t := m.Peek(i); t.Edit != lexer.Deleted {
			places = s.graph.Take(places, t.Terminal)
		}
	}
	return places
}

// outlineOf returns the outline of the nodes that a builder has open.
func (s *holderSearch) outlineOf(builder *tree.Builder) outline {
	var o outline
	outerBegins := -1
	for begins, waitsAs := range builder.OpenNodes {
		node := openNode{start: earlier, startsWithOuter: begins == outerBegins, waitsAs: waitsAs, outer: o.opens}
		o.opens = canonical(s.openNodes, node)
		outerBegins = begins
	}
	return o
}

// ways returns the lists of rules, innermost first, that can still end around the token from a prospect on.
func (s *holderSearch) ways(from prospect, rulesBelow int) []*nameList {
	key := waysKey{from, min(rulesBelow, innerRules)}
	if known, ok := s.knownWays[key]; ok {
		return known
	}
	s.knownWays[key] = nil // This ends a circle.
	s.graph.StepsLeft -= stepsPerRule

	var ways []*nameList
	for _, h := range s.holders(from) {
		if h.rule == "" {
			ways = append(ways, nil)
			continue
		}
		for _, outer := range s.ways(h.then, rulesBelow+1) {
			s.graph.StepsLeft--
			ways = append(ways, canonical(s.nameLists, nameList{h.rule, outer}))
		}
	}
	ways = distinct(ways)
	if rulesBelow >= innerRules {
		ways = ways[:min(len(ways), outerWays)]
	}
	s.knownWays[key] = ways
	return ways
}

// holders follows each way from a prospect up to the next node that ends around the token.
func (s *holderSearch) holders(from prospect) []holder {
	found, ok := s.knownHolders[from]
	if ok {
		return found
	}
	isSeen := map[prospect]bool{}
	for todo := []prospect{from}; len(todo) > 0 && s.graph.StepsLeft >= 0; todo = todo[1:] {
		p := todo[0]
		if isSeen[p] {
			continue
		}
		isSeen[p] = true
		s.graph.StepsLeft--

		rule, back := s.nextClose(&p)
		switch {
		case rule != "":
			var what closing
			p.outline, what = s.close(p.outline, rule, back)
			switch what {
			case addsRule:
				found = append(found, holder{rule, p})
			case addsNoRule:
				todo = append(todo, p)
			}
		case s.g.Items[p.Item].Symbol == 0:
			found = append(found, holder{})
		default:
			todo = s.appendNext(todo, p)
		}
	}
	s.knownHolders[from] = found
	return found
}

// nextClose moves a prospect past the end of a node, if that comes next, and returns its rule and the Back of its mark.
func (s *holderSearch) nextClose(p *prospect) (rule string, back int32) {
	if waitsAs := p.innermost().waitsAs; p.ending > 0 && waitsAs != "" {
		return waitsAs, p.ending - 1
	}
	p.ending = 0
	x := s.g.Items[p.Item].Symbol
	if x >= 0 || x == machine.EndOfBody || s.g.Marks[^x].Action < 0 || s.g.Marks[^x].Waits {
		return "", 0
	}
	p.Item++
	return s.g.Nodes[s.g.Marks[^x].Action].Rule, s.g.Marks[^x].Back
}

// appendNext appends the prospects that one step leads to, where that step closes no node.
func (s *holderSearch) appendNext(todo []prospect, p prospect) []prospect {
	x := s.g.Items[p.Item].Symbol
	if x == machine.EndOfBody {
		for _, place := range p.Call.Returns {
			next := prospect{place, p.outline, p.shortestUntil}
			if place == p.shortestUntil {
				next.shortestUntil = machine.Place{}
			}
			todo = append(todo, next)
		}
		return todo
	}

	p.Item++
	switch {
	case x < 0:
		p.outline = s.open(p.outline, s.g.Marks[^x])
		if s.g.Marks[^x].Action == language.Open {
			p.Item = s.passInside(p)
		}
	case x < s.g.Terminals:
		p.outline = s.addSubtree(p.outline)
	case s.g.Symbols[x].Written: // One of the user's rules is always one node.
		p.outline = s.addSubtree(p.outline)
		p.ending = 1
	default:
		return s.appendExpansions(todo, x, p)
	}
	return append(todo, p)
}

// passInside returns the item at the Close of the node that a prospect has just opened, if the inside cannot matter:
// the node lies after the token, or only wraps it again. Otherwise it returns the prospect's own item.
// This makes a level of nesting in Lua thirty times as quick.
func (s *holderSearch) passInside(p prospect) int32 {
	end, inner := p.Item, 0
	for ; s.g.Items[end].Symbol != machine.EndOfBody; end++ {
		inner += s.leavesOpen(s.g.Items[end].Symbol)
		if inner < 0 {
			break
		}
	}
	x := s.g.Items[end].Symbol
	if x >= 0 || x == machine.EndOfBody { // The node does not end in this production.
		return p.Item
	}
	mark, start := s.g.Marks[^x], p.innermost().start
	cannotMatter := start > 0 || start == 0 && p.sameStart.has(s.g.Nodes[mark.Action].Rule)
	if !cannotMatter || mark.Waits || mark.Back > 0 {
		return p.Item
	}
	return end
}

// leavesOpen returns how many more nodes a symbol or a mark opens than it closes. All its productions agree on that.
func (s *holderSearch) leavesOpen(x int32) int {
	switch {
	case x < 0 && s.g.Marks[^x].Action < 0:
		return 1
	case x < 0:
		return -1
	case x < s.g.Terminals || s.g.Symbols[x].Written:
		return 0
	}
	count, isKnown := s.knownOpen[x]
	if !isKnown {
		for _, y := range s.g.Productions[s.g.Symbols[x].Shortest] {
			count += s.leavesOpen(y)
		}
		s.knownOpen[x] = count
	}
	return count
}

// appendExpansions appends a prospect for each production of a helper that could differ for the token.
// In the middle of a node that lies after the token, one is as good as another, and trying all would never end.
func (s *holderSearch) appendExpansions(todo []prospect, helper int32, after prospect) []prospect {
	if s.productions[helper] == nil {
		s.productions[helper] = append([]int32{s.g.Symbols[helper].Shortest}, s.g.ProductionsOf(helper)...)
	}
	productions, next := s.productions[helper], after
	isLast := s.g.Items[after.Item].Symbol == machine.EndOfBody
	if after.shortestUntil == (machine.Place{}) && after.innermost().start > 0 && !isLast {
		next.shortestUntil = after.Place
	}
	if next.shortestUntil != (machine.Place{}) {
		productions = productions[:1]
	}
	for _, production := range productions {
		next.Place = s.graph.Push(s.g.FirstItems[production], after.Place)
		todo = append(todo, next)
	}
	return todo
}

// rules returns the names in a list, outermost first.
func (s *holderSearch) rules(way *nameList) []string {
	if s.knownRules[way] == nil {
		var names []string
		for list := way; list != nil; list = list.rest {
			names = append(names, list.rule)
		}
		slices.Reverse(names)
		s.knownRules[way] = slices.Clip(names)
	}
	return s.knownRules[way]
}

// distinct drops each list that has come before.
func distinct(lists []*nameList) []*nameList {
	isSeen := map[*nameList]bool{}
	return slices.DeleteFunc(lists, func(list *nameList) bool {
		isRepeat := isSeen[list]
		isSeen[list] = true
		return isRepeat
	})
}
