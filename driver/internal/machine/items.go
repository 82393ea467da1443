package machine

import "github.com/ll1kit/ll1kit/driver/internal/language"

// An Item is a production with a dot in it. It stands for all that comes after
// the dot, so the textbook's stack  T' E' ) T' E' $  takes one entry for each
// production in progress. The item after it in the list has the dot moved on by one.
type Item struct {
	Symbol int32 // what comes after the dot: a symbol, a mark, or Done
	Head   int32
	Next   int32 // the first item from this one on that has a symbol after its dot, or -1

	IsFirst      bool // no symbol comes before the dot
	IsNullable   bool // what comes after it can vanish
	IsOptional   bool // and nothing can keep it from that
	EndsWithList bool // the production's last symbol may stand for a long list
}

// Done is what comes after a dot at the end.
const Done = -1 << 31

// A Grammar is the tables, with their items.
type Grammar struct {
	*language.Tables
	Items  []Item  // the first are those of the root: the start symbol, and the end of input
	Starts []int32 // the first item of each production
}

// NewGrammar lists the items of t.
func NewGrammar(t *language.Tables) *Grammar {
	g := &Grammar{Tables: t}
	g.addItems(t.Start, []int32{t.Start, 0})
	for p, body := range t.Productions {
		g.Starts = append(g.Starts, int32(len(g.Items)))
		g.addItems(t.Heads[p], body)
	}
	return g
}

func (g *Grammar) addItems(head int32, body []int32) {
	from, isFirst, endsWithList := len(g.Items), true, false
	for _, x := range body {
		g.Items = append(g.Items, Item{Symbol: x, Head: head, IsFirst: isFirst})
		if x >= 0 {
			isFirst, endsWithList = false, g.Symbols[x].Loops
		}
	}
	g.Items = append(g.Items, Item{Symbol: Done, Head: head})
	for i, next := len(g.Items)-1, int32(-1); i >= from; i-- {
		x := g.Items[i].Symbol
		if x >= 0 {
			next = int32(i)
		}
		g.Items[i].IsNullable = x == Done || g.Items[i+1].IsNullable && (x < 0 || g.Symbols[x].Nullable)
		g.Items[i].IsOptional = x == Done || g.Items[i+1].IsOptional && (x < 0 || g.Symbols[x].Nullable && !g.Symbols[x].Insists)
		g.Items[i].Next, g.Items[i].EndsWithList = next, endsWithList
	}
}

// Call returns a stack of items with the nonterminal on top replaced by a
// production. An item with nothing left is dropped, so that a list takes no room.
func (g *Grammar) Call(stack []int32, production int32, withMarks bool) []int32 {
	rest := stack[len(stack)-1] + 1
	if stack[len(stack)-1] = rest; g.Items[rest].Symbol == Done || !withMarks && g.Items[rest].Next < 0 {
		stack = stack[:len(stack)-1]
	}
	return append(stack, g.Starts[production])
}
