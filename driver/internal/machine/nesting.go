package driver

// nesting is how deep a symbol lies. A level is counted each time that it comes
// to have something on each side. Levels whose right side is the rest of a list
// are counted apart, so that a list's brackets and its items do not count twice.
type nesting struct {
	depth, listDepth int32
	sides            sides // what it has had beside it since the last level
}

type sides uint32

const (
	onLeft sides = 1 << iota
	onRight
	listOnRight
)

// child returns the nesting of a symbol in the body, which ends with a list or not.
func (n nesting) child(isFirst, isLast, endsWithList bool) nesting {
	if !isFirst {
		n.sides |= onLeft
	}
	if !isLast && endsWithList {
		n.sides = n.sides&onLeft | listOnRight
	} else if !isLast {
		n.sides = n.sides&onLeft | onRight
	}
	switch n.sides {
	case onLeft | onRight:
		return nesting{depth: n.depth + 1, listDepth: n.listDepth}
	case onLeft | listOnRight:
		return nesting{depth: n.depth, listDepth: n.listDepth + 1}
	}
	return n
}
