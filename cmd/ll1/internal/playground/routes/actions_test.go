package routes

import (
	"encoding/json"
	"slices"
	"testing"

	"github.com/ll1kit/ll1kit/cmd/ll1/internal/quickfix"
	"github.com/ll1kit/ll1kit/driver"
	"github.com/ll1kit/ll1kit/ll1/spec"
)

func answer[T any](t *testing.T, route string, q request) (reply T) {
	t.Helper()
	w := post(t.Context(), &Router{}, route, q)
	if err := json.Unmarshal([]byte(w.Body), &reply); err != nil {
		t.Fatalf("%s: %d %s", route, w.Code, w.Body)
	}
	return reply
}

func TestEachButtonLeavesAParserThatTakesTheInput(t *testing.T) {
	const operators = "E -> E + E | E * E | ( E ) | id"
	for _, test := range []struct{ grammar, label, input string }{
		{operators, "Add %left '+' and %left '*'", "id + id * id"},
		{"Take this grammar, and show that it is ambiguous.\r\n\r\n" + operators + "\r\n\r\nThen repair it.",
			"Add %left '+' and %left '*'", "id + id * id"},
		{"Stmt -> if Stmt Else | other\nElse -> else Stmt | ε", "Add %greedy Else", "if if other else other"},
		{"S -> a S a | b S b | ε", "Add %lookahead", "a b b a"},
		{"%greedy S\nS -> a S a | b S b | ε", "Replace %greedy with %lookahead", "a b b a"},
	} {
		var offered []action
		for _, problem := range answer[analysisReply](t, "analyze", request{Grammar: test.grammar}).Diagnostics {
			offered = append(offered, problem.Actions...)
		}
		i := slices.IndexFunc(offered, func(a action) bool { return a.Label == test.label })
		if i < 0 {
			t.Errorf("%q has the buttons %v, want %q", test.grammar, offered, test.label)
			continue
		}

		q := request{Grammar: test.grammar, What: string(offered[i].Kind), Directive: offered[i].Value}
		edited := answer[editReply](t, "edit", q).Grammar
		read, err := spec.Read(edited, spec.Options{})
		if err != nil {
			t.Fatal(err)
		}
		parser, err := driver.New(read.Grammar)
		if err == nil {
			err = parser.Recognize([]byte(test.input))
		}
		if err != nil {
			t.Errorf("%s gives %q: %v", test.label, edited, err)
		}
	}
}

func TestHelpForAnInputHasAButton(t *testing.T) {
	for _, q := range []request{
		{Grammar: "%skip /#.*/\nS -> 'a' 'b'", Input: "a b"},
		{Grammar: "%token name /[a-z]+/\nS -> 'let' name", Input: "let let"},
	} {
		actions := answer[parseReply](t, "parse", q).Errors[0].Actions
		if len(actions) != 1 {
			t.Fatalf("%q has the buttons %v", q.Grammar, actions)
		}
		q.What, q.Directive = string(actions[0].Kind), actions[0].Value
		q.Grammar = answer[editReply](t, "edit", q).Grammar
		if left := answer[parseReply](t, "parse", q).Errors; len(left) > 0 {
			t.Errorf("%q still gives %v", q.Grammar, left)
		}
	}
}

func TestEditsOfAnUnreadableGrammar(t *testing.T) {
	for kind, want := range map[actionKind]Status{actionKind(quickfix.AddRemedy): Refused, actionKind(quickfix.AddDirective): OK, "other": Refused} {
		q := request{Grammar: "'", What: string(kind), Directive: "%notation ebnf"}
		if w := post(t.Context(), &Router{}, "edit", q); w.Code != want {
			t.Errorf("%s: got %d %s", kind, w.Code, w.Body)
		}
	}
}

func TestAnEditThatACommentWouldSwallowIsRefused(t *testing.T) {
	for kind, grammar := range map[actionKind]string{
		actionKind(quickfix.AddRemedy):     "/* a\n b */ S -> i S X | a\nX -> e S | ε\n",
		actionKind(quickfix.ReplaceGreedy): "/* note */ %greedy A\nS -> A a\nA -> a A | ε\n",
	} {
		if w := post(t.Context(), &Router{}, "edit", request{Grammar: grammar, What: string(kind)}); w.Code != Refused {
			t.Errorf("%s: got %d %s", kind, w.Code, w.Body)
		}
	}
}
