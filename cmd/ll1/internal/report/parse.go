package report

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/ll1kit/ll1kit/driver"
	"github.com/ll1kit/ll1kit/ll1"
)

// ParseJSON is the line that 'll1 parse' writes for an input, but for its tree.
type ParseJSON struct {
	File       string      `json:"file"`
	Accepted   bool        `json:"accepted"`
	Errors     []ErrorJSON `json:"errors"`
	Trace      []TraceRow  `json:"trace,omitempty"`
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

// Rejection is what is wrong with an input.
type Rejection struct {
	Errors []*driver.SyntaxError
	Helps  []string // for each error; most are empty
	Limit  *driver.LimitError
}

// NewRejection sorts out the error of a parse with g. It returns the error
// itself if that is no verdict on the input. byName tells that the input was names of tokens.
func NewRejection(g *ll1.Grammar, err error, byName bool) (*Rejection, error) {
	r := &Rejection{}
	r.Errors, _ = errors.AsType[driver.ErrorList](err)
	r.Limit, _ = errors.AsType[*driver.LimitError](err)
	if _, isList := err.(driver.ErrorList); err != nil && !isList && r.Limit == nil { //nolint:errorlint // a list joined to a read error is no verdict
		return nil, err
	}
	pattern := ""
	spacePattern := func(space rune) string {
		if pattern == "" { // it is costly, and the advice is given once
			pattern = harmlessSkip(g, space)
		}
		return pattern
	}
	for _, e := range r.Errors {
		help := ""
		if e.Found == "" {
			help = lexicalHelp(g, e, byName, spacePattern)
		}
		advice, _, _ := strings.Cut(help, ";") // each is given once
		if slices.ContainsFunc(r.Helps, func(given string) bool { return strings.HasPrefix(given, advice) }) {
			help = ""
		}
		r.Helps = append(r.Helps, help)
	}
	return r, nil
}

// lexicalHelp says what to do about text that is no token.
func lexicalHelp(g *ll1.Grammar, e *driver.SyntaxError, byName bool, spacePattern func(rune) string) string {
	first, _ := utf8.DecodeRuneInString(e.Text)
	switch {
	case !utf8.ValidString(e.Text):
		return "save the input as UTF-8, or name its encoding, as in --encoding windows-1252"
	case byName:
		return "with --tokens the input is names of terminals, with white space between them; 'll1 check' lists them"
	case unicode.IsSpace(first) && len(g.Skip) > 0:
		return "a grammar with %skip skips nothing else; to skip white space too, add: %skip /" + spacePattern(first) + "/"
	case !unicode.IsLetter(first) && !unicode.IsDigit(first) && first != '"':
		return ""
	}
	// The likeliest is a name that was expected here, and that reads like a kind of token.
	best, bestScore := "", 0
	for _, t := range g.Terminals[1:] {
		if c, _ := utf8.DecodeRuneInString(t.Name); t.Pattern != "" || t.Label != "" && t.Label[0] != '<' || t.Name != t.Text || !unicode.IsLetter(c) {
			continue
		}
		score := 1
		if slices.Contains(e.Expected, t.Name) {
			score++
		}
		if slices.ContainsFunc(likelyNames(first), func(prefix string) bool { return strings.HasPrefix(strings.ToLower(t.Name), prefix) }) {
			score += 2
		}
		if score > bestScore {
			best, bestScore = t.Name, score
		}
	}
	if bestScore < 2 {
		return ""
	}
	pattern := `[A-Za-z_][A-Za-z0-9_]*`
	if first == '"' {
		pattern = `"[^"]*"`
	} else if unicode.IsDigit(first) {
		pattern = `[0-9]+`
	}
	if strings.Contains(best, " ") {
		best = "<" + best + ">"
	}
	return fmt.Sprintf("%s matches only its own spelling; to give it a pattern, add a line to the grammar: %%token %s /%s/", best, best, pattern)
}

// harmlessSkip returns a pattern that skips the space, and that would hide no token of g.
func harmlessSkip(g *ll1.Grammar, space rune) string {
	alone := fmt.Sprintf(`\x{%X}`, space)
	if space < utf8.RuneSelf {
		alone = strings.Trim(strconv.QuoteRune(space), "'")
	}
	last := ll1.Span{Start: len(g.Text) + 1} // so that it loses ties, as a line added at the end would
	for _, pattern := range []string{`\s+`, `[ \t\r]+`, `[ \t]+`, "[" + alone + "]+"} {
		if !regexp.MustCompile(pattern).MatchString(string(space)) {
			continue
		}
		trial := *g
		trial.Skip = append(slices.Clip(g.Skip), ll1.Skip{Pattern: pattern, Span: last})
		lexer, err := driver.NewLexer(&trial)
		if err == nil && !slices.ContainsFunc(lexer.Diagnostics(), func(d ll1.Diagnostic) bool { return d.Code == "skip-hides-token" }) {
			return pattern
		}
	}
	return "[" + alone + "]" // one character cannot run on into a token
}

func likelyNames(first rune) []string {
	switch {
	case first == '"':
		return []string{"str"}
	case unicode.IsDigit(first):
		return []string{"num", "int", "digit"}
	}
	return []string{"id", "name", "var"}
}

// Count returns the number of errors.
func (r *Rejection) Count() int {
	if r.Limit != nil {
		return len(r.Errors) + 1
	}
	return len(r.Errors)
}

// Print writes the errors in the named input.
func (r *Rejection) Print(p *Printer, name string) {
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

// JSON describes the errors.
func (r *Rejection) JSON() []ErrorJSON {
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
