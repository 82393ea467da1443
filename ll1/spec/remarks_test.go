package spec_test

import (
	"strings"
	"testing"

	"github.com/ll1kit/ll1kit/grammars"
	"github.com/ll1kit/ll1kit/ll1/spec"
)

// placesOf returns the text at each diagnostic that has a code, and whose message or help holds some words.
func placesOf(text, code, words string) string {
	result, _ := spec.Read(text, spec.Options{}) // The result has the errors too.
	var places []string
	for _, d := range result.Diagnostics {
		if d.Code == code && strings.Contains(d.Message+d.Help, words) {
			places = append(places, text[d.Span.Start:d.Span.End])
		}
	}
	return strings.TrimSpace(strings.Join(places, " "))
}

func TestUndefinedNames(t *testing.T) {
	const id = "%token ID /[a-z]+/\n"
	for _, c := range []struct{ text, want string }{
		{id + "s ::= 'show' ID (',' ID)* | 'give' result result", "result"},
		{id + "pair ::= ID '=' (ID | QUOTED)+", "QUOTED"},
		{id + "E -> E + ID | STRING", "STRING"},
		{id + "%token N /[0-9]+/\nstmt -> ID value | N", "value"},
		{"sum = number {'+' number}.", "number"},
		{"<s> ::= \"if\" <condition> \"then\" <s> | \"skip\"", "<condition>"},
		{"%token A\n%left B\n%%\ns: A B C | error ';' YYEOF;", "C"},

		{"S -> if c then S | id = num", ""},
		{id + "S -> if ID then S | print ID", ""},
		{id + "S -> IF ID THEN S | ID", ""},
		{"R -> atom '|' R | atom", ""},
		{"S -> for '(' expr ';' expr ')' S | expr", ""},
		{"S -> 'begin' S 'end' | a", ""},
		{"s = IF e THEN s [ELSE s] END | WHILE e DO s END | e ';'.\ne = '0'.", ""},
		{"s ::= 'go' (',' go)*", ""},
		{"%token word\ns ::= 'say' word+ EOF", ""},
		{"%indent NL IN DE\n%external X\n%eof END\n%left PLUS\ns ::= 'if' X NL IN s+ DE | PLUS END", ""},
		{"%lex default /a/ A\ns ::= 'go' A+", ""},
		{"%%\ns: a s b | c;", ""},
		{"s ::= 'print' expresion+\nexpression ::= 'x'", ""}, // This is a near miss.
	} {
		got := placesOf(c.text, "undefined-name", "")
		if got != c.want {
			t.Errorf("%q: got %q, want %q", c.text, got, c.want)
		}
	}
}

func TestGrammarsOfCharacters(t *testing.T) {
	const digits = "d -> 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9\n"
	for _, c := range []struct{ text, code, want string }{
		{"v -> n . n\nn -> d n | d\n" + digits, "white-space", "d"},
		{"<n> ::= <bit> | <bit> <n>\n<bit> ::= \"0\" | \"1\"", "white-space", "<bit>"},
		{"n ::= [0-9]+", "class", "[0-9]"},

		{"S -> a S b | ε", "white-space", ""},
		{"S -> B S | ε\nB -> 0 | 1", "white-space", ""},
		{"e -> e + d | d\n" + digits, "white-space", ""},
		{"%exactlexer\nn -> d n | d\n" + digits, "white-space", ""},
		{"%skip /_/\nn -> d n | d\n" + digits, "white-space", ""},
		{"%token n\ns ::= n+\nn ::= d d*\n" + digits, "white-space", ""},
		{"%exactlexer\nn ::= [0-9]+", "class", ""},
	} {
		got := placesOf(c.text, c.code, "%exactlexer")
		if got != c.want {
			t.Errorf("%q: got %q, want %q", c.text, got, c.want)
		}
	}
}

func TestBundledGrammarsDefineTheirNames(t *testing.T) {
	for _, name := range grammars.Names() {
		text, _ := grammars.Source(name)
		got := placesOf(text, "undefined-name", "") + placesOf(text, "white-space", "")
		if got != "" {
			t.Errorf("%s has remarks on %q", name, got)
		}
	}
}

func TestPEGsAreNamed(t *testing.T) {
	for _, c := range []struct{ text, want string }{
		{"Sum <- Num '+' Sum / Num\nNum <- !'0' Digit\nDigit <- '0' / '1'\n", "/"},
		{"# A comment | with a bar\nS ← &(A 'c') 'a'+ B\nA ← 'a' A? '|'\n", "&("},
		{"Expr <- Term\n      / [|a-z]+\n", "/"},
		{"sum\n  = left:n \"+\" right:sum { return left || right; }\n  / n\nn = [0-9]+\n", "/"},
		{"sum = { n ~ (\"+\" ~ n)* }\nn = @{ \"0\" | \"1\" }\n", "~"},

		{"S <- a S b | ε", ""},
		{"T <- T / F | F\nF <- id", ""},
		{"T <- T / F\nT <- F\nF <- id", ""},
		{"T -> F / T\nF -> x <- y", ""},
		{"t = f {'/' f}.\nf = 'x' / y.", ""},
		{"sign = \"+\" / \"-\"\nn = sign 1*DIGIT ; or none?", ""},
		{"s = {\"~\" x}.", ""},
	} {
		got := placesOf(c.text, "unsupported", "this is a PEG")
		if got != c.want {
			t.Errorf("%q: got %q, want %q", c.text, got, c.want)
		}
	}
}
