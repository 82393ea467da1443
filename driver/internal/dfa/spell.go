package dfa

import (
	"iter"
	"math/rand/v2"
	"slices"
	"sync"

	"github.com/ll1kit/ll1kit/driver/internal/language"
)

// A Speller finds text that a DFA accepts. It is safe for concurrent use.
type Speller struct {
	dfa       *language.DFA
	sources   func() [][]int32 // the states that lead to each state
	distances sync.Map         // from an accepted value to a map[int32]int: how far each state is from it
}

// readable lists the bytes, those that make the most readable examples first.
var readable = func() []byte {
	order := []byte("abcdefghijklmnopqrstuvwxyz1234567890ABCDEFGHIJKLMNOPQRSTUVWXYZ_ ")
	for i := range 256 {
		if c := byte('!' + i); c != 0x7F && c > ' ' && !slices.Contains(order, c) {
			order = append(order, c)
		}
	}
	return append(order, "\n\t\r\v\f\x00\x01\x02\x03\x04\x05\x06\a\b\x0e\x0f\x10\x11\x12\x13\x14\x15\x16\x17\x18\x19\x1a\x1b\x1c\x1d\x1e\x1f\x7f"...)
}()

// plainBytes is how many of readable are letters and digits, and asciiBytes how many are printable ASCII.
const plainBytes, asciiBytes = 62, 95

// ShortestTexts yields each state that accepts something, with a shortest text that leads to it. Shorter texts come first.
func ShortestTexts(dfa *language.DFA) iter.Seq2[int32, string] {
	return func(yield func(int32, string) bool) {
		// One byte of each class is enough, and the first is the most readable.
		var bytes []byte
		var isTaken [256]bool
		for _, c := range readable {
			if !isTaken[dfa.Class[c]] {
				isTaken[dfa.Class[c]] = true
				bytes = append(bytes, c)
			}
		}
		const longest = 256 // A pattern with a large count has a long chain of states, whose texts would take quadratic space.
		texts := make([]string, len(dfa.Accept))
		todo := []int32{1}
		if dfa.Anchored != 0 {
			todo = append(todo, dfa.Anchored)
		}
		for ; len(todo) > 0 && len(texts[todo[0]]) < longest; todo = todo[1:] {
			for _, c := range bytes {
				next := dfa.Follow(todo[0], c)
				if next == 0 || texts[next] != "" {
					continue
				}
				texts[next] = texts[todo[0]] + string([]byte{c})
				todo = append(todo, next)
				if dfa.Accept[next] != 0 && !yield(next, texts[next]) {
					return
				}
			}
		}
	}
}

// NewSpeller returns a speller for a DFA.
func NewSpeller(dfa *language.DFA) *Speller {
	return &Speller{dfa: dfa, sources: sync.OnceValue(func() [][]int32 {
		sources := make([][]int32, len(dfa.Accept))
		for i, to := range dfa.Next {
			if from := int32(i) / dfa.Classes; to != 0 && (i == 0 || to != dfa.Next[i-1] || int32(i)%dfa.Classes == 0) {
				sources[to] = append(sources[to], from)
			}
		}
		return sources
	})}
}

// Spell returns text on which the DFA ends in a state that accepts the value:
// a shortest text, after a few random bytes if random is not nil.
func (s *Speller) Spell(accept int32, random *rand.Rand) (string, bool) {
	distance := s.distancesTo(accept)
	state := int32(1)
	if _, ok := distance[state]; !ok {
		state = s.dfa.Anchored
	}
	if _, ok := distance[state]; !ok {
		return "", false
	}
	var text []byte
	// follow takes the first of the bytes that leads to a state which is good enough.
	follow := func(bytes []byte, within int) bool {
		for _, c := range bytes {
			next := s.dfa.Next[state*s.dfa.Classes+int32(s.dfa.Class[c])]
			if d, ok := distance[next]; ok && d <= within {
				text, state = append(text, c), next
				return true
			}
		}
		return false
	}
	for n := 0; random != nil && n < 1+random.IntN(8); n++ {
		bytes := slices.Clone(readable[:asciiBytes])
		if random.IntN(8) > 0 { // mostly letters and digits, where they will do
			bytes = bytes[:plainBytes]
		}
		random.Shuffle(len(bytes), func(i, j int) { bytes[i], bytes[j] = bytes[j], bytes[i] })
		if !follow(bytes, distance[state]+2) && distance[state] > 0 {
			follow(readable, distance[state]-1)
		}
	}
	for distance[state] > 0 {
		follow(readable, distance[state]-1)
	}
	return string(text), true
}

func (s *Speller) distancesTo(accept int32) map[int32]int {
	if known, ok := s.distances.Load(accept); ok {
		return known.(map[int32]int)
	}
	distance := map[int32]int{}
	var queue []int32
	for state, value := range s.dfa.Accept {
		if value == accept {
			distance[int32(state)], queue = 0, append(queue, int32(state))
		}
	}
	for _, l := range s.dfa.Losers { // a contextual lexer reads even a token that never wins
		if l.Kind == accept && !slices.Contains(s.dfa.Accept, accept) {
			distance[l.State], queue = 0, append(queue, l.State)
		}
	}
	for ; len(queue) > 0; queue = queue[1:] {
		for _, from := range s.sources()[queue[0]] {
			if _, seen := distance[from]; !seen {
				distance[from], queue = distance[queue[0]]+1, append(queue, from)
			}
		}
	}
	s.distances.Store(accept, distance)
	return distance
}
