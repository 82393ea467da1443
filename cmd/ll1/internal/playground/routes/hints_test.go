package routes

import (
	"strings"
	"testing"
)

func TestHintsNameThePagesControls(t *testing.T) {
	for _, test := range [][2]string{
		{"use --notation ebnf if it is an operator, or --notation textbook if it is not", "set the option Notation to ebnf if it is an operator, or set the option Notation to textbook if it is not"},
		{"to keep each word whole, use --split words; to keep one, quote it", "to keep each word whole, set the option Split to words; to keep one, quote it"},
		{`to start there, use --start 'S'\'''`, "to start there, set the option Start to S'"},
		{`to start there, use --start "S'"`, "to start there, set the option Start to S'"},
		{"if it does, use --epsilon '#'; if not, quote it: '#'", "if it does, set the option “ε is also” to #; if not, quote it: '#'"},
		{"to take another, use --pick 2", "to take another, use the menu above the grammar"},
		{"'ll1 fix' makes it LL(1), and 'll1 parse' does so by itself.", "Fix makes it LL(1), and the Parse view does so by itself."},
	} {
		if got := forPage(test[0]); got != test[1] {
			t.Errorf("got %q, want %q", got, test[1])
		}
	}
}

func TestNoAnswerNamesAFlagOrACommand(t *testing.T) {
	for _, grammar := range []string{"E -> E + T | T\nT -> id", "S -> aSb | e", "A -> a\nS -> A b", "S ::= [ab] c", "S -> S | a\nU -> u | u", "S -> a\x00"} {
		for _, route := range []string{"analyze", "fix", "parse"} {
			if w := post(t.Context(), &Router{}, route, request{Grammar: grammar}); strings.Contains(w.Body, " --") || strings.Contains(w.Body, "'ll1 ") {
				t.Errorf("%s of %q: %s", route, grammar, w.Body)
			}
		}
	}
}
