// Package yacc reads the files of yacc and Bison.
//
// [Read] cuts the text into tokens, leaving out all C code, and the tokens into statements.
// Each statement is a directive or a rule, and goes into the syntax tree that all notations share.
//
//	yacc.go       Read, and where each statement ends
//	lex.go        the tokens
//	directive.go  directives
//	rule.go       rules, which Participle parses
//	symbol.go     names, patterns, and literals with C's escapes
package yacc

import (
	"slices"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

// A reader adds the statements of a yacc file to its syntax tree.
type reader struct{ *syntax.File }

// Read fills in the rules and declarations of f.
func Read(f *syntax.File) {
	r := &reader{f}
	tokens := r.lex()
	if r.Errors > 0 {
		return
	}

	// The rules come after the first %%. A file that has none is all rules.
	inRules := !slices.ContainsFunc(tokens, isSeparator)
	for len(tokens) > 0 {
		first := tokens[0]
		if isSeparator(first) {
			inRules = true
			tokens = tokens[1:]
			continue
		}

		length := statementLength(tokens, inRules)
		statement := tokens[:length]
		tokens = tokens[length:]
		switch {
		case first.Type == types["Directive"]:
			r.readDirective(statement)
		case inRules:
			r.readRule(statement)
		default:
			r.Report(ll1.Error, "misplaced", syntax.SpanOf(first),
				syntax.Excerpt(first.Value)+" is out of place among the declarations", "rules come after the first %%")
		}
	}
}

// statementLength returns how many of the tokens belong to the statement that they begin with.
// A statement needs no semicolon, so it runs until the next one begins.
func statementLength(tokens []lexer.Token, inRules bool) int {
	length := 1
	for length < len(tokens) && !beginsStatement(tokens, length, inRules) {
		length++
	}
	return length
}

// beginsStatement reports whether tokens[i] begins a new statement, or is a %%. The index is at least 1.
func beginsStatement(tokens []lexer.Token, i int, inRules bool) bool {
	t := tokens[i]
	isDirective := t.Type == types["Directive"]
	if isSeparator(t) {
		return true
	}
	if !inRules {
		return isDirective
	}

	isDeclaration := isDirective && !slices.Contains(directivesInsideRules, t.Value)
	isHead := t.Type == types["Name"] && i+1 < len(tokens) && tokens[i+1].Value == ":"
	// Yacc lets a rule go on after its semicolon, with a bar or with more semicolons.
	followsFinishedRule := tokens[i-1].Value == ";" && t.Value != ";" && t.Value != "|"
	return isDeclaration || isHead || followsFinishedRule
}

// isSeparator reports whether a token is the %% that parts the sections of a file.
func isSeparator(t lexer.Token) bool { return t.Value == "%%" }
