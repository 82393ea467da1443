// Package fields finds which label each child of a node has.
//
// The tree does not store that. An alternative such as  first=e (',' rest=e)*  is a
// regular expression over the names of the children, and is matched against them
// when a field is asked for. So fields take no memory, and no repair can lose one.
package fields

import (
	"slices"
	"sync"

	"github.com/ll1kit/ll1kit/driver/internal/language"
)

type attempt struct{ step, child int32 }

type matchSpace struct {
	todo  []attempt
	tried []uint64 // a bit for each step and child
	taken []int32  // for each child, the step that last matched it
}

var matchSpaces = sync.Pool{New: func() any { return new(matchSpace) }}

// AssignFields replaces the name of each child with its field. Where the children fit
// in two ways, the earlier choice wins and a repetition takes all it can, as in the parser.
func AssignFields(steps []language.FieldStep, children []string) {
	space := matchSpaces.Get().(*matchSpace)
	defer matchSpaces.Put(space)
	words := len(steps)*(len(children)+1)/64 + 1
	space.tried, space.todo = slices.Grow(space.tried[:0], words)[:words], append(space.todo[:0], attempt{step: int32(len(steps) - 1)})
	clear(space.tried)
	space.taken = slices.Grow(space.taken[:0], len(children))[:len(children)]
	for len(space.todo) > 0 {
		at := space.todo[len(space.todo)-1]
		for space.todo = space.todo[:len(space.todo)-1]; at.step >= 0; {
			s, bit := &steps[at.step], int(at.child)*len(steps)+int(at.step)
			if space.tried[bit/64]&(1<<(bit%64)) != 0 {
				break
			}
			if space.tried[bit/64] |= 1 << (bit % 64); s.Symbol == "" {
				space.todo = append(space.todo, attempt{s.Else, at.child})
			} else if int(at.child) < len(children) && children[at.child] == s.Symbol {
				space.taken[at.child] = at.step
				at.child++
			} else {
				break
			}
			at.step = s.Next
		}
		if at.step < 0 && int(at.child) == len(children) {
			for i, step := range space.taken {
				children[i] = steps[step].Field
			}
			return
		}
	}
	for i, name := range children { // recovery has left them in no shape that the rule has
		children[i] = ""
		for j := range steps {
			if steps[j].Symbol == name {
				children[i] = steps[j].Field
			}
		}
	}
}
