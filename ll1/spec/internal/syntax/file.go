package syntax

import (
	"fmt"
	"io/fs"
	"path/filepath"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/ll1kit/ll1kit/ll1"
)

// The limits of the reader.
const (
	MaxSize    = 16 << 20 // bytes in a grammar
	MaxNesting = 200      // brackets inside a rule or a pattern
)

// A Notation is a way of writing grammars.
type Notation string

// The notations. EBNF stands for either of its two styles.
const (
	Textbook Notation = "textbook"
	EBNF     Notation = "ebnf"
	W3C      Notation = "w3c"   // EBNF in which [ ] is a character class
	Wirth    Notation = "wirth" // EBNF in which [ ] is an option
	Yacc     Notation = "yacc"
	ANTLR    Notation = "antlr"
)

// A Split tells how the words of textbook rules become symbols.
type Split string

// The ways to split.
const (
	SplitChars  Split = "chars"  // at nonterminals, and then into characters
	SplitWords  Split = "words"  // not at all
	SplitSpaces Split = "spaces" // not even at punctuation: only white space parts symbols
)

// Options are those of package spec.
type Options struct {
	FileName   string
	Files      fs.FS
	Notation   Notation
	Split      Split
	Start      string // the start rule
	Epsilon    string // a further spelling of ε
	Greedy     bool   // as if %greedy named every rule
	Lookahead  bool   // as if the text had %lookahead
	Contextual bool   // as if the text had %contextual
}

// A File is the text of a grammar and its syntax tree, as far as that has been read.
type File struct {
	Options
	Text        string
	Rules       []Rule
	Declared    Declarations
	Diagnostics ll1.Diagnostics
	Errors      int
	// Whole is nil unless the text was LaTeX. It has the words that were marked as such, and so are not split.
	Whole map[string]bool

	pasted   string // Text, before any pass changed it
	passes   []pass
	included []ll1.Included
}

// NewFile returns a file with nothing read yet. Its lines end in LF.
func NewFile(text string, options Options) *File {
	text = normalised(text)
	return &File{Options: options, Text: text, pasted: text}
}

func normalised(text string) string {
	return strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(strings.TrimPrefix(text, "\ufeff"))
}

// Include adds the text of a file that lies beside this one, and returns its offset. It reports false if that is no grammar's text.
func (f *File) Include(name, text string) (int, bool) {
	offset, errors := len(f.Text)+1, f.Errors
	f.Text += "\n" + normalised(text)
	f.pasted, f.included = f.Text, append(f.included, ll1.Included{File: filepath.Join(filepath.Dir(f.FileName), name), Start: offset})
	f.CheckSize()
	if f.Errors == errors {
		f.checkTextFrom(offset)
	}
	return offset, f.Errors == errors
}

// SpanAt returns the place of some bytes of the text, less any white space before them.
func (f *File) SpanAt(start, end int) ll1.Span {
	start = end - len(strings.TrimLeft(f.Text[start:end], " \t\n"))
	before := f.Text[:start]
	return ll1.Span{Start: start, End: end, Line: 1 + strings.Count(before, "\n"), Column: 1 + utf8.RuneCountInString(before[strings.LastIndexByte(before, '\n')+1:])}
}

// maxErrors is the number of mistakes after which more are not worth showing.
const maxErrors = 100

// Report adds a diagnostic.
func (f *File) Report(severity ll1.Severity, code string, at ll1.Span, message, help string) {
	if severity == ll1.Error {
		if f.Errors++; f.Errors > maxErrors {
			return
		}
	}
	f.Diagnostics = append(f.Diagnostics, ll1.Diagnostic{
		Severity: severity, Code: code, Message: message, Help: help, File: (&ll1.Grammar{File: f.FileName, Included: f.included}).FileAt(at), Span: at,
	})
}

// CheckSize refuses a text that is too large to be read.
func (f *File) CheckSize() {
	if len(f.Text) > MaxSize {
		f.Report(ll1.Error, "limit", ll1.Span{}, fmt.Sprintf("the grammar is larger than the limit of %d MiB", MaxSize>>20), "")
	}
}

// CheckText refuses what is not text. Control characters in an ANTLR grammar
// are left to its reader, since its comments, code and literals may hold them.
func (f *File) CheckText() { f.checkTextFrom(0) }

func (f *File) checkTextFrom(offset int) {
	refusesControls := f.Notation != ANTLR
	isBinary := refusesControls && strings.Contains(f.Text, "\x00")
	at := ll1.Span{Line: 1, Column: 1}
	for i, c := range f.Text[offset:] {
		i += offset
		at.Start, at.End = i, i
		switch {
		case c == utf8.RuneError && !strings.HasPrefix(f.Text[i:], "\ufffd") && !isBinary:
			f.Report(ll1.Error, "encoding", at, fmt.Sprintf("the text is not UTF-8: it holds the byte 0x%02X", f.Text[i]),
				"save it as UTF-8, or name its encoding, as in --encoding windows-1252")
			return
		case refusesControls && IsControl(c):
			f.ReportControl(c, at)
			return
		case c == '\n':
			at.Line, at.Column = at.Line+1, 0
		}
		at.Column++
	}
}

// IsControl reports whether c is a control character other than white space.
func IsControl(c rune) bool { return unicode.IsControl(c) && !unicode.IsSpace(c) }

// ReportControl refuses the file for a control character.
func (f *File) ReportControl(c rune, at ll1.Span) {
	message := fmt.Sprintf("this is a binary file, not a grammar: it holds the control character %U", c)
	f.Report(ll1.Error, "binary", at, message, "if it is text, save it as UTF-8 or name its encoding with --encoding")
}
