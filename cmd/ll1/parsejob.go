package main

// This file reads and parses one input of 'll1 parse'. What comes of that is written in parseshow.go.

import (
	"errors"
	"io"
	"os"
	"slices"
	"strings"
	"sync/atomic"

	"github.com/ll1kit/ll1kit/cmd/ll1/internal/bookinput"
	"github.com/ll1kit/ll1kit/cmd/ll1/internal/explain"
	"github.com/ll1kit/ll1kit/cmd/ll1/internal/textio"
	"github.com/ll1kit/ll1kit/cmd/ll1/internal/trace"
	"github.com/ll1kit/ll1kit/driver"
	"github.com/ll1kit/ll1kit/ll1"
)

// A parseJob is what all the inputs of one 'll1 parse' share.
type parseJob struct {
	parseFlags
	app *app
	// parser is nil under --trees.
	parser   *driver.Parser
	grammar  *ll1.Grammar
	decoding textio.Options
	// book is nil unless the inputs may be written as in a textbook.
	book *bookinput.Conventions
	// several is set if there is more than one input.
	several bool
	// bytesRead counts the bytes of all inputs so far, for showing progress.
	bytesRead atomic.Int64
}

// An outcome is what came of one input.
type outcome struct {
	name string
	// notes tell of guesses at the input's encoding, and at its marks $ and ε.
	notes []string
	// text is the whole input. It is nil if the input was streamed, or could not be read.
	text      []byte
	tree      *driver.Tree
	rejection *explain.Rejection
	// err is why the input could be neither accepted nor rejected.
	err error

	// trees takes the place of tree under --trees.
	trees        []*driver.Tree
	hasMoreTrees bool

	trace []trace.Step
	// wholeTrace is set if no row of the trace is cut short.
	wholeTrace bool
}

// wantsTrace reports whether a trace is to be printed.
// The formats for tables print one unless they are asked for something else.
func (j *parseJob) wantsTrace() bool {
	isTableFormat := slices.Contains([]string{"markdown", "csv", "latex", "html"}, j.app.format)
	return j.trace || isTableFormat && !j.tree && !j.derivation && j.trees == 0
}

// parse reads and parses one input.
func (j *parseJob) parse(in input) outcome {
	switch in.path {
	case "":
		return j.parseDecoded(in.name, strings.NewReader(in.text), int64(len(in.text)))
	case "-":
		return j.parseEncoded(stdinName, j.app.stdin, 0)
	}

	file, err := os.Open(in.path)
	if err != nil {
		return outcome{name: in.name, err: err}
	}
	defer file.Close()
	var size int64
	if info, err := file.Stat(); err == nil {
		size = info.Size()
	}
	return j.parseEncoded(in.name, file, size)
}

// parseEncoded parses the bytes of a file. The size is about how many there are, or 0 if that is unknown.
func (j *parseJob) parseEncoded(name string, source io.Reader, size int64) outcome {
	decoded, note, err := textio.Decode(counter{source, &j.bytesRead}, j.decoding)
	if err != nil {
		return outcome{name: name, err: err}
	}
	o := j.parseDecoded(name, decoded, size)
	if note != "" {
		o.notes = slices.Insert(o.notes, 0, note)
	}
	return o
}

// parseDecoded parses UTF-8. If only the verdict is wanted, it streams the input, in constant memory.
func (j *parseJob) parseDecoded(name string, source io.Reader, size int64) outcome {
	o := outcome{name: name}
	reader := j.book.NewReader(source)
	var verdict error
	canStream := j.quiet && !j.tokens && !j.derivation && !j.wantsTrace() && j.trees == 0
	if canStream {
		verdict = j.parser.RecognizeReader(reader)
	} else {
		verdict = j.parseWhole(&o, reader, size)
	}
	o.notes = reader.Notes

	if e, ok := errors.AsType[*textio.UndecodableError](verdict); ok {
		o.rejection = undecodable(e)
	} else {
		o.rejection, o.err = explain.NewRejection(j.grammar, verdict, j.inputStyle())
	}
	return o
}

// inputStyle returns the way in which the inputs are written.
func (j *parseJob) inputStyle() explain.InputStyle {
	switch {
	case j.tokens:
		return explain.TokenNames
	case j.book != nil:
		return explain.BookText
	}
	return explain.ExactText
}

// parseWhole reads all of an input into memory, and gives the outcome its text and its trees.
func (j *parseJob) parseWhole(o *outcome, source io.Reader, size int64) error {
	if size > driver.MaxTreeInput {
		return tooLargeForTree()
	}
	text, err := textio.ReadAll(source, size, driver.MaxTreeInput)
	if errors.Is(err, textio.ErrTooLarge) {
		return tooLargeForTree()
	}
	if err != nil {
		return err
	}

	o.text = text
	switch {
	case j.trees > 0:
		o.trees, o.hasMoreTrees, err = driver.AllTreesOfTokens(j.grammar, text, j.tokenSource(text), j.trees)
	case j.tokens:
		o.tree, err = j.parser.ParseTokens(text, j.tokenSource(text))
	default:
		o.tree, err = j.parser.Parse(text)
	}
	return err
}

// tokenSource returns the source for --tokens, or nil if the grammar's own lexer is to be used.
func (j *parseJob) tokenSource(text []byte) driver.TokenSource {
	if !j.tokens {
		return nil
	}
	return newNameSource(j.grammar, text)
}

func tooLargeForTree() error {
	return &driver.LimitError{
		Position: driver.Position{Line: 1, Column: 1},
		Message:  "the input is larger than the limit of 2 GiB for a tree; --quiet has no limit",
	}
}

// undecodable rejects an input that is not in its encoding, as the lexer does one that is not UTF-8.
func undecodable(e *textio.UndecodableError) *explain.Rejection {
	const shown = "\ufffd"
	return &explain.Rejection{
		Errors: []*driver.SyntaxError{{
			Position: driver.Position{Offset: e.Offset, Line: e.Line, Column: e.Column},
			Text:     shown,
			Before:   e.Before,
			After:    shown,
			Expected: []string{},
			Message:  e.Message,
		}},
		Helps: []string{"if the input is in another encoding, name it with --encoding"},
	}
}
