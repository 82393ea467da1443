package latex

import (
	"fmt"
	"unicode/utf8"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

// nest goes one level deeper. Past the limit it reports an error, ends the pass, and returns false.
func (c *converter) nest(start int) bool {
	c.depth++
	if c.depth <= syntax.MaxNesting {
		return true
	}
	c.failures++
	c.f.Report(ll1.Error, "limit", span(start, c.at),
		fmt.Sprintf("groups are nested deeper than the limit of %d", syntax.MaxNesting), "")
	c.at = len(c.f.Text)
	return false
}

// atGroupEnd reports whether a } or the end of the text comes next.
func (c *converter) atGroupEnd() bool { return c.atEnd() || c.f.Text[c.at] == '}' }

// group converts { … }.
func (c *converter) group(m mode) {
	start := c.at
	failuresBefore := c.failures
	c.at++

	c.nest(start) // If this fails, the pass is at the end of the text.
	for !c.atGroupEnd() {
		c.next(m)
	}
	c.depth--

	if !c.atEnd() {
		c.at++
	} else if c.failures == failuresBefore {
		c.failures++
		c.f.Hold(ll1.Error, "unclosed-bracket", span(start, start+1), "this { is never closed",
			`close it with }, or write \{ for a terminal`)
	}
}

// restOfGroup converts what follows a switch such as \bf as whole words, up to the end of the open group.
func (c *converter) restOfGroup(start int) {
	c.needsSpace = true
	for c.depth > 0 && !c.atGroupEnd() {
		// One switch after another makes this recurse, so each counts as a level.
		if !c.nest(start) {
			return
		}
		c.next(wholeWords)
		c.depth--
	}
}

// argument converts the argument of a command: a group, another command, or one character.
func (c *converter) argument(m mode) {
	c.skipSpaces()
	if c.atEnd() {
		return
	}
	char, size := utf8.DecodeRuneInString(c.rest())
	switch char {
	case '{':
		c.group(m)
	case '\\':
		if c.nest(c.at) {
			c.command(m)
			c.depth--
		}
	default:
		c.keep(size)
	}
}

// peekArgument returns the group that comes next, with any spaces before it, or "".
func (c *converter) peekArgument() string {
	ahead := c.ahead()
	depth := 0
	for i := 0; i < len(ahead); i++ {
		switch char := ahead[i]; {
		case char == '{':
			depth++
		case depth == 0 && char != ' ':
			return ""
		case char == '\\':
			i++ // The next character may be an escaped brace.
		case char == '}':
			depth--
			if depth == 0 {
				return ahead[:i+1]
			}
		}
	}
	return ""
}

// headAndArrow matches the end of a head, and the arrow after it.
var headAndArrow = syntax.Lazily(`[\pL\pN'>}]\s*(?:` + anyArrowPattern + `)`)

// textArgument converts the argument of \text, \texttt or another command that sets a font, in that font's mode.
func (c *converter) textArgument(m mode) {
	// A font around a whole rule is only for its looks, and says nothing of which letters are words.
	if headAndArrow().MatchString(c.peekArgument()) && !c.hasArrow {
		m = asTyped
	}
	c.needsSpace = true
	c.argument(m)
	c.needsSpace = true
}
