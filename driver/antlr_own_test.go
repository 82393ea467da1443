package driver_test

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/ll1kit/ll1kit/driver"
	"github.com/ll1kit/ll1kit/driver/internal/oracle"
)

// The recursive token for an action, written out, needs more states than a DFA may have.
func TestANTLRsOwnGrammarLoads(t *testing.T) {
	text := oracle.Corpus(t, "languages", "antlr4", "ANTLRv4Parser.g4")
	files := driver.Files(os.DirFS(filepath.Join(os.Getenv("LL1_CORPUS"), "languages", "antlr4")))
	if _, err := driver.Compile(text, files, driver.Start("grammarSpec")); err != nil {
		t.Fatalf("%.400v", err)
	}
	p := driver.MustCompile(text, files, driver.Start("actionBlock"))
	for input, isAction := range map[string]bool{
		"{}": true, "{a}": true, "{ f('{', \"{\"); { /* { */ } `{` }": true,
		"{": false, "{ { }": false, "{} }": false, "{ ' }": false,
	} {
		if err := p.Recognize([]byte(input)); (err == nil) != isAction {
			t.Errorf("%q: got %v", input, err)
		}
	}
}
