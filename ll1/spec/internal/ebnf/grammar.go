package ebnf

import (
	"github.com/alecthomas/participle/v2/lexer"

	"github.com/ll1kit/ll1kit/ll1/spec/internal/rulescan"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

// A rule is one in the style of the W3C, Wirth or ISO. The styles differ only in their
// tokens, so one grammar reads them all.
type rule struct {
	Head  lexer.Token `parser:"@(Name | Angle | Escaped)"`
	Arrow lexer.Token `parser:"@Arrow"`
	Body  choice      `parser:"@@"`
}

// A choice is a first alternative, which has no bar before it, and any more.
type choice struct {
	Items  []item             `parser:"@@*"`
	Ending *rulescan.Ending   `parser:"@@?"`
	More   []laterAlternative `parser:"@@*"`
}

type laterAlternative struct {
	Bar    lexer.Token      `parser:"@Bar"`
	Items  []item           `parser:"@@*"`
	Ending *rulescan.Ending `parser:"@@?"`
}

// An item is an operand or a difference of two, with any field before it and ISO's comma after it.
type item struct {
	Field   lexer.Token `parser:"@Field?"`
	Operand operand     `parser:"@@"`
	Except  *operand    `parser:"('-' @@)? ','?"`
}

// An operand is a symbol or a choice in brackets, with any suffix. A ? after the suffix makes it non-greedy.
type operand struct {
	Symbol lexer.Token `parser:"( @(Name | Quoted | Class | Hex | Angle | Escaped | Ellipsis | '%empty' | '$')"`
	Open   lexer.Token `parser:"| @('(' | '[' | '{')"`
	Inner  *choice     `parser:"  @@"`
	Close  lexer.Token `parser:"  @(')' | ']' | '}') )"`
	Suffix lexer.Token `parser:"( @('?' | '*' | '+')"`
	IsLazy bool        `parser:"  @'?'? )?"`
}

var parseRule = syntax.NewParser[rule](rulescan.AnyDialect)

// hasLeadingBar reports whether the body begins with a bar on a line below the arrow.
// Such a bar lines the alternatives up, and has no empty alternative before it.
func (r *rule) hasLeadingBar() bool {
	return r.Body.Items == nil && len(r.Body.More) > 0 && r.Body.More[0].Bar.Pos.Line > r.Arrow.Pos.Line
}
