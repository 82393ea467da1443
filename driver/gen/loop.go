package gen

import (
	"fmt"
	"slices"

	"github.com/ll1kit/ll1kit/driver/internal/language"
	"github.com/ll1kit/ll1kit/driver/internal/machine"
)

// A loopWriter writes Machine.recognizeText as code, to run before the driver's loop
// over a table. It is recursive descent with gotos, on the machine's own stack of items.
//
// An item has two labels. At the first no token has been scanned. The next
// byte often tells which production to take, or is the whole token, so it may
// never need to be. At the second, the token is known.
//
// Like any tuned loop it only has to stop at an error, not to be exact about it.
// So it takes a last alternative, or ε, without looking.
type loopWriter struct {
	*writer
	g        *machine.Grammar
	openings *openings
	returns  [][]int32 // for each nonterminal, the items that can lie below it on the stack
	wanted   map[label]bool
	todo     []label
}

// A label is a place in the loop.
type label struct {
	item     int32
	hasToken bool
}

func (l label) String() string {
	return fmt.Sprint(map[bool]string{false: "at", true: "token"}[l.hasToken], l.item)
}

// maxCodedItems is the largest grammar whose loop is written as code, for the Go compiler's sake.
const maxCodedItems = 1200

func (w *writer) writeLoop() {
	l := &loopWriter{writer: w, g: machine.NewGrammar(w.Tables), wanted: map[label]bool{}}
	var items []int32
	for i, item := range l.g.Items {
		if item.Symbol >= 0 {
			items = append(items, int32(i))
		}
	}
	if len(items) > maxCodedItems {
		return
	}
	l.openings = w.findOpenings()
	l.findReturns()
	w.override("Machine.recognizeText")
	w.line(`// The driver's tuned loop, for this grammar. The number in a label is that of an item.
func (m *Machine) recognizeText(limit, ceiling int) {
input, offset := m.Lexer.Buffer[:min(limit-m.Lexer.Base, len(m.Lexer.Buffer))], m.Lexer.Offset-m.Lexer.Base
stack, top := m.Stack.Items[:ceiling+1], len(m.Stack.Items)-1
floor, item := m.Stack.Floor, m.Grammar.Items[stack[top]].Next
var terminal int32
var start, end int
m.Stack.unchangedBelow = min(m.Stack.unchangedBelow, floor)
switch item {`)
	for _, item := range items {
		if item == 0 || !l.g.Items[item].IsFirst {
			w.line("case %d:\n%s", item, l.jump(label{item, false}))
		}
	}
	w.line("}\nreturn")
	for ; len(l.todo) > 0; l.todo = l.todo[1:] {
		l.writeBlock(l.todo[0])
	}
	w.line("stop:\nstack[top], _, _, _ = item, terminal, start, end\nm.Stack.Items, m.Lexer.Offset = stack[:top+1], m.Lexer.Base+offset\n}\n")
	l.openings.writeScanners()
}

// findReturns notes, for each nonterminal, where parsing can go on when it is finished.
func (l *loopWriter) findReturns() {
	l.returns = make([][]int32, len(l.g.Symbols))
	for changed := true; changed; {
		changed = false
		for i, item := range l.g.Items {
			if item.Symbol < l.g.Terminals {
				continue
			}
			more := l.returns[item.Head]
			if l.g.Items[i+1].Next >= 0 {
				more = []int32{int32(i + 1)}
			}
			for _, r := range more {
				if !slices.Contains(l.returns[item.Symbol], r) {
					l.returns[item.Symbol], changed = append(l.returns[item.Symbol], r), true
				}
			}
		}
	}
}

// jump returns a goto, and sees that its label is written. Marks are passed over,
// and the items at the end of a nonterminal's productions share one label.
func (l *loopWriter) jump(to label) string {
	if next := l.g.Items[to.item].Next; next >= 0 {
		to.item = next
	} else {
		head := l.g.Items[to.item].Head
		endsHead := func(it machine.Item) bool { return it.Head == head && it.Symbol == machine.EndOfBody }
		to.item = machine.RootItems + int32(slices.IndexFunc(l.g.Items[machine.RootItems:], endsHead))
	}
	if !l.wanted[to] {
		l.wanted[to], l.todo = true, append(l.todo, to)
	}
	return "goto " + to.String()
}

func stopAt(item int32) string { return fmt.Sprintf("item = %d\ngoto stop", item) }

func (l *loopWriter) writeBlock(at label) {
	item := l.g.Items[at.item]
	l.line("%v:", at)
	switch {
	case item.Symbol == machine.EndOfBody:
		l.writeReturn(at)
	case item.Symbol == 0 && at.hasToken:
		l.line("%s", stopAt(at.item))
	case item.Symbol >= l.g.Terminals:
		l.writePrediction(at)
	case at.hasToken:
		l.line("if terminal != %d {\n%s\n}\noffset = end", item.Symbol, stopAt(at.item))
		l.writeMatched(at.item, "start")
	default:
		l.writeScan(at.item, l.matchInPlace(at.item))
	}
}

func (l *loopWriter) writeReturn(at label) {
	l.line("if top <= floor {\n%s\n}\ntop--", stopAt(at.item))
	returns := l.returns[l.g.Items[at.item].Head]
	if len(returns) > 1 {
		l.line("switch stack[top] {")
		for _, r := range returns[1:] {
			l.line("case %d:\n%s", r, l.jump(label{r, at.hasToken}))
		}
		l.line("}")
	}
	l.line("%s", l.jump(label{returns[0], at.hasToken}))
}

// writeMatched goes on after the terminal of an item, which began at start.
func (l *loopWriter) writeMatched(item int32, start string) {
	if terminal := l.g.Items[item].Symbol; l.g.Symbols[terminal].Partner > 0 {
		l.line("m.Reporter.Brackets.Push(Bracket{%d, m.Lexer.Base + %s})", terminal, start)
	} else if l.g.Symbols[terminal].Partner < 0 {
		l.line("m.Reporter.CloseBracket()")
	}
	l.line("%s", l.jump(label{item + 1, false}))
}

// matchInPlace returns the cases in which the terminal of an item needs no general scan.
func (l *loopWriter) matchInPlace(item int32) []byteCase {
	terminal := l.g.Items[item].Symbol
	if bytes := l.openings.only(terminal); len(bytes) > 0 && !slices.ContainsFunc(l.openings.firstStates(bytes), func(s int32) bool { return !l.openings.isFinal(s) }) {
		return []byteCase{{bytes, func() {
			l.line("offset++")
			l.writeMatched(item, "offset - 1")
		}}}
	}
	scan, bytes := l.openings.scannerFor(terminal)
	if bytes == nil {
		return nil
	}
	return []byteCase{{bytes, func() {
		l.line("if end = %s(input, offset); end > 0 {\nstart, offset = offset, end", scan)
		l.writeMatched(item, "start")
		l.line("}")
	}}}
}

// writeScan tries some cases on the next byte, and failing those, scans for any token.
func (l *loopWriter) writeScan(item int32, cases []byteCase) {
	if scan, bytes := l.openings.scannerFor(language.Skip); bytes != nil && len(cases) > 0 {
		cases = append(cases, byteCase{bytes, func() {
			l.line("if end = %s(input, offset); end > 0 {\noffset = end\n%s\n}", scan, l.jump(label{item, false}))
		}})
	}
	if len(cases) > 0 {
		l.line("if uint(offset) < uint(len(input)) {")
		l.writeByteSwitch(cases)
		l.line("}")
	}
	l.line("if terminal, start, end = scan(input, offset); terminal < 0 {\n%s\n}", stopAt(item))
	l.line("%s", l.jump(label{item, true}))
}

// A choice is a production, or Vanish, and the lookaheads on which it is taken.
type choice struct {
	production int32
	lookaheads []int32
}

func (l *loopWriter) choices(nonterminal int32) []choice {
	var all []choice
	for _, cell := range l.g.Symbols[nonterminal].Row {
		i := slices.IndexFunc(all, func(c choice) bool { return c.production == cell.Production })
		if i < 0 && cell.Production != language.Sync {
			i, all = len(all), append(all, choice{production: cell.Production})
		}
		if i >= 0 {
			all[i].lookaheads = append(all[i].lookaheads, cell.Lookahead)
		}
	}
	slices.SortStableFunc(all, func(a, b choice) int { return int(min(b.production, 0) - min(a.production, 0)) })
	return all
}

func (l *loopWriter) writePrediction(at label) {
	symbol := &l.g.Symbols[l.g.Items[at.item].Symbol]
	choices := l.choices(l.g.Items[at.item].Symbol)
	last := len(choices) - 1
	switch {
	case last < 0:
		l.line("%s", stopAt(at.item))
	case last == 0 && symbol.Refuses == nil:
		l.writeCall(at, choices[0].production)
	case at.hasToken:
		l.line("switch terminal {")
		for _, c := range choices[:last] {
			l.line("case %s:", numbers(c.lookaheads))
			l.writeCall(at, c.production)
		}
		if symbol.Refuses != nil {
			l.line("case %s:\n%s", numbers(symbol.Refuses), stopAt(at.item))
		}
		l.line("}")
		l.writeCall(at, choices[last].production)
	default:
		l.writeScan(at.item, l.predictByByte(at, choices))
	}
}

// predictByByte returns a case for each choice, if the next byte always tells
// which to take. That gained 18% on JSON. Where it tells only sometimes, as
// when names and keywords begin alike, trying it first lost 17% on script.
func (l *loopWriter) predictByByte(at label, choices []choice) []byteCase {
	var cases []byteCase
	for _, c := range choices {
		bytes := l.openings.only(c.lookaheads...)
		for b, kinds := range l.openings.kinds {
			if !slices.Contains(bytes, byte(b)) && slices.ContainsFunc(kinds, func(t int32) bool { return slices.Contains(c.lookaheads, t) }) {
				return nil
			}
		}
		if len(bytes) > 0 {
			cases = append(cases, byteCase{bytes, func() { l.writeCall(at, c.production) }})
		}
	}
	return cases
}

func (l *loopWriter) writeCall(at label, production int32) {
	if production == language.Vanish {
		l.line("%s", l.jump(label{at.item + 1, at.hasToken}))
		return
	}
	if l.g.Items[at.item+1].Next >= 0 {
		l.line("if uint(top+1) >= uint(len(stack)) {\n%s\n}\nstack[top] = %d\ntop++", stopAt(at.item), at.item+1)
	}
	l.line("%s", l.jump(label{l.g.FirstItems[production], at.hasToken}))
}
