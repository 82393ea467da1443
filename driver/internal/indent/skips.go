package indent

import (
	"bytes"
	"slices"

	"github.com/ll1kit/ll1kit/driver/internal/language"
	"github.com/ll1kit/ll1kit/driver/internal/lexer"
)

// This file tells which of the line ends in skipped text count.

// skipped returns how much of a skip's text to pass over. A skip such as  (\s|#.*)+  must
// leave a line end that stands between two pieces that it would skip alone. One
// inside a comment or after a \ does not, since the text before it is no whole skip.
func (y *Layout) skipped(text []byte) int {
	first := bytes.IndexAny(text, "\r\n")
	if first < 0 || y.brackets > 0 {
		return len(text)
	}
	if first > 0 && isBlank(text) {
		return first
	}
	at, state := len(text), int32(1)
	for i, c := range text {
		beginsLineEnd := i > 0 && (c == '\r' || c == '\n' && text[i-1] != '\r')
		if beginsLineEnd && y.isSkip(state) {
			at = i
			if y.hasToken {
				break // On a line with no token the last will do, so that a run of comments is read only once.
			}
		}
		state = y.l.DFA().Follow(state, c)
	}
	if y.isSkip(y.stateAfter(text[at:])) || isBlank(text[at:]) {
		return at
	}
	return len(text)
}

func (y *Layout) isSkip(state int32) bool {
	return slices.Contains(y.l.DFA().Matches(state), language.Skip)
}

func isBlank(text []byte) bool { return len(bytes.TrimSpace(text)) == 0 }

func (y *Layout) stateAfter(text []byte) int32 {
	state := int32(1)
	for _, c := range text {
		state = y.l.DFA().Follow(state, c)
	}
	return state
}

// continuation returns the length of the first line of a skip's text, if that is a whole skip with its line end
// and not without, as a backslash is. Otherwise it returns 0.
func (y *Layout) continuation(text []byte) int {
	lineEnd := bytes.IndexAny(text, "\r\n")
	if lineEnd < 0 || y.isSkip(y.stateAfter(text[:lineEnd])) {
		return 0
	}
	length := lineEnd + 1
	if bytes.HasPrefix(text[lineEnd:], []byte("\r\n")) {
		length++
	}
	if !y.isSkip(y.stateAfter(text[:length])) {
		return 0
	}
	return length
}

// maxSplits bounds the results of endsSkip that are kept from one input to the next.
const maxSplits = 1024

// A skipAtLineEnd is a match that is a whole skip so far, and has come to a CR or an LF.
type skipAtLineEnd struct {
	from    *lexer.Start
	state   int32
	lineEnd byte
}

// endsSkip reports whether a line end is sure to count, whatever follows it. The match of a
// skip such as  \s+  then stops there, so that a stream has its NEWLINE without the next line.
func (y *Layout) endsSkip(state int32, lineEnd byte) bool {
	if !y.hasToken || y.brackets > 0 {
		return false
	}
	at := skipAtLineEnd{y.l.From, state, lineEnd}
	splits, isKnown := y.splits[at]
	if !isKnown {
		splits = y.alwaysSplits(at)
		y.splits[at] = splits
	}
	return splits
}

// alwaysSplits reports whether each longer match is a skip, whose text from the line end on is a whole skip too.
// It runs the DFA on all texts at once, from the state of the match and from its start.
func (y *Layout) alwaysSplits(at skipAtLineEnd) bool {
	type pair struct{ whole, rest int32 }
	dfa := y.l.DFA()
	todo := []pair{{dfa.Follow(at.state, at.lineEnd), dfa.Follow(1, at.lineEnd)}}
	for seen := map[pair]bool{}; len(todo) > 0; todo = todo[1:] {
		p := todo[0]
		accept := at.from.Accept[p.whole]
		if p.whole == 0 || accept == lexer.Dead || seen[p] {
			continue
		}
		seen[p] = true
		escapes := dfa.Escapes != nil && dfa.Escapes[p.whole]
		if escapes && p.whole != p.rest || accept > 0 || accept == language.Skip && !y.isSkip(p.rest) {
			return false
		}
		for class := range dfa.Classes {
			todo = append(todo, pair{dfa.Next[p.whole*dfa.Classes+class], dfa.Next[p.rest*dfa.Classes+class]})
		}
	}
	return true
}
