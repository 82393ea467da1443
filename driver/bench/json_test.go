package bench

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/klauspost/compress/zstd"
	"github.com/valyala/fastjson"

	"github.com/ll1kit/ll1kit/driver"
	"github.com/ll1kit/ll1kit/driver/bench/generated/descent"
	"github.com/ll1kit/ll1kit/driver/bench/generated/table"
	"github.com/ll1kit/ll1kit/grammars"
)

type contender struct {
	name  string
	parse func([]byte) error
}

func bundled(name string) *driver.Parser {
	source, _ := grammars.Source(name)
	return driver.MustCompile(source)
}

func library(p *driver.Parser) []contender {
	var reused driver.Tree
	return []contender{
		{"ll1-recognize", p.Recognize},
		{"ll1-tree-fresh", func(in []byte) error { _, err := p.Parse(in); return err }},
		{"ll1-tree-reused", func(in []byte) error { return p.ParseInto(&reused, in) }},
		{"ll1-pipe", func(in []byte) error { return p.RecognizeReader(bytes.NewBuffer(in)) }},
		{"ll1-stream", func(in []byte) error { return p.Stream(bytes.NewBuffer(in), func(driver.Event) error { return nil }) }},
	}
}

// withOneError returns a document without the first comma in its second half that is no part of a string.
func withOneError(p *driver.Parser, in []byte) []byte {
	for at := len(in) / 2; ; at++ {
		if at += bytes.IndexByte(in[at:], ','); p.Recognize(slices.Concat(in[:at], []byte(" "), in[at+1:])) != nil {
			return slices.Concat(in[:at], []byte(" "), in[at+1:])
		}
	}
}

func recovering(p *driver.Parser) []contender {
	wantOne := func(err error) error {
		if list, _ := errors.AsType[driver.ErrorList](err); len(list) != 1 {
			return fmt.Errorf("want one error, got %w", err)
		}
		return nil
	}
	return []contender{
		{"ll1-error-recognize", func(in []byte) error { return wantOne(p.Recognize(in)) }},
		{"ll1-error-tree-fresh", func(in []byte) error { _, err := p.Parse(in); return wantOne(err) }},
	}
}

func jsonContenders() []contender {
	var reused fastjson.Parser
	return append(append([]contender{{"json.Valid", func(in []byte) error {
		if !json.Valid(in) {
			return errors.New("invalid")
		}
		return nil
	}}}, library(bundled("json"))...),
		contender{"ll1gen-recognize", table.Recognize},
		contender{"ll1gen-tree-fresh", func(in []byte) error { _, err := table.Parse(in); return err }},
		contender{"ll1descent-recognize", descent.Recognize},
		contender{"fastjson-recognize", fastjson.ValidateBytes},
		contender{"fastjson-tree-fresh", func(in []byte) error { _, err := fastjson.ParseBytes(in); return err }},
		contender{"fastjson-tree-reused", func(in []byte) error { _, err := reused.ParseBytes(in); return err }},
		contender{"goyacc-recognize", func(in []byte) error { return Goyacc(in, false) }},
		contender{"goyacc-tree-fresh", func(in []byte) error { return Goyacc(in, true) }},
		contender{"participle-tree-fresh", Participle},
	)
}

// document returns one of the JSON files that Go ships.
func document(tb testing.TB, name string) []byte {
	root, err := exec.Command("go", "env", "GOROOT").Output()
	if err != nil {
		tb.Fatal(err)
	}
	packed, err := os.ReadFile(filepath.Join(strings.TrimSpace(string(root)), "src/encoding/json/internal/jsontest/testdata", name+".json.zst"))
	if err != nil {
		tb.Fatal(err)
	}
	decoder, _ := zstd.NewReader(nil)
	defer decoder.Close()
	data, err := decoder.DecodeAll(packed, nil)
	if err != nil {
		tb.Fatal(err)
	}
	return data
}

func measure(b *testing.B, input string, contenders []contender, inputs ...[]byte) {
	for _, c := range contenders {
		b.Run("input="+input+"/parser="+c.name, func(b *testing.B) {
			all := func() {
				for _, in := range inputs {
					if err := c.parse(in); err != nil {
						b.Fatal(err)
					}
				}
			}
			all() // so that reused memory is there to reuse
			b.SetBytes(int64(len(bytes.Join(inputs, nil))))
			b.ReportAllocs()
			for b.Loop() {
				all()
			}
		})
	}
}

func BenchmarkJSON(b *testing.B) {
	for _, name := range []string{"canada_geometry", "citm_catalog", "golang_source", "twitter_status"} {
		measure(b, name, jsonContenders(), document(b, name))
		measure(b, name, recovering(bundled("json")), withOneError(bundled("json"), document(b, name)))
	}
}

// A contender that accepted anything would be fast for the wrong reason.
func TestContendersTellGoodJSONFromBad(t *testing.T) {
	for _, c := range jsonContenders() {
		if err := c.parse([]byte(`{"a": [1, -2.5e3, "x\"", true, {}]}`)); err != nil {
			t.Errorf("%s rejects valid JSON: %v", c.name, err)
		}
		for _, bad := range []string{`[1,]`, `{"a" 1}`, `[1] 2`, `"open`} {
			if c.parse([]byte(bad)) == nil {
				t.Errorf("%s accepts %s", c.name, bad)
			}
		}
	}
}
