package latex

import (
	"bytes"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

// This file puts the words around rules that are set as mathematics on lines of their own, for package page to sort.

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
	// sentenceGoingOn matches what no rule goes on with: punctuation and a word, or three words.
	sentenceGoingOn = syntax.Lazily(`^\s*(?:[,.:]\s+\pL{2}|(?:\pL+\s+){3})`)
	// endOfRow matches at the end of a row, of mathematics, or of the text.
	endOfRow = syntax.Lazily(`^(?:\\\\|\\end|\\\]|\$|$)`)
)

// setApart writes the next n bytes as they are, on a line that is marked as words.
func (c *converter) setApart(n int) {
	if strings.TrimSpace(c.rest()[:n]) == "" {
		c.at += n
		return
	}
	if !c.isLineEmpty() {
		c.endLine(c.at)
	}
	c.isWords[c.lineStart] = true
	c.keep(n)
	c.endLine(c.at)
}

// setProseApart sets apart a line that begins with words, up to any rule in it. It reports whether there were any.
func (c *converter) setProseApart() bool {
	line := firstLine(c.ahead())
	if !c.rulesAreInMath || !beginsWithWords(line) {
		return false
	}
	prose := beforeRule(line)
	if anyArrow().MatchString(prose) { // The line is a rule that does not begin in mathematics.
		return false
	}
	c.setApart(len(prose))
	return prose != ""
}

// beginsWithWords reports whether a line begins with a letter or a parenthesis, after any marks or numbers.
func beginsWithWords(line string) bool {
	first, _ := utf8.DecodeRuneInString(strings.TrimLeft(line, " \t*>#-•0123456789.)"))
	return unicode.IsLetter(first) || first == '('
}

// beforeRule returns a line up to the first mathematics in it that may hold a rule, or else the whole line.
func beforeRule(line string) string {
	if at := ruleOpener().FindStringIndex(line); at != nil {
		return line[:at[0]]
	}
	return line
}

// setTailApart sets apart what follows a whole rule in mathematics, up to the next rule or the end of the line.
// It leaves that text alone if the rule may go on in it.
func (c *converter) setTailApart() {
	tail := beforeRule(firstLine(c.ahead()))
	mayGoOn := anyOpener().MatchString(tail) || strings.ContainsAny(tail, `|\`)
	if c.isRuleUnfinished() || mayGoOn && !sentenceGoingOn().MatchString(tail) {
		return
	}
	c.setApart(len(tail))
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

// setRemarkApart sets apart the words at the end of a rule's row, and reports whether there were any.
func (c *converter) setRemarkApart() bool {
	ahead := c.ahead()
	words := remark().FindString(ahead)
	if words == "" || !c.hasArrow || !endOfRow().MatchString(ahead[len(words):]) {
		return false
	}
	c.setApart(len(strings.TrimRightFunc(words, unicode.IsSpace)))
	return true
}
