package rewrite

import (
	"encoding/binary"
	"slices"

	"github.com/ll1kit/ll1kit/ll1"
)

// An alt is an alternative of a rule: the body of a production, with its marks.
type alt struct {
	// items has the symbols and marks. Alternatives share these slices, so none is changed in place.
	items []item
	// span is the user's text that the alternative came from.
	span ll1.Span
	// source is the index of that text's production in the original grammar. It is valid only in an alternative
	// that comes from withMarks, or is a copy of one. In those from epsilon and ladder.sequence it is 0 and means
	// nothing. Only noteLimits and shareEndings look it up, and they run before any of those is made.
	source int
	// prec is the precedence that %prec gave the alternative, or one that it was inlined in, or 0.
	// Only applyPrecedence reads it; its comment compares prec with limit.
	prec int
	// isGuard says that this is the ε of a guard: an empty rule that the tokens in its NotBefore may not follow.
	// A guard is how %nonassoc forbids  not a < b < c.  newFixer and ladder.guard set the field.
	// The restriction belongs to the rule, so an attempt that would put the ε in the rule's place is abandoned.
	isGuard bool
}

// An item is a symbol or a mark.
type item struct {
	// symbol is the symbol, or ll1.End in a mark.
	symbol ll1.Symbol
	// production, back and action are as in [Mark]. The action of a symbol is 0.
	production, back int32
	action           Action
	// limit is, for the last operand of a production, the precedence of that production,
	// and otherwise 0. Only applyPrecedence sets and reads it; see noteLimits.
	limit int32
}

func (it item) isSymbol() bool { return it.action == 0 }

func itemsOf(symbols ...ll1.Symbol) []item {
	items := make([]item, len(symbols))
	for i, x := range symbols {
		items[i].symbol = x
	}
	return items
}

// firstSymbolIndex returns the index of the first item that is a symbol, or -1.
func firstSymbolIndex(items []item) int { return slices.IndexFunc(items, item.isSymbol) }

// lastSymbolIndex returns the index of the last item that is a symbol, or -1.
func lastSymbolIndex(items []item) int {
	i := len(items) - 1
	for i >= 0 && !items[i].isSymbol() {
		i--
	}
	return i
}

func hasSymbol(items []item) bool { return firstSymbolIndex(items) >= 0 }

// with returns an alternative that comes from the same text as a, and whose items are the parts, joined.
func (a alt) with(parts ...[]item) alt {
	a.items = slices.Concat(parts...)
	markRepeatedOpens(a.items)
	return a
}

// followedBy returns a with one more symbol at its end.
func (a alt) followedBy(x ll1.Symbol) alt { return a.with(a.items, itemsOf(x)) }

// split returns the marks before the first symbol, that symbol, and the rest.
// If there is no symbol, first is ll1.End, which counts as a terminal.
func (a alt) split() (marks []item, first ll1.Symbol, rest []item) {
	i := firstSymbolIndex(a.items)
	if i < 0 {
		return a.items, ll1.End, nil
	}
	return a.items[:i], a.items[i].symbol, a.items[i+1:]
}

// first returns the first symbol of a, or ll1.End if it has none.
func (a alt) first() ll1.Symbol {
	_, first, _ := a.split()
	return first
}

// symbols returns a new slice with the symbols of a.
func (a alt) symbols() []ll1.Symbol {
	symbols := make([]ll1.Symbol, 0, len(a.items))
	for _, it := range a.items {
		if it.isSymbol() {
			symbols = append(symbols, it.symbol)
		}
	}
	return symbols
}

// endOfKey ends the key of an alternative, so that keys can be joined. No item's key begins with it.
const endOfKey = 0xFF

// key returns a map key that is equal for alternatives with the same symbols and marks.
func (a alt) key() string {
	return string(append(appendKey(nil, a.items), endOfKey))
}

// symbolsKey returns a map key that is equal for alternatives with the same symbols, whatever their marks.
func (a alt) symbolsKey() string {
	var key []byte
	for _, it := range a.items {
		if it.isSymbol() {
			key = binary.AppendVarint(key, int64(it.symbol))
		}
	}
	return string(key)
}

// appendKey appends bytes that tell these symbols and marks apart from any others.
func appendKey(key []byte, items []item) []byte {
	for _, it := range items {
		key = append(key, byte(it.action))
		if it.isSymbol() {
			key = binary.AppendVarint(key, int64(it.symbol))
		} else {
			key = binary.AppendVarint(key, int64(it.production))
			key = binary.AppendVarint(key, int64(it.back))
		}
	}
	return key
}

// size measures alternatives for the budget: one for each of them, and one for each item.
func size(alts []alt) int {
	n := len(alts)
	for _, a := range alts {
		n += len(a.items)
	}
	return n
}

// An altStack holds alternatives that are still to be looked at. Those that are pushed together come
// off in their own order, so to replace one by several keeps the order of the rule.
type altStack []alt

func (s *altStack) push(alts []alt) {
	for _, a := range slices.Backward(alts) {
		*s = append(*s, a)
	}
}

func (s *altStack) pop() alt {
	top := (*s)[len(*s)-1]
	*s = (*s)[:len(*s)-1]
	return top
}
