package syntax

import (
	"io/fs"
	"path/filepath"
	"strings"
	"unicode/utf8"

	"github.com/ll1kit/ll1kit/ll1"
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

// A Split says how the words of textbook rules become symbols.
type Split string

// The ways to split.
const (
	// SplitChars splits a word at the names of nonterminals, and what is left into characters.
	SplitChars Split = "chars"
	// SplitWords keeps each word whole.
	SplitWords Split = "words"
	// SplitSpaces separates symbols only at white space, and not even at punctuation.
	SplitSpaces Split = "spaces"
)

// Options mirror the Options of package spec, which describes each of them.
type Options struct {
	FileName string
	Files    fs.FS
	// Notation begins as the user's choice, which may be empty. The stages of the reader then settle it.
	Notation   Notation
	Split      Split
	Start      string
	Epsilon    string
	Greedy     bool
	Lookahead  bool
	Contextual bool
	Pick       int
}

// A Found is one of the grammars on a page. Package spec describes its fields.
type Found struct {
	Line      int
	FirstRule string
}

// A File is the text of a grammar and its syntax tree, as far as that has been read.
type File struct {
	Options
	// Text is what the next stage reads. Spans point into it until [File.Restore] is called.
	Text        string
	Rules       []Rule
	Declared    Declarations
	Diagnostics ll1.Diagnostics
	// Errors counts the errors that were reported, even those past maxErrors.
	Errors int
	// Whole holds the words that LaTeX marked as words, as with \text, and which are therefore not split.
	// It is nil unless the text was LaTeX.
	Whole map[string]bool
	// Found lists the grammars of the text, and Picked is the number of the one that is read, from 1.
	Found  []Found
	Picked int
	// Doubts lists the words that may have been split wrongly, or wrongly left whole.
	Doubts []Doubt
	// ReadsDoubtsOtherwise asks for the other reading of each such word.
	ReadsDoubtsOtherwise bool
	// WantsMarks asks for Marks to be filled in, for an editor.
	WantsMarks bool
	Marks      []Mark

	// held has the diagnostics that wait for [File.Release].
	held []ll1.Diagnostic
	// pasted is the text as the user gave it, before any pass replaced it.
	pasted string
	// passes lists the replacements of the text, from first to last.
	passes []*Transcript
	// needsPositions is set once a span has been made whose line and column [File.Restore] must work out.
	needsPositions bool
	// included lists the other files whose text has been appended to Text.
	included []ll1.Included
}

// A Doubt is a word that could as well be one symbol as several.
type Doubt struct {
	// At is its place in the text as it was pasted.
	At Range
	// Word is the word, and Pieces the symbols that it could be, with spaces between them.
	Word, Pieces string
	// WasSplit tells which of the two readings was taken.
	WasSplit bool
}

// NewFile returns a file with nothing read yet. Its lines end in LF.
func NewFile(text string, options Options) *File {
	text = normalised(text)
	return &File{
		Options: options,
		Text:    text,
		pasted:  text,
	}
}

// normalised returns a text without its byte order mark, and with LF for every kind of line end.
func normalised(text string) string {
	return strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(strings.TrimPrefix(text, "\ufeff"))
}

// Include appends the text of a file that lies beside this one, and returns the offset at which it begins.
// If that text is too large or is not text at all, Include reports an error and returns false.
func (f *File) Include(name, text string) (int, bool) {
	offset := len(f.Text) + 1
	f.Text += "\n" + normalised(text)
	f.pasted = f.Text
	f.included = append(f.included, ll1.Included{
		File:  filepath.Join(filepath.Dir(f.FileName), name),
		Start: offset,
	})

	errorsBefore := f.Errors
	f.CheckSize()
	if f.Errors == errorsBefore {
		f.checkTextFrom(offset)
	}
	return offset, f.Errors == errorsBefore
}

// SpanAt returns the place of some bytes of the text, less any white space before them.
func (f *File) SpanAt(start, end int) ll1.Span {
	start = end - len(strings.TrimLeft(f.Text[start:end], " \t\n"))
	lineStart := strings.LastIndexByte(f.Text[:start], '\n') + 1
	return ll1.Span{
		Start:  start,
		End:    end,
		Line:   1 + strings.Count(f.Text[:start], "\n"),
		Column: 1 + utf8.RuneCountInString(f.Text[lineStart:start]),
	}
}

// maxErrors is the number of mistakes after which more are not worth showing.
const maxErrors = 100

// Report adds a diagnostic at a place in f.Text.
func (f *File) Report(severity ll1.Severity, code string, at ll1.Span, message, help string) {
	f.add(ll1.Diagnostic{Severity: severity, Code: code, Message: message, Help: help, Span: f.inPastedText(at)})
}

// ReportPasted adds a diagnostic at a place in the text as it was pasted.
func (f *File) ReportPasted(severity ll1.Severity, code string, at Range, message, help string) {
	span := ll1.Span{Start: at.Start, End: at.End, Line: 1}
	f.add(ll1.Diagnostic{Severity: severity, Code: code, Message: message, Help: help, Span: span})
	f.needsPositions = true
}

func (f *File) add(d ll1.Diagnostic) {
	if d.Severity == ll1.Error {
		f.Errors++
		if f.Errors > maxErrors {
			return
		}
	}
	d.File = f.fileAt(d.Span)
	f.Diagnostics = append(f.Diagnostics, d)
}

// fileAt returns the name of the file in which a span lies: this file, or one that it includes.
func (f *File) fileAt(at ll1.Span) string {
	g := ll1.Grammar{File: f.FileName, Included: f.included}
	return g.FileAt(at)
}
