package lexer

// LexerFeatures has what only some grammars need of a lexer. Each is nil in the others,
// which then neither run its code nor get it in a generated parser.
// It is not called Features, since a generated parser has it in one package with the machine's.
type LexerFeatures struct { //nolint:revive // The name has to stutter, for that reason.
	NewSupplier         func(*Lexer) Supplier
	NewRecursiveMatcher func(*Matcher) RecursiveMatcher
}

// A Supplier is where tokens come from, when that is not straight from the DFA.
// Packages indent, modes and contextual each have one, and [SupplyFrom] makes one of a user's lexer.
type Supplier interface {
	// Next returns the token after those in the queue.
	Next() Token
	// Reset gets ready for the start of another input.
	Reset()
}

// A Relexer is a supplier whose tokens depend on what the parser expects.
// When error recovery changes a token, those after it have to be lexed again.
type Relexer interface {
	Supplier
	// Forget drops the queue from an index on, so that its text is lexed again.
	Forget(index int)
	// Save returns a function that puts back the queue from an index on.
	Save(index int) (restore func())
	// Amend follows Forget. It says that recovery has deleted the queue from an index
	// on, and has put a terminal, or 0, after it. The brackets of %indent depend on that.
	Amend(index int, inserted int32)
}

// A RecursiveMatcher finishes a match that has gone deeper into a recursive token than the DFA can follow.
type RecursiveMatcher interface {
	// Longest returns the best match at start, given the best that the DFA found.
	Longest(start int, accept int32, end int) (int32, int)
}
