package antlr

import (
	"github.com/alecthomas/participle/v2/lexer"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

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
	Name       lexer.Token `parser:"@Name 'returns'? ('throws' Name (('.' | ',') Name)*)? 'locals'?"`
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
	Options  elementOptions `parser:"@@?"`
	Elements []element      `parser:"@@*"`
	Commands []command      `parser:"('->' @@ (',' @@)*)?"`
	Label    lexer.Token    `parser:"('#' @Name)?"`
}

type command struct {
	Name     lexer.Token `parser:"@Name"`
	Argument lexer.Token `parser:"('(' @(Name | Number) ')')?"`
}

type element struct {
	Action      lexer.Token    `parser:"( @Action"`
	IsPredicate bool           `parser:"  @'?'?"`
	CodeOptions elementOptions `parser:"  @@? )"`
	Label       lexer.Token    `parser:"| ((?= Name ('=' | '+=')) @Name ('=' | '+='))?"`
	Atom        *atom          `parser:"  @@"`
	Options     elementOptions `parser:"  @@?"`
	Suffix      lexer.Token    `parser:"  ( @('?' | '*' | '+')"`
	IsLazy      bool           `parser:"    @'?'? )?"`
}

// elementOptions are those in angle brackets, as in <assoc=right>.
type elementOptions struct {
	List []elementOption `parser:"'<' (@@ (',' @@)*)? '>'"`
}

type elementOption struct {
	Name  lexer.Token `parser:"@Name ('.' Name)*"`
	Value string      `parser:"('=' @(Name ('.' Name)* | Literal | String | Number | Action))?"`
}

type atom struct {
	Not    lexer.Token `parser:"@'~'?"`
	Symbol lexer.Token `parser:"( @(Name | Literal | Set | '.')"`
	To     lexer.Token `parser:"  ('..' @Literal)?"`
	Open   lexer.Token `parser:"| @'(' (('options' '{' (~'}')* '}')? ('@' Name Action)* ':')?"`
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
	errors := r.Errors
	tokens := r.lex(offset)
	if r.Errors > errors {
		return nil
	}
	var statements []*statement
	for start, end, inBlock := 0, 0, false; end < len(tokens); end++ {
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
