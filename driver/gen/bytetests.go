package gen

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// This file writes the code that looks at bytes, where a generated parser spends most of its time. There are two
// kinds. A switch chooses by the byte at offset, with comparisons if they are few and otherwise by its class:
//
//	switch c := input[offset]; {                switch grammar.DFA.Class[input[offset]] {
//	case '0' <= c && c <= '9', c == '-':        case 5, 3:
//
// A run passes over all the bytes of a set, such as digits. Where the set allows, it first takes eight at a time:
//
//	for uint(offset+7) < uint(len(input)) {
//		w := Word(input[offset : offset+8])
//		if w = (w | (w - 0x3030303030303030) | (w + 0x4646464646464646)) & HighBits; w != 0 {
//			offset += bits.TrailingZeros64(w) >> 3
//			break
//		}
//		offset += 8
//	}
//	for uint(offset) < uint(len(input)) && input[offset]-'0' <= 9 {
//		offset++
//	}
//
// Every set of bytes in this file is a sorted slice.

// A byteCase is one case of a switch on input[offset].
type byteCase struct {
	// bytes has the values of the case. They are whole classes of the DFA.
	bytes []byte
	// write writes the statements of the case.
	write func()
}

// maxComparedRanges is the most ranges of bytes that a switch tells apart by comparing.
// On JSON, comparing measured 5% faster than a jump table.
const maxComparedRanges = 30

// writeByteSwitch writes a switch on input[offset], which has no default.
func (w *writer) writeByteSwitch(cases []byteCase) {
	rangeCount := 0
	for _, c := range cases {
		rangeCount += len(rangesOf(c.bytes))
	}
	if rangeCount == 0 {
		return
	}

	header, caseList := "switch c := input[offset]; {", comparisonsFor
	if rangeCount > maxComparedRanges {
		header, caseList = "switch grammar.DFA.Class[input[offset]] {", w.classesOf
	}
	w.line("%s", header)
	for _, c := range cases {
		w.line("case %s:", strings.Join(caseList(c.bytes), ", "))
		c.write()
	}
	w.line("}")
}

// comparisonsFor returns a test of the variable c for each range of a set.
func comparisonsFor(set []byte) []string {
	var tests []string
	for _, r := range rangesOf(set) {
		if r.low == r.high {
			tests = append(tests, "c == "+byteLiteral(r.low))
		} else {
			tests = append(tests, byteLiteral(r.low)+" <= c && c <= "+byteLiteral(r.high))
		}
	}
	return tests
}

// classesOf returns the numbers of the DFA's classes that make up a set.
func (w *writer) classesOf(set []byte) []string {
	classOf := &w.Tables.DFA.Class
	var classes []string
	for _, r := range rangesOf(set) {
		for class := int(classOf[r.low]); class <= int(classOf[r.high]); class++ {
			classes = append(classes, strconv.Itoa(class))
		}
	}
	return classes
}

// smallSet is the size below which a set is taken to make short runs, unless it is white space.
const smallSet = 8

// writeRun writes a loop that passes over the bytes of a set.
// allowsUnicode tells that characters beyond ASCII can come next too.
func (w *writer) writeRun(set []byte, allowsUnicode bool) {
	if len(set) == 0 {
		return
	}
	isWhiteSpace := len(set) < smallSet && slices.Contains(set, ' ')
	if isWhiteSpace {
		w.writeSpacesByWord()
	} else if canTestByWord(set) {
		w.writeRunByWord(set, allowsUnicode)
	}
	w.line("for uint(offset) < uint(len(input)) && %s {\noffset++\n}", w.membershipTest(set))
}

// writeSpacesByWord writes a loop that passes over up to eight spaces at a time. It gained 7% on JSON.
// The exclusive or turns each space into a zero byte, so the trailing zeros count the spaces at the front.
func (w *writer) writeSpacesByWord() {
	w.line(`for uint(offset+7) < uint(len(input)) && input[offset] == ' ' {
	offset += bits.TrailingZeros64(Word(input[offset:offset+8])^%s) >> 3
}`, inEveryByte(' '))
}

// writeRunByWord writes a loop that passes over up to eight bytes of a set at a time. It gained 19% on JSON.
func (w *writer) writeRunByWord(set []byte, allowsUnicode bool) {
	condition := "uint(offset+7) < uint(len(input))"
	if allowsUnicode {
		// Text that has one character beyond ASCII has many, and loading a word for each would be wasted.
		condition += " && input[offset] < 0x80"
	}
	w.line(`for %s {
	w := Word(input[offset:offset+8])
	if w = (%s) & HighBits; w != 0 {
		offset += bits.TrailingZeros64(w) >> 3
		break
	}
	offset += 8
}`, condition, outsidersInWord(set))
}

// canTestByWord reports whether a set is one range of ASCII, less a few holes, and is not small.
// Digits are such a set, and so is the inside of a string, whose holes are the quote and the backslash.
func canTestByWord(set []byte) bool {
	const mostHoles = 4
	low, high := set[0], set[len(set)-1]
	holes := int(high-low) + 1 - len(set)
	return high <= unicode.MaxASCII && len(set) >= smallSet && holes <= mostHoles
}

// outsidersInWord returns an expression on a word w of eight bytes, for a set that passes canTestByWord.
// The lowest high bit that the expression sets is that of the first byte which is not in the set.
//
// Each term sets the high bit of the bytes that are outside the set in one way. A borrow or a carry
// can spoil the bytes above, but it only comes from a byte that is outside, so the first one is exact.
func outsidersInWord(set []byte) string {
	low, high := set[0], set[len(set)-1]
	terms := []string{"w"} // A byte beyond ASCII has its high bit already.
	if low > 0 {
		isBelow := fmt.Sprintf("(w - %s)", inEveryByte(low))
		terms = append(terms, isBelow)
	}
	if high < unicode.MaxASCII {
		isAbove := fmt.Sprintf("(w + %s)", inEveryByte(unicode.MaxASCII-high))
		terms = append(terms, isAbove)
	}
	for c := low; c < high; c++ {
		if !slices.Contains(set, c) {
			isHole := fmt.Sprintf("((w ^ %s) - %s)", inEveryByte(c), inEveryByte(1))
			terms = append(terms, isHole)
		}
	}
	return strings.Join(terms, " | ")
}

// inEveryByte returns the literal of a word whose eight bytes are all c.
func inEveryByte(c byte) string { return fmt.Sprintf("0x%016X", uint64(c)*0x0101010101010101) }

// membershipTest returns an expression for whether input[offset] is in a set. One range takes one comparison,
// since a byte below the range wraps around. Any other set is looked up in a table, which writeByteSets will write.
func (w *writer) membershipTest(set []byte) string {
	if ranges := rangesOf(set); len(ranges) == 1 {
		r := ranges[0]
		return fmt.Sprintf("input[offset]-%s <= %d", byteLiteral(r.low), r.high-r.low)
	}
	if !slices.Contains(w.byteSets, string(set)) {
		w.byteSets = append(w.byteSets, string(set))
	}
	return fmt.Sprintf("byteSet%d[input[offset]]", slices.Index(w.byteSets, string(set)))
}

// writeByteSets writes the tables that membershipTest has named.
func (w *writer) writeByteSets() {
	const bytesPerLine = 8
	for i, set := range w.byteSets {
		w.line("var byteSet%d = [256]bool{", i)
		for bytes := range slices.Chunk([]byte(set), bytesPerLine) {
			for _, c := range bytes {
				fmt.Fprintf(w, "%s: true, ", byteLiteral(c))
			}
			w.line("")
		}
		w.line("}\n")
	}
}

// A byteRange is the bytes from low to high, with both ends.
type byteRange struct{ low, high byte }

// rangesOf returns a set as the fewest ranges.
func rangesOf(set []byte) []byteRange {
	var ranges []byteRange
	for i, c := range set {
		if i > 0 && set[i-1] == c-1 {
			ranges[len(ranges)-1].high = c
		} else {
			ranges = append(ranges, byteRange{low: c, high: c})
		}
	}
	return ranges
}

// byteLiteral returns a byte as Go: a quoted character, or in hexadecimal from DEL on.
func byteLiteral(c byte) string {
	if c >= 0x7F {
		return fmt.Sprintf("0x%X", c)
	}
	return strconv.QuoteRune(rune(c))
}
