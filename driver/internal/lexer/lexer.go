// Package lexer cuts text into tokens, and keeps those that a parser has looked at but not used.
//
// [Scanner.Scan] is the quick way to the next token. It gives up at whatever is
// unusual, such as the end of a buffer, and [Lexer.Peek] takes over at that offset.
package lexer

import "github.com/ll1kit/ll1kit/driver/internal/tables"

// A Token is a terminal at a place in the input.
type Token struct {
	Terminal   int32 // 0 at the end of input, NoToken or Unread
	Edit       Edit
	Start, End int
}

// The terminals that no grammar has.
const (
	NoToken = -1 // a run of text that no token matches
	Unread  = -2 // the rest of the input, which could not be read; Source.Err says why
	Unsure  = -3 // what Scan returns when it gives up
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
	Scanner *Scanner
	Queue   []Token // the lookahead is Queue[Head], if it has been lexed
	Head    int
	Offset  int            // where the token after the queue is looked for
	Supply  func() Token   // if set, tokens come from it and not from the text
	Why     map[int]string // by offset, what is wrong with a NoToken, where its text does not show it

	deadEnds deadEnds
	saved    struct{ head, length, offset int }
}

// Start makes the lexer ready for new input.
func (l *Lexer) Start(scanner *Scanner, source Source) {
	*l = Lexer{Source: source, Scanner: scanner, Queue: l.Queue[:0]}
}

// Peek returns the token that comes i after the lookahead.
func (l *Lexer) Peek(i int) Token {
	for l.Head+i >= len(l.Queue) {
		if l.Supply != nil {
			l.Queue = append(l.Queue, l.Supply())
		} else {
			l.Queue = append(l.Queue, l.Next())
		}
	}
	return l.Queue[l.Head+i]
}

// Next lexes the token at Offset.
func (l *Lexer) Next() Token {
	if !l.IsRetracing() {
		if terminal, start, end := l.Scanner.Scan(l.Buffer, l.Offset-l.Base); terminal != Unsure && l.Base+end <= l.Safe() {
			l.Offset = l.Base + end
			return Token{Terminal: terminal, Start: l.Base + start, End: l.Offset}
		}
	}
	for {
		start := l.Offset
		terminal, end := l.match(start)
		if terminal == 0 && start < l.End() {
			terminal, end = NoToken, l.endOfRun(start)
		} else if terminal == tables.Skip && !l.starved {
			l.Offset = end
			continue
		}
		if l.starved {
			return Token{Terminal: Unread, Start: start, End: start}
		}
		l.Offset = end
		return Token{Terminal: terminal, Start: start, End: end}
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
		l.Queue, l.Offset, l.starved = l.Queue[:l.saved.length], l.saved.offset, false
	}
}
