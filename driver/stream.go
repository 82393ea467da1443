package driver

import "io"

// RecognizeReader is like [Parser.Recognize] for input of any length. Its memory
// grows with the nesting and with the longest token or stretch of skipped text,
// but not with the length.
func (p *Parser) RecognizeReader(r io.Reader) error {
	return publicError(p.machines.Recognize(p.machines.GetReading(r)))
}

// An Event is a token, or a rule that is finished.
type Event struct {
	// Name is the name of the token or rule.
	Name    string
	IsToken bool
	// Alternative tells which alternative of the rule matched, as [Node.Alternative] does. It is -1 for a token.
	Alternative int
	// Start and End are offsets in the input, in bytes.
	Start, End int
	// Text is the text of a token, and nil for a rule. It is valid only until the callback returns.
	Text []byte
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
	tables := p.compiled.Tables
	m := p.machines.GetReading(r)

	// The kind is a terminal, or ^i for the rule of tables.Nodes[i].
	deliver := func(kind int32, start, end int) error {
		if kind < 0 {
			node := &tables.Nodes[^kind]
			return handle(Event{Name: node.Rule, Alternative: node.Alternative, Start: start, End: end})
		}
		return handle(Event{
			Name:        tables.Symbols[kind].Name,
			IsToken:     true,
			Alternative: -1,
			Start:       start,
			End:         end,
			Text:        m.Lexer.Slice(start, end),
		})
	}
	return publicError(p.machines.Stream(m, deliver))
}
