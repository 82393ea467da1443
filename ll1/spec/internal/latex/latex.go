package latex

import (
	"strings"
	"unicode/utf8"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

// A Layout is what LaTeX tells of a text, beyond its characters.
type Layout struct {
	IsLaTeX bool
	// IsWords has the offsets of the lines that were words outside the mathematics, or remarks beside it.
	IsWords map[int]bool
	// IsList is set if a comma separates two rules on one line.
	IsList bool
	// Whole has the words that are marked as words, as with \text, in order.
	Whole []WholeWord
}

// A WholeWord is a word that must not be split into symbols, and the offset at which it ends.
type WholeWord struct {
	Word string
	End  int
}

// Convert replaces the text of f with textbook notation, if it is LaTeX. Words around the mathematics get
// lines of their own. Mistakes are held, since a line that has one may turn out to be no part of the grammar.
func Convert(f *syntax.File) Layout {
	if !isLaTeX(f) {
		return Layout{}
	}
	f.Whole = map[string]bool{}
	if f.Notation == "" {
		f.Notation = syntax.Textbook
	}

	c := &converter{
		writer:         writer{f: f},
		dollarsDelimit: delimitingDollar().MatchString(f.Text),
		bracesGroup:    strings.Contains(f.Text, `\{`),
		hasOtherBars:   otherBar().MatchString(f.Text),
		rulesAreInMath: ruleInMath().MatchString(f.Text),
		isWords:        map[int]bool{},
	}
	for !c.atEnd() {
		c.next(asTyped)
	}
	f.Adopt(&c.Transcript)
	return Layout{IsLaTeX: true, IsWords: c.isWords, IsList: c.isList, Whole: c.whole}
}

var (
	// delimitingDollar matches a $ that comes before the first arrow or before a command, where it is no terminal.
	delimitingDollar = syntax.Lazily(`^[^>→=]*\$|\$\\[A-Za-z]`)
	// otherBar matches a bar that is not written as \|.
	otherBar = syntax.Lazily(`\\(?:mid|vert)\b|[^\\]\|`)
	// ruleInMath matches a rule whose head, arrow and body are in the same piece of mathematics.
	ruleInMath = syntax.Lazily(`(?:` + openerPattern + `)[^$]*?[\pL\pN'}][^$]*?(?:` + anyArrowPattern + `)\s*[^\s$]`)
)

// A converter is the state of the pass over one file.
type converter struct {
	writer

	// These four fields describe the whole text, and are set before the pass.

	// dollarsDelimit is set if $ delimits mathematics, and is not a terminal.
	dollarsDelimit bool
	// bracesGroup is set if the text writes the terminal { as \{, so that bare braces are always groups.
	bracesGroup bool
	// hasOtherBars is set if alternatives are separated by | or \mid, so that \| is a terminal.
	hasOtherBars bool
	// rulesAreInMath is set if some rule lies wholly in mathematics, so that the words outside may be prose.
	rulesAreInMath bool

	// at is the offset in the file's text of the next byte to convert.
	at int
	// depth counts the groups and arguments that are open.
	depth int
	// environments holds the environments that are open, with the innermost last.
	environments []openEnvironment
	// isBetweenDelimiters is set inside $ $, \( \) and \[ \].
	isBetweenDelimiters bool
	// isAfterOneDollar is set if the latest opening delimiter was a single $, which may have been no delimiter.
	isAfterOneDollar bool
	// hadArrowBeforeMath is set if the line already had an arrow when the latest delimiter opened.
	hadArrowBeforeMath bool
	// isWords becomes the field of [Layout].
	isWords map[int]bool
	// failures counts the mistakes so far.
	failures int
}

// A mode says how the characters between the commands are read.
type mode int

const (
	// asTyped reads the characters as in any textbook rule.
	asTyped mode = iota
	// wholeWords, the mode of \text, marks each word so that it is never split.
	wholeWords
	// typewriter, the mode of \texttt, is like wholeWords, and also makes terminals of bars and quotes.
	typewriter
)

// maxLookahead is the most bytes that are looked at before they are converted, which keeps the pass linear.
const maxLookahead = 1000

func (c *converter) atEnd() bool { return c.at >= len(c.f.Text) }

// rest returns all the text that has not been converted.
func (c *converter) rest() string { return c.f.Text[c.at:] }

// ahead returns the text that comes next, up to the first whole character past maxLookahead.
func (c *converter) ahead() string {
	end := min(c.at+maxLookahead, len(c.f.Text))
	for end < len(c.f.Text) && !utf8.RuneStart(c.f.Text[end]) {
		end++
	}
	return c.f.Text[c.at:end]
}

// firstLine returns a text up to its first line end.
func firstLine(text string) string {
	line, _, _ := strings.Cut(text, "\n")
	return line
}

// replace passes over n bytes, and writes text for them.
func (c *converter) replace(n int, text string) {
	c.write(text, c.at, c.at+n)
	c.at += n
}

// keep passes over n bytes, and writes them as they are.
func (c *converter) keep(n int) {
	c.copy(c.at, c.at+n)
	c.at += n
}

// skipSpaces passes over any spaces, and writes nothing for them.
func (c *converter) skipSpaces() { c.at = len(c.f.Text) - len(strings.TrimLeft(c.rest(), " ")) }

// span returns a place in the file's text. Its line is a placeholder, which [syntax.File.Restore] corrects.
func span(start, end int) ll1.Span { return ll1.Span{Start: start, End: end, Line: 1} }

// fail holds an error in the text from start up to the current offset. It writes
// a character for that text, so that the error lies within a line of the output.
func (c *converter) fail(start int, code, message, help string) {
	c.failures++
	c.f.Hold(ll1.Error, code, span(start, c.at), message, help)
	c.write("\uFFFD", start, c.at)
}

// innermost returns the innermost open environment, or the zero value if there is none.
func (c *converter) innermost() openEnvironment {
	if len(c.environments) == 0 {
		return openEnvironment{}
	}
	return c.environments[len(c.environments)-1]
}

func (c *converter) inMath() bool { return c.isBetweenDelimiters || c.innermost().isMath }

// inTeX reports whether the pass is inside mathematics, an environment or a group. There the characters
// % { ~ mean what they do in TeX. Elsewhere the text may be plain rules with only a command here and there.
func (c *converter) inTeX() bool {
	return c.isBetweenDelimiters || len(c.environments) > 0 || c.depth > 0
}

var (
	directive = syntax.Lazily(`^%[a-z]+\b.*`)
	// verbatim matches what is passed on as it is: a comment, something in plain quotes, or a keyword.
	verbatim = syntax.Lazily(`^(?://.*|/\*[\s\S]*?\*/|` +
		`%(?:name)?"(?:[^"\\\n]|\\.)*"|"[^"\\\n$]*"|'(?:[^'\\\n$]*|\\)'|` +
		`%(?:prec|empty|as)\b)`)
	// texQuotes matches text in TeX's double quotes, which is the first group, or its single quotes, the second.
	texQuotes = syntax.Lazily("^(?:``([^\\\\\n]+?)(?:''|\")|`([^\\\\\n`]+?)')")
	// plainWord matches a word in the mode asTyped.
	plainWord = syntax.Lazily(`^[\pL\pN]+`)
	// textWord matches a word in the other modes, where it may hold hyphens and underscores.
	textWord     = syntax.Lazily(`^[\pL\pN]+(?:(?:-|\\?_)[\pL\pN]+)*`)
	leadingArrow = syntax.Lazily(`^(?:` + plainArrowPattern + `)`)
)

// next converts one command, group, word or character.
func (c *converter) next(m mode) {
	isLineStart := c.at == 0 || c.f.Text[c.at-1] == '\n'
	if isLineStart && c.convertWholeLine() {
		return
	}

	ahead := c.ahead()
	switch char := ahead[0]; {
	case char == '\\':
		c.command(m)
	case char == '%' && (c.inTeX() || isLineStart) && !verbatim().MatchString(ahead):
		c.skipComment()
	case char == '\n':
		c.lineEnd()
	case char == '$' && c.dollarsDelimit:
		c.dollar()
	case char == '{' && (c.inTeX() || c.bracesGroup):
		c.group(m)
	case char == '&' && len(c.environments) > 0:
		c.columnBreak()
	case char == '&' && (isBeforeArrow(ahead) && !c.hasArrow || c.isLineEmpty()):
		c.replace(1, " ") // These rows were pasted without their environment.
	case char == '~' && c.inTeX():
		c.replace(1, " ")
	case char == '_' && m == asTyped && c.lastIsWord():
		c.subscript()
	case char == '^' && m == asTyped:
		c.superscript()
	case char == '`' && texQuotes().MatchString(ahead):
		match := texQuotes().FindStringSubmatch(ahead)
		c.replace(len(match[0]), spacedLiteral(match[1]+match[2]))
	case char == '\'' && c.lastIsWord():
		c.attach("'", c.at, c.at+1)
		c.at++
	default:
		c.plain(m)
	}
}

// convertWholeLine deals with a line that is a directive, a comment or prose, and reports whether it was one.
func (c *converter) convertWholeLine() bool {
	switch ahead := c.ahead(); {
	case directive().MatchString(ahead), ahead[0] == '#':
		c.endLine(c.at)
		c.keep(len(firstLine(c.rest())))
		c.endLine(c.at)
		return true
	case ahead[0] == '\n' && len(c.environments) == 0: // As in TeX, a formula cannot run over a blank line.
		c.isBetweenDelimiters = c.isBetweenDelimiters && !c.isAfterOneDollar
	}
	return !c.inTeX() && c.setProseApart()
}

func (c *converter) skipComment() { c.at += len(firstLine(c.rest())) }

// lineEnd converts the end of a line of the source.
func (c *converter) lineEnd() {
	if c.innermost().hasRows {
		c.replace(1, " ")
		c.allowBreak()
		return
	}
	c.endLine(c.at)
	c.at++
}

// dollar converts a $ or $$ that opens or closes mathematics.
func (c *converter) dollar() {
	if strings.HasPrefix(c.rest(), "$$") {
		c.at++
	}
	c.at++
	if c.isBetweenDelimiters {
		c.closeMath()
	} else {
		c.openMath()
	}
}

// openMath is called after a delimiter that opens mathematics, where a new rule may begin.
func (c *converter) openMath() {
	c.isBetweenDelimiters = true
	c.isAfterOneDollar = c.f.Text[c.at-1] == '$' && !strings.HasSuffix(c.f.Text[:c.at], "$$")
	c.hasMath = true
	c.allowBreak()
	c.hadArrowBeforeMath = c.hasArrow
	c.needsSpace = true
}

// closeMath is called after a delimiter that closes mathematics. If that held a whole rule, prose may follow.
func (c *converter) closeMath() {
	c.isBetweenDelimiters = false
	c.hasMath = true
	if c.hasArrow && !c.hadArrowBeforeMath {
		c.setTailApart()
	}
	c.needsSpace = true
}

// alternativeInCell matches an & and a cell that has only symbols: no arrow, no set and no words.
var alternativeInCell = syntax.Lazily(`^&\s*(?:[\pL\pN+*/()'-]\s*|\\(?:(?:var)?epsilon|lambda)\s*)+(?:&|\\\\|\\end)`)

// columnBreak converts an & in an environment. The next column may hold a remark or another rule.
func (c *converter) columnBreak() {
	if c.setRemarkApart() {
		return
	}
	alignsArrow := isBeforeArrow(c.ahead())
	if c.innermost().hasColumnRule && c.hasArrow && alternativeInCell().MatchString(c.ahead()) {
		c.f.Hold(ll1.Note, "odd-bar", span(c.at, c.at+1),
			"the line between two columns was read as a bar between alternatives",
			`if it is not, take the | out of the columns`)
		c.replace(1, " | ")
		return
	}
	c.replace(1, " ")
	if !alignsArrow {
		c.allowBreak()
	}
}

// isBeforeArrow reports whether an arrow comes after the first character of text and any spaces.
func isBeforeArrow(text string) bool {
	const maxArrowLength = 20
	after := strings.TrimLeft(text[1:], " ")
	at := anyArrow().FindStringIndex(after[:min(len(after), maxArrowLength)])
	return at != nil && at[0] == 0
}

// plain converts what has no meaning in LaTeX.
func (c *converter) plain(m mode) {
	ahead := c.ahead()
	word := plainWord().FindString(ahead)
	if m != asTyped {
		word = textWord().FindString(ahead)
	}
	beginsComment := strings.HasPrefix(ahead, "//") || strings.HasPrefix(ahead, "/*")

	switch {
	case m == typewriter && beginsComment:
		c.replace(2, syntax.SpellLiteral(ahead[:2]))
	case verbatim().MatchString(ahead) && (m == asTyped || !beginsComment):
		c.keep(len(verbatim().FindString(ahead)))
	case m != typewriter && leadingArrow().MatchString(ahead):
		c.beginRule()
		c.keep(len(leadingArrow().FindString(ahead)))
	case word != "" && (m != asTyped || c.isKeywordOutsideMath(word)):
		c.writeWhole(strings.ReplaceAll(word, `\`, ""), c.at, c.at+len(word))
		c.at += len(word)
	case word != "":
		c.keep(len(word))
	case m.mustQuote(ahead[0]):
		run := len(ahead) - len(strings.TrimLeft(ahead, ahead[:1]))
		c.replace(run, syntax.SpellLiteral(ahead[:run]))
	default:
		_, size := utf8.DecodeRuneInString(ahead)
		c.keep(size)
	}
}

// isKeywordOutsideMath spots a word such as the "if" of  $S \to$ if $E$,  which leaves mathematics to be set upright.
func (c *converter) isKeywordOutsideMath(word string) bool {
	isBetweenFormulas := c.dollarsDelimit && c.hasMath && !c.inMath()
	return isBetweenFormulas && c.hasArrow && len(word) > 1 && strings.ToLower(word) == word
}

// mustQuote reports whether a character is a terminal in this mode, but might not be one in textbook notation.
func (m mode) mustQuote(char byte) bool {
	switch char {
	case ';', '.':
		return m != asTyped
	case '|', '\'', '"':
		return m == typewriter
	}
	return false
}

// spacedLiteral spells a literal with a space on each side.
func spacedLiteral(text string) string { return " " + syntax.SpellLiteral(text) + " " }
