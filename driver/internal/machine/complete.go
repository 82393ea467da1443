package machine

import (
	"bytes"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/ll1kit/ll1kit/driver/internal/language"
	"github.com/ll1kit/ll1kit/driver/internal/lexer"
	"github.com/ll1kit/ll1kit/driver/internal/tree"
)

// A Completion is what can be typed at a cursor. In a comment, or after a syntax error, it has only Partial and Start.
type Completion struct {
	// Partial is the word, or the unfinished token, that ends at the cursor.
	Partial string
	// Start is the offset at which Partial begins.
	Start int
	// Tokens has the names of all that can come in the place of Partial. The end of input is "$".
	Tokens []string
	// Words has the texts of those tokens that are literals and begin with Partial, in any case.
	Words []string
	// Rules has the rules in progress, from the start rule inwards.
	Rules []string
}

// A completer is the state of one call of Complete.
type completer struct {
	Completion
	// probe has taken the tokens before the partial one.
	probe Probe
	// canGoOn has the names of the rules that the next token could be part of.
	canGoOn map[string]bool
}

// Complete tells what can come at a cursor. It looks only at the input before that.
func (p *Pool) Complete(input []byte, cursor int) Completion {
	cursor = min(max(cursor, 0), len(input))
	for 0 < cursor && cursor < len(input) && !utf8.RuneStart(input[cursor]) {
		cursor--
	}
	input = input[:cursor:cursor]
	word := len(bytes.TrimRightFunc(input, lexer.IsWordCharacter))
	typed := input
	if word == cursor {
		// A letter shows whether the cursor is in a comment, and makes the indentation of its line count.
		typed = append(typed, 'x')
	}

	m := p.Get(typed)
	c := &completer{canGoOn: map[string]bool{}}
	c.probe.Reset(m)
	start, fits := c.takeFinishedTokens(word, cursor)
	c.Start = start
	c.Partial = string(input[start:])
	if fits && m.Reporter.Failure == nil {
		c.addCandidates(p.tables)
	}
	p.Put(m)
	if c.Tokens != nil {
		c.Rules = p.rulesAt(input[:start], c.canGoOn)
	}
	return c.Completion
}

// takeFinishedTokens takes the tokens that lie before any partial one, given where the last word begins.
// It returns where the partial one begins, and whether anything can come there.
func (c *completer) takeFinishedTokens(word, cursor int) (start int, fits bool) {
	var trial Probe
	fits = true
	for i := 0; ; i++ {
		t := c.probe.m.Peek(i)
		hasText := t.End > t.Start
		switch {
		case t.Terminal == 0 || t.Terminal == lexer.Unread || t.Start > cursor:
			return cursor, false // The cursor is in skipped text.
		case hasText && t.End > word:
			return t.Start, fits
		case hasText && t.End == cursor && fits:
			// A token that does not fit may be the front of a longer one, as - is of ->.
			trial.copyFrom(&c.probe)
			if !trial.Take(t.Terminal) {
				return t.Start, true
			}
		}
		fits = fits && c.probe.Take(t.Terminal)
	}
}

func (c *completer) addCandidates(t *language.Tables) {
	partial := strings.ToLower(c.Partial)
	for _, terminal := range t.FirstOf(c.probe.NextSymbols) {
		s := &t.Symbols[terminal]
		c.Tokens = append(c.Tokens, s.Name)
		if text := s.Text; terminal != 0 && text != "" && strings.HasPrefix(strings.ToLower(text), partial) {
			c.Words = append(c.Words, text)
		}
	}
	for s := range c.probe.NextSymbols {
		if s.Parent >= t.Terminals {
			c.canGoOn[t.Symbols[s.Parent].Name] = true
		}
	}
}

// rulesAt returns the rules that hold the last token of some input, down to the innermost that lacks something
// or can go on. It builds the tree for that. The stack does not show them all, since the grammar is rewritten
// and a rule leaves the stack on reaching its last symbol.
func (p *Pool) rulesAt(input []byte, canGoOn map[string]bool) []string {
	var t tree.Tree
	m := p.Get(input)
	m.Limits.MaxErrors = 1
	m.Limits.Repairs = false
	_, _ = p.Parse(m, &t) // Unfinished input has an error, and a tree all the same.

	rules := []string{p.tables.Symbols[p.tables.Start].Name}
	// The walk goes down through the last child that has text, and ends at a token or where there is no such child.
	unfinished := 1 // This counts the rules down to the innermost that is unfinished.
	for n := t.Root(); n.Alternative() >= 0; {
		var last tree.Node
		isUnfinished := canGoOn[n.Name()] && !tree.EndsWithToken(n)
		for child := range n.Children() {
			if child.End() > child.Start() {
				last = child
			}
			isUnfinished = isUnfinished || child.IsMissing()
		}
		if isUnfinished {
			unfinished = len(rules)
		}
		rules = append(rules, last.Name())
		n = last
	}
	return slices.Clip(rules[:unfinished])
}
