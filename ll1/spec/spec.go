// Package spec reads grammars from text and writes them back.
//
// [Read] takes a grammar as it stands on a slide, in a specification or in a
// yacc file, and tells the notation from the content. Where the text has two
// plausible readings it takes the likelier and says so in a diagnostic.
// docs/notation.md lists the rules.
//
// Reading has four stages. A Participle lexer makes tokens. The layout stage
// finds where each rule and directive begins and ends, so that a mistake in one
// does not hide those in the next. A Participle grammar for the notation parses
// each into a syntax tree that all notations share. That is lowered to an
// [ll1.Grammar].
package spec

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/ll1kit/ll1kit/ll1"
)

// The limits of the reader.
const (
	MaxSize    = 16 << 20 // bytes in a grammar
	MaxNesting = 200      // brackets inside a rule or a pattern
)

// A Notation is a way of writing grammars.
type Notation string

// The notations. EBNF stands for either of its two styles.
const (
	Textbook Notation = "textbook"
	EBNF     Notation = "ebnf"
	W3C      Notation = "w3c"   // EBNF in which [ ] is a character class
	Wirth    Notation = "wirth" // EBNF in which [ ] is an option
	Yacc     Notation = "yacc"
)

// A Split tells how the words of textbook rules become symbols.
type Split string

// The ways to split.
const (
	SplitChars Split = "chars" // at nonterminals, and then into characters
	SplitWords Split = "words" // not at all
)

// Options override what [Read] would take from the text. All are optional.
type Options struct {
	File      string // a name for the text in messages
	Notation  Notation
	Split     Split
	Start     string // the start rule
	Epsilon   string // a further spelling of ε
	Greedy    bool   // as if %greedy named every rule
	Lookahead bool   // as if the text had %lookahead
}

// A Result is a grammar and an account of how it was read.
type Result struct {
	Grammar     *ll1.Grammar
	Notation    Notation        // Textbook, EBNF or Yacc
	Diagnostics ll1.Diagnostics // notes and warnings
}

// Read reads a grammar from UTF-8 text. If it cannot, the error is an
// [ll1.Diagnostics] that holds every mistake found, and the result has no rules
// but does have the text that the diagnostics refer to.
func Read(text string, options Options) (*Result, error) {
	text = strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(strings.TrimPrefix(text, "\ufeff"))
	r := &reader{Options: options, text: text}
	g := ll1.NewGrammar()
	g.File, g.Text = options.File, text
	for _, stage := range []func(){r.checkText, r.readSyntax, func() { r.build(g) }} {
		if stage(); r.errors > 0 {
			g = ll1.NewGrammar()
			g.File, g.Text = options.File, text
			break
		}
	}
	r.diagnostics.Sort()
	if r.Notation == W3C || r.Notation == Wirth {
		r.Notation = EBNF
	}
	return &Result{g, r.Notation, r.diagnostics}, r.diagnostics.Err()
}

// A reader holds what the stages of Read pass on to each other.
type reader struct {
	Options
	text        string
	rules       []rule
	declared    declarations
	comments    []lexer.Token
	diagnostics ll1.Diagnostics
	errors      int

	leadingBarNoted bool
}

// maxErrors is the number of mistakes after which more are not worth showing.
const maxErrors = 100

func (r *reader) report(severity ll1.Severity, code string, at ll1.Span, message, help string) {
	if severity == ll1.Error {
		if r.errors++; r.errors > maxErrors {
			return
		}
	}
	r.diagnostics = append(r.diagnostics, ll1.Diagnostic{
		Severity: severity, Code: code, Message: message, Help: help, File: r.File, Span: at,
	})
}

// checkText refuses text that cannot be a grammar in any notation.
func (r *reader) checkText() {
	if len(r.text) > MaxSize {
		r.report(ll1.Error, "limit", ll1.Span{}, fmt.Sprintf("the grammar is larger than the limit of %d MiB", MaxSize>>20), "")
		return
	}
	at := ll1.Span{Line: 1, Column: 1}
	for i, c := range r.text {
		at.Start, at.End = i, i
		switch {
		case c == utf8.RuneError && !strings.HasPrefix(r.text[i:], "\ufffd") && !strings.Contains(r.text, "\x00"):
			r.report(ll1.Error, "encoding", at, fmt.Sprintf("the text is not UTF-8: it holds the byte 0x%02X", r.text[i]),
				"save it as UTF-8, or name its encoding, as in --encoding windows-1252")
			return
		case unicode.IsControl(c) && !unicode.IsSpace(c):
			r.report(ll1.Error, "binary", at, fmt.Sprintf("this is a binary file, not a grammar: it holds the control character %U", c),
				"if it is text, save it as UTF-8 or name its encoding with --encoding")
			return
		case c == '\n':
			at.Line, at.Column = at.Line+1, 0
		}
		at.Column++
	}
}

// readSyntax fills in the rules and declarations.
func (r *reader) readSyntax() {
	tokens := r.chooseNotation()
	if r.errors > 0 {
		return
	}
	switch r.Notation {
	case Yacc:
		r.readYacc()
	case Textbook:
		r.readTextbook(r.layOut(tokens))
	default:
		r.readEBNF(r.layOut(tokens))
	}
	if len(r.rules) == 0 && r.errors == 0 {
		message := "the grammar has no rules"
		if strings.TrimSpace(r.text) == "" {
			message = "the grammar is empty"
		}
		r.report(ll1.Error, "no-rules", ll1.Span{Line: 1, Column: 1}, message, "a rule looks like this: S -> a S b | ε")
	}
}
