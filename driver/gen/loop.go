package gen

import (
	"fmt"
	"slices"

	"github.com/ll1kit/ll1kit/driver/internal/machine"
)

// The table style also has the parser's inner loop as code, in the method Machine.recognizeText. The driver calls it
// when no tree is wanted. It goes straight from bytes to moves, with no queue of tokens and no look-up in a table.
//
// The method is recursive descent with gotos, on the machine's own stack of items. An item is a production with a dot
// in it; see [machine.Item]. Marks have items too, and an item's Next is that item itself with any marks
// passed over, or -1 at the end. Each item with a symbol has a block of code, which does what comes after the dot. With
//
//	list -> '[' items ']'
//	items -> NUM items | ε
//
// some of the blocks are, in outline,
//
//	at5: // list -> '[' • items ']'
//		switch c := input[offset]; {
//		case '0' <= c && c <= '9': // Call items -> NUM items, to return to item 6.
//			stack[top] = 6
//			top++
//			goto at10
//		case c == ']': // Take items -> ε.
//			goto at6
//		}
//		terminal, start, end = scan(input, offset)
//		goto token5
//	token6: // list -> '[' items • ']'
//		if terminal != 2 {
//			item = 6
//			goto stop
//		}
//		offset = end
//		goto at8
//	at8: // list -> '[' items ']' •
//		top--
//		goto at1
//
// An item has two labels. At "at5" no token has been scanned. The next byte often tells which production to take,
// or is the whole token, so it may never need to be. At "token5" the token is known, but offset is still before it.
//
// At anything unusual the code goes to stop, which puts the item in hand on top of the stack. The machine is then in a
// state that the driver can go on from, so errors, recovery, the end of input and a full stack need no code here.
// The loop only has to stop before a wrong token is matched. So it takes a last alternative, or ε, without looking.
//
// This file writes the frame of the method, and keeps track of the labels. loopblocks.go writes the blocks.

// maxCodedItems is the largest grammar whose loop is written as code, for the Go compiler's sake.
const maxCodedItems = 1200

// A loopWriter writes Machine.recognizeText.
type loopWriter struct {
	*writer
	grammar    *machine.Grammar
	firstBytes *firstBytes
	// returns has, for each nonterminal, the items that can lie below it on the stack.
	returns [][]int32

	// isJumpedTo has the labels that some goto names. Only those get a block, since Go refuses an unused label.
	isJumpedTo map[label]bool
	// unwritten has those of the labels whose blocks are still to be written.
	unwritten []label
	// hasKindScanner has the kinds of token that get a scanner of their own; see firstbyte.go.
	hasKindScanner map[int32]bool
}

// A label is the start of a block.
type label struct {
	item int32
	// hasToken is set if the variables terminal, start and end hold the next token.
	hasToken bool
}

// String returns the label as it is in the code.
func (l label) String() string {
	if l.hasToken {
		return fmt.Sprint("token", l.item)
	}
	return fmt.Sprint("at", l.item)
}

// loopPrologue copies the machine's state into variables. The input is cut at the limit and the stack at the ceiling,
// so that the tests which keep an index in bounds also keep to those two.
const loopPrologue = `// The driver's tuned loop, for this grammar. The number in a label is that of an item.
func (m *Machine) recognizeText(limit, ceiling int) {
input, offset := m.Lexer.Buffer[:min(limit-m.Lexer.Base, len(m.Lexer.Buffer))], m.Lexer.Offset-m.Lexer.Base
stack, top := m.Stack.Items[:ceiling+1], len(m.Stack.Items)-1
floor, item := m.Stack.Floor, m.Grammar.Items[stack[top]].Next
var terminal int32
var start, end int
m.Stack.unchangedBelow = min(m.Stack.unchangedBelow, floor)`

// loopEpilogue copies the variables back. The blanks use the variables that the blocks of some grammars never read.
const loopEpilogue = `stop:
stack[top], _, _, _ = item, terminal, start, end
m.Stack.Items, m.Lexer.Offset = stack[:top+1], m.Lexer.Base+offset
}
`

// writeLoop writes Machine.recognizeText, unless the grammar is too large. The code calls scan, of scanner.go.
func (w *writer) writeLoop() {
	grammar := machine.NewGrammar(w.Tables)
	items := itemsBeforeSymbols(grammar)
	if len(items) > maxCodedItems {
		return
	}
	l := &loopWriter{
		writer:         w,
		grammar:        grammar,
		firstBytes:     findFirstBytes(&w.Tables.DFA),
		returns:        findReturns(grammar),
		isJumpedTo:     map[label]bool{},
		hasKindScanner: map[int32]bool{},
	}

	w.override("Machine.recognizeText")
	w.line("%s", loopPrologue)
	l.writeEntry(items)
	for len(l.unwritten) > 0 {
		next := l.unwritten[0]
		l.unwritten = l.unwritten[1:]
		l.writeBlock(next)
	}
	w.line("%s", loopEpilogue)
	l.writeKindScanners()
}

// itemsBeforeSymbols returns the items whose dot is before a symbol, and not before a mark or the end.
func itemsBeforeSymbols(g *machine.Grammar) []int32 {
	var items []int32
	for i, item := range g.Items {
		if item.Symbol >= 0 {
			items = append(items, int32(i))
		}
	}
	return items
}

// writeEntry writes the jump to the block of the item on top of the stack. The loop can be entered at the start
// of the parse, and after any symbol. At the front of a production it returns, and the driver makes the next moves.
func (l *loopWriter) writeEntry(items []int32) {
	const startOfParse = 0
	l.line("switch item {")
	for _, item := range items {
		if item == startOfParse || !l.grammar.Items[item].IsFirst {
			l.line("case %d:", item)
			l.writeJump(label{item: item})
		}
	}
	l.line("}")
	l.line("return")
}

// findReturns returns, for each nonterminal, the items at which parsing can go on when it is finished.
// It applies these rules until nothing changes:
//
//	for A -> α • B β,   B returns to the item A -> α B • β;
//	for A -> α • B,     B returns wherever A does, since a tail call pushes nothing.
func findReturns(g *machine.Grammar) [][]int32 {
	returns := make([][]int32, len(g.Symbols))
	for changed := true; changed; {
		changed = false
		for i, item := range g.Items {
			callee := item.Symbol
			if callee < g.Terminals {
				continue
			}
			targets := []int32{int32(i + 1)}
			if isTailCall(g, int32(i)) {
				targets = returns[item.Head]
			}
			for _, target := range targets {
				if !slices.Contains(returns[callee], target) {
					returns[callee] = append(returns[callee], target)
					changed = true
				}
			}
		}
	}
	return returns
}

// isTailCall reports whether the nonterminal after the dot of an item is the last symbol of its production.
func isTailCall(g *machine.Grammar, item int32) bool { return g.Items[item+1].Next < 0 }

// writeJump writes a goto, and sees that the block of its label is written.
func (l *loopWriter) writeJump(to label) {
	to.item = l.itemWithBlock(to.item)
	if !l.isJumpedTo[to] {
		l.isJumpedTo[to] = true
		l.unwritten = append(l.unwritten, to)
	}
	l.line("goto %v", to)
}

// itemWithBlock returns the item whose block serves for the given one. Marks are passed over, since no tree is built.
// All the productions of a nonterminal end alike, so they share the block at the end of the first.
func (l *loopWriter) itemWithBlock(item int32) int32 {
	items := l.grammar.Items
	if next := items[item].Next; next >= 0 {
		return next
	}
	head := items[item].Head
	endsHead := func(it machine.Item) bool { return it.Head == head && it.Symbol == machine.EndOfBody }
	// The root has the start symbol as its head too, but is not one of its productions.
	return machine.RootItems + int32(slices.IndexFunc(items[machine.RootItems:], endsHead))
}

// writeStop writes the code that leaves the loop, for the driver to go on at an item.
func (l *loopWriter) writeStop(item int32) {
	l.line("item = %d", item)
	l.line("goto stop")
}

// writeStopIf is like writeStop, but the code leaves only if a condition holds.
func (l *loopWriter) writeStopIf(condition string, item int32) {
	l.line("if %s {", condition)
	l.writeStop(item)
	l.line("}")
}
