package main

import (
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"github.com/ll1kit/ll1kit/cmd/ll1/internal/analyze"
	"github.com/ll1kit/ll1kit/cmd/ll1/internal/bookinput"
	"github.com/ll1kit/ll1kit/driver"
)

// parseFlags are the flags of 'll1 parse'.
type parseFlags struct {
	// These flags say what the input is.
	texts  []string
	tokens bool

	// These flags say what to print.
	tree       bool
	collapse   bool
	trace      bool
	derivation bool
	rightmost  bool
	quiet      bool
	// trees is how many trees to give of each input. It is 0 for the one tree of the predictive parser.
	trees int

	// These flags configure the parser.
	strict bool
	limitFlags
}

// limitFlags are the flags that say how far a parser goes with a bad input.
type limitFlags struct {
	recovery  string
	maxDepth  int
	maxErrors int
}

func (f *limitFlags) addTo(command *cobra.Command) {
	flags := command.Flags()
	flags.StringVar(&f.recovery, "recover", string(driver.Repair),
		"the `method` of going on after an error: repair, panic or none")
	flags.IntVar(&f.maxDepth, "max-depth", driver.DefaultMaxDepth,
		"refuse input nested deeper than this many `levels`")
	flags.IntVar(&f.maxErrors, "max-errors", driver.DefaultMaxErrors, "stop after this many `errors` in one input")
	complete(command, "recover", "repair", "panic", "none")
}

func (f *limitFlags) options() []driver.Option {
	return []driver.Option{
		driver.Recover(driver.Recovery(f.recovery)),
		driver.MaxDepth(f.maxDepth),
		driver.MaxErrors(f.maxErrors),
	}
}

func (a *app) parseCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "parse GRAMMAR [FILE...]",
		Short: "Parse files, text or standard input",
		Long: `Parse prints the tree of each input, and reports its syntax errors. A grammar that is
not LL(1) is repaired first; the tree is still that of the grammar as written.
With --trees any grammar will do, and an ambiguous input gets several trees.

The formats markdown, csv, latex and html print the trace, or latex with --derivation or --tree those.
The formats dot and svg draw the tree.`,
		Example: `  ll1 parse expr -e 'id + id * id' --trace
  ll1 parse calc -e '2^3^4' --format svg > tree.svg
  ll1 parse json --quiet data/*.json
  ll1 parse json --tokens -e '[ NUMBER , STRING ]'`,
	}
	var f parseFlags
	flags := command.Flags()
	flags.StringArrayVarP(&f.texts, "text", "e", nil, "parse this `text`")
	flags.BoolVar(&f.trace, "trace", false, "print the stack, the input and the action at each step")
	flags.BoolVar(&f.derivation, "derivation", false, "print the leftmost derivation")
	flags.BoolVar(&f.rightmost, "rightmost", false, "with --derivation, print the rightmost one")
	flags.IntVar(&f.trees, "trees", 0, "print up to this `number` of trees, for any grammar as written")
	flags.BoolVar(&f.tree, "tree", false, "with --format latex, print the tree")
	flags.BoolVar(&f.collapse, "collapse", false, "show a chain of single children in the tree as its end")
	flags.BoolVarP(&f.quiet, "quiet", "q", false, "print no tree; input of any size then takes constant memory")
	flags.BoolVar(&f.tokens, "tokens", false, "the input is names of terminals, with white space between them")
	flags.BoolVar(&f.strict, "strict", false, "refuse a grammar that is not LL(1) as written")
	f.addTo(command)
	a.addAllFlag(command)
	formats := append(slices.Clone(sheetFormats), "dot", "svg")
	return a.subcommand(command, formats, func(arguments []string) error {
		if command.Flags().Changed("trees") {
			if err := f.checkTrees(a.format); err != nil {
				return err
			}
		}
		return a.parse(f, arguments[0], arguments[1:])
	})
}

// parse builds the parser for a grammar, and runs it on the texts of -e and then on the files.
func (a *app) parse(f parseFlags, grammar string, files []string) error {
	if len(files) == 0 && len(f.texts) == 0 {
		files = []string{"-"}
	}
	var inputs []input
	for _, text := range f.texts {
		inputs = append(inputs, input{name: "<text>", text: text})
	}
	for _, path := range files {
		inputs = append(inputs, input{name: path, path: path})
	}
	if err := f.check(a.format, grammar, files, len(inputs)); err != nil {
		return err
	}

	analysis, parser, err := a.parserFor(grammar, f)
	if err != nil {
		return err
	}

	j := &parseJob{
		parseFlags: f,
		app:        a,
		parser:     parser,
		grammar:    analysis.Grammar,
		decoding:   a.decodingFor(analysis),
		book:       bookinput.For(analysis),
		several:    len(inputs) > 1,
	}
	status := j.runAll(inputs)
	if status == exitNo && !f.quiet && parser != nil {
		a.warnOfLosses(analysis, parser, f.strict) // The fault may be the parser's, and not the input's.
	}
	if status != exitYes {
		return exitStatus(status)
	}
	return nil
}

// parserFor loads a grammar, and returns the parser that the flags ask for, which under --trees is nil.
func (a *app) parserFor(grammar string, f parseFlags) (*analyze.Analysis, *driver.Parser, error) {
	if f.trees > 0 {
		analysis, err := a.load(grammar)
		if err != nil {
			return nil, nil, err
		}
		return analysis, nil, a.refuseEmptyLanguage(analysis)
	}
	analysis, parser, err := a.loadParser(grammar, parserPlan{strict: f.strict, options: f.options(), isForInputs: true})
	if err != nil && analysis != nil && !f.strict {
		a.offerTrees(analysis)
	}
	return analysis, parser, err
}

// check refuses flags that cannot go together.
func (f *parseFlags) check(format, grammar string, files []string, inputs int) error {
	isPicture := format == "dot" || format == "svg"
	canShowAnything := format == "text" || format == "json" || format == "latex"
	showsOnlyTrace := !isPicture && !canShowAnything
	stdinAt := slices.Index(files, "-")
	readsStdinTwice := stdinAt >= 0 && (grammar == "-" || slices.Contains(files[stdinAt+1:], "-"))
	switch {
	case readsStdinTwice:
		return errors.New("standard input can be read only once: give the input as a FILE or with -e")
	case isPicture && (f.quiet || f.trace):
		return fmt.Errorf("--format %s draws the tree, so it cannot go with --quiet or --trace", format)
	case format == "svg" && inputs > 1:
		return errors.New("--format svg draws one input at a time")
	case f.rightmost && !f.derivation:
		return errors.New("--rightmost goes with --derivation")
	case f.derivation && !canShowAnything:
		return errors.New("--derivation needs --format text, json or latex")
	case f.tree && (f.quiet || showsOnlyTrace):
		return errors.New("--tree cannot go with --quiet, or with a format that has only the trace")
	}
	return nil
}
