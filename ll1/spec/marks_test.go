package spec_test

import (
	"strings"
	"testing"
	"testing/fstest"

	"github.com/ll1kit/ll1kit/ll1/spec"
)

func TestMarks(t *testing.T) {
	const lexer = "lexer grammar L;\nID : LETTER+ ;\nfragment LETTER : [a-z] ;\nAT : '@' -> type(ID) ;"
	files := fstest.MapFS{"L.g4": {Data: []byte(lexer)}}
	for _, test := range []struct{ name, file, text, want string }{
		{"textbook", "", "S → aSb | ε", "rule:S use:a use:S use:b literal:ε"},
		{"brackets", "", "<a list> ::= <a list> 'x' | 'y'", "rule:<a list> use:<a list> literal:'x' literal:'y'"},
		{"a page", "", "Take this grammar:\n\n```\nS -> a S | b\n```\n", "rule:S use:a use:S use:b"},
		{"directives", "", "%token N /1(?P<F>)/ // n\n%fragment F /2/\n%greedy s\ns ::= N s",
			"directive:%token token:N pattern:/1(?P< use:F pattern:>)/ comment:// n directive:%fragment token:F pattern:/2/ " +
				"directive:%greedy use:s rule:s use:N use:s"},
		{"yacc", "g.y", "%type <v> e\n%left N\n%%\ne : '-' e %prec N { $$ = e; } | 'x' ;",
			"directive:%type use:e directive:%left use:N rule:e literal:'-' use:e use:N literal:'x'"},
		{"ANTLR", "P.g4", "parser grammar P;\noptions { tokenVocab=L; }\ns : a=ID (s | ~AT) ;",
			"token:ID use:LETTER token:LETTER pattern:[a-z] token:AT literal:'@' directive:type use:ID rule:s use:ID use:s use:AT"},
		{"an open bracket", "", "%notation ebnf\na ::= b ( c\nb ::= 'x'", "directive:%notation rule:a use:b rule:b literal:'x'"},
		{"an open quote in yacc", "g.y", "%%\na : b 'x\nb : a ;", "rule:a use:b rule:b use:a"},
		{"a missing semicolon", "G.g4", "grammar G;\na : b\nb : 'x' ;", "rule:a use:b rule:b literal:'x'"},
		{"an open action in ANTLR", "G.g4", "grammar G;\na : b ; {\nb : a ;", "rule:a use:b rule:b use:a"},
	} {
		var got []string
		for _, m := range spec.Marks(test.text, spec.Options{File: test.file, Files: files}) {
			text := test.text
			if m.File == "L.g4" {
				text = lexer
			}
			got = append(got, m.Role+":"+text[m.Start:m.End])
		}
		if strings.Join(got, " ") != test.want {
			t.Errorf("%s:\n got %s\nwant %s", test.name, strings.Join(got, " "), test.want)
		}
	}
}
