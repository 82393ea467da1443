package explain

import (
	"fmt"
	"strings"

	"github.com/ll1kit/ll1kit/cmd/ll1/internal/compare"
	"github.com/ll1kit/ll1kit/cmd/ll1/internal/phrase"
)

// Comparison puts the result of comparing two named grammars, up to a length, into words.
func Comparison(r compare.Result, first, second string, length int) string {
	if r.Same {
		same := "They have the same sentences of up to " + phrase.Count(r.Length, "token") + "."
		if r.Length < length {
			return same + " Longer ones are too many to compare, and may differ."
		}
		return same + " Longer ones were not compared."
	}

	has, lacks := first, second
	if r.OnlyIn == 2 {
		has, lacks = second, first
	}
	sentence := "the empty sentence ε"
	if r.Length > 0 {
		sentence = "`" + strings.Join(phrase.Spell(r.Sentence, phrase.Printable), " ") + "`"
	}
	return fmt.Sprintf("They differ: %s has %s, and %s does not. No shorter sentence tells them apart.",
		has, sentence, lacks)
}
