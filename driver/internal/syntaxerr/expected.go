package syntaxerr

import (
	"iter"
	"slices"
	"strings"

	"github.com/ll1kit/ll1kit/driver/internal/language"
)

// The lengths at which a list of what was expected is made shorter, in three stages.
const (
	// shortList is the most tokens that are listed without using the names of rules.
	shortList = 5
	// mostShown is the most phrases that are listed without summing keywords and operators up.
	mostShown = 8
	// fewOfAKind is the most keywords or operators that are listed even then.
	fewOfAKind = 2
)

// A phrase is one entry in a list of what was expected.
type phrase struct {
	words string
	// kind is the words for all tokens like this one, such as "a keyword". It is empty if the phrase is always listed.
	kind string
}

// summarize lists what was expected, as in "'(', NUMBER or '-'".
func (r *Reporter) summarize(pending iter.Seq[language.Pending], expected []int32) string {
	phrases := r.phrases(pending, expected)
	for _, kind := range []string{"an operator", "a keyword", "a token"} {
		if len(phrases) > mostShown {
			phrases = sumUp(phrases, kind)
		}
	}
	var words []string
	for _, p := range phrases {
		if !slices.Contains(words, p.words) {
			words = append(words, p.words)
		}
	}
	if len(words) > mostShown {
		words = append(words[:mostShown-1], "something else")
	}
	if n := len(words) - 1; n > 0 {
		return strings.Join(words[:n], ", ") + " or " + words[n]
	}
	return strings.Join(words, "")
}

// sumUp puts one phrase, such as "a keyword such as 'if'", in the place of all those of a kind, if they are many.
func sumUp(phrases []phrase, kind string) []phrase {
	isOfKind := func(p phrase) bool { return p.kind == kind }
	others := slices.DeleteFunc(slices.Clone(phrases), isOfKind)
	if len(phrases)-len(others) <= fewOfAKind {
		return phrases
	}
	first := phrases[slices.IndexFunc(phrases, isOfKind)]
	return append(others, phrase{words: kind + " such as " + first.words})
}

// phrases looks into the pending symbols until it meets a terminal, or a rule with words of its own such as
// "an expression". It takes the deepest on the stack first, since that one has to come.
// In a short list only a described rule has such words, and the tokens are in the order of the grammar.
func (r *Reporter) phrases(pending iter.Seq[language.Pending], expected []int32) []phrase {
	t, isShort := r.tables, len(expected) <= shortList
	var phrases []phrase
	isCovered := map[int32]bool{}
	isNew := func(terminal int32) bool { return !isCovered[terminal] && slices.Contains(expected, terminal) }
	add := func(p phrase, terminals ...int32) {
		if slices.ContainsFunc(terminals, isNew) {
			phrases = append(phrases, p)
		}
		for _, terminal := range terminals {
			isCovered[terminal] = true
		}
	}
	// Two described rules are two things to the reader, even if they begin with the same tokens.
	addDescribed := func(words string, first []int32) {
		for _, terminal := range first {
			isCovered[terminal] = false
		}
		add(phrase{words: words}, first...)
	}

	var todo []int32
	for s := range pending {
		todo = append(todo, s.Symbol)
	}
	for isSeen := map[int32]bool{}; len(todo) > 0; {
		x := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		switch symbol := &t.Symbols[x]; {
		case isSeen[x] || x < t.Terminals && isShort:
		case x < t.Terminals:
			add(phraseFor(symbol), x)
		case symbol.IsDescribed:
			addDescribed(symbol.Summary, t.AppendFirst(nil, x))
		case symbol.Summary != "" && !isShort && !r.beginsWithDescribed(x):
			add(phrase{words: symbol.Summary}, t.AppendFirst(nil, x)...)
		default:
			for _, rule := range symbol.Inlined {
				addDescribed(rule.Words, rule.First)
			}
			todo = append(todo, r.leftCorners(x)...)
		}
		isSeen[x] = true
	}
	for _, terminal := range expected {
		add(phraseFor(&t.Symbols[terminal]), terminal)
	}
	return phrases
}

// beginsWithDescribed reports whether a nonterminal can begin with a symbol that has a %describe.
// The author's words for that symbol are then better than the nonterminal's bare name.
func (r *Reporter) beginsWithDescribed(nonterminal int32) bool {
	isSeen := map[int32]bool{nonterminal: true}
	for todo := []int32{nonterminal}; len(todo) > 0; todo = todo[1:] {
		if symbol := &r.tables.Symbols[todo[0]]; symbol.IsDescribed || symbol.Inlined != nil {
			return true
		}
		for _, x := range r.leftCorners(todo[0]) {
			if !isSeen[x] {
				isSeen[x] = true
				todo = append(todo, x)
			}
		}
	}
	return false
}

// phraseFor returns the phrase for a terminal.
func phraseFor(s *language.Symbol) phrase {
	switch {
	case s.IsDescribed || s.IsSeparator() || s.IsBracket() || s.Text == "" && !s.HasPattern:
		return phrase{words: s.Label}
	case s.IsKeyword():
		return phrase{s.Label, "a keyword"}
	case s.Text != "":
		return phrase{s.Label, "an operator"}
	}
	return phrase{s.Label, "a token"}
}

// leftCorners returns the symbols that a nonterminal can begin with, last first.
func (r *Reporter) leftCorners(nonterminal int32) []int32 {
	var corners []int32
	for _, p := range r.tables.ProductionsOf(nonterminal) {
		for _, x := range r.tables.Productions[p] {
			if x < 0 { // This is a mark.
				continue
			}
			corners = append(corners, x)
			if !r.tables.Symbols[x].Nullable {
				break
			}
		}
	}
	slices.Reverse(corners)
	return corners
}
