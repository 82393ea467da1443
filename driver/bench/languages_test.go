package bench

import (
	"strings"
	"testing"

	"github.com/ll1kit/ll1kit/driver"
	"github.com/ll1kit/ll1kit/driver/bench/generated/script"
	"github.com/ll1kit/ll1kit/driver/bench/generated/sparql"
	"github.com/ll1kit/ll1kit/driver/internal/oracle"
	"github.com/ll1kit/ll1kit/grammars"
)

func BenchmarkScript(b *testing.B) {
	program := strings.Repeat(strings.Join(grammars.Samples("script"), ""), 1000)
	measure(b, "script", append(library(bundled("script")), contender{"ll1gen-recognize", script.Recognize}), []byte(program))
}

func BenchmarkSPARQL(b *testing.B) {
	var queries [][]byte
	for _, c := range oracle.Suite(b, "sparql") {
		if c.Verdict == "accept" {
			queries = append(queries, []byte(c.Input))
		}
	}
	measure(b, "sparql", append(library(driver.MustCompile(oracle.SPARQL(b)))[:3], contender{"ll1gen-recognize", sparql.Recognize}), queries...)
}

// The first parse is included, since it lays the tables out for speed.
func BenchmarkCompileSPARQL(b *testing.B) {
	source := oracle.SPARQL(b)
	for b.Loop() {
		if _, err := driver.MustCompile(source).Parse([]byte("ASK {}")); err != nil {
			b.Fatal(err)
		}
	}
}
