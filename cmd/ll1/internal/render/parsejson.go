package render

import (
	"bufio"
	"bytes"
	"cmp"
	"fmt"
	"io"
	"strings"

	"github.com/ll1kit/ll1kit/cmd/ll1/internal/explain"
	"github.com/ll1kit/ll1kit/cmd/ll1/internal/trace"
	"github.com/ll1kit/ll1kit/driver"
)

// ParseJSON is the line that 'll1 parse' writes for an input, but for its tree.
type ParseJSON struct {
	File       string       `json:"file"`
	Accepted   bool         `json:"accepted"`
	Errors     []ErrorJSON  `json:"errors"`
	Trace      []trace.Step `json:"trace,omitempty"`
	Derivation []string     `json:"derivation,omitempty"`
	// These are for --trees. Derivations has one for each tree.
	Derivations [][]string `json:"derivations,omitempty"`
	MoreTrees   *bool      `json:"more_trees,omitempty"`
}

// ErrorJSON is a syntax error, or an input past a limit.
type ErrorJSON struct {
	Offset   int         `json:"offset"`
	Line     int         `json:"line"`
	Column   int         `json:"column"`
	Found    string      `json:"found"`
	Expected []string    `json:"expected"`
	Message  string      `json:"message"`
	Text     string      `json:"text"`
	Rule     string      `json:"rule"`
	Help     string      `json:"help,omitempty"`
	Repair   *RepairJSON `json:"repair,omitempty"`
	Hint     string      `json:"hint,omitempty"`
}

// RepairJSON is a [driver.RepairEdit].
type RepairJSON struct {
	Start int    `json:"start"`
	End   int    `json:"end"`
	Token string `json:"token"`
	Text  string `json:"text"`
}

// NewErrorsJSON describes the errors in an input.
func NewErrorsJSON(r *explain.Rejection) []ErrorJSON {
	result := []ErrorJSON{}
	for i, e := range r.Errors {
		result = append(result, ErrorJSON{
			Offset:   e.Offset,
			Line:     e.Line,
			Column:   e.Column,
			Found:    cmp.Or(e.Found, e.Text),
			Expected: e.Expected,
			Message:  e.Message,
			Text:     e.Text,
			Rule:     e.Rule,
			Help:     r.Helps[i],
			Repair:   (*RepairJSON)(e.Repair),
			Hint:     e.Hint,
		})
	}
	if e := r.Limit; e != nil {
		result = append(result, ErrorJSON{
			Offset:   e.Offset,
			Line:     e.Line,
			Column:   e.Column,
			Expected: []string{},
			Message:  e.Message,
		})
	}
	return result
}

// Write writes the line, with the view's tree as its last key if there is a tree.
func (j ParseJSON) Write(w io.Writer, tree View) error {
	if tree.Tree == nil {
		return WriteJSON(w, j)
	}
	return j.writeWith(w, func(out *jsonTreeWriter) {
		out.WriteString(`,"tree":`)
		out.tree(tree)
	})
}

// WriteTrees writes the line, with a list of trees as its last key.
func (j ParseJSON) WriteTrees(w io.Writer, trees []View) error {
	return j.writeWith(w, func(out *jsonTreeWriter) {
		out.WriteString(`,"trees":[`)
		for i, tree := range trees {
			if i > 0 {
				out.WriteByte(',')
			}
			out.tree(tree)
		}
		out.WriteByte(']')
	})
}

// writeWith writes the line, and lets a function add to it before its closing brace.
func (j ParseJSON) writeWith(w io.Writer, addKeys func(*jsonTreeWriter)) error {
	var line bytes.Buffer
	if err := WriteJSON(&line, j); err != nil {
		return err
	}

	out := &jsonTreeWriter{Writer: bufio.NewWriter(w)}
	out.Write(bytes.TrimSuffix(line.Bytes(), []byte("}\n")))
	addKeys(out)
	out.WriteString("}\n")
	return out.Flush()
}

// A jsonTreeWriter writes a tree by hand, since encoding/json would recurse on its depth.
type jsonTreeWriter struct {
	*bufio.Writer
	// scratch holds the string that was quoted last.
	scratch bytes.Buffer
}

// tree writes the object of a tree's root.
func (w *jsonTreeWriter) tree(tree View) {
	open := 0 // It counts the rules whose lists of children are not closed yet.
	needsComma := false
	for n := range tree.walk {
		for ; open > n.depth; open-- {
			w.WriteString("]}")
			needsComma = true
		}
		if needsComma {
			w.WriteByte(',')
		}

		w.WriteByte('{')
		if n.field != "" {
			fmt.Fprintf(w, `"field":%s,`, w.quote(n.field))
		}
		if n.Label() != "" {
			fmt.Fprintf(w, `"label":%s,`, w.quote(n.Label()))
		}
		if isLeaf(n.Node) {
			w.leaf(n.Node)
			needsComma = true
		} else {
			fmt.Fprintf(w, `"rule":%s,"children":[`, w.quote(n.Name()))
			open++
			needsComma = false
		}
	}
	w.WriteString(strings.Repeat("]}", open))
}

// leaf writes the rest of the object of a token, or of a rule that is missing from the input.
func (w *jsonTreeWriter) leaf(n driver.Node) {
	if n.IsMissing() && !n.IsToken() {
		fmt.Fprintf(w, `"rule":%s,"children":[],"missing":true}`, w.quote(n.Name()))
		return
	}
	fmt.Fprintf(w, `"token":%s,`, w.quote(n.Name()))
	fmt.Fprintf(w, `"text":%s,"start":%d,"end":%d`, w.quote(n.Text()), n.Start(), n.End())
	if n.IsMissing() {
		w.WriteString(`,"missing":true`)
	} else if n.IsError() {
		w.WriteString(`,"error":true`)
	}
	w.WriteByte('}')
}

// quote returns text as a JSON string. The bytes are valid only until the next call.
func (w *jsonTreeWriter) quote(text string) []byte {
	w.scratch.Reset()
	_ = WriteJSON(&w.scratch, text) // A string can always be encoded.
	return bytes.TrimSuffix(w.scratch.Bytes(), []byte("\n"))
}
