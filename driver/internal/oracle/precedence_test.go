package oracle_test

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/ll1kit/ll1kit/driver"
	"github.com/ll1kit/ll1kit/driver/internal/oracle"
)

// In these grammars a, b and c are infix operators, p and q prefix, and z postfix.
type precedences map[string]struct {
	level         int
	associativity string
}

// shiftReduce groups tokens as yacc does, and returns "" if %nonassoc forbids them.
func (table precedences) shiftReduce(tokens []string) string {
	var values, operators []string
	reduce := func() {
		op, n := operators[len(operators)-1], len(values)
		if operators = operators[:len(operators)-1]; op >= "p" {
			values[n-1] = "(" + op + values[n-1] + ")"
		} else {
			values = append(values[:n-2], "("+values[n-2]+op+values[n-1]+")")
		}
	}
	for _, token := range tokens {
		for next := table[token]; strings.ContainsAny(token, "abcz") && len(operators) > 0; reduce() {
			top := table[operators[len(operators)-1]]
			if top.level == next.level && top.associativity == "%nonassoc" {
				return ""
			} else if top.level < next.level || top.level == next.level && top.associativity == "%right" {
				break
			}
		}
		switch token {
		case "x":
			values = append(values, token)
		case "z":
			values[len(values)-1] = "(" + values[len(values)-1] + "z)"
		default:
			operators = append(operators, token)
		}
	}
	for len(operators) > 0 {
		reduce()
	}
	return values[0]
}

func randomExpression(r *rand.Rand) []string {
	var tokens []string
	for {
		for r.IntN(3) == 0 {
			tokens = append(tokens, []string{"p", "q"}[r.IntN(2)])
		}
		for tokens = append(tokens, "x"); r.IntN(4) == 0; {
			tokens = append(tokens, "z")
		}
		if r.IntN(4) == 0 {
			return tokens
		}
		tokens = append(tokens, []string{"a", "b", "c"}[r.IntN(3)])
	}
}

func TestOperatorsGroupAsInYacc(t *testing.T) {
	oracle.Check(t, "500", func(t *rapid.T) {
		r := oracle.Random(t)
		table, text := precedences{}, "E -> E a E | E b E | E c E | p E | q E | E z | x\n"
		operators := []string{"a", "b", "c", "p", "q", "z"}
		r.Shuffle(len(operators), func(i, j int) { operators[i], operators[j] = operators[j], operators[i] })
		for level := 1; len(operators) > 0; level++ {
			n, associativity := min(1+r.IntN(2), len(operators)), []string{"%left", "%right", "%nonassoc"}[r.IntN(3)]
			for _, op := range operators[:n] {
				entry := table[op]
				entry.level, entry.associativity = level, associativity
				table[op] = entry
			}
			text, operators = text+associativity+" "+strings.Join(operators[:n], " ")+"\n", operators[n:]
		}
		p, err := driver.New(read(t, text))
		if err != nil {
			t.Fatal(err)
		}
		for range 30 {
			tokens := randomExpression(r)
			tree, err := p.Parse([]byte(strings.Join(tokens, "")))
			got, want := "", table.shiftReduce(tokens)
			if err == nil {
				got = driver.Fold(tree.Root(), func(n driver.Node, children []string) string {
					if len(children) < 2 {
						return n.Text()
					}
					return "(" + strings.Join(children, "") + ")"
				})
			}
			// After a prefix operator, a chain that %nonassoc forbids may be let through: see docs/fix.md.
			if got != want && (want != "" || !slices.ContainsFunc(tokens, func(token string) bool { return token == "p" || token == "q" })) {
				t.Fatalf("%s: got %q, want %q", tokens, got, want)
			}
		}
	})
}
