package bench

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/BurntSushi/toml"
	"github.com/yuin/gopher-lua/parse"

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

// The peer also checks for keys given twice, and makes Go values.
func BenchmarkTOML(b *testing.B) {
	var document []byte
	for i := range 1000 {
		text := strings.ReplaceAll(grammars.Samples("toml")[0], "[site]", fmt.Sprintf("[copy%d.site]", i))
		document = fmt.Appendf(document, "[copy%d]\n%s", i, strings.ReplaceAll(text, "[[telescope]]", fmt.Sprintf("[[copy%d.telescope]]", i)))
	}
	measure(b, "toml", append(library(bundled("toml"))[:3], contender{"BurntSushi", func(in []byte) error {
		return toml.Unmarshal(in, new(map[string]any))
	}}), document)
}

// The input is the tests that come with the peer, less those that use what Lua 5.4 no longer has.
// The peer builds a typed syntax tree with no place for comments.
func BenchmarkLua(b *testing.B) {
	folder, err := exec.Command("go", "list", "-m", "-f", "{{.Dir}}", "github.com/yuin/gopher-lua").Output()
	if err != nil {
		b.Fatal(err)
	}
	paths, _ := filepath.Glob(filepath.Join(strings.TrimSpace(string(folder)), "_*tests", "*.lua"))
	peer := contender{"gopher-lua", func(in []byte) error { _, err := parse.Parse(bytes.NewReader(in), "input"); return err }}
	p := bundled("lua")
	var programs [][]byte
	for _, path := range paths {
		if text, err := os.ReadFile(path); err == nil && peer.parse(text) == nil && p.Recognize(text) == nil {
			programs = append(programs, text)
		}
	}
	b.Logf("%d of %d files", len(programs), len(paths))
	measure(b, "lua", append(library(p)[:3], peer), programs...)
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
