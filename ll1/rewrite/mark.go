package rewrite

import (
	"encoding/binary"
	"slices"

	"github.com/ll1kit/ll1kit/ll1"
)

// An Action is what a mark does to the tree being built.
type Action uint8

// The actions. Open nodes form a stack.
const (
	Open          Action = iota + 1 // a node begins
	OpenAgain                       // a node begins where the innermost open one does
	Close                           // the innermost open node ends, as an instance of Production
	CloseWithNext                   // the same, but only when the node that opens next has ended
)

// A Mark is a point in a production where a node of the original grammar's
// tree begins or ends.
//
// A parser cannot act on a mark before it knows which alternative it is in, so
// factoring moves marks to the right. Back counts the finished subtrees that a
// mark has been moved past: it acts as if it stood before them.
type Mark struct {
	At         int // how many symbols of the body come before it
	Action     Action
	Production int // an index into the original grammar's Productions, for the closes
	Back       int
}

// An item is a symbol, if its action is 0, or else a mark.
type item struct {
	symbol           ll1.Symbol
	production, back int32
	action           Action
	level            int32 // level is the precedence that limits an operand; see markOperands.
}

// An alt is the body of a production, with its marks. Its items never change.
type alt struct {
	items  []item
	span   ll1.Span // the user's text that it came from
	source int      // the index of that text's production in the original grammar
	level  int      // its %prec
	guard  bool     // it is the ε of a rule with NotBefore, which would be lost if it were substituted
}

// marked returns the production with index p. Helpers make no nodes, so they get no marks.
func marked(g *ll1.Grammar, p int) alt {
	production := g.Productions[p]
	a := alt{items: itemsOf(production.Body...), span: production.Span, source: p, level: production.Level}
	if g.Rule(production.Head).Kind != ll1.Written {
		return a
	}
	return a.with([]item{{action: Open}}, a.items, []item{{action: Close, production: int32(p)}})
}

func itemsOf(symbols ...ll1.Symbol) []item {
	items := make([]item, len(symbols))
	for i, s := range symbols {
		items[i].symbol = s
	}
	return items
}

// with returns an alternative that comes from the same text as a, and holds the parts.
// An Open right after another becomes OpenAgain. That has no Back to grow
// as it moves, so a loop that it moves through can come round to the same state.
func (a alt) with(parts ...[]item) alt {
	a.items = slices.Concat(parts...)
	var last item
	for i, it := range a.items {
		if it.action == Open && it == last {
			a.items[i] = item{action: OpenAgain}
		} else if it.action != OpenAgain {
			last = it
		}
	}
	return a
}

func isSymbol(it item) bool { return it.action == 0 }

// split returns the marks before the first symbol, that symbol, and the rest.
// If there is no symbol it returns End.
func (a alt) split() (marks []item, first ll1.Symbol, rest []item) {
	i := slices.IndexFunc(a.items, isSymbol)
	if i < 0 {
		return a.items, ll1.End, nil
	}
	return a.items[:i], a.items[i].symbol, a.items[i+1:]
}

func (a alt) first() ll1.Symbol {
	_, first, _ := a.split()
	return first
}

func (a alt) symbols() []ll1.Symbol {
	symbols := make([]ll1.Symbol, 0, len(a.items))
	for _, it := range a.items {
		if isSymbol(it) {
			symbols = append(symbols, it.symbol)
		}
	}
	return symbols
}

// isOneNode reports whether a is as the user wrote it: an Open, symbols, and a Close.
func (a alt) isOneNode() bool {
	n := len(a.items) - 1
	return n > 0 && a.items[0] == item{action: Open} && a.items[n].action == Close && len(a.symbols()) == n-1
}

// delayed returns marks as they must be when they come after one more subtree.
func delayed(marks []item) []item {
	marks = slices.Clone(marks)
	for i, m := range marks {
		if m.action == Open || m.action == Close {
			marks[i].back++
		} else if m.action == CloseWithNext && i == len(marks)-1 { // the subtree is the node that it waits for
			marks[i].action = Close
		}
	}
	return marks
}

// substitute puts each of the bodies in place of the symbol at a.items[i].
func (f *fixer) substitute(a alt, i int, bodies []alt) []alt {
	var result []alt
	for _, body := range bodies {
		if body.guard {
			f.abandon()
		}
		if !f.spend(len(a.items) + len(body.items)) {
			break
		}
		result = append(result, a.with(a.items[:i], body.items, a.items[i+1:]))
	}
	return result
}

// appendKey appends bytes that tell a apart from other alternatives, by its symbols alone or by its marks too.
func (a alt) appendKey(key []byte, withMarks bool) []byte {
	return append(appendItems(key, a.items, withMarks), 0xFF)
}

func appendItems(key []byte, items []item, withMarks bool) []byte {
	for _, it := range items {
		if isSymbol(it) {
			key = binary.AppendVarint(append(key, 0), int64(it.symbol))
		} else if withMarks {
			key = binary.AppendVarint(binary.AppendVarint(append(key, byte(it.action)), int64(it.production)), int64(it.back))
		}
	}
	return key
}

func size(alts []alt) int {
	n := len(alts)
	for _, a := range alts {
		n += len(a.items)
	}
	return n
}
