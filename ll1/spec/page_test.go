package spec_test

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/ll1kit/ll1kit/driver"
	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec"
)

// pageTests are of rules with other text around them, and of text from PDFs and slides. ⏎ is a line end.
var pageTests = []struct{ text, dump, remarks string }{
	// Sentences, headings and questions.
	{"S -> A a⏎A -> a |⏎Compute the FIRST sets.", "S: A a; A: a | ε", "title"},
	{"S -> A a⏎A -> a |⏎   Compute the FIRST sets.", "S: A a; A: a | ε", "title"},
	{"S -> A a⏎A -> a |⏎Solution:", "S: A a; A: a | ε", "title"},
	{"Exercise 3. Take this.⏎S -> a⏎  (a) Is it LL(1)? Say why.⏎  (b) Build its table.", "S: a", "title"},
	{"S -> a S | b⏎  Berechnen Sie die Mengen.", "S: a S | b", "title"},
	{"S -> a S | b⏎  求该文法的集合。", "S: a S | b", "title"},
	{"S -> a S | b⏎Note: it is LL(1).⏎Input: a a b⏎w = aab", "S: a S | b", "title"},
	{"S -> a S | b⏎   Input: a a b⏎⏎      EXAMPLES⏎⏎   12", "S: a S | b", "title"},
	{"S -> a S | b⏎Remove the recursion from S -> a S and say why.", "S: a S | b", "title"},
	{"s = 'a' t .⏎t = 'b' .⏎Is this grammar ambiguous?", "s: a t; t: b", "title"},
	{"s ::= 'a' t*⏎t ::= 'b' |⏎Which rules are nullable?", "s: a t*; t: b | ε", "title"},
	{"Consider the grammar S -> a A⏎A -> b", "S: a A; A: b", "title"},
	{"Take the rules S → AB, A → a, and B → b. Are they LL(1)?", "S: A B; A: a; B: b", "title split terminator"},
	{"A -> a⏎B -> A⏎The start symbol is B.", "A: a; B: A", ""},

	{"Show that S → aA, A → b is LL(1).", "S: a A; A: b", "title split"},
	{"Can you parse with the rule S → a S | b?", "S: a S | b", "title"},
	{"S → b | a S, where S is the start symbol.", "S: b | a S", "title"},
	{"S → 0 S 1 | 0 1 with string 000111.", "S: 0 S 1 | 0 1", "title"},
	{"S → a S | b⏎    (4 points)⏎    – no backtracking⏎   donde S es el axioma", "S: a S | b", "title"},
	{"stmt -> skip⏎    Parsing tables", "stmt: skip Parsing tables", "continuation"},
	{"P = { S → a A,⏎      A → c }", "S: a A; A: c", "title terminator"},
	{"(i) S → A⏎(ii) A → a", "S: A; A: a", ""},
	{"> S -> A⏎>   | b⏎> A -> a", "S: A | b; A: a", ""},
	{"1. `S → A` (the start rule)⏎2. `A → a`", "S: A; A: a", "title"},

	// Answers, tables and pointers.
	{"S → a S      (addition)⏎S → b      [10 marks]⏎S → c      {c}", "S: a S | b | c", "title"},
	{"S -> a⏎First sets:⏎S: a⏎FOLLOW⏎S -> {$}", "S: a", "title"},
	{"S -> a⏎⏎       a        $⏎S    S -> a", "S: a", "title"},
	{"S -> a S | b⏎S = {a, b}⏎FOLLOW(S) = { $ }⏎M[S, a] = S -> a S", "S: a S | b", "title"},
	{"S -> a A   FIRST(S) = {a}⏎A -> b     FIRST(A) = {b}", "S: a A; A: b", "title"},
	{"S -> a⏎| | FIRST |⏎|---|---|⏎| S | a |", "S: a", "title"},
	{"S -> a⏎┌───┬───┐⏎│ S │ a │⏎└───┴───┘", "S: a", "title"},
	{"S -> a A⏎A -> b⏎⏎     FIRST  FOLLOW⏎S    a      $⏎A    b      $", "S: a A; A: b", "title"},
	{"S → a A ⇐⏎A → b    ← the new one", "S: a A; A: b", "title"},
	{`$S \to aA \quad \Leftarrow$⏎$A \to b$`, "S: a A; A: b", "split title"},

	// Rules that are only talked about.
	{"S → a S | b⏎For example:⏎S ⇒ aS ⇒ ab⏎⏎S → aS → ab", "S: a S | b", "title"},
	{`If $X \to \epsilon$ is there, stop.⏎For $X \to Y_1 \dots Y_n$⏎$$S \to a$$`, "S: a", "title"},
	{`$$S \to a A$$⏎where $A \to b$ is the other rule`, "S: a A; A: b", "title"},
	{`Here $\mine{x}^2$ is a word.⏎$$S \to a$$⏎$$\unknown = 1$$`, "S: a", "title"},

	// Rules that belong together.
	{"S -> A B⏎Then come the parts.⏎A -> a⏎And the other one.⏎B -> b", "S: A B; A: a; B: b", "title"},
	{"Slide 1⏎S -> aS | b⏎Slide 2⏎S -> a S | b", "S: a S | b", "title split"},
	{"S -> A⏎A -> a⏎⏎7⏎⏎\fA -> b⏎  | c", "S: A; A: a | b | c", "title"},
	{"# one⏎S -> a⏎⏎# two⏎S -> b", "S: a | b", ""},
	{"```⏎%skip gap⏎s ::= 'a'+⏎```⏎And the gap.⏎```⏎gap ::= '_'⏎```", "s: a+", "title"},

	{"(a) S → a S | b⏎(b) S → S a | c", "S: a S | b", "several-grammars"},
	{"G1: S → a⏎G2: S → b", "S: a", "several-grammars"},
	{"(a) S → a A⏎(b) S → b⏎(c) A → c", "S: a A | b; A: c", ""},
	{"My grammar⏎S -> A b⏎A -> a⏎# more⏎A -> c", "S: A b; A: a | c", "title"},

	// What only looks like text.
	{"Op -> ++⏎  | ||⏎  | --", "Op: ++ | || | --", ""},
	{"Sentence: the cat can Verb⏎Verb: run | walk", "Sentence: the cat can Verb; Verb: run | walk", ""},
	{"Grammar = { Production } .⏎Production = 'x' .", "Grammar: Production*; Production: x", "notation"},
	{"Stmt -> select ( x ) : Stmt | y", "Stmt: select ( x ) : Stmt | y", ""},
	{"Det ->⏎   the an that", "Det: the an that", ""},
	{"Op -> left ←", "Op: left ←", ""},
	{"Greek letters⏎⏎S -> α S⏎⏎S -> b", "S: α S | b", "title"},
	{"NP -> the N⏎      that runs⏎N -> dog", "NP: the N that runs; N: dog", "continuation"},
	{"a = b⏎FOO BAR⏎BAZ 'x'* ;⏎b = 'y' ;", "a: b FOO BAR BAZ x*; b: y", "undefined-name"},
	{"%notation ebnf⏎pair ::=⏎⏎\tkey=a ':'⏎\tvalue=a⏎a ::= 'x'", "pair: a : a; a: x", ""},
	{"s ::= Q+⏎Q ::= ([^a]⏎- [b-c])", "s: Q+; Q=/[^a-c]/", ""},
	{"/* Compute the sets.⏎   It is easy. */⏎S -> a // Is it LL(1)?", "S: a", ""},
	{"S -> x op x⏎op -> ← | ↑⏎op -> x ←", "S: x op x; op: ← | ↑ | x ←", ""},

	// Characters.
	{"S −→ aA⏎S −→ bA⏎A −→ c", "S: a A | b A; A: c", "split"},
	{"E → T E ′⏎E ′ → −T E ′ | ∗T E ′ | ϵ⏎T → id", "E: T E'; E': - T E' | * T E' | ε; T: id", "characters"},
	{"E → T E0⏎E 0 → +T E 0 | \x0f⏎T → n", "E: T E'; E': + T E' | ε; T: n", "characters"},
	{"S \uf0ae a S \uf07c \uf065", "S: a S | ε", "characters"},
	{"𝑆 → 𝑎𝑆𝑏 | 𝜀", "S: a S b | ε", "characters split"},
	{"stmt → if c then stmt ﬁ | ﬂoat", "stmt: if c then stmt fi | float", ""},
	{"E -> − E | E - n | n", "E: − E | E - n | n", ""},
	{"E -> '∗' E | ∗", "E: ∗ E | ∗", ""},
	{"S -> a \ue123 | b\u200d", "S: a \ue123 | b \u200d", "invisible"},

	{"S -> 𝑎 S | 𝐚", "S: 𝑎 S | 𝐚", ""},
	{"%start 𝑆⏎A -> a⏎𝑆 -> A b", "A: a; 𝑆: A b", ""},
	{"S -> x ′ | a 7→ b", "S: x ′ | a 7 → b", ""},
	{"S → a A\vA → b", "S: a A; A: b", ""},
	{"E → T E⏎′ ′⏎T → n", "E: T E; T: n", "title characters"},

	{"§ S à a B⏎§ B à b", "S: a B; B: b", "characters"},

	// Remarks and marks that are easy to miss.
	{"S → a S (recursive case)⏎S → ε (S is nullable)⏎S → f (a b)", "S: a S | ε | f ( a b )", "title"},
	{"E → num    { E.val = num.val }", "E: num", "title"},
	{"1. **S → a**⏎2. **S → b**", "S: a | b", ""},
	{"Statement:⏎    break⏎    go", "Statement: break go", "continuation"},

	// Columns.
	{"S → S a | b     S → b R⏎R → a", "S: S a | b | b R; R: a", "second-arrow"},
	{"S -> X Y     X -> x⏎Y -> c       X -> a", "S: X Y; X: x | a; Y: c", "second-arrow"},
	{"S -> X Y⏎X -> x⏎Y -> c X -> a", "S: X Y; X: x; Y: c X -> a", "second-arrow"},
	{"S⏎A⏎⏎→ a A⏎| b⏎→ c", "S: a A | b; A: c", "continuation"},
	{"Grammar⏎S⏎→ a⏎→ b", "S: a | b", "title"},
	{`\begin{array}{l|l} S \to aA & b \\ A \to c & \end{array}`, "S: a A | b; A: c", "split odd-bar"},
}

func TestSeveralGrammars(t *testing.T) {
	const page = "Example 1\nS -> a S | b\n\nExample 2\nE -> T + E\nwhere\nT -> n\n\nExample 1 again\nS -> aS | b\n" +
		"Example 3\nS -> 'c\n"
	wantFound := []spec.Found{
		{Line: 2, FirstRule: "S -> a S | b"}, {Line: 5, FirstRule: "E -> T + E"}, {Line: 12, FirstRule: "S -> 'c"},
	}
	for _, c := range []struct {
		options       spec.Options
		dump, remarks string
	}{
		{spec.Options{}, "S: a S | b", "title several-grammars"},
		{spec.Options{Pick: 1}, "S: a S | b", "title"},
		{spec.Options{Pick: 2}, "E: T + E; T: n", "title"},
		{spec.Options{Start: "E"}, "E: T + E; T: n", "title several-grammars"},
		{spec.Options{Pick: 3}, "", "title unclosed-quote"},
		{spec.Options{Pick: 4}, "", "bad-option"},
		{spec.Options{Pick: -1}, "", "bad-option"},
	} {
		result, _ := spec.Read(page, c.options)
		if dump(result.Grammar) != c.dump || codes(result.Diagnostics) != c.remarks {
			t.Errorf("%+v: got %q with remarks %q", c.options, dump(result.Grammar), codes(result.Diagnostics))
		}
		if !slices.Equal(result.Found, wantFound) {
			t.Errorf("%+v: found %v", c.options, result.Found)
		}
	}
}

func TestAStartRuleInAngleBracketsPicksItsGrammar(t *testing.T) {
	const page = "Example 1\n<s> ::= a <s> | b\n\nExample 2\n<e> ::= x <e> | y\n"
	result, err := spec.Read(page, spec.Options{Start: "<e>"})
	if err != nil || result.Picked != 2 {
		t.Errorf("picked grammar %d, %v; want the second", result.Picked, err)
	}
}

func TestADirectiveHoldsForItsOwnGrammar(t *testing.T) {
	const page = "Exercise 1\n%greedy X\nS -> a X\nX -> b | ε\n\nExercise 2\nS -> S + S | a\n%left +\n"
	for pick, want := range map[int]string{1: "%greedy X", 2: "%left"} {
		result, err := spec.Read(page, spec.Options{Pick: pick})
		text := spec.Format(result.Grammar)
		if err != nil || !strings.Contains(text, want) || strings.Count(text, "%") != 1 {
			t.Errorf("grammar %d: got %q, %v", pick, text, err)
		}
	}
}

func TestOneNoteSaysWhatWasPassedOver(t *testing.T) {
	result, _ := spec.Read("Exercise 3\nTake this.\nS -> a\nIs it LL(1)?\n\nSay why it is.\n", spec.Options{})
	want := "passed over the text around the rules, on lines 1–2 and 4–6"
	if len(result.Diagnostics) != 1 || result.Diagnostics[0].Message != want {
		t.Errorf("got %v, want %q", result.Diagnostics, want)
	}
}

func TestAWordIsWarnedOfIfItsOtherReadingChangesTheVerdict(t *testing.T) {
	for text, want := range map[string]bool{
		"S -> ab A | ac\nA -> b":                  true,
		"P → u | uv | uvw":                        true,
		"S -> aT\nT -> int | if":                  true,
		"S -> ab A | c\nA -> b":                   false,
		"S -> aSb | ab":                           false,
		"S -> if E then S | id\nE -> int | id":    false,
		"S -> lp S rp | lb S rb | x":              false,
		"%split words\nS -> ab A | ac\nA -> b":    false,
		"stmt -> ab stmt | ac\nother -> ab other": false,
	} {
		result, _ := spec.Read(text, spec.Options{})
		got := slices.ContainsFunc(result.Diagnostics, func(d ll1.Diagnostic) bool {
			return d.Code == "split" && d.Severity == ll1.Warning
		})
		if got != want {
			t.Errorf("%q: got %v", text, result.Diagnostics)
		}
	}
}

func TestAPastedSignMatchesBothSpellings(t *testing.T) {
	parser := driver.MustCompile("E → n − n")
	for _, input := range []string{"n - n", "n − n"} {
		if err := parser.Recognize([]byte(input)); err != nil {
			t.Errorf("%q: %v", input, err)
		}
	}
	for _, c := range []struct{ grammar, input, want string }{
		{"S -> fi * n", "ﬁ ∗ 𝑛\xff", "fi * n\xff"},
		{"S -> '∗' n", "* n ∗", "∗ n ∗"},
		{"S -> − n - n", "− n - n", "− n - n"},
	} {
		result, _ := spec.Read(c.grammar, spec.Options{})
		if got := spec.PlainInput(result.Grammar, c.input); got != c.want {
			t.Errorf("%q with %q: got %q", c.input, c.grammar, got)
		}
	}
}

// typeset are exercises in LaTeX, and the grammar of each.
var typeset = []struct{ source, dump string }{
	{`\section*{Exercise 3} Consider the following grammar. \begin{align*} E &\longrightarrow T E' \\
		E' &\longrightarrow + T E' \mid - T E' \mid \epsilon \\ T &\longrightarrow ( E ) * T \mid \mathbf{id} \end{align*}
		\begin{enumerate} \item Compute the FIRST and FOLLOW sets. \item Is it LL(1)? \end{enumerate}`,
		"E: T E'; E': + T E' | - T E' | ε; T: ( E ) * T | id"},
	{`Take this: \begin{eqnarray*} S &\to& a A \mid b B \\ A &\to& c A \mid \epsilon \\ B &\to& d \end{eqnarray*}
		Build its table.`, "S: a A | b B; A: c A | ε; B: d"},
	{`The grammar \begin{align} S &\to aSb \\ S &\to A \\ A &\to cA \\ &\mid \varepsilon \end{align} is ambiguous.`,
		"S: a S b | A; A: c A | ε"},
	{`\begin{tabular}{lcl} stmt & $\to$ & \textbf{if} expr \textbf{then} stmt \textbf{fi} \\ & $|$ & id := expr \\
		expr & $\to$ & field $-$ expr \\ & $|$ & float \\ field & $\to$ & num \end{tabular}`,
		"stmt: if expr then stmt fi | id := expr; expr: field - expr | float; field: num"},
	{`Let $G$ have the productions $S \to AB$, $A \to aA \mid \epsilon$, and $B \to b$. Show that $G$ is LL(1).`,
		"S: A B; A: a A | ε; B: b"},
	{`\[ \begin{array}{rcl} \langle expr \rangle &::=& \langle term \rangle - \langle expr \rangle \\
		&|& \langle term \rangle \\ \langle term \rangle &::=& x \end{array} \]`, "expr: term - expr | term; term: x"},
	{`\begin{align*} S &\to A_1 A_2, & A_1 &\to a, \\ A_2 &\to b A_2, & A_2 &\to \lambda. \end{align*}
		Then $S \Rightarrow A_1A_2 \Rightarrow aA_2$.`, "S: A1 A2; A1: a; A2: b A2 | ε"},
	{`\pdfgentounicode=0 \begin{align*} E &\to T E' \\ E' &\to + T E' \mid \epsilon \\ T &\to n \end{align*}`,
		"E: T E'; E': + T E' | ε; T: n"},
}

func TestGrammarsThatWentThroughAPDF(t *testing.T) {
	for _, tool := range []string{"pdflatex", "pdftotext"} {
		if _, err := exec.LookPath(tool); err != nil {
			t.Skip(tool, "is not installed")
		}
	}
	folder := t.TempDir()
	run := func(name string, arguments ...string) string {
		command := exec.Command(name, arguments...)
		command.Dir = folder
		output, err := command.Output()
		if err != nil {
			t.Fatalf("%s: %v\n%s", name, err, output)
		}
		return string(output)
	}
	for _, c := range typeset {
		source := fmt.Sprintf(`\documentclass{article}\usepackage{amsmath}\begin{document}%s\end{document}`, c.source)
		if err := os.WriteFile(filepath.Join(folder, "g.tex"), []byte(source), 0o600); err != nil {
			t.Fatal(err)
		}
		run("pdflatex", "-interaction=nonstopmode", "g.tex")
		for _, text := range []string{run("pdftotext", "g.pdf", "-"), run("pdftotext", "-layout", "g.pdf", "-")} {
			result, err := spec.Read(text, spec.Options{})
			if got := dump(result.Grammar); got != c.dump || strings.Contains(codes(result.Diagnostics), "several") {
				t.Errorf("%q:\n got %q, %v\nwant %q", text, got, err, c.dump)
			}
		}
	}
}
