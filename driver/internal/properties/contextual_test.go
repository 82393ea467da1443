package properties_test

import (
	"errors"
	"fmt"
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
)

// overlapping holds literals and patterns that compete for the same text. A pattern is followed by examples.
var overlapping = [][]string{
	{"x"}, {"xy"}, {"y"}, {"é"}, {"1"}, {"-"}, {">"}, {">>"}, {"->"}, {"x-"}, {"-x"}, {"("}, {")"},
	{`[xyé]+`, "x", "xy", "yéx"}, {`[xy][xy1_]*`, "y", "x1", "x_"}, {`-?1+`, "1", "-1", "11"}, {`x*y`, "y", "xxy"},
	{`[^>]+`, "x y", " ", "-1"}, {`>+|-`, ">", ">>>", "-"}, {` +x?`, " ", " x"}, {`#[xy]`, "#x"}, {`(?s:.+)`, "x >"},
}

// withOverlappingTokens gives the terminals of a random grammar overlapping
// meanings. It returns the grammar, and examples of each terminal that is a pattern.
func withOverlappingTokens(r *rand.Rand) (string, map[string][]string) {
	_, rules, _ := strings.Cut(oracle.Grammar(r), "\n")
	directives := []string{"%skip / +/", "%skip /#[xy]*/"}[:1+r.IntN(2)]
	examples, spelling := map[string][]string{}, map[string]string{}
	isContextual := r.IntN(5) > 0
	for i, pick := range r.Perm(len(overlapping))[:4] {
		name, token := string(rune('a'+i)), overlapping[pick]
		if spelling[name] = "'" + token[0] + "'"; len(token) == 1 || !regexp.MustCompile(`\b`+name+`\b`).MatchString(rules) {
			continue
		}
		spelling[name], examples[name] = name, token[1:]
		directives = append(directives, "%token "+name+" /"+token[0]+"/")
		if r.IntN(3) == 0 || !isContextual {
			rules += "%verbatim " + name + "\n"
		}
	}
	if isContextual {
		directives = append(directives, "%contextual")
	}
	r.Shuffle(len(directives), func(i, j int) { directives[i], directives[j] = directives[j], directives[i] })
	rules = regexp.MustCompile(`\b[a-d]\b`).ReplaceAllStringFunc(rules, func(name string) string { return spelling[name] })
	return "%notation ebnf\n" + strings.Join(directives, "\n") + "\n" + rules, examples
}

// spell writes terminals with or without anything between them.
func spell(r *rand.Rand, g *ll1.Grammar, input []ll1.Symbol, examples map[string][]string) string {
	var b strings.Builder
	for _, t := range input[:min(len(input), 10)] {
		texts := examples[g.Name(t)]
		if texts == nil {
			texts = []string{g.Terminals[t].Text}
		}
		b.WriteString(texts[r.IntN(len(texts))] + []string{"", "", "", "", " ", " ", " ", "  ", "#x ", "x"}[r.IntN(10)])
	}
	return b.String()
}

func TestContextualLexingEqualsANaiveLexerDrivenByEarley(t *testing.T) {
	oracle.Check(t, "80", func(t *rapid.T) {
		r := oracle.Random(t)
		recovery := driver.Recover([]driver.Recovery{driver.Repair, driver.Repair, driver.Panic, driver.None}[r.IntN(4)])
		for looks := r.IntN(2) == 0; ; {
			text, examples := withOverlappingTokens(r)
			text += map[bool]string{true: "%lookahead\n"}[looks]
			g := read(t, text)
			p, err := driver.Compile(text, recovery)
			if err != nil && looks && !isEmpty(g) {
				t.Fatalf("%s%v", text, err)
			} else if err != nil || p.Table().IsLL1() == looks || len(g.Terminals) < 3 {
				continue
			} else if !g.Contextual && len(p.Table().Sets().Grammar().Terminals) < len(g.Terminals) {
				continue // rewriting has dropped the tokens of useless rules, which the plain lexer would try
			}
			naive := oracle.NewLexer(g)
			for range 12 {
				input := spell(r, g, oracle.Input(r, g), examples)
				if difference := differenceFromNaive(p, naive, input); difference != "" {
					t.Fatalf("%s%q: %s", text, input, difference)
				}
			}
			return
		}
	})
}

func differenceFromNaive(p *driver.Parser, naive *oracle.Lexer, input string) string {
	want, wantBad := naive.Read(input)
	tree, err := p.Parse([]byte(input))
	bad := -1
	if e, ok := errors.AsType[*driver.SyntaxError](err); ok {
		bad = e.Offset
	}
	if bad != wantBad || (err == nil) != (bad < 0) {
		return fmt.Sprintf("got %v, want the first error at %d after %v", err, wantBad, want)
	}
	for _, other := range []error{p.Recognize([]byte(input)), p.RecognizeReader(iotest.OneByteReader(strings.NewReader(input)))} {
		if fmt.Sprint(other) != fmt.Sprint(err) {
			return fmt.Sprintf("Parse gives %v, but recognition %v", err, other)
		}
	}
	var got []oracle.Token
	for _, n := range tree.Root().Walk() {
		if n.IsToken() {
			got = append(got, oracle.Token{Name: n.Name(), Start: n.Start(), End: n.End()})
		}
	}
	if err == nil && !slices.Equal(got, want) { // a repair may change tokens before the error
		return fmt.Sprintf("got the tokens %v, want %v", got, want)
	}
	return ""
}
