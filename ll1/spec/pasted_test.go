package spec_test

import (
	"fmt"
	"go/build"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec"
)

// pastedTests are of text that comes with LaTeX or Markdown around it, or with habits of its own. ⏎ is a line end.
var pastedTests = []struct{ text, dump, remarks string }{
	// LaTeX: delimiters and rows.
	{`$S \to aSb \mid ab$`, "S: a S b | a b", "split"},
	{`\(S \rightarrow a\,S\;b \ |\ \epsilon\)`, "S: a S b | ε", ""},
	{`$$S -> a S | b$$`, "S: a S | b", ""},
	{`S $\rightarrow$ aS | $\epsilon$`, "S: a S | ε", "split"},
	{`S -> a S | $\epsilon$`, "S: a S | ε", "notation"},
	{`\[⏎S \Rightarrow A b \\⏎A \to a⏎\]`, "S: A b; A: a", ""},
	{`\begin{align*}⏎ S &\to A  % the start⏎ b \\[2pt]⏎ &\mid c \tag{1}\\⏎ A &\to a \\ &\to d \nonumber⏎\end{align*}`, "S: A b | c; A: a | d", ""},
	{`\begin{eqnarray}⏎S & \to & a S \\⏎ & | & \varepsilon⏎\end{eqnarray}`, "S: a S | ε", ""},
	{`$$\left\{\begin{array}[t]{r@{\,}l} S &\to A \⏎ A &\to a \end{array}\right.$$`, "S: A; A: a", ""},
	{`$S \to aA$, $A \to b$.`, "S: a A; A: b", "split"},
	{`$$S \to aA, \quad A \to b \qquad B \to c$$`, "S: a A; A: b; B: c", "split terminator"},
	{`1. $S \to A$⏎2. $A \to a$`, "S: A; A: a", ""},
	{`\begin{itemize}⏎\item $S \to A$⏎\item $A \to a$⏎\end{itemize}`, "S: A; A: a", ""},
	{`Consider this grammar⏎$$S \to (S)S \mid \lambda$$`, "S: ( S ) S | ε", "title"},
	{`%left +⏎%token n /\d+|\$/⏎$E \to E + E \mid n$`, `E: E + E | n; n=/\d+|\$/`, ""},
	{`$S' \to S\$$⏎$S \to \{S\} \mid \#\,a \mid \%$`, "S': S; S: { S } | # a | %", "end-marker"},

	// LaTeX: the words around it.
	{`Let $G$ be the grammar $S \to a A$ and $A \to b$ (the base).⏎Is it LL(1)?`, "S: a A; A: b", "title"},
	{`Take⏎\[⏎\begin{aligned}⏎S &\to a A && \text{go on} \\⏎A &\to b \quad \text{(base case)}⏎\end{aligned}⏎\]⏎Here $S$ is the start.`, "S: a A; A: b", "title"},
	{`\begin{align} S &\to a A & A &\to b. \end{align}`, "S: a A; A: b", "terminator"},
	{`\[ S \to A B,\; A \to a,\; B \to b \]`, "S: A B; A: a; B: b", "terminator"},
	{`> $S \to a \| b \mid \lvert S \rvert \mid \texttt{//}$`, "S: a ‖ b | | S | | //", ""},
	{`$S \to \langle a \qquad \qquad \rangle \to b$`, "S: ⟨ a ⟩ -> b", ""},

	// LaTeX: words and names.
	{`$S \to \text{if}\,E\,\text{then}S \mid aS$⏎$E \to \mathbf{true}$`, "S: if E then S | a S; E: true", "split"},
	{`$E\to E+T\mid\mathrm{int}$⏎$T\to{\bf num}*T\mid\text{a b}$`, "E: E + T | int; T: num * T | a b", ""},
	{`$S \to$ if $E$ then $aS$⏎$E \to b$`, "S: if E then a S; E: b", "split"},
	{`$\mathit{Expr}' \to \texttt{|}\;\texttt{:=}\;\text{stmt\_list}\texttt{;} \text{ | } \verb+a b+$`, "Expr': | := stmt_list ; | a·b", ""},
	{`$\langle \text{the list} \rangle ::= \langle item\rangle , \langle\mathit{the\ list}\rangle \mid x$`, "the list: item , the·list | x", ""},
	{`$S_1 \to aS_{1}1 \mid A_{12}b_2 \mid ab$⏎$A_{12} \to S'_1 E^{\prime}$⏎$S_1^\prime \to a$⏎$E' \to a$`,
		"S_1: a S_1 1 | A_12 b_2 | a b; A_12: S_1' E'; S_1': a; E': a", "split"},
	{`$stmt\_list \to \alpha \times \bar{x} \mid 0 \mid \dots \mid 2$`, "stmt_list: α × x\u0304 | 0 | 1 | 2", "class"},
	{`$S \to \mathrm{aSb} \mid c$`, "S: aSb | c", "split"},
	{`$\mathrm{S \to aSb \mid c}$`, "S: a S b | c", "split"},
	{`$S \to \text{a}-\text{b} \mid (a)^*$`, "S: a - b | ( a ) *", "notation"},

	// Backslashes that are not LaTeX.
	{`S -> a S \mid { S } \mid \varepsilon`, "S: a S | { S } | ε", "notation"},
	{`E -> \ x . E | \epsilon`, `E: \ x . E | ε`, ""},
	{`S -> '\to' S | a // or \mid`, `S: \to S | a`, ""},
	{`%notation textbook⏎%split spaces⏎Doc -> \alpha Doc | \beta`, `Doc: \alpha Doc | \beta`, ""},

	// Markdown and HTML.
	{"Grammar⏎=======⏎~~~⏎S -> a⏎~~~", "S: a", "title"},
	{"**Here it is:**⏎```bnf⏎S ::= a⏎```⏎Note: it is LL(1).", "S: a", "title"},
	{"```latex⏎S \\to a⏎```", "S: a", ""},
	{`<p>a = b</p>⏎<pre class="ebnf">⏎S = "&lt;" { <a href="#T">T</a> } .⏎</pre>`, "S: < T*", "near-miss"},

	{"- `S -> a A`⏎- **A** → b **A**", "S: a A; A: b A", ""},
	{"```⏎S -> a⏎```⏎| S | a |⏎- S -> a means that", "S: a", "title"},

	// ANTLR.
	{"// a⏎grammar G;⏎s : A*? 'b' | ;⏎A : 'a'..'c' D ;⏎fragment D : ~[x] ;⏎B : 'b' ;", "s: A*? B | ε; A=/[a-c][^x]/", ""},
	{"grammar sums;⏎S -> a", "S: a", "title"},

	// What looks like a label, and is not.
	{"S -> id=E ';' // 100%as⏎E -> num", "S: id = E ;; E: num", "notation"},
	{"%notation ebnf⏎s ::= a b⏎  a='x'+⏎  b='y'", "s: a b; a: x+; b: y", ""},

	// Habits.
	{`a = { "x" } b . (* a (* here *)⏎b = "y" | "*)" .`, "a: x* b; b: y | *)", ""},
	{`a = "x" , b ; (* note *)⏎b = "y" ;`, "a: x b; b: y", ""},
	{"P = 2*X + 1⏎X = x", "P: 2 * X + 1; X: x", ""},
	{"s -> a s | empty { $$ = 0; }", "s: a s | empty { $$ = 0 ; }", "epsilon"},
	{"Start symbol: B⏎A -> a⏎B -> A", "A: a; B: A", ""},
	{"Sums⏎E > E + n⏎  | n", "E: E + n | n", "title odd-arrow"},
	{"S-aSb|A⏎A-c", "S: a S b | A; A: c", "odd-arrow split"},
	{"s <- a = t⏎t <- b", "s: a = t; t: b", "odd-arrow"},
	{`list ~ item { "," item }`, "list: item (, item)*", "odd-arrow undefined-name"},
	{`A' -> b A"⏎A" -> "c"`, "A': b A''; A'': c", ""},
	{"%split spaces⏎a.b -> x=y ( c, ) | a.b++", "a.b: x=y ( c, ) | a.b++", ""},
	{"S -> #open S | a", "S: # open S | a", "split"},
	{"S -> a S | λ { done }", "S: a S | λ { done }", "epsilon"},
	{"s -> t x; t -> y", "s: t x ; t -> y", "second-arrow"},
	{"Expr -> Term + Expr | id", "Expr: Term + Expr | id", "near-miss"},
	{"S -> a T⏎T -> /* empty */", "S: a T; T: ε", ""},
	{`s = "a", ["]"], ['x'|'y'];`, "s: a ]? (x | y)?", ""},
	{`s ::= Q+⏎Q ::= ["'] [a-z]`, `s: Q+; Q=/["'][a-z]/`, ""},
	{`(* one (* opener *)⏎s = "a", {"b"};⏎(* two *)`, "s: a b*", ""},
	{"%indent NL IN DE⏎s ::= w NL (IN s+ DE)?", "s: w NL (IN s+ DE)?", "undefined-name"},
	{`%start a⏎%start b⏎%% a: '\x9' b; b: 'c';`, "a: \t b; b: c", "start"},
}

func TestPlacesPointIntoTheTextAsPasted(t *testing.T) {
	result, err := spec.Read("```\n$$é \\to \\text{if}\\,B_{1} \\\\ B_1 \\to \\varepsilon$$\n```", spec.Options{})
	if err != nil {
		t.Fatal(err)
	}
	var got []string
	for _, p := range result.Grammar.Productions {
		for _, at := range append([]ll1.Span{p.Span}, p.Spans...) {
			got = append(got, fmt.Sprint(at.Line, ":", at.Column, " ", result.Grammar.Text[at.Start:at.End]))
		}
	}
	if want := []string{`2:15 if}\,B_{1}`, "2:15 if", "2:20 B_{1}", `2:37 \varepsilon`}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestGoSpecificationIsReadAsItStands(t *testing.T) {
	page, err := os.ReadFile(filepath.Join(build.Default.GOROOT, "doc", "go_spec.html"))
	if err != nil {
		t.Skip("this Go has no copy of its specification")
	}
	result, err := spec.Read(string(page), spec.Options{Start: "SourceFile"})
	if err != nil {
		t.Fatal(err)
	}
	heads := regexp.MustCompile(`(?m)^\w+ += `)
	want := 0
	for _, block := range strings.Split(string(page), `<pre class="ebnf">`)[1:] {
		block, _, _ = strings.Cut(block, "</pre>")
		want += len(heads.FindAllString(block, -1))
	}
	text := dump(result.Grammar)
	if got := len(slices.DeleteFunc(result.Grammar.Nonterminals, func(n ll1.Nonterminal) bool { return n.Kind != ll1.Written })); got != want || !strings.Contains(text, `octal_byte_value: \ octal_digit`) {
		t.Errorf("got %d rules, want %d: %.2000s", got, want, text)
	}
}

// Only the start of this line fits in what the conversion of LaTeX looks ahead at, and only the start is a directive.
func TestVeryLongDirectiveNameInLaTeX(t *testing.T) {
	result, _ := spec.Read("%"+strings.Repeat("a", 1200)+"1\nS \\to a\n", spec.Options{})
	if got := codes(result.Diagnostics); !strings.Contains(got, "unknown-directive") {
		t.Errorf("got %q, want an unknown directive", got)
	}
}
