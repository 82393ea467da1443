package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/ll1kit/ll1kit/grammars"
)

var (
	latexTrouble = regexp.MustCompile(`(?m)^(Overfull|Missing character).*\n.*`)
	// wordCorner matches the lower right corner of a word in the output of pdftotext.
	wordCorner = regexp.MustCompile(`xMax="([0-9.]+)" yMax="([0-9.]+)"`)
)

// compile runs pdflatex on a document, and returns the text of its pages. It fails if anything
// is overfull or lies outside the margins. If LL1_PAGES names a folder, the files are left there.
func compile(t *testing.T, document string) string {
	t.Helper()
	for _, name := range []string{"amsmath.sty", "longtable.sty"} {
		if exec.Command("kpsewhich", name).Run() != nil {
			t.Skipf("%s is not installed", name)
		}
	}
	folder := os.Getenv("LL1_PAGES")
	if folder == "" {
		folder = t.TempDir()
	}
	stem := filepath.Join(folder, strings.ReplaceAll(t.Name(), "/", "-"))
	if err := os.WriteFile(stem+".tex", []byte(document), 0o644); err != nil {
		t.Fatal(err)
	}
	tool(t, "", "pdflatex", "-halt-on-error", "-interaction=nonstopmode", "-output-directory", folder, stem+".tex")
	for _, trouble := range latexTrouble.FindAllString(readFile(t, stem+".log"), 5) {
		t.Error(trouble)
	}

	// TeX does not warn of a picture that is drawn outside its box.
	const rightMargin, footer = 479, 706
	for _, corner := range wordCorner.FindAllStringSubmatch(tool(t, "", "pdftotext", "-bbox", stem+".pdf", "-"), -1) {
		x, _ := strconv.ParseFloat(corner[1], 64)
		y, _ := strconv.ParseFloat(corner[2], 64)
		if x > rightMargin || y > footer {
			t.Fatalf("a word ends outside the text, at %s", corner[0])
		}
	}
	return tool(t, "", "pdftotext", "-layout", stem+".pdf", "-")
}

// joinDocuments makes one document of several, so that one run of pdflatex checks them all.
func joinDocuments(t *testing.T, documents []string) string {
	t.Helper()
	var preambles, bodies string
	for i, document := range documents {
		preamble, body, _ := strings.Cut(document, "\\begin{document}\n")
		body, isWhole := strings.CutSuffix(body, "\\end{document}\n")
		if !isWhole {
			t.Fatalf("output %d is not a whole document:\n%.500s", i, document)
		}
		if i > 0 {
			_, preamble, _ = strings.Cut(preamble, "\n")
		}
		preambles += preamble
		bodies += body
	}
	return preambles + "\\begin{document}\n" + bodies + "\\end{document}\n"
}

func TestLaTeXFitsThePage(t *testing.T) {
	bundled := func(name string) string {
		source, _ := grammars.Source(name)
		return source
	}
	var keywords []string
	for i := range 30 {
		keywords = append(keywords, fmt.Sprint("keyword", i))
	}
	wide := strings.Join(keywords, " ")
	longRule, longToken := strings.Repeat("MW", 40), strings.Repeat("m", 100)
	foreign := "α ≤ x≥β é 加算 ж «ð» 😀 !` -- *"

	for name, c := range map[string]struct{ grammar, input, rule, terminal string }{
		"expr":    {bundled("expr"), "id + id * id", "T'", ")"},
		"ifelse":  {bundled("ifelse"), "if test if test other else other", "Else", "else"},
		"calc":    {bundled("calc"), "1 - 2 * (3 + 4)", "expr", ")"},
		"pl0":     {bundled("pl0"), "VAR x; BEGIN x := 1; WHILE x < 9 DO x := x * 2 END.", "term", ")"},
		"json":    {bundled("json"), `[` + strings.Repeat("1,", 30) + `"` + longToken + `"]`, "value", "]"},
		"long":    {bundled("expr"), strings.Repeat("( id + ", 8) + "id" + strings.Repeat(" )", 8), "F", "+"},
		"wide":    {"S -> " + wide + " | A\nA -> " + strings.Join(keywords[1:], " | "), wide, "A", "$"},
		"awkward": {awkwardGrammar, awkwardInput + awkwardInput, "S", "$"},
		"foreign": {"%notation textbook\nΣ -> Σ α | " + foreign, foreign + " α", "Σ", "α"},
		"names":   {fmt.Sprintf("%s -> %[1]s %s | %[2]s", longRule, longToken), longToken, longRule, longToken},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			var documents []string
			for _, command := range [][]string{
				{"table", "-", "--sync"},
				{"sets", "-", "--steps"},
				{"table", "-", "--k", "2"},
				{"check", "-"},
				{"why", "-", "follow", c.rule, c.terminal},
				{"why", "-", "cell", c.rule, c.terminal},
				{"fix", "-", "--steps"},
				{"parse", "-", "--greedy", "--trace", "--derivation", "--tree", "-e", c.input},
				{"parse", "-", "--trees", "2", "--derivation", "--rightmost", "--tree", "-e", c.input},
			} {
				document, stderr, status := ll1Run(c.grammar, append(command, "--format", "latex", "--document")...)
				if status == exitUnanswered {
					t.Fatalf("%s: %s", command, stderr)
				}
				documents = append(documents, document)
			}
			text := compile(t, joinDocuments(t, documents))
			for _, want := range []string{"Predict table", "Sets", "Grammar", "Trace", "accept", "Parse tree"} {
				if !strings.Contains(text, want) {
					t.Errorf("%q is not on the pages", want)
				}
			}
		})
	}
}

func TestSplitTableKeepsEveryCell(t *testing.T) {
	grammar := "S -> t1"
	for i := 2; i <= 50; i++ {
		grammar += fmt.Sprint(" | t", i)
	}
	text := compile(t, mustRun(t, grammar, "table", "-", "--format", "latex", "--document"))
	var got, want []string
	for _, row := range regexp.MustCompile(`(?m)^\s*S((?: +\d+)+)$`).FindAllStringSubmatch(text, -1) {
		got = append(got, strings.Fields(row[1])...)
	}
	for i := range 50 {
		want = append(want, strconv.Itoa(i+1))
	}
	if fmt.Sprint(got) != fmt.Sprint(want) || !strings.Contains(text, "part 2 of") {
		t.Errorf("the cells are %v in\n%s", got, text)
	}
}

func TestShortLaTeXNeedsNoPackage(t *testing.T) {
	body := mustRun(t, "", "table", "expr", "--format", "latex") +
		mustRun(t, "", "parse", "expr", "-e", "id + id", "--trace", "--tree", "--format", "latex")
	if !strings.Contains(body, `$E'$ & $E' \to \texttt{+}\;T\;E'$ &`) || strings.Contains(body, "part 1") {
		t.Errorf("the table is not one grid of productions:\n%s", body)
	}
	compile(t, `\documentclass{article}\begin{document}`+"\n"+body+`\end{document}`)
}

func TestGreekLettersStayCommands(t *testing.T) {
	for _, command := range []string{"sets", "table", "fix", "check"} {
		latex := mustRun(t, `S \to \alpha S \mid \beta`, command, "-", "--format", "latex")
		if !strings.Contains(latex, `\alpha`) || strings.Contains(latex, "α") {
			t.Errorf("%s:\n%s", command, latex)
		}
	}
}

func TestFixedDocumentReadsBack(t *testing.T) {
	for _, name := range grammars.Names() {
		t.Run(name, func(t *testing.T) {
			path := filepath.Join(t.TempDir(), "fixed.tex")
			stdout, _, _ := ll1Run("", "fix", name, "--format", "latex", "--document", "-o", path)
			if stdout != "" {
				t.Errorf("with -o, standard output has\n%s", stdout)
			}
			want, _, _ := ll1Run("", "fix", name)
			got, stderr, status := ll1Run("", "fix", path)
			if status == exitUnanswered || strings.Count(got, "->") != strings.Count(want, "->") {
				t.Errorf("got\n%s%s\nwant\n%s", got, stderr, want)
			}
			document := readFile(t, path)
			if regexp.MustCompile(`cmtt10 at [0-6]\b`).MatchString(document) {
				t.Errorf("the font is too small to read:\n%s", document)
			}
			compile(t, document)
		})
	}
}
