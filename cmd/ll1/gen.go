package main

import (
	"errors"
	"go/parser"
	"go/token"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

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
	command.Flags().StringVar(&options.Package, "package", os.Getenv("GOPACKAGE"), "the Go package's `name`; go generate supplies it")
	command.Flags().StringVar((*string)(&options.Style), "style", string(gen.Table), "the parser's `style`: table or descent")
	complete(command, "style", "table", "descent")
	a.addAllFlag(command)
	return a.subcommand(command, nil, func(arguments []string) error {
		if options.Package == "" {
			return errors.New("name the Go package with --package")
		} else if isSameFile(arguments[0], *output) {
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
		options.Taken = declaredBeside(*output, options.Package)
		source, err := gen.Source(compiled, options)
		if err != nil {
			return err
		}
		return a.write(*output, source)
	})
}

// declaredBeside returns the names that the other files of a package declare, if the output goes to a file.
func declaredBeside(output, pkg string) []string {
	if output == "" || output == "-" {
		return nil
	}
	var names []string
	entries, _ := os.ReadDir(filepath.Dir(output)) // writing will report a bad folder
	for _, entry := range entries {
		path := filepath.Join(filepath.Dir(output), entry.Name())
		if !strings.HasSuffix(path, ".go") || !entry.Type().IsRegular() || isSameFile(path, output) {
			continue
		}
		if file, _ := parser.ParseFile(token.NewFileSet(), path, nil, 0); file != nil && file.Name.Name == pkg && file.Scope != nil {
			names = slices.AppendSeq(names, maps.Keys(file.Scope.Objects))
		}
	}
	return names
}

func isSameFile(a, b string) bool {
	first, err1 := os.Stat(a)
	second, err2 := os.Stat(b)
	return err1 == nil && err2 == nil && os.SameFile(first, second)
}
