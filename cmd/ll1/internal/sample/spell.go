package sample

import (
	"slices"
	"strings"

	"github.com/ll1kit/ll1kit/driver"
	"github.com/ll1kit/ll1kit/ll1"
)

// spell finds text for a sentence. It reports false if that would be read as
// other tokens, or if %greedy makes the parser reject it.
func (s *sampler) spell(sentence []ll1.Symbol) (Sample, bool) {
	words := make([]string, len(sentence))
	names := make([]string, len(sentence))
	isAtEnd := true // The last terminals need no text if they match the end of input.
	for i, t := range slices.Backward(sentence) {
		names[i] = s.g.Name(t)
		isAtEnd = isAtEnd && s.g.Terminals[t].AtEnd
		if !isAtEnd {
			words[i], _ = s.lexer.Example(t, s.random)
		}
	}

	skipped, _ := s.lexer.Example(ll1.End, nil) // The example for End is text that the lexer skips.
	for _, separator := range []string{" ", "", skipped, "\n"} {
		text := s.join(sentence, words, separator)
		if s.readsAs(text, names) {
			return Sample{Text: text, Tokens: names}, true
		}
	}
	return Sample{}, false
}

// join puts the words of a sentence together, in lines and indented if it has the tokens of %indent.
func (s *sampler) join(sentence []ll1.Symbol, words []string, separator string) string {
	var b strings.Builder
	level, lineHasWords := 0, false
	for i, t := range sentence {
		switch {
		case t == s.g.Layout.Newline:
			b.WriteString("\n")
			lineHasWords = false
		case t == s.g.Layout.Indent:
			level++
		case t == s.g.Layout.Dedent:
			level = max(level-1, 0)
		case words[i] == "":
			// A terminal without text needs no separator either.
		case lineHasWords:
			b.WriteString(separator + words[i])
		default:
			b.WriteString(strings.Repeat("  ", level) + words[i])
			lineHasWords = true
		}
	}
	return b.String()
}

// readsAs reports whether text is accepted as these tokens. In a grammar with no parser, the lexer alone is asked.
func (s *sampler) readsAs(text string, names []string) bool {
	var read []string
	if s.parser == nil {
		for t := range s.lexer.Tokens([]byte(text)) {
			read = append(read, t.Name)
		}
		for len(read) < len(names) && s.isAtEnd(names[len(read)]) {
			read = append(read, names[len(read)])
		}
		return slices.Equal(read, names)
	}
	tree, err := s.parser.Parse([]byte(text))
	if err != nil {
		return false
	}
	for _, n := range tree.Root().Walk() {
		if n.IsToken() {
			read = append(read, n.Name())
		}
	}
	return slices.Equal(read, names)
}

func (s *sampler) isAtEnd(name string) bool {
	return slices.ContainsFunc(s.g.Terminals, func(t ll1.Terminal) bool { return t.AtEnd && t.Name == name })
}

// Spell finds text for a sentence of a grammar, which that grammar's parser accepts as those tokens.
func Spell(g *ll1.Grammar, lexer *driver.Lexer, parser *driver.Parser, sentence []ll1.Symbol) (Sample, bool) {
	return (&sampler{g: g, lexer: lexer, parser: parser}).spell(sentence)
}
