package driver_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/ll1kit/ll1kit/driver"
)

func TestLexerMatches(t *testing.T) {
	const words = "%token NAME /[a-z]+/\n%skip /--.*| /\ns ::= 'if' NAME '-'"
	const modes = "%lex default /[a-z]+/ TEXT\n%lex default /</ OPEN push tag\n" +
		"%lex tag /[a-z]+/ NAME\n%lex tag /[a-z0-9]+/ WORD\ns ::= TEXT OPEN NAME WORD"
	for _, test := range []struct {
		grammar, input string
		offset         int
		want           string
	}{
		{words, "if", 0, "if=if NAME=if"},
		{words, "a iffy", 2, "NAME=iffy if=if"},
		{words, "--a", 0, "=--a -=-"},
		{words, "?", 0, ""},
		{words, "if", 2, ""},
		{modes, "a<b", 0, "TEXT=a"},
		{modes, "a<b", 2, "NAME=b WORD=b"},
		{modes, "a<b1", 2, "WORD=b1 NAME=b"},
	} {
		lexer, err := driver.MustCompile(test.grammar).Lexer()
		if err != nil {
			t.Fatal(err)
		}
		var matches []string
		for _, m := range lexer.Matches([]byte(test.input))(test.offset) {
			matches = append(matches, fmt.Sprintf("%s=%s", m.Name, test.input[m.Start:m.End]))
		}
		if got := strings.Join(matches, " "); got != test.want {
			t.Errorf("%q at %d: got %q, want %q", test.input, test.offset, got, test.want)
		}
	}
}
