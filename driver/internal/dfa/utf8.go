package dfa

import (
	"fmt"
	"unicode/utf8"
)

// The surrogates have no encoding in UTF-8.
const (
	firstSurrogate = 0xD800
	lastSurrogate  = 0xDFFF
)

// bitsPerTrailingByte is how many bits of a character each byte but the first holds.
const bitsPerTrailingByte = 6

// A span is the characters between two encodings of one length, such that each
// byte ranges freely between the bytes of low and high.
// For example, U+0080 to U+07FF is the span [C2-DF][80-BF].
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

// trie returns a node that reads the bytes of spans from the given depth on, and goes on to next.
// Spans that begin alike share their first nodes. Those that end alike share their last, which are kept in shared.
func (n *nfa) trie(spans []span, depth int, next int32, shared map[string]int32) int32 {
	var edges []edge
	for len(spans) > 0 {
		first := spans[0]
		alike := 1
		for alike < len(spans) && spans[alike].low[depth] == first.low[depth] {
			alike++
		}

		e := edge{low: first.low[depth], high: first.high[depth], to: next}
		if depth+1 < len(first.low) {
			e.to = n.trie(spans[:alike], depth+1, next, shared)
		}
		edges = append(edges, e)
		spans = spans[alike:]
	}

	if depth == 0 { // There is only one root, so it has nothing to share with.
		return n.add(node{edges: edges})
	}
	key := fmt.Sprint(edges)
	if _, ok := shared[key]; !ok {
		shared[key] = n.add(node{edges: edges})
	}
	return shared[key]
}

// appendSpans divides a range of characters into spans, and appends them in order.
func appendSpans(spans []span, low, high rune) []span {
	if last, ok := splitPoint(low, high); ok {
		spans = appendSpans(spans, low, last)
		return appendSpans(spans, last+1, high)
	}
	if low >= firstSurrogate && high <= lastSurrogate {
		return spans
	}
	return append(spans, span{low: utf8.AppendRune(nil, low), high: utf8.AppendRune(nil, high)})
}

// splitPoint returns a character after which a range has to be divided.
// It reports false if the range is one span, or has only surrogates.
func splitPoint(low, high rune) (rune, bool) {
	// A span cannot reach across a change in the length of the encoding, or across either edge of the surrogates.
	for _, last := range []rune{0x7F, 0x7FF, firstSurrogate - 1, lastSurrogate, 0xFFFF} {
		if low <= last && last < high {
			return last, true
		}
	}

	// Where the leading bytes differ, the trailing ones must cover their whole range.
	for trailing := 1; trailing < utf8.RuneLen(low); trailing++ {
		mask := rune(1)<<(bitsPerTrailingByte*trailing) - 1
		if low&^mask == high&^mask {
			continue
		}
		if low&mask != 0 {
			return low | mask, true
		}
		if high&mask != mask {
			return high&^mask - 1, true
		}
	}
	return 0, false
}
