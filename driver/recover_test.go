package driver_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/ll1kit/ll1kit/driver"
	"github.com/ll1kit/ll1kit/driver/internal/oracle"
	"github.com/ll1kit/ll1kit/grammars"
	"github.com/ll1kit/ll1kit/ll1"
)

func errorsOf(err error) driver.ErrorList {
	list, _ := errors.AsType[driver.ErrorList](err)
	return list
}

func TestMessages(t *testing.T) {
	for _, test := range []struct{ grammar, input, want string }{
		{"json", `[1 2]`, `1:4: missing ',': expected ',' or ']', found NUMBER "2"`},
		{"json", `{"a":: 1}`, `1:6: extra ':': expected a value, found ':'`},
		{"json", `[1, 2}`, `1:6: '}' should be ']': expected ',' or ']', found '}'; the '[' at 1:1 is not closed`},
		{"json", "{\n\"a\": [[1]", `2:10: expected ',' or ']', found end of input; the '[' at 2:6 is not closed`},
		{"json", `["a": 1, "b": 2}`, `1:5: the earlier '[' should be '{': expected ',' or ']', found ':'`},
		{"json", "[\"abc, 1]", `1:2: this string is not closed; expected ']' or a value`},
		{"json", `["a\qb", 1]`, "1:2: no token matches the string `\"a\\qb\"`; expected ']' or a value"},
		{"json", "[1, @@, #, \xff]", "1:5: no token matches \"@@\"; expected a value\n1:9: no token matches \"#\"; expected a value\n1:12: \"\\xff\" is not valid UTF-8; expected a value"},
		{"json", "", "1:1: expected a value, found end of input"},
		{"expr", "id id", "1:4: expected '+', '*' or end of input, found 'id'"},
		{"script", "let x = 1 + ;", "1:13: expected an expression, found ';'"},
		{"script", "f(a b);", `1:5: missing ',': expected ')', ',', 'or', 'and', '(', '[' or an operator such as '==', found NAME "b"`},
		{"pl0", "begin x := ; y := 1 z := 2; ! (x end.", "1:12: expected ident, number, '+', '-' or '(', found ';'\n" +
			"1:21: missing ';': expected 'end', ';', '+', '-', '*' or '/', found ident \"z\"\n" +
			"1:34: missing ')': expected '+', '-', '*', '/' or ')', found 'end'; the '(' at 1:31 is not closed"},
	} {
		if err := compile(t, test.grammar).Recognize([]byte(test.input)); fmt.Sprint(err) != test.want {
			t.Errorf("%s:\n got %v\nwant %s", test.input, err, test.want)
		}
	}
}

func TestBrokenInputsGetTrees(t *testing.T) {
	for method, want := range map[driver.Recovery]string{
		driver.Repair: `(value (array "[" (value "1") <missing ,> (value "2") "," (value "3") "]"))`,
		driver.Panic:  `(value (array "[" (value "1") <error "2"> "," (value "3") "]"))`,
		driver.None:   `(value (array "[" (value "1") <error "2, 3]"> <missing ]>))`,
	} {
		tree, err := compile(t, "json", driver.Recover(method)).Parse([]byte("[1 2, 3]"))
		if e, ok := errors.AsType[*driver.SyntaxError](err); !ok || tree.String() != want || e.Rule != "array" || e.Found != "NUMBER" {
			t.Errorf("%s: got %v and %+v, want %s", method, tree, e, want)
		}
	}
}

func TestGarbageEndsAtTheErrorLimit(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	garbage := []byte("[")
	for range 200_000 {
		garbage = append(garbage, []string{"1", ",", ":", "[", "{", "@", `"s"`, " "}[r.IntN(8)]...)
	}
	for _, method := range []driver.Recovery{driver.Repair, driver.Panic} {
		for _, limit := range []int{driver.DefaultMaxErrors, 5000} {
			tree, err := compile(t, "json", driver.Recover(method), driver.MaxErrors(limit)).Parse(garbage)
			if len(errorsOf(err)) != limit || rebuild(tree) != string(garbage) {
				t.Errorf("%s: %d errors, want %d", method, len(errorsOf(err)), limit)
			}
		}
	}
}

// A mutator deletes, inserts or replaces one token.
type mutator struct {
	lexer  *driver.Lexer
	random *rand.Rand
	words  []string // one for each terminal that a rule uses
}

func newMutator(t *testing.T, p *driver.Parser) *mutator {
	g := p.Table().Sets().Grammar()
	lexer, err := driver.NewLexer(g)
	if err != nil {
		t.Fatal(err)
	}
	m := &mutator{lexer: lexer, random: rand.New(rand.NewPCG(1, 2))}
	for s := ll1.Symbol(1); int(s) < len(g.Terminals); s++ {
		word, _ := lexer.Example(s, nil)
		m.words = append(m.words, word)
	}
	return m
}

func (m *mutator) mutate(input string) string {
	tokens := slices.Collect(m.lexer.Tokens([]byte(input)))
	at, word := tokens[m.random.IntN(len(tokens))], m.words[m.random.IntN(len(m.words))]
	switch m.random.IntN(3) {
	case 0:
		word = ""
	case 1:
		at.End = at.Start
	}
	return input[:at.Start] + " " + word + " " + input[at.End:]
}

// TestOneMistakeOneMessage gives the figures in docs/errors.md.
func TestOneMistakeOneMessage(t *testing.T) {
	for method, least := range map[driver.Recovery]float64{driver.Repair: 97, driver.Panic: 90} {
		p := compile(t, oracle.SPARQL(t), driver.Recover(method))
		m := newMutator(t, p)
		broken, single := 0, 0
		for _, c := range oracle.Suite(t, "sparql") {
			for i := 0; c.Verdict == "accept" && i < 50; i++ {
				if n := len(errorsOf(p.Recognize([]byte(m.mutate(c.Input))))); n > 0 {
					broken, single = broken+1, single+1/n
				}
			}
		}
		share := 100 * float64(single) / float64(broken)
		if t.Logf("%s: %d of %d broken inputs give one message: %.1f%%", method, single, broken, share); share < least {
			t.Errorf("want at least %v%%", least)
		}
	}
}

// TestDistantMistakesAreEachReported gives the figures in docs/errors.md.
func TestDistantMistakesAreEachReported(t *testing.T) {
	for method, least := range map[driver.Recovery]int{driver.Repair: 970, driver.Panic: 950} {
		p := compile(t, "script", driver.Recover(method))
		m := newMutator(t, p)
		whole := grammars.Samples("script")[1]
		breakOne := func() string {
			for {
				if text := m.mutate(whole); p.Recognize([]byte(text)) != nil {
					return text
				}
			}
		}
		both := 0
		for range 1000 {
			first, second := breakOne()+whole, breakOne()
			alone := errorsOf(p.Recognize([]byte(strings.Repeat(" ", len(first)) + second)))[0].Offset
			list := errorsOf(p.Recognize([]byte(first + second)))
			if len(list) > 1 && list[0].Offset < alone && slices.ContainsFunc(list, func(e *driver.SyntaxError) bool { return e.Offset == alone }) {
				both++
			}
		}
		if t.Logf("%s: both mistakes are reported in %d of 1000 inputs", method, both); both < least {
			t.Errorf("want at least %d", least)
		}
	}
}
