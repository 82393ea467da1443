package gen_test

import (
	"flag"
	"fmt"
	"go/parser"
	"go/token"
	"go/types"
	"maps"
	"math/rand/v2"
	"path"
	"slices"
	"strings"
	"testing"

	"github.com/ll1kit/ll1kit/driver"
	"github.com/ll1kit/ll1kit/driver/gen"
	"github.com/ll1kit/ll1kit/driver/internal/gentest"
)

var mixtures = flag.Int("mixtures", 8, "how many random sets of features to generate and vet")

// A feature is some lines of a grammar, and perhaps an alternative that uses them.
type feature struct{ name, lines, alternative string }

var features = []feature{
	{"literal", "", "'a'"},
	{"pattern", "%token WORD /[b-z]+/\n", "WORD"},
	{"unicode", "%token CAPITALS /\\p{Lu}\\pL*/\n", "CAPITALS"},
	{"recursivetoken", "%token NEST\nNEST ::= '<' NEST* '>'\n", "NEST"},
	{"recursiveskip", "%skip comment\ncomment ::= '/*' (comment | [#x20-#x7E])* '*/'\n", ""},
	{"skip", "%skip / +/\n", ""},
	{"exact", "%exactlexer\n", ""},
	{"modes", "%lex default /`/ OPEN push raw\n%lex raw /[^`]*`/ RAW pop\n", "OPEN RAW"},
	{"indent", "%indent NEWLINE INDENT DEDENT\n", "':' NEWLINE INDENT s DEDENT"},
	{"contextual", "%contextual\n", ""},
	{"verbatim", "%verbatim TEXT\n%token TEXT /~+/\n", "'$' TEXT"},
	{"lookahead", "%lookahead\nx ::= '(' x ')' | '0'\ny ::= '(' y ']' | '1'\n", "x | y"},
	{"eof", "%eof END\n", "'!' END"},
	{"external", "%external OUTSIDE\n", "OUTSIDE"},
	{"labels", "", "'@' read_byte=s ',' marshalJSON=s ',' größe='%'? ';' %as Three"},
}

// grammarWith returns a list of items that use the features. With no alternative among them, it is just ε.
func grammarWith(chosen ...feature) string {
	var lines string
	var alternatives []string
	for _, f := range chosen {
		lines += f.lines
		if f.alternative != "" {
			alternatives = append(alternatives, f.alternative)
		}
	}
	if alternatives == nil {
		return "%notation w3c\ns ::= ε\n" + lines
	}
	return "%notation w3c\ns ::= item*\nitem ::= " + strings.Join(alternatives, " | ") + "\n" + lines
}

// generate writes a package for each style that the parser can have.
func generate(m *gentest.Module, name string, p *driver.Parser, withTypes bool) {
	for _, style := range []gen.Style{gen.Table, gen.Descent} {
		if style == gen.Descent && !p.Table().IsLL1() {
			continue
		}
		source, err := gen.Source(p, gen.Options{Package: "p", Style: style, Types: withTypes})
		if err != nil {
			m.Errorf("%s, %s: %v", name, style, err)
			continue
		}
		m.Write(path.Join(name, string(style), "parser.go"), string(source))
	}
}

func TestFeaturesAloneAndMixedPassVet(t *testing.T) {
	m := gentest.NewModule(t)
	generate(m, "nothing", driver.MustCompile(grammarWith()), true)
	for _, f := range features {
		generate(m, f.name, driver.MustCompile(grammarWith(f)), true)
	}
	r := rand.New(rand.NewPCG(3, 4))
	for made := 0; made < *mixtures; {
		name := fmt.Sprint("mix", made)
		var chosen []feature
		for _, i := range r.Perm(len(features))[:2+r.IntN(7)] {
			chosen = append(chosen, features[i])
			name += "_" + features[i].name
		}
		p, err := driver.Compile(grammarWith(chosen...))
		if err != nil && strings.Contains(err.Error(), "a lexer with modes cannot") {
			continue
		} else if err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		generate(m, name, p, r.IntN(2) == 0)
		made++
	}
	m.Go(nil, "vet", "-trimpath", "./...")
}

// namesOf returns what a file declares at its top level, and the names of its imports.
func namesOf(t *testing.T, source []byte) []string {
	file, err := parser.ParseFile(token.NewFileSet(), "", source, 0)
	if err != nil {
		t.Fatal(err)
	}
	names := slices.Sorted(maps.Keys(file.Scope.Objects))
	for _, spec := range file.Imports {
		if spec.Name != nil {
			names = append(names, spec.Name.Name)
		} else {
			names = append(names, path.Base(strings.Trim(spec.Path.Value, `"`)))
		}
	}
	return names
}

// besideNames writes a parser, and a file that declares the names in the same package.
func besideNames(m *gentest.Module, dir string, p *driver.Parser, options gen.Options, names []string) {
	options.Taken = strings.Join(names, " ")
	source, err := gen.Source(p, options)
	if err != nil {
		m.Fatalf("%s: %v", dir, err)
	}
	m.Write(dir+"/parser.go", string(source))
	m.Write(dir+"/own.go", "package p\n\nvar "+strings.Join(names, ", ")+" struct{}\n")
}

func TestEveryNameGivesWayToThePackage(t *testing.T) {
	m := gentest.NewModule(t)
	without := func(names ...string) []feature {
		return slices.DeleteFunc(slices.Clone(features), func(f feature) bool { return slices.Contains(names, f.name) })
	}
	for i, c := range []struct {
		style  gen.Style
		chosen []feature
	}{
		{gen.Table, without("modes")},
		{gen.Table, without("indent", "contextual", "verbatim")},
		{gen.Table, without("modes", "indent", "contextual", "verbatim", "lookahead")},
		{gen.Descent, without("modes", "lookahead")},
	} {
		p := driver.MustCompile(grammarWith(c.chosen...))
		options := gen.Options{Package: "p", Style: c.style, Types: true}
		source, err := gen.Source(p, options)
		if err != nil {
			t.Fatal(err)
		}
		names := append(namesOf(t, source), "min", "max", "any")
		besideNames(m, fmt.Sprint("all", i), p, options, names)
		// Names that are left out take code with them, which must be tried too.
		optional := []string{"Token", "TokenSource", "ParseTokens", "Complete"}
		names = slices.DeleteFunc(names, func(name string) bool { return slices.Contains(optional, name) })
		besideNames(m, fmt.Sprint("most", i), p, options, names)
	}
	m.Go(nil, "vet", "-trimpath", "./...")
}

func TestRenamedParserRuns(t *testing.T) {
	m := gentest.NewModule(t)
	// min is listed twice, and must still get only one stand-in.
	options := gen.Options{Package: "main", Taken: "Position Parse Parse_2 Node strings min min max"}
	source, notes, err := gen.SourceAndNotes(driver.MustCompile("S -> a S | b"), options)
	if err != nil {
		t.Fatal(err)
	}
	if len(notes) != 3 || !strings.HasSuffix(notes[1], "is Parse_3") {
		t.Errorf("the notes are %q", notes)
	}
	m.Write("parser.go", string(source))
	m.Write("main.go", `package main
import "fmt"
var Position, Parse, Parse_2, Node, strings, min, max int
func main() {
	tree, _ := Parse_3([]byte("a b"))
	var root Node_2 = tree.Root()
	var at Position_2 = Recognize([]byte("a\n a")).(ErrorList)[0].Position_2
	fmt.Println(root.Text(), at)
}`)
	got := string(m.Go(nil, "run", "-trimpath", "."))
	if got != "a b 2:3\n" {
		t.Errorf("got %q", got)
	}
}

// A name of Go's own that the package hides is either not needed, or named in a refusal.
func TestHiddenNamesOfGo(t *testing.T) {
	m := gentest.NewModule(t)
	p := driver.MustCompile("S -> a")
	options := gen.Options{Package: "p"}
	var harmless []string
	for _, name := range types.Universe.Names() {
		options.Taken = name
		_, err := gen.Source(p, options)
		if err == nil {
			harmless = append(harmless, name)
		} else if !strings.Contains(err.Error(), "the package declares "+name+",") {
			t.Errorf("%s: %v", name, err)
		}
	}
	// The stand-ins for min and max need more of Go's names, and have a test of their own.
	harmless = slices.DeleteFunc(harmless, func(name string) bool { return name == "min" || name == "max" })
	besideNames(m, "p", p, options, harmless)
	m.Go(nil, "vet", "-trimpath", "./...")
}
