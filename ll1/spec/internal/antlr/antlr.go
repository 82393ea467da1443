// Package antlr reads the grammars of ANTLR 4.
//
// It gathers the rules of all the files that make up a grammar. The lexer's
// become patterns and declarations, as if directives had given them, and the parser's become EBNF.
package antlr

import (
	"cmp"
	"io"
	"path"
	"slices"
	"strings"
	"unicode"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

type reader struct {
	*syntax.File
	opened      map[string]bool // the names of grammars
	rules       map[string]*definition
	lexerRules  []*definition
	parserRules []*definition
	declared    []lexer.Token // by tokens { }
	modes       map[string]bool

	lexerCode, parserCode ignoredCode

	calls, written int // how deep the patterns in hand are, and how large all so far

	aliases   map[string]string // for a literal's text, the token that is just that
	tokens    []*syntax.Expr    // all of them, for . and ~
	isToken   map[string]bool
	wildcards []wildcard
	implicit  map[string]bool // the texts of the literals that have no rule
}

// A definition is a rule, with what its place says about it.
type definition struct {
	*rule
	mode       string
	ignoreCase bool
	pattern    *pattern // of a lexer's rule, once that is known
	isInside   bool     // the pattern is being made
	isCalled   bool     // by itself
}

// Read fills in the rules and declarations of f.
func Read(f *syntax.File) {
	r := &reader{
		File: f, opened: map[string]bool{}, rules: map[string]*definition{}, modes: map[string]bool{ll1.DefaultMode: true},
		aliases: map[string]string{}, isToken: map[string]bool{}, implicit: map[string]bool{},
	}
	head := r.gather(0, nil)
	if head.Kind == "lexer" && f.Errors == 0 {
		f.Report(ll1.Error, "no-rules", syntax.SpanOf(head.Name), "this is a lexer grammar, which has no rules to parse with", "name the parser grammar, which finds this one through tokenVocab")
	}
	if f.Errors > 0 || len(r.parserRules) == 0 {
		return
	}
	f.Declared.Lookahead, f.Declared.ExactLexer = true, true
	r.declareTokens()
	r.addParserRules()
	r.warnOfSkippedTokens()
	r.listLexerCode(head)
}

// rootOptions are the options of a grammar that is not imported. They hold in all that it imports.
type rootOptions struct {
	ignoreCase bool
	vocabulary lexer.Token // the grammar that tokenVocab names, which is a root of its own
}

// gather adds the rules of the file at an offset, and then those of the files that it names.
// A rule that is there already overrides one that is imported. For a root, importer is nil.
func (r *reader) gather(offset int, importer *rootOptions) *header {
	head, root := &header{}, cmp.Or(importer, &rootOptions{})
	var imports []listed
	mode, own := ll1.DefaultMode, map[string]bool{}
	for _, s := range r.parse(offset) {
		switch {
		case s.Header != nil:
			head, r.opened[s.Header.Name.Value] = s.Header, true
		case s.Options != nil && importer == nil:
			r.setOptions(root, head, *s.Options)
		case s.Options != nil:
			r.passOverOptions(root, *s.Options)
		case s.Mode.Value != "":
			mode = modeName(s.Mode.Value)
			r.modes[mode] = true
		case s.Rule != nil:
			r.define(&definition{rule: s.Rule, mode: mode, ignoreCase: ignoresCase(root.ignoreCase, s.Rule.Options...)}, own)
		}
		imports = append(imports, s.Imports...)
		for _, l := range s.Declared {
			r.declared = append(r.declared, l.Name)
		}
	}
	if offset == 0 {
		r.Declared.IgnoreAll = root.ignoreCase && head.Kind == ""
		if root.vocabulary.Value != "" {
			r.open(root.vocabulary, nil)
		}
	}
	for _, l := range imports {
		r.open(l.Name, root)
	}
	return head
}

func (r *reader) setOptions(root *rootOptions, head *header, block options) {
	root.ignoreCase = ignoresCase(root.ignoreCase, block)
	for _, o := range block.List {
		switch o.Name.Value {
		case "tokenVocab":
			root.vocabulary = o.Name
			root.vocabulary.Value = path.Base(strings.Trim(o.Value, "'"))
		case "superClass":
			r.passOverSuperClass(head, o.Name)
		}
	}
}

// passOverOptions warns if the options of an imported grammar would have changed what its rules match.
func (r *reader) passOverOptions(root *rootOptions, block options) {
	for _, o := range block.List {
		if o.Name.Value == "caseInsensitive" && ignoresCase(root.ignoreCase, block) != root.ignoreCase {
			r.Report(ll1.Warning, "misplaced", syntax.SpanOf(o.Name),
				"the options of an imported grammar have no effect, as in ANTLR",
				"set caseInsensitive in the grammar that imports this one, or on each rule")
		}
	}
}

func (r *reader) define(d *definition, own map[string]bool) {
	name := d.Name.Value
	switch {
	case own[name] || name == "EOF":
		r.Report(ll1.Error, "redefined", syntax.SpanOf(d.Name), name+" is defined twice", "join the rules with |")
	case r.rules[name] != nil:
		return
	case isTokenName(name):
		r.lexerRules = append(r.lexerRules, d)
	default:
		r.parserRules = append(r.parserRules, d)
	}
	own[name], r.rules[name] = true, d
}

// open gathers the grammar of a name, unless that has been done.
func (r *reader) open(name lexer.Token, importer *rootOptions) {
	if r.opened[name.Value] {
		return
	}
	r.opened[name.Value] = true
	file := name.Value + ".g4"
	if r.Files == nil {
		r.Report(ll1.Error, "missing-file", syntax.SpanOf(name), "this grammar needs "+file+", and no other file can be opened here",
			"put all the rules into one grammar; in Go, pass driver.Files")
		return
	}
	source, err := r.Files.Open(file)
	var text []byte
	if err == nil {
		text, err = io.ReadAll(io.LimitReader(source, int64(syntax.MaxSize+1-len(r.Text))))
		_ = source.Close() // it was only read
	}
	if err != nil {
		r.Report(ll1.Error, "missing-file", syntax.SpanOf(name), "this grammar needs "+file+", which cannot be read", "put it beside the grammar")
	} else if offset, ok := r.Include(file, string(text)); ok {
		r.gather(offset, importer)
	}
}

func ignoresCase(otherwise bool, all ...options) bool {
	for _, block := range all {
		if i := slices.IndexFunc(block.List, func(o option) bool { return o.Name.Value == "caseInsensitive" }); i >= 0 {
			otherwise = block.List[i].Value == "true"
		}
	}
	return otherwise
}

func isTokenName(name string) bool { return unicode.IsUpper([]rune(name)[0]) }

func modeName(name string) string {
	switch name {
	case "DEFAULT_MODE", "0":
		return ll1.DefaultMode
	case ll1.DefaultMode:
		return name + "_"
	}
	return name
}

func nameAt(t lexer.Token) *syntax.Expr {
	return &syntax.Expr{Op: syntax.Name, Text: t.Value, Label: t.Value, Span: syntax.SpanOf(t)}
}
