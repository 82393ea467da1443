package antlr

import (
	"strings"
	"unicode/utf8"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

const (
	// gap matches white space and whole comments, and can neither end inside a comment nor run past its end.
	gap          = `(?:\s|//[^\n]*\n|/\*(?:[^*]|\*+[^*/])*\*+/)*`
	nameRest     = `[\pL\pN\pM_]*`
	singleQuoted = `'(?:[^'\\\n]|\\.)*'`
	doubleQuoted = `"(?:[^"\\\n]|\\.)*"`
)

// argumentText matches a piece of a rule's arguments whose brackets do not count.
// Arguments are in the target's language, where an apostrophe need not open a string.
// The first pattern to match wins.
var argumentText = strings.Join([]string{
	// A comment without brackets may hold any quotes.
	`/\*[^\[\]]*?\*/`,
	doubleQuoted,
	// Text whose brackets are paired can be passed over whether it is a string or not.
	`\w*'(?:[^'\[\]\\\n]|\\.|\[[^'\[\]\n]*\])*'`,
	// An apostrophe after a word, as in don't or x', opens nothing, unless the word is the prefix in b']'.
	`[bLru]'[\[\]]'`,
	`[\pL\pN_]+'?`,
	// An apostrophe before a letter opens a string in 'a]b', but not in Rust's &'a str or T<'a>.
	`'\pL[^'\s:>]*'`,
	`'\pL`,
	singleQuoted,
	`[^\[\]]`,
}, "|")

// antlrLexer passes over the code in actions and arguments. It follows the code's strings, so that a bracket
// inside one is not counted. Participle drops the tokens whose names begin in lower case.
//
// Two kinds of token join a name to the bracket after it, since the name tells what the bracket opens.
// A Block is options, tokens or channels with its {, and any other { opens an action.
// A Call is the name of a parser's rule with the [ of its arguments, and any other [ opens a set.
var antlrLexer = lexer.MustStateful(lexer.Rules{
	"Root": {
		{Name: "space", Pattern: `[\s\pZ\x{FEFF}]+`},
		{Name: "Block", Pattern: `(?:options|tokens|channels)` + gap + `\{`},
		{Name: "Call", Pattern: `[^\PL\p{Lu}]` + nameRest + gap + `\[`, Action: lexer.Push("Arguments")},
		{Name: "Name", Pattern: `\pL` + nameRest},
		{Name: "Literal", Pattern: singleQuoted},
		{Name: "String", Pattern: doubleQuoted},
		{Name: "Comment", Pattern: syntax.CommentPattern},
		{Name: "Set", Pattern: `\[(?:[^\]\\\n]|\\.)*\]`},
		{Name: "Action", Pattern: `\{`, Action: lexer.Push("Code")},
		{Name: "Number", Pattern: `\d+`},
		{Name: "Punct", Pattern: `->|\.\.|\+=|::|.`},
	},
	"Code": {
		{Name: "code", Pattern: `[^{}'"/\\]+`},
		{Name: "Open", Pattern: `\{`, Action: lexer.Push("Code")},
		{Name: "Close", Pattern: `\}`, Action: lexer.Pop()},
		{Name: "text", Pattern: syntax.CommentPattern + `|` + doubleQuoted + `|` + singleQuoted + `|\\.|.`},
	},
	"Arguments": {
		{Name: "argument", Pattern: argumentText},
		{Name: "OpenArguments", Pattern: `\[`, Action: lexer.Push("Arguments")},
		{Name: "CloseArguments", Pattern: `\]`, Action: lexer.Pop()},
	},
})

// types gives the type of each kind of token, by its name in antlrLexer.
var types = antlrLexer.Symbols()

// lex returns the tokens of the text from an offset on. It leaves out comments and the arguments
// of rules, and of an action it keeps only the opening brace.
func (r *reader) lex(offset int) []lexer.Token {
	source, _ := antlrLexer.LexString("", r.Text[offset:]) // This cannot fail, and some rule matches any character.
	var tokens []lexer.Token
	var opener lexer.Token // This bracket began the latest action or arguments.
	codeDepth, groupDepth := 0, 0
	for t, _ := source.Next(); !t.EOF(); t, _ = source.Next() {
		t.Pos.Offset += offset
		switch t.Type {
		case types["Comment"]:
			r.CheckComment(t)
		case types["Open"], types["OpenArguments"]:
			codeDepth++
		case types["Close"], types["CloseArguments"]:
			codeDepth--
		case types["Action"]:
			opener = t
			codeDepth = 1
			tokens = append(tokens, t)
		case types["Call"]:
			name, bracket := nameAndBracket(t)
			opener = bracket
			codeDepth = 1
			tokens = append(tokens, name)
		case types["Block"]:
			name, brace := nameAndBracket(t)
			tokens = append(tokens, name, brace)
		default:
			first, _ := utf8.DecodeRuneInString(t.Value)
			switch {
			case syntax.IsControl(first):
				r.ReportControl(first, syntax.SpanOf(t))
				return nil
			case t.Value == "'":
				r.Report(ll1.Error, "unclosed-quote", syntax.SpanOf(t), "this quote is never closed",
					"close it on the same line")
			case t.Value == "(":
				groupDepth++
			case t.Value == ")":
				groupDepth = max(groupDepth-1, 0)
			}
			if !r.CheckNesting(groupDepth, t) {
				return nil
			}
			tokens = append(tokens, t)
		}
	}
	if codeDepth > 0 {
		r.reportUnclosedCode(opener)
	}
	return tokens
}

// reportUnclosedCode reports an action, or the arguments of a rule, that run to the end of the text.
func (r *reader) reportUnclosedCode(opener lexer.Token) {
	help := "close the action with }"
	if opener.Value == "[" {
		help = "close the arguments with ]"
	}
	r.Report(ll1.Error, "unclosed-bracket", syntax.SpanOf(opener), "this "+opener.Value+" is never closed", help)
}

// nameAndBracket returns the two ends of a Call or a Block.
func nameAndBracket(t lexer.Token) (name, bracket lexer.Token) {
	name, _ = syntax.Cut(t, strings.IndexAny(t.Value, " \t\n\f/[{"))
	name.Type = types["Name"]
	_, bracket = syntax.Cut(t, len(t.Value)-1)
	return name, bracket
}
