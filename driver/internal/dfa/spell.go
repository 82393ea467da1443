package dfa

import (
	"iter"
	"math/rand/v2"
	"slices"
	"sync"

	"github.com/ll1kit/ll1kit/driver/internal/language"
)

// readable lists all bytes, beginning with those that make the most readable examples.
var readable = func() []byte {
	order := []byte("abcdefghijklmnopqrstuvwxyz1234567890ABCDEFGHIJKLMNOPQRSTUVWXYZ_ ")
	appendNew := func(low, high int) {
		for c := low; c <= high; c++ {
			if !slices.Contains(order, byte(c)) {
				order = append(order, byte(c))
			}
		}
	}
	appendNew('!', '~')
	appendNew(0x80, 0xFF)
	order = append(order, "\n\t\r\v\f"...)
	appendNew(0, 0x7F)
	return order
}()

const (
	// alphanumericBytes is how many bytes at the front of readable are letters and digits.
	alphanumericBytes = 62
	// printableBytes is how many bytes at the front of readable are printable ASCII.
	printableBytes = 95
)

// maxTextLength bounds the texts of ShortestTexts.
// A pattern with a large count has a long chain of states, whose texts would take quadratic space.
const maxTextLength = 256

// ShortestTexts yields each state that accepts something, with a shortest text that leads to it.
// Shorter texts come first.
func ShortestTexts(dfa *language.DFA) iter.Seq2[int32, string] {
	return func(yield func(int32, string) bool) {
		bytes := mostReadableOfEachClass(dfa)
		texts := make([]string, len(dfa.Accept))
		queue := []int32{1}
		if dfa.Anchored != 0 {
			queue = append(queue, dfa.Anchored)
		}
		for ; len(queue) > 0; queue = queue[1:] {
			state := queue[0]
			if len(texts[state]) >= maxTextLength {
				return
			}
			for _, c := range bytes {
				next := dfa.Follow(state, c)
				if next == 0 || texts[next] != "" {
					continue
				}
				texts[next] = texts[state] + string([]byte{c})
				queue = append(queue, next)
				if dfa.Accept[next] != 0 && !yield(next, texts[next]) {
					return
				}
			}
		}
	}
}

// mostReadableOfEachClass returns one byte of each class, which is enough to take every transition.
func mostReadableOfEachClass(dfa *language.DFA) []byte {
	var bytes []byte
	var isTaken [256]bool
	for _, c := range readable {
		if !isTaken[dfa.Class[c]] {
			isTaken[dfa.Class[c]] = true
			bytes = append(bytes, c)
		}
	}
	return bytes
}

// A Speller finds text that a DFA accepts. It is safe for concurrent use.
type Speller struct {
	dfa *language.DFA
	// predecessors returns the states that lead to each state. It works them out on the first call.
	predecessors func() [][]int32
	// distances caches the results of distancesTo, by its argument.
	distances sync.Map
}

// NewSpeller returns a speller for a DFA.
func NewSpeller(dfa *language.DFA) *Speller {
	return &Speller{
		dfa:          dfa,
		predecessors: sync.OnceValue(func() [][]int32 { return findPredecessors(dfa) }),
	}
}

// findPredecessors returns, for each state but the dead one, the states that have a transition to it.
func findPredecessors(dfa *language.DFA) [][]int32 {
	predecessors := make([][]int32, len(dfa.Accept))
	for from := range int32(len(dfa.Accept)) {
		row := dfa.Next[from*dfa.Classes:][:dfa.Classes]
		for class, to := range row {
			isRepeat := class > 0 && to == row[class-1]
			if to != 0 && !isRepeat {
				predecessors[to] = append(predecessors[to], from)
			}
		}
	}
	return predecessors
}

// Spell returns text on which the DFA ends in a state that accepts the value:
// a shortest text, after a few random bytes if random is not nil. It reports false if there is none.
func (s *Speller) Spell(accept int32, random *rand.Rand) (string, bool) {
	w := textWalk{dfa: s.dfa, distance: s.distancesTo(accept), state: 1}
	if _, ok := w.distance[w.state]; !ok {
		w.state = s.dfa.Anchored
	}
	if _, ok := w.distance[w.state]; !ok {
		return "", false
	}

	if random != nil {
		w.wander(random)
	}
	for w.bytesToGo() > 0 {
		w.stepCloser()
	}
	return string(w.text), true
}

// distancesTo returns, for each state that can reach one which accepts the value, how many bytes that takes.
func (s *Speller) distancesTo(accept int32) map[int32]int {
	if known, ok := s.distances.Load(accept); ok {
		return known.(map[int32]int)
	}

	distance := map[int32]int{}
	queue := s.statesThatMatch(accept)
	for _, state := range queue {
		distance[state] = 0
	}
	for ; len(queue) > 0; queue = queue[1:] {
		state := queue[0]
		for _, from := range s.predecessors()[state] {
			if _, seen := distance[from]; !seen {
				distance[from] = distance[state] + 1
				queue = append(queue, from)
			}
		}
	}
	s.distances.Store(accept, distance)
	return distance
}

// statesThatMatch returns the states that accept a value. If there are none it returns
// those in which the value loses, since a contextual lexer reads even a token that never wins.
func (s *Speller) statesThatMatch(accept int32) []int32 {
	var states []int32
	for state, value := range s.dfa.Accept {
		if value == accept {
			states = append(states, int32(state))
		}
	}
	if len(states) > 0 {
		return states
	}
	for _, loser := range s.dfa.Losers {
		if loser.Kind == accept {
			states = append(states, loser.State)
		}
	}
	return states
}

// A textWalk goes through a DFA towards the states that accept some value, and collects the bytes on the way.
type textWalk struct {
	dfa *language.DFA
	// distance has the fewest bytes that lead from each state to the goal. It lacks the states that cannot reach it.
	distance map[int32]int
	state    int32
	text     []byte
}

func (w *textWalk) bytesToGo() int { return w.distance[w.state] }

// step takes the first of the bytes that leads to within some distance of the goal. It reports false if none does.
func (w *textWalk) step(bytes []byte, within int) bool {
	for _, c := range bytes {
		next := w.dfa.Follow(w.state, c)
		if distance, ok := w.distance[next]; ok && distance <= within {
			w.text = append(w.text, c)
			w.state = next
			return true
		}
	}
	return false
}

// stepCloser takes the most readable byte that is on a shortest way to the goal.
func (w *textWalk) stepCloser() { w.step(readable, w.bytesToGo()-1) }

// wander takes up to eight random bytes, none of which leads far from the goal.
func (w *textWalk) wander(random *rand.Rand) {
	const maxSteps, maxDetour = 8, 2
	for steps := 0; steps <= random.IntN(maxSteps); steps++ {
		bytes := slices.Clone(readable[:printableBytes])
		if random.IntN(8) > 0 { // Seven times in eight, only letters and digits are tried.
			bytes = bytes[:alphanumericBytes]
		}
		random.Shuffle(len(bytes), func(i, j int) { bytes[i], bytes[j] = bytes[j], bytes[i] })

		hasMoved := w.step(bytes, w.bytesToGo()+maxDetour)
		if !hasMoved && w.bytesToGo() > 0 {
			w.stepCloser()
		}
	}
}
