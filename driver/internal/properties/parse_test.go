package properties_test

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"pgregory.net/rapid"

	"github.com/ll1kit/ll1kit/driver"
	"github.com/ll1kit/ll1kit/driver/internal/oracle"
	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/rewrite"
	"github.com/ll1kit/ll1kit/ll1/spec"
	"github.com/ll1kit/ll1kit/table"
)

// parsable draws grammars until one is LL(1) or can be made so. Half the time it draws one that needs %lookahead.
func parsable(t *rapid.T, r *rand.Rand, options ...driver.Option) (*ll1.Grammar, *driver.Parser) {
	for looks := r.IntN(2) == 0; ; {
		text := oracle.Grammar(r) + map[bool]string{true: "%lookahead\n"}[looks]
		p, err := driver.Compile(text, options...)
		if err == nil && p.Table().IsLL1() != looks {
			return read(t, text), p
		} else if err != nil && looks && !isEmpty(read(t, text)) {
			t.Fatal(err)
		}
	}
}

func TestVerdictPositionAndExpectedEqualEarley(t *testing.T) {
	oracle.Check(t, "300", func(t *rapid.T) {
		r := oracle.Random(t)
		g, p := parsable(t, r, driver.Recover([]driver.Recovery{driver.Repair, driver.Panic, driver.None}[r.IntN(3)]))
		for range 10 {
			input := oracle.Input(r, g)
			checkAgainstEarley(t, g, p, input[:min(len(input), 12)])
		}
	})
}

func checkAgainstEarley(t *rapid.T, g *ll1.Grammar, p *driver.Parser, input []ll1.Symbol) {
	earley, fit := oracle.NewEarley(g).Read(input)
	err := p.Recognize(oracle.Text(g, input))
	if want := fit == len(input) && earley.Accepts(); want != (err == nil) {
		t.Fatalf("%s: got %v, but Earley's verdict is %v", g.Sequence(input), err, want)
	}
	if e, ok := errors.AsType[*driver.SyntaxError](err); ok {
		if e.Offset != 2*fit || !slices.Equal(slices.Sorted(slices.Values(e.Expected)), earley.Expected()) {
			t.Fatalf("%s: at %d expected %v; want at %d %v", g.Sequence(input), e.Offset, e.Expected, 2*fit, earley.Expected())
		}
	}
}

func TestFixKeepsTheLanguage(t *testing.T) {
	oracle.Check(t, "250", func(t *rapid.T) {
		r := oracle.Random(t)
		g := read(t, oracle.Grammar(r)+[]string{"", "%greedy A\n"}[r.IntN(2)])
		fixed := rewrite.Fix(g).Grammar
		if len(fixed.Productions) > 150 {
			return // too slow for the oracle
		}
		printed := read(t, spec.Format(fixed))
		want := oracle.NewEarley(g).Sentences(4)
		for _, other := range []*ll1.Grammar{fixed, printed} {
			if got := oracle.NewEarley(other).Sentences(4); !slices.Equal(got, want) {
				t.Fatalf("sentences %q, want %q", got, want)
			}
		}
		isLL1 := func(g *ll1.Grammar) bool { return table.Build(ll1.Analyze(g)).IsLL1() }
		if isLL1(fixed) != isLL1(printed) || isLL1(g) && !isLL1(fixed) {
			t.Fatalf("LL(1): before %v, after %v, printed %v", isLL1(g), isLL1(fixed), isLL1(printed))
		}
	})
}

// bodyPattern returns a regular expression for the children of a production, whose symbols are letters.
func bodyPattern(g *ll1.Grammar, body []ll1.Symbol) string {
	var pattern string
	for _, s := range body {
		if s.IsTerminal() || g.Rule(s).Kind == ll1.Written {
			pattern += g.Name(s)
			continue
		}
		var alternatives []string
		for _, inner := range g.Alternatives(s) {
			alternatives = append(alternatives, bodyPattern(g, inner))
		}
		pattern += "(" + strings.Join(alternatives, "|") + ")" + map[ll1.Kind]string{ll1.Option: "?", ll1.Star: "*", ll1.Plus: "+"}[g.Rule(s).Kind]
	}
	return pattern
}

func dump(tree *driver.Tree) string {
	var b strings.Builder
	for depth, n := range tree.Root().Walk() {
		fmt.Fprintln(&b, depth, n.Name(), n.Alternative(), n.Start(), n.End())
	}
	return b.String()
}

// Even the tree of a broken input is a derivation, once its error leaves are left out.
func TestTreesDeriveTheirInputInTheOriginalGrammar(t *testing.T) {
	oracle.Check(t, "300", func(t *rapid.T) {
		r := oracle.Random(t)
		g, p := parsable(t, r, driver.Recover([]driver.Recovery{driver.Repair, driver.Panic, driver.None}[r.IntN(3)]))
		for range 10 {
			checkDerives(t, g, p, oracle.Text(g, short(oracle.Input(r, g))))
		}
	})
}

// short cuts an input to a length at which even the most ambiguous grammar is quick.
func short(input []ll1.Symbol) []ll1.Symbol { return input[:min(len(input), 20)] }

func checkDerives(t *rapid.T, g *ll1.Grammar, p *driver.Parser, text []byte) {
	tree, err := p.Parse(text)
	if tree == nil {
		t.Fatalf("%s: %v", text, err)
	}
	rebuilt, broken := "", false
	for _, n := range tree.Root().Walk() {
		broken = broken || n.IsError() || n.IsMissing()
		if n.Alternative() < 0 {
			rebuilt += n.Skipped() + n.Text()
			continue
		}
		children := ""
		for child := range n.Children() {
			children += child.Name()
		}
		rule, _ := g.Lookup(n.Name())
		production := g.Rule(rule).Productions[n.Alternative()]
		if !regexp.MustCompile("^" + bodyPattern(g, g.Productions[production].Body) + "$").MatchString(children) {
			t.Fatalf("%s: in %v, %q is not %s", text, tree, children, g.ProductionString(production))
		}
	}
	if rebuilt += tree.Trailing(); rebuilt != string(text) || tree.Root().Name() != g.Name(g.Start) || broken != (err != nil) {
		t.Fatalf("%q gave %v and %v, which rebuilds to %q", text, tree, err, rebuilt)
	}
}

type listedTokens []driver.Token

func (l *listedTokens) Next() (driver.Token, error) {
	if len(*l) == 0 {
		return driver.Token{}, io.EOF
	}
	t := (*l)[0]
	*l = (*l)[1:]
	return t, nil
}

// Trace makes every move by the textbook's step, and never goes back. The rest
// use the tuned loop, on text or on a lexer of the user's, from memory or a reader.
func TestEveryWayToParseAgrees(t *testing.T) {
	oracle.Check(t, "200", func(t *rapid.T) {
		r := oracle.Random(t)
		g, p := parsable(t, r)
		for range 10 {
			checkWaysAgree(t, r, g, p, short(oracle.Input(r, g)))
		}
	})
}

// spread spells an input with so much space that checkpoints and the ends of buffers fall between its tokens.
func spread(r *rand.Rand, g *ll1.Grammar, input []ll1.Symbol) (text []byte, tokens listedTokens) {
	gap := []int{1, 100, 9000}[r.IntN(3)]
	for _, s := range input {
		tokens = append(tokens, driver.Token{Name: g.Name(s), Start: len(text), End: len(text) + 1})
		text = append(append(text, g.Name(s)...), bytes.Repeat([]byte(" "), 1+r.IntN(gap))...)
	}
	return text, tokens
}

func checkWaysAgree(t *rapid.T, r *rand.Rand, g *ll1.Grammar, p *driver.Parser, input []ll1.Symbol) {
	text, tokens := spread(r, g, input)
	var last driver.Step
	for last = range p.Trace(text, nil) {
		continue
	}
	tree, err := p.Parse(text)
	plain, plainErr := p.Parse(oracle.Text(g, input))
	supplied, suppliedErr := p.ParseTokens(text, &tokens)
	if (last.Action == driver.Accept) != (err == nil) || tree.String() != plain.String() || dump(tree) != dump(supplied) || len(errorsOf(err)) != len(errorsOf(plainErr)) {
		t.Fatalf("%s: the trace ends in %s; spread out: %v %v; plain: %v %v; supplied: %v", g.Sequence(input), last.Action, tree, err, plain, plainErr, supplied)
	}
	reader := func() io.Reader {
		if len(text) < 3000 && r.IntN(2) == 0 {
			return iotest.OneByteReader(bytes.NewReader(text))
		}
		return iotest.HalfReader(bytes.NewReader(text))
	}
	for _, other := range []error{suppliedErr, p.Recognize(text), p.RecognizeReader(reader())} {
		if fmt.Sprint(other) != fmt.Sprint(err) {
			t.Fatalf("%s: Parse gives %v, but another way %v", g.Sequence(input), err, other)
		}
	}
	var events, nodes []string
	streamErr := p.Stream(reader(), func(e driver.Event) error {
		events = append(events, fmt.Sprintln(e.Name, e.Alternative, e.Start, e.End))
		return nil
	})
	for _, n := range tree.Root().Walk() {
		nodes = append(nodes, fmt.Sprintln(n.Name(), n.Alternative(), n.Start(), n.End()))
	}
	if slices.Sort(events); err == nil && (streamErr != nil || !slices.Equal(events, slices.Sorted(slices.Values(nodes)))) ||
		err != nil && (len(errorsOf(streamErr)) != 1 || !sameFinding(errorsOf(streamErr)[0], errorsOf(err)[0])) {
		t.Fatalf("%s: events %v and %v, want %v and %v", g.Sequence(input), events, streamErr, nodes, err)
	}
}

// sameFinding leaves out the messages, since a stream words its own from the input that has arrived.
func sameFinding(a, b *driver.SyntaxError) bool {
	return a.Position == b.Position && a.Found == b.Found && slices.Equal(a.Expected, b.Expected)
}

func errorsOf(err error) driver.ErrorList {
	list, _ := errors.AsType[driver.ErrorList](err)
	return list
}

// No %greedy may let the driver loop, or accept what the grammar does not derive.
func TestGreedyParsersEndAndStayInTheLanguage(t *testing.T) {
	oracle.Check(t, "300", func(t *rapid.T) {
		r := oracle.Random(t)
		text := oracle.Grammar(r) + "%greedy A\n"
		g := read(t, text)
		p, err := driver.New(g)
		for i := 0; err == nil && i < 10; i++ {
			input := oracle.Input(r, g)
			input = input[:min(len(input), 10)]
			if _, err := p.Parse(oracle.Text(g, input)); err == nil && !oracle.NewEarley(g).Accepts(input...) {
				t.Fatalf("accepted %s", g.Sequence(input))
			}
		}
	})
}
