package gen

import (
	"fmt"
	"strings"
	"unicode"

	"github.com/ll1kit/ll1kit/ll1"
)

// names holds a different piece of a Go identifier for each rule and each token.
// A prefix always comes before it, so no keyword or script is a problem.
type names struct {
	rules, tokens map[string]string
}

func newNames(original, fixed *ll1.Grammar) *names {
	n := &names{map[string]string{}, map[string]string{"$": "End"}}
	taken := map[string]bool{}
	for _, g := range []*ll1.Grammar{original, fixed} { // the user's rules have first choice
		for _, rule := range g.Nonterminals {
			if n.rules[rule.Name] == "" && (rule.Kind == ll1.Written || g == fixed) {
				n.rules[rule.Name] = unique(identifier(rule.Name), taken)
			}
		}
	}
	taken = map[string]bool{"End": true}
	for _, t := range fixed.Terminals[1:] {
		word := t.Name
		if t.Pattern == "" && strings.Trim(t.Name, `'"`) == t.Text {
			word = t.Text
		}
		if word = identifier(word); word == "End" {
			word = "EndWord"
		}
		n.tokens[t.Name] = unique(word, taken)
	}
	return n
}

func unique(word string, taken map[string]bool) string {
	name := word
	for i := 2; taken[name]; i++ {
		name = fmt.Sprintf("%s_%d", word, i)
	}
	taken[name] = true
	return name
}

var punctuation = map[rune]string{
	'!': "Bang", '"': "Quote", '#': "Hash", '$': "Dollar", '%': "Percent", '&': "Ampersand", '\'': "Prime",
	'(': "LeftParen", ')': "RightParen", '*': "Star", '+': "Plus", ',': "Comma", '-': "Minus", '.': "Dot", '/': "Slash",
	':': "Colon", ';': "Semicolon", '<': "Less", '=': "Equal", '>': "Greater", '?': "Question", '@': "At",
	'[': "LeftBracket", '\\': "Backslash", ']': "RightBracket", '^': "Caret", '_': "Underscore", '`': "Backtick",
	'{': "LeftBrace", '|': "Bar", '}': "RightBrace", '~': "Tilde", ' ': "Space", '\n': "Newline", '\t': "Tab",
}

// identifier turns left_side into LeftSide, NUMBER into Number, E' into EPrime and <= into LessEqual.
func identifier(name string) string {
	isWordy := func(c rune) bool { return unicode.IsLetter(c) || unicode.IsDigit(c) }
	if !strings.ContainsFunc(name, unicode.IsLower) {
		name = strings.ToLower(name)
	}
	var b strings.Builder
	hasWords, inWord := strings.ContainsFunc(name, isWordy), false
	for _, c := range name {
		switch {
		case isWordy(c) && inWord:
			b.WriteRune(c)
		case isWordy(c):
			b.WriteRune(unicode.ToUpper(c))
		case hasWords && strings.ContainsRune("_- ", c):
		case punctuation[c] != "":
			b.WriteString(punctuation[c])
		default:
			fmt.Fprintf(&b, "U%04X", c)
		}
		inWord = isWordy(c)
	}
	if b.String() == "Id" {
		return "ID"
	}
	return b.String()
}
