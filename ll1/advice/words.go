package advice

import (
	"fmt"
	"strings"

	"github.com/ll1kit/ll1kit/ll1"
)

// maxShown is the most tokens of a sentence that a message shows.
const maxShown = 60

// spell returns the labels of a sentence's tokens, without the middle of a long sentence.
func spell(g *ll1.Grammar, sentence []ll1.Symbol) string {
	switch {
	case len(sentence) == 0:
		return ""
	case len(sentence) > maxShown:
		return g.Sequence(sentence[:maxShown/2]) + " … " + g.Sequence(sentence[len(sentence)-maxShown/2:])
	}
	return g.Sequence(sentence)
}

// quote sets an input off from the message around it.
func quote(text string) string {
	if text == "" {
		return "the empty input"
	}
	return "`" + strings.TrimSpace(text) + "`"
}

// list joins words as in "a, b and c". A long list ends with a count of the rest.
func list(words []string) string {
	const most = 12
	if len(words) > most {
		words = append(words[:most-1:most-1], fmt.Sprintf("%d more", len(words)-most+1))
	}
	if last := len(words) - 1; last > 0 {
		return strings.Join(words[:last], ", ") + " and " + words[last]
	}
	return strings.Join(words, "")
}
