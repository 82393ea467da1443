package page

import (
	"strings"
	"unicode/utf8"

	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

// withoutComments returns a text with a space for each byte of its comments, their line ends included.
//
// The notation is not known yet, so this is generous: it finds the comments of them all. That does no harm,
// since what is masked is only left out of the evidence, and is kept or dropped with the line that it begins on.
func withoutComments(text string) string {
	masked := []byte(text)
	// A closer that is not there is searched for once.
	isMissing := map[string]bool{}
	blockEnd := func(at int, closer string) int {
		if isMissing[closer] {
			return at
		}
		length := strings.Index(text[at+2:], closer)
		if length < 0 {
			isMissing[closer] = true
			return at
		}
		return at + 2 + length + len(closer)
	}

	for at := 0; at < len(text); {
		rest := text[at:]
		followsSpace := at == 0 || strings.IndexByte(" \t\n", text[at-1]) >= 0
		end := at
		switch {
		case rest[0] == '%' && (at == 0 || text[at-1] == '\n'): // A directive's pattern may hold anything.
			at += lineLength(rest)
			continue
		case rest[0] == '\'' || rest[0] == '"':
			at += quotedLength(text, at)
			continue
		case strings.HasPrefix(rest, "//"), strings.HasPrefix(rest, "# ") && at > 0 && text[at-1] == ' ':
			end = at + lineLength(rest)
		case strings.HasPrefix(rest, "/*"):
			end = blockEnd(at, "*/")
		case strings.HasPrefix(rest, "(*") && followsSpace && !followsArrow(text, at):
			end = blockEnd(at, "*)")
		}
		for i := at; i < end; i++ {
			masked[i] = ' '
		}
		at = max(end, at+1)
	}
	return string(masked)
}

// lineLength returns the length of a text's first line.
func lineLength(text string) int {
	first, _, _ := strings.Cut(text, "\n")
	return len(first)
}

// quotedLength returns the length of the literal whose quote is at an offset, or 1 for a prime or a lone quote.
func quotedLength(text string, at int) int {
	before, _ := utf8.DecodeLastRuneInString(text[:at])
	if syntax.IsWordCharacter(before) {
		return 1
	}
	rest := startOf(text[at+1:])
	return strings.IndexByte(rest[:lineLength(rest)], text[at]) + 2
}

// followsArrow reports whether a textbook's arrow comes earlier on the line, so that brackets are terminals.
func followsArrow(text string, at int) bool {
	before := text[max(at-maxLineStart, 0):at]
	before = before[strings.LastIndexByte(before, '\n')+1:]
	return strings.Contains(before, "->") || strings.Contains(before, "→")
}

// closesComment reports whether a line has the end of a comment whose start withoutComments did not see.
func closesComment(l *line) bool {
	return strings.HasSuffix(l.text, "*/") || strings.HasSuffix(l.text, "*)") && !strings.Contains(l.text, "(")
}
