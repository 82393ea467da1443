package bookinput

import (
	"errors"
	"io"
	"slices"
	"unicode/utf8"
)

const (
	// heldBack is how many bytes a Reader keeps from the parser until it knows whether they end the input.
	// The marks $ and ε are looked for in these bytes alone, so that memory stays constant.
	heldBack = 4 << 10
	// pieceSize is the most bytes that a Reader takes from its source at once.
	pieceSize = 32 << 10
)

// A Reader gives an input as the parser is to see it, in constant memory.
type Reader struct {
	// Notes tells the user of each mark that was taken out. It is complete once the input has been read to its end.
	Notes []string

	conventions *Conventions
	source      io.Reader
	// buffer holds what has come from the source. Its first passed bytes have gone on to ready.
	buffer []byte
	passed int
	// ready holds the converted text that the parser has yet to read.
	ready []byte
	// err is what Read returns once nothing is ready.
	err error
	// hasBegun is set once some of the input has gone on, so that the buffer is no longer all of it.
	hasBegun bool
}

// NewReader returns a reader of the UTF-8 in source. If c is nil, the reader changes nothing.
func (c *Conventions) NewReader(source io.Reader) *Reader {
	return &Reader{conventions: c, source: source}
}

func (r *Reader) Read(into []byte) (int, error) {
	if r.conventions == nil {
		return r.source.Read(into)
	}
	for len(r.ready) == 0 {
		if r.err != nil {
			return 0, r.err
		}
		r.fill()
	}
	n := copy(into, r.ready)
	r.ready = r.ready[n:]
	return n, nil
}

// fill reads a piece of the source, and makes ready all that need not be held back.
func (r *Reader) fill() {
	r.buffer = slices.Grow(slices.Delete(r.buffer, 0, r.passed), pieceSize)
	held := len(r.buffer)
	n, err := r.source.Read(r.buffer[held : held+pieceSize])
	r.buffer = r.buffer[:held+n]
	r.err = err

	r.passed = len(r.buffer)
	if err == nil {
		r.passed = cutBefore(r.buffer, len(r.buffer)-heldBack)
	}
	r.ready = r.conventions.plain(r.buffer[:r.passed])
	if errors.Is(err, io.EOF) {
		r.takeOutMarks()
	}
	r.hasBegun = r.hasBegun || r.passed > 0
}

// takeOutMarks takes a last $ and a lone ε out of the end of the input, which is ready.
func (r *Reader) takeOutMarks() {
	rest, hasEndMarker := r.conventions.cutEndMarker(r.ready)
	r.ready = rest
	mark := r.conventions.emptyMark(rest)
	if mark != "" && !r.hasBegun {
		r.ready = nil
		r.Notes = append(r.Notes, mark+" was read as the empty input")
	}
	if hasEndMarker {
		r.Notes = append(r.Notes, "the last $ was read as the end of input")
	}
}

// cutBefore returns the last offset, from 0 to limit, at which text can be cut without splitting a character.
func cutBefore(text []byte, limit int) int {
	for i := limit; i > max(limit-utf8.UTFMax, 0); i-- {
		if utf8.RuneStart(text[i]) {
			return i
		}
	}
	if limit < utf8.UTFMax {
		return 0
	}
	return limit // The bytes here are not UTF-8.
}
