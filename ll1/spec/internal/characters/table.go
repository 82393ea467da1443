// Package characters reads the characters that PDFs, slides and word processors put in place of plain ones.
//
// table.go says what each stands for. [Fold] applies that to a grammar's text, and [PlainInput] to an input.
package characters

import (
	"strings"
	"unicode/utf8"
)

// signs are characters of their own, which a grammar could also mean as terminals beside the plain ones.
var signs = map[rune]string{
	'−': "-", '∗': "*", '∕': "/", '⁄': "/",
}

// glyphs stand for something else wherever they are.
var glyphs = map[rune]string{
	// Ligatures.
	'ﬀ': "ff", 'ﬁ': "fi", 'ﬂ': "fl", 'ﬃ': "ffi", 'ﬄ': "ffl", 'ﬅ': "st", 'ﬆ': "st",

	// TeX's fonts keep \epsilon at code 15. A PDF that does not say what its glyphs are gives that code, or ǫ.
	'\x0f': "ε", 'ǫ': "ε",

	// Letters of mathematics that mathLetter does not cover.
	'ℎ': "h", '𝜀': "ε", '𝜖': "ϵ", '𝛆': "ε", '𝜺': "ε", '𝝐': "ϵ", '𝜆': "λ", '𝛼': "α", '𝛽': "β", '𝛾': "γ",

	// The Symbol font, which Word and PowerPoint store at U+F000 plus its own code. See also symbolFont.
	0xF02A: "*", 0xF02D: "-", 0xF0A2: "′", 0xF0AC: "←", 0xF0AE: "→", 0xF0B2: "″", 0xF0B4: "×", 0xF0B7: "•",
	0xF0BC: "…", 0xF0BD: "|", 0xF0C6: "∅", 0xF0C8: "∪", 0xF0CE: "∈", 0xF0D9: "∧", 0xF0DA: "∨", 0xF0DC: "⇐",
	0xF0DE: "⇒", 0xF0E1: "⟨", 0xF0E7: "|", 0xF0EF: "|", 0xF0F1: "⟩",

	// The arrows and bullets of Wingdings, which are stored in the same way.
	0xF0E0: "→", 0xF0E8: "→", 0xF0DF: "←", 0xF0A7: "•", 0xF0D8: "•", 0xF0FC: "•",
}

// symbolFont has the characters of the Symbol font from U+F020 to U+F07E.
var symbolFont = []rune(` !∀#∃%&∋()*+,-./0123456789:;<=>?≅ΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ[∴]⊥_‾αβχδεφγηιϕκλμνοπθρστυϖωξψζ{|}~`)

// pieces are what a PDF makes of one sign. Each pair is the pieces and the sign. The 7 is the tail of ↦.
var pieces = [][2]string{
	{"−−→", "→"}, {"−→", "→"}, {"− →", "→"}, {"-→", "→"}, {"–→", "→"}, {"—→", "→"}, {" 7→", " →"}, {" 7−→", " →"},
	{"=⇒", "⇒"}, {"⇐=", "⇐"}, {"←−", "←"}, {"∶∶=", "::="}, {" ′", "′"}, {" ″", "″"},
}

// plain returns what a character stands for, or "" if it stands for itself.
func plain(c rune) string {
	const firstSymbol = 0xF020
	switch {
	case c < utf8.RuneSelf && c != '\x0f':
		return ""
	case signs[c] != "":
		return signs[c]
	case glyphs[c] != "":
		return glyphs[c]
	case firstSymbol <= c && int(c) < firstSymbol+len(symbolFont):
		return string(symbolFont[c-firstSymbol])
	}
	return mathLetter(c)
}

// mathLetter returns the plain form of a letter or a digit that an equation editor has set in italic or bold, or "".
// Unicode has them as whole alphabets, one after another.
func mathLetter(c rune) string {
	const (
		letters     = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"
		firstLetter = 0x1D400
		lastLetter  = 0x1D6A3
		firstDigit  = 0x1D7CE
		lastDigit   = 0x1D7FF
	)
	switch {
	case firstLetter <= c && c <= lastLetter:
		return string(letters[int(c-firstLetter)%len(letters)])
	case firstDigit <= c && c <= lastDigit:
		return string('0' + (c-firstDigit)%10)
	}
	return ""
}

// Plain returns a text with each character replaced by what it stands for.
func Plain(text string) string {
	return replaceEach(text, plain)
}

// replaceEach returns a text with each character replaced, unless its replacement is "".
// Bytes that are not UTF-8 stay as they are.
func replaceEach(text string, replacement func(rune) string) string {
	var result strings.Builder
	copied := 0
	for i, c := range text {
		if to := replacement(c); to != "" {
			result.WriteString(text[copied:i])
			result.WriteString(to)
			copied = i + utf8.RuneLen(c)
		}
	}
	if copied == 0 {
		return text
	}
	return result.String() + text[copied:]
}
