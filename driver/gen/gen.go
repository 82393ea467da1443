// Package gen writes a compiled parser as one Go file that needs only the standard library.
//
// The file has the functions Recognize and Parse, the same Tree, Node and error types as package driver,
// and a constant for the name of each rule and token. In the table style it also has ParseContext, ParseTokens,
// Complete, and a type ParseOptions for options.
// What it shares with the driver is copied from the driver's own source, so a
// fix there reaches both.
package gen

import (
	"cmp"
	_ "embed"
	"errors"
	"fmt"
	"go/format"
	"go/token"
	"maps"
	"path/filepath"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/ll1kit/ll1kit/driver"
	"github.com/ll1kit/ll1kit/driver/internal/compile"
	"github.com/ll1kit/ll1kit/driver/internal/language"
	"github.com/ll1kit/ll1kit/driver/internal/link"
	"github.com/ll1kit/ll1kit/driver/internal/machine"
	"github.com/ll1kit/ll1kit/ll1"
)

// A file is made in these steps:
//
//  1. The code that depends on the grammar is written as text. Both styles get the tables (tables.go, names.go),
//     and on request entries (entries.go) and types (types.go, children.go).
//     The table style gets its DFA as code (scanner.go, states.go,
//     bytetests.go), and its inner loop too (loop.go, loopblocks.go, firstbyte.go). The descent style gets
//     a function for each rule (descent.go, descentbody.go, descentlists.go).
//  2. That code and the driver's runtime are merged into one package (assemble.go, merge.go).
//  3. Whatever the exported names do not lead to is dropped (prune.go). That drops a feature
//     which the written code does not name (features.go), or whose caller a stub has replaced (unused.go).
//  4. The names of the runtime get a prefix, and give way to those of the user's package (rename.go, neighbours.go).
//  5. The result is type-checked (check.go) and formatted.

// A Style is a kind of parser.
type Style string

// The styles.
const (
	// Table is for shipping. It has the library's driver, messages and recovery. Its lexer and its recogniser
	// are also written as code, for speed, where the grammar is small and plain enough.
	Table Style = "table"
	// Descent is for reading: a function for each nonterminal. It has its own recovery and its own limit on depth,
	// whatever the parser's options say.
	Descent Style = "descent"
)

// Options say what to generate.
type Options struct {
	Package string
	Style   Style // Table if empty
	// Types adds a type for each rule and each label, with a method for each child.
	Types bool
	// Entries lists further rules that a parse may begin at, one to a line, since a name may have spaces.
	// The file then has a function for each, and for the start rule, such as ParseValue.
	Entries string
	// Taken lists the names that the package declares already, with spaces between them, and a method as Type.method.
	// The file leaves out those of Token, TokenSource, ParseTokens and Complete that are among them.
	// Any other name of the file that is among them gets a number, as in Position_2.
	Taken string
	// Imported lists in the same way the names under which the package's other files import packages.
	Imported string
}

// goVersion is the language of a generated file. Its build constraint gives it that in a module that asks for less.
const goVersion = "go1.23"

// Source returns the text of the file. It is the same for the same parser and options.
// The text is type-checked, and a clash with a name of the package that cannot be avoided is an error.
func Source(p *driver.Parser, options Options) ([]byte, error) {
	source, _, err := SourceAndNotes(p, options)
	return source, err
}

// SourceAndNotes is like [Source], but also returns a note for
// each exported name that the file leaves to the rest of the package.
func SourceAndNotes(p *driver.Parser, options Options) (source []byte, notes []string, err error) {
	if !token.IsIdentifier(options.Package) || options.Package == "_" {
		return nil, nil, fmt.Errorf("%q cannot be the name of a Go package", options.Package)
	}
	parts := link.Open(p)
	compiled, err := compiledFor(parts, options)
	if err != nil {
		return nil, nil, err
	}
	w := &writer{Compiled: compiled, Limits: parts.Limits, keep: map[string]bool{}, overrides: map[string]bool{}}
	w.g = w.Fixed.Grammar
	w.names = newNames(w.Original, w.g)
	w.neighbours = newNeighbours(options)
	text, err := w.writeFile(options)
	if err != nil {
		return nil, nil, err
	}
	file, err := check(text)
	if err != nil {
		return nil, nil, err
	}
	file, renamings, err := w.neighbours.giveWay(file)
	if err != nil {
		return nil, nil, err
	}
	err = w.neighbours.checkClashes(file)
	if err != nil {
		return nil, nil, err
	}
	source, err = format.Source([]byte(file.source))
	return source, append(w.notes, renamings...), err
}

// writeFile returns the whole file, not yet checked or formatted.
func (w *writer) writeFile(options Options) (string, error) {
	w.writeConstants()
	style := cmp.Or(options.Style, Table)
	if style == Table {
		w.writeTokenTypes()
	}
	// This text is not merged and gets no prefix, so its Token does not clash with the lexer's, which becomes ll1Token.
	exported := w.String()
	w.Reset()
	w.line("package %s\n", options.Package)
	runtime := w.neighbours.standInSources()
	switch style {
	case Table:
		runtime = append(runtime, tableFront)
		w.writeTableParser()
	case Descent:
		if len(w.Tables.Conflicts) > 0 {
			return "", errors.New("the descent style has one token of lookahead, and this grammar needs more: " +
				"use the table style")
		}
		runtime = append(runtime, w.writeDescent()...)
	default:
		return "", fmt.Errorf("there is no style %q: choose table or descent", options.Style)
	}
	w.writeStubs()
	if options.Types {
		w.writeTypes()
	}
	w.writeTables()
	from := ""
	if w.g.File != "" {
		from = " from " + comment(filepath.Base(w.g.File))
	}
	header := fmt.Sprintf("// Code generated by ll1 gen%s. DO NOT EDIT.\n\n//go:build %s\n\npackage %s\n",
		from, goVersion, options.Package)
	return w.assemble(header, exported, runtime...)
}

// tableFront is the source of the type ParseOptions, which every parser of the table style has.
//
//go:embed table_front.go
var tableFront string

func (w *writer) writeTableParser() {
	for _, name := range publicInTable {
		w.keep[name] = true
	}
	if !w.leavesOut("Complete") {
		w.keep["Complete"] = true
		w.line(`// Complete tells what can come at a cursor, which is an offset in bytes.
// It looks only at the input before that.
func Complete(input []byte, cursor int) Completion { return ParseOptions{}.Complete(input, cursor) }
`)
	}
	w.writeFrontDoor(!w.leavesOut("ParseTokens"))

	// The coded scanner has one start state, and each mode needs its own.
	hasScanner := w.Tables.DFA.Modes == nil && w.writeScanner()
	// The coded loop scans each token itself, and never sees a second. So it cannot look ahead, nor have a supplier.
	looksAhead := len(w.Tables.Conflicts) > 0
	hasSupplier := w.Tables.NeedsContext() || w.Tables.DFA.Newline != 0
	if hasScanner && !looksAhead && !hasSupplier {
		w.writeLoop()
	}
	w.writeByteSets()
}

// leavesOut reports whether the package has a name that the file can do without, and notes it if so.
func (w *writer) leavesOut(name string) bool {
	if !w.neighbours.have(name) {
		return false
	}
	w.notes = append(w.notes, "the package declares "+name+" already, so this file does not")
	return true
}

// A writer collects the part of the file that depends on the grammar.
type writer struct {
	// Compiled gives Original, the grammar as written; Fixed, the one after repair; Table, the predict table
	// of that; and Tables, all that the driver runs on, which is what the generated file calls grammar.
	*compile.Compiled
	machine.Limits
	strings.Builder
	// g is the grammar that the parser runs on, which may be a rewritten one.
	g     *ll1.Grammar
	names *names
	// entryFunctions has the name of the function for each entry.
	entryFunctions []string
	// byteSets has the sets of bytes that the written code tests by a table.
	byteSets []string
	// keep has the names beside the public ones that stay in the file as they are, with no prefix.
	keep map[string]bool
	// overrides has the declarations of the runtime that the written code replaces.
	overrides map[string]bool

	neighbours neighbours
	notes      []string
}

func (w *writer) line(format string, arguments ...any) { fmt.Fprintf(w, format+"\n", arguments...) }

// comment returns text in a form that is safe on a comment's line.
func comment(text string) string {
	if strings.ContainsFunc(text, func(c rune) bool { return !strconv.IsPrint(c) }) {
		return strconv.Quote(text)
	}
	return text
}

func (w *writer) writeConstants() {
	w.line("// The names of the rules, as Node.Name returns them.\nconst (")
	for _, rule := range w.Original.Nonterminals {
		if rule.Kind == ll1.Written {
			w.line("Rule%s = %q", w.names.rules[rule.Name], rule.Name)
		}
	}
	w.line(")\n")
	if len(w.tokens()) == 0 {
		return
	}
	w.line("// The names of the tokens, as Node.Name returns them.\nconst (")
	for _, t := range w.tokens() {
		w.line("Token%s = %q", w.names.tokens[t.Name], t.Name)
	}
	w.line(")\n")
}

const (
	recognizeComment = `// Recognize reports whether input is a sentence of the grammar, without building
// a tree. The error is an ErrorList or a *LimitError. It is safe for concurrent use.`
	parseComment = `// Parse returns the tree of input. If there are syntax errors it returns them
// as an ErrorList, with a tree that has error and missing nodes. Past a limit
// it returns a *LimitError and no tree. It is safe for concurrent use.`
)

// writeTokenTypes writes the types for a lexer of the user's own. ParseTokens
// does not need them, so each gives way to a name that the package has already.
func (w *writer) writeTokenTypes() {
	if w.leavesOut("Token") {
		return
	}
	w.line(`// A Token is a terminal and its place in the input, in bytes.
type Token struct {
	Name       string // one of the constants above; any other name is text that no token matches
	Start, End int
}
`)
	if w.leavesOut("TokenSource") || slices.Contains(slices.Collect(maps.Values(w.names.tokens)), "Source") {
		return
	}
	w.line(`// A TokenSource is a lexer of the user's own.
type TokenSource interface {
	// Next returns the tokens in order, and then io.EOF. It leaves out skipped text.
	// Any other error ends the parse.
	Next() (Token, error)
}
`)
}

func (w *writer) writeFrontDoor(withTokens bool) {
	w.line("%s\nfunc Recognize(input []byte) error { return machines.Recognize(machines.Get(input)) }\n", recognizeComment)
	w.line("%s\nfunc Parse(input []byte) (*Tree, error) { return parseWith(machines.Get(input)) }\n", parseComment)
	if withTokens {
		w.line(`// ParseTokens is like Parse, but takes the tokens of input from source.
// They are of the type Token, or of any other with the same fields.
func ParseTokens[T Named](input []byte, source interface{ Next() (T, error) }) (*Tree, error) {
	m := machines.Get(input)
	if source != nil {
		SupplyFrom(&m.Lexer, machines.Terminals(), source.Next)
	}
	return parseWith(m)
}
`)
	}
	w.writeEntryFunctions(func(entry language.Entry) string {
		return fmt.Sprintf("return ParseOptions{Start: %q}.Parse(input)", entry.Rule)
	})
	w.writePool()
}

func (w *writer) writePool() {
	features := featuresLiteral(reflect.ValueOf(compile.Features(w.Tables)))
	limits := fmt.Sprintf("Limits{MaxDepth: %d, MaxErrors: %d, Repairs: %t, StopsAtError: %t}",
		w.MaxDepth, w.MaxErrors, w.Repairs, w.StopsAtError)
	w.line("var machines = NewPool(&grammar, %s, %s)\n", limits, features)
}
