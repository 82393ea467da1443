package main

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/ll1kit/ll1kit/cmd/ll1/internal/analyze"
	"github.com/ll1kit/ll1kit/cmd/ll1/internal/explain"
	"github.com/ll1kit/ll1kit/cmd/ll1/internal/render"
	"github.com/ll1kit/ll1kit/cmd/ll1/internal/textio"
	"github.com/ll1kit/ll1kit/driver"
	"github.com/ll1kit/ll1kit/grammars"
	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec"
)

const stdinName = "<stdin>"

// grammarText returns the text that a GRAMMAR argument stands for, and its name in messages.
// A file wins over a bundled grammar of the same name.
func (a *app) grammarText(argument string) (text, name string, err error) {
	encoding, err := textio.Encoding(a.encoding)
	if err != nil {
		return "", "", err
	}
	source, name := a.stdin, stdinName
	if argument != "-" {
		info, err := os.Stat(argument)
		if text, ok := grammars.Source(argument); ok && (err != nil || info.IsDir()) {
			return text, argument + ".txt", nil
		} else if errors.Is(err, fs.ErrNotExist) {
			return "", "", fmt.Errorf("%s: no such file, and no bundled grammar of that name (%s)", argument, strings.Join(grammars.Names(), ", "))
		}
		file, err := os.Open(argument)
		if err != nil {
			return "", "", cannotRead(argument, err)
		}
		defer file.Close()
		source, name = file, argument
	}
	source, note, err := textio.Decode(source, textio.Options{Encoding: encoding})
	if err != nil {
		return "", "", cannotRead(name, err)
	}
	if note != "" {
		a.messages().Printf("%s: note: %s\n", name, note)
	}
	data, err := io.ReadAll(io.LimitReader(source, 2*spec.MaxSize+1)) // enough for spec to refuse, even as CRLF
	if err != nil {
		return "", "", cannotRead(name, err)
	}
	return string(data), name, nil
}

func cannotRead(name string, err error) error {
	return fmt.Errorf("cannot read %s: %w", name, textio.Cause(err))
}

// read analyses a grammar, and reports why if it cannot.
func (a *app) read(argument string) (*analyze.Analysis, error) {
	text, name, err := a.grammarText(argument)
	if err != nil {
		return nil, err
	}
	options := a.reading
	if options.File = name; name != stdinName {
		options.Files = os.DirFS(filepath.Dir(name))
	}
	analysis, err := analyze.Grammar(spec.Read(text, options))
	if err == nil {
		return analysis, nil
	}
	return nil, a.unreadable(analysis.Grammar, analysis.Diagnostics)
}

// unreadable reports the faults that leave nothing to say about a grammar.
func (a *app) unreadable(g *ll1.Grammar, faults ll1.Diagnostics) error {
	if a.format == "json" {
		_ = render.WriteJSON(a.stdout, render.NewGrammarJSON(g, faults)) // run finds the error
	}
	a.messages().Diagnostics(g, faults)
	return exitStatus(exitUnanswered)
}

// load is read, followed by the grammar's notes and warnings.
func (a *app) load(argument string) (*analyze.Analysis, error) {
	analysis, err := a.read(argument)
	if err == nil {
		a.messages().Diagnostics(analysis.Grammar, slices.DeleteFunc(analysis.Remarks(), func(d ll1.Diagnostic) bool {
			return d.Code == "unreachable" && a.reading.Start != "" // which is the point of --start
		}))
	}
	return analysis, err
}

// compile builds a parser, and reports the conflicts if there can be none.
func (a *app) compile(analysis *analyze.Analysis, strict bool, options ...driver.Option) (*driver.Parser, error) {
	if strict {
		options = append(options, driver.Strict())
	}
	var warnings ll1.Diagnostics
	var searching sync.WaitGroup // On a large grammar the search takes as long as building the parser.
	searching.Go(func() { warnings = analysis.ReviewWarnings(strict) })
	parser, err := driver.New(analysis.Grammar, options...)
	searching.Wait()
	p := a.messages()
	if err == nil {
		p.Diagnostics(analysis.Grammar, warnings)
		if parser.Repaired() {
			p.Printf("%s: note: not LL(1) as written, so it was rewritten; 'll1 fix' shows how\n", analysis.Grammar.File)
		}
		return parser, nil
	}
	faults := analyze.DiagnosticsOf(err)
	switch code := faults[0].Code; {
	case code == "bad-option":
		return nil, err
	case code == "limit" || code == "empty-language":
		p.Diagnostics(analysis.Grammar, faults)
	case strict:
		p.Conflicts(explain.AsWritten(analysis))
		p.Verdict(false, analysis.Verdict()+" With --strict it is not repaired.")
	default:
		p.Conflicts(explain.Repaired(analysis))
		p.Verdict(false, analysis.RepairedVerdict())
	}
	return nil, exitStatus(exitUnanswered)
}

// warnOfLosses prints the warnings that compile leaves out, since finding them takes many parses.
func (a *app) warnOfLosses(analysis *analyze.Analysis, parser *driver.Parser, strict bool) {
	printed := analysis.ReviewWarnings(strict)
	isPrinted := func(d ll1.Diagnostic) bool { return slices.Contains(printed, d) }
	a.messages().Diagnostics(analysis.Grammar, slices.DeleteFunc(analysis.WarningsOf(parser), isPrinted))
}
