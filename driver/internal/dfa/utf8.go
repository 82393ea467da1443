package dfa

import (
	"fmt"
	"unicode/utf8"
)

// A span is the characters between two encodings of one length, such that each
// byte ranges freely between the bytes of low and high.
type span struct{ low, high []byte }

// class returns a node that reads one character of the class, which is given as
// sorted pairs of bounds, and goes on to next. It reads only valid UTF-8.
func (n *nfa) class(bounds []rune, next int32) int32 {
	var spans []span
	for i := 0; i < len(bounds); i += 2 {
		spans = appendSpans(spans, bounds[i], bounds[i+1])
	}
	return n.trie(spans, 0, next, map[string]int32{})
}

// trie reads the bytes of spans from the given depth on. Equal endings are shared.
func (n *nfa) trie(spans []span, depth int, next int32, shared map[string]int32) int32 {
	var edges []edge
	for len(spans) > 0 {
		first, alike := spans[0], 1
		for alike < len(spans) && spans[alike].low[depth] == first.low[depth] {
			alike++
		}
		e := edge{first.low[depth], first.high[depth], next}
		if depth+1 < len(first.low) {
			e.to = n.trie(spans[:alike], depth+1, next, shared)
		}
		edges, spans = append(edges, e), spans[alike:]
	}
	if depth == 0 {
		return n.add(node{edges: edges})
	}
	key := fmt.Sprint(edges)
	if _, ok := shared[key]; !ok {
		shared[key] = n.add(node{edges: edges})
	}
	return shared[key]
}

// appendSpans divides a range of characters into spans.
func appendSpans(spans []span, low, high rune) []span {
	const firstSurrogate, lastSurrogate = 0xD7FF + 1, 0xDFFF
	divide := func(last rune) []span { return appendSpans(appendSpans(spans, low, last), last+1, high) }
	for _, last := range []rune{0x7F, 0x7FF, firstSurrogate - 1, lastSurrogate, 0xFFFF} {
		if low <= last && last < high {
			return divide(last)
		}
	}
	if low >= firstSurrogate && high <= lastSurrogate {
		return spans
	}
	// Where the leading bytes differ, the trailing ones must cover their whole range.
	for trailing := 1; trailing < utf8.RuneLen(low); trailing++ {
		mask := rune(1)<<(6*trailing) - 1
		switch {
		case low&^mask == high&^mask:
		case low&mask != 0:
			return divide(low | mask)
		case high&mask != mask:
			return divide(high&^mask - 1)
		}
	}
	return append(spans, span{utf8.AppendRune(nil, low), utf8.AppendRune(nil, high)})
}
