package spec

import (
	"io/fs"
	"strings"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/antlr"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/characters"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/ebnf"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/guess"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/lower"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/markup"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/page"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/rulescan"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/textbook"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/yacc"
)

// The limits of the reader.
const (
	// MaxSize is the greatest size of a grammar's text, in bytes.
	MaxSize = 16 << 20
	// MaxNesting is the greatest depth of brackets inside a rule or a pattern.
	MaxNesting = 200
)

// The limits are written as numbers for the sake of the documentation, but package syntax enforces them.
// These declarations fail to compile if the two packages disagree.
var (
	_ [MaxSize]struct{}    = [syntax.MaxSize]struct{}{}
	_ [MaxNesting]struct{} = [syntax.MaxNesting]struct{}{}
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

// A Split says how the words of textbook rules become symbols.
type Split string

// The ways to split.
const (
	// SplitChars splits a word at the names of nonterminals, and what is left into characters.
	SplitChars Split = "chars"
	// SplitWords keeps each word whole.
	SplitWords Split = "words"
	// SplitSpaces separates symbols only at white space, and not even at punctuation.
	SplitSpaces Split = "spaces"
)

// Options override what [Read] would take from the text. All are optional.
type Options struct {
	// File is the name that messages give to the text.
	File string
	// Files is the folder that holds the other files of an ANTLR grammar. If it is nil, no file is opened.
	Files fs.FS
	// Notation is the notation of the text. If it is empty, Read detects the notation.
	Notation Notation
	// Split says how the words of textbook rules become symbols. If it is empty, the text decides.
	Split Split
	// Start is the name of the start rule.
	Start string
	// Epsilon is a further spelling of ε.
	Epsilon string
	// Greedy acts as if %greedy named every rule.
	Greedy bool
	// Lookahead acts as if the text had %lookahead.
	Lookahead bool
	// Contextual acts as if the text had %contextual.
	Contextual bool
	// Pick chooses among the grammars of a page that has several, counted from 1.
	// If it is 0, Read takes the first, and lists them all in a warning.
	Pick int
}

// A Found is one of the grammars on a page.
type Found struct {
	// Line is the line on which it begins.
	Line int
	// FirstRule is its first rule, cut short if that is long.
	FirstRule string
}

// A Result is a grammar and an account of how it was read.
type Result struct {
	Grammar *ll1.Grammar
	// Notation is Textbook, EBNF, Yacc or ANTLR. Both styles of EBNF are given as EBNF.
	Notation Notation
	// Diagnostics holds the notes and warnings, and also the errors if [Read] failed.
	Diagnostics ll1.Diagnostics
	// Found lists the different grammars in the text. It is empty for a file of yacc or ANTLR.
	Found []Found
	// Picked is the number in Found of the grammar that was read, from 1. It is 0 if none was.
	Picked int
}

// Read reads a grammar from UTF-8 text. If it cannot, the error is an
// [ll1.Diagnostics] that holds every mistake found, and the result has no rules
// but does have the text that the diagnostics refer to.
func Read(text string, options Options) (*Result, error) {
	f := newFile(text, options)
	g := readGrammar(f)
	if f.Errors > 0 {
		g = ll1.NewGrammar()
	} else {
		warnOfOtherReading(f, g, options)
	}
	f.Restore(g)
	characters.KeepSpellings(g)
	f.Diagnostics.Sort()

	notation := Notation(f.Notation)
	if notation == W3C || notation == Wirth {
		notation = EBNF
	}
	result := &Result{
		Grammar:     g,
		Notation:    notation,
		Diagnostics: f.Diagnostics,
		Picked:      f.Picked,
	}
	for _, found := range f.Found {
		result.Found = append(result.Found, Found(found))
	}
	return result, f.Diagnostics.Err()
}

// PlainInput reads an input as [Read] reads a grammar that was copied from a PDF or a slide, so that
// a typed * and a pasted ∗ are the same. It leaves alone the characters that the terminals of g have.
// It does not look at patterns, so it is meant for a grammar that has none.
func PlainInput(g *ll1.Grammar, input string) string { return characters.PlainInput(g, input) }

func newFile(text string, options Options) *syntax.File {
	return syntax.NewFile(text, syntax.Options{
		FileName:   options.File,
		Files:      options.Files,
		Notation:   syntax.Notation(options.Notation),
		Split:      syntax.Split(options.Split),
		Start:      options.Start,
		Epsilon:    options.Epsilon,
		Greedy:     options.Greedy,
		Lookahead:  options.Lookahead,
		Contextual: options.Contextual,
		Pick:       options.Pick,
	})
}

// readGrammar takes a file through the stages of the reader, and stops after the first stage that
// reports an error. The grammar is of use only if the file has no errors.
func readGrammar(f *syntax.File) *ll1.Grammar {
	if !readTree(f) {
		return nil
	}
	return lower.Grammar(f)
}

// readTree runs the stages that make the syntax tree, and reports whether none of them found an error.
func readTree(f *syntax.File) bool {
	stages := []func(*syntax.File){
		(*syntax.File).CheckSize,
		guess.Named, // The next four stages need to know whether the file is yacc's or ANTLR's.
		characters.Fold,
		(*syntax.File).CheckText,
		markup.Strip,
		page.Find,
		readSyntax,
	}
	for _, stage := range stages {
		stage(f)
		if f.Errors > 0 {
			return false
		}
	}
	return true
}

// readSyntax settles the notation of a file, and has that notation's reader fill in the rules and declarations.
func readSyntax(f *syntax.File) {
	r := &rulescan.Reader{File: f}
	tokens := guess.Notation(r)
	if f.Errors > 0 {
		return
	}

	switch f.Notation {
	case syntax.Yacc:
		yacc.Read(f)
	case syntax.ANTLR:
		antlr.Read(f)
	case syntax.Textbook:
		textbook.Read(r, r.FindRules(tokens))
	default:
		ebnf.Read(r, r.FindRules(tokens))
	}

	if len(f.Rules) == 0 && f.Errors == 0 && !f.WantsMarks {
		message := "the grammar has no rules"
		if strings.TrimSpace(f.Text) == "" {
			message = "the grammar is empty"
		}
		f.Report(ll1.Error, "no-rules", ll1.Span{Line: 1, Column: 1}, message,
			"a rule looks like this: S -> a S b | ε")
	}
}
