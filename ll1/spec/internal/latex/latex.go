// Package latex turns rules that are written in LaTeX into textbook notation.
// It is one pass over the text, which keeps the origin of all that it writes.
package latex

import (
	"bytes"
	"strings"
	"unicode/utf8"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

// A mode says how the characters between the commands are read.
type mode int

const (
	asTyped    mode = iota // as in any textbook rule
	wholeWords             // no word is split
	typewriter             // the same, and a bar is a terminal
)

type converter struct {
	writer
	at    int // in the file's text
	depth int // of groups

	hasDollars  bool     // $ is a delimiter
	hasBars     bool     // other than \|, which is then a terminal
	hasGroups   bool     // bare braces are no terminals, even outside mathematics
	hadArrow    bool     // the line had one before the mathematics in hand
	isNoted     bool     // that prose was passed over
	isDelimited bool     // the first rule lies wholly in mathematics
	inMath      bool     // between delimiters
	open        []opened // environments
}

type opened struct {
	environment
	hasRows bool // \\ ends its lines, so that a line end is only a space
}

// Convert replaces the text of f with textbook notation, if it is LaTeX.
func Convert(f *syntax.File) {
	if !strings.ContainsAny(f.Text, `\$`) || f.Notation == syntax.Yacc || f.Notation == syntax.ANTLR || !isLaTeX(f) {
		return
	}
	if f.Whole = map[string]bool{}; f.Notation == "" {
		f.Notation = syntax.Textbook
	}
	c := &converter{writer: writer{f: f}, hasDollars: dollars().MatchString(f.Text), hasGroups: strings.Contains(f.Text, `\{`)}
	c.isDelimited, c.hasBars = delimitedRule().MatchString(f.Text), otherBar().MatchString(f.Text)
	for c.at < len(f.Text) {
		c.next(asTyped)
	}
	c.dropSentencePunctuation()
	f.Adopt(&c.Transcript)
}

var (
	commandName = syntax.Lazily(`^\\(?:[A-Za-z]+|(?s:.))?`)
	directive   = syntax.Lazily(`^%[a-z]+\b.*`)
	// Text that is passed on as it is: a comment, or something in plain quotes.
	verbatim        = syntax.Lazily(`^(?://.*|/\*[\s\S]*?\*/|%(?:name)?"(?:[^"\\\n]|\\.)*"|"[^"\\\n$]*"|'(?:[^'\\\n$]*|\\)'|%(?:prec|empty|as)\b)`)
	texQuotes       = syntax.Lazily("^(?:``([^\\\\\n]+?)(?:''|\")|`([^\\\\\n`]+?)')")
	rowSpace        = syntax.Lazily(`^\*?\[[\d.-]+ *[a-z]{2}\]`)
	environmentName = syntax.Lazily(`^\s*\{(\w+)\*?\}(?:\[[tbc]\])?`)
	plainWord       = syntax.Lazily(`^[\pL\pN]+`)
	textWord        = syntax.Lazily(`^[\pL\pN]+(?:(?:-|\\?_)[\pL\pN]+)*`)
	primes          = syntax.Lazily(`^\^(?:\\prime\b|'|\{(?:\s*(?:\\prime|'))+\s*\})`)
	operator        = syntax.Lazily(`^\^(?:[*+?]|\{[*+?]\}|\\ast\b|\{\\ast\})`)
	otherBar        = syntax.Lazily(`\\(?:mid|vert)\b|[^\\]\|`)
	anyArrow        = syntax.Lazily(anyArrowPattern)
	leadingArrow    = syntax.Lazily(`^(?:` + plainArrow + `)`)
)

func (c *converter) isMath() bool {
	return c.inMath || len(c.open) > 0 && c.open[len(c.open)-1].isMath
}

// ahead returns the text that comes next, as far as it is looked at.
func (c *converter) ahead() string {
	end := min(c.at+lookedAt, len(c.f.Text))
	for end < len(c.f.Text) && !utf8.RuneStart(c.f.Text[end]) {
		end++
	}
	return c.f.Text[c.at:end]
}

// take passes over n bytes, and writes text for them.
func (c *converter) take(n int, text string) {
	c.write(text, c.at, c.at+n)
	c.at += n
}

// next converts one command, group, word or character.
func (c *converter) next(m mode) {
	rest := c.ahead()
	char, size := utf8.DecodeRuneInString(rest)
	isLineStart := c.at == 0 || c.f.Text[c.at-1] == '\n'
	isTeX := c.isMath() || len(c.open) > 0 || c.depth > 0
	switch {
	case char == '\\':
		c.command(m)
	case isLineStart && directive().MatchString(rest):
		c.endLine(c.at)
		c.keep(len(directive().FindString(c.f.Text[c.at:])))
		c.endLine(c.at)
	case isLineStart && char == '#', char == '%' && (isTeX || isLineStart) && !verbatim().MatchString(rest):
		line, _, _ := strings.Cut(c.f.Text[c.at:], "\n")
		c.at += len(line)
	case isLineStart && !isTeX && c.skipProse():
	case char == '\n' && len(c.open) > 0 && c.open[len(c.open)-1].hasRows:
		c.take(1, " ")
		c.mayPart()
	case char == '\n':
		c.endLine(c.at)
		c.at++
	case char == '$' && c.hasDollars:
		c.delimit(len(rest[:min(2, len(rest))])-len(strings.TrimLeft(rest[:min(2, len(rest))], "$")), !c.inMath)
	case char == '{' && (isTeX || c.hasGroups):
		c.group(m)
	case char == '&' && len(c.open) > 0:
		if !c.skipRemark() {
			if c.take(1, " "); !isBeforeArrow(rest) {
				c.mayPart()
			}
		}
	case char == '&' && (isBeforeArrow(rest) && !c.hasArrow || c.isLineEmpty()), char == '~' && isTeX:
		c.take(1, " ")
	case char == '_' && m == asTyped && c.lastIsWord():
		c.subscript()
	case char == '^' && m == asTyped && c.superscript(rest):
	case char == '`' && texQuotes().MatchString(rest):
		q := texQuotes().FindStringSubmatch(rest)
		c.take(len(q[0]), " "+syntax.SpellLiteral(q[1]+q[2])+" ")
	case char != '\'' || !c.lastIsWord():
		c.plain(m, rest, size)
	default:
		c.attach("'", c.at, c.at+1)
		c.at++
	}
}

// plain converts what has no meaning in LaTeX.
func (c *converter) plain(m mode, rest string, size int) {
	word := plainWord().FindString(rest)
	if m != asTyped {
		word = textWord().FindString(rest)
	}
	switch {
	case m == typewriter && (strings.HasPrefix(rest, "//") || strings.HasPrefix(rest, "/*")):
		c.take(2, syntax.SpellLiteral(rest[:2]))
	case verbatim().MatchString(rest) && (m == asTyped || rest[0] != '/'):
		c.keep(len(verbatim().FindString(rest)))
	case m != typewriter && leadingArrow().MatchString(rest):
		c.beginRule()
		c.keep(len(leadingArrow().FindString(rest)))
	case word != "" && (m != asTyped || c.hasDollars && !c.isMath() && c.hasArrow && strings.ToLower(word) == word && len(word) > 1 && c.hadMath):
		c.writeWhole(strings.ReplaceAll(word, `\`, ""), c.at, c.at+len(word))
		c.at += len(word)
	case word != "":
		c.keep(len(word))
	case m == typewriter && strings.ContainsRune(`|'"`, rune(rest[0])), m != asTyped && strings.ContainsRune(";.", rune(rest[0])):
		n := len(rest) - len(strings.TrimLeft(rest, rest[:1]))
		c.take(n, syntax.SpellLiteral(rest[:n]))
	default:
		c.keep(size)
	}
}

func (c *converter) keep(n int) {
	c.copy(c.at, c.at+n)
	c.at += n
}

// isBeforeArrow reports whether an arrow comes after the first character of text.
func isBeforeArrow(text string) bool {
	after := strings.TrimLeft(text[1:], " ")
	at := anyArrow().FindStringIndex(after[:min(len(after), 20)])
	return at != nil && at[0] == 0
}

// delimit passes over the n bytes that open or close mathematics.
func (c *converter) delimit(n int, opens bool) {
	c.at += n
	if c.inMath, c.hadMath = opens, true; opens {
		c.mayPart()
		c.hadArrow = c.hasArrow
	} else if c.hasArrow && !c.hadArrow {
		c.skipTail()
	}
	c.apart = true
}

func (c *converter) command(m mode) {
	start := c.at
	name := commandName().FindString(c.f.Text[start:])[1:]
	c.at += 1 + len(name)
	switch name {
	case "(", "[", ")", "]":
		c.delimit(0, name == "(" || name == "[")
		return
	case "begin", "end":
		c.environment(start, name == "begin")
		return
	case "verb":
		c.verb(start)
		return
	}
	switch cmd := commands[name]; cmd.kind {
	case symbol:
		c.symbol(name, cmd.text, start, m)
	case arrow:
		c.beginRule()
		c.write(cmd.text, start, c.at)
	case gap:
		if !c.skipRemark() {
			c.write(" ", start, c.at)
			c.mayPart()
		}
	case rowEnd:
		c.endLine(start)
		c.at += len(rowSpace().FindString(c.f.Text[c.at:]))
	case textual, literal:
		c.text(cmd.kind)
	case textSwitch:
		for c.apart = true; c.depth > 0 && c.at < len(c.f.Text) && c.f.Text[c.at] != '}' && c.nest(start); c.depth-- {
			c.next(wholeWords)
		}
	case dropped:
		c.at += len(c.f.Text[c.at:]) - len(strings.TrimPrefix(c.f.Text[c.at:], "*"))
		c.at += len(c.peekArgument())
	case wrapper, accent:
		c.argument(m)
		c.attach(cmd.text, start, c.at)
	default:
		c.fail(start, "unknown-command", syntax.Excerpt(`\`+name)+" is not a LaTeX command that ll1 knows", `write what it stands for; a word goes in \text{ }`)
	}
}

func (c *converter) symbol(name, text string, start int, m mode) {
	switch rest := c.f.Text[c.at:]; {
	case text == "'":
		c.attach(text, start, c.at)
	case text == "⟩":
		c.trimSpaces()
		c.write(text, start, c.at)
	case text == "⟨":
		c.write(text, start, c.at)
		c.at += len(rest) - len(strings.TrimLeft(rest, " "))
	case name == "|" && c.hasBars:
		c.write("‖", start, c.at)
	case text == " " && bytes.HasSuffix(c.Text, []byte(",")):
		c.mayPart()
		c.write(text, start, c.at)
	case text == " | " && m == typewriter:
		c.write("'|'", start, c.at)
	case (name == "left" || name == "right") && strings.HasPrefix(rest, "."):
		c.at++
	case name == "left" && !c.hasArrow && strings.HasPrefix(rest, `\{`): // the brace that gathers a grammar's rules
		c.at += 2
	case (name == "^" || name == "~") && strings.HasPrefix(rest, "{}"):
		c.at += 2
		fallthrough
	default:
		c.write(text, start, c.at)
	}
}

func (c *converter) fail(start int, code, message, help string) {
	c.f.Report(ll1.Error, code, ll1.Span{Start: start, End: c.at, Line: 1}, message, help)
}

func (c *converter) environment(start int, begins bool) {
	m := environmentName().FindStringSubmatch(c.f.Text[c.at:])
	if m == nil {
		c.fail(start, "unknown-command", "this command needs the name of an environment", `write it as in \begin{aligned}`)
		return
	}
	c.at += len(m[0])
	c.endLine(start)
	e, ok := environments[m[1]]
	switch {
	case !ok && begins:
		c.fail(start, "unknown-command", syntax.Excerpt(m[1])+" is not a LaTeX environment that ll1 knows", "use aligned, align, array or eqnarray")
	case begins:
		if e.hasColumns {
			c.at += len(c.peekArgument())
		}
		body := c.ahead()
		body, _, _ = strings.Cut(body, `\end`)
		c.open = append(c.open, opened{e, strings.Contains(body, `\\`)})
	case len(c.open) > 0:
		c.open = c.open[:len(c.open)-1]
	}
}

// verb converts \verb|text|.
func (c *converter) verb(start int) {
	rest, _, _ := strings.Cut(c.ahead(), "\n")
	_, size := utf8.DecodeRuneInString(rest)
	text, _, ok := strings.Cut(rest[size:], rest[:size])
	if !ok || text == "" {
		c.fail(start, "unclosed-quote", `this \verb is never closed`, "close it on the same line")
		return
	}
	c.at += len(text) + 2*size
	c.write(" "+syntax.SpellLiteral(text)+" ", start, c.at)
}
