package main

import (
	"errors"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"github.com/ll1kit/ll1kit/driver"
	"github.com/ll1kit/ll1kit/driver/gen"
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
	complete(command, "style", "table", "descent")
	a.addAllFlag(command)
	return a.subcommand(command, nil, func(arguments []string) error {
		if options.Package == "" {
			return errors.New("name the Go package with --package")
		}
		if isSameFile(arguments[0], *output) {
			return errors.New("-o names the grammar itself, which would be lost")
		}
		analysis, err := a.load(arguments[0])
		if err != nil {
			return err
		}
		compiled, err := a.compile(analysis, *strict)
		if err != nil {
			return err
		}
		a.warnOfLosses(analysis, compiled, *strict)
		return a.generate(compiled, options, *output)
	})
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
