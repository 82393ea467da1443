package rulescan

import (
	"fmt"
	"unicode"
	"unicode/utf8"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

// warnOfInvisible warns of each character in a symbol that cannot be seen, the first time that it is met.
func (r *Reader) warnOfInvisible(t lexer.Token) {
	for _, c := range t.Value {
		if !isInvisible(c) || r.isWarnedOf[c] {
			continue
		}
		if r.isWarnedOf == nil {
			r.isWarnedOf = map[rune]bool{}
		}
		r.isWarnedOf[c] = true
		r.Report(ll1.Warning, "invisible", syntax.SpanOf(t),
			fmt.Sprintf("this symbol holds %U, which may not show, and is probably left over from copying", c),
			fmt.Sprintf("type what the original shows here; if the character is meant, write it as %%%+q", string(c)))
	}
}

// isInvisible reports whether a character shows as nothing, or as a box, in most fonts.
func isInvisible(c rune) bool {
	const blankBraille = 0x2800
	if c < utf8.RuneSelf {
		return false
	}
	return unicode.In(c, unicode.Cf, unicode.Co, unicode.Variation_Selector, unicode.Other_Default_Ignorable_Code_Point) ||
		c == utf8.RuneError || c == '\uFFFC' || c == blankBraille
}
