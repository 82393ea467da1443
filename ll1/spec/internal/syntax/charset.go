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
	next := rune(0)
	for _, r := range slices.SortedFunc(slices.Values(s), func(a, b [2]rune) int { return cmp.Compare(a[0], b[0]) }) {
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
	if len(s) == 0 || s[len(s)-1][1] == unicode.MaxRune && len(s.Complement()) > 0 {
		opener, s = "[^", s.Complement()
	}
	spell := func(c rune) string {
		switch {
		case c <= ' ' || c > '~':
			return fmt.Sprintf(`\x{%X}`, c)
		case strings.ContainsRune(`\[]^-`, c):
			return `\` + string(c)
		}
		return string(c)
	}
	var b strings.Builder
	for _, r := range s {
		if b.WriteString(spell(r[0])); r[1] > r[0] {
			b.WriteString("-" + spell(r[1]))
		}
	}
	return opener + b.String() + "]"
}
