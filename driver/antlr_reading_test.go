package driver_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/ll1kit/ll1kit/driver"
	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec"
)

// remarks returns what reading says of a grammar: for each diagnostic its severity, its code and the text it points at.
func remarks(text string, options spec.Options) string {
	read, _ := spec.Read(text, options)
	var all []string
	for _, d := range read.Diagnostics {
		all = append(all, fmt.Sprintf("%s %s %s", d.Severity, d.Code, read.Grammar.Text[d.Span.Start:d.Span.End]))
	}
	return strings.Join(all, "; ")
}

func TestANTLRsAssoc(t *testing.T) {
	const left, right = "[[1 ^ 2] ^ 3]", "[1 ^ [2 ^ 3]]"
	for _, c := range []struct{ alternative, tree, remarks string }{
		{"<assoc=right> e '^' e", right, ""},
		{"<assoc='right'> e '^' e", right, ""},
		{"< a.b, n=3, assoc /* > */ = right, s='>' > e '^' e", right, ""},
		{"<assoc=left> e '^' e", left, ""},
		{"<noassoc=right, s='assoc=right'> e '^' e", left, ""},
		{"<> l=e<a> '^'<b=c> r=e<d>", left, ""},
		{"<assoc=rightmost> e '^' e", left, "warning unsupported assoc"},
		{"e '^'<assoc=right> e", left, "warning misplaced assoc"},
		{"e<assoc=right> '^' e", left, "warning misplaced assoc"},
		{"e ('^'<assoc='right'> | '*') e", left, "warning misplaced assoc"},
		{"e (<assoc=right> '^') e", left, "warning misplaced assoc"},
	} {
		text := "grammar G; s : e EOF ; e : " + c.alternative + " | N ; N : [0-9] ;"
		if got := remarks(text, spec.Options{}); got != c.remarks {
			t.Errorf("%s: got %q, want %q", c.alternative, got, c.remarks)
			continue
		}
		tree, err := driver.MustCompile(text).Parse([]byte("1^2^3"))
		if err != nil || grouping(tree.Root()) != c.tree {
			t.Errorf("%s: got %v and %v, want %s", c.alternative, tree, err, c.tree)
		}
	}
}

func TestWhatANTLRsReaderPassesOver(t *testing.T) {
	for _, rules := range []string{
		`s : {true}?<fail={"a > b"}> 'a' {f();}<x=1> 'a' ;`,
		`s : {true}?<fail={ g("}", '>') + ";" }> .<x> ~('b'<y> | 'c') ; A : 'a' ;`,
		`s : {true}?<fail='a > b'> 'a' {true}?<fail="a > b"> 'a' ;`,
		`s : a["]"] a[x[y[0]], ']', "\"["] ; a[String t] : 'a' ;`,
		"s : a /* [ */ [1] x=a // ]\n [2,\n3]<p=4> ; a : 'a' ;",
		`s : a /* one */ A /* two */ ; a : A ; A : /* three */ [a] ;`,
		"s : a // [\n a ; a : 'a' ;",
		`s : r[1] r[2] ; r[int x /* don't */] : 'a' ;`,
		`s : r[1] r[2] ; r[int x] returns [&'a str v] : 'a' ;`,
		`s : r[x'] 'a' ; r[T<'a, 'b, 'c> x]:'a';`,
		`s : r[1 /* ' */] 'a' ; r[int x /* don't use x[0] */] : 'a' ;`,
		`s : r[1 /* 5" */] r["b"] ; r['a list] : 'a' ;`,
		`s : r['a]b', b']', f' ', 'x[0]', ' ] ', n // 2] 'a' ; r : 'a' ;`,
		`s : 式[1] 式[2] ; 式[int n] : 'a' ;`,
		`s[int[][] m] returns [Map<K, V[]> v = f("]")] throws java.io.IOException, E locals [char c = '['] : 'aa' ;
		 catch [E<int[]> e] { } finally { }`,
		`s : (options { greedy = true; } @init { f(); } : 'a')+ ;`,
		"// \x1a\n/* \x00 \x7f \u0080 */ s : a[\x01] { \x1b } a ; a : 'a' | '\x02' ; B : [\x03-\x08] ;",
	} {
		p, err := driver.Compile("grammar G; " + rules)
		if err != nil {
			t.Errorf("%q: %v", rules, err)
		} else if p.Recognize([]byte("aa")) != nil || p.Recognize(nil) == nil {
			t.Errorf("%q: want aa accepted, and no empty input", rules)
		}
	}
}

func TestWhatANTLRsReaderRefuses(t *testing.T) {
	for rules, want := range map[string]string{
		"s : \x1a 'a' ;":         "error binary \x1a",
		"s : 'a' ; // \xff \x00": "error encoding ",
		"s : a[x[0] ; a : 'a' ;": "error unclosed-bracket [",
		"s : 'a' { { } ;":        "error unclosed-bracket {",
	} {
		got, _, _ := strings.Cut(remarks("grammar G; "+rules, spec.Options{}), "; ")
		if got != want {
			t.Errorf("%q: got %q, want %q", rules, got, want)
		}
	}
}

func TestAnUnknownUnicodeClassIsAWarning(t *testing.T) {
	for _, c := range []struct{ pattern, code, says, inside, outside string }{
		{`[\p{EP}a-z]`, "unsupported", "match no character", "a", "😀"},
		{`[a\p{Default_Ignorable_Code_Point}]`, "unsupported", "match no character", "a", "b"},
		{`[\P{InKlingon}]`, "unsupported", "match every character", "é", ""},
		{`~[\p{Script=Lu}]`, "unsupported", "match no character", "A", ""},
		{`[a\p{gc=Greek}]`, "unsupported", "match no character", "a", "β"},
		{`[\p{Bidi_Class=L}] | 'a'`, "unsupported", "match no character", "a", "b"},
		{`[a\p{}]`, "unsupported", "match no character", "a", "p"},
		{`[\pL]`, "bad-escape", "passed over", "L", "a"},
		{`[a-\p{L}]`, "bad-escape", "the letter p", "p", "q"},
		{`'\p{L}'`, "bad-escape", "the letter p", "p", "a"},
	} {
		p, err := driver.Compile("grammar G; s : A ; A : " + c.pattern + " ;")
		if err != nil {
			t.Errorf("%s: %v", c.pattern, err)
			continue
		}
		isWanted := func(d ll1.Diagnostic) bool {
			return d.Severity == ll1.Warning && d.Code == c.code && strings.HasSuffix(d.Message, c.says)
		}
		if !slices.ContainsFunc(p.Diagnostics(), isWanted) {
			t.Errorf("%s: got %v, want a warning that ends in %q", c.pattern, p.Diagnostics(), c.says)
		}
		if p.Recognize([]byte(c.inside)) != nil || p.Recognize([]byte(c.outside)) == nil {
			t.Errorf("%s: want %q accepted and %q rejected", c.pattern, c.inside, c.outside)
		}
	}
}

func TestANTLRsUnicodeClasses(t *testing.T) {
	for _, c := range []struct{ names, inside, outside string }{
		{"Lu uppercase_letter gc=Lu General_Category=Uppercase_Letter", "AΩ", "a1"},
		{"Sc Currency_Symbol", "$€", "a"},
		{"Latn Latin sc=Latn Script=Latin", "aé", "β1"},
		{"Grek Greek Script=Grek", "βἀ", "aϢ"},
		{"InGreek InGreek_And_Coptic blk=Greek Block=Greek_and_Coptic", "βϢ", "aἀ"},
		{"InBasic_Latin InASCII", "\x00a\x7f", "\u0080é"},
		{"InLatin-1_Supplement InLatin_1", "\u0080ÿ", "aĀ"},
		{"Inherited Zinh", "\u0301", "a"},
		{"Unknown Zzzz", "\u0378\ue000", "a "},
		{"White_Space WSpace space", " \n\u00a0", "a\u200b"},
		{"AHex ASCII_Hex_Digit", "0fF", "gＡ"},
		{"Control", "\x01\u00ad", "a"},
		{"ID_Start IDS", "aͺ℘", "1_ⸯ"},
		{"XID_Start XIDS", "a℘\u1885", "1_ͺำ"},
		{"XID_Continue XIDC", "a1_ำ·", "-ͺ"},
		{"Extended_Pictographic ExtPict", "😀©", "#a"},
		{"Emoji", "😀#©", "a"},
		{"Emoji_Presentation EmojiPresentation=EmojiDefault", "😀", "#©"},
		{"EmojiPresentation=TextDefault", "#©", "😀a"},
	} {
		for name := range strings.FieldsSeq(c.names) {
			p, err := driver.Compile(fmt.Sprintf(`grammar G; s : IN+ | '<>' OUT+ ; IN : [\p{%s}] ; OUT : [\P{%[1]s}] ;`, name))
			if err != nil {
				t.Errorf("%s: %v", name, err)
				continue
			}
			for _, input := range []string{c.inside, "<>" + c.outside} {
				if err := p.Recognize([]byte(input)); err != nil {
					t.Errorf("%s on %q: %v", name, input, err)
				}
			}
		}
	}
}

func TestOnlyARootGrammarsOptionsCount(t *testing.T) {
	const ignoring, keeping = "options { caseInsensitive = true; }", "options { caseInsensitive = false; }"
	const warned = "warning misplaced caseInsensitive"
	const rules = " A : 'a' ; B " + ignoring + " : 'b' ; C " + keeping + " : 'c' ;"
	files := fstest.MapFS{
		"Ignoring.g4": {Data: []byte("lexer grammar Ignoring; " + ignoring + rules)},
		"Keeping.g4":  {Data: []byte("lexer grammar Keeping; " + keeping + rules)},
		"Middle.g4":   {Data: []byte("lexer grammar Middle; " + ignoring + " import Plain;")},
		"Plain.g4":    {Data: []byte("lexer grammar Plain; options { superClass = Base; }" + rules)},
	}
	for _, c := range []struct{ head, capitals, remarks string }{
		{"grammar G; import Ignoring;", "B", warned},
		{"grammar G; import Middle;", "B", warned},
		{"grammar G; " + ignoring + " import Keeping;", "AB", warned},
		{"grammar G; import Middle; " + ignoring, "AB", ""},
		{"parser grammar G; options { tokenVocab = Middle; }", "AB", ""},
		{"parser grammar G; options { tokenVocab = Keeping; caseInsensitive = true; }", "B", ""},
	} {
		text := c.head + " s : A | B | C ;"
		p := driver.MustCompile(text, driver.Files(files))
		capitals := ""
		for _, input := range []string{"A", "B", "C"} {
			if p.Recognize([]byte(input)) == nil {
				capitals += input
			}
		}
		if got := remarks(text, spec.Options{Files: files}); capitals != c.capitals || got != c.remarks {
			t.Errorf("%s: got %s and %q, want %s and %q", c.head, capitals, got, c.capitals, c.remarks)
		}
	}
}

func TestADoubtfulStartIsWarnedOf(t *testing.T) {
	const program = " prog : stat* EOF ; stat : 'a' end ; end : ';' | EOF ;"
	for _, c := range []struct{ rules, start, want string }{
		{"old : 'x' end ;" + program, "", "warning start old"},
		{"old : 'x' end ;" + program, "old", ""},
		{"one : stat EOF ;" + program, "", ""},
		{"atom : 'a' ; list : atom+ ; file : list* ;", "", "warning start atom"},
		{"s : 'a' EOF ; t : A B C ; A : 'x' ; B : 'y' ; C : 'z' ;", "", ""},
		{"a : 'a' b? ; b : 'b' a ;", "", ""},
	} {
		if got := remarks("grammar G; "+c.rules, spec.Options{Start: c.start}); got != c.want {
			t.Errorf("%s from %q: got %q, want %q", c.rules, c.start, got, c.want)
		}
	}
}

func TestTheLexersCodeIsListedFirst(t *testing.T) {
	const parserRules, lexerRules = " s : {p()}? A B ;", " A : 'a' {f();} F {g();} ; B : 'b' ; fragment F : {q()}? 'f' ;"
	files := fstest.MapFS{"L.g4": {Data: []byte("lexer grammar L; options { superClass = Base; }" + lexerRules)}}
	for text, want := range map[string]string{
		"grammar G; options { superClass = Base; }" + parserRules + lexerRules: "A, F",
		"parser grammar G; options { tokenVocab = L; }" + parserRules:          "superClass, A, F",
	} {
		found := driver.MustCompile(text, driver.Files(files)).Diagnostics()
		if first := found[0]; first.Severity != ll1.Warning || !strings.HasSuffix(first.Message, "ANTLR's: "+want) {
			t.Errorf("%s: the first diagnostic is %v", text, first)
		}
		if !slices.ContainsFunc(found, func(d ll1.Diagnostic) bool { return strings.Contains(d.Message, "predicate") }) {
			t.Errorf("%s: no predicate is pointed at in %#v", text, found)
		}
	}
}
