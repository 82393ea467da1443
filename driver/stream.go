package driver

import (
	"io"
	"math"
)

// RecognizeReader is like [Parser.Recognize] for input of any length. Its memory
// grows with the nesting and with the longest token or stretch of skipped text,
// but not with the length.
//
// It is several times faster if r can seek, as a file can, since the fast
// driver may then be tried first. Input with errors is read again from where r stood.
func (p *Parser) RecognizeReader(r io.Reader) error {
	if seeker, ok := r.(io.Seeker); ok && p.engine.recognizer() != nil {
		if from, err := seeker.Seek(0, io.SeekCurrent); err == nil {
			if accepted, err := p.engine.recognizer().recognizeReader(r, p.engine.limits.maxDepth); accepted || err != nil {
				return err
			}
			if _, err := seeker.Seek(from, io.SeekStart); err != nil {
				return err
			}
		}
	}
	m := p.engine.newMachine(nil)
	m.source.reader = r
	return m.run()
}

// recognizeReader is recognize, a buffer at a time. Tokens near the end of a
// buffer are left for the next, since more input could make them longer.
func (p *program) recognizeReader(r io.Reader, maxDepth int) (bool, error) {
	in := source{reader: r, release: func(offset int) int { return offset }}
	stack, result := []int32{0, p.start}, again
	var taken int
	for offset := 0; result == again; offset += taken {
		for wanted := in.end() + max(in.end()-offset, 1); in.end() < wanted && in.fill(offset); {
			continue // doubling what is in hand keeps a long token linear
		}
		safe := in.end() - offset - maxBackUp - 1
		if in.reader == nil {
			safe = math.MaxInt
		}
		stack, taken, result = p.run(in.slice(offset, in.end()), safe, stack, maxDepth)
	}
	return result == finish && in.err == nil, in.err
}

// An Event is a token, or a rule that is finished.
type Event struct {
	Name        string
	IsToken     bool
	Alternative int    // of a rule, as in [Node.Alternative]
	Start, End  int    // offsets in the input
	Text        []byte // of a token; valid only until the callback returns
}

// Stream parses r with the memory of [Parser.RecognizeReader], and calls handle
// for each node that the tree would have: tokens in order, and each rule after
// its children. Where the grammar needed factoring, a rule may also come after
// the following tokens that decided on it.
//
// Events come in bursts, up to 64 tokens behind what has been read. Each
// unfinished rule takes memory, so write a long list with * or left recursion.
//
// It stops at the first syntax error, or when handle returns an error, and returns that.
func (p *Parser) Stream(r io.Reader, handle func(Event) error) error {
	m := p.engine.newMachine(nil)
	m.source.reader, m.limits.maxErrors = r, 1
	m.builder = newBuilder(m.tables)
	m.builder.stream = func(kind int32, start, end int) {
		if start < 0 {
			start = end
		}
		e := Event{Start: start, End: end, Alternative: -1}
		switch {
		case m.stopped || len(m.errors) > 0 && end > m.errors[0].Offset:
			return
		case kind < 0:
			e.Name, e.Alternative = m.tables.Nodes[^kind].Rule, m.tables.Nodes[^kind].Alternative
		default:
			e.Name, e.IsToken, e.Text = m.tables.Symbols[kind].Name, true, m.source.slice(start, end)
		}
		if err := handle(e); err != nil {
			m.fail(err)
		}
	}
	return m.run()
}
