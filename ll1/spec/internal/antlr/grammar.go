package antlr

import (
	"github.com/alecthomas/participle/v2/lexer"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

// A statement is one thing at the top level of a file. Channels have no effect, and nor do actions:
// those with a name, such as @header { }, and the exception handlers after a rule.
type statement struct {
	Header     *header      `parser:"  @@"`
	Options    *options     `parser:"| @@"`
	Tokens     []listedName `parser:"| 'tokens' '{' @@* '}'"`
	Imports    []listedName `parser:"| 'import' @@+ ';'"`
	Mode       lexer.Token  `parser:"| 'mode' @Name ';'"`
	IsChannels bool         `parser:"| @( 'channels' '{' (Name ','?)* '}' )"`
	IsAction   bool         `parser:"| @( '@' Name ('::' Name)? Action | ('catch' | 'finally') Action )"`
	Rule       *rule        `parser:"| @@"`
}

// A listedName is an entry of tokens { } or of an import. In  import A = B,  it is B.
type listedName struct {
	Name lexer.Token `parser:"((?= Name '=') Name '=')? @Name ','?"`
}

// A header names a grammar. Its Kind is empty for a combined grammar, which has both a lexer and a parser.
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

// A rule is one of the lexer or of the parser. Its arguments in [ ] have been dropped from the tokens.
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

// An alternative is  <assoc=right> elements -> commands # Label,  in which every part is optional.
type alternative struct {
	Options  elementOptions `parser:"@@?"`
	Elements []element      `parser:"@@*"`
	Commands []command      `parser:"('->' @@ (',' @@)*)?"`
	Label    lexer.Token    `parser:"('#' @Name)?"`
}

// A command tells the lexer what to do after a match, as skip and pushMode(M) do.
type command struct {
	Name     lexer.Token `parser:"@Name"`
	Argument lexer.Token `parser:"('(' @(Name | Number) ')')?"`
}

// An element is either code in braces, or an atom with any label and suffix. For code, Atom is nil.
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

// An atom is a symbol, a range such as 'a'..'z', or a choice in brackets, with any ~ before it.
type atom struct {
	Not    lexer.Token `parser:"@'~'?"`
	Symbol lexer.Token `parser:"( @(Name | Literal | Set | '.')"`
	To     lexer.Token `parser:"  ('..' @Literal)?"`
	Open   lexer.Token `parser:"| @'(' (('options' '{' (~'}')* '}')? ('@' Name Action)* ':')?"`
	Inner  *choice     `parser:"  @@"`
	Close  lexer.Token `parser:"  @')' )"`
}

var parseStatement = syntax.NewParser[statement](antlrLexer)

// alternatives returns the first alternative and the later ones as one list.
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

// bare returns the token of an element that is only a name or a literal, or else the zero token.
func (e *element) bare() lexer.Token {
	if e.Suffix.Value != "" || e.Atom.Not.Value != "" || e.Atom.To.Value != "" {
		return lexer.Token{}
	}
	return e.Atom.Symbol
}

// span returns the place of the whole atom.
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
