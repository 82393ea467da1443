package latex

import (
	"strings"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

var (
	// subscript matches _{\text{left}}, _{12}, _\text{left} or _1, and has one group for the text of each form.
	subscript = syntax.Lazily(`^_(?:\{\s*(?:\\[a-z]+\{([\pL\pN, ]+)\}|([\pL\pN, ]+))\s*\}` +
		`|\\[a-z]+\{([\pL\pN]+)\}|([\pL\pN]))`)
	// lastName matches the word or the single character at the end of the output, with its primes.
	lastName = syntax.Lazily(`(?:\p{Lu}?\p{Ll}{2,}|[\pL\pN])'*$`)
)

// maxNameLength is how many bytes at the end of the output are searched for the name that a subscript belongs to.
const maxNameLength = 64

// subscript writes A_{12} as the name A_12, and A_{i,j} as A_i_j. Primes go last, so A'_1 becomes A_1'.
func (c *converter) subscript() {
	start := c.at
	match := subscript().FindStringSubmatch(c.rest())
	if match == nil {
		c.at++
		c.fail(start, "unsupported", "a subscript can only be letters and digits",
			`write it as in A_1 or A_{left}, or write \_ for the character`)
		return
	}
	c.at += len(match[0])
	suffix := "_" + strings.NewReplacer(" ", "", ",", "_").Replace(strings.Join(match[1:], ""))

	primedName := string(lastName().Find(c.Text[max(len(c.Text)-maxNameLength, 0):]))
	name := strings.TrimRight(primedName, "'")
	primes := primedName[len(name):]
	c.Truncate(len(c.Text) - len(primes))
	c.attach(suffix+primes, start, c.at)

	// Package textbook keeps a subscript of one character with its name, but has to be told of a longer one.
	if isBareCharacter := match[4] != ""; !isBareCharacter {
		c.markWhole(name + suffix)
	}
}

var (
	// raisedPrimes matches ^\prime, ^' or several primes in braces.
	raisedPrimes = syntax.Lazily(`^\^(?:\\prime\b|'|\{(?:\s*(?:\\prime|'))+\s*\})`)
	// raisedOperator matches a *, + or ? that is set as a superscript.
	raisedOperator = syntax.Lazily(`^\^(?:[*+?]|\{[*+?]\}|\\ast\b|\{\\ast\})`)
)

// superscript converts a ^, which may raise primes or an operator of EBNF, or may be a terminal.
func (c *converter) superscript() {
	start := c.at
	ahead := c.ahead()

	if primes := raisedPrimes().FindString(ahead); primes != "" {
		c.at += len(primes)
		count := strings.Count(primes, "'") + strings.Count(primes, "prime")
		c.attach(strings.Repeat("'", count), start, c.at)
		return
	}

	if operator := raisedOperator().FindString(ahead); operator != "" {
		c.replace(len(operator), strings.Trim(strings.ReplaceAll(operator, `\ast`, "*"), "^{}"))
		if c.f.Notation == syntax.Textbook {
			c.f.Hold(ll1.Warning, "notation", span(start, c.at),
				"this looks like EBNF, but was read as a terminal",
				"if it is an operator, use --notation ebnf")
		}
		return
	}

	raisesSomething := c.inMath() && len(ahead) > 1 && ahead[1] != ' '
	if !raisesSomething {
		c.keep(1)
		return
	}
	c.at++
	c.fail(start, "unsupported", "a superscript can only be a prime",
		`use a subscript in a name, and \^{} for the terminal`)
}
