package main

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/ll1kit/ll1kit/cmd/ll1/internal/analyze"
	"github.com/ll1kit/ll1kit/driver"
	"github.com/ll1kit/ll1kit/driver/gen"
	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec"
)

func (a *app) genCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "gen GRAMMAR",
		Short: "Write a standalone Go parser",
		Long: `Gen writes one Go file that needs only the standard library. The style table is fast and
has the library's error recovery. The style descent is recursive descent, made to be read.`,
		Example: `  ll1 gen json --package json -o parser.go
  ll1 gen pl0 --package pl0 --style descent
  //go:generate ll1 gen calc.txt -o parser.go`,
	}
	var options gen.Options
	output := command.Flags().StringP("output", "o", "", "write to this `file`")
	strict := command.Flags().Bool("strict", false, "refuse a grammar that is not LL(1) as written")
	command.Flags().StringVar(&options.Package, "package", os.Getenv("GOPACKAGE"),
		"the Go package's `name`; go generate supplies it")
	command.Flags().StringVar((*string)(&options.Style), "style", string(gen.Table),
		"the parser's `style`: table or descent")
	command.Flags().BoolVar(&options.Types, "types", false,
		"add a type for each rule and each label, with a method for each child")
	entries := command.Flags().StringArray("entry", nil, "a further `rule` to start from; may be repeated")
	var limits limitFlags
	limits.addTo(command)
	complete(command, "style", "table", "descent")
	a.addAllFlag(command)
	return a.subcommand(command, nil, func(arguments []string) error {
		if options.Package == "" {
			return errors.New("name the Go package with --package")
		}
		if isSameFile(arguments[0], *output) {
			return errors.New("-o names the grammar itself, which would be lost")
		}
		hasTableFlags := command.Flags().Changed("recover") || command.Flags().Changed("max-depth")
		if options.Style == gen.Descent && hasTableFlags {
			return errors.New("the descent style has its own recovery and limit on depth: " +
				"--recover and --max-depth are for the table style")
		}
		a.entries = *entries
		options.Entries = strings.Join(*entries, "\n")
		analysis, compiled, err := a.loadParser(arguments[0], parserPlan{strict: *strict, options: limits.options()})
		if err != nil {
			return err
		}
		a.warnOfLosses(analysis, compiled, *strict)
		for _, entry := range *entries {
			if err := a.checkEntry(analysis, entry, *strict); err != nil {
				return err
			}
		}
		return a.generate(compiled, options, *output)
	})
}

// checkEntry gives the conflicts and warnings that a grammar has from a further start rule.
func (a *app) checkEntry(main *analyze.Analysis, entry string, strict bool) error {
	fromEntry := *main.Grammar
	rule, ok := fromEntry.Lookup(entry)
	if !ok || rule.IsTerminal() || fromEntry.Rule(rule).Kind != ll1.Written {
		return fmt.Errorf("--entry %s: there is no such rule", entry)
	}
	fromEntry.Start = rule
	analysis, err := analyze.Grammar(&spec.Result{Grammar: &fromEntry, Notation: main.Notation}, nil)
	if err != nil {
		return a.unreadable(analysis.Grammar, analysis.Diagnostics)
	}
	parser, err := analysis.Parser()
	if strict {
		parser, err = driver.New(analysis.Grammar, driver.Strict())
	}
	if err != nil {
		return a.explainNoParser(analysis, strict, err)
	}

	// A precedence that this entry does not need may serve another, and the other warnings may have been given.
	given := main.Warnings()
	isNoNews := func(d ll1.Diagnostic) bool { return d.Code == "precedence-unused" || slices.Contains(given, d) }
	a.messages().Diagnostics(analysis.Grammar, slices.DeleteFunc(analysis.WarningsOf(parser), isNoNews))
	return nil
}

// generate writes a parser that fits in with the files beside the output.
func (a *app) generate(parser *driver.Parser, options gen.Options, output string) error {
	beside, err := readNeighbours(output, options.Package)
	if err != nil {
		return err
	}
	options.Taken = strings.Join(beside.declared, " ")
	options.Imported = strings.Join(beside.imported, " ")
	source, notes, err := gen.SourceAndNotes(parser, options)
	if err != nil {
		return err
	}
	for _, note := range notes {
		a.messages().Printf("%s: note: %s\n", output, note)
	}
	for _, importPath := range beside.unreadImports {
		a.messages().Printf("%s: warning: the package imports . %q, which was not found, so its names may clash with "+
			"the parser's: download it and run gen again, or import it under a name\n", output, importPath)
	}
	return a.write(output, source)
}

func isSameFile(a, b string) bool {
	first, err1 := os.Stat(a)
	second, err2 := os.Stat(b)
	return err1 == nil && err2 == nil && os.SameFile(first, second)
}
