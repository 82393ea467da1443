package dfa

import (
	"regexp/syntax"
	"slices"
)

// Fragments has the simplified pattern of each fragment, by name.
// A pattern calls a fragment with an empty group of that name, as in (?P<Digit>).
type Fragments map[string]*syntax.Regexp

// isCall reports whether re is a call of a fragment, which is then f[re.Name].
func (f Fragments) isCall(re *syntax.Regexp) bool {
	if re.Op != syntax.OpCapture || re.Sub[0].Op != syntax.OpEmptyMatch {
		return false
	}
	_, ok := f[re.Name]
	return ok
}

// IsLeftRecursive reports whether a fragment can call itself before it has read anything.
func (f Fragments) IsLeftRecursive(name string) bool {
	w := leftWalk{fragments: f, target: name, nullable: map[string]bool{}}
	w.visit(f[name])
	return w.callsTarget
}

// isNullable reports whether re can match the empty string.
func (f Fragments) isNullable(re *syntax.Regexp) bool {
	w := leftWalk{fragments: f, nullable: map[string]bool{}}
	return w.visit(re)
}

// A leftWalk visits the parts of a pattern that can come before anything has been read.
// It enters each fragment once, so it ends even where fragments are recursive.
type leftWalk struct {
	fragments Fragments
	// nullable has the result for each fragment that has been entered. It is false until the walk has left that one.
	nullable map[string]bool
	// target is the name of a fragment to look out for, and callsTarget is set once a call of it is met.
	target      string
	callsTarget bool
}

// visit walks re, and reports whether re can match the empty string.
func (w *leftWalk) visit(re *syntax.Regexp) bool {
	if w.fragments.isCall(re) {
		return w.visitCall(re.Name)
	}
	if re.Op == syntax.OpConcat {
		for _, sub := range re.Sub {
			if !w.visit(sub) {
				return false
			}
		}
		return len(re.Sub) > 0
	}
	isNullable := re.Op == syntax.OpEmptyMatch || re.Op == syntax.OpStar || re.Op == syntax.OpQuest
	for _, sub := range re.Sub {
		if w.visit(sub) {
			isNullable = true
		}
	}
	return isNullable
}

// visitCall is visit for a call of the named fragment.
func (w *leftWalk) visitCall(name string) bool {
	if name == w.target {
		w.callsTarget = true
		return false
	}
	if _, isEntered := w.nullable[name]; !isEntered {
		w.nullable[name] = false
		w.nullable[name] = w.visit(w.fragments[name])
	}
	return w.nullable[name]
}

// canEscapeAtLoops reports whether there are fragments, and none needs the end of input, which only the DFA can read.
func (f Fragments) canEscapeAtLoops() bool {
	for _, re := range f {
		if f.canEndAtEndOfInput(re) {
			return false
		}
	}
	return len(f) > 0
}

// canEndAtEndOfInput reports whether \z can be the last thing that re matches. It does not look into calls.
func (f Fragments) canEndAtEndOfInput(re *syntax.Regexp) bool {
	for _, sub := range slices.Backward(re.Sub) {
		if f.canEndAtEndOfInput(sub) {
			return true
		}
		if re.Op == syntax.OpConcat && !f.isNullable(sub) {
			return false
		}
	}
	return re.Op == syntax.OpEndText
}

// isLazy reports whether re has a non-greedy repetition, or calls a fragment that has one.
// It adds the fragments that it enters to seen, and enters none twice.
func (f Fragments) isLazy(re *syntax.Regexp, seen map[string]bool) bool {
	if f.isCall(re) && !seen[re.Name] {
		seen[re.Name] = true
		return f.isLazy(f[re.Name], seen)
	}
	switch re.Op {
	case syntax.OpStar, syntax.OpPlus, syntax.OpQuest, syntax.OpRepeat:
		if re.Flags&syntax.NonGreedy != 0 {
			return true
		}
	}
	return slices.ContainsFunc(re.Sub, func(sub *syntax.Regexp) bool { return f.isLazy(sub, seen) })
}
