package latex

import (
	"bytes"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

// This file passes over the words around rules that are set as mathematics.

// openerPattern matches what may open mathematics.
const openerPattern = `\$|\\[(\[]|\\begin`

var (
	anyOpener = syntax.Lazily(openerPattern)
	// ruleOpener matches mathematics that begins with a rule, or that may go on to one on a later line.
	ruleOpener = syntax.Lazily(`(?:\$\$?|\\[(\[])\s*(?:[\pL\pN'_{}\\^<>-]+?\s*&?\s*(?:` + anyArrowPattern + `))` +
		`|(?:\$\$|\\\[)\s*$` +
		`|(?:\$\$?|\\\[)?\s*\\begin`)
	// remark matches a \text that is two columns off, or that holds words in parentheses.
	remark = syntax.Lazily(`^(?:&\s*&[\s&]*(?:\\q?quad\s*)?\\text[a-z]*\{[^{}]*\}` +
		`|[\s&]*\\text[a-z]*\{\s*\([^{}]*\pL{3}[^{}]*\)\s*\})\s*`)
	// endOfRow matches at the end of a row, of mathematics, or of the text.
	endOfRow = syntax.Lazily(`^(?:\\\\|\\end|\\\]|\$|$)`)
)

// skip passes over n bytes of prose, and says so the first time that they hold a word.
func (c *converter) skip(n int) {
	prose := c.rest()[:n]
	c.at += n
	if c.hasNotedProse || !strings.ContainsFunc(prose, unicode.IsLetter) {
		return
	}
	c.hasNotedProse = true
	start := c.at - len(strings.TrimLeft(prose, " "))
	c.f.Report(ll1.Note, "title", span(start, c.at), "passed over the words around the rules",
		"if they are part of a rule, put them in its mathematics")
}

// skipProse passes over a line that begins with words, up to any rule in it. It reports whether it passed anything.
func (c *converter) skipProse() bool {
	line := firstLine(c.ahead())
	if !c.rulesAreInMath || !beginsWithWords(line) {
		return false
	}
	prose := beforeRule(line)
	if anyArrow().MatchString(prose) { // The line is a rule that does not begin in mathematics.
		return false
	}
	c.skip(len(prose))
	return prose != ""
}

// beginsWithWords reports whether a line begins with a letter or a parenthesis, after any marks of Markdown.
func beginsWithWords(line string) bool {
	first, _ := utf8.DecodeRuneInString(strings.TrimLeft(line, " \t*>#-"))
	return unicode.IsLetter(first) || first == '('
}

// beforeRule returns a line up to the first mathematics in it that may hold a rule, or else the whole line.
func beforeRule(line string) string {
	if at := ruleOpener().FindStringIndex(line); at != nil {
		return line[:at[0]]
	}
	return line
}

// skipTail passes over what follows a whole rule in mathematics, up to the next rule or the end of the line.
// It leaves that text alone if the rule may go on in it.
func (c *converter) skipTail() {
	tail := beforeRule(firstLine(c.ahead()))
	if c.isRuleUnfinished() || anyOpener().MatchString(tail) || strings.ContainsAny(tail, `|\`) {
		return
	}
	c.skip(len(tail))
	c.endLine(c.at)
}

// isRuleUnfinished reports whether the current line of output is empty, or ends in a bar or an arrow.
// In a line that holds a <, a last > is taken for the end of a name.
func (c *converter) isRuleUnfinished() bool {
	line := bytes.TrimRight(c.Text[c.lineStart:], " ")
	if len(line) == 0 {
		return true
	}
	return bytes.ContainsAny(line[len(line)-1:], "|>=") && !bytes.ContainsRune(line, '<')
}

// skipRemark passes over words that are set off at the end of a rule's row, and reports whether there were any.
func (c *converter) skipRemark() bool {
	ahead := c.ahead()
	words := remark().FindString(ahead)
	if words == "" || !c.hasArrow || !endOfRow().MatchString(ahead[len(words):]) {
		return false
	}
	c.skip(len(strings.TrimRightFunc(words, unicode.IsSpace)))
	return true
}
