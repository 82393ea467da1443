package syntax

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"
)

// A CharSet is a set of characters, as ranges that include both their ends.
type CharSet [][2]rune

// Complement returns the characters that are not in s, as sorted ranges.
func (s CharSet) Complement() CharSet {
	var result CharSet
	byStart := func(a, b [2]rune) int { return cmp.Compare(a[0], b[0]) }
	next := rune(0) // No range so far reaches this character.
	for _, r := range slices.SortedFunc(slices.Values(s), byStart) {
		if r[0] > next {
			result = append(result, [2]rune{next, r[0] - 1})
		}
		next = max(next, r[1]+1)
	}
	if next <= unicode.MaxRune {
		result = append(result, [2]rune{next, unicode.MaxRune})
	}
	return result
}

// Sorted returns s as ranges that are in order and do not touch.
func (s CharSet) Sorted() CharSet { return s.Complement().Complement() }

// Minus returns the characters of s that are not in other.
func (s CharSet) Minus(other CharSet) CharSet { return append(s.Complement(), other...).Complement() }

// Size returns the number of characters.
func (s CharSet) Size() int {
	n := 0
	for _, r := range s.Sorted() {
		n += int(r[1]-r[0]) + 1
	}
	return n
}

// Pattern returns s as a Go regular expression.
func (s CharSet) Pattern() string {
	s = s.Sorted()
	opener := "["
	// The empty set can only be written as a negated class, and a set that runs to the last character is
	// shorter that way. The set of all characters cannot be written so, because its complement is empty.
	if len(s) == 0 || s[len(s)-1][1] == unicode.MaxRune && len(s.Complement()) > 0 {
		opener = "[^"
		s = s.Complement()
	}

	var b strings.Builder
	for _, r := range s {
		b.WriteString(spellInClass(r[0]))
		if r[1] > r[0] {
			b.WriteString("-" + spellInClass(r[1]))
		}
	}
	return opener + b.String() + "]"
}

// spellInClass writes a character as it must stand in a character class, in printable ASCII.
func spellInClass(c rune) string {
	switch {
	case c <= ' ' || c > '~':
		return fmt.Sprintf(`\x{%X}`, c)
	case strings.ContainsRune(`\[]^-`, c):
		return `\` + string(c)
	}
	return string(c)
}
