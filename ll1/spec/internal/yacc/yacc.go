// Package yacc reads the files of yacc and Bison.
package yacc

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

const cStringPattern = `"(?:[^"\\\n]|\\[\s\S])*"|'(?:[^'\\\n]|\\.)+'`

// yaccLexer passes over C code. It follows the code's strings and comments, so
// that a brace inside one is not counted.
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

// A yaccRule is  name : a b %prec c | d ;  with its actions left out.
type yaccRule struct {
	Head         lexer.Token       `parser:"@Name"`
	Alternatives []yaccAlternative `parser:"(@@ ';'*)+"`
}

type yaccAlternative struct {
	Opener lexer.Token `parser:"@(':' | '|')"`
	Items  []yaccItem  `parser:"@@*"`
}

type yaccItem struct {
	Symbol lexer.Token `parser:"  @(Name | String)"`
	Label  lexer.Token `parser:"| '%as' @Name"`
	Prec   lexer.Token `parser:"| '%prec' @(Name | String) | '%empty' | ('%dprec' | '%expect' | '%expect-rr') Number | '%merge'"`
}

var (
	parseYaccRule = syntax.NewParser[yaccRule](yaccLexer)
	yaccTypes     = yaccLexer.Symbols()

	inYaccRules = []string{"%prec", "%as", "%empty", "%dprec", "%expect", "%expect-rr", "%merge"}
	// These say nothing about the language.
	ignoredYaccDirectives = strings.Fields(`%code %debug %default-prec %define %defines %destructor %error-verbose
		%expect %expect-rr %file-prefix %glr-parser %header %initial-action %language %lex-param %locations
		%name-prefix %no-default-prec %no-lines %nondeterministic-parser %nterm %output %param %parse-param %printer
		%pure-parser %require %skeleton %token-table %type %union %verbose %yacc`)
)

type reader struct{ *syntax.File }

// Read fills in the rules and declarations of f.
func Read(f *syntax.File) {
	r := &reader{f}
	tokens := r.lexYacc()
	if r.Errors > 0 {
		return
	}
	inRules := !slices.ContainsFunc(tokens, func(t lexer.Token) bool { return t.Value == "%%" })
	begins := func(i int) bool {
		t := tokens[i]
		return t.Value == "%%" || t.Type == yaccTypes["Directive"] && (!inRules || !slices.Contains(inYaccRules, t.Value)) ||
			inRules && (t.Type == yaccTypes["Name"] && i+1 < len(tokens) && tokens[i+1].Value == ":" ||
				tokens[i-1].Value == ";" && t.Value != ";" && t.Value != "|")
	}
	for end := 0; end < len(tokens); {
		start := end
		if end++; tokens[start].Value == "%%" {
			inRules = true
			continue
		}
		for end < len(tokens) && !begins(end) {
			end++
		}
		if s := tokens[start:end]; s[0].Type == yaccTypes["Directive"] {
			r.readYaccDirective(s)
		} else if inRules {
			r.readYaccRule(s)
		} else {
			r.Report(ll1.Error, "misplaced", syntax.SpanOf(s[0]), syntax.Excerpt(s[0].Value)+" is out of place among the declarations", "rules come after the first %%")
		}
	}
}

// lexYacc returns the tokens up to the second %%, without code and comments.
func (r *reader) lexYacc() []lexer.Token {
	source, _ := yaccLexer.LexString("", r.Text) // this cannot fail, and some rule matches any character
	var tokens []lexer.Token
	var action lexer.Token
	depth, separators := 0, 0
	for t, _ := source.Next(); !t.EOF(); t, _ = source.Next() {
		switch t.Type {
		case yaccTypes["Open"]:
			if depth++; depth == 1 {
				action = t
			}
		case yaccTypes["Close"]:
			depth--
		case yaccTypes["Comment"]:
			r.CheckComment(t)
		case yaccTypes["Prologue"]:
			if !strings.HasSuffix(t.Value[2:], "%}") {
				t, _ = syntax.Cut(t, 2)
				r.Report(ll1.Error, "unclosed-bracket", syntax.SpanOf(t), "this %{ is never closed", "close it with %}")
			}
		default:
			switch t.Value {
			case "%%":
				if separators++; separators == 2 {
					return tokens
				}
			case "'", `"`:
				r.Report(ll1.Error, "unclosed-quote", syntax.SpanOf(t), "this quote is never closed", "close it on the same line")
			}
			tokens = append(tokens, t)
		}
	}
	if depth > 0 {
		r.Report(ll1.Error, "unclosed-bracket", syntax.SpanOf(action), "this { is never closed", "close the action with }")
	}
	return tokens
}

func (r *reader) readYaccDirective(s []lexer.Token) {
	if slices.Contains(ignoredYaccDirectives, strings.ReplaceAll(s[0].Value, "_", "-")) {
		return
	}
	var arguments []*syntax.Expr
	for _, t := range s[1:] {
		if s[0].Value == "%token" && t.Value == "0" && len(arguments) > 0 {
			r.Declared.ImpliedEOF = append(r.Declared.ImpliedEOF, arguments[len(arguments)-1])
		}
		// The rest are token numbers, and the _( ) around a translated alias.
		if t.Type != yaccTypes["Number"] && t.Type != yaccTypes["Punct"] && t.Value != "_" {
			arguments = append(arguments, r.yaccSymbol(t))
		}
	}
	switch {
	case s[0].Value == "%token" && len(arguments) == 2 && strings.HasPrefix(arguments[1].Label, "'"):
		arguments = arguments[:1] // a character is a token of its own, never an alias
	case s[0].Value == "%start" && len(arguments) > 0 && (len(arguments) > 1 || r.Declared.Start != nil):
		r.Declared.Start = cmp.Or(r.Declared.Start, arguments[0])
		other := arguments[len(arguments)-1]
		r.Report(ll1.Note, "start", other.Span, "there are several start symbols, and the first was taken", "to start here, use --start "+other.Label)
		return
	}
	if !r.Declare(s[0], arguments) {
		r.Report(ll1.Warning, "unknown-directive", syntax.SpanOf(s[0]), "passed over the unknown directive "+syntax.Excerpt(s[0].Value), "")
	}
}

func (r *reader) readYaccRule(s []lexer.Token) {
	if len(s) < 2 || s[1].Value != ":" {
		r.Report(ll1.Error, "missing-arrow", syntax.SpanOf(s[0]), "this is not a rule: it has no colon after its name", "write a rule as name : symbols ;")
		return
	}
	if !r.CheckLength(s) {
		return
	}
	parsed, at, ok := parseYaccRule(s)
	if !ok {
		r.ReportMisplaced(at)
		return
	}
	result := syntax.Rule{Head: r.yaccSymbol(parsed.Head)}
	for _, alternative := range parsed.Alternatives {
		var symbols []*syntax.Expr
		var prec *syntax.Expr
		label := ""
		for _, item := range alternative.Items {
			if label = cmp.Or(item.Label.Value, label); item.Symbol.Value != "" {
				symbols = append(symbols, r.yaccSymbol(item.Symbol))
			} else if item.Prec.Value != "" {
				prec = r.yaccSymbol(item.Prec)
			}
		}
		result.Alternatives = append(result.Alternatives, syntax.AlternativeAfter(symbols, alternative.Opener, prec))
		result.Alternatives[len(result.Alternatives)-1].As = label
	}
	r.Rules = append(r.Rules, result)
}

func (r *reader) yaccSymbol(t lexer.Token) *syntax.Expr {
	e := &syntax.Expr{Op: syntax.Name, Text: t.Value, Label: t.Value, Span: syntax.SpanOf(t)}
	switch t.Type {
	case yaccTypes["Pattern"]:
		e.Op, e.Text = syntax.Pattern, syntax.UnescapeSlashes(syntax.Inner(t.Value))
	case yaccTypes["String"]:
		var ok bool
		if e.Text, ok = unescapeC(syntax.Inner(t.Value)); !ok {
			r.Report(ll1.Error, "bad-escape", e.Span, syntax.Excerpt(t.Value)+" holds an unknown escape", "")
		}
		e.Op = syntax.Literal
	}
	return e
}

// unescapeC applies C's escapes. They are Go's, but for \? and the length of codes.
func unescapeC(text string) (string, bool) {
	var result []rune
	for text != "" {
		if text[0] == '\\' && len(text) > 1 {
			if digits := min(len(text)-1-len(strings.TrimLeft(text[1:], "01234567")), 3); digits > 0 {
				code, _ := strconv.ParseInt(text[1:1+digits], 8, 32)
				result, text = append(result, rune(code)), text[1+digits:]
				continue
			}
			if digits := len(text) - 2 - len(strings.TrimLeft(text[2:], "0123456789abcdefABCDEF")); text[1] == 'x' {
				code, err := strconv.ParseInt(text[2:2+digits], 16, 32)
				if err != nil || !utf8.ValidRune(rune(code)) {
					return "", false
				}
				result, text = append(result, rune(code)), text[2+digits:]
				continue
			}
			if strings.ContainsRune(`'"?`, rune(text[1])) {
				text = text[1:]
			}
		}
		c, _, rest, err := strconv.UnquoteChar(text, 0)
		if err != nil {
			return "", false
		}
		result, text = append(result, c), rest
	}
	return string(result), true
}
