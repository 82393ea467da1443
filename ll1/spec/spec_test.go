package spec_test

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec"
)

// dump writes the user's rules as "A: b C | ε; …", and then any patterns.
func dump(g *ll1.Grammar) string {
	var parts []string
	for i, rule := range g.Nonterminals {
		if rule.Kind == ll1.Written {
			var alternatives []string
			for _, body := range g.Alternatives(ll1.NonterminalAt(i)) {
				alternatives = append(alternatives, g.EBNF(body, func(s ll1.Symbol) string { return strings.ReplaceAll(g.Name(s), " ", "·") }))
			}
			parts = append(parts, rule.Name+": "+strings.Join(alternatives, " | "))
		}
	}
	for _, t := range g.Terminals {
		if t.Pattern != "" {
			parts = append(parts, t.Name+"=/"+t.Pattern+"/")
		}
	}
	return strings.Join(parts, "; ")
}

func codes(diagnostics ll1.Diagnostics) string {
	var codes []string
	for _, d := range diagnostics {
		codes = append(codes, d.Code)
	}
	return strings.Join(slices.Compact(codes), " ")
}

var readTests = []struct{ text, dump, remarks string }{
	// Textbook: arrows and layout.
	{"A ⟶ a\nA => b\nA := c\nA = d\nA ⇒ e f\nA –> g", "A: a | b | c | d | e f | g", ""},
	{"S -> a = b : c -> d", "S: a = b : c -> d", ""},
	{"(1) S -> a\n2) S -> b\n[3] S -> c\n4 S -> d\n5   | f", "S: a | b | c | d | f", ""},
	{"S -> a T  (1)\nT -> b  (2)", "S: a T; T: b", "rule-number"},
	{"S -> a |\n     b\n  -> c", "S: a | b | c", ""},
	{"S ->\n  a b\n  | c", "S: a b | c", ""},
	{"S -> a\n     b", "S: a b", "continuation"},
	{"stmt -> skip |\n        id := e", "stmt: skip | id := e", ""},
	{"list\n  : item list\n  |\n  ;", "list: item list | ε", "terminator"},
	{"S -> a T; T -> b;", "S: a T; T: b", "terminator"},
	{"S -> a ;\nS -> b", "S: a ; | b", ""},
	{"S -> a T ;\nT -> b U ;\nU -> c", "S: a T ;; T: b U ;; U: c", "terminator"},
	{"Grammar: sums\n3\nS -> a + S | a", "S: a + S | a", "title"},
	{"```text\nS -> a b\n```", "S: a b", ""},
	{"Wirth's grammar\nS -> a b", "S: a b", "title"},
	{"S -> a T T -> b", "S: a T T -> b", "near-miss second-arrow"},
	{"S -> a b  # the start", "S: a b # the start", "odd-comment"},
	{"S -> a S   -- again", "S: a S -- again", "odd-comment"},
	{"T -> F // T | F\nF -> id", "T: F; F: id", "odd-comment"},
	{"S -> a A\nA -> c / ε", "S: a A; A: c /", "odd-bar epsilon"},
	{"T -> T / F\nT -> T * F\nF -> id", "T: T / F | T * F; F: id", ""},
	{"S ::== a S | b", "S: = a S | b", "odd-arrow"},
	{"G: S -> a A\n   A -> b", "G: S -> a A; A: b", "near-miss second-arrow"},
	{"G = ({S,A},{a,b},P,S)\nS → a A\nA → b", "S: a A; A: b", "title"},
	{"Exercise 3\n1. S -> A b\nb) A -> a\n3. | c", "S: A b; A: a | c", "title"},
	{"S -> A b (1)\nA -> a (2) | b (3)", "S: A b; A: a | b", "rule-number"},
	{"stmt -> id = e ; | print e ;", "stmt: id = e ; | print e ;", "terminator"},
	{"D -> 0 | 1 | ... | 3\nL->a|…|c", "D: 0 | 1 | 2 | 3; L: a | b | c", "class"},
	{"expr ::= <term> + <expr> | <term>\nterm ::= id", "expr: term + expr | term; term: id", ""},
	{"S -> a S | \\epsilon | <empty> | (empty)", "S: a S | ε | ε | ε", ""},
	{"S -> 0 S 1 | 01", "S: 0 S 1 | 01", "split"},
	{"<id> ::= <l> { <l> | <d> }", "id: l { l | d }", "notation"},
	{"R -> R '|' R | R* | a", "R: R | R | R * | a", "notation"},
	{"exp ::= [eE] '1'+", "exp: eE? 1+", "notation undefined-name"},
	{"s ::= [ab] N [ WFC: Unique ]\nab ::= N\nN ::= [0-9]", "s: (a | b) N; ab: N; N=/[0-9]/", "class"},
	{"e : e '+' N { $$ = $1; } | N ;", "e: e + N | N", "undefined-name"},
	{"S\u00a0→\u00a0a S′ ｜ b\rS′ → c", "S: a S' | b; S': c", ""},
	{"S -> a /* one\n two */ T -> b // three\nT -> c T", "S: a; T: b | c T", ""},

	// Textbook: words.
	{"S -> aSb | ab", "S: a S b | a b", "split"},
	{"S->(S)S|ε", "S: ( S ) S | ε", ""},
	{"E->E+T|E-T|T\nT->num|id", "E: E + T | E - T | T; T: num | id", "split"},
	{"E -> TE'\nE' -> + T E' | ε\nT -> int", "E: T E'; E': + T E' | ε; T: i n t", "split"},
	{"S -> if E then S | other\nE -> aE | b", "S: if E then S | other; E: a E | b", "split"},
	{"S -> Begin B End\nB -> b", "S: Begin B End; B: b", "split"},
	{"S -> yes | no", "S: yes | no", "split"},
	{"%split chars\nS -> ab cd", "S: a b c d", ""},
	{"%split words\nS -> aSb | c", "S: aSb | c", ""},
	{"S1 -> aS1 | S2b\nS2 -> c", "S1: a S1 | S2 b; S2: c", "split"},
	{"Expr->TermRest\nRest->+TermRest|ε\nTerm->number", "Expr: Term Rest; Rest: + Term Rest | ε; Term: number", "split"},
	{"expr -> expr-term | if-part\nterm -> x", "expr: expr - term | if-part; term: x", "split"},
	{"S -> a <= b ++ c, (d);", "S: a <= b ++ c , ( d )", "terminator"},
	{"S -> ( S ) | [ S ] | { S } | S * | a", "S: ( S ) | [ S ] | { S } | S * | a", ""},

	// ε, $ and quotes.
	{"S -> a | EPS | λ | %empty | \"\"", "S: a | ε | ε | ε | ε", ""},
	{"S -> λ x . S | a ε b", "S: λ x . S | a b", "epsilon"},
	{"S -> a empty | empty\nempty -> ", "S: a empty | empty; empty: ε", ""},
	{"%epsilon @\nS -> a S | @", "S: a S | ε", ""},
	{"S -> a S | ^", "S: a S | ^", "epsilon"},
	{"S -> x op x\nop -> + | ^", "S: x op x; op: + | ^", ""},
	{"S -> $ a $", "S: '$' a '$'", "end-marker"},
	{"S -> 'S' 'ε' a 'a' “b” ‘c’", "S: 'S' 'ε' a a b c", ""},
	{`S -> "'" '"' """ '\' %"a\tb"`, "S: ' \" \" \\ a\tb", ""},

	// Telling the notations apart.
	{"list -> item*", "list: item *", "notation"},
	{"S -> a ( b | c ) d", "S: a ( b | c ) d", "notation"},
	{"E -> E '+' T | T\nT -> ( E ) | id", "E: E + T | T; T: ( E ) | id", "notation"},
	{"S ::= 'a' S? 'b'", "S: a S? b", ""},
	{"S ::= x * ';'", "S: x* ;", "undefined-name notation"},
	{"%notation ebnf\nlist -> item*", "list: item*", ""},

	// EBNF.
	{`a = [b] {"," b} ("x" | "y").`, "a: b? (, b)* (x | y)", "undefined-name"},
	{"name: a (',' a)* [b]  # a list\n# more\nb: 'x'+", "name: a (, a)* b?; b: x+", "undefined-name"},
	{"(* ISO *)\nsigned number = [\"-\"], digit, {digit};\ndigit = \"0\" | \"1\";", "signed number: -? digit digit*; digit: 0 | 1", "white-space"},
	{`a = "x", b; b = "y";`, "a: x b; b: y", ""},
	{`%token word` + "\ns = word {word}.\nword = letter {letter}.\nletter = \"a\" | ... | \"z\" | \"_\".", "s: word word*; word=/[_a-z][_a-z]*/", ""},
	{`d = "0" .. "2" | "x".`, "d: 0 | 1 | 2 | x", "class"},
	{"s ::= N (',' N)*\nN ::= D+ ('.' D+)?\nD ::= [0-9]", `s: N (, N)*; N=/[0-9]+(?:\.[0-9]+)?/`, ""},
	{"N ::= [0-9]+\ns ::= N '+' N", "s: N + N; N=/[0-9]+/", ""},
	{"s ::= Q\nQ ::= ([^a] - [b-c#x0A])", `s: Q; Q=/[^\x{A}a-c]/`, ""},
	{"s ::= SIGN\nSIGN ::= [+-]", "s: SIGN; SIGN: [ +- ]", "notation"},
	{"s ::= E '!'\nE ::= [eE]", "s: E !; E=/[Ee]/", "notation"},
	{"%skip WS\ns ::= 'a'+\nWS ::= [#x20#x9]+", "s: a+", ""},
	{"s ::= T\nT ::= [\\t]", `s: T; T=/[\x{9}]/`, "backslash"},
	{"E ::= T E'\nE' ::= ('+' T)*\nT ::= 'x'", "E: T E'; E': (+ T)*; T: x", ""},
	{"s:\n  | 'a'+\n  | 'b'", "s: a+ | b", "leading-bar"},
	{"<a list> ::= <item> {',' <item>}\n<item> ::= 'x'", "a list: item (, item)*; item: x", ""},
	{"s ::= '(' a , b c d ')'*", "s: ( a b c d )*", "undefined-name comma undefined-name"},

	{"%skip WS\ns ::= 'a'+\nWS ::= ε", "s: a+", ""},

	// Yacc.
	{"%{ char *s = \"%}\"; %}\n%union { int n; }\n%token <n> NUM 300 LE \"<=\"\n%%\ne : e \"<=\" NUM { if (x) { puts(\"}\"); /* } */ c = '}'; } }\n  | %empty\n%%\n{ '", "e: e LE NUM | ε", ""},
	{"%start b\n%%\na[x] : 'x' { } '\\n' ; ; b : a[left] '\\'' %prec 'x' | error\n%left 'x';", "a: x \n; b: a ' | error", ""},
	{"%token NUM /[0-9]+/\n%novelty\n%%\nlambda_term : NUM | eps ;", "lambda_term: NUM | eps; NUM=/[0-9]+/", "unknown-directive undefined-name"},

	// Near misses.
	{"S -> Exprs | Term\nExpr -> a\nTerm -> b", "S: Exprs | Term; Expr: a; Term: b", "near-miss"},
	{"items -> item items | If\nIf -> if x", "items: item items | If; If: if x", ""},
}

func TestRead(t *testing.T) {
	for _, test := range slices.Concat(readTests, pastedTests, pageTests) {
		test.text = strings.ReplaceAll(test.text, "⏎", "\n")
		result, err := spec.Read(test.text, spec.Options{})
		if err != nil {
			t.Errorf("%q: %v", test.text, err)
		} else if dump(result.Grammar) != test.dump || codes(result.Diagnostics) != test.remarks {
			t.Errorf("%q:\n got %q with remarks %q\nwant %q with remarks %q", test.text, dump(result.Grammar), codes(result.Diagnostics), test.dump, test.remarks)
		}
	}
}

// In these, «code» stands just before the place of each error.
var mistakes = []string{
	"«no-rules»",
	"«no-rules»// only a comment",
	"S -> A\n«missing-arrow»A a b\nB -> «unclosed-quote»'x\n«unknown-directive»%tokne x\n%token N «bad-pattern»/[/",
	"«missing-arrow»S A B\nA -> a\nB -> b",
	"«missing-arrow»left side -> a\nS -> b",
	"S -> a\n«missing-arrow»= b",
	"Exercise 1\nS -> A a\n«missing-arrow»A b\nIs it LL(1)?",
	"S -> a A\n«missing-arrow»A begin things end",
	"Exercise 1\n«missing-arrow»S aAb\nA -> a",
	"S -> a «unclosed-comment»/* b",
	"s = \"a\" {b}. «unclosed-comment»(* b",
	"s ::= «unclosed-bracket»( 'a' | ',' \nt ::= ';' «unopened-bracket») \nu ::= «unclosed-bracket»( '.' ]",
	"s ::= [a-z] «unclosed-bracket»[0-9",
	"s ::= '(' x* «unquoted»= ')' | «misplaced»* y",
	"s ::= ';'+ «bad-range»[z-a] [0-9]",
	"s = \"z\" | «bad-range»... | \"a\".",
	"s ::= [0-9]«unsupported»{4}",
	"s ::= «unsupported»t - 'ab' | [a-z]\nt ::= 'x' 'y'",
	"%token A «bad-pattern»/(a/\n%token B «bad-pattern»/^b/\n%skip «bad-pattern»/(?=c)/\nS -> A B",
	"%token A «bad-pattern»/abc\nS -> A",
	"«bad-directive»%token A /a/i\n«bad-directive»%start\n«bad-directive»%notation antlr\nS -> A",
	"%token A /a/\n%token «redefined»A /b/\nS -> A",
	"%token X\n%notbefore «bad-directive»X a\nS -> X a",
	"%start «unknown-name»T\nS -> a",
	"%greedy «unknown-name»a\nS -> a",
	"%left +\n%right «redefined»+\nS -> S + S | a",
	"%token t\ns = t {\",\"}.\nt = «bad-token-rule»letter.",
	"$$\\begin{aligned} S &\\to é \\\\ A &\\to «unknown-command»\\mine \\end{aligned}$$",
	"$S \\to \\text«unclosed-bracket»{a$",
	"$S \\to a«unsupported»^n$",
	"\\[ S \\to \\alpha \\\\ «missing-arrow»A\\ b \\]",
	"```\nS -> a\n«missing-arrow»A b\n```",
	"n = «unsupported»1*DIGIT",
	"sign = \"+«unsupported»\" / \"-\"",
	"s ::= '(' K* ')'\nK ::= «pattern-rule»/[a-z]+/",
	"grammar G; s : «unknown-name»t '+' «misplaced»[a] ;",
	"grammar G; s : A ; A : «bad-token-rule»B | «unsupported»~'ab' | «bad-range»'z'..'a' -> pushMode(«unknown-name»M), «unsupported»drop ;",
	"grammar G; s : A ; «redefined»s : A ;",
	"grammar G; s : A «misplaced») ;",
	"lexer grammar «no-rules»L; A : 'a' ;",
	"%lex default «unknown-name»/a/ A push b\nS -> A",
	"«bad-name»ε -> a",
	"S -> a «misplaced»%prec",
	"S -> «bad-escape»%\"\\q\"",
	"%%\na : b «unclosed-bracket»{ c ;",
	"%%\na : b ;\n«missing-arrow»c d ;",
	"S -> caf«encoding»\xe9",
	"«binary»\x7fELF\x00\xff",
	"S ::= " + strings.Repeat("(", 200) + "«limit»" + strings.Repeat("(", 300) + "'+'" + strings.Repeat(")", 500) + "*",
	"%token A «limit»/" + strings.Repeat("(", 201) + "a" + strings.Repeat(")", 201) + "/\nS -> A",
}

var marker = regexp.MustCompile("«([a-z-]+)»")

func TestMistakes(t *testing.T) {
	for _, marked := range mistakes {
		var got, want []string
		for _, m := range marker.FindAllStringSubmatchIndex(marked, -1) {
			before := marker.ReplaceAllString(marked[:m[0]], "")
			column := len([]rune(before[strings.LastIndex(before, "\n")+1:])) + 1
			want = append(want, fmt.Sprint(strings.Count(before, "\n")+1, ":", column, " ", marked[m[2]:m[3]]))
		}
		result, err := spec.Read(marker.ReplaceAllString(marked, ""), spec.Options{})
		for _, d := range result.Diagnostics {
			if d.Severity == ll1.Error {
				got = append(got, fmt.Sprint(d.Span.Line, ":", d.Span.Column, " ", d.Code))
			}
		}
		if !slices.Equal(got, want) {
			t.Errorf("%.80q: got %v, want %v\n%v", marked, got, want, err)
		}
	}
}

func TestEverySymbolKeepsItsPlace(t *testing.T) {
	result, err := spec.Read("// é\nS→aS′\nS′ → 'b c' | ε", spec.Options{})
	if err != nil {
		t.Fatal(err)
	}
	var got []string
	for _, p := range result.Grammar.Productions {
		for _, at := range append([]ll1.Span{p.Span}, p.Spans...) {
			got = append(got, fmt.Sprint(at.Line, ":", at.Column, " ", result.Grammar.Text[at.Start:at.End]))
		}
	}
	if want := []string{"2:3 aS′", "2:3 a", "2:4 S′", "3:6 'b c'", "3:6 'b c'", "3:14 ε"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestLimits(t *testing.T) {
	doubling := "s ::= T0\n%token T0\nT40 ::= [a-z]\n"
	for i := range 40 {
		doubling += fmt.Sprintf("T%d ::= T%d T%d\n", i, i+1, i+1)
	}
	for text, want := range map[string]string{
		strings.Repeat(" ", spec.MaxSize+1):                   "limit of 16 MiB",
		"S -> a" + strings.Repeat(" | a", ll1.MaxProductions): "limit of 100000 productions",
		doubling: "limit of 1 MiB",
	} {
		if _, err := spec.Read(text, spec.Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.40q: got %v, want %q", text, err, want)
		}
	}
}

func FuzzRead(f *testing.F) {
	for _, test := range slices.Concat(readTests, pastedTests, pageTests) {
		f.Add(strings.ReplaceAll(test.text, "⏎", "\n"))
	}
	for _, marked := range mistakes {
		f.Add(marker.ReplaceAllString(marked, ""))
	}
	f.Fuzz(func(t *testing.T, text string) {
		result, err := spec.Read(text, spec.Options{})
		for _, d := range result.Diagnostics {
			if d.Span.Start > d.Span.End || d.Span.End > len(result.Grammar.Text) || strings.Contains(d.Message, "unexpected token") && !strings.Contains(text, "unexpected") {
				t.Fatalf("bad diagnostic %+v", d)
			}
		}
		if err == nil {
			if err := result.Grammar.Validate(); err != nil {
				t.Fatal(err)
			}
			_ = ll1.Analyze(result.Grammar).Diagnose() // it must only end
			checkRoundTrip(t, result.Grammar)
		}
	})
}
