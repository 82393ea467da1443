package main

import (
	"io"
	"os"
	"strconv"

	"golang.org/x/term"

	"github.com/ll1kit/ll1kit/cmd/ll1/internal/render"
	"github.com/ll1kit/ll1kit/cmd/ll1/internal/textio"
)

// results returns a printer for standard output.
func (a *app) results() *render.Printer {
	return a.newPrinter(a.stdout, a.terminal)
}

// messages returns a printer for standard error. What it writes comes after the results so far.
func (a *app) messages() *render.Printer {
	_ = a.stdout.Flush() // The buffer keeps an error, for run to find.
	return a.newPrinter(a.stderr, a.stderr)
}

// newPrinter returns a printer that writes to out, in a manner that suits the stream behind out.
func (a *app) newPrinter(out, stream io.Writer) *render.Printer {
	return &render.Printer{
		Out:   out,
		Color: wantsColor(stream),
		// Prose in a pipe is not broken into lines unless that is asked for, since a program may read it line by line.
		Wraps: a.width > 0 || isTerminal(stream),
		Width: a.textWidth(),
		All:   a.all,
	}
}

// write puts a whole result in the file that -o names, or on standard output.
func (a *app) write(path string, data []byte) error {
	if isStdout(path) {
		_, err := a.stdout.Write(data)
		return err
	}
	if a.document {
		data = []byte(render.DocumentLaTeX(string(data)))
	}
	_ = a.stdout.Flush() // The path may be /dev/stdout. The buffer keeps an error, for run to find.
	return textio.WriteFile(path, data)
}

// isStdout reports whether the value of -o stands for standard output.
func isStdout(path string) bool { return path == "" || path == "-" }

// textWidth returns the columns that text must fit in, or 0 for any number.
// It goes by --width, or else by $COLUMNS, or else by the terminal.
func (a *app) textWidth() int {
	const otherwise = 120
	if a.width >= 0 {
		return a.width
	}
	if columns, err := strconv.Atoi(os.Getenv("COLUMNS")); err == nil && columns > 0 {
		return columns
	}
	if file, ok := a.terminal.(*os.File); ok {
		if columns, _, err := term.GetSize(int(file.Fd())); err == nil && columns > 0 {
			return columns
		}
	}
	return otherwise
}

func isTerminal(w io.Writer) bool {
	file, ok := w.(*os.File)
	return ok && term.IsTerminal(int(file.Fd()))
}

// takesEscapes reports whether w is a terminal that acts on escape sequences, after asking it to.
func takesEscapes(w io.Writer) bool {
	file, ok := w.(*os.File)
	return ok && isTerminal(file) && enableEscapes(file)
}

func wantsColor(w io.Writer) bool {
	return takesEscapes(w) && os.Getenv("NO_COLOR") == "" && os.Getenv("TERM") != "dumb"
}
