package machine

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/ll1kit/ll1kit/driver/internal/lexer"
	"github.com/ll1kit/ll1kit/driver/internal/tables"
	"github.com/ll1kit/ll1kit/driver/internal/tree"
)

// A Completion is what can be typed at a cursor. If there is a syntax error before that, it has only Partial and Start.
type Completion struct {
	Partial string   // the word, or the unfinished token, that ends at the cursor
	Start   int      // where that begins
	Tokens  []string // the names of all that can come in its place; "$" is the end of input
	Words   []string // the texts of those that are literals and begin with Partial, in any case
	Rules   []string // those in progress, from the start rule inwards
}

// Complete looks at the input before a cursor.
func (p *Pool) Complete(input []byte, cursor int) Completion {
	input = input[:min(max(cursor, 0), len(input))]
	m := p.Get(input, nil)
	var probe Probe
	probe.Reset(m)
	start, fits := probe.takeFinished(input)
	c := Completion{Partial: string(input[start:]), Start: start}
	parents := map[string]bool{}
	if fits && m.Failure == nil {
		for _, terminal := range m.Tables.FirstOf(probe.Exposed) {
			s := &m.Tables.Symbols[terminal]
			c.Tokens = append(c.Tokens, s.Name)
			if text := literalText(s); terminal != 0 && text != "" && strings.HasPrefix(strings.ToLower(text), strings.ToLower(c.Partial)) {
				c.Words = append(c.Words, text)
			}
		}
		for s := range probe.Exposed {
			if s.Parent >= m.Tables.Terminals {
				parents[m.Tables.Symbols[s.Parent].Name] = true
			}
		}
	}
	if p.Put(m); c.Tokens != nil {
		c.Rules = p.rulesAt(input[:start], parents)
	}
	return c
}

// takeFinished takes the tokens that lie before any partial one. It returns where that begins, and whether they all fit.
func (p *Probe) takeFinished(input []byte) (start int, fits bool) {
	word := len(input)
	for c, n := utf8.DecodeLastRune(input); c == '_' || unicode.IsLetter(c) || unicode.IsDigit(c); c, n = utf8.DecodeLastRune(input[:word]) {
		word -= n
	}
	fits = true
	for i := 0; ; i++ {
		t := p.m.Peek(i)
		if t.Terminal == 0 || t.Terminal == lexer.Unread || t.Start == len(input) {
			return len(input), fits && t.Terminal != lexer.Unread
		} else if t.End > word && t.End > t.Start || t.Terminal == lexer.NoToken && t.End == len(input) {
			return t.Start, fits
		}
		fits = fits && p.Take(t.Terminal)
	}
}

func literalText(s *tables.Symbol) string {
	if s.HasPattern || s.IsExternal {
		return ""
	} else if text, err := strconv.Unquote(s.Label); err == nil && s.Label[0] == '"' {
		return text
	}
	return strings.Trim(s.Label, "'")
}

// rulesAt returns the rules that hold the last token of some input, down to the innermost that lacks something or can go on.
// The stack does not show them all, since the grammar is rewritten and a rule leaves it on reaching its last symbol.
func (p *Pool) rulesAt(input []byte, canGoOn map[string]bool) []string {
	var t tree.Tree
	m := p.Get(input, nil)
	m.Limits.MaxErrors, m.Limits.Repairs = 1, false
	_, _ = p.Parse(m, &t) // unfinished input has an error, and a tree all the same
	rules, open := []string{p.tables.Symbols[p.tables.Start].Name}, 1
	for n := t.Root(); n.Alternative() >= 0; {
		var last tree.Node
		isUnfinished := canGoOn[n.Name()] && !tree.IsShut(n)
		for child := range n.Children() {
			if child.End() > child.Start() {
				last = child
			}
			isUnfinished = isUnfinished || child.IsMissing()
		}
		if isUnfinished {
			open = len(rules)
		}
		n, rules = last, append(rules, last.Name())
	}
	return slices.Clip(rules[:open])
}
