package bench

import (
	"go/parser"
	"go/token"
	"slices"
	"strings"
	"testing"

	"github.com/ll1kit/ll1kit/driver"
	"github.com/ll1kit/ll1kit/driver/internal/oracle"
)

func compileLanguage(b *testing.B, folder string) *driver.Parser {
	g := oracle.Language(b, folder)
	return driver.MustCompile(g.Text, driver.Start(g.Start), driver.Files(g.Files))
}

// measureOnce parses each file once with each round's new parser, so that the time to fill its cache counts.
func measureOnce(b *testing.B, name string, files []string, newParse func() func([]byte) error) {
	b.Run(name, func(b *testing.B) {
		var inputs [][]byte
		for _, text := range files {
			inputs = append(inputs, []byte(text))
		}
		b.SetBytes(int64(len(strings.Join(files, ""))))
		for b.Loop() {
			b.StopTimer()
			parse := newParse()
			b.StartTimer()
			for _, in := range inputs {
				if err := parse(in); err != nil {
					b.Fatal(err)
				}
			}
		}
	})
}

// measureLanguage measures ll1 on those of some files that a grammar accepts, and returns them.
func measureLanguage(b *testing.B, folder string, files []string) []string {
	judge, all := compileLanguage(b, folder), len(files)
	files = slices.DeleteFunc(files, func(text string) bool { return judge.Recognize([]byte(text)) != nil })
	b.Logf("%d of %d files", len(files), all)
	measureOnce(b, "input="+folder+"/parser=ll1-tree-fresh", files, func() func([]byte) error {
		p := compileLanguage(b, folder)
		return func(in []byte) error { _, err := p.Parse(in); return err }
	})
	return files
}

// The peer keeps comments, as ll1 does, and resolves no names.
func BenchmarkGo(b *testing.B) {
	peer := func(in []byte) error {
		_, err := parser.ParseFile(token.NewFileSet(), "", in, parser.ParseComments|parser.SkipObjectResolution)
		return err
	}
	files := slices.DeleteFunc(oracle.GoSources(b, 5), func(text string) bool { return peer([]byte(text)) != nil })
	files = measureLanguage(b, "go", files)
	measureOnce(b, "input=go/parser=goparser", files, func() func([]byte) error { return peer })
}

func BenchmarkJava(b *testing.B) { measureLanguage(b, "java", oracle.JavaSources(b, 3)) }
