package main

// This file writes what came of one input of 'll1 parse'.
// Errors in writing are left for run to find, when it flushes the output.

import (
	"strings"

	"github.com/ll1kit/ll1kit/cmd/ll1/internal/phrase"
	"github.com/ll1kit/ll1kit/cmd/ll1/internal/picture"
	"github.com/ll1kit/ll1kit/cmd/ll1/internal/render"
	"github.com/ll1kit/ll1kit/cmd/ll1/internal/trace"
	"github.com/ll1kit/ll1kit/driver"
	"github.com/ll1kit/ll1kit/table"
)

// show writes an outcome, and returns the exit status that it calls for.
// It calls messages anew for each message, since that flushes the results before it.
func (j *parseJob) show(o outcome, results *render.Printer, messages func() *render.Printer) int {
	for _, note := range o.notes {
		messages().Printf("%s: note: %s\n", o.name, note)
	}
	if o.err != nil {
		messages().Printf("ll1: %v\n", cannotRead(o.name, o.err))
		return exitUnanswered
	}

	errorCount := o.rejection.Count()
	recovers := j.recovery != string(driver.None)
	if errorCount > 0 && !recovers {
		o.tree = nil
	}
	if j.wantsTrace() && o.rejection.Limit == nil && o.text != nil {
		o.trace, o.wholeTrace = j.traceOf(o, results.Width, messages)
	}
	if j.trees > 0 {
		j.writeTrees(o, results, messages)
	} else {
		j.writeResult(o, results)
	}
	if errorCount == 0 {
		return exitYes
	}

	if j.app.format != "json" { // JSON has the errors in the result.
		messages().Rejection(o.name, o.rejection)
		if errorCount == j.maxErrors && recovers && j.trees == 0 {
			messages().Printf("%s: stopped at the limit of %s; --max-errors raises it\n",
				o.name, phrase.Count(errorCount, "error"))
		}
	}
	return exitNo
}

// traceOf returns the trace of an input, and whether its rows are whole. Rows are cut
// short in text that has to fit a width, and in a trace that would pass the limit on size.
func (j *parseJob) traceOf(o outcome, width int, messages func() *render.Printer) (rows []trace.Step, whole bool) {
	mustFitWidth := j.app.format == "text" && width != 0
	if !mustFitWidth {
		if wholeRows, ok := trace.Whole(j.parser, o.text, j.tokenSource); ok {
			return wholeRows, true
		}
		messages().Printf("%s: note: the whole trace is larger than the limit of %d MiB, "+
			"so each row shows only the beginning of its stack and input\n", o.name, trace.MaxWhole>>20)
	}

	g := j.parser.Table().Sets().Grammar()
	steps := j.parser.Trace(o.text, j.tokenSource(o.text))
	for _, row := range trace.Steps(g, o.text, steps) {
		rows = append(rows, row)
	}
	return rows, false
}

// writeResult writes the parts of an outcome that the flags ask for, in the chosen format.
func (j *parseJob) writeResult(o outcome, p *render.Printer) {
	result := render.ParseJSON{
		File:     o.name,
		Accepted: o.rejection.Count() == 0,
		Errors:   render.NewErrorsJSON(o.rejection),
		Trace:    o.trace,
	}
	if j.derivation && result.Accepted {
		result.Derivation = render.Derivation(o.tree, j.order())
	}
	format := j.app.format
	if format == "latex" {
		j.writeLaTeX(result, o, p)
		return
	}

	if j.quiet {
		o.tree = nil
	}
	switch {
	case format == "json":
		_ = result.Write(p.Out, j.viewOf(o.tree))
	case format == "text":
		j.writeText(result, o, p)
	case result.Trace != nil:
		_ = table.Write(p.Out, table.Format(format), 0, j.traceSheet(o))
	case o.tree != nil && format == "dot":
		_ = render.WriteDot(p.Out, j.viewOf(o.tree))
	case o.tree != nil:
		p.Write(picture.Tree(render.TreePicture(j.viewOf(o.tree))))
	}
}

func (j *parseJob) writeLaTeX(result render.ParseJSON, o outcome, p *render.Printer) {
	if result.Trace != nil {
		_ = table.Write(p.Out, table.LaTeX, 0, j.traceSheet(o))
	}
	if result.Derivation != nil {
		p.Write(render.DerivationLaTeX(o.tree, j.order()))
	}
	if j.tree && o.tree != nil {
		p.Write(render.TreeLaTeX(j.viewOf(o.tree)))
	}
}

// writeText writes the trace, the derivation and the tree, with blank lines between them.
// A line with the verdict comes first if there are several inputs, or if there is nothing else to write.
func (j *parseJob) writeText(result render.ParseJSON, o outcome, p *render.Printer) {
	hasNothingElse := j.quiet && result.Trace == nil && result.Derivation == nil
	if j.several || hasNothingElse {
		verdict := "accepted"
		if !result.Accepted {
			verdict = "rejected, with " + phrase.Count(len(result.Errors), "error")
		}
		p.Printf("%s: %s\n", result.File, verdict)
	}

	gap := ""
	if result.Trace != nil {
		_ = table.Write(p.Out, table.Text, p.Width, j.traceSheet(o))
		gap = "\n"
	}
	if result.Derivation != nil {
		p.Printf("%s  %s\n", gap, strings.Join(result.Derivation, "\n⇒ "))
		gap = "\n"
	}
	if o.tree != nil {
		p.Printf("%s", gap)
		_ = render.WriteTree(p.Out, j.viewOf(o.tree))
	}
}

func (j *parseJob) traceSheet(o outcome) table.Sheet {
	return trace.Sheet(j.parser, o.trace, o.wholeTrace)
}

func (j *parseJob) viewOf(tree *driver.Tree) render.View {
	return render.View{Tree: tree, Collapse: j.collapse}
}

// order returns the derivation that the flags ask for.
func (j *parseJob) order() render.Order {
	if j.rightmost {
		return render.Rightmost
	}
	return render.Leftmost
}
