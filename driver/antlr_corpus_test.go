package driver_test

import (
	"strings"
	"testing"

	"github.com/ll1kit/ll1kit/driver"
	"github.com/ll1kit/ll1kit/driver/internal/oracle"
)

// shape writes a tree as the corpus does: a rule in brackets, a dot for a token, and nothing for EOF.
func shape(tree *driver.Tree) string {
	var b strings.Builder
	open := 0
	for depth, n := range tree.Root().Walk() {
		b.WriteString(strings.Repeat(")", open-depth))
		if open = depth; !n.IsToken() {
			b.WriteString("(" + n.Name())
			open++
		} else if n.Name() != "EOF" {
			b.WriteString(".")
		}
	}
	return b.String() + strings.Repeat(")", open)
}

func TestANTLRCorpus(t *testing.T) {
	for _, g := range oracle.ANTLR(t) {
		t.Run(g.Name, func(t *testing.T) {
			t.Parallel()
			p, err := driver.Compile(g.Text, driver.Start(g.Start), driver.Files(g.Files), driver.Recover(driver.None))
			if err != nil {
				t.Fatalf("%.400v", err)
			}
			for _, c := range g.Cases {
				tree, err := p.Parse([]byte(c.Input))
				if (err == nil) != (c.Verdict == "accept") {
					t.Errorf("%s: ANTLR's verdict is %s, and the error is %.200v", c.Name, c.Verdict, err)
				} else if err == nil && shape(tree) != c.Shape {
					got, at := shape(tree), 0
					for at < min(len(got), len(c.Shape)) && got[at] == c.Shape[at] {
						at++
					}
					t.Errorf("%s: the tree has\n%.200s\nwhere ANTLR's has\n%.200s", c.Name, got[max(at-80, 0):], c.Shape[max(at-80, 0):])
				}
			}
		})
	}
}
