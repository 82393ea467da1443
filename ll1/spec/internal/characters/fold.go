package characters

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

// Fold replaces the characters in the text of f with what they stand for, outside quotes and directives.
func Fold(f *syntax.File) {
	isOdd := func(c rune) bool { return plain(c) != "" || strings.ContainsRune("→⇒⇐∶′″\f\và§Ø", c) }
	isBinary := strings.Contains(f.Text, "\x00") || !utf8.ValidString(f.Text)
	if f.Notation == syntax.Yacc || f.Notation == syntax.ANTLR || isBinary || !strings.ContainsFunc(f.Text, isOdd) {
		return
	}

	exact := exactRanges(f.Text)
	fd := &folder{
		File:          f,
		isKept:        keptCharacters(f.Text, exact),
		zeroPrimes:    zeroPrimes(f.Text),
		hasPrimedHead: strings.ContainsAny(f.Text, "′″\uF0A2") && primedHead().MatchString(f.Text),
	}
	fd.hasWingdingsArrows = strings.Contains(f.Text, " à ") && wingdingsRule().MatchString(f.Text) &&
		!ruleBody().MatchString(f.Text)
	start := 0
	for _, r := range exact {
		fd.fold(start, r.start)
		fd.result.Copy(f.Text, r.start, r.end)
		start = r.end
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
	// hasPrimedHead is set if some rule's name has a prime, so that a prime is no terminal.
	hasPrimedHead bool
	// hasWingdingsArrows is set if the rules have à for their arrow.
	hasWingdingsArrows bool
	// hasArrow is set if the line has had an arrow.
	hasArrow bool
}

var (
	primedHead = syntax.Lazily(`[′″\x{F0A2}][ \t]*(?:[−-]*[→>]|::=|\x{F0AE}|\n)`)
	// Where the font is lost, the arrow and the bullets of Wingdings become the letters with the same codes.
	wingdingsRule   = syntax.Lazily(`(?m)^[^\pL\n]*\p{Lu}[\d']* +à `)
	wingdingsBullet = syntax.Lazily(`^[§Ø][ \t]+[\pL<]\S* *(?:->|−?→|::=|à )`)
	// nextRule matches a head and its arrow.
	nextRule = syntax.Lazily(`^ *\S+ *(?:->|−?→|::=|[\x{F0AE}\x{F0E0}])`)
)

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
		f.hasArrow = to != "\n" && (f.hasArrow || strings.ContainsAny(to, "→>="))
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
		fits := true
		if strings.ContainsAny(pair[1], "′″") {
			fits = f.hasPrimedHead && (syntax.IsWordCharacter(before) || before == '′')
		} else if strings.Contains(pair[0], "7") { // In a body, the 7 could be a terminal.
			fits = !f.hasArrow
		}
		if fits {
			return len(pair[0]), pair[1]
		}
	}

	switch {
	case rest[0] == '\f' && (at == 0 || before == '\n'): // A new page must not indent its first line.
		return 1, ""
	case rest[0] == '\v' && nextRule().MatchString(rest[1:min(len(rest), maxQuoted)]): // PowerPoint breaks a line so.
		return 1, "\n"
	case (at == 0 || before == '\n') && wingdingsBullet().MatchString(rest[:min(len(rest), maxQuoted)]):
		return len("§"), "•"
	case f.hasWingdingsArrows && !f.hasArrow && before == ' ' && strings.HasPrefix(rest, "à "):
		return len("à"), "→"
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

// note says that a character was replaced, if it turns out to be in the grammar.
// It says nothing of arrows, primes, ligatures and line ends, which look the same either way.
func (f *folder) note(at int, from, to string) {
	c, _ := utf8.DecodeRuneInString(from)
	var message string
	switch {
	case strings.TrimSpace(to) == "":
		return
	case !unicode.IsGraphic(c):
		message = fmt.Sprintf("%U was read as %s", c, to)
	case strings.HasSuffix(from, "0"):
		message = "a 0 after a name was read as a prime"
	case mathLetter(c) != "":
		message = "the italic and bold letters of mathematics were read as plain ones"
	case from == "ǫ" || from == "à" || signs[c] == to:
		message = from + " was read as " + to
	default:
		return
	}
	f.Hold(ll1.Note, "characters", ll1.Span{Start: at, End: at + len(from), Line: 1},
		message, "if it is a terminal of its own, quote it")
}

// ruleBody matches an arrow and the rest of its line, which is the first group.
var ruleBody = syntax.Lazily(`(?:->|→|::=)(.*)`)

// keptCharacters returns the characters that a text means as they stand, and so must not be replaced anywhere:
// those in its directives, the signs that it quotes, a letter that it has in two styles,
// and a sign whose plain form is a symbol of its rules too.
func keptCharacters(text string, exact []exactRange) map[rune]bool {
	isKept := map[rune]bool{}
	for _, r := range exact {
		for _, c := range text[r.start:r.end] {
			if r.isDirective || signs[c] != "" {
				isKept[c] = true
			}
		}
	}
	styleOf := map[string]rune{}
	for _, c := range text {
		letter := mathLetter(c)
		if letter == "" {
			continue
		}
		if other, ok := styleOf[letter]; ok && other != c {
			isKept[c] = true
			isKept[other] = true
		}
		styleOf[letter] = c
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

// zeroPrimes returns the names that have a 0 for a prime. TeX's font of symbols keeps its prime at the code
// of the digit 0, and that is what comes out of a PDF which does not say what its glyphs are.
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
