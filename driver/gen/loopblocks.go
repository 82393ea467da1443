package gen

import (
	"fmt"
	"slices"

	"github.com/ll1kit/ll1kit/driver/internal/language"
	"github.com/ll1kit/ll1kit/driver/internal/machine"
)

// This file writes the blocks of the loop that loop.go describes. What comes after the dot of the item decides
// what its block does. It matches a terminal, predicts a production for a nonterminal, or returns at the end.
//
// A block that has no token yet first tries the shortcuts that the next byte allows, and scans only if none applies:
//
//	at10: // items -> • NUM items
//		if uint(offset) < uint(len(input)) {
//			switch c := input[offset]; {
//			case '0' <= c && c <= '9':
//				if end = scan3(input, offset); end > 0 {
//					start, offset = offset, end
//					goto at11
//				}
//			case c == ' ':
//				if end = scanSkip(input, offset); end > 0 {
//					offset = end
//					goto at10
//				}
//			}
//		}
//		if terminal, start, end = scan(input, offset); terminal < 0 {
//			item = 10
//			goto stop
//		}
//		goto token10
//
// Every block ends with a goto, so the order of the blocks does not change what they do.

// writeBlock writes a label and its block.
func (l *loopWriter) writeBlock(at label) {
	const endOfInput = 0
	symbol := l.grammar.Items[at.item].Symbol
	l.line("%v:", at)
	switch {
	case symbol == machine.EndOfBody:
		l.writeReturn(at)
	case symbol >= l.grammar.Terminals:
		l.writePrediction(at)
	case !at.hasToken:
		l.writeScan(at.item, l.matchByByte(at.item))
	case symbol == endOfInput: // There is a token where none may be.
		l.writeStop(at.item)
	default:
		l.writeStopIf(fmt.Sprintf("terminal != %d", symbol), at.item)
		l.line("offset = end")
		l.writeAfterMatch(at.item, "start")
	}
}

// writeReturn writes the end of a nonterminal, which pops an item and goes to its block. The code stops at
// the floor of the stack, since the driver must save the entries below that for its checkpoint before they change.
func (l *loopWriter) writeReturn(at label) {
	l.writeStopIf("top <= floor", at.item)
	l.line("top--")

	// The first of the items needs no test, since it is the only one left.
	returns := l.returns[l.grammar.Items[at.item].Head]
	if len(returns) > 1 {
		l.line("switch stack[top] {")
		for _, item := range returns[1:] {
			l.line("case %d:", item)
			l.writeJump(label{item: item, hasToken: at.hasToken})
		}
		l.line("}")
	}
	l.writeJump(label{item: returns[0], hasToken: at.hasToken})
}

// writeScan writes a block that has no token yet. It tries the shortcuts on the next
// byte. Failing those, it scans for any token and goes to the item's other block.
func (l *loopWriter) writeScan(item int32, shortcuts []byteCase) {
	if len(shortcuts) > 0 {
		skipBytes := l.useKindScanner(language.Skip)
		if skipBytes != nil {
			shortcuts = append(shortcuts, byteCase{bytes: skipBytes, write: func() { l.writeSkip(item) }})
		}
		l.line("if uint(offset) < uint(len(input)) {")
		l.writeByteSwitch(shortcuts)
		l.line("}")
	}
	l.writeStopIf("terminal, start, end = scan(input, offset); terminal < 0", item)
	l.writeJump(label{item: item, hasToken: true})
}

// writeSkip writes the code that passes over skipped text, and then tries the shortcuts of an item again.
func (l *loopWriter) writeSkip(item int32) {
	l.line("if end = %s(input, offset); end > 0 {", kindScannerName(language.Skip))
	l.line("offset = end")
	l.writeJump(label{item: item})
	l.line("}")
}

// matchByByte returns the shortcut, if there is one, that matches the terminal of an item without the general scan.
// A terminal of one byte is matched on the spot, and a longer one by a scanner of its own.
func (l *loopWriter) matchByByte(item int32) []byteCase {
	terminal := l.grammar.Items[item].Symbol
	if bytes := l.firstBytes.exclusiveTo(terminal); len(bytes) > 0 && l.firstBytes.areWholeTokens(bytes) {
		matchOneByte := func() {
			l.line("offset++")
			l.writeAfterMatch(item, "offset - 1")
		}
		return []byteCase{{bytes: bytes, write: matchOneByte}}
	}

	bytes := l.useKindScanner(terminal)
	if bytes == nil {
		return nil
	}
	matchByScanner := func() {
		l.line("if end = %s(input, offset); end > 0 {", kindScannerName(terminal))
		l.line("start, offset = offset, end")
		l.writeAfterMatch(item, "start")
		l.line("}")
	}
	return []byteCase{{bytes: bytes, write: matchByScanner}}
}

// writeAfterMatch writes the code that goes on once the terminal of an item is matched. start is an expression for
// where the token began. Open brackets are tracked, so that a later error can point at the one that is not closed.
func (l *loopWriter) writeAfterMatch(item int32, start string) {
	terminal := l.grammar.Items[item].Symbol
	partner := l.grammar.Symbols[terminal].Partner
	opensBracket, closesBracket := partner > 0, partner < 0
	if opensBracket {
		l.line("m.Reporter.Brackets.Push(Bracket{%d, m.Lexer.Base + %s})", terminal, start)
	} else if closesBracket {
		l.line("m.Reporter.CloseBracket()")
	}
	l.writeJump(label{item: item + 1})
}

// A prediction is a production, or language.Vanish for ε, and the lookaheads on which it is taken.
type prediction struct {
	production int32
	lookaheads []int32
}

// predictionsIn groups the cells of a row of the predict table by production, and leaves out those that are errors.
// Vanish comes last, where it is taken without a test.
func predictionsIn(row []language.Cell) []prediction {
	var predictions []prediction
	var vanishesOn []int32
	for _, cell := range row {
		if cell.Production == language.Sync {
			continue
		}
		if cell.Production == language.Vanish {
			vanishesOn = append(vanishesOn, cell.Lookahead)
			continue
		}
		i := slices.IndexFunc(predictions, func(p prediction) bool { return p.production == cell.Production })
		if i < 0 {
			i = len(predictions)
			predictions = append(predictions, prediction{production: cell.Production})
		}
		predictions[i].lookaheads = append(predictions[i].lookaheads, cell.Lookahead)
	}
	if len(vanishesOn) > 0 {
		predictions = append(predictions, prediction{production: language.Vanish, lookaheads: vanishesOn})
	}
	return predictions
}

// writePrediction writes a block that chooses a production for the nonterminal after the dot.
func (l *loopWriter) writePrediction(at label) {
	nonterminal := &l.grammar.Symbols[l.grammar.Items[at.item].Symbol]
	predictions := predictionsIn(nonterminal.Row)
	switch {
	case len(predictions) == 0:
		l.writeStop(at.item)
	case len(predictions) == 1 && nonterminal.Refuses == nil:
		l.writeExpansion(at, predictions[0].production)
	case at.hasToken:
		l.writePredictionByToken(at, predictions, nonterminal.Refuses)
	default:
		l.writeScan(at.item, l.predictByByte(at, predictions))
	}
}

// writePredictionByToken writes a switch on the terminal. The last prediction is taken on any terminal that has no
// case, since a wrong one will fail to match later. That does not hold for the terminals
// that %nonassoc refuses, which an outer rule would match, so the code stops at those.
func (l *loopWriter) writePredictionByToken(at label, predictions []prediction, refused []int32) {
	last := len(predictions) - 1
	l.line("switch terminal {")
	for _, p := range predictions[:last] {
		l.line("case %s:", numbers(p.lookaheads))
		l.writeExpansion(at, p.production)
	}
	if refused != nil {
		l.line("case %s:", numbers(refused))
		l.writeStop(at.item)
	}
	l.line("}")
	l.writeExpansion(at, predictions[last].production)
}

// predictByByte returns a shortcut for each prediction, if the next byte always tells which to take.
// That gained 18% on JSON. Where the byte tells only sometimes, as when names and
// keywords begin alike, trying it first lost 17% on the bundled grammar script.
func (l *loopWriter) predictByByte(at label, predictions []prediction) []byteCase {
	var shortcuts []byteCase
	for _, p := range predictions {
		if l.firstBytes.isShared(p.lookaheads) {
			return nil
		}
		if bytes := l.firstBytes.exclusiveTo(p.lookaheads...); len(bytes) > 0 {
			shortcuts = append(shortcuts, byteCase{bytes: bytes, write: func() { l.writeExpansion(at, p.production) }})
		}
	}
	return shortcuts
}

// writeExpansion writes the code that replaces the nonterminal after the dot by a production. It is a call:
// it pushes the item to return to, and jumps. A tail call pushes nothing, so a list takes no room on the stack.
func (l *loopWriter) writeExpansion(at label, production int32) {
	after := at.item + 1
	if production == language.Vanish {
		l.writeJump(label{item: after, hasToken: at.hasToken})
		return
	}
	if !isTailCall(l.grammar, at.item) {
		l.writeStopIf("uint(top+1) >= uint(len(stack))", at.item)
		l.line("stack[top] = %d", after)
		l.line("top++")
	}
	l.writeJump(label{item: l.grammar.FirstItems[production], hasToken: at.hasToken})
}
