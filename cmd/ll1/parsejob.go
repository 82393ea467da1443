package main

import (
	"errors"
	"io"
	"os"
	"slices"
	"strings"
	"sync/atomic"

	"github.com/ll1kit/ll1kit/cmd/ll1/internal/explain"
	"github.com/ll1kit/ll1kit/cmd/ll1/internal/phrase"
	"github.com/ll1kit/ll1kit/cmd/ll1/internal/picture"
	"github.com/ll1kit/ll1kit/cmd/ll1/internal/render"
	"github.com/ll1kit/ll1kit/cmd/ll1/internal/textio"
	"github.com/ll1kit/ll1kit/cmd/ll1/internal/trace"
	"github.com/ll1kit/ll1kit/driver"
	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/table"
)

// An input is a file, "-", or text from the command line.
type input struct{ name, path, text string }

// A parseJob is what all the inputs of one 'll1 parse' share.
type parseJob struct {
	parseFlags
	app      *app
	parser   *driver.Parser
	grammar  *ll1.Grammar
	decoding textio.Options
	several  bool
	read     atomic.Int64 // bytes, for showing progress
}

// An outcome is what came of one input.
type outcome struct {
	name      string
	note      string
	text      []byte // nil if it was streamed, or could not be read
	tree      *driver.Tree
	rejection *explain.Rejection
	err       error // there is no verdict

	trace      []trace.Step
	wholeTrace bool // no row of it is cut
}

func (j *parseJob) wantsTrace() bool {
	return j.trace || !j.tree && !j.derivation && !slices.Contains([]string{"text", "json", "dot", "svg"}, j.app.format)
}

// parse reads and parses one input.
func (j *parseJob) parse(in input) (o outcome) {
	o.name = in.name
	source, size := io.Reader(strings.NewReader(in.text)), int64(len(in.text))
	if in.path != "" {
		if source = j.app.stdin; in.path == "-" {
			o.name = stdinName
		} else if file, err := os.Open(in.path); err == nil {
			defer file.Close()
			if info, err := file.Stat(); err == nil {
				size = info.Size()
			}
			source = file
		} else {
			return outcome{name: o.name, err: err}
		}
		if source, o.note, o.err = textio.Decode(counter{source, &j.read}, j.decoding); o.err != nil {
			return o
		}
	}
	var verdict error
	if j.quiet && !j.tokens && !j.derivation && !j.wantsTrace() {
		verdict = j.parser.RecognizeReader(source)
	} else {
		verdict = j.parseWhole(&o, source, size)
	}
	if e, ok := errors.AsType[*textio.UndecodableError](verdict); ok {
		o.rejection = undecodable(e)
	} else {
		o.rejection, o.err = explain.NewRejection(j.grammar, verdict, j.tokens)
	}
	return o
}

// undecodable rejects an input that is not in its encoding, as the lexer does one that is not UTF-8.
func undecodable(e *textio.UndecodableError) *explain.Rejection {
	const shown = "\ufffd"
	return &explain.Rejection{
		Errors: []*driver.SyntaxError{{
			Position: driver.Position{Offset: e.Offset, Line: e.Line, Column: e.Column},
			Text:     shown, Before: e.Before, After: shown, Expected: []string{}, Message: e.Message,
		}},
		Helps: []string{"if the input is in another encoding, name it with --encoding"},
	}
}

func (j *parseJob) parseWhole(o *outcome, source io.Reader, size int64) error {
	err := textio.ErrTooLarge
	if size <= driver.MaxTreeInput {
		o.text, err = textio.ReadAll(source, size, driver.MaxTreeInput)
	}
	switch {
	case errors.Is(err, textio.ErrTooLarge):
		return &driver.LimitError{Position: driver.Position{Line: 1, Column: 1}, Message: "the input is larger than the limit of 2 GiB for a tree; --quiet has no limit"}
	case err != nil:
	case j.tokens:
		o.tree, err = j.parser.ParseTokens(o.text, j.tokenSource(o.text))
	default:
		o.tree, err = j.parser.Parse(o.text)
	}
	return err
}

// tokenSource returns nil if the grammar's own lexer is to be used.
func (j *parseJob) tokenSource(text []byte) driver.TokenSource {
	if !j.tokens {
		return nil
	}
	return newNameSource(j.grammar, text)
}

// show writes an outcome, and returns the exit status that it calls for.
func (j *parseJob) show(o outcome, results *render.Printer, messages func() *render.Printer) int {
	if o.note != "" {
		messages().Printf("%s: note: %s\n", o.name, o.note)
	}
	if o.err != nil {
		messages().Printf("ll1: %v\n", cannotRead(o.name, o.err))
		return exitUnanswered
	}
	errorCount := o.rejection.Count()
	if errorCount > 0 && j.recovery == string(driver.None) {
		o.tree = nil
	}
	if j.wantsTrace() && o.rejection.Limit == nil && o.text != nil {
		o.trace, o.wholeTrace = j.traceOf(o, results.Width, messages)
	}
	if j.writeResult(o, results); errorCount == 0 {
		return exitYes
	}
	if j.app.format != "json" {
		messages().Rejection(o.name, o.rejection)
		if errorCount == j.maxErrors && j.recovery != string(driver.None) {
			messages().Printf("%s: stopped at the limit of %s; --max-errors raises it\n", o.name, phrase.Count(errorCount, "error"))
		}
	}
	return exitNo
}

// traceOf returns the trace of an input, and whether its rows are whole. They
// are, except in text that has to fit a width, or past the limit.
func (j *parseJob) traceOf(o outcome, width int, messages func() *render.Printer) (rows []trace.Step, whole bool) {
	if j.app.format != "text" || width == 0 {
		if rows, whole = trace.Whole(j.parser, o.text, j.tokenSource); whole {
			return rows, true
		}
		messages().Printf("%s: note: the whole trace is larger than the limit of %d MiB, so each row shows only the beginning of its stack and input\n",
			o.name, trace.MaxWhole>>20)
	}
	for _, row := range trace.Steps(j.parser.Table().Sets().Grammar(), o.text, j.parser.Trace(o.text, j.tokenSource(o.text))) {
		rows = append(rows, row)
	}
	return rows, false
}

// writeResult leaves errors in writing for run to find, when it flushes the output.
func (j *parseJob) writeResult(o outcome, p *render.Printer) {
	line := render.ParseJSON{File: o.name, Accepted: o.rejection.Count() == 0, Errors: render.NewErrorsJSON(o.rejection), Trace: o.trace}
	if j.derivation && line.Accepted {
		line.Derivation = render.Derivation(o.tree)
	}
	if j.app.format == "latex" {
		j.writeLaTeX(line, o, p)
		return
	} else if j.quiet {
		o.tree = nil
	}
	switch format := j.app.format; {
	case format == "json":
		_ = line.Write(p.Out, j.view(o))
	case format == "text":
		j.writeText(line, o, p)
	case line.Trace != nil:
		_ = table.Write(p.Out, table.Format(format), 0, trace.Sheet(line.Trace, j.parser.Repaired(), o.wholeTrace))
	case o.tree != nil && format == "dot":
		_ = render.WriteDot(p.Out, j.view(o))
	case o.tree != nil:
		p.Write(picture.Tree(render.TreePicture(j.view(o))))
	}
}

func (j *parseJob) writeLaTeX(line render.ParseJSON, o outcome, p *render.Printer) {
	if line.Trace != nil {
		_ = table.Write(p.Out, table.LaTeX, 0, trace.Sheet(line.Trace, j.parser.Repaired(), o.wholeTrace))
	}
	if line.Derivation != nil {
		p.Write(render.DerivationLaTeX(o.tree))
	}
	if j.tree && o.tree != nil {
		p.Write(render.TreeLaTeX(j.view(o)))
	}
}

func (j *parseJob) writeText(line render.ParseJSON, o outcome, p *render.Printer) {
	if j.several || j.quiet && line.Trace == nil && line.Derivation == nil {
		verdict := "accepted"
		if !line.Accepted {
			verdict = "rejected, with " + phrase.Count(len(line.Errors), "error")
		}
		p.Printf("%s: %s\n", line.File, verdict)
	}
	gap := ""
	if line.Trace != nil {
		_ = table.Write(p.Out, table.Text, p.Width, trace.Sheet(line.Trace, j.parser.Repaired(), o.wholeTrace))
		gap = "\n"
	}
	if line.Derivation != nil {
		p.Printf("%s  %s\n", gap, strings.Join(line.Derivation, "\n⇒ "))
		gap = "\n"
	}
	if o.tree != nil {
		p.Printf("%s", gap)
		_ = render.WriteTree(p.Out, j.view(o))
	}
}

func (j *parseJob) view(o outcome) render.View {
	return render.View{Tree: o.tree, Collapse: j.collapse}
}
