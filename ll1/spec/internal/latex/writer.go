package latex

import (
	"bytes"
	"strings"
	"unicode/utf8"

	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

// A writer makes the textbook notation. It adds a space only where two things would otherwise
// run together, since whether rules have spaces decides how their words are split.
//
// LaTeX often sets several rules on one line, and that shows only at the second arrow. So the writer
// remembers the last place where the line could be broken, and breaks it there when such an arrow comes.
type writer struct {
	syntax.Transcript
	f *syntax.File
	// needsSpace is set if what is written next must not become part of the symbol before it.
	needsSpace bool
	// isList is set once a comma has separated two rules on one line.
	isList bool
	// whole has the words that are marked as words.
	whole []WholeWord

	// lineStart is the offset in the output at which the current line begins.
	lineStart int
	// breakAt is the offset in the output of a space at which a second rule on this line could begin, or 0.
	breakAt int
	// hasArrow is set if the current line has an arrow.
	hasArrow bool
	// hasMath is set if the current line has had a delimiter of mathematics.
	hasMath bool
}

// write adds text that stands for the source from start to end.
func (w *writer) write(text string, start, end int) {
	w.separate(text, start)
	w.Put(text, start, end)
}

// copy adds the source from start to end as it is.
func (w *writer) copy(start, end int) {
	w.separate(w.f.Text[start:end], start)
	w.Copy(w.f.Text, start, end)
}

// attach writes a prime, an accent or a subscript, which belongs to the name before it.
func (w *writer) attach(text string, start, end int) { w.Put(text, start, end) }

// writeWhole writes a word as a symbol of its own, and marks it so that it is never split.
func (w *writer) writeWhole(word string, start, end int) {
	w.needsSpace = true
	w.write(word, start, end)
	w.markWhole(word)
	w.needsSpace = true
}

// markWhole notes that the word which has just been written is never to be split.
func (w *writer) markWhole(word string) {
	w.whole = append(w.whole, WholeWord{Word: word, End: len(w.Text)})
}

// separate writes a space if text has to stand apart from what is before it, and would not.
func (w *writer) separate(text string, at int) {
	if text == "" {
		return
	}
	if w.needsSpace && len(w.Text) > 0 && !w.mayTouch(text) {
		w.Put(" ", at, at)
	}
	w.needsSpace = false
}

// mayTouch reports whether text can follow the output with no space, even though it is not part of the last word.
// That is so beside white space or a bracket, and just inside the brackets of a name such as <expr>.
func (w *writer) mayTouch(text string) bool {
	const separators = " \n()[]{}"
	last, _ := utf8.DecodeLastRune(w.Text)
	next, _ := utf8.DecodeRuneInString(text)
	if strings.ContainsRune(separators, last) || strings.ContainsRune(separators, next) {
		return true
	}
	opensName := (last == '<' || last == '⟨') && syntax.IsWordCharacter(next)
	closesName := (next == '>' || next == '⟩') && w.lastIsWord()
	return opensName || closesName
}

// lastIsWord reports whether the output ends in a character of a name, or in a prime.
func (w *writer) lastIsWord() bool {
	last, _ := utf8.DecodeLastRune(w.Text)
	return syntax.IsWordCharacter(last) || last == '\''
}

// isLineEmpty reports whether the current line has only white space so far. A very long line is not looked at.
func (w *writer) isLineEmpty() bool {
	return len(w.Text)-w.lineStart < maxLookahead && len(bytes.TrimSpace(w.Text[w.lineStart:])) == 0
}

// trimSpaces takes back the spaces at the end of the output.
func (w *writer) trimSpaces() {
	w.Truncate(len(bytes.TrimRight(w.Text, " ")))
	if w.breakAt >= len(w.Text) {
		w.breakAt = 0
	}
}

// endLine writes a line end that stands for the source at an offset.
func (w *writer) endLine(at int) {
	w.Put("\n", at, at)
	w.needsSpace = false
	w.lineStart = len(w.Text)
	w.breakAt = 0
	w.hasArrow = false
	w.hasMath = false
}

// allowBreak marks a place where a second rule could begin, such as a wide space or the start of mathematics.
// It writes a space there, which beginRule can turn into a line end.
func (w *writer) allowBreak() {
	if !w.hasArrow {
		return
	}
	at := w.Origin(len(w.Text) - 1).End
	w.breakAt = len(w.Text)
	w.Put(" ", at, at)
}

// loneName matches one name and nothing else.
var loneName = syntax.Lazily(`^\s*(?:[\pL\pN\pM_-]+'*|[<⟨][^<>⟨⟩]+[>⟩])\s*$`)

// beginRule is called before an arrow is written. If the line has an arrow already, and only a name has
// been written since the last place to break, then that name begins a new line.
func (w *writer) beginRule() {
	canBreak := w.hasArrow && w.breakAt > 0 && len(w.Text)-w.breakAt < maxLookahead
	if canBreak && loneName().Match(w.Text[w.breakAt:]) {
		w.Text[w.breakAt] = '\n'
		w.lineStart = w.breakAt + 1
		if bytes.HasSuffix(bytes.TrimRight(w.Text[:w.breakAt], " "), []byte(",")) {
			w.isList = true
		}
	}
	w.hasArrow = true
	w.breakAt = 0
}
