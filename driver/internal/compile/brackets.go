package compile

import (
	"slices"
	"strings"
)

// pairBrackets makes partners of the brackets that the grammar always uses in pairs. A syntax error
// can then point at the one that was left open, and a decision can take what is inside them as a whole.
func (c *Compiled) pairBrackets() {
	for _, pair := range [][2]string{{"(", ")"}, {"[", "]"}, {"{", "}"}} {
		plain := c.terminalsWhose(func(text string) bool { return text == pair[0] })
		// A closer may also end other openers, as } ends the ${ in a string.
		longer := c.terminalsWhose(func(text string) bool { return text != pair[0] && strings.HasSuffix(text, pair[0]) })
		for _, closer := range c.terminalsWhose(func(text string) bool { return text == pair[1] }) {
			c.pairCloser(closer, plain, longer)
		}
	}
}

// pairCloser gives a closer the first choice of openers with which it is balanced: one alone, or then all together.
func (c *Compiled) pairCloser(closer int32, plain, longer []int32) {
	symbols := c.Tables.Symbols
	all := slices.DeleteFunc(slices.Concat(plain, longer), func(t int32) bool { return symbols[t].Partner != 0 })
	for _, openers := range append(slices.Collect(slices.Chunk(all, 1)), all) {
		if len(openers) == 0 || !c.isBalanced(openers, closer) {
			continue
		}
		for _, opener := range openers {
			symbols[opener].Partner = closer
		}
		symbols[closer].Partner = -openers[0]
		return
	}
}

// terminalsWhose returns the terminals whose fixed text passes a test.
func (c *Compiled) terminalsWhose(test func(text string) bool) []int32 {
	var terminals []int32
	for terminal := range c.Tables.Terminals {
		if test(c.Tables.Symbols[terminal].Text) {
			terminals = append(terminals, terminal)
		}
	}
	return terminals
}

// isBalanced reports whether some production has the closer, and each closes the brackets that it opens and no others.
// Repair may part a pair of brackets, so that is judged on the original grammar.
func (c *Compiled) isBalanced(openers []int32, closer int32) bool {
	g := c.Original
	opens := make([]int, len(g.Terminals))
	for i, t := range g.Terminals {
		if slices.ContainsFunc(openers, func(opener int32) bool { return c.Tables.Symbols[opener].Name == t.Name }) {
			opens[i] = 1
		} else if c.Tables.Symbols[closer].Name == t.Name {
			opens[i] = -1
		}
	}
	isUsed := false
	for _, p := range g.Productions {
		depth := 0
		for _, s := range p.Body {
			if s.IsTerminal() {
				depth += opens[s]
			}
			if depth < 0 {
				return false
			}
			isUsed = isUsed || depth > 0
		}
		if depth != 0 {
			return false
		}
	}
	return isUsed
}
