package driver_test

import (
	"errors"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/ll1kit/ll1kit/driver"
	"github.com/ll1kit/ll1kit/ll1"
)

const nestedTokens = `%token FENCED
%skip comment space
text    ::= (FENCED | 'x')*
FENCED  ::= '[' fence ']'
fence   ::= '=' fence '=' | '[' char* ']'
comment ::= '/*' (comment | char)* '*/'
char    ::= [#x0-#x10FFFF]
space   ::= [#x20#xA]+
`

func TestTokenDirectives(t *testing.T) {
	const (
		words     = "%notation ebnf\n%token WORD /[a-z]+/\n"
		generic   = "%token T\ns ::= T*\nT ::= "
		strict    = "%skip comment\n%skip / /\ns ::= 'x'*\ncomment ::= '/*' ('/'* comment | ('/'* | '*'*) [^*/])* '*'+ '/'"
		escapes   = "%contextual\n%verbatim TEXT\n%token TEXT /[a-z]+/\ns ::= '<' (TEXT | '\\n')* '>' | 'if' 'x'"
		fragments = "%notation ebnf\n%fragment P /\\((?:[^()]|(?P<P>))*\\)/\n%token GROUP /(?P<P>)/\ns ::= GROUP*"
	)
	show := func(n driver.Node) string { return n.Name() + "=" + n.Text() }
	for _, test := range []struct{ grammar, input, want string }{
		{nestedTokens, "[[]] [==[ ]] ]=] ]===] ]==]x", "FENCED=[[]] FENCED=[==[ ]] ]=] ]===] ]==] x=x"},
		{nestedTokens, "x /* /* /* é */ x */ x */ x /**/ x", "x=x x=x x=x"},
		{nestedTokens, "x [==[ x", `1:3: no token matches "[==["; expected FENCED, 'x' or end of input`},
		{nestedTokens, "x /* x", `1:3: no token matches "/*"; expected FENCED, 'x' or end of input`},
		{nestedTokens, "x /* /* x */", "x=x"}, // char matches the inner opener too
		{"%contextual\n" + nestedTokens, "/* /* */ */ [=[]]]=] x", "FENCED=[=[]]]=] x=x"},
		{strict, "x /** /* a/b */ //**/ * **/ x /**/", "x=x x=x"},
		{strict, "x /*/*x*/", `1:3: no token matches "/*"; expected 'x' or end of input`},
		{generic + "[a-z]+ ('<' T (',' T)* '>')?", "map<int> ab<cd<ef>,gh> ij", "T=map<int> T=ab<cd<ef>,gh> T=ij"},
		{generic + "[a-z]+ ('.' T)?", "ab.cd.ef gh", "T=ab.cd.ef T=gh"},
		{generic + "('a' | 'ab') ('<' T* '>')?", "ab<aab> ab", "T=ab<aab> T=ab"},
		{generic + "'(' in* ' '? ')'\nin ::= T | [#x0-#x7F]", "(a(b)) (c)", "T=(a(b)) T=(c)"},
		{escapes, `<a\nb>`, `<=< TEXT=a \n=\n TEXT=b >=>`},
		{fragments, "(a(b(c))()) ()", "GROUP=(a(b(c))()) GROUP=()"},
		{fragments, "((())", `1:1: no token matches "("; expected GROUP or end of input`},

		{words + "s ::= WORD+ EOF", "a b ", "WORD=a WORD=b EOF="},
		{words + "s ::= WORD+ YYEOF", "a", "WORD=a YYEOF="},
		{words + "s ::= WORD+ EOF", "a EOF", "WORD=a EOF=EOF"},
		{words + "s ::= WORD+ EOF", "", "1:1: missing WORD: expected WORD, found end of input"},
		{words + "s ::= WORD+ EOF", "a EOF b", `1:7: extra WORD "b": expected end of input, found WORD "b"`},
		{words + "%token EOF /!/\ns ::= WORD+ EOF", "a", "1:2: missing '!': expected WORD or '!', found end of input"},
		{words + "%eof END\ns ::= (WORD (';' | END))*", "a; b", "WORD=a ;=; WORD=b END="},
		{words + "%eof END\ns ::= WORD END*", "a", "WORD=a"},
		{words + "%eof END\n%contextual\ns ::= WORD END END", "a", "WORD=a END= END="},
		{words + "%eof END\n%lookahead\ns ::= w ';' | w END\nw ::= WORD w?", "a b", "WORD=a WORD=b END="},
		{words + "%eof END\n%indent NL IN DE\ns ::= WORD NL IN WORD NL DE END", "a\n b", "WORD=a NL=\n IN= WORD=b NL= DE= END="},
		{"%token STOP 0\n%%\ns: 'a' STOP;", "a", "a=a STOP="},

		{"%external END\ns ::= 'a' END", "a END", `1:3: no token matches "END"; expected END`},
		{"%external END\n%contextual\ns ::= 'a' END", "a END", `1:3: no token matches "END"; expected END`},
		{"%notation ebnf\n%external END\n%token WORD /[A-Z]+/\ns ::= WORD END?", "END", "WORD=END"},
	} {
		if got := leaves(t, compile(t, test.grammar), test.input, show); got != test.want {
			t.Errorf("%.70q on %q:\n got %q\nwant %q", test.grammar, test.input, got, test.want)
		}
	}
}

func TestExternalTokensComeFromTheUser(t *testing.T) {
	p, input := compile(t, "%external END\ns ::= 'a' END"), []byte("a")
	tokens := append(slices.Collect(p.Tokens(input)), driver.Token{Name: "END", Start: 1, End: 1})
	if _, err := p.ParseTokens(input, driver.Listed(tokens)); err != nil {
		t.Error(err)
	}
}

func TestNestedTokensHaveADepthLimit(t *testing.T) {
	p := compile(t, nestedTokens)
	for name, nest := range map[string]func(int) string{
		"comment": func(n int) string { return strings.Repeat("/* ", n) + strings.Repeat("*/ ", n) },
		"fence":   func(n int) string { return "[" + strings.Repeat("=", n-1) + "[]" + strings.Repeat("=", n-1) + "]" },
	} {
		err := p.Recognize([]byte("x " + nest(1002)))
		if e, ok := errors.AsType[*driver.LimitError](err); !ok || e.Error() != "1:3: this token is nested deeper than the limit of 1000 levels" {
			t.Errorf("a %s past the limit: got %v", name, err)
		}
		if err := p.Recognize([]byte("x " + nest(1000))); err != nil {
			t.Errorf("a %s at the limit: got %v", name, err)
		}
	}
}

// With a rule that reads any character, each opener leaves threads behind at its depth.
func TestDeepCommentsAreCheap(t *testing.T) {
	for _, input := range []string{strings.Repeat("/* ", 900) + strings.Repeat("*/ ", 900), strings.Repeat("/* x /* y */ x\n", 500)} {
		p, began := compile(t, nestedTokens), time.Now()
		if err := p.Recognize([]byte(input)); err != nil || time.Since(began) > 2*time.Second {
			t.Errorf("%.20q: got %v after %v", input, err, time.Since(began))
		}
	}
}

func TestATokenCannotBeginWithItself(t *testing.T) {
	for _, grammar := range []string{
		"%token T\ns ::= T\nT ::= T 'a' | 'b'",
		"%token T\ns ::= T\nT ::= 'a'? u 'b' | 'c'\nu ::= T 'd'",
		"%fragment F /a*(?P<F>)b|c/\n%token T /(?P<F>)/\ns ::= T",
	} {
		_, err := driver.Compile(grammar)
		found, _ := errors.AsType[ll1.Diagnostics](err)
		if !slices.ContainsFunc(found, func(d ll1.Diagnostic) bool { return d.Code == "bad-token-rule" }) {
			t.Errorf("%q: got %v", grammar, err)
		}
	}
}

// Each input takes a fraction of a second, and would take many seconds if it were read again from every token.
func TestHardTokensAreLexedInLinearTime(t *testing.T) {
	const rest = "%contextual\n%token REST /(?s:.+)/\n"
	for _, test := range []struct{ grammar, repeated string }{
		{rest + "s ::= 'a'* ('!' REST)?", "a "},
		{rest + "%lookahead\ns ::= a '!' REST | a\na ::= '(' a? ')' a? | 'a' a?", "a()"},
		{rest + "s ::= ('a' ';')* ('!' REST)?", "a;a;a;a;a;a a;"},
		{nestedTokens + "%start t\nt ::= (FENCED | '[' | '=')*", "[==[ "},
		{nestedTokens, "[==[ "},
		{"%contextual\n" + nestedTokens, "[==[ "},
		{"lua", "--[==[ \n"},
	} {
		p, input := compile(t, test.grammar, driver.MaxErrors(1<<20)), strings.Repeat(test.repeated, 200_000/len(test.repeated))
		began := time.Now()
		_ = p.Recognize([]byte(input)) // only the time matters
		if took := time.Since(began); took > 3*time.Second {
			t.Errorf("%.60q on %q, repeated, took %v", test.grammar, test.repeated, took)
		}
	}
}
