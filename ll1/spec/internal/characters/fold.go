package characters

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

// exact matches the places where a character is meant as it stands: directives, quotes and character classes.
var exact = syntax.Lazily(`(?m)^[ \t]*%[a-z]+\b[^"\n].*|%(?:name)?"(?:[^"\\\n]|\\.)*"|\[\^?[^\]\s,]*\]` +
	`|(?:^|[^\pL\pN'′’])(?:'[^'\n]*'|"[^"\n]*"|‘[^’\n]*’|“[^”\n]*”)`)

// Fold replaces the characters in the text of f with what they stand for, outside quotes and directives.
func Fold(f *syntax.File) {
	isOdd := func(c rune) bool { return plain(c) != "" || strings.ContainsRune("→⇒⇐∶′″\f", c) }
	isBinary := strings.Contains(f.Text, "\x00") || !utf8.ValidString(f.Text)
	if f.Notation == syntax.Yacc || f.Notation == syntax.ANTLR || isBinary || !strings.ContainsFunc(f.Text, isOdd) {
		return
	}

	exactRanges := exact().FindAllStringIndex(f.Text, -1)
	fd := &folder{File: f, isKept: keptCharacters(f.Text, exactRanges), zeroPrimes: zeroPrimes(f.Text)}
	start := 0
	for _, r := range exactRanges {
		// The character before a quote is part of the match, but not of what is quoted.
		from := r[0] + strings.IndexAny(f.Text[r[0]:r[1]], `%['"‘“`)
		fd.fold(start, from)
		fd.result.Copy(f.Text, from, r[1])
		start = r[1]
	}
	fd.fold(start, len(f.Text))
	if string(fd.result.Text) != f.Text {
		f.Adopt(&fd.result)
	}
}

// A folder writes the plain text of one file.
type folder struct {
	*syntax.File
	result syntax.Transcript
	// isKept has the characters that this file means as they stand.
	isKept map[rune]bool
	// zeroPrimes has the names whose prime has become a 0.
	zeroPrimes map[byte]bool
}

// fold adds the plain form of the text between two offsets.
func (f *folder) fold(start, end int) {
	for at := start; at < end; {
		size, to := f.replacementAt(at, end)
		from := f.Text[at : at+size]
		if to == from {
			f.result.Copy(f.Text, at, at+size)
		} else {
			f.result.Put(to, at, at+size)
			f.note(at, from, to)
		}
		at += size
	}
}

// replacementAt returns how many bytes at an offset belong together, and what they stand for.
func (f *folder) replacementAt(at, end int) (size int, to string) {
	rest := f.Text[at:end]
	before, _ := utf8.DecodeLastRuneInString(f.Text[:at])
	for _, pair := range pieces {
		if !strings.HasPrefix(rest, pair[0]) {
			continue
		}
		isPrime := strings.ContainsAny(pair[1], "′″")
		if !isPrime || syntax.IsWordCharacter(before) || before == '′' {
			return len(pair[0]), pair[1]
		}
	}

	switch {
	case rest[0] == '\f' && (at == 0 || before == '\n'): // A new page must not indent its first line.
		return 1, ""
	case strings.HasPrefix(rest, " 0") && before < utf8.RuneSelf && f.zeroPrimes[byte(before)]:
		return len(" 0"), "′"
	case rest[0] == '0' && before < utf8.RuneSelf && f.zeroPrimes[byte(before)]:
		return 1, "′"
	}

	c, size := utf8.DecodeRuneInString(rest)
	if to := plain(c); to != "" && !f.isKept[c] {
		return size, to
	}
	return size, rest[:size]
}

// note says that a character was replaced, if it turns out to be in the grammar, and the eye could tell the two apart.
// Arrows, primes and ligatures look the same either way.
func (f *folder) note(at int, from, to string) {
	c, _ := utf8.DecodeRuneInString(from)
	shown := from
	switch {
	case !unicode.IsGraphic(c) && c != '\f':
		shown = fmt.Sprintf("%U", c)
	case strings.HasSuffix(from, "0"):
		shown = "a 0 after a name"
	case from != "ǫ" && signs[c] != to:
		return
	}
	if to == "" || to == " " {
		return
	}
	f.Hold(ll1.Note, "characters", ll1.Span{Start: at, End: at + len(from), Line: 1},
		shown+" was read as "+to, "if it is a terminal of its own, quote it")
}

// ruleBody matches an arrow and the rest of its line, which is the first group.
var ruleBody = syntax.Lazily(`(?:->|→|::=)(.*)`)

// keptCharacters returns the characters that a text means as they stand. Those are the ones that it has
// in quotes somewhere, and the signs whose plain forms are symbols of its rules too.
func keptCharacters(text string, exactRanges [][]int) map[rune]bool {
	isKept := map[rune]bool{}
	for _, r := range exactRanges {
		for _, c := range text[r[0]:r[1]] {
			if signs[c] != "" {
				isKept[c] = true
			}
		}
	}
	for _, match := range ruleBody().FindAllStringSubmatch(text, -1) {
		for symbol := range strings.FieldsSeq(match[1]) {
			for sign, plainForm := range signs {
				if strings.Trim(symbol, `'"`) == plainForm {
					isKept[sign] = true
				}
			}
		}
	}
	return isKept
}

// zeroHead matches a rule whose head is a capital, which is the first group, a space and a 0.
var zeroHead = syntax.Lazily(`(?m)^[^\pL\n]*([A-Z]) 0 *[−-]?(?:→|>)`)

// zeroPrimes returns the names that have a 0 for a prime. TeX's prime comes out so from an old PDF.
func zeroPrimes(text string) map[byte]bool {
	names := map[byte]bool{}
	if !strings.Contains(text, " 0") {
		return names
	}
	for _, match := range zeroHead().FindAllStringSubmatch(text, -1) {
		names[match[1][0]] = true
	}
	return names
}
