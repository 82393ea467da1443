package syntax

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

var (
	// DressedEpsilon matches ε as LaTeX and some BNFs write it.
	DressedEpsilon = regexp.MustCompile(`^(?i:\\(?:var)?epsilon|\\lambda|[<(](?:empty|eps|epsilon)[>)])$`)
	// EpsilonSigns stand for nothing wherever they are.
	EpsilonSigns = []string{"ε", "ϵ", "ɛ", "𝜀", "𝜖", "𝛆", "%empty"}
	// epsilonLetters and epsilonWords are the empty alternative when alone, and terminals otherwise.
	epsilonLetters = []string{"λ", "Λ", "𝜆"}
	epsilonWords   = []string{"eps", "epsilon", "lambda", "empty"}
)

// IsEpsilon reports whether a name with no rule is ε when it stands alone.
func (f *File) IsEpsilon(name string) bool {
	return slices.Contains(EpsilonSigns, name) ||
		slices.Contains(epsilonLetters, name) ||
		slices.Contains(epsilonWords, strings.ToLower(name)) ||
		name == f.Epsilon ||
		slices.Contains(f.Declared.epsilons, name)
}

// IsWordCharacter reports whether c can be part of a name.
func IsWordCharacter(c rune) bool { return c == '_' || unicode.In(c, unicode.L, unicode.N, unicode.M) }

// IsUpperCase reports whether a name has letters, all in upper case.
func IsUpperCase(name string) bool {
	return strings.ContainsFunc(name, unicode.IsUpper) && !strings.ContainsFunc(name, unicode.IsLower)
}

// IsCapital reports whether a name begins in upper case.
func IsCapital(name string) bool {
	first, _ := utf8.DecodeRuneInString(name)
	return unicode.IsUpper(first)
}

// IsShort reports whether a name is one capital letter, with any digits and primes.
func IsShort(name string) bool {
	_, size := utf8.DecodeRuneInString(name)
	return IsCapital(name) && !strings.ContainsFunc(name[size:], unicode.IsLetter)
}

// keywords are the words that lectures use as terminals.
var keywords = strings.Fields(`if then else fi do od while for to of in is as at by be or and not end begin let var def
	int bool real char num id op add sub mul div mod nil true false print read write case type void eof other
	repeat until return break switch array float string number ident identifier const digit letter expr stmt`)

// IsKeyword reports whether a word is one that lectures use as a terminal.
func IsKeyword(word string) bool { return slices.Contains(keywords, word) }

// LooksLikeString reports whether a word's characters are neighbours in the alphabet, as those of ab, xyz and 01 are.
func LooksLikeString(word string) bool {
	const maxSpread = 3
	characters := []rune(word)
	return slices.Max(characters)-slices.Min(characters) <= maxSpread
}

// PlainName matches a name that every notation reads as it stands.
var PlainName = regexp.MustCompile(`^[A-Za-z_][A-Za-z0-9_]*$`)

// SpellName writes a name so that it reads back with no guess.
// The name "except" is escaped because it is a keyword after %ignorecase.
func SpellName(name string) string {
	if PlainName.MatchString(name) && name != "except" {
		return name
	}
	return "%name" + strconv.Quote(name)
}

// SpellLiteral writes a literal so that it reads back with no guess. Plain quotes have no escapes,
// so a text that they cannot hold, or that would seem to have an escape, is written as % and a Go string.
func SpellLiteral(text string) string {
	looksEscaped := strings.Contains(text, `\`) && len(text) > 1
	hasBothQuotes := strings.Contains(text, "'") && strings.Contains(text, `"`)
	isUnprintable := strings.ContainsFunc(text, func(c rune) bool { return !strconv.IsPrint(c) })
	if looksEscaped || hasBothQuotes || isUnprintable {
		return "%" + strconv.Quote(text)
	}
	return Quote(text)
}

// Quote puts text in whichever quotes it does not hold.
func Quote(text string) string {
	if strings.Contains(text, "'") {
		return `"` + text + `"`
	}
	return "'" + text + "'"
}

// Excerpt shortens a piece of the user's text for a message.
func Excerpt(text string) string {
	const most = 60
	if utf8.RuneCountInString(text) > most {
		return string([]rune(text)[:most]) + "…"
	}
	return text
}
