//go:build peer

package antlr

import (
	"bytes"
	"errors"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/antlr4-go/antlr/v4"

	"github.com/ll1kit/ll1kit/driver"
	"github.com/ll1kit/ll1kit/driver/bench/antlr/curly"
	"github.com/ll1kit/ll1kit/driver/bench/antlr/sql"
	"github.com/ll1kit/ll1kit/driver/bench/antlr/template"
)

var sll = flag.Bool("sll", false, "run ANTLR in SLL prediction mode, in place of its default")

// inputSize is the size in bytes to which a sample is repeated.
const inputSize = 100_000

type language struct {
	folder, file, start string
	peer                peer
}

var languages = []language{
	{"sql", "SQL.g4", "script", newPeer(sql.NewSQLLexer, sql.NewSQLParser, (*sql.SQLParser).Script)},
	{"curly", "Curly.g4", "unit", newPeer(curly.NewCurlyLexer, curly.NewCurlyParser, (*curly.CurlyParser).Unit)},
	{"template", "TemplateParser.g4", "document", newPeer(template.NewTemplateLexer, template.NewTemplateParser, (*template.TemplateParser).Document)},
}

// A peer parses with ANTLR, and returns the tree and the names of the rules.
type peer func(input string) (antlr.Tree, []string, error)

// newPeer joins a generated lexer and parser. All the parsers of a grammar share
// one cache of predictions, so a new one is as warm as the last.
func newPeer[L antlr.Lexer, P antlr.Parser, T antlr.Tree](newLexer func(antlr.CharStream) L, newParser func(antlr.TokenStream) P, start func(P) T) peer {
	return func(input string) (antlr.Tree, []string, error) {
		var listener errorListener
		lexer := newLexer(antlr.NewInputStream(input))
		lexer.AddErrorListener(&listener)
		parser := newParser(antlr.NewCommonTokenStream(lexer, antlr.TokenDefaultChannel))
		parser.AddErrorListener(&listener)
		if *sll {
			parser.GetInterpreter().SetPredictionMode(antlr.PredictionModeSLL)
		}
		tree := start(parser)
		return tree, parser.GetRuleNames(), listener.err
	}
}

type errorListener struct {
	antlr.DefaultErrorListener
	err error
}

func (l *errorListener) SyntaxError(_ antlr.Recognizer, _ any, line, column int, message string, _ antlr.RecognitionException) {
	l.err = errors.Join(l.err, fmt.Errorf("%d:%d: %s", line, column+1, message))
}

func must(tb testing.TB, err error) {
	if err != nil {
		tb.Helper()
		tb.Fatal(err)
	}
}

func (l language) read(tb testing.TB, name string) []byte {
	text, err := os.ReadFile(filepath.Join(l.folder, name))
	must(tb, err)
	return text
}

func (l language) input(tb testing.TB) []byte {
	sample := l.read(tb, "sample.txt")
	return bytes.Repeat(sample, inputSize/len(sample)+1)
}

func (l language) compile(tb testing.TB) *driver.Parser {
	p, err := driver.Compile(string(l.read(tb, l.file)), driver.Files(os.DirFS(l.folder)), driver.Start(l.start))
	must(tb, err)
	return p
}

// shape writes a tree with each rule in brackets, each token quoted, and nothing for EOF.
func shape(tree *driver.Tree) string {
	return driver.Fold(tree.Root(), func(n driver.Node, children []string) string {
		if !n.IsToken() {
			return " (" + n.Name() + strings.Join(children, "") + ")"
		} else if n.Name() == "EOF" {
			return ""
		}
		return fmt.Sprintf(" %q", n.Text())
	})
}

// peerShape is like shape, for a tree of ANTLR's.
func peerShape(tree antlr.Tree, rules []string) string {
	if leaf, ok := tree.(antlr.TerminalNode); ok {
		if leaf.GetSymbol().GetTokenType() == antlr.TokenEOF {
			return ""
		}
		return fmt.Sprintf(" %q", leaf.GetText())
	}
	var children []string
	for _, child := range tree.GetChildren() {
		children = append(children, peerShape(child, rules))
	}
	return " (" + rules[tree.(antlr.RuleContext).GetRuleIndex()] + strings.Join(children, "") + ")"
}

func TestSameTrees(t *testing.T) {
	for _, l := range languages {
		t.Run(l.folder, func(t *testing.T) {
			input := l.input(t)
			theirs, rules, err := l.peer(string(input))
			must(t, err)
			ours, err := l.compile(t).Parse(input)
			must(t, err)
			if got, want := shape(ours), peerShape(theirs, rules); got != want {
				at := 0
				for at < min(len(got), len(want)) && got[at] == want[at] {
					at++
				}
				from := max(at-150, 0)
				t.Errorf("the tree has\n%.400s\nwhere ANTLR's has\n%.400s", got[from:], want[from:])
			}
		})
	}
}

func BenchmarkWarm(b *testing.B) {
	for _, l := range languages {
		input := l.input(b)
		b.Run(l.folder+"/ll1", func(b *testing.B) {
			p := l.compile(b)
			warm(b, len(input), func() error { _, err := p.Parse(input); return err })
		})
		b.Run(l.folder+"/antlr", func(b *testing.B) {
			text := string(input)
			warm(b, len(input), func() error { _, _, err := l.peer(text); return err })
		})
	}
}

// warm times parse, after one call that fills the caches.
func warm(b *testing.B, size int, parse func() error) {
	must(b, parse())
	b.SetBytes(int64(size))
	for b.Loop() {
		must(b, parse())
	}
}

// BenchmarkFirstUse times the way from nothing to the tree of one copy of the sample.
// Each case needs a process of its own, and -benchtime 1x. ANTLR does its static
// initialisation when the first lexer and parser are made.
func BenchmarkFirstUse(b *testing.B) {
	for _, l := range languages {
		sample := l.read(b, "sample.txt")
		b.Run(l.folder+"/ll1", func(b *testing.B) {
			for b.Loop() {
				_, err := l.compile(b).Parse(sample)
				must(b, err)
			}
		})
		b.Run(l.folder+"/antlr", func(b *testing.B) {
			for b.Loop() {
				_, _, err := l.peer(string(sample))
				must(b, err)
			}
		})
	}
}
