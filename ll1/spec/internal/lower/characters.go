package lower

import (
	"slices"
	"unicode"

	"github.com/ll1kit/ll1kit/ll1"
)

// oneTokenHelp is the advice for a rule that spells a word out of characters.
const oneTokenHelp = "to make one token of a rule, name it in %token"

// exactLexerHelp is the advice for a grammar that describes every character of its input.
const exactLexerHelp = "to allow no white space but what the rules have, add %exactlexer"

// skipsUnasked reports whether the lexer skips white space though the grammar does not say so.
func (b *builder) skipsUnasked() bool { return !b.Declared.ExactLexer && len(b.Declared.Skips) == 0 }

// noteSpelledWords notes a grammar that spells numbers or names out of characters, since
// its parser allows white space inside them. It stays silent if the note on a class has said so.
func (b *builder) noteSpelledWords() {
	if !b.skipsUnasked() || b.classNoted || b.Errors > 0 {
		return
	}
	var sets *ll1.Sets
	for i, rule := range b.g.Nonterminals {
		if !b.isAlphabet(rule) {
			continue
		}
		if sets == nil {
			sets = ll1.Analyze(b.g)
		}
		followers := slices.Collect(sets.Follow(ll1.NonterminalAt(i)).All())
		if slices.ContainsFunc(followers, b.isWordCharacter) {
			b.Report(ll1.Note, "white-space", rule.Span,
				"each of these characters is a token of its own, so white space is allowed between them",
				exactLexerHelp+"; "+oneTokenHelp)
			return
		}
	}
}

// isAlphabet reports whether a rule lists digits or letters. A lecture's  A -> a | b  or  B -> 0 | 1
// lists too few to count, but two digits in quotes are enough.
func (b *builder) isAlphabet(rule ll1.Nonterminal) bool {
	const leastCharacters, leastQuotedDigits = 8, 2
	characters, quotedDigits := 0, 0
	for _, p := range rule.Productions {
		body := b.g.Productions[p].Body
		if len(body) != 1 || !b.isWordCharacter(body[0]) {
			continue
		}
		characters++
		t := b.g.Terminals[body[0]]
		if t.Label != "" && unicode.IsDigit([]rune(t.Text)[0]) {
			quotedDigits++
		}
	}
	return characters >= leastCharacters || quotedDigits >= leastQuotedDigits
}

// isWordCharacter reports whether a symbol is a literal of one letter or digit.
func (b *builder) isWordCharacter(s ll1.Symbol) bool {
	if !s.IsTerminal() {
		return false
	}
	text := []rune(b.g.Terminals[s].Text)
	return len(text) == 1 && (unicode.IsLetter(text[0]) || unicode.IsDigit(text[0]))
}
