package routes

import (
	"strings"
	"testing"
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
		{"samples", request{}, `"tokens":["c","a"]`},
		{"analyze", request{}, `"heads":[0,0,1,1,1],"sync":[[3,4],[]]`},
	} {
		test.q.Grammar = grammar
		if w := post(t.Context(), &Router{}, test.route, test.q); !strings.Contains(w.Body, test.want) {
			t.Errorf("%s %+v: got %s, want %s", test.route, test.q, w.Body, test.want)
		}
	}
}
