package driver_test

import (
	"fmt"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/ll1kit/ll1kit/driver"
)

// leaves returns the tokens of the tree, or else the errors. It checks that
// the tree loses no text, and that the other ways to parse agree.
func leaves(t *testing.T, p *driver.Parser, input string, show func(driver.Node) string) string {
	t.Helper()
	tree, err := p.Parse([]byte(input))
	for name, other := range map[string]error{
		"Recognize":       p.Recognize([]byte(input)),
		"RecognizeReader": p.RecognizeReader(iotest.OneByteReader(strings.NewReader(input))),
	} {
		if fmt.Sprint(other) != fmt.Sprint(err) {
			t.Errorf("%.60q: Parse gives %v, but %s %v", input, err, name, other)
		}
	}
	if tree != nil && rebuild(tree) != input {
		t.Errorf("%.60q: the tree holds %.60q", input, rebuild(tree))
	}
	if err != nil {
		return err.Error()
	}
	var shown []string
	for _, n := range tree.Root().Walk() {
		if n.IsToken() {
			shown = append(shown, show(n))
		}
	}
	return strings.Join(shown, " ")
}

const outline = `%indent NEWLINE INDENT DEDENT
%token WORD /[a-z]+|"[^"]*"/
%skip /#[^\r\n]*|\\\r?\n/
items ::= item*
item  ::= value+ (':' NEWLINE INDENT item+ DEDENT | NEWLINE)
value ::= WORD | '(' value* ')' | '[' value* ']' | '{' value* '}'
`

func TestIndentation(t *testing.T) {
	const (
		noLevel = "this line's indentation matches no open level"
		stray   = `no token matches "@"; expected ':', NEWLINE or an item`
		tabs    = "this line's tabs and spaces disagree with those of the lines above"
	)
	show := func(n driver.Node) string {
		if sign, ok := map[string]string{"NEWLINE": ";", "INDENT": ">", "DEDENT": "<"}[n.Name()]; ok {
			return sign
		}
		return n.Text()
	}
	tests := []struct{ input, want string }{
		{"a:\n b\n c\nd\n", "a : ; > b ; c ; < d ;"},
		{"a:\n b:\n    c\nd\n", "a : ; > b : ; > c ; < < d ;"},
		// The end of input.
		{"", ""},
		{" \n\t\n  ", ""},
		{"a", "a ;"},
		{"a:\n b:\n  c", "a : ; > b : ; > c ; < <"},
		{"a:\n b\n     ", "a : ; > b ; <"},
		{"a:\n b # c", "a : ; > b ; <"},
		// Lines with no token.
		{"\n\na:\n\n   \n  b\n\n", "a : ; > b ; <"},
		{"  # x\na: # x\n# x\n  b\n      # x\n # x\n  c\n", "a : ; > b ; c ; <"},
		// Line ends that do not count.
		{"a:\n  (b\nc [\n\n     d ] {\n}\n) e\n  f\n", "a : ; > ( b c [ d ] { } ) e ; f ; <"},
		{"a \\\n    b\nc", "a b ; c ;"},
		{"a \"\n  \" b\nc", "a \"\n  \" b ; c ;"},
		// A continuation before the first token of a line. The tokens are those that Python 3.11 parses.
		{"a:\n  b\n\\\n  c\n", "a : ; > b ; c ; <"},
		{"a:\n\\\n\\\r\n  b\n", "a : ; > b ; <"},
		{"a:\n  b\n\\\nc\n", "a : ; > b ; < c ;"},
		{"a:\n  b\n  \\\nc\n", "a : ; > b ; c ; <"},
		{"a:\n  b\n\\\n  \\\n      c\n", "a : ; > b ; c ; <"},
		{"a:\n  b\n\\\n\n  c\n", "a : ; > b ; c ; <"},
		{"a:\n  b\n# x\n\\\n # x\n  c\n", "a : ; > b ; c ; <"},
		{"a:\n    b\n\\\n  c\n", "4:3: " + noLevel},
		// Other line ends.
		{"a: \r\n b # x\r\n\r\n c \\\r\nd\r\ne\r\n", "a : ; > b ; c d ; < e ;"},
		{"a:\r b\rc", "a : ; > b ; < c ;"},
		// Tabs.
		{"a:\n\tb:\n\t  c\n\td\n", "a : ; > b : ; > c ; < d ; <"},
		{"a:\n\tb\n        c\n", "3:9: " + tabs},
		{"a:\n    b\n\tc\n", "3:2: " + tabs},
		{"a:\n\tb:\n\t\tc\n        d\n", "4:9: " + tabs},
		// Errors, each reported once.
		{"a:\n    b\n  c\n  d\ne\n", "3:3: " + noLevel},
		{"a:\n  b:\n      c\n    d\ne:\n    f\n  g\n", "4:5: " + noLevel + "\n7:3: " + noLevel},
		{"a:\n  b:\n    c\n d\n", "4:2: " + noLevel},
		{"a:\nb\n", `2:1: expected INDENT, found WORD "b"`},
		{"a:", "1:3: expected INDENT, found end of input"},
		{"a:\n  b )\n  c\nd\n", "2:5: missing '(': expected ':', NEWLINE or an item, found ')'"},
		{"a:\n  b @\n  c\nd @\n", "2:5: " + stray + "\n4:3: " + stray},
	}
	for _, directives := range []string{`%skip /[ \t]+/`, `%skip /\s+/`, `%skip /(\s|#[^\r\n]*|\\\r?\n)+/`, "%skip /[ \\t]+/\n%contextual"} {
		p := compile(t, directives+"\n"+outline)
		for _, test := range tests {
			if got := leaves(t, p, test.input, show); got != test.want {
				t.Errorf("with %q, %q:\n got %q\nwant %q", directives, test.input, got, test.want)
			}
		}
		// Only tokens by context follow a repair, so only there does a ')' bring the NEWLINE that lets it succeed.
		unclosed := "expected WORD, '(', ')', '[' or '{', found end of input; the '(' at 1:3 is not closed"
		if strings.Contains(directives, "%contextual") {
			unclosed = "missing ')': " + unclosed
		}
		if got := leaves(t, p, "a (b\nc\n", show); got != "3:1: "+unclosed {
			t.Errorf("with %q: got %q, want %q", directives, got, unclosed)
		}
		long := strings.Repeat("a:\n b:\n  (c\n)\n", 3000) // past several checkpoints
		if got, want := leaves(t, p, long+" d\ne:\n  f\n g", show), "12004:2: "+noLevel; got != want {
			t.Errorf("with %q: got %.200q, want %q", directives, got, want)
		}
	}
}

func TestAnUnexpectedIndentIsNotBlamedOnTheLexer(t *testing.T) {
	err := compile(t, "%skip / +/\n"+outline).Recognize([]byte("a\n  b\nc\n"))
	if list := errorsOf(err); len(list) != 1 || !strings.HasSuffix(list[0].Message, "found INDENT") {
		t.Errorf("got %v", err)
	}
}

func TestWhichLineEndsCount(t *testing.T) {
	const (
		head     = "%notation ebnf\n%indent NL IN DE\n%token W /[a-z]+/\n"
		lines    = "\ns ::= (W+ NL (IN s DE)?)*"
		verbatim = "%contextual\n%verbatim TEXT\n%token TEXT /[^\"\\n$]+/\ns ::= (v NL)*\nv ::= W | '(' v* ')' | '\"' (TEXT | '${' v '}')* '\"'"
	)
	token := func(pattern string) string { return "%token T /" + pattern + "/\ns ::= (T | W | ')' | NL)*" }
	for _, test := range []struct{ grammar, input, want string }{
		{verbatim, "(\"a${\nb\n}\"\n)", `( " TEXT ${ W } " ) NL`},
		{verbatim, "(\"a\nb\")", `1:4: no token matches "\n"; expected '"', TEXT or '${'`},

		{token(`\(`), "(\n)\na", "T ) NL W NL"},
		{token(`[a-z]+\(`), "f(\n)\na", "T ) NL W NL"},
		{token(`[(\[]|<\{`), "[\n)\na", "T ) NL W NL"},
		{token(`\(\d*`), "(1\n)", "T ) NL"},
		{token(`\(\d*\)`), "(1)\na", "T NL W NL"},
		{token(`\(\d*\)?`), "(1)\na", "T NL W NL"},
		{token(`\(.*`), "(1)\na", "T NL W NL"},
		{token(`'\('`), "'('\na", "T NL W NL"},

		{`%skip /(\s|#[^\n]*)+/` + lines, "a # x\n# y\n b #\r\n # z\nc", "W NL IN W NL DE W NL"},
		{`%skip / +|#.*\n?/` + lines, "a # x\nb", "W NL W NL"},
		{`%skip /(\s|<[^>]*>)+/` + lines, "a <\n> b \n<\n> c", "W W NL W NL"},
		{`%skip / +|#(\\\n|.)*/` + lines, "a # x \\\n y\nb", "W NL W NL"},
	} {
		if got := leaves(t, compile(t, head+test.grammar), test.input, driver.Node.Name); got != test.want {
			t.Errorf("%q on %q:\n got %q\nwant %q", test.grammar, test.input, got, test.want)
		}
	}
}

func TestASkipThatJoinsLinesIsWarnedOf(t *testing.T) {
	for skip, want := range map[string]bool{
		`#.*\n`: true, `( |#.*\r?\n)+`: true, `#.*\n\s*`: true,
		`#.*`: false, `#.*\n?`: false, `(\s|#.*)+`: false, `\\ *\n`: false, `<[^>]*>`: false,
	} {
		if help := hidingHelp(t, "%indent NL IN DE\n%skip /"+skip+"/\ns ::= 'x' NL"); (help != "") != want {
			t.Errorf("%s: got %q", skip, help)
		}
	}
}
