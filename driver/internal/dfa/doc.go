// Package dfa compiles token patterns into one deterministic automaton over bytes.
//
// It goes the textbook's way: each pattern becomes a Thompson NFA, and the subset construction
// makes one DFA of them all. A character is read as the bytes of its UTF-8 encoding,
// so a lexer never has to decode its input.
//
// A pattern may call a fragment, which is a named pattern, and fragments may be recursive.
// No DFA can match those. So calls are written out in place to a small depth, and beyond
// that depth the DFA has a state that "escapes": there the lexer turns to a pushdown automaton,
// which is slower but has a stack.
//
//	dfa.go        Build, with its arguments, results and limits
//	nfa.go        from a pattern to an NFA
//	utf8.go       from a class of characters to NFA nodes that read bytes
//	subset.go     from the NFA to the DFA
//	end.go        patterns with \z, which matches the end of input
//	fragments.go  questions about patterns that call fragments
//	pushdown.go   calls of fragments, in the DFA and in the pushdown automaton
//	spell.go      the way back, from a DFA to texts that it accepts
package dfa
