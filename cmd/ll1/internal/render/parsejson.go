package render

import (
	"bufio"
	"bytes"
	"fmt"
	"io"
	"strings"

	"github.com/ll1kit/ll1kit/cmd/ll1/internal/explain"
	"github.com/ll1kit/ll1kit/cmd/ll1/internal/trace"
	"github.com/ll1kit/ll1kit/driver"
)

// ParseJSON is the line that 'll1 parse' writes for an input, but for its tree.
type ParseJSON struct {
	File       string      `json:"file"`
	Accepted   bool        `json:"accepted"`
	Errors     []ErrorJSON `json:"errors"`
	Trace      []trace.Step `json:"trace,omitempty"`
	Derivation []string    `json:"derivation,omitempty"`
}

// ErrorJSON is a syntax error, or an input past a limit.
type ErrorJSON struct {
	Offset   int      `json:"offset"`
	Line     int      `json:"line"`
	Column   int      `json:"column"`
	Found    string   `json:"found"`
	Expected []string `json:"expected"`
	Message  string   `json:"message"`
	Text     string   `json:"text"`
	Rule     string   `json:"rule"`
	Help     string   `json:"help,omitempty"`
}

// Rejection writes the errors in the named input.
func (p *Printer) Rejection(name string, r *explain.Rejection) {
	for i, e := range r.Errors {
		p.SyntaxError(name, e, r.Helps[i])
	}
	if r.Limit != nil {
		p.Printf("%s %s %s\n", p.paint(bold, fmt.Sprintf("%s:%v:", name, r.Limit.Position)), p.paint(red, "error:"), r.Limit.Message)
		if strings.HasPrefix(r.Limit.Message, "the input is nested") { // the limit for a token is fixed
			p.help("--max-depth raises the limit")
		}
	}
}

// NewErrorsJSON describes the errors.
func NewErrorsJSON(r *explain.Rejection) []ErrorJSON {
	result := []ErrorJSON{}
	for i, e := range r.Errors {
		found := e.Found
		if found == "" {
			found = e.Text
		}
		result = append(result, ErrorJSON{e.Offset, e.Line, e.Column, found, e.Expected, e.Message, e.Text, e.Rule, r.Helps[i]})
	}
	if e := r.Limit; e != nil {
		result = append(result, ErrorJSON{Offset: e.Offset, Line: e.Line, Column: e.Column, Expected: []string{}, Message: e.Message})
	}
	return result
}

// Write writes the line, with the tree if that is not nil.
// The tree is written by hand, since encoding/json would recurse on its depth.
func (j ParseJSON) Write(w io.Writer, tree View) error {
	if tree.Tree == nil {
		return WriteJSON(w, j)
	}
	out := bufio.NewWriter(w)
	var scratch bytes.Buffer
	quoted := func(text string) []byte {
		scratch.Reset()
		_ = WriteJSON(&scratch, text) // a string can always be encoded
		return scratch.Bytes()[:scratch.Len()-1]
	}
	if err := WriteJSON(&scratch, j); err != nil {
		return err
	}
	out.Write(bytes.TrimSuffix(scratch.Bytes(), []byte("}\n")))
	out.WriteString(`,"tree":`)
	open, isFirst := 0, true
	for n := range tree.walk {
		for ; open > n.depth; open, isFirst = open-1, false {
			out.WriteString("]}")
		}
		if !isFirst {
			out.WriteByte(',')
		}
		if out.WriteByte('{'); n.field != "" {
			fmt.Fprintf(out, `"field":%s,`, quoted(n.field))
		}
		if n.Label() != "" {
			fmt.Fprintf(out, `"label":%s,`, quoted(n.Label()))
		}
		if isFirst = n.Alternative() >= 0; isFirst {
			fmt.Fprintf(out, `"rule":%s,"children":[`, quoted(n.Name()))
			open++
		} else if n.IsMissing() && !n.IsToken() {
			fmt.Fprintf(out, `"rule":%s,"children":[],"missing":true}`, quoted(n.Name()))
		} else {
			fmt.Fprintf(out, `"token":%s,`, quoted(n.Name()))
			fmt.Fprintf(out, `"text":%s,"start":%d,"end":%d%s}`, quoted(n.Text()), n.Start(), n.End(), leafFlag(n.Node))
		}
	}
	out.WriteString(strings.Repeat("]}", open) + "}\n")
	return out.Flush()
}

func leafFlag(n driver.Node) string {
	switch {
	case n.IsMissing():
		return `,"missing":true`
	case n.IsError():
		return `,"error":true`
	}
	return ""
}
