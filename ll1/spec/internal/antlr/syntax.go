package antlr

import (
	"strings"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

// antlrLexer passes over the code in actions, and follows its strings and comments so as not to count their braces.
var antlrLexer = lexer.MustStateful(lexer.Rules{
	"Root": {
		{Name: "space", Pattern: `[\s\pZ\x{FEFF}]+`},
		{Name: "Block", Pattern: `(?:options|tokens|channels)(?:\s|` + syntax.CommentPattern + `)*\{`},
		{Name: "Call", Pattern: `\p{Ll}[\pL\pN_]*\s*\[(?:[^\[\]]|\[[^\[\]]*\])*\]`},
		{Name: "Name", Pattern: `\pL[\pL\pN\pM_]*`},
		{Name: "Literal", Pattern: `'(?:[^'\\\n]|\\.)*'`},
		{Name: "Comment", Pattern: syntax.CommentPattern},
		{Name: "Set", Pattern: `\[(?:[^\]\\\n]|\\.)*\]`},
		{Name: "Option", Pattern: `<(?:[^<>'\n]|'[^'\n]*')*>`},
		{Name: "Action", Pattern: `\{`, Action: lexer.Push("Code")},
		{Name: "Number", Pattern: `\d+`},
		{Name: "Punct", Pattern: `->|\.\.|\+=|::|.`},
	},
	"Code": {
		{Name: "code", Pattern: `[^{}'"/\\]+`},
		{Name: "Action", Pattern: `\{`, Action: lexer.Push("Code")},
		{Name: "Close", Pattern: `\}`, Action: lexer.Pop()},
		{Name: "text", Pattern: syntax.CommentPattern + `|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|\\.|.`},
	},
})

var types = antlrLexer.Symbols()

// A statement is one thing at the top level of a file.
type statement struct {
	Header   *header     `parser:"  @@"`
	Options  *options    `parser:"| @@"`
	Declared []listed    `parser:"| 'tokens' '{' @@* '}'"`
	Imports  []listed    `parser:"| 'import' @@+ ';'"`
	Mode     lexer.Token `parser:"| 'mode' @Name ';'"`
	Ignored  bool        `parser:"| @('channels' '{' (Name ','?)* '}' | '@' Name ('::' Name)? Action | ('catch' | 'finally') Action)"`
	Rule     *rule       `parser:"| @@"`
}

type listed struct {
	Name lexer.Token `parser:"((?= Name '=') Name '=')? @Name ','?"`
}

type header struct {
	Kind string      `parser:"@('lexer' | 'parser')? 'grammar'"`
	Name lexer.Token `parser:"@Name ';'"`
}

type options struct {
	List []option `parser:"'options' '{' @@* '}'"`
}

type option struct {
	Name  lexer.Token `parser:"@Name '='"`
	Value string      `parser:"@(Name ('.' Name)* | Literal | Number | Action) ';'"`
}

type rule struct {
	IsFragment bool        `parser:"(@'fragment' | 'public' | 'private' | 'protected')*"`
	Name       lexer.Token `parser:"@Name 'returns'? ('throws' Name (',' Name)*)? 'locals'?"`
	Options    []options   `parser:"(@@ | '@' Name Action)*"`
	Colon      lexer.Token `parser:"@':'"`
	Body       choice      `parser:"@@ ';'"`
}

type choice struct {
	First alternative        `parser:"@@"`
	More  []laterAlternative `parser:"@@*"`
}

type laterAlternative struct {
	Bar         lexer.Token `parser:"@'|'"`
	Alternative alternative `parser:"@@"`
}

type alternative struct {
	Option   string      `parser:"@Option?"`
	Elements []element   `parser:"@@*"`
	Commands []command   `parser:"('->' @@ (',' @@)*)?"`
	Label    lexer.Token `parser:"('#' @Name)?"`
}

type command struct {
	Name     lexer.Token `parser:"@Name"`
	Argument lexer.Token `parser:"('(' @(Name | Number) ')')?"`
}

type element struct {
	Action      lexer.Token `parser:"  @Action"`
	IsPredicate bool        `parser:"  @'?'? Option?"`
	Label       lexer.Token `parser:"| ((?= Name ('=' | '+=')) @Name ('=' | '+='))?"`
	Atom        *atom       `parser:"  @@ Option?"`
	Suffix      lexer.Token `parser:"  ( @('?' | '*' | '+')"`
	IsLazy      bool        `parser:"    @'?'? )?"`
}

type atom struct {
	Not    lexer.Token `parser:"@'~'?"`
	Symbol lexer.Token `parser:"( @(Name | Literal | Set | '.')"`
	To     lexer.Token `parser:"  ('..' @Literal)?"`
	Open   lexer.Token `parser:"| @'(' (('options' '{' (~'}')* '}')? ':')?"`
	Inner  *choice     `parser:"  @@"`
	Close  lexer.Token `parser:"  @')' )"`
}

var parseStatement = syntax.NewParser[statement](antlrLexer)

func (c *choice) alternatives() []*alternative {
	all := []*alternative{&c.First}
	for i := range c.More {
		all = append(all, &c.More[i].Alternative)
	}
	return all
}

// symbols returns the elements that are not actions.
func (a *alternative) symbols() []*element {
	var all []*element
	for i := range a.Elements {
		if a.Elements[i].Atom != nil {
			all = append(all, &a.Elements[i])
		}
	}
	return all
}

// bare returns the token of an element that is only a name or a literal, or else one with no text.
func (e *element) bare() lexer.Token {
	if e.Suffix.Value != "" || e.Atom.Not.Value != "" || e.Atom.To.Value != "" {
		return lexer.Token{}
	}
	return e.Atom.Symbol
}

func (a *atom) span() ll1.Span {
	first, last := a.Symbol, a.Symbol
	if a.Inner != nil {
		first, last = a.Open, a.Close
	} else if a.To.Value != "" {
		last = a.To
	}
	if a.Not.Value != "" {
		first = a.Not
	}
	return syntax.Through(syntax.SpanOf(first), syntax.SpanOf(last))
}

// parse returns the statements of the text that begins at an offset and runs to the end.
func (r *reader) parse(offset int) []*statement {
	errors, tokens := r.Errors, r.lex(offset)
	var statements []*statement
	for start, end, inBlock := 0, 0, false; end < len(tokens) && (r.Errors == errors || start > 0); end++ {
		first, t := tokens[start].Value, tokens[end]
		inBlock = t.Value == "{" && t.Type != types["Action"] || inBlock && t.Value != "}"
		if t.Value == ";" && !inBlock || t.Value == "}" && tokens[min(start+1, end)].Value == "{" || end+1 == len(tokens) ||
			t.Type == types["Action"] && (first == "@" || first == "catch" || first == "finally") {
			if !r.CheckLength(tokens[start:end]) {
				break
			} else if s, at, ok := parseStatement(tokens[start : end+1]); ok {
				statements = append(statements, s)
			} else {
				r.Report(ll1.Error, "misplaced", syntax.SpanOf(at), "this is not ANTLR 4 from "+syntax.Excerpt(at.Value)+" on", "a rule is written name : alternatives ;")
			}
			start = end + 1
		}
	}
	return statements
}

// lex returns the tokens without comments, the code of actions, and the arguments of rules.
func (r *reader) lex(offset int) []lexer.Token {
	source, _ := antlrLexer.LexString("", r.Text[offset:]) // this cannot fail, and some rule matches any character
	var tokens []lexer.Token
	braces, brackets := 0, 0
	for t, _ := source.Next(); !t.EOF(); t, _ = source.Next() {
		switch t.Pos.Offset += offset; {
		case t.Type == types["Comment"]:
			r.CheckComment(t)
		case t.Type == types["Close"]:
			braces--
		case t.Type == types["Action"]:
			if braces++; braces == 1 {
				tokens = append(tokens, t)
			}
		case t.Type == types["Call"], t.Type == types["Block"]:
			name, _ := syntax.Cut(t, strings.IndexFunc(t.Value, func(c rune) bool { return !syntax.IsWordCharacter(c) }))
			if name.Type = types["Name"]; t.Type == types["Call"] {
				tokens = append(tokens, name)
			} else {
				_, brace := syntax.Cut(t, len(t.Value)-1)
				tokens = append(tokens, name, brace)
			}
		case t.Type == types["Punct"] && syntax.IsControl([]rune(t.Value)[0]):
			r.ReportControl([]rune(t.Value)[0], syntax.SpanOf(t))
			return nil
		case t.Value == "'":
			r.Report(ll1.Error, "unclosed-quote", syntax.SpanOf(t), "this quote is never closed", "close it on the same line")
		default:
			switch t.Value {
			case "(":
				brackets++
			case ")":
				brackets = max(brackets-1, 0)
			}
			if tokens = append(tokens, t); !r.CheckNesting(brackets, t) {
				return nil
			}
		}
	}
	if braces > 0 {
		r.Report(ll1.Error, "unclosed-bracket", syntax.SpanOf(tokens[len(tokens)-1]), "this { is never closed", "close the action with }")
	}
	return tokens
}
