package machine

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/ll1kit/ll1kit/driver/internal/language"
	"github.com/ll1kit/ll1kit/driver/internal/lexer"
	"github.com/ll1kit/ll1kit/driver/internal/tree"
)

// A Completion is what can be typed at a cursor. In a comment, or after a syntax error, it has only Partial and Start.
type Completion struct {
	Partial string   // the word, or the unfinished token, that ends at the cursor
	Start   int      // where that begins
	Tokens  []string // the names of all that can come in its place; "$" is the end of input
	Words   []string // the texts of those that are literals and begin with Partial, in any case
	Rules   []string // those in progress, from the start rule inwards
}

// Complete looks at the input before a cursor.
func (p *Pool) Complete(input []byte, cursor int) Completion {
	for cursor = min(max(cursor, 0), len(input)); 0 < cursor && cursor < len(input) && !utf8.RuneStart(input[cursor]); {
		cursor--
	}
	input = input[:cursor:cursor]
	word := cursor
	for c, n := utf8.DecodeLastRune(input); c == '_' || unicode.IsLetter(c) || unicode.IsDigit(c); c, n = utf8.DecodeLastRune(input[:word]) {
		word -= n
	}
	typed := input
	if word == cursor { // a letter shows whether the cursor is in a comment, and makes the indentation of its line count
		typed = append(typed, 'x')
	}
	m := p.Get(typed, nil)
	var probe Probe
	probe.Reset(m)
	start, fits := probe.takeFinished(word, cursor)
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

// takeFinished takes the tokens that lie before any partial one, given where the last word begins.
// It returns where the partial one does, and whether anything can come there.
func (p *Probe) takeFinished(word, cursor int) (start int, fits bool) {
	var trial Probe
	fits = true
	for i := 0; ; i++ {
		t := p.m.Peek(i)
		if t.Terminal == 0 || t.Terminal == lexer.Unread || t.Start > cursor {
			return cursor, false // it is in skipped text
		} else if t.End > word && t.End > t.Start {
			return t.Start, fits
		} else if t.End == cursor && t.End > t.Start && fits { // it may be the front of a longer token, as - is of ->
			if trial.copyFrom(p); !trial.Take(t.Terminal) {
				return t.Start, true
			}
		}
		fits = fits && p.Take(t.Terminal)
	}
}

func literalText(s *language.Symbol) string {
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
