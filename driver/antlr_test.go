package driver_test

import (
	"slices"
	"strings"
	"testing"
	"testing/fstest"
	"testing/iotest"

	"github.com/ll1kit/ll1kit/driver"
	"github.com/ll1kit/ll1kit/driver/internal/oracle"
	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec"
)

// grouping writes a tree with brackets around each rule that has several children, and no EOF.
func grouping(n driver.Node) string {
	var parts []string
	for child := range n.Children() {
		if text := grouping(child); text != "" {
			parts = append(parts, text)
		}
	}
	if n.IsToken() {
		return n.Text()
	} else if len(parts) > 1 {
		return "[" + strings.Join(parts, " ") + "]"
	}
	return strings.Join(parts, "")
}

func TestANTLRsMeaning(t *testing.T) {
	for _, c := range oracle.ANTLRSamples {
		read, err := spec.Read(c.Grammar, spec.Options{})
		if err != nil {
			t.Errorf("%s: %v", c.Name, err)
			continue
		}
		for _, text := range []string{c.Grammar, spec.Format(read.Grammar)} {
			p, err := driver.Compile(text)
			if err != nil {
				t.Fatalf("%s: %v", text, err)
			}
			for input, want := range c.Trees {
				tree, err := p.Parse([]byte(input))
				if streamed := p.RecognizeReader(iotest.OneByteReader(strings.NewReader(input))); (err == nil) != (want != "") || (streamed == nil) != (err == nil) {
					t.Errorf("%s\n%q: got %v and %v, want %q", text, input, err, streamed, want)
				} else if err == nil && grouping(tree.Root()) != want {
					t.Errorf("%s\n%q: got %q, want %q", text, input, grouping(tree.Root()), want)
				}
			}
		}
	}
}

func TestANTLRsOtherFiles(t *testing.T) {
	files := fstest.MapFS{
		"L.g4":     {Data: []byte("lexer grammar L; import Words;\nNUM : [0-9]+ ;\nONE : '1' ;")},
		"Words.g4": {Data: []byte("lexer grammar Words; import L;\nNUM : 'n' ; WORD : [a-z]+ ; WS : ' ' -> skip ;")},
		"Items.g4": {Data: []byte("parser grammar Items; list : WORD ; item : NUM | WORD ;")},
	}
	const text = "parser grammar P; options { tokenVocab = L; } import Items;\nlist : item+ EOF ;"
	p, err := driver.Compile(text, driver.Files(files))
	if err != nil {
		t.Fatal(err)
	}
	if tree, err := p.Parse([]byte("n 1")); err != nil || tree.String() != `(list (item "n") (item "1") "")` {
		t.Errorf("got %v and %v", tree, err)
	}
	if got := p.Diagnostics(); len(got) != 1 || !strings.HasPrefix(got[0].Error(), "L.g4:3:1: ONE can never win") {
		t.Errorf("got %#v", got)
	}
	if _, err := driver.Compile(text); err == nil || !strings.HasPrefix(err.Error(), "1:29: this grammar needs L.g4") {
		t.Errorf("got %v", err)
	}
}

func TestANTLRsCodeIsNotRunInSilence(t *testing.T) {
	p := driver.MustCompile(`grammar G; options { superClass = Base; } @header { import "}" }
s[int[] n] returns [int v] locals [int w] @init { f('{'); } : x=A { a(); } ys+=t[1] { b(); } # One | {ok()}?<fail='no'> 'b' # Two ;
catch [Error e] { } finally { }
t : A ; A : 'a' ;`)
	var got []ll1.Severity
	for _, d := range p.Diagnostics() {
		got = append(got, d.Severity)
	}
	if !slices.Equal(got, []ll1.Severity{ll1.Warning, ll1.Note, ll1.Warning}) || p.Recognize([]byte("aa")) != nil {
		t.Errorf("got %#v", p.Diagnostics())
	}
}

func TestEOFIsTakenWhereItIsWrittenFirst(t *testing.T) {
	tree, err := driver.MustCompile("grammar G; s : (N end)* EOF? ; end : ';' | EOF | ; N : [0-9] ;").Parse([]byte("1"))
	if want := `(s "1" (end "") "")`; err != nil || tree.String() != want {
		t.Errorf("got %v and %v, want %s", tree, err, want)
	}
}
