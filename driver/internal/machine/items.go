package machine

import (
	"iter"

	"github.com/ll1kit/ll1kit/driver/internal/language"
)

// An Item is a production with a dot in it. It stands for all that comes after
// the dot, so the textbook's stack  T' E' ) T' E' $  takes one entry for each
// production in progress. Items are numbered so that adding 1 moves the dot on by one.
type Item struct {
	// Symbol is what comes after the dot. It is a symbol, a mark, which is negative, or EndOfBody.
	Symbol int32
	Head   int32
	// Next is the first item from this one on that has a symbol after its dot, or -1 if only marks are left.
	Next int32

	IsFirst    bool // IsFirst is set if no symbol comes before the dot.
	IsNested   bool // IsNested is set if the symbol before the dot has another before it.
	IsNullable bool // IsNullable is set if all that comes after the dot can derive ε.
	// IsOptional is like IsNullable, but is not set if %greedy or %nonassoc may keep that from happening.
	IsOptional   bool
	EndsWithList bool // EndsWithList is set if the production's last symbol may stand for a long list.
}

// EndOfBody is what comes after a dot at the end of a production.
const EndOfBody = -1 << 31

// RootItems is how many items the root has. It is the production that a
// parse starts with: the start symbol, and then the end of input. Its items come first.
const RootItems = 3

// A Grammar is the tables, with their items.
type Grammar struct {
	*language.Tables
	Items []Item
	// FirstItems has the first item of each production.
	FirstItems []int32
}

// NewGrammar lists the items of t.
func NewGrammar(t *language.Tables) *Grammar {
	g := &Grammar{Tables: t}
	g.addItems(t.Start, []int32{t.Start, 0})
	for p, body := range t.Productions {
		g.FirstItems = append(g.FirstItems, int32(len(g.Items)))
		g.addItems(t.Heads[p], body)
	}
	return g
}

func (g *Grammar) addItems(head int32, body []int32) {
	from := len(g.Items)
	symbols, endsWithList := 0, false
	for _, x := range body {
		g.Items = append(g.Items, Item{Symbol: x, Head: head, IsFirst: symbols == 0, IsNested: symbols > 1})
		if x >= 0 {
			symbols++
			endsWithList = g.Symbols[x].Loops
		}
	}
	g.Items = append(g.Items, Item{
		Symbol: EndOfBody, Head: head, Next: -1, IsNullable: true, IsOptional: true, EndsWithList: endsWithList,
	})

	// The rest of each item follows from the one after it.
	for i := len(g.Items) - 2; i >= from; i-- {
		item, after := &g.Items[i], g.Items[i+1]
		item.EndsWithList = endsWithList
		item.Next, item.IsNullable, item.IsOptional = after.Next, after.IsNullable, after.IsOptional
		if item.Symbol >= 0 {
			symbol := &g.Symbols[item.Symbol]
			item.Next = int32(i)
			item.IsNullable = after.IsNullable && symbol.Nullable
			item.IsOptional = after.IsOptional && symbol.Nullable && !symbol.MayNotVanish
		}
	}
}

// Expand returns a stack of items with the nonterminal on top replaced by a
// production. An item with nothing left is dropped, so that a list takes no room.
func (g *Grammar) Expand(stack []int32, production int32, withMarks bool) []int32 {
	top := len(stack) - 1
	stack[top]++
	rest := &g.Items[stack[top]]
	if rest.Symbol == EndOfBody || !withMarks && rest.Next < 0 {
		stack = stack[:top]
	}
	return append(stack, g.FirstItems[production])
}

// SymbolsOf yields the symbols after the dot of an item.
func (g *Grammar) SymbolsOf(item int32) iter.Seq[language.Pending] {
	return func(yield func(language.Pending) bool) {
		for at := g.Items[item].Next; at >= 0; at = g.Items[at+1].Next {
			if !yield(language.Pending{Symbol: g.Items[at].Symbol, Parent: g.Items[at].Head}) {
				return
			}
		}
	}
}
