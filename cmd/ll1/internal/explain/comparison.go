package explain

import (
	"fmt"
	"strings"

	"github.com/ll1kit/ll1kit/cmd/ll1/internal/compare"
	"github.com/ll1kit/ll1kit/cmd/ll1/internal/phrase"
)

// Comparison puts the result of comparing two named grammars, up to a length, into words.
// If isInDoubt is set, a warning stands about how one of the grammars was read.
func Comparison(r compare.Result, first, second string, length int, isInDoubt bool) string {
	asRead := ""
	if isInDoubt {
		asRead = ", as they were read"
	}
	if r.Same {
		same := "They have the same sentences of up to " + phrase.Count(r.Length, "token") + asRead + "."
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
	return fmt.Sprintf("They differ%s: %s has %s, and %s does not. No shorter sentence tells them apart.",
		asRead, has, sentence, lacks)
}
