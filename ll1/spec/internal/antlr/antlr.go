package antlr

import (
	"unicode"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

// A reader converts one grammar, which may lie in several files.
type reader struct {
	*syntax.File

	// opened holds the names of the grammars that have been read, or tried.
	opened map[string]bool
	// rules holds the rules of the lexer and of the parser, by name.
	rules map[string]*definition
	// lexerRules and parserRules list the same rules in their order.
	lexerRules, parserRules []*definition
	// declaredTokens lists the names in tokens { } and in the command type( ), which need no rule.
	declaredTokens []lexer.Token
	// modes holds the names of the lexer's modes.
	modes map[string]bool

	// callDepth counts the lexer's rules that are being translated, one inside another.
	callDepth int
	// patternBytes is the size of all the patterns that have been put together, for the limit on that.
	patternBytes int

	// tokens lists all tokens but EOF. They are what . and ~ choose from.
	tokens []*syntax.Expr
	// isToken holds the names of the tokens.
	isToken map[string]bool
	// aliases gives, for the text of a literal, the first of the lexer's rules that is just that literal.
	aliases map[string]string
	// implicitTokens holds the texts of the parser's literals that have no such rule.
	implicitTokens map[string]bool
	// wildcards lists the uses of . and ~ in the parser's rules.
	wildcards []wildcard

	// lexerCode and parserCode record the embedded code that was passed over.
	lexerCode, parserCode ignoredCode
}

// A definition is a rule, with what its place in the grammar says about it.
type definition struct {
	*rule
	mode       string
	ignoreCase bool

	// pattern is the translation of a lexer's rule, or nil until that is finished.
	pattern *pattern
	// isInProgress is set while the rule is being translated.
	isInProgress bool
	// isRecursive is set if the rule was called while it was being translated.
	isRecursive bool
}

// Read fills in the rules and declarations of f.
func Read(f *syntax.File) {
	r := &reader{
		File:           f,
		opened:         map[string]bool{},
		rules:          map[string]*definition{},
		modes:          map[string]bool{ll1.DefaultMode: true},
		isToken:        map[string]bool{},
		aliases:        map[string]string{},
		implicitTokens: map[string]bool{},
	}

	head := r.gather(0, nil)
	if f.WantsMarks {
		return
	}
	if head.Kind == "lexer" && f.Errors == 0 {
		f.Report(ll1.Error, "no-rules", syntax.SpanOf(head.Name),
			"this is a lexer grammar, which has no rules to parse with",
			"name the parser grammar, which finds this one through tokenVocab")
	}
	if f.Errors > 0 || len(r.parserRules) == 0 {
		return
	}

	// ANTLR looks ahead as far as it needs to, and skips only what the lexer's rules say.
	f.Declared.Lookahead = true
	f.Declared.ExactLexer = true
	r.declareTokens()

	r.addParserRules()
	r.expandWildcards()
	r.chooseStart()

	r.warnOfSkippedTokens()
	r.listLexerCode(head)
}

// isTokenName reports whether a name belongs to the lexer, which ANTLR tells by a capital at its start.
func isTokenName(name string) bool { return unicode.IsUpper([]rune(name)[0]) }

// nameAt returns a token as a name in the syntax tree.
func nameAt(t lexer.Token) *syntax.Expr {
	return &syntax.Expr{
		Op:    syntax.Name,
		Text:  t.Value,
		Label: t.Value,
		Span:  syntax.SpanOf(t),
	}
}
