package syntaxerr

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/ll1kit/ll1kit/driver/internal/language"
	"github.com/ll1kit/ll1kit/driver/internal/lexer"
)

// This file turns the repair that recovery has found into words, and into an edit to the text.

// A Change deletes some tokens at an index of the queue, and inserts a terminal in their place unless that is 0.
// The zero Change does nothing.
type Change struct {
	At, Deletes int
	Inserts     int32
}

// IsMisspelling reports whether the text of a token is one slip away from a terminal that is a keyword.
// So is the front of the keyword, if the input ends there.
func (r *Reporter) IsMisspelling(t lexer.Token, terminal int32) bool {
	const shortest = 2 // Every letter is one slip from every other.
	keyword := &r.tables.Symbols[terminal]
	isAboutAsLong := t.End-t.Start <= len(keyword.Text)+utf8.UTFMax
	if !keyword.IsKeyword() || !isAboutAsLong || t.Terminal == terminal {
		return false
	}
	text := string(r.lexer.Slice(t.Start, t.End))
	typed, meant := []rune(strings.ToLower(text)), []rune(strings.ToLower(keyword.Text))
	isLongEnough := min(len(typed), len(meant)) >= shortest
	if !isLongEnough || text == keyword.Text || !lexer.IsWordCharacter(typed[0]) {
		return false
	}
	return isWithinOneSlip(typed, meant) || strings.HasPrefix(string(meant), string(typed)) && !r.lexer.Has(t.End)
}

// isWithinOneSlip reports whether two words differ by at most a letter added, dropped or changed, or two swapped.
func isWithinOneSlip(a, b []rune) bool {
	for len(a) > 0 && len(b) > 0 && a[0] == b[0] {
		a, b = a[1:], b[1:]
	}
	for len(a) > 0 && len(b) > 0 && a[len(a)-1] == b[len(b)-1] {
		a, b = a[:len(a)-1], b[:len(b)-1]
	}
	isSwap := len(a) == 2 && len(b) == 2 && a[0] == b[1] && a[1] == b[0]
	return isSwap || max(len(a), len(b)) <= 1
}

// suggestion returns the change to suggest for an error at index bad. That is the one that recovery has found,
// unless the offending word looks like a misspelt keyword. Recovery may have passed that over for a second mistake.
func (r *Reporter) suggestion(bad int, expected []int32, finding Finding) Change {
	const longName = 3 // Many a shorter one, such as id, is one slip from a keyword by chance.
	t, found := r.lexer.Peek(bad), finding.Suggested
	isKeyword := t.Terminal > 0 && r.tables.Symbols[t.Terminal].Text != ""
	lacksSeparator := found.Deletes == 0 && r.tables.Symbols[found.Inserts].IsSeparator()
	isKept := found.At == bad && found.Deletes == 0 && !r.IsMisspelling(t, found.Inserts) || found.At < bad
	isTooShort := t.End-t.Start < longName && found != Change{} && isKept
	if r.correctsSpelling(found) || isKeyword || lacksSeparator || isTooShort {
		return found
	}
	i := slices.IndexFunc(expected, func(terminal int32) bool { return r.IsMisspelling(t, terminal) })
	if i >= 0 {
		return Change{At: bad, Deletes: 1, Inserts: expected[i]}
	}
	return found
}

func (r *Reporter) correctsSpelling(c Change) bool {
	return c.Deletes == 1 && r.IsMisspelling(r.lexer.Peek(c.At), c.Inserts)
}

// suggest adds a change to an error at index bad, as words and as an edit.
func (r *Reporter) suggest(e *SyntaxError, bad int, c Change) {
	there, inserted := r.lexer.Peek(c.At), &r.tables.Symbols[c.Inserts]
	deletesLayout := c.Deletes > 0 && there.Start == there.End // No edit to the text at that place removes an INDENT.
	if c == (Change{}) || deletesLayout || c.At < bad && r.isAboutIndentation(e) && !r.correctsSpelling(c) {
		return
	}
	switch {
	case r.correctsSpelling(c):
		e.Message += "; did you mean '" + inserted.Text + "'"
		if c.At < bad {
			e.Message += " for " + quote(string(r.lexer.Slice(there.Start, there.End)))
		}
		e.Message += "?"
	case there.Terminal == lexer.NoToken || e.Found == "":
		return // Text that is no token says nothing of what was meant.
	case inserted.HasPattern && !inserted.IsDescribed && !strings.Contains(e.Message, inserted.Label):
		// The message has better words for what is wanted than this token's name.
	default:
		e.Message = r.inWords(c, c.At < bad) + e.Message
	}
	if insertsLayout := c.Inserts != 0 && inserted.Text == "" && !inserted.HasPattern; !insertsLayout {
		e.Repair = r.editFor(c, inserted)
	}
}

// isAboutIndentation reports whether an error is at an INDENT, or where one could come.
// The line is then more likely to be indented wrongly than the one before it to be wrong.
func (r *Reporter) isAboutIndentation(e *SyntaxError) bool {
	indent := r.tables.DFA.Indent
	name := r.tables.Symbols[indent].Name
	return indent != 0 && (e.Found == name || slices.Contains(e.Expected, name))
}

// inWords returns the words that begin a message, such as "missing ',': ". They are empty if they would add nothing.
func (r *Reporter) inWords(c Change, isEarlier bool) string {
	inserted := &r.tables.Symbols[c.Inserts]
	there := r.Describe(r.lexer.Peek(c.At))
	if isEarlier {
		there = "the earlier " + there
	}
	missing := "missing " + withoutArticle(inserted.Label)
	switch {
	case c.Inserts == 0 && isEarlier:
		return "remove " + there + ": "
	case c.Inserts == 0:
		return "extra " + there + ": "
	case c.Deletes > 0 && !isEarlier && inserted.HasPattern:
		return ""
	case c.Deletes > 0:
		return there + " should be " + inserted.Label + ": "
	case isEarlier:
		return missing + " before " + there + ": "
	}
	return missing + ": "
}

func withoutArticle(words string) string {
	return strings.TrimPrefix(strings.TrimPrefix(words, "a "), "an ")
}

// editFor returns the edit to the text that makes a change to the tokens.
func (r *Reporter) editFor(c Change, inserted *language.Symbol) *RepairEdit {
	l := r.lexer
	edit := &RepairEdit{Start: l.Peek(c.At).Start, End: l.Peek(c.At).Start}
	if c.Deletes > 0 {
		edit.End = l.Peek(c.At).End
	} else if inserted.IsSeparator() && c.At > 0 {
		// A comma or a closer belongs with the token before it, and not on the next line or in a comment.
		edit.Start = l.Peek(c.At - 1).End
		edit.End = edit.Start
	}
	if c.Inserts != 0 {
		edit.Token, edit.Text = inserted.Name, inserted.Text
	}
	canPad := l.DFA().Follow(1, ' ') != 0
	if canPad && (c.Inserts == 0 || edit.Text != "") {
		edit.Text = r.padded(edit, c.At)
	}
	return edit
}

// padded returns the text of an edit at an index, with a space on each side where two tokens would run together.
func (r *Reporter) padded(edit *RepairEdit, at int) string {
	l := r.lexer
	before := string(l.Slice(max(edit.Start-1, l.Base), edit.Start))
	if at > 0 && l.Peek(at-1).End == edit.Start {
		before = string(l.Slice(l.Peek(at-1).Start, edit.Start))
	}
	text, after := edit.Text, ""
	if l.Has(edit.End) {
		after = string(l.Slice(edit.End, l.WordEnd(edit.End)))
	}
	if r.runTogether(edit.Text, after) {
		text += " "
	}
	if r.runTogether(before, edit.Text+after) {
		text = " " + text
	}
	return text
}

// runTogether reports whether a token would be joined to the text after it, as a word or by the lexer.
func (r *Reporter) runTogether(token, after string) bool {
	if strings.TrimSpace(token) == "" || after == "" {
		return false
	}
	last, _ := utf8.DecodeLastRuneInString(token)
	first, _ := utf8.DecodeRuneInString(after)
	state := int32(1)
	for _, b := range []byte(token + after[:1]) {
		state = r.lexer.DFA().Follow(state, b)
	}
	return state != 0 || lexer.IsWordCharacter(last) && lexer.IsWordCharacter(first)
}
