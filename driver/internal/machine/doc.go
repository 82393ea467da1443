// Package machine is the predictive parser: a stack, a lookahead and the table.
//
// Start at [Machine.step] in step.go. It is the textbook's loop body: match the terminal
// on top of the stack, or replace the nonterminal on top by the production that the table
// predicts. It can make every move, and all the rest is there for speed or for errors.
//
// The stack differs from the textbook's in two ways. It holds items, each a production with a dot
// in it that stands for all the symbols after the dot, so an expansion pushes one entry (items.go).
// And among the symbols stand marks, which tell the tree builder where a node begins or ends.
// They let a grammar that was rewritten give the trees of the grammar as the user wrote it.
//
// # Numbers
//
// Nearly everything is an int32, and the ranges tell the kinds apart:
//
//   - A symbol is a terminal below Grammar.Terminals, and a nonterminal from there on. Terminal 0 is
//     the end of input. A negative symbol in a production is a mark, or EndOfBody.
//   - A token has a terminal, or one of two negative values. NoToken is text that no pattern matches.
//     Unread stands for the rest of the input when that cannot be had: for good if the reader has failed
//     or a token is past a limit, and for the moment while the lexer is paused so that it will not wait.
//   - A cell of the table is a production, or past the last production the index of a conflict.
//     Vanish says that the nonterminal derives ε. Sync and NoCell are errors, and at Sync the lookahead
//     is in FOLLOW, so recovery may give the nonterminal up.
//   - Item 0 is the root, which is the start symbol and then the end of input.
//
// An offset counts bytes of the input. An index counts tokens from the lookahead, unless it is said to be in the queue.
//
// # Files
//
//	machine.go    what a machine holds, and for how long
//	pool.go       how parses get machines, and the ways to run one
//	step.go       the textbook's moves
//	run.go        the main loop, which goes back to a checkpoint when it meets an error
//	moves.go      whole chains of steps, cached for each item and lookahead
//	loop.go       the tuned loop that makes those cached moves
//	stack.go      reading the stack
//	nesting.go    the limit on depth
//	probe.go      trying tokens without changing the stack
//	decide.go     the cells that hold a conflict, under %lookahead
//	recover.go    going on after an error, and panic mode
//	repair.go     finding the edit to the tokens that gets furthest
//	echo.go       telling when an error is only the effect of an earlier one
//	graph.go      following all the stacks that some tokens could lead to
//	shadow.go     telling when an error is the lexer's doing
//	follower.go   telling another lexer or parser what can come next
package machine
