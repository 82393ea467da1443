package grammars_test

import (
	"testing"

	"github.com/ll1kit/ll1kit/driver"
	"github.com/ll1kit/ll1kit/grammars"
)

// The verdicts are those of luac 5.4. A count of 0 stands for a rejection.
func TestLuaReadsACallAcrossLines(t *testing.T) {
	source, _ := grammars.Source("lua")
	p := driver.MustCompile(source)
	for input, want := range map[string]int{
		"a = f\n(g).x = 1":              0,
		"local a = 1 + f()\n(g).x = 1":  0,
		"repeat until -a.b\n(g)[1] = 1": 0,
		"a = f\n(g)()":                  1,
		"f()\n(g).x = 1":                1,
		"f()\n(g)()":                    1,
		"a = f;\n(g).x = 1":             2,
		"a = {}\n(g).x = 1":             2,
		"local a\n(g)()":                2,
	} {
		got := 0
		tree, err := p.Parse([]byte(input))
		if err == nil {
			for stat := range tree.Root().Child("block").Children("stat") {
				if stat.Text() != ";" {
					got++
				}
			}
		}
		if got != want {
			t.Errorf("%q has %d statements, want %d", input, got, want)
		}
	}
}

func TestLuaPassesOverAFirstLineThatBeginsWithHash(t *testing.T) {
	source, _ := grammars.Source("lua")
	p := driver.MustCompile(source)
	for input, want := range map[string]bool{
		"# x\nreturn #t": true, "#!/usr/bin/lua\nf()": true, "#": true, "#t": true,
		" # x\nf()": false, "\n# x": false, "f()\n# x": false, "f()\n#!x": false,
	} {
		if err := p.Recognize([]byte(input)); (err == nil) != want {
			t.Errorf("%q: got %v", input, err)
		}
	}
}
