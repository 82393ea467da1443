package latex

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

// lookedAt is the most bytes that are looked at before they are converted, which keeps the pass linear.
const lookedAt = 1000

// nest goes one level deeper. Past the limit it ends the pass, and reports false.
func (c *converter) nest(start int) bool {
	if c.depth++; c.depth > syntax.MaxNesting {
		c.fail(start, "limit", fmt.Sprintf("groups are nested deeper than the limit of %d", syntax.MaxNesting), "")
		c.at = len(c.f.Text)
	}
	return c.depth <= syntax.MaxNesting
}

// group converts { … }.
func (c *converter) group(m mode) {
	start, errors := c.at, c.f.Errors
	c.at++
	for c.nest(start); c.at < len(c.f.Text) && c.f.Text[c.at] != '}'; {
		c.next(m)
	}
	if c.depth--; c.at < len(c.f.Text) {
		c.at++
	} else if c.f.Errors == errors {
		c.f.Report(ll1.Error, "unclosed-bracket", ll1.Span{Start: start, End: start + 1, Line: 1}, "this { is never closed", `close it with }, or write \{ for a terminal`)
	}
}

// argument converts that of a command: a group, or one character or command.
func (c *converter) argument(m mode) {
	c.at = len(c.f.Text) - len(strings.TrimLeft(c.f.Text[c.at:], " "))
	switch char, size := utf8.DecodeRuneInString(c.f.Text[c.at:]); {
	case size == 0:
	case char == '{':
		c.group(m)
	case char != '\\':
		c.keep(size)
	case c.nest(c.at):
		c.command(m)
		c.depth--
	}
}

// peekArgument returns the group that comes next, with any spaces before it, or "".
func (c *converter) peekArgument() string {
	rest := c.ahead()
	for i, depth := 0, 0; i < len(rest); i++ {
		switch char := rest[i]; {
		case char == '{':
			depth++
		case depth == 0 && char != ' ':
			return ""
		case char == '\\':
			i++
		case char == '}':
			if depth--; depth == 0 {
				return rest[:i+1]
			}
		}
	}
	return ""
}

var wholeRule = syntax.Lazily(`[\pL\pN'>}]\s*(?:` + anyArrowPattern + `)`)

// text converts the argument of \text or one of its kin.
func (c *converter) text(k kind) {
	m := wholeWords
	if wholeRule().MatchString(c.peekArgument()) && !c.hasArrow { // only the type face of a whole rule
		m = asTyped
	} else if k == literal {
		m = typewriter
	}
	c.apart = true
	c.argument(m)
	c.apart = true
}

var (
	subscript = syntax.Lazily(`^_(?:\{\s*(?:\\[a-z]+\{([\pL\pN, ]+)\}|([\pL\pN, ]+))\s*\}|\\[a-z]+\{([\pL\pN]+)\}|([\pL\pN]))`)
	lastName  = syntax.Lazily(`(?:\p{Lu}?\p{Ll}{2,}|[\pL\pN])'*$`)
)

// subscript writes A_{12} as the name A_12. Its primes go last, as in any name.
func (c *converter) subscript() {
	m := subscript().FindStringSubmatch(c.f.Text[c.at:])
	start := c.at
	if m == nil {
		c.at++
		c.fail(start, "unsupported", "a subscript can only be letters and digits", `write it as in A_1 or A_{left}, or write \_ for the character`)
		return
	}
	c.at += len(m[0])
	text := "_" + strings.NewReplacer(" ", "", ",", "_").Replace(strings.Join(m[1:], ""))
	base := lastName().Find(c.Text[max(len(c.Text)-64, 0):])
	name := strings.TrimRight(string(base), "'")
	ticks := string(base[len(name):])
	c.Truncate(len(c.Text) - len(ticks))
	c.attach(text+ticks, start, c.at)
	if m[4] == "" {
		c.f.Whole[name+text] = true
	}
}

// superscript converts primes and the operators of EBNF, and reports false for a ^ that is a terminal.
func (c *converter) superscript(rest string) bool {
	start := c.at
	if m := primes().FindString(rest); m != "" {
		c.at += len(m)
		c.attach(strings.Repeat("'", strings.Count(m, "'")+strings.Count(m, "prime")), start, c.at)
	} else if m := operator().FindString(rest); m != "" {
		c.take(len(m), strings.Trim(strings.ReplaceAll(m, `\ast`, "*"), "^{}"))
		if c.f.Notation == syntax.Textbook {
			c.f.Report(ll1.Warning, "notation", ll1.Span{Start: start, End: c.at, Line: 1}, "this looks like EBNF, but was read as a terminal", "if it is an operator, use --notation ebnf")
		}
	} else if c.isMath() && len(rest) > 1 && rest[1] != ' ' {
		c.at++
		c.fail(start, "unsupported", "a superscript can only be a prime", `use a subscript in a name, and \^{} for the terminal`)
	}
	return c.at > start
}
