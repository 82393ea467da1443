// Package lexer cuts text into tokens, and keeps those that a parser has looked at but not used.
//
// It has three layers, and each embeds the one before:
//
//	Source    the bytes of the input, in memory or from a reader        source.go, stream.go, openend.go
//	Matcher   the longest match of the DFA at an offset                 match.go, deadends.go, notoken.go
//	Lexer     a queue of tokens, which can go back to a checkpoint      lexer.go
//
// A Lexer fills its queue with a [Scanner], which is quick but stops at whatever is unusual, such
// as the end of a buffer. The Matcher takes over at that offset. In a grammar whose tokens need more
// than the DFA, such as one with %indent, the tokens come from a [Supplier] instead.
package lexer

import "slices"

// A Token is a terminal at a place in the input.
type Token struct {
	// Terminal is the number of a terminal, 0 at the end of input, NoToken or Unread.
	Terminal   int32
	Edit       RepairMark
	Start, End int
}

// These stand where a terminal would, as language.Skip does.
const (
	// NoToken is a run of text that no token matches.
	NoToken = -2
	// Unread is the rest of the input, when it cannot be read. Source.Err says why, unless a stream is paused
	// or the input has an open end.
	Unread = -3
)

// A RepairMark tells what error recovery has done to a token.
type RepairMark uint8

// The edits.
const (
	Unedited RepairMark = iota
	Inserted
	Deleted
)

// A Lexer is the input as a parser sees it.
type Lexer struct {
	Matcher

	// Queue holds the tokens that have been lexed. The lookahead is Queue[Head], once it is among them.
	Queue []Token
	Head  int

	// supplier gives the tokens of this input. It is nil if they come straight from the DFA.
	supplier Supplier
	// grammarSupplier is the supplier that each input starts with. [SupplyFrom] replaces it for one input.
	grammarSupplier Supplier
	// Relexer is the supplier again, if its tokens depend on what the parser expects. Otherwise it is nil.
	Relexer Relexer
	// IsForeign is set if the tokens come from a lexer of the user's.
	IsForeign bool
	// StartRule is the rule that the input is parsed from. It is set for a supplier that runs a parser of its own.
	StartRule string

	checkpoint struct{ head, length, offset int }
}

// Init prepares a new lexer, which has no input yet.
func (l *Lexer) Init(scanner *Scanner, features LexerFeatures) {
	l.Scanner = scanner
	if features.NewRecursiveMatcher != nil {
		l.recursive = features.NewRecursiveMatcher(&l.Matcher)
	}
	if features.NewSupplier != nil {
		l.grammarSupplier = features.NewSupplier(l)
	}
	l.Reset()
}

// Reset forgets the input, and all that was known of it. Setting Source then starts another.
func (l *Lexer) Reset() {
	*l = Lexer{
		Matcher:         Matcher{Scanner: l.Scanner, From: l.Scanner.Plain(), recursive: l.recursive},
		Queue:           l.Queue[:0],
		supplier:        l.grammarSupplier,
		grammarSupplier: l.grammarSupplier,
	}
	if l.supplier != nil {
		l.Relexer, _ = l.supplier.(Relexer)
		l.supplier.Reset()
	}
}

// IsSupplied reports whether the tokens come from a [Supplier], and so cannot be had again by scanning.
func (l *Lexer) IsSupplied() bool { return l.supplier != nil }

// Peek returns the token that comes i after the lookahead.
func (l *Lexer) Peek(i int) Token {
	for l.Head+i >= len(l.Queue) {
		l.Extend(1)
	}
	return l.Queue[l.Head+i]
}

// Extend adds at least one token to the queue, and up to n if that is quick.
func (l *Lexer) Extend(n int) {
	if l.supplier != nil {
		l.supply(n)
		return
	}
	had := len(l.Queue)
	l.Queue = slices.Grow(l.Queue, n)
	if l.CanScan() {
		scanned := l.Scanner.ScanMany(l.Queue[had:had+n], l.Buffer, l.Offset-l.Base, l.Base)
		l.Queue = l.Queue[:had+scanned]
	}
	if len(l.Queue) == had {
		l.Queue = append(l.Queue, l.NextToken())
	}
	l.Offset = l.Queue[len(l.Queue)-1].End
}

// supply adds one supplied token to the queue, and then up to n in all that need neither the parser nor a wait.
func (l *Lexer) supply(n int) {
	l.Queue = append(l.Queue, l.supplier.Next())
	if n == 1 || l.Relexer != nil {
		return
	}
	isPaused := l.Pause()
	for ; n > 1 && l.Queue[len(l.Queue)-1].Terminal > 0; n-- {
		l.Queue = append(l.Queue, l.supplier.Next())
	}
	if isPaused {
		l.Resume()
	}
}

// Recycle empties a queue that has been used up, so that its memory stays in the processor's cache.
// Supplied tokens cannot be had again, so they stay until the next checkpoint.
func (l *Lexer) Recycle() {
	if l.supplier == nil {
		l.Queue = l.Queue[:l.checkpoint.length]
		l.Head = l.checkpoint.length
	}
}

// Reached returns an offset between the last token that was used and the lookahead.
func (l *Lexer) Reached() int {
	switch {
	case l.Head < len(l.Queue):
		return l.Queue[l.Head].Start
	case l.supplier != nil && l.Head > 0:
		return l.Queue[l.Head-1].End
	}
	return l.Offset
}

// Checkpoint notes where the lookahead is, and lets go of the tokens and the input before it.
func (l *Lexer) Checkpoint() {
	if l.Head > len(l.Queue)/2 {
		l.Offset = max(l.Offset, l.Queue[len(l.Queue)-1].End)
		l.Queue = append(l.Queue[:0], l.Queue[l.Head:]...)
		l.Head = 0
	}
	l.firstNeeded = l.Reached() - ContextSize
	l.checkpoint.head = l.Head
	l.checkpoint.length = len(l.Queue)
	l.checkpoint.offset = l.Offset
}

// Restore goes back to the checkpoint. Tokens that were supplied since then
// are still in the queue, and others will be lexed again.
func (l *Lexer) Restore() {
	l.Head = l.checkpoint.head
	if l.supplier == nil {
		l.Queue = l.Queue[:l.checkpoint.length]
		l.Offset = l.checkpoint.offset
	}
}
