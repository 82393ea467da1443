package gen_test

import (
	"os"
	"os/exec"
	"strings"
	"testing"

	"github.com/ll1kit/ll1kit/driver"
	"github.com/ll1kit/ll1kit/driver/gen"
	"github.com/ll1kit/ll1kit/driver/internal/gentest"
)

var queries = []struct{ query, want string }{
	{`1 + 2 * 3 - 4 / 8`, "6.5"},
	{`10 - 3 - 2`, "5"},
	{`8 / 4 * 2`, "4"},
	{`(1 + 2) * 1.5`, "4.5"},
	{`1 + 1 < 3 * 1`, "true"},
	{`1 < 2 == (3 < 4)`, "true"},
	{`1 == x => x`, "false"},
	{`"a" + "b" == "ab"`, "true"},
	{`[1, "two", [], [3 > 4]]`, "[1 two [] [false]]"},
	{`[1, 2] == [1, 1 + 1]`, "true"},
	{`(x => y => x - y)(5)(3)`, "2"},
	{`(x => (f => (x => f(0))(2))(y => x))(1)`, "1"},
	{`(f => 2 * f(3) + 1)(x => x * x)`, "19"},
	{`[1, 2, 3].filter(x => x > 1).map(x => x * 10).sum()`, "50"},
	{`[1, 2].map(x => [10, 20].map(y => x * y).sum())`, "[30 60]"},
	{`1 + [].sum()`, "1"},
	{`x`, "error: undefined: x"},
	{`[1].size()`, "error: no method size"},
	{`1 +`, "syntax error"},
	{`[1,]`, "syntax error"},
	{`x =>`, "syntax error"},
}

// queryModule holds the example in testdata/query, with the parser for its grammar after some replacements.
func queryModule(t *testing.T, oldNew ...string) *gentest.Module {
	read := func(name string) string {
		text, err := os.ReadFile("testdata/query/" + name)
		if err != nil {
			t.Fatal(err)
		}
		return string(text)
	}
	grammar := strings.NewReplacer(oldNew...).Replace(read("query.txt"))
	source, err := gen.Source(driver.MustCompile(grammar), gen.Options{Package: "main", Types: true})
	if err != nil {
		t.Fatal(err)
	}
	m := gentest.NewModule(t)
	m.Write("parser.go", string(source))
	m.Write("main.go", read("main.go"))
	return m
}

func TestQueryExampleAgreesWithParticiple(t *testing.T) {
	arguments := []string{"run", "-trimpath", "."}
	for _, c := range queries {
		arguments = append(arguments, c.query)
	}
	for name, m := range map[string]*gentest.Module{"ll1": queryModule(t), "Participle": {T: t, Dir: "testdata/query/participle"}} {
		lines := strings.Split(strings.TrimSpace(string(m.Go(nil, arguments...))), "\n")
		if len(lines) != len(queries) {
			t.Fatalf("%s printed %q, want %d lines", name, lines, len(queries))
		}
		for i, c := range queries {
			if got := lines[i]; got != c.want && !strings.HasPrefix(got, c.want+": ") { // each words its syntax errors in its own way
				t.Errorf("%s on %s: got %s, want %s", name, c.query, got, c.want)
			}
		}
	}
}

func TestQueryExampleDoesNotCompileWithALabelRenamed(t *testing.T) {
	for _, c := range []struct{ old, renamed, want string }{
		{"body=", "result=", "n.Body undefined"},
		{"%as Lambda", "%as Function", "undefined: LambdaNode"},
	} {
		build := exec.Command("go", "build", "-trimpath", ".")
		build.Dir = queryModule(t, c.old, c.renamed).Dir
		if out, err := build.CombinedOutput(); err == nil || !strings.Contains(string(out), c.want) {
			t.Errorf("with %s for %s: got %v\n%swant %s", c.renamed, c.old, err, out, c.want)
		}
	}
}
