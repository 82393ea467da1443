package main

import (
	"io"
	"os"
	"strings"

	"github.com/ll1kit/ll1kit/cmd/ll1/internal/analyze"
	"github.com/ll1kit/ll1kit/cmd/ll1/internal/bookinput"
	"github.com/ll1kit/ll1kit/cmd/ll1/internal/textio"
	"github.com/ll1kit/ll1kit/driver"
)

// An input is a file, standard input, or text from the command line.
type input struct {
	name string
	// path is "-" for standard input, and empty if the input is text.
	path string
	text string
}

// decodingFor returns how the files that a grammar parses are decoded.
func (a *app) decodingFor(analysis *analyze.Analysis) textio.Options {
	encoding, _ := textio.Encoding(a.encoding) // Loading the grammar has checked the name.
	return textio.Options{Encoding: encoding, LineEnds: lineEndsFor(analysis.Grammar, analysis.Lexer)}
}

// readInput returns all of an input, as the text that 'll1 parse' would give to the parser. It prints any notes.
func (a *app) readInput(analysis *analyze.Analysis, in input) ([]byte, error) {
	source := a.stdin
	if in.path != "" && in.path != "-" {
		file, err := os.Open(in.path)
		if err != nil {
			return nil, cannotRead(in.name, err)
		}
		defer file.Close()
		source = file
	}

	var decoded io.Reader = strings.NewReader(in.text)
	var note string
	var err error
	if in.path != "" {
		decoded, note, err = textio.Decode(source, a.decodingFor(analysis))
	}
	if err != nil {
		return nil, cannotRead(in.name, err)
	}
	reader := bookinput.For(analysis).NewReader(decoded)
	text, err := textio.ReadAll(reader, 0, driver.MaxTreeInput)
	if err != nil {
		return nil, cannotRead(in.name, err)
	}
	for _, n := range append([]string{note}, reader.Notes...) {
		if n != "" {
			a.messages().Printf("%s: note: %s\n", in.name, n)
		}
	}
	return text, nil
}
