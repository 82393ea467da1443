// Package tex sets text about a grammar in LaTeX that needs no package, and knows how wide it will be.
//
// Widths are in points, for Computer Modern at 10 points. They are upper bounds, so what fits here fits on the page.
//
//	word.go   a word in its font, and its width
//	signs.go  the characters that are set as mathematics
//	read.go   from plain text to words, with the grammar's symbols picked out
//	line.go   from words to lines of a given width
package tex

import (
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A Font is the way that a word is set.
type Font uint8

// The fonts. All but Roman are for mathematics.
const (
	Roman Font = iota
	Terminal
	Nonterminal
	// Notation is for the keys of the table notation, such as an arrow.
	Notation
)

// A Word is plain text in one font.
type Word struct {
	Text string
	Font Font
	// Attached is set if there is no space before the word.
	Attached bool
}

// letterName matches a name such as A or A_1, and captures its letter and its subscript.
var letterName = regexp.MustCompile(`^([A-Za-z])(?:_(\d+))?$`)

// setSubscript matches the name of a set for k tokens, such as FIRST_2, once it has been escaped.
var setSubscript = regexp.MustCompile(`^(FIRST|FOLLOW|PREDICT)\\_(\d+)`)

// LaTeX returns the word for text if it is Roman, and otherwise for mathematics.
func (w Word) LaTeX() string {
	switch w.Font {
	case Roman:
		return setSubscript.ReplaceAllString(escape(w.Text, Roman), `$1$$_{$2}$$`)
	case Notation:
		return notation[w.Text].latex
	case Nonterminal:
		return nonterminal(w.Text)
	}
	if command, ok := signs[w.Text]; ok {
		return command
	}
	return `\texttt{` + escape(w.Text, Terminal) + "}"
}

// nonterminal writes a name in italics, with its primes and its subscript as in a textbook.
func nonterminal(name string) string {
	stem := strings.TrimRight(name, "'")
	primes := name[len(stem):]
	if command, ok := signs[stem]; ok {
		return command + primes
	}
	match := letterName.FindStringSubmatch(stem)
	if match == nil {
		return `\textit{` + escape(stem, Nonterminal) + "}" + primes
	}
	letter, subscript := match[1], match[2]
	if subscript == "" {
		return name
	}
	return letter + "_{" + subscript + "}" + primes
}

// escapes holds the characters that mean something to LaTeX in every font.
var escapes = map[rune]string{
	'\\': `\textbackslash{}`, '{': `\{`, '}': `\}`, '^': `\^{}`, '~': `\~{}`,
	'_': `\_`, '$': `\$`, '&': `\&`, '#': `\#`, '%': `\%`,
}

// escape makes any text safe in LaTeX's text mode.
func escape(text string, font Font) string {
	var b strings.Builder
	previous := ' '
	for _, c := range text {
		formsLigature := c == '`' && strings.ContainsRune("!?`", previous) ||
			font != Terminal && c == previous && (c == '-' || c == '\'')
		if formsLigature {
			b.WriteString("{}")
		}
		previous = c

		switch {
		case escapes[c] != "":
			b.WriteString(escapes[c])
		case signs[string(c)] != "":
			b.WriteString("$" + signs[string(c)] + "$")
		case font != Terminal && strings.ContainsRune(`<>|"`, c): // Only the typewriter font has these.
			b.WriteString(`\texttt{\upshape` + string(c) + "}")
		case unicode.IsControl(c):
			b.WriteByte(' ')
		default:
			b.WriteRune(c)
		}
	}
	return b.String()
}

// capitalWidths holds the widths of A to Z in mathematics. They are the names in most exercises,
// whose tables would not fit by a rougher measure.
var capitalWidths = [26]float64{
	7.5, 8.1, 7.9, 8.6, 8, 7.9, 7.9, 9.2, 5.2, 6.6, 9.3, 6.9, 10.8,
	9.2, 8, 7.9, 8, 7.7, 6.8, 7.3, 8, 8.1, 10.9, 9.1, 8.1, 7.6,
}

// Width returns the width of the word.
func (w Word) Width() float64 {
	const italicCorrection, primeWidth = 2, 2.9
	if w.Font == Notation {
		return notation[w.Text].width
	}
	stem := strings.TrimRight(w.Text, "'")
	if w.Font == Nonterminal && len(stem) == 1 && 'A' <= stem[0] && stem[0] <= 'Z' {
		return capitalWidths[stem[0]-'A'] + primeWidth*float64(len(w.Text)-1)
	}
	width := 0.0
	if w.Font == Nonterminal {
		width = italicCorrection
	}
	for _, c := range w.Text {
		width += characterWidth(c, w.Font)
	}
	return width
}

// characterWidth returns the width of the widest character of the same class as c.
func characterWidth(c rune, font Font) float64 {
	switch {
	case unicode.Is(unicode.Greek, c) && signs[string(c)] != "":
		return 8.5
	case c >= utf8.RuneSelf && (!unicode.Is(unicode.Latin, c) || font != Terminal):
		return 16
	case c >= utf8.RuneSelf:
		return 11
	case font == Terminal:
		return 5.25
	case strings.ContainsRune("ijlft.,:;'!()[] ", c):
		return 3.9
	case strings.ContainsRune("MW", c):
		return 10.3
	case unicode.IsUpper(c):
		return 7.9
	case strings.ContainsRune("mw#%&+=@$", c):
		return 8.4
	}
	return 5.6
}

// Split returns the word in pieces that are no wider than width, as far as single characters allow.
func (w Word) Split(width float64) []Word {
	if w.Font == Notation || w.Width() <= width {
		return []Word{w}
	}
	var pieces []Word
	empty := Word{Font: w.Font}.Width()
	start, filled := 0, empty
	for i, c := range w.Text {
		if i > start && filled+characterWidth(c, w.Font) > width {
			pieces = append(pieces, Word{Text: w.Text[start:i], Font: w.Font, Attached: w.Attached || start > 0})
			start, filled = i, empty
		}
		filled += characterWidth(c, w.Font)
	}
	return append(pieces, Word{Text: w.Text[start:], Font: w.Font, Attached: w.Attached || start > 0})
}
