package driver_test

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"
	"unicode/utf8"

	"pgregory.net/rapid"

	"github.com/ll1kit/ll1kit/driver"
	"github.com/ll1kit/ll1kit/driver/internal/oracle"
	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec"
)

func randomPattern(r *rand.Rand, depth int) string {
	atoms := []string{"a", "b", "é", "[a-c]", "[^a]", ".", `\pL`, `[\x{7F}-\x{801}]`, `[\x{D000}-\x{10400}]`, "(?i:É)"}
	if depth == 0 {
		return atoms[r.IntN(len(atoms))]
	}
	left, right := randomPattern(r, r.IntN(depth)), randomPattern(r, r.IntN(depth))
	return []string{left + right, left + right, "(?:" + left + "|" + right + ")", "(?:" + left + ")*", "(?:" + left + ")+", "(?:" + left + "){1,2}"}[r.IntN(6)]
}

func TestLongestMatchEqualsPackageRegexp(t *testing.T) {
	oracle.Check(t, "200", func(t *rapid.T) {
		r := oracle.Random(t)
		g := ll1.NewGrammar()
		var patterns []*regexp.Regexp
		for i := range 1 + r.IntN(3) {
			pattern := randomPattern(r, 3)
			g.Terminals[g.AddTerminal(fmt.Sprint(i))].Pattern = pattern
			patterns = append(patterns, regexp.MustCompile("^(?:"+pattern+")"))
			patterns[i].Longest()
		}
		lexer, err := driver.NewLexer(g)
		if err != nil {
			t.Fatal(err)
		}
		for range 20 {
			input := ""
			for range 1 + r.IntN(6) {
				input += string([]rune("aabbcéÉ\x7f\u0080\u07ff\u0800\ud7ff\ue000\uffff\U00010000\U0010ffff")[r.IntN(16)])
			}
			var want driver.Token
			for i, re := range patterns {
				if n := len(re.FindString(input)); n > want.End {
					want = driver.Token{Name: fmt.Sprint(i), End: n}
				}
			}
			for got := range lexer.Tokens([]byte(input)) {
				if got != want && (got.Name != "" || want.Name != "") {
					t.Fatalf("%v on %q: got %v, want %v", patterns, input, got, want)
				}
				break
			}
		}
		for i, re := range patterns {
			if text, ok := lexer.Example(ll1.Symbol(i+1), r); ok && (re.FindString(text) != text || !utf8.ValidString(text)) {
				t.Fatalf("%q is no example of %v", text, re)
			}
		}
	})
}

func TestTokens(t *testing.T) {
	for _, test := range []struct{ grammar, input, want string }{
		{"%token ID /[a-z]+/\ns -> if ID", "if iffy", "if:if ID:iffy"},
		{"%token A /[a-c]/\n%token B /[b-d]/\ns -> B A", "abd", "A:a A:b B:d"},
		{"%ignorecase except 'a'\ns -> 'ask' 'a' 'é'", "AsK a É A asK", "ask:AsK a:a é:É :A ask:asK"},
		{"%skip /\\/\\*(?s:.*?)\\*\\//\ns -> a", "/* x */a/* y */a", "a:a a:a"},
		{"%token NL /\\n/\ns -> a NL ' '", "a\t\n  ", "a:a NL:\n  :   : "},
		{"%token ANY /./\ns -> ANY", "\xc0\x80\xed\xa0\x80é", ":\xc0\x80\xed\xa0\x80 ANY:é"},
	} {
		read, err := spec.Read(test.grammar, spec.Options{})
		if err != nil {
			t.Fatal(err)
		}
		lexer, _ := driver.NewLexer(read.Grammar)
		var got []string
		for token := range lexer.Tokens([]byte(test.input)) {
			got = append(got, token.Name+":"+test.input[token.Start:token.End])
		}
		if strings.Join(got, " ") != test.want {
			t.Errorf("%q: got %q, want %q", test.input, strings.Join(got, " "), test.want)
		}
	}
}
