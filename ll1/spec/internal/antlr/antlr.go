// Package antlr reads the grammars of ANTLR 4.
//
// It gathers the rules of all the files that make up a grammar. The lexer's
// become patterns and declarations, as if directives had given them, and the parser's become EBNF.
package antlr

import (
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
	said        map[string]bool // what has been said once, and need not be again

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
		said: map[string]bool{}, aliases: map[string]string{}, isToken: map[string]bool{}, implicit: map[string]bool{},
	}
	head := r.gather(0, false)
	if head != nil && head.Kind == "lexer" && f.Errors == 0 {
		f.Report(ll1.Error, "no-rules", syntax.SpanOf(head.Name), "this is a lexer grammar, which has no rules to parse with", "name the parser grammar, which finds this one through tokenVocab")
	}
	if f.Errors > 0 || len(r.parserRules) == 0 {
		return
	}
	f.Declared.Lookahead, f.Declared.ExactLexer = true, true
	r.declareTokens()
	r.addParserRules()
}

// gather adds the rules of the file at an offset, and then those of the files that it names.
// A rule that is there already overrides one that is imported.
func (r *reader) gather(offset int, ignoreCase bool) (head *header) {
	var others []lexer.Token
	mode, own := ll1.DefaultMode, map[string]bool{}
	for _, s := range r.parse(offset) {
		switch {
		case s.Header != nil:
			head, r.opened[s.Header.Name.Value] = s.Header, true
		case s.Options != nil:
			ignoreCase = r.ignoresCase(ignoreCase, *s.Options)
			for _, o := range s.Options.List {
				if name := o.Name; name.Value == "tokenVocab" && offset == 0 {
					name.Value = path.Base(strings.Trim(o.Value, "'"))
					others = append(others, name)
				} else if name.Value == "superClass" {
					r.Report(ll1.Warning, "embedded-code", syntax.SpanOf(name), "the code of a superClass is not run, so this parser may accept another language than ANTLR's", "")
				}
			}
		case s.Mode.Value != "":
			mode = modeName(s.Mode.Value)
			r.modes[mode] = true
		case s.Rule != nil:
			r.define(&definition{rule: s.Rule, mode: mode, ignoreCase: r.ignoresCase(ignoreCase, s.Rule.Options...)}, own)
		}
		for _, l := range s.Imports {
			others = append(others, l.Name)
		}
		for _, l := range s.Declared {
			r.declared = append(r.declared, l.Name)
		}
	}
	if offset == 0 {
		r.Declared.IgnoreAll = ignoreCase && (head == nil || head.Kind == "")
	}
	for _, name := range others {
		if !r.opened[name.Value] {
			r.opened[name.Value] = true
			r.open(name, ignoreCase && (head == nil || head.Kind != "parser"))
		}
	}
	return head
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

// open gathers the grammar of a name.
func (r *reader) open(name lexer.Token, ignoreCase bool) {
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
		r.gather(offset, ignoreCase)
	}
}

func (r *reader) ignoresCase(otherwise bool, all ...options) bool {
	for _, block := range all {
		if i := slices.IndexFunc(block.List, func(o option) bool { return o.Name.Value == "caseInsensitive" }); i >= 0 {
			otherwise = block.List[i].Value == "true"
		}
	}
	return otherwise
}

// passOver says what becomes of the actions and predicates in an alternative.
func (r *reader) passOver(a *alternative) {
	for _, e := range a.Elements {
		switch at := syntax.SpanOf(e.Action); {
		case e.IsPredicate:
			r.Report(ll1.Warning, "embedded-code", at, "this predicate is not run, so this parser may accept another language than ANTLR's, or give other trees", "it is taken to be true")
		case e.Action.Value != "" && !r.said["action"]:
			r.said["action"] = true
			r.Report(ll1.Note, "embedded-code", at, "actions are passed over", "")
		}
	}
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
