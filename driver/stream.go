package driver

import "io"

// RecognizeReader is like [Parser.Recognize] for input of any length. Its memory
// grows with the nesting and with the longest token or stretch of skipped text,
// but not with the length.
func (p *Parser) RecognizeReader(r io.Reader) error {
	return result(p.machines.Recognize(p.machines.GetReading(r)))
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
// It suits a connection that stays open. Events come in bursts, and it reads only
// when it has delivered all that it can and needs another token. A token is known
// as soon as nothing could make it longer: ";" at once, and a number at the byte
// after it. Under %indent, a NEWLINE comes with its LF, and an INDENT or a DEDENT
// with the first token of its line. Under %lookahead, events wait for the tokens
// that decide on them. Each unfinished rule takes memory, so write a long list
// with * or left recursion.
//
// It stops at the first syntax error, or when handle returns an error, and returns that.
// Once the offending token is known it reads no more. The error has the Position, Found
// and Expected that [Parser.Parse] gives. Its other fields are made as if the input ended
// with what has arrived, so the repair that the message suggests can be another.
func (p *Parser) Stream(r io.Reader, handle func(Event) error) error {
	t, m := p.compiled.Tables, p.machines.GetReading(r)
	return result(p.machines.Stream(m, func(kind int32, start, end int) error {
		if kind < 0 {
			node := &t.Nodes[^kind]
			return handle(Event{Name: node.Rule, Alternative: node.Alternative, Start: start, End: end})
		}
		text := m.Lexer.Slice(start, end)
		return handle(Event{Name: t.Symbols[kind].Name, IsToken: true, Alternative: -1, Start: start, End: end, Text: text})
	}))
}
