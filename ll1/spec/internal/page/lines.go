package page

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

// A line is a line of the text, or a piece of one. A comment of several lines lies within one.
type line struct {
	// start and end are offsets in the file's text.
	start, end int
	// origin is where the line stands in the text as it was pasted, less the white space around it.
	origin syntax.Range
	// text has no comments, and no white space around it.
	text string
	// indent counts the characters before the text.
	indent int
	kind   kind
	// isCut is set if this is only a piece of a line.
	isCut bool
	// isJoinedToNext is set if the line is only an arrow or a bar, whose alternative is on the next line.
	isJoinedToNext bool
	// followsBlank is set if the line above is blank, or there is none.
	followsBlank bool

	// These are set if the line has the form of a rule. The head is spelt as [plainName] has it.
	head, arrow, body string
}

// A kind is what a line is.
type kind int

const (
	undecided kind = iota
	blank
	// neutral is a comment or a directive. It is always kept, and does not end a rule.
	neutral
	// inRule is a line that begins a rule, continues one, or is one with a slip in it.
	inRule

	// The kinds from here on are passed over.

	fence
	// prose is a sentence, a heading, a row of a table, or a rule that is not part of the grammar.
	prose
	// annotation is what a lecturer writes about the rules: an answer such as FIRST(S) = {a}, or a pointer.
	annotation
)

func (l *line) isPassedOver() bool { return l.kind >= fence }

// maxLineStart is how much of a line is searched for a head, or for words before a rule. It keeps the work linear.
const maxLineStart = 400

// startOf returns as much of the start of a text as is worth searching.
func startOf(text string) string { return text[:min(len(text), maxLineStart)] }

// cutIntoLines fills in p.lines, and the kinds that a line shows by itself.
func (p *page) cutIntoLines() {
	masked := withoutComments(p.Text)
	start := 0
	for text := range strings.SplitSeq(masked, "\n") {
		end := start + len(text)
		l := p.newLine(start, end, masked)
		if l.kind == undecided && text == p.Text[start:end] {
			p.addPieces(l, masked)
		} else {
			p.lines = append(p.lines, l)
		}
		start = end + 1
	}

	for i, l := range p.lines {
		l.followsBlank = i == 0 || p.lines[i-1].kind == blank
	}
	p.markTables()
}

var directive = syntax.Lazily(`^%(?:[A-Za-z][\w-]*)(?:$|[^"\w-])`)

// endsAlternative matches the keywords that look like directives, but are part of a rule.
var endsAlternative = syntax.Lazily(`^%(?:empty|prec|as)\b`)

// isSpace reports whether the reader takes a character for white space.
func isSpace(c rune) bool { return unicode.IsSpace(c) || unicode.In(c, unicode.Z, unicode.Cf) }

// newLine returns the line between two offsets, given the text without its comments.
func (p *page) newLine(start, end int, masked string) *line {
	rest := strings.TrimLeftFunc(masked[start:end], isSpace)
	textStart := end - len(rest)
	l := &line{
		start:  start,
		end:    end,
		text:   strings.TrimRightFunc(rest, isSpace),
		indent: utf8.RuneCountInString(masked[start:textStart]),
	}
	l.origin = p.PastedRange(textStart, textStart+len(l.text))

	switch {
	case strings.TrimFunc(p.Text[start:end], isSpace) == "":
		l.kind = blank
	case p.typeset.IsWords[start]:
		l.kind = prose
	case l.text == "" || l.text[0] == '#' && !strings.HasPrefix(l.text, "#x"):
		l.kind = neutral
	case l.text[0] == '%' && directive().MatchString(l.text) && !endsAlternative().MatchString(l.text):
		l.kind = neutral
	case l.text == plainFence:
		l.kind = fence
	case l.text == droppedLine:
		l.kind = prose
	case isAnswer(l.text):
		l.kind = annotation
	}
	return l
}
