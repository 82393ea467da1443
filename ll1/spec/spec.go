// Package spec reads grammars from text and writes them back.
//
// [Read] takes a grammar as it stands on a slide, in a specification, or in a
// file of yacc or ANTLR, and tells the notation from the content. Where the text has two
// plausible readings it takes the likelier and says so in a diagnostic.
// docs/notation.md lists the rules.
//
// A notation's reader, built on Participle, turns the text into a syntax tree that
// all notations share, and that is lowered to an [ll1.Grammar]. In the folder internal:
//
//	syntax    that tree, the directives, and the reporting of mistakes
//	lower     the tree to a grammar
//	printer   a grammar to text
//	markup    a grammar out of Markdown or HTML
//	latex     LaTeX to textbook notation
//	guess     which notation a text is in
//	rulescan  tokens, and where each rule begins and ends, for textbook and ebnf
//
// and a folder for each notation.
package spec

import (
	"io/fs"
	"strings"

	"github.com/ll1kit/ll1kit/ll1/spec/internal/antlr"

	"github.com/ll1kit/ll1kit/ll1/spec/internal/latex"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/markup"

	"github.com/ll1kit/ll1kit/ll1/spec/internal/ebnf"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/guess"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/lower"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/rulescan"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/textbook"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/yacc"

	"github.com/ll1kit/ll1kit/ll1"
)

// The limits of the reader.
const (
	MaxSize    = syntax.MaxSize    // bytes in a grammar
	MaxNesting = syntax.MaxNesting // brackets inside a rule or a pattern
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
	ANTLR    Notation = "antlr"
)

// A Split tells how the words of textbook rules become symbols.
type Split string

// The ways to split.
const (
	SplitChars  Split = "chars"  // at nonterminals, and then into characters
	SplitWords  Split = "words"  // not at all
	SplitSpaces Split = "spaces" // not even at punctuation: only white space parts symbols
)

// Options override what [Read] would take from the text. All are optional.
type Options struct {
	File       string // a name for the text in messages
	Files      fs.FS  // the folder in which an ANTLR grammar's other files lie; if nil, none is opened
	Notation   Notation
	Split      Split
	Start      string // the start rule
	Epsilon    string // a further spelling of ε
	Greedy     bool   // as if %greedy named every rule
	Lookahead  bool   // as if the text had %lookahead
	Contextual bool   // as if the text had %contextual
}

// A Result is a grammar and an account of how it was read.
type Result struct {
	Grammar     *ll1.Grammar
	Notation    Notation        // Textbook, EBNF, Yacc or ANTLR
	Diagnostics ll1.Diagnostics // notes and warnings
}

// Read reads a grammar from UTF-8 text. If it cannot, the error is an
// [ll1.Diagnostics] that holds every mistake found, and the result has no rules
// but does have the text that the diagnostics refer to.
func Read(text string, options Options) (*Result, error) {
	f := syntax.NewFile(text, syntax.Options{
		FileName:   options.File,
		Files:      options.Files,
		Notation:   syntax.Notation(options.Notation),
		Split:      syntax.Split(options.Split),
		Start:      options.Start,
		Epsilon:    options.Epsilon,
		Greedy:     options.Greedy,
		Lookahead:  options.Lookahead,
		Contextual: options.Contextual,
	})
	var g *ll1.Grammar
	for _, stage := range []func(*syntax.File){(*syntax.File).CheckSize, guess.Named, (*syntax.File).CheckText, markup.Strip, latex.Convert, readSyntax, func(f *syntax.File) { g = lower.Grammar(f) }} {
		if stage(f); f.Errors > 0 {
			g = ll1.NewGrammar()
			break
		}
	}
	f.Restore(g)
	f.Diagnostics.Sort()
	if f.Notation == syntax.W3C || f.Notation == syntax.Wirth {
		f.Notation = syntax.EBNF
	}
	return &Result{g, Notation(f.Notation), f.Diagnostics}, f.Diagnostics.Err()
}

// readSyntax fills in the rules and declarations.
func readSyntax(f *syntax.File) {
	r := &rulescan.Reader{File: f}
	tokens := guess.Notation(r)
	switch {
	case f.Errors > 0:
	case f.Notation == syntax.Yacc:
		yacc.Read(f)
	case f.Notation == syntax.ANTLR:
		antlr.Read(f)
	case f.Notation == syntax.Textbook:
		textbook.Read(r, r.LayOut(tokens))
	default:
		ebnf.Read(r, r.LayOut(tokens))
	}
	if len(f.Rules) == 0 && f.Errors == 0 {
		message := "the grammar has no rules"
		if strings.TrimSpace(f.Text) == "" {
			message = "the grammar is empty"
		}
		f.Report(ll1.Error, "no-rules", ll1.Span{Line: 1, Column: 1}, message, "a rule looks like this: S -> a S b | ε")
	}
}
