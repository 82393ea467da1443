package textbook

import (
	"strings"
	"unicode/utf8"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/ll1kit/ll1kit/ll1/spec/internal/rulescan"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

// These bounds keep the time to split a word linear in its length.
const (
	// maxNameLength is the length in bytes of the longest rule name that is looked for inside a word.
	maxNameLength = 64
	// maxSymbolLength is the most bytes that one character may take with its accents, subscript and primes.
	maxSymbolLength = 256
)

// maxPrimeLength is the most bytes that one prime takes in any of its spellings. A name's plain primes take one each.
const maxPrimeLength = 3

// longestName returns the length of the longest of some names, up to maxNameLength.
func longestName(names map[string]bool) int {
	longest := 0
	for name := range names {
		longest = max(longest, len(name))
	}
	return min(longest, maxNameLength)
}

// smallestSymbol matches id, num or one character, with any accents, subscript and primes.
var smallestSymbol = syntax.Lazily(`^(?:id|num|.\pM*)(?:_.)?` + rulescan.PrimePattern + `*`)

// split cuts a word into symbols. This is rule 4 of [splitter].
func (s *splitter) split(word lexer.Token) []lexer.Token {
	var pieces []lexer.Token
	for word.Value != "" {
		piece, rest := syntax.Cut(word, s.firstSymbolLength(word.Value))
		pieces = append(pieces, piece)
		word = rest
	}
	return pieces
}

// firstSymbolLength returns the length of the longest known name that begins a word, or else of its smallest symbol.
func (s *splitter) firstSymbolLength(word string) int {
	smallest := len(smallestSymbol().FindString(word[:min(len(word), maxSymbolLength)]))
	for length := min(len(word), maxPrimeLength*s.longestName); length > smallest; length-- {
		name := rulescan.Primes.Replace(word[:length])
		hasLongSubscript := s.Whole[name] && strings.Contains(name, "_") // LaTeX marks a name such as a_{12}.
		if (s.heads[name] || hasLongSubscript) && !startsWithPrime(word[length:]) {
			return length
		}
	}
	return smallest
}

func startsWithPrime(text string) bool {
	c, _ := utf8.DecodeRuneInString(text)
	return strings.ContainsRune(syntax.Inner(rulescan.PrimePattern), c)
}

// A sign says how plainly a word is made of several symbols.
type sign int

const (
	noSign     sign = iota
	weakSign        // The word could also be one name, as Sabc and ExprTail could.
	strongSign      // The word is hard to read as one name, as aSb and TE' are.
)

// capitalised matches a word that has the shape of an ordinary name, such as Add.
var capitalised = syntax.Lazily(`^\p{Lu}[\p{Ll}\d]+$`)

// signOfSeveralSymbols says how plainly the word t of alternative a is made of rules' names and other symbols.
func (s *splitter) signOfSeveralSymbols(t lexer.Token, a *alternative) sign {
	if isLowerCase(t.Value) {
		return noSign
	}

	var shortHeads, longHeads, others int
	var run, longestRun int // These count the other pieces that stand in a row.
	for _, piece := range s.split(t) {
		name := rulescan.NameOf(piece)
		switch {
		case !syntax.IsCapital(name):
			others++
			run++
			longestRun = max(longestRun, run)
		case !s.heads[name]:
			return noSign // A capital that has no rule is more likely part of a name.
		case syntax.IsShort(name):
			shortHeads++
			run = 0
		default:
			longHeads++
			run = 0
		}
	}

	isOnlyLongHeads := longHeads >= 2 && others == 0
	if shortHeads == 0 && !isOnlyLongHeads {
		return noSign
	}
	if longHeads > 0 || longestRun > 2 {
		return weakSign
	}
	if capitalised().MatchString(t.Value) && (a.hasSpaces() || others > 1) {
		return weakSign
	}
	return strongSign
}
