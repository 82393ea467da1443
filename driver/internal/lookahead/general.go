package lookahead

import (
	"slices"

	"github.com/ll1kit/ll1kit/driver/internal/language"
	"github.com/ll1kit/ll1kit/driver/internal/machine"
)

// A generalParser answers decisions outright, from all the rest of the input. It is a top-down parser with a memo,
// which finds for each nonterminal and position the set of all positions at which it can end.
// A production is the right choice if it is the first with an end from which the parser's stack can finish.
//
// Nothing is worked out twice, so all the decisions of an input together take at most cubic time,
// and with sets as bits that is divided by 64. But nothing is kept for the next input either.
type generalParser struct {
	g *machine.Grammar
	m *machine.Machine
	// terminals has the tokens up to the end of input, and offsets has where each begins. A position is an index.
	terminals []int32
	offsets   []int
	// furthest is the greatest position that some parse has reached.
	furthest int

	// known leads from a nonterminal, or from ^item, and a position to an index into sets.
	known memo
	sets  []positionSet
	// isLoop caches the results of isOnlyLoop, by nonterminal.
	isLoop map[int32]bool

	// stacks has every stack that has been asked about, and stackNumbers finds one by its top and the rest.
	stacks       []*generalStack
	stackNumbers memo
	// lastItems is the machine's stack below its top as it last was, and lastStacks has the stack up to each entry.
	lastItems  []int32
	lastStacks []*generalStack

	// work counts operations on words, and words counts those that are kept.
	work, nextPoll int64
	words          int
	// calls counts the unfinished calls, on all the goroutines that it has used.
	calls int
}

// A generalStack is an item on top of a stack, and the positions from which that is known to finish or not to.
type generalStack struct {
	number, item    int32
	below           *generalStack
	finishes, fails positionSet
}

// The limits on a general parser. Past one it gives up, and leaves the decisions to the DFA.
const (
	maxGeneralWork  = 5_000_000_000
	maxGeneralWords = 1 << 25
	// A call counts as workPerCall, and as wordsPerCall while it lasts. An entry of the memo counts as wordsPerEntry.
	workPerCall   = 30
	wordsPerCall  = 100
	wordsPerEntry = 12
	// callsPerStack is how deep it calls before another goroutine takes over. WebAssembly has no room for more.
	callsPerStack = 500
)

// newGeneralParser returns a parser for some tokens, of which the last is the end of input.
func newGeneralParser(m *machine.Machine, terminals []int32, offsets []int) *generalParser {
	empty := &generalStack{finishes: onlyPosition(len(terminals))}
	return &generalParser{
		g: m.Grammar, m: m, terminals: terminals, offsets: offsets,
		isLoop: map[int32]bool{}, stacks: []*generalStack{empty},
	}
}

// spend counts some work, and reports false if the parser has to give up. Its results then mean nothing.
func (p *generalParser) spend(work int) bool {
	const workPerPoll = 1 << 20
	p.work += int64(work)
	if p.work > p.nextPoll {
		p.nextPoll = p.work + workPerPoll
		p.m.Poll()
	}
	return p.work <= maxGeneralWork && p.words <= maxGeneralWords && !p.m.Stopped
}

// choose returns the first of some productions with which the machine can finish from a position, or NoCell.
func (p *generalParser) choose(productions []int32, position int) int32 {
	top, _ := p.m.Stack.TopItem()
	rest := p.push(top+1, p.stackBelowTop())
	for _, production := range productions {
		if p.finishesFromAny(rest, p.ends(p.g.FirstItems[production], position)) && p.spend(0) {
			return production
		}
	}
	return language.NoCell
}

// stackBelowTop returns the machine's stack without its top. Most of that is as it was for the last decision.
func (p *generalParser) stackBelowTop() *generalStack {
	items := p.m.Stack.Items[:len(p.m.Stack.Items)-1]
	same := 0
	for same < min(len(items), len(p.lastItems)) && items[same] == p.lastItems[same] {
		same++
	}
	p.spend(same)
	p.lastItems = append(p.lastItems[:same], items[same:]...)
	p.lastStacks = p.lastStacks[:same]
	stack := p.stacks[0]
	if same > 0 {
		stack = p.lastStacks[same-1]
	}
	for _, item := range items[same:] {
		stack = p.push(item, stack)
		p.lastStacks = append(p.lastStacks, stack)
	}
	return stack
}

// push puts an item on a stack, unless it has no symbol left.
func (p *generalParser) push(item int32, below *generalStack) *generalStack {
	item = p.g.Items[item].Next
	if item < 0 {
		return below
	}
	number, ok := p.stackNumbers.get(item, below.number)
	if !ok {
		number = p.stackNumbers.put(item, below.number, int32(len(p.stacks)))
		p.stacks = append(p.stacks, &generalStack{number: number, item: item, below: below})
		p.words += 2 * wordsPerEntry
	}
	return p.stacks[number]
}

// finishesFromAny reports whether a stack can derive the rest of the input from one of some positions.
func (p *generalParser) finishesFromAny(stack *generalStack, positions positionSet) bool {
	if positions.meets(&stack.finishes) {
		return true
	}
	if stack.below == nil || !p.spend(workPerCall+2*len(positions.words)) {
		return false
	}
	defer p.leave()
	if p.enter() {
		return onFreshStack(func() bool { return p.finishesFromAny(stack, positions) })
	}
	isLoop := p.isOnlyLoop(stack.item)
	for position := range positions.without(&stack.fails) {
		ends := p.ends(stack.item, position)
		if p.finishesFromAny(stack.below, ends) {
			p.words += stack.finishes.addAll(onlyPosition(position))
			return true
		}
		p.words += stack.fails.addAll(onlyPosition(position))
		if isLoop {
			p.words += stack.fails.addAll(ends)
		}
	}
	return false
}

// enter counts a call that may lead to many more, and reports whether it has to be made on a fresh stack.
// The calls can be nested as deeply as the input is long.
func (p *generalParser) enter() (needsFreshStack bool) {
	p.calls++
	p.words += wordsPerCall
	return p.calls%callsPerStack == 0
}

func (p *generalParser) leave() {
	p.calls--
	p.words -= wordsPerCall
}

// onFreshStack makes a call in a new goroutine, and waits for it.
func onFreshStack[T any](call func() T) T {
	result := make(chan T)
	go func() { result <- call() }()
	return <-result
}

// ends returns the positions at which the symbols of an item can end. The caller must not change the set.
func (p *generalParser) ends(item int32, position int) positionSet {
	for item = p.g.Items[item].Next; item >= 0; item = p.g.Items[item+1].Next {
		x, terminal := p.g.Items[item].Symbol, p.terminals[position]
		p.furthest = max(p.furthest, position)
		if x < p.g.Terminals {
			if !p.g.Begins(x, terminal) {
				return positionSet{}
			}
			if x == terminal {
				position++
			}
			continue
		}

		middles := p.derive(x, position)
		if p.g.Items[item+1].Next < 0 || len(middles.words) == 0 {
			return middles
		}
		middle, isSingle := middles.single()
		if !isSingle {
			return p.remembered(^item, position)
		}
		position = middle
	}
	return onlyPosition(position)
}

// endsFromEach is like ends, from each of some positions.
func (p *generalParser) endsFromEach(item int32, positions positionSet) positionSet {
	var all, none positionSet
	redundant := &none
	if p.isOnlyLoop(item) {
		redundant = &all
	}
	for position := range positions.without(redundant) {
		ends := p.ends(item, position)
		p.words += all.addAll(ends)
		if !p.spend(workPerCall + len(ends.words)) {
			break
		}
	}
	return all
}

// isOnlyLoop reports whether all that is left of an item is a nonterminal whose productions are each empty,
// or end with that nonterminal. If such a loop can end at a position then it has been entered there,
// so to start it there gives nothing new. For a page of HTML that makes the time quadratic, and not cubic.
func (p *generalParser) isOnlyLoop(item int32) bool {
	item = p.g.Items[item].Next
	symbol := p.g.Items[item].Symbol
	if p.g.Items[item+1].Next >= 0 {
		return false
	}
	isLoop, isKnown := p.isLoop[symbol]
	if isKnown || symbol < p.g.Terminals {
		return isLoop
	}
	endsOtherwise := func(production int32) bool {
		last := symbol
		for s := range p.g.SymbolsOf(p.g.FirstItems[production]) {
			last = s.Symbol
		}
		return last != symbol
	}
	productions := append(p.g.ProductionsOf(symbol), p.g.Symbols[symbol].Shortest)
	p.isLoop[symbol] = !slices.ContainsFunc(productions, endsOtherwise)
	return p.isLoop[symbol]
}

// derive returns the positions at which a nonterminal can end, by the productions that the table allows.
func (p *generalParser) derive(nonterminal int32, position int) positionSet {
	cell := p.g.Predict(nonterminal, p.terminals[position])
	if cell == language.Vanish {
		return onlyPosition(position)
	}
	if cell < 0 {
		return positionSet{}
	}
	return p.remembered(nonterminal, position)
}

// remembered returns the ends of a nonterminal, or of ^item, from a position. It computes them only once.
func (p *generalParser) remembered(key int32, position int) positionSet {
	if index, ok := p.known.get(int32(position), key); ok {
		return p.sets[index]
	}
	if !p.spend(workPerCall) {
		return positionSet{}
	}
	var set positionSet
	if p.enter() {
		set = onFreshStack(func() positionSet { return p.compute(key, position) })
	} else {
		set = p.compute(key, position)
	}
	p.leave()
	p.known.put(int32(position), key, int32(len(p.sets)))
	p.sets = append(p.sets, set)
	p.words += wordsPerEntry
	return set
}

func (p *generalParser) compute(key int32, position int) positionSet {
	if item := ^key; key < 0 {
		return p.endsFromEach(item+1, p.derive(p.g.Items[item].Symbol, position))
	}
	productions := p.g.Choices(p.g.Predict(key, p.terminals[position]))
	if len(productions) == 1 {
		return p.ends(p.g.FirstItems[productions[0]], position)
	}
	var all positionSet
	for _, production := range productions {
		p.words += all.addAll(p.ends(p.g.FirstItems[production], position))
	}
	return all
}
