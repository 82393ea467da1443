package lookahead

import "slices"

// A decisionDFA is the cache of all decisions. A move from one state to the next on a
// terminal may pass through questions, each of which branches on one entry of the parser's stack.
type decisionDFA struct {
	vertices []vertex
	// moves leads from a state and a terminal, or from a question and the item that it asked for, to a vertex.
	moves memo
	// options has the lists of options, and states has the state for each list.
	options listTable[option]
	states  []int32
	// insides has the symbols that brackets have inside them, and insideItems an item for each such list.
	insides     listTable[int32]
	insideItems []int32

	firstStates []int32 // firstStates has the state in which each conflict begins, once it is known.
	probeState  int32
}

// A vertex is a state, or a question on the way from one state to the next.
type vertex struct {
	// asks is the depth in the parser's stack of the item that a question branches on. For a state it is -1.
	asks int32
	// options is the number of a state's list of options.
	options int32
	// winner is the production, or the inside of a bracket, of a state that has only one left, or noProduction.
	winner int32
	// entry caches the result of entryOf.
	entry int32
	// depth is a number of levels that the input has surely gone down since the decision began.
	depth int32
	// These are the move that was last made from the vertex. The next is nearly always the same.
	lastLabel, lastTarget int32
}

// An option is a production, and the set of stacks that taking it could have led to.
type option struct{ production, stacks int32 }

const (
	// dead is the state with no options.
	dead         = 0
	noProduction = -1
	noLabel      = -1
)

func newDecisionDFA(conflicts int) decisionDFA {
	return decisionDFA{
		vertices:    []vertex{dead: {asks: -1, winner: noProduction, lastLabel: noLabel}},
		states:      []int32{dead},
		firstStates: make([]int32, conflicts),
	}
}

func (d *decisionDFA) cloneDFA() decisionDFA {
	return decisionDFA{
		vertices: slices.Clone(d.vertices), moves: d.moves.clone(),
		options: d.options.clone(), states: slices.Clone(d.states),
		insides: d.insides.clone(), insideItems: slices.Clone(d.insideItems),
		firstStates: slices.Clone(d.firstStates), probeState: d.probeState,
	}
}

func (d *decisionDFA) optionsOf(state int32) []option { return d.options.at(d.vertices[state].options) }

func (d *decisionDFA) addVertex(asks, winner int32) int32 {
	d.vertices = append(d.vertices, vertex{asks: asks, winner: winner, lastLabel: noLabel})
	return int32(len(d.vertices) - 1)
}

// follow returns the state that a terminal leads to. It is the hot path of a decision.
func (d *decider) follow(state, terminal int32) int32 {
	if terminal < 0 {
		return dead
	}
	for at, label := state, terminal; ; d.m.Decisions.Steps++ {
		v := &d.vertices[at]
		if v.lastLabel != label {
			target, ok := d.moves.get(at, label)
			if !ok {
				return d.learn(state, terminal)
			}
			v.lastLabel, v.lastTarget = label, target
		}
		at = v.lastTarget
		depth := d.vertices[at].asks
		if depth < 0 {
			return at
		}
		label = d.entry(depth)
	}
}

// learn works out a move, and adds it to the DFA with a question for each entry of the stack that it read.
func (d *decider) learn(state, terminal int32) int32 {
	d.startMove()
	options := d.optionsWith(d.optionsOf(state), func(stacks int32) int32 { return d.after(stacks, terminal) })
	if d.m.Stopped {
		return dead
	}
	next := d.stateOf(options)
	// Which depth a move reads next depends only on what it has read so far.
	// So a question that is already on this path asks for the same depth.
	from, label := state, terminal
	for _, depth := range d.asked {
		question, ok := d.moves.get(from, label)
		if !ok {
			question = d.moves.put(from, label, d.addVertex(depth, noProduction))
		}
		from, label = question, d.entry(depth)
	}
	return d.moves.put(from, label, next)
}

// optionsWith moves the stacks of each option. It takes from each production the stacks that an earlier one has.
// The insides of a bracket are no rivals, so they keep all theirs.
func (d *decider) optionsWith(options []option, move func(stacks int32) int32) []option {
	var result []option
	taken := int32(noStacks)
	for i, o := range options {
		stacks := d.minus(move(o.stacks), taken)
		if stacks == noStacks {
			continue
		}
		result = append(result, option{o.production, stacks})
		if i+1 < len(options) && !o.isInside() {
			taken = d.union(taken, stacks)
		}
	}
	return result
}

// stateOf returns the state that has some options.
func (d *decider) stateOf(options []option) int32 {
	winner := int32(noProduction)
	if len(options) == 1 && options[0].production != noProduction {
		winner = options[0].production
		options[0].stacks = noStacks // The decision is made, so the stacks no longer matter.
	}
	hash := uint32(0)
	for _, o := range options {
		hash = mix(hash, o.production, o.stacks)
	}
	number, isNew := d.options.number(options, hash)
	if isNew {
		state := d.addVertex(-1, winner)
		d.vertices[state].options = number
		d.vertices[state].depth = d.leastDepth(options)
		d.states = append(d.states, state)
	}
	return d.states[number]
}
