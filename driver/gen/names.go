package gen

import (
	"fmt"
	"strings"
	"unicode"

	"github.com/ll1kit/ll1kit/ll1"
)

// A name in a grammar can be any text, so each rule and token is given a stem that Go can spell.
// All its identifiers are made from that stem:
//
//	in the grammar   stem        identifiers
//	left_side        LeftSide    RuleLeftSide, ruleLeftSide, parseLeftSide, LeftSideNode
//	E'               EPrime      ruleEPrime, parseEPrime
//	NUMBER           Number      TokenNumber, tokenNumber
//	'<='             LessEqual   TokenLessEqual, tokenLessEqual
//
// A stem needs no care for Go's keywords, since something is always added to it.
// Where two names would have the same stem, the later gets a number, as in LeftSide_2.

// names holds the stems, by name in the grammar. No two rules have the same stem, and no two tokens.
type names struct {
	rules  map[string]string
	tokens map[string]string
}

// newNames chooses the stems for a grammar as the user wrote it, and for the fixed one that the parser runs on.
func newNames(original, fixed *ll1.Grammar) *names {
	return &names{rules: ruleStems(original, fixed), tokens: tokenStems(fixed)}
}

// ruleStems names the user's rules first, so that a rule made by rewriting never takes a stem from one of them.
func ruleStems(original, fixed *ll1.Grammar) map[string]string {
	stems := map[string]string{}
	taken := map[string]bool{}
	for _, g := range []*ll1.Grammar{original, fixed} {
		for _, rule := range g.Nonterminals {
			needsStem := rule.Kind == ll1.Written || g == fixed
			if needsStem && stems[rule.Name] == "" {
				stems[rule.Name] = unique(identifier(rule.Name), taken)
			}
		}
	}
	return stems
}

// tokenStems names the terminals. End is kept for the end of input, so the keyword 'end' becomes EndWord.
func tokenStems(g *ll1.Grammar) map[string]string {
	stems := map[string]string{"$": "End"}
	taken := map[string]bool{"End": true}
	for _, t := range g.Terminals[1:] {
		name := t.Name
		isNamedByItsText := t.Pattern == "" && strings.Trim(t.Name, `'"`) == t.Text
		if isNamedByItsText {
			name = t.Text // This drops any quotes, which would be spelt out.
		}
		stem := identifier(name)
		if stem == "End" {
			stem = "EndWord"
		}
		stems[t.Name] = unique(stem, taken)
	}
	return stems
}

// unique returns the first of word, word_2, word_3 and so on that is not taken, and adds it to taken.
func unique(word string, taken map[string]bool) string {
	name := word
	for i := 2; taken[name]; i++ {
		name = fmt.Sprintf("%s_%d", word, i)
	}
	taken[name] = true
	return name
}

// punctuation has the words that stand for characters in an identifier.
var punctuation = map[rune]string{
	'!': "Bang", '"': "Quote", '#': "Hash", '$': "Dollar", '%': "Percent", '&': "Ampersand", '\'': "Prime",
	'(': "LeftParen", ')': "RightParen", '*': "Star", '+': "Plus", ',': "Comma", '-': "Minus", '.': "Dot", '/': "Slash",
	':': "Colon", ';': "Semicolon", '<': "Less", '=': "Equal", '>': "Greater", '?': "Question", '@': "At",
	'[': "LeftBracket", '\\': "Backslash", ']': "RightBracket", '^': "Caret", '_': "Underscore", '`': "Backtick",
	'{': "LeftBrace", '|': "Bar", '}': "RightBrace", '~': "Tilde", ' ': "Space", '\n': "Newline", '\t': "Tab",
}

// identifier turns left_side into LeftSide, NUMBER into Number, E' into EPrime and <= into LessEqual.
// A character that has no word is spelt by its code, as U2192 for an arrow.
func identifier(name string) string {
	isAllCapitals := !strings.ContainsFunc(name, unicode.IsLower)
	if isAllCapitals {
		name = strings.ToLower(name)
	}
	hasWords := strings.ContainsFunc(name, isLetterOrDigit)

	var b strings.Builder
	inWord := false
	for _, c := range name {
		switch {
		case isLetterOrDigit(c) && inWord:
			b.WriteRune(c)
		case isLetterOrDigit(c):
			b.WriteRune(unicode.ToUpper(c))
		case hasWords && strings.ContainsRune("_- ", c):
			// The character only parts two words, and the capital of the second will show that.
		case punctuation[c] != "":
			b.WriteString(punctuation[c])
		default:
			fmt.Fprintf(&b, "U%04X", c)
		}
		inWord = isLetterOrDigit(c)
	}

	if b.String() == "Id" {
		return "ID" // This is how Go spells it.
	}
	return b.String()
}

func isLetterOrDigit(c rune) bool { return unicode.IsLetter(c) || unicode.IsDigit(c) }

// exportedName puts an X before a name that Go would not export,
// such as one that begins with a digit or is in a script without capitals.
func exportedName(name string) string {
	if name == "" || !unicode.IsUpper([]rune(name)[0]) {
		return "X" + name
	}
	return name
}
