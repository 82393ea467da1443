package main

import (
	"regexp"
	"strings"
	"testing"

	"github.com/ll1kit/ll1kit/cmd/ll1/internal/analyze"
	"github.com/ll1kit/ll1kit/cmd/ll1/internal/render"
	"github.com/ll1kit/ll1kit/ll1"
)

func TestEveryDocumentedGuessShowsTheReading(t *testing.T) {
	_, section, _ := strings.Cut(readFile(t, root, "docs", "notation.md"), "\n## The guesses\n")
	section, _, _ = strings.Cut(section, "\n## ")
	firstCells := regexp.MustCompile("(?m)^\\| `[^|]*").FindAllString(section, -1)
	codes := regexp.MustCompile("[a-z-]+").FindAllString(strings.Join(firstCells, " "), -1)
	if len(codes) == 0 {
		t.Fatal("docs/notation.md lists no guesses")
	}
	for _, code := range codes {
		if !analyze.IsGuess(ll1.Diagnostic{Severity: ll1.Note, Code: code}) {
			t.Errorf("%s is a guess in docs/notation.md, but not in package analyze", code)
		}
	}
}

func TestAVerdictInDoubtIsNotGreen(t *testing.T) {
	const green = "\x1b[1;32m"
	for _, isInDoubt := range []bool{false, true} {
		var out strings.Builder
		p := render.Printer{Out: &out, Color: true}
		p.Verdict(render.NewAnswer(true, isInDoubt), "yes")
		if strings.Contains(out.String(), green) == isInDoubt {
			t.Errorf("with doubt %v, the verdict is %q", isInDoubt, out.String())
		}
	}
}
