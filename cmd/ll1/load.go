package main

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"runtime/debug"
	"slices"
	"strings"

	"github.com/ll1kit/ll1kit/cmd/ll1/internal/analyze"
	"github.com/ll1kit/ll1kit/cmd/ll1/internal/explain"
	"github.com/ll1kit/ll1kit/cmd/ll1/internal/render"
	"github.com/ll1kit/ll1kit/cmd/ll1/internal/textio"
	"github.com/ll1kit/ll1kit/driver"
	"github.com/ll1kit/ll1kit/grammars"
	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec"
)

// stdinName is what messages call standard input.
const stdinName = "<stdin>"

// grammarText returns the text that a GRAMMAR argument stands for, and its name in messages.
// A file wins over a bundled grammar of the same name.
func (a *app) grammarText(argument string) (text, name string, err error) {
	encoding, err := textio.Encoding(a.encoding)
	if err != nil {
		return "", "", err
	}
	decoding := textio.Options{Encoding: encoding}
	if argument == "-" {
		text, err = a.decodeGrammar(a.stdin, stdinName, decoding)
		return text, stdinName, err
	}

	info, err := os.Stat(argument)
	isFile := err == nil && !info.IsDir()
	if bundled, ok := grammars.Source(argument); ok && !isFile {
		return bundled, argument + ".txt", nil
	}
	if errors.Is(err, fs.ErrNotExist) {
		return "", "", fmt.Errorf("%s: no such file, and no bundled grammar of that name (%s)",
			argument, strings.Join(grammars.Names(), ", "))
	}

	file, err := os.Open(argument)
	if err != nil {
		return "", "", cannotRead(argument, err)
	}
	defer file.Close()
	text, err = a.decodeGrammar(file, argument, decoding)
	return text, argument, err
}

// decodeGrammar reads the text of a grammar, and prints a note if its encoding had to be guessed.
func (a *app) decodeGrammar(source io.Reader, name string, decoding textio.Options) (string, error) {
	// This much is enough for package spec to refuse a grammar as too large, even if it is all CRLF.
	const enough = 2*spec.MaxSize + 1

	decoded, note, err := textio.Decode(source, decoding)
	if err != nil {
		return "", cannotRead(name, err)
	}
	if note != "" {
		a.messages().Printf("%s: note: %s\n", name, note)
	}
	data, err := io.ReadAll(io.LimitReader(decoded, enough))
	if err != nil {
		return "", cannotRead(name, err)
	}
	return string(data), nil
}

func cannotRead(name string, err error) error {
	return fmt.Errorf("cannot read %s: %w", name, textio.Cause(err))
}

// A grammarReader is [spec.Read], or a function that acts like it.
type grammarReader func(text string, options spec.Options) (*spec.Result, error)

// read analyses a grammar, and reports why if it cannot.
func (a *app) read(argument string, reader grammarReader) (*analyze.Analysis, error) {
	text, name, err := a.grammarText(argument)
	if err != nil {
		return nil, err
	}
	options := a.reading
	options.File = name
	if name != stdinName {
		options.Files = os.DirFS(filepath.Dir(name))
	}
	read, err := reader(text, options)
	analysis, err := analyze.WithLexer(a.newLexer, read, err)
	if err == nil {
		return analysis, nil
	}
	return nil, a.unreadable(analysis.Grammar, analysis.Diagnostics)
}

// newLexer returns the lexer of a grammar. If a parser is planned it builds that now, and takes the lexer from it.
func (a *app) newLexer(g *ll1.Grammar) (*driver.Lexer, error) {
	if a.plan == nil {
		return driver.NewLexer(g)
	}
	a.plan.parser, a.plan.err = driver.New(g, a.plan.options...)
	if a.plan.err != nil {
		return driver.NewLexer(g)
	}
	return a.plan.parser.Lexer()
}

// unreadable reports the faults that leave nothing to say about a grammar.
func (a *app) unreadable(g *ll1.Grammar, faults ll1.Diagnostics) error {
	if a.format == "json" {
		_ = render.WriteJSON(a.stdout, render.NewGrammarJSON(g, faults)) // The buffer keeps an error for run.
	}
	a.messages().Diagnostics(g, faults)
	return exitStatus(exitUnanswered)
}

// load reads a grammar as read does, and also prints its notes and warnings.
func (a *app) load(argument string) (*analyze.Analysis, error) {
	return a.loadWith(argument, spec.Read)
}

// loadWith is load with another reader.
func (a *app) loadWith(argument string, reader grammarReader) (*analyze.Analysis, error) {
	analysis, err := a.read(argument, reader)
	if err != nil {
		return nil, err
	}
	remarks := analysis.Remarks()
	// Whoever gives --start or --entry expects the start rule to leave others out of reach.
	if a.reading.Start != "" || a.entries != nil {
		remarks = slices.DeleteFunc(remarks, func(d ll1.Diagnostic) bool { return d.Code == "unreachable" })
	}
	a.messages().Diagnostics(analysis.Grammar, remarks)
	return analysis, nil
}

// A parserPlan is the parser that a subcommand wants, and once the grammar has been loaded, what came of that.
type parserPlan struct {
	strict  bool
	options []driver.Option
	// isForInputs is set by a subcommand that is run again for each input, and so has to start quickly.
	isForInputs bool

	parser *driver.Parser
	err    error
}

// loadParser loads a grammar and builds its parser. If there can be none, it reports the conflicts.
// The analysis is nil only if the grammar is unreadable.
func (a *app) loadParser(argument string, plan parserPlan) (*analyze.Analysis, *driver.Parser, error) {
	// Building a parser makes much garbage in a small heap. Collecting it less often saves a tenth of the time.
	const collectorPercent = 400
	defer debug.SetGCPercent(debug.SetGCPercent(collectorPercent))

	if plan.strict {
		plan.options = append(plan.options, driver.Strict())
	}
	a.plan = &plan
	analysis, err := a.load(argument)
	if err != nil {
		return nil, nil, err
	}
	if plan.err != nil {
		return analysis, nil, a.explainNoParser(analysis, plan.strict, plan.err)
	}
	a.warnOfParser(analysis)
	return analysis, plan.parser, nil
}

// searchesFor reports whether a grammar is searched for ambiguity and lost sentences on the way to its parser.
// That takes longer than building the parser, so a subcommand that is run for each input does it only for a small one.
func (a *app) searchesFor(g *ll1.Grammar) bool {
	const small = 40
	return !a.plan.isForInputs || a.all || len(g.Productions) <= small
}

// warnOfParser prints the ways in which the planned parser differs from its grammar.
func (a *app) warnOfParser(analysis *analyze.Analysis) {
	parser, strict := a.plan.parser, a.plan.strict
	var warnings ll1.Diagnostics
	if a.searchesFor(analysis.Grammar) {
		warnings = analysis.ReviewWarnings(strict)
	}
	p := a.messages()
	if !a.all && slices.ContainsFunc(warnings, explain.IsAmbiguity) {
		warnings = slices.DeleteFunc(warnings, explain.IsAmbiguity)
		review := analysis.Review
		if strict {
			review = analysis.StrictReview
		}
		p.AmbiguitySummary(analysis.Grammar.File, explain.AmbiguitySummary(analysis.Grammar, review().Ambiguities()))
	}
	p.Diagnostics(analysis.Grammar, warnings)
	if !a.searchesFor(analysis.Grammar) && analysis.MayDifferFromParser() {
		p.Printf("%s: note: a grammar this large is not searched for ambiguity here; 'll1 check' or --all does that\n",
			analysis.Grammar.File)
	}
	if parser.Repaired() {
		p.Printf("%s: note: not LL(1) as written, so it was rewritten; 'll1 fix' shows how\n", analysis.Grammar.File)
	}
}

// explainNoParser reports why driver.New failed with err, and returns the error that ends the command.
func (a *app) explainNoParser(analysis *analyze.Analysis, strict bool, err error) error {
	p := a.messages()
	faults := analyze.DiagnosticsOf(err)
	code := faults[0].Code
	switch {
	case code == "bad-option":
		return err
	case code == "limit" || code == "empty-language":
		p.Diagnostics(analysis.Grammar, faults)
	case strict:
		p.Conflicts(explain.AsWritten(analysis))
		p.Verdict(render.No, analysis.Verdict()+" With --strict it is not repaired.")
	default:
		p.Conflicts(explain.Repaired(analysis))
		p.Verdict(render.No, analysis.RepairedVerdict())
	}
	return exitStatus(exitUnanswered)
}

// warnOfLosses prints the warnings that loadParser leaves out, since finding them takes many parses.
func (a *app) warnOfLosses(analysis *analyze.Analysis, parser *driver.Parser, strict bool) {
	if !a.searchesFor(analysis.Grammar) {
		return
	}
	printed := analysis.ReviewWarnings(strict)
	isPrinted := func(d ll1.Diagnostic) bool { return slices.Contains(printed, d) }
	a.messages().Diagnostics(analysis.Grammar, slices.DeleteFunc(analysis.WarningsOf(parser), isPrinted))
}
