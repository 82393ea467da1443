package driver_test

import (
	"strings"
	"testing"

	"github.com/ll1kit/ll1kit/driver"
	"github.com/ll1kit/ll1kit/driver/internal/oracle"
	"github.com/ll1kit/ll1kit/grammars"
	"github.com/ll1kit/ll1kit/ll1/spec"
)

// hidingHelp returns the help of the grammar's skip-hides-token warning, or "".
func hidingHelp(t *testing.T, grammar string) string {
	read, err := spec.Read(grammar, spec.Options{})
	if err != nil {
		t.Fatal(err)
	}
	lexer, err := driver.NewLexer(read.Grammar)
	if err != nil {
		t.Fatal(err)
	}
	for _, d := range lexer.Diagnostics() {
		if d.Code == "skip-hides-token" {
			return d.Help
		}
	}
	return ""
}

func TestSkipHidesToken(t *testing.T) {
	for _, test := range []struct{ token, skip, better string }{
		{`\n`, `\s+`, `[\t\f\r ]+`},
		{`\n`, `[ \n]+`, `[ ]+`},
		{`\r?\n`, `\s+`, `[\t\f ]+`},
		{`\n[a-z]+`, `[ \t\n]+`, `[\t ]+`},
		{`\n`, `[ \t]\s*`, `[\t ][\t\f\r ]*`},
		{`,`, `[ ,]+`, `[ ]+`},
		{`\n`, `\s+|\/\*[^*]*\*\/`, `[\t\f\r ]+|\/\*[^\*]*\*\/`},
		{`\n`, `\s`, ""},
		{`\n`, `[ \t]+`, ""},
		{`\n`, `( |\\\n)+`, ""},
		{`[a-z#]`, `#.*`, ""},
		{`[a-z]+|\n`, `[ \t]+|#[^\n]*\n?`, ""},
		{`[*\/]`, `(\s|\/\*(?s:.*?)\*\/)+`, ""},
		{`"[^"]*"`, `\s+`, ""},
	} {
		grammar := func(skip string) string { return "%token T /" + test.token + "/\n%skip /" + skip + "/\nS -> T" }
		help := hidingHelp(t, grammar(test.skip))
		if test.better == "" && help != "" || test.better != "" && !strings.HasSuffix(help, "%skip /"+test.better+"/") {
			t.Errorf("%v: got %s", test, help)
		} else if test.better != "" && hidingHelp(t, grammar(test.better)) != "" {
			t.Errorf("%v: the advice does not work", test)
		}
	}
	if hidingHelp(t, "%token UNUSED /\\n/\n%skip /\\s+/\nS -> a") != "" {
		t.Error("a token that no rule uses is warned of")
	}
}

func TestRealGrammarsHideNoToken(t *testing.T) {
	for _, name := range grammars.Names() {
		if source, _ := grammars.Source(name); hidingHelp(t, source) != "" {
			t.Errorf("%s is warned of", name)
		}
	}
	if hidingHelp(t, oracle.SPARQL(t)) != "" {
		t.Error("SPARQL is warned of")
	}
}
