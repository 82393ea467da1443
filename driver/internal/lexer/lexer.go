// Package lexer cuts text into tokens, and keeps those that a parser has looked at but not used.
//
// [Scanner.ScanMany] is the quick way to the next tokens. It stops at whatever is
// unusual, such as the end of a buffer, and [Lexer.match] takes over at that offset.
package lexer

import (
	"slices"

	"github.com/ll1kit/ll1kit/driver/internal/language"
)

// A Token is a terminal at a place in the input.
type Token struct {
	Terminal   int32 // 0 at the end of input, NoToken or Unread
	Edit       Edit
	Start, End int
}

// The terminals that no grammar has, beside language.Skip.
const (
	NoToken = -2 // a run of text that no token matches
	Unread  = -3 // the rest of the input, which could not be read; Source.Err says why
)

// An Edit is what a repair has done to a token.
type Edit uint8

// The edits.
const (
	Unedited Edit = iota
	Inserted
	Deleted
)

// A Lexer is the input as a parser sees it.
type Lexer struct {
	Source
	Scanner   *Scanner
	Queue     []Token // the lookahead is Queue[Head], if it has been lexed
	Head      int
	Offset    int          // where the token after the queue is looked for
	Supply    func() Token // if set, tokens come from it and not from the text
	IsForeign bool         // they are those of a lexer of the user's

	From *Start // where the DFA starts
	// Forget, if set, drops the queue from an index on. It is for tokens that depend on the parser.
	Forget func(index int)
	// Save goes with Forget. It returns a function that puts back the queue from an index on.
	Save func(index int) (restore func())
	// Amend, if set, is called after Forget. It is told that recovery has deleted the queue from
	// an index on, and has put a terminal, or 0, after it. The brackets of %indent depend on that.
	Amend func(index int, inserted int32)
	// Nested, if set, is asked about a match that the DFA could not follow to its end.
	Nested func(start int, accept int32, end int) (int32, int)
	// EndsSkip, if set, is asked whether skipped text that has led to a state is to stop before a CR or an LF.
	EndsSkip func(state int32, lineEnd byte) bool

	Why map[int]Flaw // by offset, what is wrong with a NoToken, where its text does not show it

	deadEnds deadEnds
	stopped  int // the offset of the first byte that the latest match could not take
	saved    struct{ head, length, offset int }
}

// Start makes the lexer ready for new input.
func (l *Lexer) Start(scanner *Scanner, source Source) {
	l.Source, l.Scanner, l.Queue, l.Head, l.Offset = source, scanner, l.Queue[:0], 0, 0
	l.From, l.Forget, l.IsForeign = scanner.Plain(), nil, false
	l.Supply, l.Why, l.deadEnds.known, l.deadEnds.to = nil, nil, nil, 0
	l.EndsSkip, l.Amend = nil, nil
}

// Peek returns the token that comes i after the lookahead.
func (l *Lexer) Peek(i int) Token {
	for l.Head+i >= len(l.Queue) {
		l.Extend(1)
	}
	return l.Queue[l.Head+i]
}

// Extend adds at least one token to the queue, and up to n if that is quick.
func (l *Lexer) Extend(n int) {
	if l.Supply != nil {
		l.Queue = append(l.Queue, l.Supply())
		if n > 1 && l.Forget == nil {
			l.supplyMore(n - 1)
		}
		return
	}
	had := len(l.Queue)
	if l.Queue = slices.Grow(l.Queue, n); l.CanScan() {
		l.Queue = l.Queue[:had+l.Scanner.ScanMany(l.Queue[had:had+n], l.Buffer, l.Offset-l.Base, l.Base)]
	}
	if len(l.Queue) == had {
		l.Queue = append(l.Queue, l.Next())
	}
	l.Offset = l.Queue[len(l.Queue)-1].End
}

// supplyMore adds up to n supplied tokens to the queue, but none that a stream would have to wait for.
func (l *Lexer) supplyMore(n int) {
	if l.Pause() {
		defer l.Resume()
	}
	for ; n > 0 && l.Queue[len(l.Queue)-1].Terminal > 0; n-- {
		l.Queue = append(l.Queue, l.Supply())
	}
}

// Next lexes the token at Offset in the general way.
func (l *Lexer) Next() Token {
	for {
		if t := l.Cut(); t.Terminal != language.Skip {
			return t
		}
	}
}

// Cut moves past the token at Offset, or one piece of skipped text.
func (l *Lexer) Cut() Token {
	t, ok := l.TryCut()
	if !ok {
		l.EndStream()
		if t.Terminal, t.End = NoToken, l.endOfRun(t.Start); l.starved {
			t.Terminal, t.End = Unread, t.Start
		}
		l.Offset = t.End
	}
	return t
}

// TryCut is Cut, but reports false if nothing matches.
func (l *Lexer) TryCut() (Token, bool) {
	l.starved = false
	t := Token{Start: l.Offset}
	t.Terminal, t.End = l.match(t.Start)
	if l.stopped > t.End || t.Terminal == 0 {
		t = l.checkEncoding(t)
	}
	if l.starved {
		return Token{Terminal: Unread, Start: t.Start, End: t.Start}, true
	}
	l.Offset = t.End
	return t, t.Terminal != 0 || t.Start == l.End()
}

// A Refusal is a limit that a token has passed.
type Refusal struct {
	Offset  int
	Message string
}

func (r *Refusal) Error() string { return r.Message }

// Refuse ends the input at a token that is past a limit.
func (l *Lexer) Refuse(offset int, message string) {
	l.Err, l.starved = &Refusal{offset, message}, true
}

// Recycle empties a queue that has been used up, so that its memory stays in
// the cache. Supplied tokens cannot be had again, and stay until the next checkpoint.
func (l *Lexer) Recycle() {
	if l.Supply == nil {
		l.Queue, l.Head = l.Queue[:l.saved.length], l.saved.length
	}
}

// Reached returns an offset between the last token that was used and the lookahead.
func (l *Lexer) Reached() int {
	if l.Head < len(l.Queue) {
		return l.Queue[l.Head].Start
	} else if l.Supply != nil && l.Head > 0 {
		return l.Queue[l.Head-1].End
	}
	return l.Offset
}

// Checkpoint notes where the lookahead is, and lets go of the input before it.
func (l *Lexer) Checkpoint() {
	if l.Head > len(l.Queue)/2 {
		l.Offset = max(l.Offset, l.Queue[len(l.Queue)-1].End)
		l.Queue, l.Head = append(l.Queue[:0], l.Queue[l.Head:]...), 0
	}
	l.keep, l.saved.head, l.saved.length, l.saved.offset = l.Reached()-ContextSize, l.Head, len(l.Queue), l.Offset
}

// Restore goes back to the checkpoint. Tokens that were supplied since then
// are still in the queue, and others will be lexed again.
func (l *Lexer) Restore() {
	if l.Head = l.saved.head; l.Supply == nil {
		l.Queue, l.Offset = l.Queue[:l.saved.length], l.saved.offset
	}
}
