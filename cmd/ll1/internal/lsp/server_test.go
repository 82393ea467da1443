package lsp

import (
	"bufio"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"go.lsp.dev/protocol"

	"github.com/ll1kit/ll1kit/grammars"
	"github.com/ll1kit/ll1kit/ll1/spec"
)

const noProblems = "diagnostics:\n."

func TestAConflictHasExamplesAndAFixThatGivesAParser(t *testing.T) {
	for name, text := range map[string]string{
		"g.txt": "// 😀\r\nS -> if c then S | if c then S else S | x\r\n",
		"g.ll1": "\ufeffe ::= e '+' e | e '*' e | 'x'\n",
		"g.y":   "%%\ne : e '+' e | 'x' ;\n",
	} {
		e := newEditor(t)
		e.write(name, text)
		if got := e.await(name, "error at"); !strings.Contains(got, "as in  ") || !strings.Contains(got, "help: ") {
			t.Errorf("%s: got %s", name, got)
		}
		fixes := e.fixes(name)
		if len(fixes) == 0 {
			t.Errorf("%s has no quick fix", name)
		}
		for title, fixed := range fixes {
			d := newSnapshot(newSource(e.document(name).URI, fixed), 0, spec.Options{}, nil)
			if a := d.analysis(); !a.IsReadable() || !a.Review().HasParser() {
				t.Errorf("%s: after %s there is no parser for %q", name, title, fixed)
			}
			if strings.Contains(text, "\r") && strings.Count(fixed, "\r") != strings.Count(fixed, "\n") {
				t.Errorf("%s: mixed line ends in %q", name, fixed)
			}
		}
	}
}

func TestAGrammarThatRepairGivesAParserHasOnlyHints(t *testing.T) {
	e := newEditor(t)
	e.write("g.txt", "E -> E + T | T\nT -> id")
	got := e.await("g.txt", `hint at "E": the grammar has a parser, but`)
	if strings.Contains(got, "error at") || strings.Contains(got, "warning at") {
		t.Error(got)
	}
}

func TestAMisspeltNameIsCorrected(t *testing.T) {
	e := newEditor(t)
	e.write("g.ll1", "list ::= '😀' elemnt\nelement ::= 'x'")
	e.await("g.ll1", `warning at "elemnt"`)
	if got := e.fixes("g.ll1")["Change to element"]; got != "list ::= '😀' element\nelement ::= 'x'" {
		t.Errorf("got %q", got)
	}
}

func TestHover(t *testing.T) {
	e := newEditor(t)
	const text = "%token N /[0-9]+/\nlist ::= '[' items ']'\nitems ::= (N | list)*\n"
	e.write("g.ll1", text)
	for at, want := range map[string]string{
		"items": "rule items\nnullable: yes\nFIRST:    '[' N\nFOLLOW:   ']'\nshortest: ε",
		"ist)":  "rule list\nnullable: no\nFIRST:    '['\nFOLLOW:   '[' ']' N $\nshortest: '[' ']'",
		"N |":   "token N\npattern: /[0-9]+/",
		"']'":   "",
	} {
		if got := e.hover("g.ll1", at); got != want {
			t.Errorf("at %s: got %q, want %q", at, got, want)
		}
	}
}

func TestAHalfTypedFileKeepsWorking(t *testing.T) {
	e := newEditor(t)
	e.write("g.ll1", "list ::= item\nitem ::= 'x'\n")
	e.await("g.ll1", noProblems)
	e.write("g.ll1", "list ::= item ( it\nitem ::= 'x'+\n%gr")
	e.await("g.ll1", `error at "("`)

	if got := e.hover("g.ll1", "item"); !strings.Contains(got, "FIRST:    'x'") || !strings.Contains(got, "last version") {
		t.Errorf("hover: got %q", got)
	}
	if got := e.completions("g.ll1", "\nitem"); !slices.Equal(got, []string{"list", "item"}) {
		t.Errorf("names: got %q", got)
	}
	if got := e.completions("g.ll1", "gr"); !slices.Contains(got, "%greedy") {
		t.Errorf("directives: got %q", got)
	}
	if got := e.outline("g.ll1"); !slices.Equal(got, []string{"list ::= item", "item ::= 'x'"}) {
		t.Errorf("outline: got %q", got)
	}
	if _, err := e.rename("g.ll1", "item", "entry"); err == nil {
		t.Error("a name was changed, though some of its places are unknown")
	}
}

func TestUnknownAndMalformedNotificationsAreDropped(t *testing.T) {
	e := newEditor(t)
	for _, method := range []string{"$/cancelRequest", "$/other", "textDocument/didOpen", "textDocument/didChange"} {
		e.check(e.conn.Notify(t.Context(), method, map[string]int{"id": 1, "textDocument": 2}))
	}
	e.write("G.g4", "grammar G;")
	e.await("G.g4", "the grammar has no rules")
}

func TestAURIComesBackAsTheEditorWroteIt(t *testing.T) {
	const document = "file:///c++/%c3%a9.ll1"
	send := func(method, params string) string {
		message := `{"jsonrpc":"2.0",` + method + `,"params":{"textDocument":{"uri":"` + document + `"` + params + `}}`
		return fmt.Sprintf("Content-Length: %d\r\n\r\n%s", len(message), message)
	}
	input := send(`"method":"textDocument/didOpen"`, `,"version":1,"text":"S -> S a"}`) +
		send(`"id":1,"method":"textDocument/definition"`, `},"position":{"line":0,"character":5}`)
	in, editorOut := io.Pipe()
	editorIn, out := io.Pipe()
	t.Cleanup(func() { _ = editorOut.Close() })
	t.Cleanup(func() { _ = editorIn.Close() })
	go func() { _, _ = Serve(in, out, spec.Options{}) }()
	go func() { _, _ = io.WriteString(editorOut, input) }()
	replies := bufio.NewReader(editorIn)
	for seen := 0; seen < 2; { // One is in the reply, and one in the diagnostics.
		word, err := replies.ReadString('"')
		if err != nil || strings.HasPrefix(word, "file:") && word != document+`"` {
			t.Fatalf("got %s, %v", word, err)
		}
		seen += strings.Count(word, "file:")
	}
}

func TestCompletionReplacesAllOfANameThatWasTyped(t *testing.T) {
	e := newEditor(t)
	e.write("g.ll1", "my-rule ::= 'x'+\ns ::= my-r\n\n")
	result, err := e.Completion(t.Context(), &protocol.CompletionParams{TextDocumentPositionParams: e.at("g.ll1", "\n\n")})
	e.check(err)
	edit := result.(protocol.CompletionItemSlice)[0].TextEdit.(*protocol.TextEdit)
	if got := e.textAt(protocol.Location{URI: e.document("g.ll1").URI, Range: edit.Range}); got != "my-r" || edit.NewText != "my-rule" {
		t.Errorf("%q takes the place of %q", edit.NewText, got)
	}
}

func TestColour(t *testing.T) {
	e := newEditor(t)
	e.write("g.ll1", "/* 😀\r\n */ %token N /1/\r\ns ::= '😀' N s?")
	const want = "comment:/* 😀,comment: */,keyword:%token,type:N,regexp:/1/,function:s,string:'😀',type:N,function:s"
	if got := strings.Join(e.coloured("g.ll1"), ","); got != want {
		t.Errorf("got %s", got)
	}
}

func TestRename(t *testing.T) {
	for _, test := range []struct{ file, text, at, name, want string }{
		{"g.txt", "S → aAb | '😀' A\r\nA → c", "A →", "B", "S → aBb | '😀' B\r\nB → c"},
		{"g.bnf", "<s> ::= <old one> 'x'\n<old one> ::= 'old one'", "one>", "new", "<s> ::= <new> 'x'\n<new> ::= 'old one'"},
		{"g.ll1", "%token N /1/\n%describe N \"N\"\ns ::= N // N", "N /", "M", "%token M /1/\n%describe M \"N\"\ns ::= M // N"},
		{"g.y", "%type <e> e\n%start e\n%%\ne : 'x' e { e(); } | ;", "e :", "f", "%type <e> f\n%start f\n%%\nf : 'x' f { e(); } | ;"},
		{"G.g4", "grammar G;\ns : A ;\nA : D+ ;\nfragment D : '1' ;", "D+", "E", "grammar G;\ns : A ;\nA : E+ ;\nfragment E : '1' ;"},
		{"g.ll1", "s ::= t\nt ::= 'x'", "t\n", "s", "the grammar has the name s already"},
		{"g.ll1", "s ::= t\nt ::= 'x'+", "t\n", "a|b", "with the name a|b the grammar would be read differently"},
		{"g.bnf", "<s> ::= <a  b>\n<a b> ::= 'x'", "a b", "c", "<s> ::= <c>\n<c> ::= 'x'"},
		{"G.g4", "grammar G;\ns : 'x' EOF ;", "EOF", "END", "EOF is a name of the notation's own"},
		{"L.g4", "lexer grammar L;\nA : 'x' ;", "A :", "B", "rename this from the parser grammar, so that its uses there change too"},
		{"G.g4", "grammar G;\ns : t ;\nt : 'x' ;", "t ;", "T", "with the name T the grammar would be read differently"},
	} {
		e := newEditor(t)
		e.write(test.file, test.text)
		edit, err := e.rename(test.file, test.at, test.name)
		got := fmt.Sprint(err)
		if err == nil {
			got = e.after(test.file, edit)
		}
		if got != test.want {
			t.Errorf("%q: got %q, want %q", test.text, got, test.want)
		}
	}
}

func TestEveryNameOfTheBundledGrammarsCanBeRenamed(t *testing.T) {
	for _, name := range []string{"json", "calc", "script"} {
		text, _ := grammars.Source(name)
		e := newEditor(t)
		e.write("g.txt", text)
		d := newSource(e.document("g.txt").URI, text)
		for _, m := range spec.Marks(text, spec.Options{}) {
			if !isDefinition(m) {
				continue
			}
			at := protocol.TextDocumentPositionParams{TextDocument: e.document("g.txt"), Position: d.position(m.Start)}
			if _, err := e.Rename(t.Context(), &protocol.RenameParams{TextDocumentPositionParams: at, NewName: m.Name + "_2"}); err != nil {
				t.Errorf("%s in %s: %v", m.Name, name, err)
			}
		}
	}
}

func TestAnImportedGrammar(t *testing.T) {
	const lexer = "lexer grammar L;\nID : [a-z]+ ;\n"
	e := newEditor(t)
	e.check(os.WriteFile(filepath.Join(e.folder, "L.g4"), []byte(lexer), 0o666))
	e.write("P.g4", "parser grammar P;\noptions { tokenVocab=L; }\ns : ID ID ;\n")
	e.await("P.g4", noProblems)

	found, err := e.Definition(t.Context(), &protocol.DefinitionParams{TextDocumentPositionParams: e.at("P.g4", "ID")})
	e.check(err)
	places := found.(protocol.LocationSlice)
	if len(places) != 1 || places[0].URI != e.document("L.g4").URI || places[0].Range.Start.Line != 1 {
		t.Errorf("definition: got %v", places)
	}
	uses, err := e.References(t.Context(), &protocol.ReferenceParams{TextDocumentPositionParams: e.at("P.g4", "ID")})
	if err != nil || len(uses) != 2 {
		t.Errorf("references: got %v, %v", uses, err)
	}

	e.check(os.WriteFile(filepath.Join(e.folder, "L.g4"), []byte("\n\n"+lexer), 0o666))
	moved, err := e.rename("P.g4", "ID", "NAME")
	if err != nil || moved.Changes[e.document("L.g4").URI][0].Range.Start.Line != 3 {
		t.Errorf("after the file has changed: got %v, %v", moved, err)
	}

	// Once the lexer is open, the editor's text counts and not the file's.
	e.write("L.g4", "\n"+lexer)
	e.await("L.g4", noProblems)
	edit, err := e.rename("P.g4", "ID", "NAME")
	e.check(err)
	if got := e.after("L.g4", edit) + e.after("P.g4", edit); strings.Count(got, "NAME") != 3 || strings.Contains(got, "ID") {
		t.Errorf("rename: got %s", got)
	}
	e.write("L.g4", lexer+"BAD : ( ;")
	e.await("P.g4", "L.g4:3: ")
}

func TestDiagnosticsNeverGoBackToAnOlderVersion(t *testing.T) {
	e := newEditor(t)
	for i := range 50 {
		e.write("g.ll1", manyRules(20+i))
	}
	var latest int32
	for latest < e.version {
		version, _ := (<-e.published).Version.Get()
		if version < latest {
			t.Fatalf("version %d came after %d", version, latest)
		}
		latest = version
	}
}

// Whatever is cut out of a grammar, each request is answered, and what is coloured is whole characters on one line.
func TestRandomDamage(t *testing.T) {
	script, _ := grammars.Source("script")
	random := rand.New(rand.NewPCG(1, 2))
	for _, test := range [][2]string{
		{"g.txt", script},
		{"g.tex", "\\begin{align*}\nS &\\to a\\,S \\mid \\epsilon \\\\\nT' &\\to 𝐒 b\n\\end{align*}"},
		{"g.y", "%union { int n; }\n%token <n> N \"número\"\n%left '+'\n%%\ne : e '+' e { $$ = $1; } | N /* 😀 */ ;\n%%\nint x;"},
		{"G.g4", "grammar G;\ns : x=A (s | '😀')* {a();} ;\nA : [a-z]+ -> channel(HIDDEN) ; // é\nfragment B : 'a'..'z' ;"},
	} {
		e, name, characters := newEditor(t), test[0], []rune(test[1])
		for range 60 {
			from := random.IntN(len(characters))
			to := min(from+random.IntN(12), len(characters))
			text := string(characters[:from]) + string(characters[to:])
			e.write(name, text)
			e.hover(name, string(characters[to:]))
			e.completions(name, string(characters[to:]))
			e.fixes(name)
			e.outline(name)
			for _, token := range e.coloured(name) {
				if !regexp.MustCompile(`^\w+:[^\n\x{FFFD}]+$`).MatchString(token) {
					t.Fatalf("%q is coloured in %q", token, text)
				}
			}
		}
	}
}

func manyRules(count int) string {
	var text strings.Builder
	text.WriteString("%token NAME /[a-z]+/\n")
	for i := range count - 1 {
		fmt.Fprintf(&text, "r%d ::= 'k%d' r%d (',' NAME)* ';' | '(' r%d ')' | NAME\n", i, i, i+1, i/2)
	}
	fmt.Fprintf(&text, "r%d ::= r%[1]d '+' NAME | NAME\n", count-1)
	return text.String()
}

// BenchmarkEdit times an edit to a grammar of 200 rules up to its first diagnostics, while earlier searches go on.
func BenchmarkEdit(b *testing.B) {
	e, text := newEditor(b), manyRules(200)
	for b.Loop() {
		text += "\n"
		e.write("g.ll1", text)
		for version := int32(0); version != e.version; {
			version, _ = (<-e.published).Version.Get()
		}
	}
}
