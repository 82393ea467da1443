package properties_test

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/ll1kit/ll1kit/driver"
	"github.com/ll1kit/ll1kit/driver/internal/oracle"
	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/advice"
)

// symbols turns a sentence of one-letter terminals, with or without spaces, back into them.
func symbols(g *ll1.Grammar, sentence string) []ll1.Symbol {
	var result []ll1.Symbol
	for _, c := range strings.ReplaceAll(sentence, " ", "") {
		s, _ := g.Lookup(string(c))
		result = append(result, s)
	}
	return result
}

var quotedSentence = regexp.MustCompile("`([a-d ]*)`|the empty input")

// warned returns the sentence in the first warning of a kind.
func warned(warnings ll1.Diagnostics, code string) (sentence string, ok bool) {
	i := slices.IndexFunc(warnings, func(d ll1.Diagnostic) bool { return d.Code == code })
	if i < 0 {
		return "", false
	}
	if found := quotedSentence.FindStringSubmatch(warnings[i].Message); found != nil {
		return found[1], true
	}
	return "?", true
}

func warns(p *driver.Parser, code string) bool {
	_, ok := warned(p.Diagnostics(), code)
	return ok
}

// checkLosses holds that a parser warns of a sentence that it loses, if it loses a short one.
func checkLosses(t *rapid.T, g *ll1.Grammar, p *driver.Parser) (loses bool) {
	if sentence, ok := warned(p.Diagnostics(), "greedy-rejects"); ok {
		if p.Recognize([]byte(sentence)) == nil || len(sentence) < 30 && !oracle.NewEarley(g).Accepts(symbols(g, sentence)...) {
			t.Fatalf("%q is not a sentence that is lost", sentence)
		}
		return true
	}
	for _, sentence := range oracle.NewEarley(g).Sentences(5) {
		if p.Recognize([]byte(sentence)) != nil {
			t.Fatalf("%q is lost with no warning", sentence)
		}
	}
	return false
}

func TestGreedyLosesNoSentenceUnmentioned(t *testing.T) {
	oracle.Check(t, "300", func(t *rapid.T) {
		text := oracle.Grammar(oracle.Random(t))
		g := read(t, text+"%greedy A\n")
		p, err := driver.New(g)
		loses := err == nil && checkLosses(t, g, p)
		// Where there are two trees, keeping the greedy one can stand in the way of repair.
		if plain, _ := driver.Compile(text); plain != nil && (err != nil || loses && !warns(plain, "ambiguous")) {
			t.Fatalf("being greedy has switched repair off: %v", err)
		}
	})
}

var precAdvice = regexp.MustCompile("(%prec \\w+) after `([^`]*)`")

// follow does to a grammar's text what the closing words say.
func follow(text, outlook string) string {
	for _, m := range precAdvice.FindAllStringSubmatch(outlook, -1) {
		alternative := regexp.MustCompile(`(?m)(->|\|) ` + regexp.QuoteMeta(m[2]) + `( \||$)`)
		for range 2 { // matches can overlap
			text = alternative.ReplaceAllString(text, "$1 "+m[2]+" "+m[1]+"$2")
		}
	}
	return text + strings.Join(regexp.MustCompile(`%(left|right|greedy) .*|%lookahead$`).FindAllString(outlook, -1), "\n") + "\n"
}

func TestAdviceWorks(t *testing.T) {
	oracle.Check(t, "100", func(t *rapid.T) {
		r := oracle.Random(t)
		for {
			text := oracle.Grammar(r)
			outlook := advice.New(read(t, text), false).Outlook()
			if !strings.Contains(outlook, "%") || strings.Contains(outlook, "%prec") && strings.Contains(text, "(") {
				continue // the test cannot find its way in EBNF
			}
			t.Log(outlook)
			g := read(t, follow(text, outlook))
			if p, err := driver.New(g); err != nil {
				t.Fatal(err)
			} else if checkLosses(t, g, p) {
				t.Fatal("the advice loses a sentence")
			}
			return
		}
	})
}

func TestAmbiguityEqualsCounting(t *testing.T) {
	oracle.Check(t, "300", func(t *rapid.T) {
		g := read(t, oracle.Grammar(oracle.Random(t)))
		if sentence, ok := warned(advice.New(g, false).Warnings(), "ambiguous"); ok {
			if len(sentence) < 30 && oracle.Derivations(g, symbols(g, sentence)) != 2 {
				t.Fatalf("%q does not have two derivations", sentence)
			}
			return
		}
		for _, sentence := range oracle.NewEarley(g).Sentences(4) {
			if oracle.Derivations(g, symbols(g, sentence)) > 1 {
				t.Fatalf("%q has two derivations, and there is no warning", sentence)
			}
		}
	})
}

// Levels of operators over an open end are where %greedy is advised for a loop of operators.
func TestGreedyOperatorsLoseNoSentence(t *testing.T) {
	advised := 0
	oracle.Check(t, "40", func(t *rapid.T) {
		pick := func(texts ...string) string { return rapid.SampledFrom(texts).Draw(t, "rule") + "\n" }
		text := pick("S -> A", "S -> A a", "S -> A b d", "S -> A A") +
			pick("A -> A a B | B", "A -> B R\nR -> a B R | ε", "A -> B a A | B") +
			pick("B -> B b C | C", "B -> C T\nT -> b C T | ε", "B -> B b | C") +
			pick("C -> d | c A", "C -> d | c B", "C -> d | c A a", "C -> d | c A | c A b")
		g := read(t, text)
		remedy := advice.New(g, false).Remedy()
		if !remedy.Adds("%greedy") {
			return
		}
		advised++
		g = read(t, remedy.Apply(g))
		if p, err := driver.New(g); err != nil {
			t.Fatal(err)
		} else if checkLosses(t, g, p) {
			t.Fatalf("the advice loses a sentence:\n%s", g.Text)
		}
	})
	if advised == 0 {
		t.Error("no grammar was advised to be greedy")
	}
}
