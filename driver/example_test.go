package driver_test

import (
	"errors"
	"fmt"
	"strings"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/ll1kit/ll1kit/driver"
	"github.com/ll1kit/ll1kit/grammars"
)

func ExampleParser_Parse() {
	p := driver.MustCompile(`
		%token digit /[0-9]/
		sum -> sum + digit | digit`)
	tree, _ := p.Parse([]byte("1 + 2 + 3"))
	fmt.Println(tree)
	// Output: (sum (sum (sum "1") "+" "2") "+" "3")
}

func ExampleSyntaxError() {
	source, _ := grammars.Source("json")
	err := driver.MustCompile(source).Recognize([]byte(`{"a": [1 2]}`))
	if e, ok := errors.AsType[*driver.SyntaxError](err); ok {
		fmt.Println(e.Line, e.Column, e.Found, e.Expected, e.Rule)
		fmt.Println(e)
	}
	// Output:
	// 1 10 NUMBER [, ]] array
	// 1:10: missing ',': expected ',' or ']', found NUMBER "2"
}

func ExampleParser_Stream() {
	source, _ := grammars.Source("json")
	objects := 0
	err := driver.MustCompile(source).Stream(strings.NewReader(`[{}, {"a": {}}]`), func(e driver.Event) error {
		if e.Name == "object" {
			objects++
		}
		return nil
	})
	fmt.Println(objects, err)
	// Output: 3 <nil>
}

func ExampleParser_ParticipleTokens() {
	words := lexer.MustSimple([]lexer.SimpleRule{
		{Name: "Name", Pattern: `[a-z]+`},
		{Name: "Punct", Pattern: `[=;]`},
		{Name: "Space", Pattern: `\s+`},
	})
	p := driver.MustCompile(`binding -> 'let' Name '=' Name ';'`)
	input := []byte("let x = y;")
	tree, err := p.ParseTokens(input, p.ParticipleTokens(words, input, "Space"))
	fmt.Println(tree, tree.Root().Child("Name").Text(), err)
	// Output: (binding "let" "x" "=" "y" ";") x <nil>
}
