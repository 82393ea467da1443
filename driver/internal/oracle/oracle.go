// Package oracle has slow, plain implementations that the toolkit is tested
// against, and the random grammars that they are compared on. They share no
// code with what they check.
package oracle

import (
	"flag"
	"os"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

// Check runs a property on the same cases every time, unless -rapid.seed or
// -rapid.checks asks for others.
func Check(t *testing.T, cases string, property func(*rapid.T)) {
	t.Helper()
	given := map[string]bool{}
	for _, argument := range os.Args {
		name, _, _ := strings.Cut(strings.TrimLeft(argument, "-"), "=")
		given[name] = true
	}
	for name, value := range map[string]string{"rapid.seed": "1", "rapid.checks": cases, "rapid.nofailfile": "true"} {
		if !given[name] {
			if err := flag.Set(name, value); err != nil {
				t.Fatal(err)
			}
		}
	}
	rapid.Check(t, property)
}
