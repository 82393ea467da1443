package driver_test

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/ll1kit/ll1kit/driver"
)

const filter = `%token IDENT /[a-z_]+/
%token NUM /[0-9]+/
%describe IDENT "a field name"
%describe value "a number or a word"
filter ::= test (('and' | 'or') test)*
test   ::= IDENT ('=' | '<') value | '(' filter ')' | 'not' test
value  ::= NUM | IDENT
`

func TestMessagesAreForWhoeverTypedTheInput(t *testing.T) {
	const (
		levels  = "%token N /[0-9]+/\n%describe e \"a sum\"\n%left '+'\n%left '*'\ne ::= e '+' e | e '*' e | N | '(' e ')'"
		inlined = "%token W /[a-z]+/\n%describe call \"a call\"\ns ::= '!' (call | '-' W | W '=')\ncall ::= W '(' ')'"
		quoted  = "%lex default /\"/ more push s\n%lex s /[a-z]/ more\n%lex s /\"/ S pop\n%notation ebnf\ns ::= 'k' | S"
		names   = "%token W /[a-z]+/\n%describe f \"a function name\"\n%describe g \"a field name\"\n" +
			"s ::= 'select' (f '(' ')' | g)\nf ::= W\ng ::= W"
		blocks = "%indent NL IN DE\n%token W /[a-z]+/\ns ::= (W NL | 'if' NL IN s DE)+"
		lines  = "%indent NL IN DE\n%token W /[a-z]+/\n%describe NL \"a new line\"\ns ::= (W ('and' W)* NL)*"
	)
	for _, test := range []struct{ grammar, input, want string }{
		{filter, "a = 1 and", `1:10: expected a field name, '(' or 'not', found end of input`},
		{filter, "a = )", `1:5: expected a number or a word, found ')'`},
		{filter, "a = 1 and = 2", `1:11: missing field name: expected a field name, '(' or 'not', found '='`},
		{filter, "a = 1 adn b = 2", `1:7: expected 'and', 'or' or end of input, found "adn"; did you mean 'and'?`},
		{filter, "a = 1 adn", `1:7: expected 'and', 'or' or end of input, found "adn"; did you mean 'and'?`},
		{filter, "a = 1 an", `1:7: expected 'and', 'or' or end of input, found "an"; did you mean 'and'?`},
		{"%token W /[a-z]+/\ns ::= W '=' W | 'all'", "ball", `1:5: expected '=', found end of input`},
		{quoted, `k "hello"`, "1:3: extra S `\"hello\"`: expected end of input, found S `\"hello\"`"},
		{names, "select", `1:7: expected a function name or a field name, found end of input`},
		{"%token W /[a-z]+/\ns ::= W ('and' W)*", "a an", `1:3: expected 'and' or end of input, found W "an"; did you mean 'and'?`},
		{"%token W /[a-z]+/\ns ::= W ('order by' W)?", "a order", `1:3: expected 'order by' or end of input, found W "order"; did you mean 'order by'?`},
		{blocks, "a\n  b\n", `2:3: expected W, 'if' or end of input, found IN`},
		{blocks, "if\na\n", `2:1: expected IN, found W "a"`},
		{filter, "nto a = 1", `1:5: expected '=' or '<', found "a"; did you mean 'not' for "nto"?`},
		{filter, "a = 1 AND b = 2", `1:7: no token matches "AND"; expected 'and', 'or' or end of input; did you mean 'and'?`},
		{filter, "a = and", `1:5: expected a number or a word, found 'and', which is a reserved word`},
		{levels, "1 + 2 *", `1:8: expected a sum, found end of input`},
		{inlined, "!", `1:2: expected a call or '-', found end of input`},
		{lines, "a and\n", `1:6: missing W: expected W, found a new line`},
		{"lua", "whlie x do end", `1:7: expected ':', args, '.', '[', '=' or ',', found Name "x"; did you mean 'while' for "whlie"?`},
	} {
		list := errorsOf(compile(t, test.grammar).Recognize([]byte(test.input)))
		if len(list) != 1 || list.Error() != test.want {
			t.Errorf("%s:\n got %v\nwant %s", test.input, list, test.want)
		}
	}
}

func TestAdviceForTheAuthorIsOnlyInTheHint(t *testing.T) {
	e := errorsOf(compile(t, filter).Recognize([]byte("a = and")))[0]
	if !strings.Contains(e.Hint, "IDENT would match here") || strings.Contains(e.Error(), "contextual") {
		t.Errorf("got %+v", e)
	}
	if e := errorsOf(compile(t, filter).Recognize([]byte("a = 1 and or b = 2")))[0]; e.Hint != "" {
		t.Errorf("a slip has the hint %q", e.Hint)
	}
}

func TestARepairCanBeApplied(t *testing.T) {
	for _, test := range []struct{ grammar, input, want string }{
		{"json", "[1\n 2]", "[1,\n 2]"},
		{"json", `{"a":: 1}`, `{"a": 1}`},
		{"json", `["a": 1, "b": 2}`, `{"a": 1, "b": 2}`},
		{filter, "a = 1 adn b = 2", "a = 1 and b = 2"},
		{"%token W /[a-z]+/\ns ::= W '<' '<' W | W '<<' ';' | ')'", "a<)<b", "a< <b"},
		{filter, "(a = 1 ", "(a = 1) "},
		{"lua", "if x -- why\nf() end", "if x -- why\nthen f() end"},
		{"%token W /[a-z]+/\ns ::= 'let' W | ')'", "let)x", "let x"},
	} {
		e := errorsOf(compile(t, test.grammar).Recognize([]byte(test.input)))[0]
		if e.Repair == nil || test.input[:e.Repair.Start]+e.Repair.Text+test.input[e.Repair.End:] != test.want {
			t.Errorf("%q: got %+v for %v, want %q", test.input, e.Repair, e, test.want)
		}
	}
}

func TestErrorsThatAreNotReportedCountTowardsTheLimit(t *testing.T) {
	err := compile(t, "lua", driver.MaxErrors(5)).Recognize([]byte(strings.Repeat(" x=1 y=2 end", 8000)))
	if list := errorsOf(err); len(list) != 5 || list[4].Offset > 2000 {
		t.Errorf("got %v", err)
	}
}

// A countdown is a context that is done once it has been asked some number of times.
type countdown struct {
	context.Context
	left int
}

func (c *countdown) Err() error {
	c.left--
	if c.left < 0 {
		return context.DeadlineExceeded
	}
	return nil
}

func TestParseContextEndsWhereverTheWorkIs(t *testing.T) {
	for name, test := range map[string]struct{ grammar, input string }{
		"a long input":    {"json", "[" + strings.Repeat("1,", 200_000) + "1]"},
		"a long decision": {"%lookahead\nS -> A x | B y\nA -> a A | b\nB -> a B | b", strings.Repeat("a", 900_000) + "!"},
		"deep stacks":     {"lua", strings.Repeat("(", 100_000)},
		"recovery":        {"json", "[1 2 3 4 5 6 7 8 9]"},
	} {
		p, ctx := compile(t, test.grammar), &countdown{t.Context(), 5}
		tree, err := p.ParseContext(ctx, []byte(test.input))
		if tree != nil || err != context.DeadlineExceeded || ctx.left < -100 { //nolint:errorlint // It is not wrapped.
			t.Errorf("%s: got %.100v, after %d more checks", name, err, -ctx.left)
		}
		_, want := compile(t, test.grammar).Parse([]byte(test.input[:10]))
		if _, got := p.ParseContext(t.Context(), []byte(test.input[:10])); fmt.Sprint(got) != fmt.Sprint(want) {
			t.Errorf("%s: the next parse gives %v, want %v", name, got, want)
		}
	}
}

func TestMaxDepthBoundsLookingAhead(t *testing.T) {
	const halves = "%lookahead\ns ::= a 'x' | b 'y'\na ::= 'i' (a 'e')?\nb ::= 'i' (b 'e')?"
	for _, test := range []struct{ grammar, input string }{
		{"lua", strings.Repeat("(", 1_000_000)},
		{"lua", "f" + strings.Repeat("{", 1_000_000)},
		{halves, strings.Repeat("i", 1_000_000)},
	} {
		err := compile(t, test.grammar, driver.MaxDepth(100)).Recognize([]byte(test.input))
		e, ok := errors.AsType[*driver.LimitError](err)
		if !ok || !strings.Contains(e.Message, "limit of 100 levels") || e.Offset > 10_000 {
			t.Errorf("%.10s: got %v", test.input, err)
		}
	}
	within := strings.Repeat("(", 95) + "f" + strings.Repeat(")", 95) + "()"
	if err := compile(t, "lua", driver.MaxDepth(100)).Recognize([]byte(within)); err != nil {
		t.Error(err)
	}
}
