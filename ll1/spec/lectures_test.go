package spec_test

import (
	"encoding/json"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec"
)

// An excerpt is some lines of a lecture, and the productions of a grammar in them. Those are model-labelled.
type excerpt struct {
	Name, File  string
	Lines       [2]int
	Productions []string

	page, text string
}

func excerpts(t *testing.T) []excerpt {
	t.Helper()
	if os.Getenv("LL1_CORPUS") == "" {
		t.Skip("LL1_CORPUS is not set, so the corpus tests are skipped")
	}
	read := func(name string) []byte {
		data, err := os.ReadFile(filepath.Join(os.Getenv("LL1_CORPUS"), "lectures", name))
		if err != nil {
			t.Fatal(err)
		}
		return data
	}
	var all []excerpt
	if err := json.Unmarshal(read("excerpts.json"), &all); err != nil {
		t.Fatal(err)
	}
	for i := range all {
		e := &all[i]
		e.page = string(read(e.File))
		lines := strings.Split(e.page, "\n")
		e.text = strings.Join(lines[e.Lines[0]-1:min(e.Lines[1], len(lines))], "\n")
	}
	return all
}

// productionsOf writes each production as "A -> b C", and an empty one as "A ->".
func productionsOf(g *ll1.Grammar) []string {
	var productions []string
	for _, p := range g.Productions {
		text := g.Name(p.Head) + " ->"
		for _, x := range p.Body {
			text += " " + g.Name(x)
		}
		productions = append(productions, text)
	}
	return productions
}

func TestExcerptsOfLecturesAreReadRightly(t *testing.T) {
	for _, e := range excerpts(t) {
		result, err := spec.Read(e.text, spec.Options{})
		if got := productionsOf(result.Grammar); !slices.Equal(got, e.Productions) {
			t.Errorf("%s: got %q, want %q; %v", e.Name, got, e.Productions, err)
		}
	}
}

func TestEachGrammarOfALectureCanBePickedFromItsPage(t *testing.T) {
	grammarsOf := map[string][][]string{}
	for _, e := range excerpts(t) {
		if grammarsOf[e.File] == nil {
			result, _ := spec.Read(e.page, spec.Options{})
			for i, found := range result.Found {
				picked, err := spec.Read(e.page, spec.Options{Pick: i + 1})
				t.Logf("%s, line %d: %q %v", e.File, found.Line, productionsOf(picked.Grammar), err)
				grammarsOf[e.File] = append(grammarsOf[e.File], productionsOf(picked.Grammar))
			}
		}
		heads := map[string]bool{}
		for _, production := range e.Productions {
			heads[strings.Fields(production)[0]] = true
		}
		isSame := func(productions []string) bool { return slices.Equal(productions, e.Productions) }
		copies := len(slices.DeleteFunc(slices.Clone(grammarsOf[e.File]), func(p []string) bool { return !isSame(p) }))
		if len(heads) > 1 && copies != 1 {
			t.Errorf("%s: its page has the grammar %d times", e.Name, copies)
		}
	}
}
