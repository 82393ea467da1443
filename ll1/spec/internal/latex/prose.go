package latex

import (
	"bytes"
	"strings"
	"unicode"

	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"

	"github.com/ll1kit/ll1kit/ll1"
)

// This file passes over the words around rules that are set as mathematics.

const opener = `\$|\\[(\[]|\\begin`

var (
	delimitedRule = syntax.Lazily(`(?:\$|\\[(\[]|\\begin)[^$]*?[\pL\pN'}][^$]*?(?:` + anyArrowPattern + `)\s*[^\s$]`)
	anyOpener     = syntax.Lazily(opener)
	// Mathematics that begins with a rule, or that may go on to one on a later line.
	openRule = syntax.Lazily(`(?:\$\$?|\\[(\[])\s*(?:[\pL\pN'_{}\\^<>-]+?\s*&?\s*(?:` + anyArrowPattern + `))|(?:\$\$|\\\[)\s*$|(?:\$\$?|\\\[)?\s*\\begin`)
	remark   = syntax.Lazily(`^(?:&\s*&[\s&]*(?:\\q?quad\s*)?\\text[a-z]*\{[^{}]*\}|[\s&]*\\text[a-z]*\{\s*\([^{}]*\pL{3}[^{}]*\)\s*\})\s*`)
	rowOver  = syntax.Lazily(`^(?:\\\\|\\end|\\\]|\$|$)`)
)

// skip passes over n bytes of prose, and says so the first time that they hold a word.
func (c *converter) skip(n int) {
	if text := c.f.Text[c.at : c.at+n]; !c.isNoted && strings.ContainsFunc(text, unicode.IsLetter) {
		c.isNoted = true
		start := c.at + n - len(strings.TrimLeft(text, " "))
		c.f.Report(ll1.Note, "title", ll1.Span{Start: start, End: c.at + n, Line: 1}, "passed over the words around the rules", "if they are part of a rule, put them in its mathematics")
	}
	c.at += n
}

// skipProse passes over a line that begins with words, up to any rule in it.
func (c *converter) skipProse() bool {
	line, _, _ := strings.Cut(c.ahead(), "\n")
	first := strings.TrimLeft(line, " \t*>#-")
	if !c.isDelimited || first == "" || !unicode.IsLetter([]rune(first)[0]) && first[0] != '(' {
		return false
	}
	if at := openRule().FindStringIndex(line); at != nil && !anyArrow().MatchString(line[:at[0]]) {
		line = line[:at[0]]
	} else if anyArrow().MatchString(line) {
		return false
	}
	c.skip(len(line))
	return line != ""
}

// skipTail passes over what follows a whole rule in mathematics, up to the next rule or the end of the line.
func (c *converter) skipTail() {
	tail, _, _ := strings.Cut(c.ahead(), "\n")
	if at := openRule().FindStringIndex(tail); at != nil {
		tail = tail[:at[0]]
	}
	line := bytes.TrimRight(c.Text[c.lineStart:], " ")
	isOpen := len(line) == 0 || strings.ContainsRune("|>=", rune(line[len(line)-1])) && !bytes.ContainsRune(line, '<')
	if !isOpen && !anyOpener().MatchString(tail) && !strings.ContainsAny(tail, `|\`) {
		c.skip(len(tail))
		c.endLine(c.at)
	}
}

// skipRemark passes over words that are set off at the end of a row.
func (c *converter) skipRemark() bool {
	rest := c.ahead()
	m := remark().FindString(rest)
	if m == "" || !c.hasArrow || !rowOver().MatchString(rest[len(m):]) {
		return false
	}
	c.skip(len(strings.TrimRightFunc(m, unicode.IsSpace)))
	return true
}
