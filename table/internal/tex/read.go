package tex

import (
	"regexp"
	"slices"
	"strings"

	"github.com/ll1kit/ll1kit/ll1"
)

// A Reader picks out the symbols of a grammar from plain text. The zero Reader knows no symbols.
type Reader struct {
	// fonts holds the font of each symbol, by its label.
	fonts map[string]Font
	// mostSpaces is the most spaces in any label.
	mostSpaces int
}

// NewReader returns a reader for the symbols of g, which may be nil.
func NewReader(g *ll1.Grammar) Reader {
	r := Reader{fonts: map[string]Font{}}
	if g == nil {
		return r
	}
	for t := range g.Terminals {
		r.fonts[g.Label(ll1.Symbol(t))] = Terminal
	}
	for i := range g.Nonterminals {
		r.fonts[g.Label(ll1.NonterminalAt(i))] = Nonterminal
	}
	for label := range r.fonts {
		r.mostSpaces = max(r.mostSpaces, strings.Count(label, " "))
	}
	return r
}

// punctuation holds the characters that a sentence may put right after a symbol.
const punctuation = "),.:;"

var (
	// setName matches the beginning of FIRST(A) and the like.
	setName = regexp.MustCompile(`^(?:FIRST|FOLLOW|PREDICT)[^ (]{0,4}\(`)
	// proseWord matches the beginning of a word of a sentence, a number or a quoted command. Other words are code.
	proseWord = regexp.MustCompile(`^(?:\(?[\pL\pN]|#$|'ll1$)`)
	// english holds words that sentences about a grammar use, and that a grammar may have as symbols too.
	english = strings.Fields("a and as at body by empty end for in input is it not of on or rule start to when with")
)

// Words returns the words of a line of text.
func (r Reader) Words(text string) []Word {
	var words []Word
	attached := false
	for text != "" {
		if text[0] == ' ' {
			text = text[1:]
			attached = false
			continue
		}
		word := r.next(text, attached)
		word.Attached = attached
		words = append(words, word)
		text = text[len(word.Text):]
		attached = true
	}
	restoreEnglish(words)
	return words
}

// next returns the word with which text begins.
func (r Reader) next(text string, attached bool) Word {
	field, _, _ := strings.Cut(text, " ")
	inParenthesis := attached && strings.Trim(field, punctuation) != ""
	if attached && !inParenthesis {
		return Word{Text: field, Font: Roman}
	}
	if label := r.label(text); label != "" {
		return Word{Text: label, Font: r.fonts[label]}
	}
	if name := setName.FindString(field); name != "" {
		return Word{Text: name, Font: Roman}
	}
	bare := strings.TrimRight(field, punctuation)
	if _, ok := notation[bare]; ok {
		return Word{Text: bare, Font: Notation}
	}
	if proseWord.MatchString(field) {
		return Word{Text: field, Font: Roman}
	}
	return Word{Text: field, Font: Terminal}
}

// label returns the longest label that begins text and has only punctuation between it and the next space.
func (r Reader) label(text string) string {
	longest := ""
	end := -1
	for range r.mostSpaces + 1 {
		if end == len(text) {
			break
		}
		field, _, _ := strings.Cut(text[end+1:], " ")
		end += 1 + len(field)
		for n := len(strings.TrimRight(text[:end], punctuation)); n <= end; n++ {
			if _, ok := r.fonts[text[:n]]; ok {
				longest = text[:n]
			}
		}
	}
	return longest
}

// restoreEnglish sets in Roman those symbols that stand inside a sentence, and are likely to be its own words.
func restoreEnglish(words []Word) {
	isProse := func(w Word) bool { return w.Font == Roman && !w.Attached && !strings.ContainsAny(w.Text, "()") }
	for i := 1; i < len(words)-1; i++ {
		if words[i].Attached || !slices.Contains(english, words[i].Text) {
			continue
		}
		// An article needs a noun after it.
		if isProse(words[i+1]) || isProse(words[i-1]) && words[i].Text != "a" {
			words[i].Font = Roman
		}
	}
}
