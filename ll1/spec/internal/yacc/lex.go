package yacc

import (
	"strings"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

// cStringPattern matches a string or a character constant of C.
const cStringPattern = `"(?:[^"\\\n]|\\[\s\S])*"|'(?:[^'\\\n]|\\.)+'`

// yaccLexer passes over C code. It follows the code's strings and comments, so
// that a brace inside one is not counted.
// Participle drops the tokens whose names begin in lower case.
var yaccLexer = lexer.MustStateful(lexer.Rules{
	"Root": {
		{Name: "space", Pattern: `[\s\pZ]+|#line\b.*`},
		{Name: "Name", Pattern: `[\pL_.][\pL\pN_.-]*`},
		{Name: "Open", Pattern: `\{`, Action: lexer.Push("Code")},
		{Name: "predicate", Pattern: `%\?`},
		{Name: "Comment", Pattern: syntax.CommentPattern},
		{Name: "String", Pattern: cStringPattern},
		{Name: "Prologue", Pattern: `%\{(?:` + cStringPattern + `|` + syntax.CommentPattern + `|[\s\S])*?(?:%\}|\z)`},
		{Name: "Directive", Pattern: `%[A-Za-z][\w-]*`},
		{Name: "Pattern", Pattern: syntax.RegexpPattern},
		{Name: "tag", Pattern: `<(?:[^<>\n]|<(?:[^<>\n]|<[^<>\n]*>)*>)*>|\[\s*[\w.-]+\s*\]`},
		{Name: "Number", Pattern: `\d\w*`},
		{Name: "Punct", Pattern: `%%|.`},
	},
	"Code": {
		{Name: "code", Pattern: "[^{}'\"`/]+"},
		{Name: "Open", Pattern: `\{`, Action: lexer.Push("Code")},
		{Name: "Close", Pattern: `\}`, Action: lexer.Pop()},
		{Name: "Comment", Pattern: syntax.CommentPattern},
		{Name: "text", Pattern: `"(?:[^"\\\n]|\\[\s\S])*"?|'(?:[^'\\\n]|\\.[^'\n]{0,8})'|` + "`[^`]*`|."},
	},
})

// types gives the type of each kind of token, by its name in yaccLexer.
var types = yaccLexer.Symbols()

// lex returns the tokens up to the second %%, without code and comments.
func (r *reader) lex() []lexer.Token {
	source, _ := yaccLexer.LexString("", r.Text) // This cannot fail, and some rule matches any character.
	var tokens []lexer.Token
	var actionOpener lexer.Token
	codeDepth := 0
	separators := 0
	for t, _ := source.Next(); !t.EOF(); t, _ = source.Next() {
		switch t.Type {
		case types["Open"]:
			if codeDepth == 0 {
				actionOpener = t
			}
			codeDepth++
		case types["Close"]:
			codeDepth--
		case types["Comment"]:
			r.CheckComment(t)
		case types["Prologue"]:
			r.checkPrologue(t)
		default:
			if isSeparator(t) {
				separators++
			}
			if separators == 2 { // The rest of the file is C.
				return tokens
			}
			if t.Value == "'" || t.Value == `"` {
				r.Report(ll1.Error, "unclosed-quote", syntax.SpanOf(t), "this quote is never closed",
					"close it on the same line")
			}
			tokens = append(tokens, t)
		}
	}
	if codeDepth > 0 {
		r.Report(ll1.Error, "unclosed-bracket", syntax.SpanOf(actionOpener), "this { is never closed",
			"close the action with }")
	}
	return tokens
}

// checkPrologue reports a %{ that runs to the end of the text.
func (r *reader) checkPrologue(t lexer.Token) {
	opener, rest := syntax.Cut(t, len("%{"))
	if !strings.HasSuffix(rest.Value, "%}") {
		r.Report(ll1.Error, "unclosed-bracket", syntax.SpanOf(opener), "this %{ is never closed", "close it with %}")
	}
}
