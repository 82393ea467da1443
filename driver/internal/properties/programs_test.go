package properties_test

import (
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"pgregory.net/rapid"

	"github.com/ll1kit/ll1kit/driver"
	"github.com/ll1kit/ll1kit/driver/internal/gentest"
	"github.com/ll1kit/ll1kit/driver/internal/oracle"
	"github.com/ll1kit/ll1kit/ll1"
)

// A featureSet is a random choice among the features that may stand together.
type featureSet struct {
	oracle.ProgramOptions
	lookahead, contextual, modes, comments, ignoreCase, eof, labels, greedy bool
}

func drawFeatures(r *rand.Rand) featureSet {
	var f featureSet
	for _, on := range []*bool{&f.Layout, &f.Strings, &f.lookahead, &f.contextual, &f.comments, &f.ignoreCase, &f.eof, &f.labels} {
		*on = r.IntN(3) == 0
	}
	f.greedy = r.IntN(8) == 0
	f.modes = f.Strings && !f.Layout && !f.contextual
	f.contextual = f.contextual || f.Strings && !f.modes
	return f
}

// grammar writes a program's grammar with the directives of the features.
func (f featureSet) grammar(program oracle.Program) string {
	text, rules := "%token NUM /[0-9]+/\n%token ID /[a-z]+/\n%skip /[ \\n]+/\n"+program.Declarations, program.Rules
	add := func(isOn bool, lines ...string) {
		if isOn {
			text += strings.Join(lines, "\n") + "\n"
		}
	}
	add(f.lookahead, "%lookahead")
	add(f.contextual, "%contextual")
	add(f.ignoreCase, "%ignorecase")
	add(f.greedy, "%greedy p")
	add(f.Layout, "%indent NEWLINE INDENT DEDENT")
	add(f.comments, `%fragment comment /\/\*(?:[^*\/]|(?P<comment>))*\*\//`, "%skip /(?P<comment>)/")
	add(f.Strings && f.contextual, `%token QUOTE /"/`, "%token UNQUOTE /`/", `%token HOLE /\$/`, "%token FILLED /¤/",
		"%token TEXT /[a-z é]+/", "%verbatim TEXT HOLE")
	add(f.modes, `%lex default /"/ QUOTE push string`, "%lex string /`/ UNQUOTE pop", `%lex string /\$/ HOLE push default`,
		"%lex default /¤/ FILLED pop", "%lex string /[a-z é]+/ TEXT")
	if f.labels {
		rules = strings.Replace(rules, " NUM", " NUM %as Number", 1)
	}
	if f.eof {
		rules = "file: p EOF;\n" + rules
	}
	add(!f.eof, "%start p")
	return text + "%%\n" + rules
}

var spellings = map[string][]string{
	"NUM": {"7", "42"}, "ID": {"x", "name"}, "TEXT": {"a", " é b "}, "QUOTE": {`"`}, "UNQUOTE": {"`"}, "HOLE": {"$"}, "FILLED": {"¤"},
	"NEWLINE": {"\n", "\n\n"}, "INDENT": {""}, "DEDENT": {""}, "EOF": {""},
}

// isInString reports whether nothing can be skipped after a token.
func isInString(name string) bool { return name == "QUOTE" || name == "TEXT" || name == "FILLED" }

// spell writes tokens as text, and returns where each begins.
func (f featureSet) spell(r *rand.Rand, g *ll1.Grammar, input []ll1.Symbol) (text string, offsets []int) {
	depth := 0
	for _, t := range input {
		name := g.Name(t)
		word := name
		if words := spellings[name]; words != nil {
			word = words[r.IntN(len(words))]
		} else if f.ignoreCase {
			word = name[:1] + strings.ToLower(name[1:])
		}
		depth += map[string]int{"INDENT": 1, "DEDENT": -1}[name]
		if word != "" && strings.HasSuffix(text, "\n") {
			text += strings.Repeat("  ", depth)
		}
		offsets = append(offsets, len(text))
		text += word
		if word == "" || name == "NEWLINE" || isInString(name) {
			continue
		}
		text += " "
		if f.comments && r.IntN(6) == 0 {
			text += "/* a /* b */ */ "
		}
	}
	return text, append(offsets, len(text))
}

// slip deletes, inserts or replaces one token, but none that steers the lexer.
func slip(r *rand.Rand, g *ll1.Grammar, input []ll1.Symbol) []ll1.Symbol {
	steers := func(t ll1.Symbol) bool {
		return spellings[g.Name(t)] != nil && g.Name(t) != "NUM" && g.Name(t) != "ID"
	}
	if len(input) == 0 {
		return input
	}
	at, other := r.IntN(len(input)), ll1.Symbol(1+r.IntN(len(g.Terminals)-1))
	if steers(input[at]) || steers(other) {
		return input
	}
	input = slices.Clone(input)
	switch r.IntN(3) {
	case 0:
		return slices.Delete(input, at, at+1)
	case 1:
		return slices.Replace(input, at, at+1, other)
	}
	return slices.Insert(input, at, other)
}

// A trialRun is one grammar with its features, its parser and its oracle.
type trialRun struct {
	*rapid.T
	featureSet
	text    string
	g       *ll1.Grammar
	isPlain bool
	parser  *driver.Parser
	yacc    *oracle.Yacc
}

// drawProgram draws grammars until yacc takes one without conflict, and it has a parser. A plain one must have.
func drawProgram(t *rapid.T, r *rand.Rand) trialRun {
	for f := drawFeatures(r); ; {
		program := oracle.NewProgram(r, f.ProgramOptions)
		run := trialRun{T: t, featureSet: f, text: f.grammar(program), isPlain: program.IsPlain}
		run.g = read(t, run.text)
		if run.yacc = oracle.NewYacc(run.g); run.yacc == nil {
			continue
		}
		var err error
		recovery := []driver.Recovery{driver.Repair, driver.Repair, driver.Panic}[r.IntN(3)]
		if run.parser, err = driver.New(run.g, driver.Recover(recovery)); err == nil {
			return run
		} else if program.IsPlain || f.lookahead {
			t.Fatalf("%s%v", run.text, err)
		}
	}
}

// This test is for the faults that lie between two features. One parser in 30 is also generated and built.
func TestProgramsWithAnyFeaturesHoldToTheOracles(t *testing.T) {
	module, cases := gentest.NewModule(t), 0
	oracle.Check(t, "150", func(t *rapid.T) {
		r := oracle.Random(t)
		run := drawProgram(t, r)
		var inputs []string
		for i := range 16 {
			input := oracle.Sentence(r, run.g, 3+r.IntN(20))
			for range max(i%4-1, 0) {
				input = slip(r, run.g, input)
			}
			text, offsets := run.spell(r, run.g, input)
			tree, err := run.parser.Parse([]byte(text))
			// A slip can change which line ends count, and then the oracle has other tokens.
			if i%4 < 2 || !run.Layout {
				run.checkAgainstYacc(input, text, offsets, tree, err)
			}
			run.checkRecovery(text, tree, err)
			run.checkReaders(text, tree, err)
			inputs = append(inputs, text)
		}
		if cases++; cases%30 == 0 {
			module.Add(fmt.Sprint("case", cases), run.parser, inputs...)
		}
	})
	if cases >= 30 && !t.Failed() {
		module.Compare()
	}
}

func (run trialRun) fail(input, format string, arguments ...any) {
	run.Fatalf("%s%q: %s", run.text, input, fmt.Sprintf(format, arguments...))
}

func (run trialRun) checkAgainstYacc(input []ll1.Symbol, text string, offsets []int, tree *driver.Tree, err error) {
	want, bad := run.yacc.Parse(input)
	got := ""
	if err == nil {
		got = shape(tree)
	}
	if got != want && (run.isPlain || excuses(run.parser) == nil) {
		run.fail(text, "got %s%v, want %s", got, err, want)
	}
	first, failed := errors.AsType[*driver.SyntaxError](err)
	if failed && run.isPlain && !run.Layout && first.Offset != offsets[bad] {
		run.fail(text, "got %v, want the error at offset %d", err, offsets[bad])
	}
}

// checkRecovery holds that the errors go forward, and that the tree has all of the input.
func (run trialRun) checkRecovery(text string, tree *driver.Tree, err error) {
	list, _ := errors.AsType[driver.ErrorList](err)
	for i := 1; i < len(list); i++ {
		if list[i].Offset <= list[i-1].Offset {
			run.fail(text, "the errors do not go forward:\n%v", err)
		}
	}
	rebuilt := ""
	for _, n := range tree.Root().Walk() {
		if n.Alternative() < 0 {
			rebuilt += n.Skipped() + n.Text()
		}
	}
	if rebuilt += tree.Trailing(); rebuilt != text {
		run.fail(text, "the tree holds %q", rebuilt)
	}
}

// An openPipe gives its text, and then calls wait where a connection would keep its reader waiting.
type openPipe struct {
	io.Reader
	wait func()
}

func (p *openPipe) Read(buffer []byte) (int, error) {
	n, err := p.Reader.Read(buffer)
	if n == 0 {
		p.wait()
	}
	return n, err
}

// checkReaders holds a reader of single bytes, and a stream from a connection that stays open, to what Parse gave.
func (run trialRun) checkReaders(text string, tree *driver.Tree, want error) {
	if got := run.parser.RecognizeReader(iotest.OneByteReader(strings.NewReader(text))); fmt.Sprint(got) != fmt.Sprint(want) {
		run.fail(text, "a reader gives\n%v\nand Parse\n%v", got, want)
	}
	delivered, deliveredInTime := 0, -1
	pipe := &openPipe{strings.NewReader(text), func() { deliveredInTime = delivered }}
	got := run.parser.Stream(pipe, func(e driver.Event) error {
		if len(e.Text) > 0 {
			delivered++
		}
		return nil
	})
	first, failed := errors.AsType[*driver.SyntaxError](want)
	streamed, _ := errors.AsType[*driver.SyntaxError](got)
	switch {
	case failed != (got != nil) || failed && (streamed.Position != first.Position || !slices.Equal(streamed.Expected, first.Expected)):
		run.fail(text, "Stream gives %v, and Parse %v", got, want)
	case failed && first.Text != "" && first.Offset+len(first.Text) < len(text) && deliveredInTime >= 0:
		run.fail(text, "Stream waits for input after %v", got)
	case !failed && run.parser.Table().IsLL1():
		tokens := 0
		for _, n := range tree.Root().Walk() {
			if n.IsToken() && n.Text() != "" {
				tokens++
			}
		}
		if deliveredInTime != tokens {
			run.fail(text, "Stream waits for input with %d of %d tokens delivered", deliveredInTime, tokens)
		}
	}
}
