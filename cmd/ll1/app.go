package main

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/ll1kit/ll1kit/grammars"
	"github.com/ll1kit/ll1kit/ll1/spec"
)

// An app is one run of the command: its streams, and the flags that subcommands share.
type app struct {
	stdin  io.Reader
	stdout *bufio.Writer
	// terminal is the stream behind stdout, which may or may not be a terminal.
	terminal io.Writer
	stderr   io.Writer

	// started is set once the command line has been understood. An error after that is not one of usage.
	started bool
	// expandsWildcards is set where the shell leaves the expansion of wildcards to the program.
	expandsWildcards bool

	// reading holds the flags that say how to read a grammar.
	reading spec.Options
	// plan is set if the subcommand wants a parser.
	plan *parserPlan
	// entries holds the further start rules of 'll1 gen'.
	entries []string
	// encoding, format, document, width and all hold the flags of those names.
	encoding string
	format   string
	document bool
	width    int
	all      bool
}

// These are the formats that several subcommands offer.
var (
	textOrJSON    = []string{"text", "json"}
	reportFormats = []string{"text", "json", "latex"}
	sheetFormats  = []string{"text", "json", "markdown", "csv", "latex", "html"}
)

func (a *app) addSharedFlags(root *cobra.Command) {
	flags := root.PersistentFlags()
	flags.StringVar(&a.reading.Start, "start", "", "start from this `rule`")
	flags.IntVar(&a.reading.Pick, "pick", 0, "of a page with several grammars, take the one of this `number`, from 1")
	flags.BoolVar(&a.reading.Greedy, "greedy", false, "settle FIRST/FOLLOW conflicts by consuming the token")
	flags.BoolVar(&a.reading.Lookahead, "lookahead", false, "read further where one token cannot decide")
	flags.BoolVar(&a.reading.Contextual, "contextual", false, "try only the tokens that can come next")
	flags.StringVar((*string)(&a.reading.Notation), "notation", "",
		"the grammar's `notation`: textbook, ebnf, w3c, wirth, yacc or antlr")
	flags.StringVar(&a.reading.Epsilon, "epsilon", "", "a `symbol` that stands for ε")
	flags.StringVar((*string)(&a.reading.Split), "split", "",
		"how rules are split into symbols: `chars`, words or spaces")
	flags.StringVar(&a.encoding, "encoding", "", "the `encoding` of files that are not UTF-8 or UTF-16")
	flags.IntVar(&a.width, "width", -1, "fit text to this many `columns`; 0 for any")
	flags.Lookup("width").DefValue = "the terminal's"
	complete(root, "notation", "textbook", "ebnf", "w3c", "wirth", "yacc", "antlr")
	complete(root, "split", "chars", "words", "spaces")
}

func (a *app) addAllFlag(command *cobra.Command) {
	command.Flags().BoolVar(&a.all, "all", false, "do not cut long lists of conflicts and warnings")
}

// complete tells the shell's completion which values a flag takes.
func complete(command *cobra.Command, flag string, values ...string) {
	completions := cobra.FixedCompletions(values, cobra.ShellCompDirectiveNoFileComp)
	cobra.CheckErr(command.RegisterFlagCompletionFunc(flag, completions))
}

// completeGrammar offers the bundled grammars, as well as files, for the first argument.
func completeGrammar(_ *cobra.Command, arguments []string, prefix string) ([]string, cobra.ShellCompDirective) {
	var names []string
	for _, name := range grammars.Names() {
		if len(arguments) == 0 && strings.HasPrefix(name, prefix) {
			names = append(names, name)
		}
	}
	return names, cobra.ShellCompDirectiveDefault
}

// subcommand finishes a command: it adds --format, whose default is the first of
// formats, a check on the arguments, completion, and the function to run.
func (a *app) subcommand(command *cobra.Command, formats []string, run func(arguments []string) error) *cobra.Command {
	var format string
	choices := strings.Join(formats, ", ")
	if len(formats) > 0 {
		command.Flags().StringVar(&format, "format", formats[0], "the output's `format`: "+choices)
		complete(command, "format", formats...)
	}
	if slices.Contains(formats, "latex") {
		command.Flags().BoolVar(&a.document, "document", false, "with --format latex, print a whole file for pdflatex")
	}
	command.Args = func(_ *cobra.Command, arguments []string) error {
		if err := checkArgumentCount(command.Use, a.expanded(command, arguments)); err != nil {
			return err
		}
		if len(formats) > 0 && !slices.Contains(formats, format) {
			return fmt.Errorf("%s has no format %q: choose from %s", command.Name(), format, choices)
		}
		if a.document && format != "latex" {
			return errors.New("--document needs --format latex")
		}
		if command.Flags().Changed("pick") && a.reading.Pick < 1 {
			return fmt.Errorf("--pick counts from 1, so there is no grammar %d", a.reading.Pick)
		}
		return nil
	}
	command.ValidArgsFunction = completeGrammar
	command.RunE = func(_ *cobra.Command, arguments []string) error {
		a.started = true
		a.format = format
		if a.document {
			return a.asDocument(func() error { return run(a.expanded(command, arguments)) })
		}
		return run(a.expanded(command, arguments))
	}
	return command
}

// checkArgumentCount holds arguments to a Use line such as "parse GRAMMAR [FILE...]".
// A word in brackets is optional, and dots let the last be repeated.
func checkArgumentCount(use string, arguments []string) error {
	words := strings.Fields(use)[1:]
	n := len(arguments)
	if n < len(words) && !strings.HasPrefix(words[n], "[") {
		return fmt.Errorf("%s is missing: write 'll1 %s'", words[n], use)
	}
	if n > len(words) && !strings.HasSuffix(use, "...]") {
		return fmt.Errorf("%q is one argument too many: write 'll1 %s'", arguments[len(words)], use)
	}
	return nil
}

// expanded returns the arguments as a Unix shell would have given them.
func (a *app) expanded(command *cobra.Command, arguments []string) []string {
	if !a.expandsWildcards {
		return arguments
	}
	return expandWildcards(command.Use, arguments)
}
