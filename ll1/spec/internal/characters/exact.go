package characters

import (
	"strings"
	"unicode/utf8"

	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

// An exactRange is a piece of a text in which each character is meant as it stands.
type exactRange struct {
	start, end  int
	isDirective bool
}

// maxQuoted is how far the closer of a quote or a class is looked for, which keeps the search linear.
const maxQuoted = 200

var closers = map[rune]string{'\'': "'", '"': `"`, '‘': "’", '“': "”", '[': "]"}

var directive = syntax.Lazily(`^%[a-z]+(?:$|[^a-z"])`)

// exactRanges returns the directives, the quoted literals and the character classes of a text, in order.
func exactRanges(text string) []exactRange {
	var ranges []exactRange
	start := 0
	for line := range strings.Lines(text) {
		if trimmed := strings.TrimLeft(line, " \t"); strings.HasPrefix(trimmed, "%") && directive().MatchString(trimmed) {
			ranges = append(ranges, exactRange{start, start + len(line), true})
		} else {
			ranges = appendQuoted(ranges, line, start)
		}
		start += len(line)
	}
	return ranges
}

// appendQuoted adds the literals and the classes of a line that begins at an offset.
func appendQuoted(ranges []exactRange, line string, offset int) []exactRange {
	for at := 0; at < len(line); {
		c, size := utf8.DecodeRuneInString(line[at:])
		length := size
		if closers[c] != "" && !isPrime(line[:at], c) {
			length += quotedLength(line, at+size, c)
		}
		if length > size {
			ranges = append(ranges, exactRange{start: offset + at, end: offset + at + length})
		}
		at += length
	}
	return ranges
}

// isPrime reports whether a quote belongs to the name before it.
func isPrime(before string, quote rune) bool {
	last, _ := utf8.DecodeLastRuneInString(before)
	followsName := syntax.IsWordCharacter(last) || strings.ContainsRune("'′’", last)
	return followsName && quote != '[' && !strings.HasSuffix(before, "%name")
}

// quotedLength returns the length from an offset to the end of the opener's closer, or 0 if there is none.
func quotedLength(line string, from int, opener rune) int {
	rest := line[from:]
	if before := line[:from]; strings.HasSuffix(before, `%"`) || strings.HasSuffix(before, `%name"`) {
		return escapedLength(rest)
	}
	inside, _, isClosed := strings.Cut(rest[:min(len(rest), maxQuoted)], closers[opener])
	isNoClass := opener == '[' && strings.ContainsAny(inside, " \t,")
	if !isClosed || isNoClass {
		return 0
	}
	return len(inside) + len(closers[opener])
}

// escapedLength returns the length of the rest of a Go string, or of the whole text if it is never closed.
func escapedLength(text string) int {
	for i := 0; i < len(text); i++ {
		switch text[i] {
		case '\\':
			i++
		case '"':
			return i + 1
		}
	}
	return len(text)
}
