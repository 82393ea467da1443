package driver_test

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"sync"
	"testing"
	"testing/iotest"

	"github.com/ll1kit/ll1kit/driver"
	"github.com/ll1kit/ll1kit/driver/internal/oracle"
	"github.com/ll1kit/ll1kit/grammars"
	"github.com/ll1kit/ll1kit/ll1"
)

// compile takes the text of a grammar, or the name of a bundled one.
func compile(tb testing.TB, grammar string, options ...driver.Option) *driver.Parser {
	tb.Helper()
	if source, ok := grammars.Source(grammar); ok {
		grammar = source
	}
	p, err := driver.Compile(grammar, options...)
	if err != nil {
		tb.Fatal(err)
	}
	return p
}

func rebuild(tree *driver.Tree) string {
	var b strings.Builder
	for _, n := range tree.Root().Walk() {
		if n.Alternative() < 0 {
			b.WriteString(n.Skipped() + n.Text())
		}
	}
	return b.String() + tree.Trailing()
}

func checkSuite(t *testing.T, p *driver.Parser, suite string, want map[string]int) {
	got := map[string]int{}
	for _, c := range oracle.Suite(t, suite) {
		tree, err := p.Parse([]byte(c.Input))
		for _, other := range []error{p.Recognize([]byte(c.Input)), p.RecognizeReader(strings.NewReader(c.Input))} {
			if fmt.Sprint(other) != fmt.Sprint(err) {
				t.Errorf("%s: Parse gives %v, but recognition %v", c.Name, err, other)
			}
		}
		if got[c.Verdict]++; c.Verdict != "either" && (err == nil) != (c.Verdict == "accept") || rebuild(tree) != c.Input {
			t.Errorf("%s: want %s and a lossless tree, got %v", c.Name, c.Verdict, err)
		}
	}
	if fmt.Sprint(got) != fmt.Sprint(want) {
		t.Errorf("ran %v, want %v", got, want)
	}
}

func TestJSONTestSuite(t *testing.T) {
	checkSuite(t, compile(t, "json", driver.Strict()), "json", map[string]int{"accept": 95, "reject": 188, "either": 35})
}

func TestSPARQLSuite(t *testing.T) {
	checkSuite(t, compile(t, oracle.SPARQL(t), driver.Strict()), "sparql", map[string]int{"accept": 208, "reject": 60})
}

func TestBundledSamplesParse(t *testing.T) {
	for _, name := range grammars.Names() {
		source, _ := grammars.Source(name)
		if name == "ifelse" {
			source += "%greedy Else\n"
		}
		samples := grammars.Samples(name)
		for _, sample := range samples {
			if tree, err := compile(t, source).Parse([]byte(sample)); err != nil || rebuild(tree) != sample {
				t.Errorf("%s: %v", name, err)
			}
		}
		if len(samples) == 0 {
			t.Errorf("%s has no sample", name)
		}
	}
}

// brackets shows how a tree groups, leaving out rules with one child.
func brackets(tree *driver.Tree) string {
	return driver.Fold(tree.Root(), func(n driver.Node, children []string) string {
		if len(children) < 2 {
			return cmp.Or(strings.Join(children, ""), n.Text())
		}
		return "(" + strings.Join(children, " ") + ")"
	})
}

func TestTreesAreThoseOfTheGrammarAsWritten(t *testing.T) {
	for _, test := range []struct{ grammar, input, want string }{
		{"calc", "1-2-3", "((1 - 2) - 3)"},
		{"calc", "2^3^4", "(2 ^ (3 ^ 4))"},
		{"calc", "-2^-3*4", "((- (2 ^ (- 3))) * 4)"},
		{"script", "x = not a.b(c)[d] == -e or f;", "(x = ((not ((((a . b) ( c )) [ d ]) == (- e))) or f) ;)"},
		{"script", "if (a) if (b) c; else d;", "(if ( a ) (if ( b ) (c ;) else (d ;)))"},
		{"%left +\n%left *\nE -> Sum | Product | x\nSum -> E + E\nProduct -> E * E", "x+x*x+x", "((x + (x * x)) + x)"},
		{"%left + -\n%left *\nE -> E op E | x\nop -> + | - | *", "x-x*x+x", "((x - (x * x)) + x)"},
		{"%right ?\n%left +\nE -> E ? E : E | E + E | x", "x?x:x+x?x:x", "(x ? x : ((x + x) ? x : x))"},
		{"S -> A a | b\nA -> S d | c", "cadada", "(((((c a) d) a) d) a)"},
		{"S -> N S x | y\nN -> ε", "yxx", "( ( y x) x)"},
		{"S -> A X y | B X z\nA -> a b\nB -> a b\nX -> ( S ) | x", "ab(abxy)z", "((a b) (( ((a b) x y) )) z)"},
		{"S -> L C\nL -> x R\nR -> , L | ε\nC -> , | ε", "x,x,x,", "((x (, (x (, (x ))))) ,)"},
		{"s ::= (x ',')* y | x (',' x)*", "x,x,y", "(x , x , y)"},
	} {
		tree, err := compile(t, test.grammar).Parse([]byte(test.input))
		if err != nil || brackets(tree) != test.want {
			t.Errorf("%s: got %s and %v, want %s", test.input, brackets(tree), err, test.want)
		}
	}
}

func TestCompileRefusals(t *testing.T) {
	exponential := "S -> A0 x\nA30 -> ε\n"
	for i := range 30 {
		exponential += fmt.Sprintf("A%d -> A%d A%d\n", i, i+1, i+1)
	}
	for _, test := range []struct {
		grammar, want string
		options       []driver.Option
	}{
		{"S -> if S | if S else S | x", "1:1: FIRST/FOLLOW conflict: S has two choices on 'else'", nil},
		{"S -> S a | b", "left recursion", []driver.Option{driver.Strict()}},
		{"S -> a S", "the language is empty", nil},
		{"S -> a", "no rule T", []driver.Option{driver.Start("T")}},
		{"%token T /[ab]*a[ab]{30}/\nS -> T", "1:10: the tokens need a lexer larger than the limit of 100000 states", nil},
		{exponential, "limit of 1000000 nodes", nil},
	} {
		_, err := driver.Compile(test.grammar, test.options...)
		if _, ok := errors.AsType[ll1.Diagnostics](err); !ok || !strings.Contains(err.Error(), test.want) {
			t.Errorf("%.40q: got %v, want %q", test.grammar, err, test.want)
		}
	}
}

func TestStartKeepsKeywordsReserved(t *testing.T) {
	p := compile(t, "pl0", driver.Start("expression"))
	if err := p.Recognize([]byte("a * (b + 1)")); err != nil {
		t.Error(err)
	}
	if p.Recognize([]byte("a * while")) == nil {
		t.Error("a keyword was taken for a name")
	}
}

func TestNode(t *testing.T) {
	input := "\r\n{ \"é\": [],\r \"k\": true }\n"
	tree, err := compile(t, "json").Parse([]byte(input))
	if err != nil {
		t.Fatal(err)
	}
	members := slices.Collect(tree.Root().Child("object").Children("member"))
	value, none := members[1].Child("value"), tree.Root().Child("array")
	got := fmt.Sprintf("%d %v %v %d %q %q %v %v %q", len(members), value.Position(), members[0].Child("value").Position(),
		value.Alternative(), value.Text(), value.Skipped(), none.Exists(), none.Child("x").Len(), none.Text()+none.Name()+none.String())
	if want := `2 3:7 2:8 4 "true" " " false 0 ""`; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestAllocations(t *testing.T) {
	p, input := compile(t, "json"), []byte("["+strings.Repeat(`{"a": [1, 2.5, null]}, `, 20_000)+"0]")
	var tree driver.Tree
	for _, test := range []struct {
		name  string
		most  float64
		parse func()
	}{
		{"Recognize", 0, func() { _ = p.Recognize(input) }},
		{"ParseInto", 0, func() { _ = p.ParseInto(&tree, input) }},
		{"Parse", 8, func() { _, _ = p.Parse(input) }},
	} {
		if n := testing.AllocsPerRun(3, test.parse); n > test.most {
			t.Errorf("%s allocates %v times, want at most %v", test.name, n, test.most)
		}
	}
}

// A grammar with many productions leaves a node few bits for its size.
func TestNodesTooWideToPack(t *testing.T) {
	grammar := "%token WORD /w+/\nS -> A X y | B X z\nA -> a\nB -> a\nX -> WORD | X n\n" + strings.Repeat("Unused -> ε\n", 1<<14)
	word := strings.Repeat("w", 1<<17)
	for _, input := range []string{"a" + word + "y", "aw" + strings.Repeat("n", 1<<17) + "z", "a" + word + "?"} {
		tree, _ := compile(t, grammar).Parse([]byte(input))
		if x := tree.Root().Child("X"); rebuild(tree) != input || x.Start() != 1 || x.End() < len(input)-1 {
			t.Errorf("X is from %d to %d of %d bytes", x.Start(), x.End(), len(input))
		}
	}
}

func TestConcurrentUse(t *testing.T) {
	p, input := compile(t, "script"), []byte(grammars.Samples("script")[0])
	shared, _ := compile(t, "script").Parse(input)
	var group sync.WaitGroup
	for range 8 {
		group.Go(func() {
			tree, err := p.Parse(input)
			if err != nil || tree.String() != shared.String() || shared.Root().Position().Line != 2 || p.Recognize(input[:100]) == nil {
				t.Errorf("a parse differs: %v", err)
			}
		})
	}
	group.Wait()
}

func TestDepthLimit(t *testing.T) {
	nested := func(open, inner, closer string, n int) string {
		return strings.Repeat(open, n) + inner + strings.Repeat(closer, n)
	}
	for _, test := range []struct {
		grammar, input string
		limit          int
		ok             bool
	}{
		{"json", nested("[", "", "]", 100), 100, true},
		{"json", nested("[", "", "]", 101), 100, false},
		{"json", nested(`[1,{"a":`, "1", "}]", 50), 100, true},
		{"json", nested(`[1,{"a":`, "[]", "}]", 50), 100, false},
		{"expr", nested("(", "id", ")", 100), 100, true},
		{"expr", nested("(", "id", ")", 101), 100, false},
		{"expr", nested("id+", "id", "", 5000), 10, true},
		{"L -> x R\nR -> , L | ε", nested("x,", "x", "", 5000), 10, true},
		{"T -> L c\nL -> a T L | ε", nested("a", "c", "c", 101), 100, false},
		{"S -> A ] | x\nA -> [ S", nested("[", "x", "]", 100), 100, true},
		{"S -> A ] | x\nA -> [ S", nested("[", "x", "]", 101), 100, false},
		{"json", nested(`{"a":1,"b":`, "1", "}", 100), 100, true},
		{"json", nested("[", "", "]", driver.DefaultMaxDepth), driver.DefaultMaxDepth, true},
		{"json", nested("[", "", "", 20<<20), driver.DefaultMaxDepth, false},
	} {
		p := compile(t, test.grammar, driver.MaxDepth(test.limit))
		_, parseErr := p.Parse([]byte(test.input))
		for _, err := range []error{parseErr, p.Recognize([]byte(test.input))} {
			limit, refused := errors.AsType[*driver.LimitError](err)
			if test.ok != (err == nil) || !test.ok && (!refused || !strings.Contains(limit.Message, fmt.Sprint("limit of ", test.limit))) {
				t.Errorf("%.20s with limit %d: %v", test.input, test.limit, err)
			}
		}
	}
}

// Each of these would take hours if it were quadratic.
func TestWorstCasesAreLinear(t *testing.T) {
	const n = 300_000
	for _, test := range []struct{ grammar, input string }{
		{"%token AB /a*b/\ns ::= ('a' | AB)*", strings.Repeat("a", 3*n)},
		{"S -> N S x | y\nN -> ε", "y" + strings.Repeat("x", n)},
		{"S -> A X y | B X z\nA -> a\nB -> a\nX -> ( S ) | x", strings.Repeat("a(", n) + "axy" + strings.Repeat(")z", n)},
	} {
		if tree, err := compile(t, test.grammar).Parse([]byte(test.input)); err != nil || rebuild(tree) != test.input {
			t.Errorf("%q: %v", test.grammar, err)
		}
	}
}

func TestReadersAgreeWithBytesAcrossBuffers(t *testing.T) {
	p := compile(t, "json")
	long := "[\r\n" + strings.Repeat("1.5e3, \"é\",\r\n", 30_000) + `"` + strings.Repeat("x", 200_000) + `"`
	for _, input := range []string{long + "]", long, long + " 2, @]"} {
		want := p.Recognize([]byte(input))
		for _, r := range []io.Reader{strings.NewReader(input), iotest.HalfReader(strings.NewReader(input))} {
			got := p.RecognizeReader(r)
			if fmt.Sprint(got) != fmt.Sprint(want) {
				t.Errorf("got %v, want %v", got, want)
			} else if e, ok := errors.AsType[*driver.SyntaxError](got); ok && !strings.HasSuffix(input[:e.Offset], e.Before) {
				t.Errorf("the text before the error is %q", e.Before)
			}
		}
	}
	broken := errors.New("broken")
	for input, errorCount := range map[string]int{"[1": 0, `[1, "a`: 0, "[1]" + strings.Repeat(" 1", 500): 1} {
		err := p.RecognizeReader(io.MultiReader(strings.NewReader(input), iotest.ErrReader(broken)))
		if !errors.Is(err, broken) || len(errorsOf(err)) != errorCount {
			t.Errorf("got %v, want the reader's error", err)
		}
	}
	var seen string
	err := p.Stream(io.MultiReader(strings.NewReader("[1,2,34"), iotest.ErrReader(broken)), func(e driver.Event) error {
		seen += string(e.Text)
		return nil
	})
	if !errors.Is(err, broken) || seen != "[1,2," {
		t.Errorf("saw %q and %v before the reader's error", seen, err)
	}
	stop := errors.New("stop")
	if err := p.Stream(bytes.NewReader([]byte(long)), func(driver.Event) error { return stop }); !errors.Is(err, stop) {
		t.Errorf("got %v, want the callback's error", err)
	}
}

func FuzzDriver(f *testing.F) {
	var parsers []*driver.Parser
	for _, grammar := range []string{"json", "script", "pl0", "expr", "S -> N S x | A X y | B X z\nN -> ε\nA -> a\nB -> a\nX -> ( S ) | x", arrows} {
		for _, method := range []driver.Recovery{driver.Repair, driver.Panic, driver.None} {
			for _, sample := range append(grammars.Samples(grammar), "a(axy)zx", "[(v) + ((v, v) => v)]!") {
				f.Add(uint8(len(parsers)), []byte(sample))
			}
			parsers = append(parsers, compile(f, grammar, driver.Recover(method), driver.MaxErrors(20)))
		}
	}
	f.Fuzz(func(t *testing.T, which uint8, input []byte) {
		p := parsers[int(which)%len(parsers)]
		tree, err := p.Parse(input)
		if got := rebuild(tree); got != string(input) {
			t.Fatalf("the tree rebuilds to %q", got)
		}
		for _, other := range []error{p.Recognize(input), p.RecognizeReader(iotest.OneByteReader(bytes.NewReader(input)))} {
			if fmt.Sprint(other) != fmt.Sprint(err) {
				t.Fatalf("Parse gives %v, but recognition %v", err, other)
			}
		}
	})
}

// A peer that waits for each answer must get it, wherever the checkpoints fall.
func TestStreamDeliversBeforeItWaits(t *testing.T) {
	sent, answered := 0, 0
	peer := readerFunc(func(buffer []byte) (int, error) {
		if sent > answered {
			return 0, fmt.Errorf("message %d was not delivered", sent)
		} else if sent++; sent > 5000 {
			return 0, io.EOF
		}
		return copy(buffer, "ping 12345;\n"), nil
	})
	err := compile(t, "%token N /[0-9]+/\ns ::= ('ping' N ';')*").Stream(peer, func(e driver.Event) error {
		answered += bytes.Count(e.Text, []byte(";"))
		return nil
	})
	if err != nil {
		t.Error(err)
	}
}

type readerFunc func([]byte) (int, error)

func (f readerFunc) Read(buffer []byte) (int, error) { return f(buffer) }
