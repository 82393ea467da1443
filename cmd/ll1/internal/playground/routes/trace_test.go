package routes

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/ll1kit/ll1kit/driver"
)

func TestStepsBeforeAnInsertPointAtItsColumn(t *testing.T) {
	var reply parseReply
	w := post(t.Context(), &Router{}, "parse", request{Grammar: "S -> a B c\nB -> b", Input: "a c"})
	if err := json.Unmarshal([]byte(w.Body), &reply); err != nil || len(reply.Steps) != 7 {
		t.Fatal(err, w.Body)
	}
	expand, match := reply.Steps[3], reply.Steps[5]
	if expand.Supplied != "b" || expand.Input[0] != "c" || expand.Column == match.Column || reply.Steps[6].Action != driver.Reject {
		t.Errorf("%+v", reply.Steps)
	}
}

func TestExportedTraceIsWhole(t *testing.T) {
	input := strings.Repeat("a ", 50)
	w := post(t.Context(), &Router{}, "export", request{Grammar: "S -> a S | ε", Input: input, What: "trace", Format: "csv"})
	if !strings.Contains(w.Body, input+"$") {
		t.Errorf("%.300s", w.Body)
	}
}

func TestStepsAndTableUseTheSameNames(t *testing.T) {
	for _, q := range []request{
		{Grammar: "S -> A a | b\nA -> A c | S d | ε", Input: "b d c a d a"},
		{Grammar: "S -> A a | b\nA -> A c | S d | e", Input: "e c a d c a"},
	} {
		var reply parseReply
		w := post(t.Context(), &Router{}, "parse", q)
		if err := json.Unmarshal([]byte(w.Body), &reply); err != nil {
			t.Fatal(w.Body)
		}
		for _, step := range reply.Steps {
			if step.Row >= 0 && reply.Table.Nonterminals[step.Row].Label != step.Stack[0] {
				t.Errorf("%s is on top, but its row is %s", step.Stack[0], reply.Table.Nonterminals[step.Row].Label)
			}
		}
	}
}
