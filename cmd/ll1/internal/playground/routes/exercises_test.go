package routes

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/ll1kit/ll1kit/cmd/ll1/internal/explain"
)

func TestExercises(t *testing.T) {
	const grammar = "S -> A a | b\nA -> A c | S d | ε"
	for _, test := range []struct {
		route string
		q     request
		want  string
	}{
		{"transform", request{What: "left-recursion"}, "c A' | a d A' | ε"},
		{"transform", request{What: "useless"}, `"steps":[]`},
		{"transform", request{What: "precedence"}, "no such transformation"},
		{"compare", request{Other: grammar}, `"same":true`},
		{"compare", request{Other: "S -> a"}, `"sentence":["b"],"only_in":1`},
		{"compare", request{Other: "S -> 'a"}, "never closed"},
		{"why", request{Set: "cell", Nonterminal: "S", Terminal: "d"}, "is empty"},
		{"why", request{Set: "cell", Nonterminal: "S", Terminal: "d", Hint: true, Production: 2}, "(2) does not belong"},
		{"why", request{Set: "cell", Nonterminal: "S", Terminal: "d", Hint: true, Production: 3}, "S has no production 3"},
		{"samples", request{}, `"tokens":["c","a"]`},
		{"analyze", request{}, `"heads":[0,0,1,1,1],"sync":[[3,4],[]]`},
	} {
		test.q.Grammar = grammar
		if w := post(t.Context(), &Router{}, test.route, test.q); !strings.Contains(w.Body, test.want) {
			t.Errorf("%s %+v: got %s, want %s", test.route, test.q, w.Body, test.want)
		}
	}
}

func TestAHintNamesNoOtherMember(t *testing.T) {
	const grammar = "S -> A B C | t1 S t2\nA -> t3 A | t4 | ε\nB -> C A | t5\nC -> t6 | t7 B A"
	terminals := strings.Fields("t1 t2 t3 t4 t5 t6 t7 $")
	router := &Router{}
	ask := func(q request) (why explain.Why) {
		if err := json.Unmarshal([]byte(post(t.Context(), router, "why", q).Body), &why); err != nil {
			t.Fatal(err)
		}
		return why
	}
	for _, set := range []string{"FIRST", "FOLLOW"} {
		for _, nonterminal := range strings.Fields("S A B C") {
			for _, terminal := range append(terminals, "ε") {
				q := request{Grammar: grammar, Set: set, Nonterminal: nonterminal, Terminal: terminal}
				full := ask(q)
				q.Hint = true
				hint := ask(q)
				said := hint.Answer
				for _, link := range hint.Chain {
					said += " " + link.Reason
				}
				if hint.Member != full.Member || len(hint.Set) > 0 || strings.Contains(said, "{") {
					t.Errorf("for %s, the hint is %+v", full.Answer, hint)
				}

				// The reasons for a member, and for ε, quote the symbols of the productions.
				if hint.Member || terminal == "ε" {
					continue
				}
				for _, other := range terminals {
					if other != terminal && strings.Contains(said, other) {
						t.Errorf("the hint %q names %s", said, other)
					}
				}
			}
		}
	}
}
