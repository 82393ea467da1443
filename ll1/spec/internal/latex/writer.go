package latex

import (
	"bytes"
	"unicode/utf8"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

// A writer makes the textbook notation. It adds a space only where two things would otherwise
// run together, since whether rules have spaces decides how their words are split.
type writer struct {
	syntax.Transcript
	f         *syntax.File
	apart     bool // what comes next is not part of what came last
	lineStart int
	parting   int  // where a second rule on this line would begin, or 0
	hasArrow  bool // on this line
	isList    bool // a comma has parted two rules on a line
	hadMath   bool // on this line
}

func (w *writer) write(text string, start, end int) {
	w.separate(text, start)
	w.Put(text, start, end)
}

func (w *writer) copy(start, end int) {
	w.separate(w.f.Text[start:end], start)
	w.Copy(w.f.Text, start, end)
}

// attach writes a prime, an accent or a subscript, which belongs to the name before it.
func (w *writer) attach(text string, start, end int) { w.Put(text, start, end) }

func (w *writer) writeWhole(word string, start, end int) {
	w.f.Whole[word], w.apart = true, true
	w.write(word, start, end)
	w.apart = true
}

// separate writes a space if text has to stand apart and would not.
func (w *writer) separate(text string, at int) {
	if text == "" {
		return
	}
	last, _ := utf8.DecodeLastRune(w.Text)
	next, _ := utf8.DecodeRuneInString(text)
	isBracket := func(c rune) bool { return bytes.ContainsRune([]byte(" \n()[]{}"), c) }
	isAngled := (last == '<' || last == '⟨') && syntax.IsWordCharacter(next) || (next == '>' || next == '⟩') && w.lastIsWord()
	if w.apart && len(w.Text) > 0 && !isBracket(last) && !isBracket(next) && !isAngled {
		w.Put(" ", at, at)
	}
	w.apart = false
}

func (w *writer) lastIsWord() bool {
	last, _ := utf8.DecodeLastRune(w.Text)
	return syntax.IsWordCharacter(last) || last == '\''
}

func (w *writer) isLineEmpty() bool {
	return len(w.Text)-w.lineStart < lookedAt && len(bytes.TrimSpace(w.Text[w.lineStart:])) == 0
}

func (w *writer) trimSpaces() {
	if w.Truncate(len(bytes.TrimRight(w.Text, " "))); w.parting >= len(w.Text) {
		w.parting = 0
	}
}

func (w *writer) endLine(at int) {
	w.Put("\n", at, at)
	w.lineStart, w.parting, w.hasArrow, w.hadMath, w.apart = len(w.Text), 0, false, false, false
}

// mayPart marks a place where a second rule could begin: a wide space, or the start of mathematics.
func (w *writer) mayPart() {
	if w.hasArrow {
		w.Put(" ", w.Origin(len(w.Text)-1).End, w.Origin(len(w.Text)-1).End)
		w.parting = len(w.Text) - 1
	}
}

var loneName = syntax.Lazily(`^\s*(?:[\pL\pN\pM_-]+'*|[<⟨][^<>⟨⟩]+[>⟩])\s*$`)

// beginRule comes before an arrow. If that is a second one, and only a name lies between a parting and it, a new line begins there.
func (w *writer) beginRule() {
	if w.hasArrow && w.parting > 0 && len(w.Text)-w.parting < lookedAt && loneName().Match(w.Text[w.parting:]) {
		w.Text[w.parting], w.lineStart = '\n', w.parting+1
		w.isList = w.isList || bytes.HasSuffix(bytes.TrimRight(w.Text[:w.parting], " "), []byte(","))
	}
	w.hasArrow, w.parting = true, 0
}

var lineEnd = syntax.Lazily(`(?m)^[^%\n].*?([^\s|]) *$`)

// dropSentencePunctuation drops the commas of rules that are written as a list in a sentence, and its full stop.
func (w *writer) dropSentencePunctuation() {
	ends := lineEnd().FindAllSubmatchIndex(w.Text, -1)
	for len(ends) > 0 && !anyArrow().Match(w.Text[ends[0][0]:ends[0][1]]) { // a title
		ends = ends[1:]
	}
	if n := len(ends); n > 0 && w.Text[ends[n-1][2]] == '.' && bytes.Count(w.Text, []byte(".")) == 1 {
		w.f.Report(ll1.Note, "terminator", w.Origin(ends[n-1][2]), "the full stop after the last rule was not read as a terminal", "if it is one, quote it")
		w.Text[ends[n-1][2]] = ' '
	}
	if len(ends) < 2 {
		return
	}
	for _, m := range ends[:len(ends)-1] {
		if w.Text[m[2]] != ',' && !w.isList {
			return
		}
	}
	w.f.Report(ll1.Note, "terminator", w.Origin(ends[0][2]), "the commas between the rules were not read as terminals", "if they are, quote them")
	for _, m := range ends {
		if w.Text[m[2]] == ',' || w.Text[m[2]] == '.' {
			w.Text[m[2]] = ' '
		}
	}
}
