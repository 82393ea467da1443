package driver_test

import (
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/ll1kit/ll1kit/driver"
	"github.com/ll1kit/ll1kit/grammars"
)

const tags = `%lex default /[^<]+/    TEXT
%lex default /</        OPEN push tag
%lex tag     /[a-z]+/   NAME
%lex tag     / +/       skip
%lex tag     /'/        more push quoted
%lex tag     />/        CLOSE pop
%lex quoted  /[^'\\]+|\\./ more
%lex quoted  /'/        QUOTED pop
%notation ebnf
page ::= (TEXT | tag)*
tag  ::= OPEN NAME (NAME | QUOTED)* CLOSE
`

const tagsSample = `one <a b 'c \' d'> two<e 'f' g><h> three`

// errWouldWait is what a connection gives for a Read that would block for ever.
var errWouldWait = errors.New("read past what was sent")

// A connection sends its pieces one to a Read, and then gives an error.
type connection struct {
	pieces []string
	last   error
}

func (c *connection) Read(buffer []byte) (int, error) {
	if len(c.pieces) == 0 {
		return 0, c.last
	}
	n := copy(buffer, c.pieces[0])
	c.pieces[0] = c.pieces[0][n:]
	if c.pieces[0] == "" {
		c.pieces = c.pieces[1:]
	}
	return n, nil
}

// streamed returns the events of some pieces that come before the connection's last Read,
// if that is errWouldWait, and otherwise all. It reports whether there was such a Read.
func streamed(p *driver.Parser, pieces []string, last error) (events []driver.Event, readsOn bool, err error) {
	c := &connection{slices.Clone(pieces), last}
	reader := readerFunc(func(buffer []byte) (int, error) {
		readsOn = readsOn || len(c.pieces) == 0
		return c.Read(buffer)
	})
	err = p.Stream(reader, func(e driver.Event) error {
		if !readsOn || !errors.Is(last, errWouldWait) {
			e.Text = slices.Clone(e.Text)
			events = append(events, e)
		}
		return nil
	})
	return events, readsOn, err
}

// inPieces cuts text at random, into pieces of up to a size.
func inPieces(random *rand.Rand, text string, size int) []string {
	var pieces []string
	for text != "" {
		n := min(1+random.IntN(size), len(text))
		pieces, text = append(pieces, text[:n]), text[n:]
	}
	return pieces
}

func TestStreamHoldsNothingBackWhileItWaits(t *testing.T) {
	const (
		pings  = "%token N /[0-9]+/\ns ::= m*\nm ::= 'ping' N ';'"
		nested = "%token C\ns ::= item*\nitem ::= C\nC ::= '(' (C | [a-z])* ')'"
		calls  = "%lookahead\ns ::= m*\nm ::= a '!' | b '?'\na ::= '(' a ')' | 'x'\nb ::= '(' b ')' | 'x'"
		deep   = "s ::= a*\na ::= 'x' b\nb ::= 'y' c\nc ::= d\nd ::= e\ne ::= '(' f\nf ::= ')'"
	)
	random := rand.New(rand.NewPCG(1, 2))
	for _, test := range []struct{ grammar, sent, want string }{
		{pings, "ping 1;", "ping N ; m"},
		{pings, "ping 1;ping 2", "ping N ; m ping"},
		{"%contextual\n" + pings, "ping 1;", "ping N ; m"},
		{"%contextual\n%token W /;+/\ns ::= m*\nm ::= W 'a' ';'", ";a;", "W a ; m"},
		{deep, "x y ()", "x y ( ) f e d c b a"},
		{"json", `[{"a": "b"}`, "[ { STRING : STRING value member } object value"},
		{nested, "(a(b(c(d))))", "C item"},
		{tags, "<a 'b'>", "OPEN NAME QUOTED CLOSE tag"},
		{tags, "<a><b 'c", "OPEN NAME CLOSE tag OPEN NAME"},
		{calls, "(x)!", "( x a ) a ! m"},
		{calls, "x?((x)", "x b ? m"},
		{"%skip / +/\n" + outline, "a\n", "WORD value NEWLINE item"},
		{"%skip / +/\n" + outline, "a # x\r\n", "WORD value NEWLINE item"},
		{"%skip / +/\n" + outline, "a\r", "WORD value"},
		{`%skip /\s+/` + "\n" + outline, "a \n", "WORD value NEWLINE item"},
		{`%skip /(\s|#.*)+/` + "\n" + outline, "a # x\n  ", "WORD value NEWLINE item"},
		{"%skip / +/\n" + outline, "a:\n b\n(", "WORD value : NEWLINE INDENT WORD value NEWLINE item DEDENT item ("},
		{script, "a = \"b\" \n", `NAME place = " TEXT " term sum NEWLINE statement`},
	} {
		p := compile(t, test.grammar)
		for _, size := range []int{1, 3, 1000} {
			events, _, err := streamed(p, inPieces(random, test.sent, size), errWouldWait)
			var names []string
			for _, e := range events {
				names = append(names, e.Name)
			}
			if got := strings.Join(names, " "); got != test.want || !errors.Is(err, errWouldWait) {
				t.Errorf("%q in pieces of %d:\n got %s and %v\nwant %s", test.sent, size, got, err, test.want)
			}
		}
	}
}

func TestStreamReadsNothingAfterAnError(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, test := range []struct{ grammar, sent string }{
		{"json", "[1,,"},
		{"json", "[1 2 "},
		{"json", "[@"},
		{"json", `["a\q`},
		{"json", "[\"a\xff"},
		{"json", "[" + strings.Repeat("1, ", 30_000) + "}"},
		{"toml", "a = [1 true]"},
		{"toml", "a = \n"},
		{"lua", "f(1 + ;"},
		{"lua", "f(1 + ;)"},
		{tags, "<>"},
		{script, "a[1 + ]\n"},
		{script, "when a:\n    b\n  ("},
		{"%skip / +/\n" + outline, "a:\n:"},
	} {
		p := compile(t, test.grammar)
		want := errorsOf(p.Recognize([]byte(test.sent)))[0]
		for _, size := range []int{1, 1 << 20} {
			_, readsOn, err := streamed(p, inPieces(random, test.sent, size), errWouldWait)
			if list := errorsOf(err); readsOn || len(list) != 1 || list[0].Position != want.Position {
				t.Errorf("%.30q in pieces of %d: got %v, want %v; reads on: %v", test.sent, size, err, want, readsOn)
			}
		}
	}
}

// streamables are grammars with each way to come by tokens, and a valid input that can be repeated.
func streamables() [][2]string {
	return [][2]string{
		{"script", grammars.Samples("script")[1]},
		{"toml", grammars.Samples("toml")[0]},
		{"lua", "do " + grammars.Samples("lua")[0] + " end\n"},
		{script, scriptSample},
		{tags, tagsSample},
		{`%skip /\s+/` + "\n" + outline, "a: # x\r\n  b (c\n) \n\\\n  d:\r\n\n    \"é\"\ne\n"},
	}
}

func TestStreamGivesTheTreeHoweverTheInputIsCut(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, test := range streamables() {
		p := compile(t, test[0])
		input := strings.Repeat(test[1], 1+100_000/len(test[1])) // past some checkpoints and a full buffer
		tree, err := p.Parse([]byte(input))
		if err != nil {
			t.Fatal(err)
		}
		var want []string
		for _, n := range tree.Root().Walk() {
			want = append(want, fmt.Sprintln(n.Name(), n.Start(), n.End()))
		}
		slices.Sort(want)
		for _, size := range []int{1, 20, 1 << 20} {
			events, _, err := streamed(p, inPieces(random, input, size), io.EOF)
			var got []string
			for _, e := range events {
				got = append(got, fmt.Sprintln(e.Name, e.Start, e.End))
			}
			slices.Sort(got)
			if err != nil || !slices.Equal(got, want) {
				t.Errorf("%.30q in pieces of %d: got %d events and %v, want %d", input, size, len(got), err, len(want))
			}
		}
	}
}

func TestStreamGivesTheErrorOfParse(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, test := range streamables() {
		p := compile(t, test[0])
		for i, input := range singleMistakes(t, p, test[1:], 200) {
			if i%10 == 0 { // so that a checkpoint falls in the broken part
				input = strings.Repeat(test[1], 16<<10/len(test[1])) + input
			}
			list := errorsOf(p.Recognize([]byte(input)))
			if list == nil {
				continue
			}
			want := list[0]
			_, _, err := streamed(p, []string{input}, io.EOF)
			if !reflect.DeepEqual(errorsOf(err), list[:1]) {
				t.Errorf("%.300q in one piece:\n got %v\nwant %v", input, err, want)
			}
			_, _, err = streamed(p, inPieces(random, input, 5), io.EOF)
			got, ok := errors.AsType[*driver.SyntaxError](err)
			isSameToken := ok && got.Position == want.Position && got.Found == want.Found
			if !isSameToken || !slices.Equal(got.Expected, want.Expected) {
				t.Errorf("%.300q in pieces:\n got %v\nwant %v", input, err, want)
			}
		}
	}
}
