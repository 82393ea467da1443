// Package fields finds which label each child of a node has.
//
// The tree does not store that. An alternative such as  first=e (',' rest=e)*  is a
// regular expression over the names of the children, and is matched against them
// when a field is asked for. So fields take no memory, and no repair can lose one.
//
// The expression comes as an automaton of [language.FieldStep], and is matched by backtracking.
// No step is tried twice on the same child, so the work is at most the steps times the children.
package fields

import (
	"slices"
	"sync"

	"github.com/ll1kit/ll1kit/driver/internal/language"
)

// An attempt is a step of the automaton, and the index of the child to try it on.
type attempt struct{ step, child int32 }

// A fieldMatcher is the memory that one match works in.
type fieldMatcher struct {
	// todo has the second choices of the forks that have been passed, latest last.
	todo []attempt
	// tried has a bit for each attempt, which is set once the attempt has been made.
	tried []uint64
	// taken has, for each child, the step that last matched it.
	taken []int32
}

var fieldMatchers = sync.Pool{New: func() any { return new(fieldMatcher) }}

// AssignFields replaces the name of each child with its field. Where the children fit
// in two ways, the earlier choice wins and a repetition is greedy, as in the parser.
func AssignFields(steps []language.FieldStep, children []string) {
	m := fieldMatchers.Get().(*fieldMatcher)
	defer fieldMatchers.Put(m)
	if m.match(steps, children) {
		for i, step := range m.taken {
			children[i] = steps[step].Field
		}
		return
	}

	// Recovery has left the children in no shape that the rule has. Each gets the field of the first symbol
	// with its name in the alternative. That is the last such step, since the steps run back to front.
	for i, name := range children {
		children[i] = ""
		for j := range steps {
			if steps[j].Symbol == name {
				children[i] = steps[j].Field
			}
		}
	}
}

// match reports whether the automaton accepts the children. If it does, taken says how.
func (m *fieldMatcher) match(steps []language.FieldStep, children []string) bool {
	words := len(steps)*(len(children)+1)/64 + 1
	m.tried = slices.Grow(m.tried[:0], words)[:words]
	clear(m.tried)
	m.taken = slices.Grow(m.taken[:0], len(children))[:len(children)]
	m.todo = append(m.todo[:0], attempt{step: int32(len(steps) - 1)})

	for len(m.todo) > 0 {
		at := m.todo[len(m.todo)-1]
		m.todo = m.todo[:len(m.todo)-1]

		// Take the first choice at each fork, as far as that leads.
		for at.step != language.Done && m.isFirstTry(int(at.child)*len(steps)+int(at.step)) {
			step := &steps[at.step]
			if step.Symbol == "" {
				m.todo = append(m.todo, attempt{step: step.Else, child: at.child})
			} else if int(at.child) < len(children) && children[at.child] == step.Symbol {
				m.taken[at.child] = at.step
				at.child++
			} else {
				break
			}
			at.step = step.Next
		}
		if at.step == language.Done && int(at.child) == len(children) {
			return true
		}
	}
	return false
}

// isFirstTry sets a bit of tried, and reports whether it was clear.
func (m *fieldMatcher) isFirstTry(bit int) bool {
	word, mask := bit/64, uint64(1)<<(bit%64)
	wasClear := m.tried[word]&mask == 0
	m.tried[word] |= mask
	return wasClear
}
