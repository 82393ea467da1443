package yacc

import (
	"cmp"
	"slices"
	"strings"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

// ignoredDirectives say nothing about the language. Bison also takes them with _ in place of -.
var ignoredDirectives = strings.Fields(`
	%code %debug %default-prec %define %defines %destructor %error-verbose
	%expect %expect-rr %file-prefix %glr-parser %header %initial-action %language %lex-param %locations
	%name-prefix %no-default-prec %no-lines %nondeterministic-parser %nterm %output %param %parse-param %printer
	%pure-parser %require %skeleton %token-table %type %union %verbose %yacc`)

// readDirective adds a directive to the declarations of the file.
func (r *reader) readDirective(statement []lexer.Token) {
	name := statement[0]
	if slices.Contains(ignoredDirectives, strings.ReplaceAll(name.Value, "_", "-")) {
		r.markIgnored(statement)
		return
	}
	arguments := r.readArguments(name.Value, statement[1:])

	if name.Value == "%start" && r.takeFirstOfSeveralStarts(arguments) {
		return
	}
	// In  %token A 'a'  the character is a token of its own, and not an alias of the name.
	if name.Value == "%token" && len(arguments) == 2 && strings.HasPrefix(arguments[1].Label, "'") {
		arguments = arguments[:1]
	}
	if !r.Declare(name, arguments) {
		r.Report(ll1.Warning, "unknown-directive", syntax.SpanOf(name),
			"passed over the unknown directive "+syntax.Excerpt(name.Value), "")
	}
}

// markIgnored marks a directive that says nothing about the language, and any symbols that it lists.
func (r *reader) markIgnored(statement []lexer.Token) {
	r.Mark(syntax.DirectiveRole, "", syntax.SpanOf(statement[0]))
	listsSymbols := slices.Contains([]string{"%type", "%nterm", "%destructor", "%printer"}, statement[0].Value)
	for _, t := range statement[1:] {
		if listsSymbols && t.Type == types["Name"] {
			r.Mark(syntax.UseRole, t.Value, syntax.SpanOf(t))
		}
	}
}

// readArguments returns the symbols that a directive lists. It leaves out token numbers and the _( ) around
// a translated alias, but records a token with the number 0, which is the end of input.
func (r *reader) readArguments(directive string, tokens []lexer.Token) []*syntax.Expr {
	var arguments []*syntax.Expr
	for _, t := range tokens {
		if directive == "%token" && t.Value == "0" && len(arguments) > 0 {
			r.Declared.ImpliedEOF = append(r.Declared.ImpliedEOF, arguments[len(arguments)-1])
		}
		isSymbol := t.Type != types["Number"] && t.Type != types["Punct"] && t.Value != "_"
		if isSymbol {
			arguments = append(arguments, r.symbol(t))
		}
	}
	return arguments
}

// takeFirstOfSeveralStarts deals with a %start that gives the file more than one start symbol, as Bison allows.
// It returns false, and does nothing, for any other %start.
func (r *reader) takeFirstOfSeveralStarts(arguments []*syntax.Expr) bool {
	isOnlyStart := len(arguments) == 1 && r.Declared.Start == nil
	if len(arguments) == 0 || isOnlyStart {
		return false
	}
	r.Declared.Start = cmp.Or(r.Declared.Start, arguments[0])
	other := arguments[len(arguments)-1]
	r.Report(ll1.Note, "start", other.Span, "there are several start symbols, and the first was taken",
		"to start here, use --start "+other.Label)
	return true
}
