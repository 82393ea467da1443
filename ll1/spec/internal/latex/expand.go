package latex

import (
	"bytes"
	"strings"
	"unicode/utf8"

	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

var (
	// commandName matches a backslash and the letters, or the one other character, after it.
	commandName = syntax.Lazily(`^\\(?:[A-Za-z]+|(?s:.))?`)
	// rowSpace matches the extra space that may follow the end of a row, as in \\[2pt].
	rowSpace = syntax.Lazily(`^\*?\[[\d.-]+ *[a-z]{2}\]`)
	// environmentName matches the argument of \begin or \end, with any option for its position.
	environmentName = syntax.Lazily(`^\s*\{(\w+)\*?\}(?:\[[tbc]\])?`)
)

// command converts the command that comes next, with its arguments.
func (c *converter) command(m mode) {
	start := c.at
	name := commandName().FindString(c.rest())[1:]
	c.at += 1 + len(name)
	switch name {
	case "(", "[":
		c.openMath()
	case ")", "]":
		c.closeMath()
	case "begin", "end":
		c.environment(start, name == "begin")
	case "verb":
		c.verb(start)
	default:
		c.expand(name, start, m)
	}
}

// expand converts a command by the table of commands. Its name, which began at start, has been passed over.
func (c *converter) expand(name string, start int, m mode) {
	switch cmd := commands[name]; cmd.kind {
	case symbol:
		c.symbol(name, cmd.text, start, m)
	case arrow:
		c.arrow(name, cmd.text, start)
	case wideSpace:
		if !c.setRemarkApart() {
			c.write(" ", start, c.at)
			c.allowBreak()
		}
	case rowEnd:
		c.endLine(start)
		c.at += len(rowSpace().FindString(c.rest()))
	case textFont:
		c.textArgument(wholeWords)
	case typewriterFont:
		c.textArgument(typewriter)
	case fontSwitch:
		c.restOfGroup(start)
	case dropped:
		if strings.HasPrefix(c.rest(), "*") {
			c.at++
		}
		c.at += len(c.peekArgument())
	case wrapper, accent:
		c.argument(m)
		c.attach(cmd.text, start, c.at)
	default:
		c.fail(start, "unknown-command", syntax.Excerpt(`\`+name)+" is not a LaTeX command that ll1 knows",
			`write what it stands for; a word goes in \text{ }`)
	}
}

// arrow writes an arrow. One that begins a line's body stays double if it is, since it may begin a derivation.
func (c *converter) arrow(name, text string, start int) {
	isStep := strings.Contains(name, "Rightarrow") || name == "Longrightarrow"
	if strings.HasPrefix(name, "x") { // Such an arrow has a label, which is a * over a derivation.
		label := c.peekArgument()
		c.at += len(label)
		isStep = isStep || strings.ContainsAny(label, "*+")
	}
	lineStart := c.lineStart
	isFirst := !c.hasArrow
	c.beginRule()
	if isStep && (isFirst || c.lineStart != lineStart) {
		text = " ⇒ "
	}
	c.write(text, start, c.at)
}

// symbol writes the text that a command stands for. A few commands depend on what is around them.
func (c *converter) symbol(name, text string, start int, m mode) {
	rest := c.rest()
	switch {
	case text == "'":
		c.attach(text, start, c.at)
	case text == "⟨": // There must be no space just inside the brackets of a name such as ⟨expr⟩.
		c.write(text, start, c.at)
		c.skipSpaces()
	case text == "⟩":
		c.trimSpaces()
		c.write(text, start, c.at)
	case name == "|" && c.hasOtherBars:
		c.write("‖", start, c.at)
	case text == " | " && m == typewriter:
		c.write("'|'", start, c.at)
	case text == " " && bytes.HasSuffix(c.Text, []byte(",")): // A comma and a space may separate two rules.
		c.allowBreak()
		c.write(text, start, c.at)
	case (name == "left" || name == "right") && strings.HasPrefix(rest, "."): // This delimiter is invisible.
		c.at++
	case name == "left" && !c.hasArrow && strings.HasPrefix(rest, `\{`): // This brace gathers a grammar's rules.
		c.at += len(`\{`)
	case (name == "^" || name == "~") && strings.HasPrefix(rest, "{}"): // An accent on nothing is the character.
		c.at += len("{}")
		c.write(text, start, c.at)
	default:
		c.write(text, start, c.at)
	}
}

// An openEnvironment is an environment that has begun and not yet ended.
type openEnvironment struct {
	environment
	// hasRows is set if \\ ends the lines of the environment, so that a line end in the source is only a space.
	hasRows bool
	// hasColumnRule is set if a line is drawn between two of its columns.
	hasColumnRule bool
}

// environment converts the rest of a \begin or an \end. Either one ends the line.
func (c *converter) environment(start int, begins bool) {
	match := environmentName().FindStringSubmatch(c.rest())
	if match == nil {
		c.fail(start, "unknown-command", "this command needs the name of an environment",
			`write it as in \begin{aligned}`)
		return
	}
	c.at += len(match[0])
	c.endLine(start)

	if begins {
		c.beginEnvironment(start, match[1])
	} else if len(c.environments) > 0 {
		c.environments = c.environments[:len(c.environments)-1]
	}
}

// beginEnvironment opens the environment of a name, and passes over any description of its columns.
func (c *converter) beginEnvironment(start int, name string) {
	e, isKnown := environments[name]
	if !isKnown {
		c.fail(start, "unknown-command", syntax.Excerpt(name)+" is not a LaTeX environment that ll1 knows",
			"use aligned, align, array or eqnarray")
		return
	}
	columns := ""
	if e.hasColumns {
		columns = c.peekArgument()
		c.at += len(columns)
	}
	body, _, _ := strings.Cut(c.ahead(), `\end`)
	c.environments = append(c.environments, openEnvironment{
		environment:   e,
		hasRows:       strings.Contains(body, `\\`),
		hasColumnRule: strings.Contains(strings.Trim(columns, " {}|"), "|"),
	})
}

// verb converts the rest of \verb|text|, whose delimiter may be any character, into a literal.
func (c *converter) verb(start int) {
	line := firstLine(c.ahead())
	_, size := utf8.DecodeRuneInString(line)
	delimiter := line[:size]
	text, _, isClosed := strings.Cut(line[size:], delimiter)
	if !isClosed || text == "" {
		c.fail(start, "unclosed-quote", `this \verb is never closed`, "close it on the same line")
		return
	}
	c.at += len(text) + 2*len(delimiter)
	c.write(spacedLiteral(text), start, c.at)
}
