package dfa

// endByte stands for the end of input while the automaton is built, so that \z
// can be read like any other byte. No valid UTF-8 contains it.
const endByte = 0xFF

// maxEndsInARow is how often a pattern can match \z at the one end of input.
// It does so more than once where a token and a fragment of that token both end with \z.
const maxEndsInARow = 8

// addEnds takes the transitions on endByte out of the DFA, and records in AtEnd what they led to.
// They then lead to a new state that accepts nothing, so that a scanner still sees that the token might go on.
func (b *builder) addEnds() {
	if !b.hasEnds {
		return
	}
	d := &b.dfa

	sink := int32(len(d.Accept))
	d.Next = append(d.Next, make([]int32, d.Classes)...)
	d.Accept = append(d.Accept, 0)
	if d.Escapes != nil {
		d.Escapes = append(d.Escapes, false)
	}

	d.AtEnd = make([]int32, len(d.Accept))
	for state := range sink {
		d.AtEnd[state] = b.acceptAtEnd(state)
	}

	for state := range sink {
		next := &d.Next[state*d.Classes+int32(d.Class[endByte])]
		if int(state) <= b.lastStart { // No token has begun here, so none might go on.
			*next = 0
		} else if *next != 0 {
			*next = sink
		}
	}
}

// acceptAtEnd returns what the longest match accepts if the input ends in a state, or 0 if no \z matches there.
func (b *builder) acceptAtEnd(state int32) int32 {
	var accept int32
	for range maxEndsInARow {
		state = b.dfa.Follow(state, endByte)
		if state == 0 {
			break
		}
		if b.dfa.Accept[state] != 0 {
			accept = b.dfa.Accept[state]
		}
	}
	return accept
}
