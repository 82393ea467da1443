package syntax

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/ll1kit/ll1kit/ll1"
)

// The limits of the reader.
const (
	// MaxSize is the greatest size of a grammar's text, in bytes.
	MaxSize = 16 << 20
	// MaxNesting is the greatest depth of brackets inside a rule or a pattern.
	MaxNesting = 200
	// maxRuleTokens is the greatest length of a rule. It stays under the most repetitions that Participle allows.
	maxRuleTokens = 900_000
)

// CheckSize refuses a text that is too large to be read.
func (f *File) CheckSize() {
	if len(f.Text) > MaxSize {
		message := fmt.Sprintf("the grammar is larger than the limit of %d MiB", MaxSize>>20)
		f.Report(ll1.Error, "limit", ll1.Span{}, message, "")
	}
}

// CheckNesting returns whether a depth of brackets is within the limit, and reports an error if it is not.
func (f *File) CheckNesting(depth int, at lexer.Token) bool {
	if depth <= MaxNesting {
		return true
	}
	f.Report(ll1.Error, "limit", SpanOf(at),
		fmt.Sprintf("brackets are nested deeper than the limit of %d", MaxNesting),
		"give the inner part a rule of its own")
	return false
}

// CheckLength returns whether the length of a rule is within the limit, and reports an error if it is not.
func (f *File) CheckLength(rule []lexer.Token) bool {
	if len(rule) <= maxRuleTokens {
		return true
	}
	f.Report(ll1.Error, "limit", SpanOf(rule[0]),
		fmt.Sprintf("this rule is longer than the limit of %d symbols", maxRuleTokens),
		"give part of it a rule of its own")
	return false
}

// CheckText refuses a file that is binary or is not UTF-8. Control characters in an ANTLR grammar
// are left to its reader, since its comments, code and literals may hold them.
func (f *File) CheckText() { f.checkTextFrom(0) }

// checkTextFrom is CheckText for the part of the text that begins at an offset, where lines are counted from 1.
func (f *File) checkTextFrom(offset int) {
	refusesControls := f.Notation != ANTLR
	// A binary file is called that, even if a byte that is not UTF-8 comes before its first control character.
	isBinary := refusesControls && strings.Contains(f.Text, "\x00")

	at := ll1.Span{Line: 1, Column: 1}
	for i, c := range f.Text[offset:] {
		at.Start = offset + i
		at.End = at.Start
		isBadByte := c == utf8.RuneError && !strings.HasPrefix(f.Text[at.Start:], "\ufffd")
		switch {
		case isBadByte && !isBinary:
			f.Report(ll1.Error, "encoding", at,
				fmt.Sprintf("the text is not UTF-8: it holds the byte 0x%02X", f.Text[at.Start]),
				"save it as UTF-8, or name its encoding, as in --encoding windows-1252")
			return
		case refusesControls && IsControl(c):
			f.ReportControl(c, at)
			return
		case c == '\n':
			at.Line++
			at.Column = 1
		default:
			at.Column++
		}
	}
}

// IsControl reports whether c is a control character other than white space.
func IsControl(c rune) bool { return unicode.IsControl(c) && !unicode.IsSpace(c) }

// ReportControl refuses the file for a control character.
func (f *File) ReportControl(c rune, at ll1.Span) {
	message := fmt.Sprintf("this is a binary file, not a grammar: it holds the control character %U", c)
	f.Report(ll1.Error, "binary", at, message, "if it is text, save it as UTF-8 or name its encoding with --encoding")
}

var commentClosers = map[string]string{"/*": "*/", "(*": "*)"}

// CheckComment marks a comment, and reports one that runs to the end of the text.
func (f *File) CheckComment(t lexer.Token) {
	f.Mark(CommentRole, "", SpanOf(t))
	closer, isBlock := commentClosers[t.Value[:2]]
	if isBlock && !strings.HasSuffix(t.Value[2:], closer) {
		opener, _ := Cut(t, 2)
		f.Report(ll1.Error, "unclosed-comment", SpanOf(opener), "this comment is never closed", "end it with "+closer)
	}
}

// ReportMisplaced reports a token at which a rule stopped making sense.
func (f *File) ReportMisplaced(t lexer.Token) {
	help := "if it is a terminal, quote it"
	if strings.HasPrefix(t.Value, "%prec") {
		help = "%prec comes last in an alternative, with one token after it"
	} else if t.Value == "%as" {
		help = "%as comes last in an alternative, with one name after it"
	}
	f.Report(ll1.Error, "misplaced", SpanOf(t), Excerpt(t.Value)+" is out of place here", help)
}
