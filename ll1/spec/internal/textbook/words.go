package textbook

import (
	"cmp"
	"slices"
	"strings"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/ll1kit/ll1kit/ll1/spec/internal/rulescan"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

// A splitter decides where the symbols of textbook rules begin and end: whether aSb is one symbol or three.
// Unless an option or a %split says how to split, it goes by these rules.
//
//  1. The name of a rule or of a declared token, and a spelling of ε, is never split.
//  2. The file is unspaced if some word is plainly a short rule name with
//     something attached to it (TE', aSb). If no alternative has a space in it,
//     a weaker sign will do (Sabc, (S), ExprTail).
//  3. In an unspaced file, such words are split. So are all other words of a
//     rule without spaces, unless they stand as words in a spaced alternative,
//     or are in lower case in a file with long rule names.
//  4. A word is split at the longest rule names, and what is left into
//     characters, keeping id and num whole.
//  5. Operator characters that touch are one symbol (:=, ++), unless the words
//     of their rule are split.
type splitter struct {
	*reader
	// mode is the way to split. It is SplitChars for an unspaced file, and stays empty if the guess is otherwise.
	mode syntax.Split
	// isGuessing is set if no option or directive says how to split.
	isGuessing bool

	// hasNoSpaces is set if no alternative of the file has a space between its symbols.
	hasNoSpaces bool
	// hasOnlyShortHeads is set if every rule's name is one capital, with any digits and primes.
	hasOnlyShortHeads bool
	// longestName is the length in bytes of the longest name that a word may be split at.
	longestName int
	// spacedWords holds the words that stand in an alternative with spaces, in a file that is guessed to be unspaced.
	spacedWords map[string]bool

	// example holds the pieces of the split word that the note will show, or nil if no word has been split.
	example []lexer.Token
}

// splitWords rewrites the alternatives so that each token is one symbol, and says what it had to guess.
func (r *reader) splitWords(rules []*rule) {
	mode := cmp.Or(r.Split, r.Declared.Split)
	if mode == syntax.SplitSpaces { // Package rulescan has done all that this mode needs.
		return
	}
	hasLongHead := func(parsed *rule) bool { return !syntax.IsShort(rulescan.NameOf(parsed.Head)) }
	s := &splitter{
		reader:            r,
		mode:              mode,
		isGuessing:        mode == "",
		hasNoSpaces:       !slices.ContainsFunc(rules, (*rule).hasSpaces),
		hasOnlyShortHeads: !slices.ContainsFunc(rules, hasLongHead),
		longestName:       max(longestName(r.heads), longestName(r.Whole)),
	}

	if s.isGuessing {
		if s.looksUnspaced(rules) {
			s.mode = syntax.SplitChars
			s.spacedWords = spacedWords(rules)
		} else {
			s.notePunctuatedWord(rules)
		}
	}

	for _, parsed := range rules {
		s.splitRule(parsed)
	}

	switch {
	case s.isGuessing && s.example != nil:
		s.noteSplitWord()
	case s.isGuessing && s.hasOnlyShortHeads:
		s.noteWholeWord(rules)
	}
}

// looksUnspaced reports whether the file leaves out the spaces between symbols. This is rule 2.
func (s *splitter) looksUnspaced(rules []*rule) bool {
	best := noSign
	for t, a := range allSymbols(rules) {
		if s.isSplittable(t) {
			best = max(best, s.signOfSeveralSymbols(t, a))
		} else if len(a.Symbols) > 1 && s.hasRule(t) && syntax.IsShort(rulescan.NameOf(t)) {
			best = max(best, weakSign)
		}
	}
	return best == strongSign || best == weakSign && s.hasNoSpaces
}

// spacedWords returns the words that stand in an alternative with spaces.
func spacedWords(rules []*rule) map[string]bool {
	words := map[string]bool{}
	for t, a := range allSymbols(rules) {
		if a.hasSpaces() {
			words[t.Value] = true
		}
	}
	return words
}

// splitRule splits the words of one rule, and joins its operators.
func (s *splitter) splitRule(parsed *rule) {
	isUnspacedRule := s.mode == syntax.SplitChars && (!s.isGuessing || !parsed.hasSpaces())
	for _, a := range parsed.Alternatives {
		symbols := make([]lexer.Token, 0, len(a.Symbols))
		for _, t := range a.Symbols {
			isSplit := s.shouldSplit(t, a, isUnspacedRule)
			if s.noteDoubt(t, isSplit) && s.ReadsDoubtsOtherwise {
				isSplit = !isSplit
			}
			if isSplit {
				pieces := s.split(t)
				s.considerAsExample(pieces)
				symbols = append(symbols, pieces...)
			} else {
				symbols = append(symbols, t)
			}
		}
		if !isUnspacedRule {
			symbols = joinOperators(symbols)
		}
		a.Symbols = symbols
	}
}

// shouldSplit reports whether to split the word t of alternative a. This is rule 3.
func (s *splitter) shouldSplit(t lexer.Token, a *alternative, isUnspacedRule bool) bool {
	switch {
	case s.mode == syntax.SplitWords || !s.isSplittable(t):
		return false
	case isUnspacedRule && !s.isLikelyOneWord(t):
		return true
	case s.mode == syntax.SplitChars && s.signOfSeveralSymbols(t, a) == strongSign:
		return true
	}
	return s.isSubtraction(t)
}

// isLikelyOneWord reports whether there is reason to keep a word whole, even in a rule without spaces.
func (s *splitter) isLikelyOneWord(t lexer.Token) bool {
	return s.isGuessing && (s.spacedWords[t.Value] || !s.hasOnlyShortHeads && isLowerCase(t.Value))
}

// snakeCase matches a _ that plainly joins two words.
var snakeCase = syntax.Lazily(`\p{Ll}{2}_\p{Ll}{2}|\p{Lu}{2}_\p{Lu}{2}`)

// isSplittable reports whether t is a word that may be split at all. This is rule 1, and two more exceptions:
// a word with an underscore, and a word that LaTeX marked as one.
func (s *splitter) isSplittable(t lexer.Token) bool {
	name := rulescan.NameOf(t)
	if t.Type != rulescan.Name || s.heads[name] || s.Declared.Names[name] || s.IsEpsilon(name) {
		return false
	}
	// In LaTeX a _ begins a subscript, as in aA_1b, unless it plainly joins words.
	isLaTeX := s.Whole != nil
	if strings.Contains(name, "_") && (!isLaTeX || snakeCase().MatchString(name)) {
		return false
	}
	return !s.isGuessing || !s.Whole[name]
}

// isSubtraction spots expr-term, which the lexer took for one hyphenated name.
func (s *splitter) isSubtraction(t lexer.Token) bool {
	if !strings.Contains(t.Value, "-") {
		return false
	}
	for part := range strings.SplitSeq(rulescan.NameOf(t), "-") {
		if !s.heads[part] {
			return false
		}
	}
	return true
}

// joinOperators makes one token of each run of operator characters that touch. This is rule 5.
func joinOperators(symbols []lexer.Token) []lexer.Token {
	joined := make([]lexer.Token, 0, len(symbols))
	for i := 0; i < len(symbols); i++ {
		t := symbols[i]
		var text strings.Builder
		text.WriteString(t.Value)
		for i+1 < len(symbols) && areOneOperator(symbols[i], symbols[i+1]) {
			i++
			text.WriteString(symbols[i].Value)
		}
		t.Value = text.String()
		joined = append(joined, t)
	}
	return joined
}

func areOneOperator(a, b lexer.Token) bool {
	return isOperator(a) && isOperator(b) && syntax.Touching(a, b)
}

// isOperator reports whether t is punctuation that can be part of a longer operator, as a separator cannot.
func isOperator(t lexer.Token) bool {
	return t.Type == rulescan.Punct && t.Value != "," && t.Value != ";"
}

func isLowerCase(word string) bool { return strings.ToLower(word) == word }
