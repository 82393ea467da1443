package driver_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/ll1kit/ll1kit/driver"
	"github.com/ll1kit/ll1kit/driver/internal/oracle"
)

func ExampleParser_Complete() {
	p := driver.MustCompile(`%token NAME /[a-z]+/
query ::= 'select' NAME (',' NAME)* ('where' test)? ('limit' NAME)?
test  ::= NAME ('like' | 'in' | '=') NAME`)
	c := p.Complete([]byte("select a where b li"), 19)
	fmt.Println(c.Partial, c.Start, c.Tokens, c.Words, c.Rules)
	// Output: li 17 [like in =] [like] [query test]
}

func TestComplete(t *testing.T) {
	const lists = "%token S /\"[^\"]*\"/\n%skip / |#.*/\nlist ::= '[' (item (',' item)*)? ']'\nitem ::= S | 'in' | 'insert' | list"
	for _, c := range []struct{ grammar, input, want string }{
		{lists, "|", `"" [[] [[] [list]`},
		{lists, "[ins|ert", `"ins" [[ ] S in insert] [insert] [list]`},
		{lists, `[["a |`, `"\"a " [[ ] S in insert] [] [list item list]`},
		{lists, `[in # ins|`, `"" [] [] []`},
		{lists, "[é"[:2] + "|" + "[é"[2:], `"" [[ ] S in insert] [[ ] in insert] [list]`},
		{"s ::= 'a' '->' 'a' | '-' 'a'", "a -|", `"-" [->] [->] [s]`},
		{"%indent NL IN DE\ns ::= ('if' NL IN b DE ('else' NL)?)+\nb ::= ('go' NL)+", "if\n  go\n|", `"" [if else $] [if else] [s]`},
		{lists, `[[]|`, `"" [, ]] [, ]] [list]`},
		{lists, `[]|`, `"" [$] [] [list]`},
		{lists, `[,, i|`, `"i" [[ S in insert] [in insert] [list]`},
		{"%left +\nE -> E + E | ( E ) | n", "(n + |", `"" [( n] [( n] [E E]`},
		{"%lookahead\ns ::= a* 'x' | a* 'y'\na ::= '(' ')'", "()|", `"" [x y (] [x y (] [s]`},
		{"%contextual\n%token N /[a-z]+/\ns ::= 'let' N '=' N", "let let |", `"" [=] [=] [s]`},
		{"%indent NL IN DE\ns ::= ('if' ':' NL IN s DE | 'go' NL)+", "if:\n  g|", `"g" [if go] [go] [s]`},
	} {
		got := completeAt(driver.MustCompile(c.grammar), c.input)
		if text := fmt.Sprintf("%q %v %v %v", got.Partial, got.Tokens, got.Words, got.Rules); text != c.want {
			t.Errorf("%s: got %s, want %s", c.input, text, c.want)
		}
	}
}

// completeAt completes at the | of an input.
func completeAt(p *driver.Parser, input string) driver.Completion {
	return p.Complete([]byte(strings.Replace(input, "|", "", 1)), strings.Index(input, "|"))
}

func TestWhatIsPartial(t *testing.T) {
	const (
		filter = "%token ID /[a-z]+/\ns ::= ID ('.' ID)* ('<' | '<=' | '...') ID ('order by' ID | 'font-size')?"
		tape   = "%skip /[a-z ]+/\ns ::= ('+' | '[' s ']')*"
		notes  = "%token ID /[a-z]+/\n%fragment c /\\(\\*(?:[^*(]|(?P<c>))*\\*\\)/\n%skip / +|(?P<c>)/\ns ::= ID | '(' s ')'"
		modes  = "%lex default /\\{/ O push m\n%lex m /[a-z]+/ W\n%lex m /\\}/ C pop\n%notation ebnf\ns ::= O W C"
		keys   = "grammar K;\ns : KEY ID EOF;\nKEY : K E Y;\nID : [a-z]+;\nWS : ' ' -> skip;\n" +
			"fragment K : [kK];\nfragment E : [eE];\nfragment Y : [yY];"
	)
	for _, c := range []struct{ grammar, input, want string }{
		{filter, "a <|", `"<" [. < <= ...] [< <=]`},
		{filter, "a <=|", `"" [ID] []`},
		{filter, "a < |", `"" [ID] []`},
		{filter, "a.|", `"" [ID] []`},
		{filter, "a..|", `".." [. < <= ...] [...]`},
		{filter, "a < b font-s|", `"font-s" [order by font-size $] [font-size]`},
		{filter, "a < b order b|", `"order b" [order by font-size $] [order by]`},
		{filter, "a < b order |", `"order " [order by font-size $] [order by]`},
		{filter, "order |", `"" [. < <= ...] [. < <= ...]`},
		{filter, "a < < b ord|", `"ord" [order by font-size $] [order by]`},
		{filter, "a @ < |", `"" [ID] []`},
		{tape, "[+ add one|", `"" [+ [ ]] [+ [ ]]`},
		{notes, "(|", `"" [ID (] [(]`},
		{notes, "( (* a|", `"" [] []`},
		{notes, "( (* (* (* (* (* (* (* a long remark, which is never closed at all |", `"" [] []`},
		{notes, "( (* a *)|", `"" [ID (] [(]`},
		{modes, "{|", `"" [W] []`},
		{modes, "|", `"" [O] [{]`},
		{keys, "Ke|", `"Ke" [KEY] [key]`},
		{keys, "key a |", `"" [EOF] []`},
		{"json", "[1 2, tr|", `"tr" true`},
		{"lua", "x = = 1\nif x th|", `"th" then`},
	} {
		got := completeAt(compile(t, c.grammar), c.input)
		text := fmt.Sprintf("%q %v %v", got.Partial, got.Tokens, got.Words)
		if !strings.Contains(c.want, "[") {
			text = fmt.Sprintf("%q %s", got.Partial, strings.Join(got.Words, " "))
		}
		if text != c.want {
			t.Errorf("%s: got %s, want %s", c.input, text, c.want)
		}
	}
}

func TestNothingIsCompletedAfterAnErrorWithNoRecovery(t *testing.T) {
	got := completeAt(compile(t, "json", driver.Recover(driver.None)), "[1 2, tr|")
	if got.Partial != "tr" || got.Tokens != nil {
		t.Errorf("got %+v", got)
	}
}

// waysToHold returns the rules of each candidate for a token.
func waysToHold(c driver.Completion, token string) []string {
	var ways []string
	for _, candidate := range c.Candidates {
		if candidate.Token == token {
			ways = append(ways, strings.Join(candidate.Rules, " "))
		}
	}
	slices.Sort(ways)
	return ways
}

func TestCandidatesHaveTheRulesAsWritten(t *testing.T) {
	const (
		from     = "%token ID /[a-z]+/\nq ::= 'from' (table | call)\ntable ::= ID\ncall ::= function '(' ')'\nfunction ::= ID"
		sums     = "%left +\n%left *\nE -> E + E | E * E | n"
		dangling = "%greedy S\nS -> i S | i S e S | x"
	)
	for _, c := range []struct{ grammar, input, token, want string }{
		{from, "from |", "ID", "q call function, q table"},
		{from, "from a |", "(", "q call"},
		{from, "from a |", "$", "q"},
		{"A -> b | B\nB -> b | B a", "|", "b", "A, A B"},
		{sums, "|", "n", "E"},
		{sums, "n + n |", "+", "E"},
		{sums, "n + n |", "*", "E E"},
		{sums, "n + n * |", "n", "E E E"},
		{dangling, "i i x |", "e", "S S"},
		{"S -> L x\nL -> x L | ε", "x |", "x", "S, S L L"},
		{"%lookahead\nS -> A x | B y\nA -> ( A ) | a\nB -> ( B ) | a", "( |", "a", "S A A, S B B"},
		{"json", `{"a" 1, "b": [|`, "STRING", "value object member value array value"},
	} {
		if got := strings.Join(waysToHold(completeAt(compile(t, c.grammar), c.input), c.token), ", "); got != c.want {
			t.Errorf("%s in %s: got %s, want %s", c.token, c.input, got, c.want)
		}
	}
}

func TestCandidatesInRealGrammars(t *testing.T) {
	for _, c := range []struct{ language, input, token, wants string }{
		{"go", "package p\nfunc f() {\n\tg(h(func() {\n\t\tx := a.|", "IDENTIFIER", "qualifiedIdent"},
		{"java", "class A { void f() { int x = ; g(h(new |", "IDENTIFIER", "creator"},
		{"plsql", "select a from |", "REGULAR_ID", "tableview_name"},
	} {
		g := oracle.Language(t, c.language)
		got := completeAt(driver.MustCompile(g.Text, driver.Start(g.Start), driver.Files(g.Files)), c.input)
		if !strings.Contains(strings.Join(waysToHold(got, c.token), ","), c.wants) {
			t.Errorf("%s: no %s in %q", c.input, c.wants, waysToHold(got, c.token))
		}
		for _, candidate := range got.Candidates {
			if len(candidate.Rules) < 2 {
				t.Fatalf("%s: the search has given up on %s", c.input, candidate.Token)
			}
		}
		t.Log(len(got.Tokens), "tokens,", len(got.Candidates), "candidates")
	}
}
