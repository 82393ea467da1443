package driver_test

import (
	"fmt"
	"io"
	"testing"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"

	"github.com/ll1kit/ll1kit/driver"
)

// mapped returns a definition whose tokens go through Participle's mappers.
func mapped(definition lexer.Definition, mappers ...participle.Option) lexer.Definition {
	type anything struct {
		Name string `parser:"@Name"`
	}
	return participle.MustBuild[anything](append(mappers, participle.Lexer(definition))...).Lexer()
}

func TestParticipleTokens(t *testing.T) {
	simple := lexer.MustSimple([]lexer.SimpleRule{
		{Name: "Name", Pattern: `[a-zA-Z]+`}, {Name: "String", Pattern: `"(\\.|[^"])*"|<[^>]*>`}, {Name: "Op", Pattern: `[-+]`},
		{Name: "dropped", Pattern: `\s+|#.*`},
	})
	unquoting := mapped(simple, participle.Unquote(), participle.Upper("Name"))
	interpolating := lexer.MustStateful(lexer.Rules{
		"Root":   {{Name: "Quote", Pattern: `"`, Action: lexer.Push("String")}},
		"String": {{Name: "End", Pattern: `"`, Action: lexer.Pop()}, {Name: "Open", Pattern: `\{`, Action: lexer.Push("Expr")}, {Name: "Text", Pattern: `[^{"]+`}},
		"Expr":   {lexer.Include("Root"), {Name: "Op", Pattern: `\+`}, {Name: "Name", Pattern: `[a-z]+`}, {Name: "Close", Pattern: `\}`, Action: lexer.Pop()}},
	})
	template := lexer.MustStateful(lexer.Rules{
		"Root": {{Name: "Open", Pattern: `\{`, Action: lexer.Push("Expr")}, {Name: "Text", Pattern: `[^{]+`}},
		"Expr": {{Name: "Op", Pattern: `\+`}, {Name: "Name", Pattern: `[a-z]+`}, {Name: "Close", Pattern: `\}`, Action: lexer.Pop()}},
	})
	const (
		sums   = `s ::= String ('+' String)*`
		quoted = "s ::= '\"' (Text | '{' e '}')* '\"'\ne ::= ('nil' | Name | s) ('+' e)?"
	)
	for _, test := range []struct {
		definition           lexer.Definition
		grammar, input, want string
	}{
		{unquoting, sums, `"a\n" + "" # "c"` + "\n" + `+"\"" + "+" + <x> `, `[String:"a\n" +:+ String:"" +:+ String:"\"" +:+ String:"+" +:+ String:<x>]`},
		{unquoting, `s ::= 'LET' Name`, "let x # c", "[LET:let Name:x]"},
		{simple, `s ::= 'let' Name`, "let let", "1:5"},
		{simple, `s ::= '-' Name Op Name`, "-a + b", "[-:- Name:a Op:+ Name:b]"},
		{interpolating, quoted, `"+{a+"+"+nil}nil"`, `[":" Text:+ {:{ Name:a +:+ ":" Text:+ ":" +:+ nil:nil }:} Text:nil ":"]`},
		{mapped(interpolating, participle.Upper("Name")), quoted, `"+"`, `[":" Text:+ ":"]`},
		{template, `s ::= (Text | '{' 'if' '+' Name '}')*`, "+{if+a}if", "[Text:+ {:{ if:if +:+ Name:a }:} Text:if]"},
	} {
		p, input := driver.MustCompile(test.grammar), []byte(test.input)
		tree, err := p.ParseTokens(input, p.ParticipleTokens(test.definition, input))
		var leaves []string
		for _, n := range tree.Root().Walk() {
			if n.IsToken() {
				leaves = append(leaves, n.Name()+":"+n.Text())
			}
		}
		got := fmt.Sprint(leaves)
		if err != nil {
			got = fmt.Sprint(errorsOf(err)[0].Position)
		}
		if got != test.want {
			t.Errorf("%s:\n got %s (%v)\nwant %s", test.input, got, err, test.want)
		}
	}
}

type listedTokens []driver.Token

func (l *listedTokens) Next() (t driver.Token, err error) {
	if len(*l) == 0 {
		return t, io.EOF
	}
	t, *l = (*l)[0], (*l)[1:]
	return t, nil
}

func TestAnEmptyUnknownTokenIsASyntaxError(t *testing.T) {
	const input, want = "a\nb", `2:1: the grammar has no token "INDENT"; expected 'b'`
	for _, method := range []driver.Recovery{driver.Repair, driver.Panic, driver.None} {
		tokens := listedTokens{{Name: "a", End: 1}, {Name: "INDENT", Start: 2, End: 2}, {Name: "b", Start: 2, End: 3}}
		tree, err := compile(t, "S -> a b", driver.Recover(method)).ParseTokens([]byte(input), &tokens)
		if fmt.Sprint(errorsOf(err)) != want || rebuild(tree) != input {
			t.Errorf("%s: got %v and %v", method, tree, err)
		}
	}
}
