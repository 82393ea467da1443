package render

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode"

	"github.com/ll1kit/ll1kit/table"
)

// accentedLetters holds the letters beyond ASCII that pdflatex has in its own fonts.
const accentedLetters = "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝßàáâãäåæçèéêëìíîïñòóôõöøùúûüýÿ" +
	"ĀāĂăĆćČčĎďĒēĚěĞğĪīıŃńŇňŌōŒœŘřŚśŞşŠšŤťŪūŮůŸŹźŽž"

// DocumentLaTeX returns a whole document for pdflatex, given its body.
func DocumentLaTeX(body string) string {
	return "\\documentclass{article}\n\\usepackage{amsmath}\n\\usepackage{longtable}\n" +
		characterDeclarations(body) + "\\begin{document}\n" + body + "\\end{document}\n"
}

// characterDeclarations declares each character of a body at which pdflatex would stop.
// One that has no command in mathematics is shown as its code point.
func characterDeclarations(body string) string {
	seen := map[rune]bool{}
	for _, c := range body {
		if c > unicode.MaxASCII && !strings.ContainsRune(accentedLetters, c) {
			seen[c] = true
		}
	}
	var b strings.Builder
	for _, c := range slices.Sorted(maps.Keys(seen)) {
		latex, _ := table.SymbolLaTeX(string(c), true)
		if strings.ContainsRune(latex, c) {
			digits := fmt.Sprintf("%06X", c)
			digits = strings.TrimPrefix(digits, "00")
			half := len(digits) / 2
			latex = fmt.Sprintf(`\mbox{\frame{\tiny\ttfamily\shortstack{%s\\[-2pt]%s}}}`, digits[:half], digits[half:])
		} else {
			latex = `\ensuremath{` + latex + "}"
		}
		fmt.Fprintf(&b, "\\DeclareUnicodeCharacter{%04X}{%s}\n", c, latex)
	}
	return b.String()
}
