package driver_test

import (
	"errors"
	"fmt"
	"io"
	"runtime"
	"strings"
	"sync"
	"testing"

	"github.com/ll1kit/ll1kit/driver"
	"github.com/ll1kit/ll1kit/driver/internal/oracle"
)

const arrows = "%lookahead\nterm ::= func | total\nfunc ::= '(' ('v' (',' 'v')*)? ')' '=>' term\ntotal ::= unit ('+' unit)*\nunit ::= 'v' | '(' term ')' | '[' term ']' '!' | '[' term ']'"

// Each of these would pass the limit on work if it were quadratic.
func TestLookaheadIsLinear(t *testing.T) {
	const n = 200_000
	for _, test := range []struct{ grammar, input string }{
		{"S -> A | B\nA -> a A b | x\nB -> a B c | x y", strings.Repeat("a", n) + "xy" + strings.Repeat("c", n)},
		{arrows, "(" + strings.Repeat("v,", n) + "v) => v"},
		{arrows, strings.Repeat("((v) => v) + ", n) + "v"},
		{"s ::= 'if' s ('else' s)? | 'x'", "if " + strings.Repeat("if x else ", n) + "x"},
		{"L -> I L | ε\nI -> a | a b | ( L ) | ( L ) b b", strings.Repeat("a ab ", n)},
		{"s ::= e | s s\ne ::= '(' e ')' 'a' | '(' e ')' 'b' | '(' e ')' | 'x'", strings.Repeat("(", 100) + "x" + strings.Repeat(")b", 100)},
	} {
		if tree, err := compile(t, test.grammar, driver.Lookahead()).Parse([]byte(test.input)); err != nil || rebuild(tree) != test.input {
			t.Errorf("%q: %v", test.grammar, err)
		}
	}
}

const openTags = "%token N /[a-z]+/\nel ::= '<' N '>' (el* '</' N '>')?"

func TestFarDecisionsInsideEachOtherAreNotRefused(t *testing.T) {
	for _, test := range []struct{ grammar, input string }{
		{"v ::= v ('&' v)+ | 'w'", strings.Repeat("w&", 999) + "w"},
		{openTags, "<ul>" + strings.Repeat("<li><a></a><br></li>", 1000) + "</ul>"},
		{"e ::= e 'between' e 'and' e | e 'and' e | 'x'", strings.Repeat("x between x and x and ", 400) + "x"},
		{"e ::= '(' a ')' '!' | '(' b ')' | 'x'\na ::= e '+'?\nb ::= e '-'?", strings.Repeat("(", 50_000) + "x" + strings.Repeat(")", 50_000)},
	} {
		if tree, err := compile(t, test.grammar, driver.Lookahead()).Parse([]byte(test.input)); err != nil || rebuild(tree) != test.input {
			t.Errorf("%q: %v", test.grammar, err)
		}
	}
}

// A counter counts the bytes that are read through it.
type counter struct {
	io.Reader
	bytes int
}

func (c *counter) Read(buffer []byte) (int, error) {
	n, err := c.Reader.Read(buffer)
	c.bytes += n
	return n, err
}

func TestAnOpenBracketDoesNotDrawInTheWholeInput(t *testing.T) {
	const grammar = "s ::= st*\nst ::= e ';' | e '=' e ';' | 'i' st ('e' st)?\ne ::= p '!' | p '?' | p\np ::= 'x' | '(' e ')'"
	input := &counter{Reader: strings.NewReader("(x;" + strings.Repeat("x;", 2_000_000))}
	err := compile(t, grammar, driver.Lookahead(), driver.MaxErrors(1)).RecognizeReader(input)
	if err == nil || !strings.HasPrefix(err.Error(), "1:3: missing ')'") || input.bytes > 1_000_000 {
		t.Errorf("got %v, after %d bytes", err, input.bytes)
	}
}

func TestAShortHardStretchLeavesTheRestToTheDFA(t *testing.T) {
	p := compile(t, "s ::= (v ';')*\nv ::= v ('&' v)+ | 'w'", driver.Lookahead())
	input := []byte(strings.Repeat("w&", 30) + "w;" + strings.Repeat("w&w&w;", 150_000))
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	err := p.Recognize(input)
	runtime.ReadMemStats(&after)
	if allocated := after.TotalAlloc - before.TotalAlloc; err != nil || allocated > 150<<20 {
		t.Errorf("got %v, with %d MB allocated", err, allocated>>20)
	}
}

func TestARepairChangesAChoiceInALongBracket(t *testing.T) {
	const grammar = "t ::= s | 'i' t ('e' t)?\ns ::= '(' a ')' | '(' b ')'\na ::= 'x'* 'p' 'q' 'q'\nb ::= 'x'* 'r' 's' 's' 's'"
	for _, length := range []int{5, 200, 2000} {
		err := compile(t, grammar, driver.Lookahead()).Recognize([]byte("( " + strings.Repeat("x ", length) + "p s s s )"))
		if !strings.Contains(fmt.Sprint(err), "the earlier 'p' should be 'r'") {
			t.Errorf("after %d tokens: got %v", length, err)
		}
	}
}

func TestAMistakeAmongFarDecisionsIsLocated(t *testing.T) {
	err := compile(t, "v ::= v ('&' v)+ | 'w'", driver.Lookahead()).Recognize([]byte(strings.Repeat("w&", 500) + "&w"))
	if err == nil || !strings.Contains(err.Error(), "1:1001") {
		t.Errorf("got %v", err)
	}
}

func TestAPageOfHTMLWithOpenTags(t *testing.T) {
	g := oracle.Language(t, "html")
	row := `<tr><td class="a"><a href="#x">A <b>link</b></a><br>text</td><td><img src="y"><p>More</td></tr>` + "\n"
	page := "<!DOCTYPE html><html><head><meta charset=utf-8><title>T</title></head><body><table>" +
		strings.Repeat(row, 700) + "</table></body></html>"
	if err := driver.MustCompile(g.Text, driver.Start(g.Start), driver.Files(g.Files)).Recognize([]byte(page)); err != nil {
		t.Error(err)
	}
}

func TestLookaheadEndsAtItsLimits(t *testing.T) {
	for grammar, input := range map[string]string{
		"S -> a S a | b S b | ε": strings.Repeat("a", 200_000),
		"S -> S S S | S S | a":   strings.Repeat("a", 200_000),
		"S -> A b | B c\nA -> a A | ε\nB -> a B | ε\nS -> d S d | d": strings.Repeat("a", 5_000_000),
	} {
		err := compile(t, grammar, driver.Lookahead()).Recognize([]byte(input))
		if _, ok := errors.AsType[*driver.LimitError](err); !ok {
			t.Errorf("%q: got %v, want a limit", grammar, err)
		}
	}
}

func TestErrorsInsideADecision(t *testing.T) {
	p := compile(t, arrows)
	for input, want := range map[string]string{
		"(v v) => v":                   "1:4: missing ',': expected ',', ')' or '+', found 'v'",
		"(v, v) + v":                   "1:8: '+' should be '=>': expected '=>', found '+'",
		"[v + + v + v + v v + v + v]!": "1:6: missing 'v': expected '(', 'v' or '[', found '+'\n1:18: missing '+': expected '+' or ']', found 'v'",
	} {
		if tree, err := p.Parse([]byte(input)); fmt.Sprint(err) != want || rebuild(tree) != input {
			t.Errorf("%s:\n got %v\nwant %s", input, err, want)
		}
	}
}

func TestAGuardOnOneStackHidesNothingOnAnother(t *testing.T) {
	p := compile(t, "%lookahead\n%right 'not'\n%nonassoc '<'\ns ::= e ';' | t '?'? '<' 'n' '!'\nt ::= 'n' '<' 'n' '#'? | '(' t ')'\ne ::= e '<' e | 'not' e | '(' e ')' | 'n'")
	if got := fmt.Sprint(errorsOf(p.Recognize([]byte("n < n")))[0].Expected); got != "[; ? < #]" {
		t.Errorf("expected %s", got)
	}
}

func TestConcurrentLookahead(t *testing.T) {
	p := compile(t, arrows)
	var group sync.WaitGroup
	for i := range 16 {
		group.Go(func() {
			input := strings.Repeat("[(v) + ", i) + "(v, v) => v" + strings.Repeat("]", i)
			if err := p.Recognize([]byte(strings.ReplaceAll(input, "(v, v) => v", "((v, v) => v)"))); err != nil || p.Recognize([]byte(input+")")) == nil {
				t.Errorf("%s: %v", input, err)
			}
		})
	}
	group.Wait()
}

func ExampleLookahead() {
	p := driver.MustCompile("S -> a S a | b S b | ε", driver.Lookahead())
	fmt.Println(p.Parse([]byte("abba")))
	// Output: (S "a" (S "b" (S) "b") "a") <nil>
}
