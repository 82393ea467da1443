package testfile_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/ll1kit/ll1kit/cmd/ll1/internal/testfile"
	"github.com/ll1kit/ll1kit/driver"
)

// randomInput mixes any bytes with the pieces that mean something in a file of cases.
func randomInput(r *rand.Rand) string {
	pieces := []string{
		"\n", "\n", "\n", "\r", "\r\n", " ", "\t", "===", "=== a", "---", "--- tree", "--- accepted",
		`\"`, `\`, `"`, "(", ")", "a", "é", "\u00a0", "\u2028", "\ufeff", "\x00",
	}
	var input strings.Builder
	for range r.IntN(12) {
		if r.IntN(10) == 0 {
			input.WriteByte(byte(r.IntN(256)))
		} else {
			input.WriteString(pieces[r.IntN(len(pieces))])
		}
	}
	return input.String()
}

// written returns an input as the lines of a case: either all in one, or with a line for each of its own.
func written(r *rand.Rand, input string) string {
	lines := strings.Split(input, "\n")
	if r.IntN(2) == 0 || strings.HasSuffix(input, "\n") { // Blank lines before the next case would not count.
		return testfile.Escaped(input)
	}
	for i, line := range lines {
		lines[i] = testfile.Escaped(line)
	}
	return strings.Join(lines, "\n")
}

func TestAnyInputSurvivesWritingReadingAndUpdating(t *testing.T) {
	parser := driver.MustCompile("%notation ebnf\n%token TEXT /[^()]+/\nlist ::= (TEXT | '(' list ')')*")
	outcome := func(c *testfile.Case) testfile.Expectation { return testfile.Outcome(parser.Parse([]byte(c.Input))) }
	oldExpectations := []string{"", "\n", "--- tree\n(old)\n", "--- errors\n99:9\n\n"}

	for seed := range uint64(2000) {
		r := rand.New(rand.NewPCG(seed, 0))
		inputs := []string{randomInput(r), randomInput(r), randomInput(r)}
		read := func(text string) *testfile.File {
			file, err := testfile.Read(text)
			if err != nil || len(file.Cases) != len(inputs) {
				t.Fatalf("seed %d: %v, or the wrong number of cases, in\n%s", seed, err, text)
			}
			for i, c := range file.Cases {
				if c.Input != inputs[i] {
					t.Fatalf("seed %d: %q was read as %q from\n%s", seed, inputs[i], c.Input, text)
				}
			}
			return file
		}

		text := "A remark.\n"
		for i, input := range inputs {
			text += fmt.Sprintf("=== %d\n%s\n%s", i, written(r, input), oldExpectations[r.IntN(len(oldExpectations))])
		}
		file := read(text)
		if file.Text() != text {
			t.Fatalf("seed %d: with no update, %q became %q", seed, text, file.Text())
		}
		for _, c := range file.Cases {
			file.Update(c, outcome(c))
		}

		updated := file.Text()
		if strings.Contains(updated, "\r") {
			t.Fatalf("seed %d: a CR would be read as a line end in %q", seed, updated)
		}
		for _, c := range read(updated).Cases {
			if !c.IsMetBy(outcome(c)) {
				t.Fatalf("seed %d: case %s fails after the update:\n%s", seed, c.Name, updated)
			}
		}
	}
}

func TestMistakesInTheForm(t *testing.T) {
	for text, want := range map[string]string{
		"a\n--- tree":                   "2: this expectation has no case",
		"=== a\ncaf\xe9":                "2: this line is not UTF-8",
		"===\na":                        "1: a case begins with === and its name",
		"=== a\n=====":                  "2: a case begins with === and its name",
		"=== a\n--- trees":              "2: write --- tree, --- errors or --- accepted",
		"=== a\n--- tree\n--- errors":   "3: the case has an expectation already",
		"=== a\n--- accepted\nb":        "3: nothing comes after --- accepted",
		"=== a\n\\\"open\n--- accepted": `2: a line that begins with \" must be a Go string`,
	} {
		if _, err := testfile.Read(text); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", text, err, want)
		}
	}
}
