// Package completion tells what can be typed at a cursor.
//
// The machine parses the text before the cursor, with its usual recovery, as an input that has an open end.
// It stops before the last piece of text, which may be unfinished. What the stack can begin with can come there.
//
//	complete.go   the steps, and the rules in progress
//	partial.go    whether the last piece of text is finished
//	holders.go    the rules that would hold a token
//	outline.go    what the marks after a token do to the nodes around it
package completion

import (
	"bytes"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/ll1kit/ll1kit/driver/internal/lexer"
	"github.com/ll1kit/ll1kit/driver/internal/machine"
	"github.com/ll1kit/ll1kit/driver/internal/tree"
)

// A Completion is what can be typed at a cursor. In a comment it has only Partial and Start.
type Completion struct {
	// Partial is the word, or the unfinished token, that ends at the cursor.
	Partial string
	// Start is the offset at which Partial begins.
	Start int
	// Tokens has the names of all that can come in the place of Partial. The end of input is "$".
	Tokens []string
	// Words has the texts of those tokens that have a fixed one and begin with Partial, in any case.
	Words []string
	// Rules has the rules in progress, from the start rule inwards.
	Rules []string
	// Candidates has each of Tokens once for each way in which rules could hold it.
	Candidates []Candidate
}

// A Candidate is a token that can come at a cursor.
type Candidate struct {
	Token string
	// Rules goes from the start rule down to the one that would hold the token. Candidates may share this slice.
	// It is empty if the search for it has passed its limit, as it can in a very ambiguous grammar.
	Rules []string
}

// A completer is the state of one call of CompleteAt.
type completer struct {
	m   *machine.Machine
	end lexer.OpenEnd
	// waiting counts the tokens that fit, but that the machine has not passed since a decision needs later ones.
	waiting int
	// probe has taken those tokens, and expected has the terminals that can come after them.
	probe    machine.Probe
	expected []int32
}

// CompleteAt tells what can come at a cursor. It looks only at the input before that.
// Each call of newMachine must give a machine of the pool, at the start of an input.
func CompleteAt(pool *machine.Pool, newMachine func([]byte) *machine.Machine, input []byte, cursor int) Completion {
	cursor = min(max(cursor, 0), len(input))
	for 0 < cursor && cursor < len(input) && !utf8.RuneStart(input[cursor]) {
		cursor--
	}
	input = input[:cursor:cursor]

	c := &completer{m: newMachine(input)}
	defer pool.Put(c.m)
	c.end.WordStart = len(bytes.TrimRightFunc(input, lexer.IsWordCharacter))
	c.m.Lexer.OpenEnd = &c.end
	builder := c.m.StartTree(new(tree.Tree))
	defer builder.Abandon(new(tree.Tree))

	start, terminals := c.findPartial()
	result := Completion{Partial: string(input[start:]), Start: start}
	if len(terminals) == 0 {
		return result
	}
	for _, terminal := range terminals {
		s := &c.m.Grammar.Symbols[terminal]
		result.Tokens = append(result.Tokens, s.Name)
		if s.Text != "" && beginsWith(s.Text, result.Partial) {
			result.Words = append(result.Words, s.Text)
		}
	}
	result.Candidates = c.candidates(builder, terminals)
	result.Rules = c.rulesInProgress(pool, newMachine(input[:start]))
	return result
}

// beginsWith reports whether a text has a prefix, in any case.
func beginsWith(text, prefix string) bool {
	return len(prefix) <= len(text) && strings.HasPrefix(strings.ToLower(text), strings.ToLower(prefix))
}

// rulesInProgress returns the rules that hold the last token, down to the innermost that lacks something or can go on.
// The stack does not show them all, since the grammar is rewritten and a rule leaves the stack on reaching
// its last symbol. So a second machine, whose input ends before the partial token, builds a whole tree.
func (c *completer) rulesInProgress(pool *machine.Pool, second *machine.Machine) []string {
	g := c.m.Grammar
	canGoOn := map[string]bool{}
	for s := range c.probe.NextSymbols {
		canGoOn[g.Symbols[s.Parent].Name] = true
	}
	if len(c.m.Reporter.Errors) == 0 {
		second.Limits.MaxErrors = 1
		second.Limits.Repairs = false
	}
	var t tree.Tree
	_, _ = pool.Parse(second, &t) // Unfinished input has an error, and a tree all the same.

	rules := []string{c.m.Reporter.StartRule}
	// The walk goes down through the last child that has text, and ends at a token or where there is no such child.
	unfinished := 1 // This counts the rules down to the innermost that is unfinished.
	for n := t.Root(); n.Alternative() >= 0; {
		var last tree.Node
		lacksItsEnd := false
		for child := range n.Children() {
			if child.End() > child.Start() && !child.IsError() {
				last = child
				lacksItsEnd = false
			}
			lacksItsEnd = lacksItsEnd || child.IsMissing()
		}
		if lacksItsEnd || canGoOn[n.Name()] && !tree.EndsWithToken(n) {
			unfinished = len(rules)
		}
		rules = append(rules, last.Name())
		n = last
	}
	return slices.Clip(rules[:unfinished])
}
