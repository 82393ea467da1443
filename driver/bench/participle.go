package bench

import (
	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"
)

type jsonValue struct {
	Scalar   string        `parser:"  @(String | Number | Word)"`
	Members  []*jsonMember `parser:"| '{' (@@ (',' @@)*)? '}'"`
	Elements []*jsonValue  `parser:"| '[' (@@ (',' @@)*)? ']'"`
}

type jsonMember struct {
	Name  string     `parser:"@String ':'"`
	Value *jsonValue `parser:"@@"`
}

var participleJSON = participle.MustBuild[jsonValue](participle.Lexer(lexer.MustSimple([]lexer.SimpleRule{
	{Name: "Punct", Pattern: `[\[\]{}:,]`},
	{Name: "String", Pattern: `"(?:[^"\\]|\\.)*"`},
	{Name: "space", Pattern: `[ \t\r\n]+`},
	{Name: "Number", Pattern: `-?\d+(?:\.\d+)?(?:[eE][+-]?\d+)?`},
	{Name: "Word", Pattern: `true|false|null`},
})))

// Participle parses JSON into structs with Participle.
func Participle(input []byte) error {
	_, err := participleJSON.ParseBytes("", input)
	return err
}
