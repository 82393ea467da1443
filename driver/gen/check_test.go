package gen

import (
	"strings"
	"testing"
)

func TestCheckFindsFaultsWithoutTheImports(t *testing.T) {
	t.Setenv("GOROOT", t.TempDir())
	t.Setenv("PATH", "")
	const head = "package p\nimport \"fmt\"\n"
	for body, want := range map[string]string{
		"func f() { fmt.Println(1) }":                 "",
		"func f() { next: fmt.Println(1) }":           "label next declared and not used",
		"func f() { x := 1; fmt.Println(1) }":         "declared and not used: x",
		"func f() { fmt.Println(g()) }":               "undefined: g",
		"func f() int { fmt.Println(1) }":             "missing return",
		"func f() { var _ int = \"\"; fmt.Print() }":  "cannot use",
		"var f = fmt.Sprint(1)\nfunc f() {}":          "f redeclared",
		"func f(fmt struct{ x int }) { _ = fmt.x }":   "imported and not used",
		"func f() { _ = new(1); fmt.Println(\"1\") }": "go1.26",
	} {
		got := ""
		_, err := check(head + body)
		if err != nil {
			got = err.Error()
		}
		if (got == "") != (want == "") || !strings.Contains(got, want) {
			t.Errorf("%s: got %q, want %q", body, got, want)
		}
	}
}
