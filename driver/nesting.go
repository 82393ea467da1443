package driver

// nesting is how deep a symbol lies. A level is counted each time that it comes
// to have something on each side. Levels whose right side is the rest of a list
// are counted apart, so that a list's brackets and its items do not count twice.
type nesting struct {
	depth, listDepth int32
	left, right      bool // what it has had beside it since the last level
	inList           bool // what is on its right is the rest of a list
}

// child returns the nesting of a symbol in the body, which ends with a list or not.
func (n nesting) child(isFirst, isLast, endsWithList bool) nesting {
	if n.left = n.left || !isFirst; !isLast {
		n.right, n.inList = true, endsWithList
	}
	switch {
	case !n.left || !n.right:
		return n
	case n.inList:
		return nesting{depth: n.depth, listDepth: n.listDepth + 1}
	}
	return nesting{depth: n.depth + 1, listDepth: n.listDepth}
}
