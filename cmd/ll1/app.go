package main

import (
	"bufio"
	"fmt"
	"io"
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/ll1kit/ll1kit/cmd/ll1/internal/render"
	"github.com/ll1kit/ll1kit/cmd/ll1/internal/textio"
	"github.com/ll1kit/ll1kit/grammars"
	"github.com/ll1kit/ll1kit/ll1/spec"
)

// An app is one run of the command: its streams, and the flags that subcommands share.
type app struct {
	stdin    io.Reader
	stdout   *bufio.Writer
	terminal io.Writer // what stdout writes to
	stderr   io.Writer
	started  bool // the command line has been understood
	// expandsWildcards is set where the shell leaves that to the program.
	expandsWildcards bool

	reading  spec.Options
	encoding string
	format   string
	width    int
	all      bool
}

func (a *app) addSharedFlags(root *cobra.Command) {
	flags := root.PersistentFlags()
	flags.StringVar(&a.reading.Start, "start", "", "start from this `rule`")
	flags.BoolVar(&a.reading.Greedy, "greedy", false, "settle FIRST/FOLLOW conflicts by consuming the token")
	flags.BoolVar(&a.reading.Lookahead, "lookahead", false, "read further where one token cannot decide")
	flags.BoolVar(&a.reading.Contextual, "contextual", false, "try only the tokens that can come next")
	flags.StringVar((*string)(&a.reading.Notation), "notation", "", "the grammar's `notation`: textbook, ebnf, w3c, wirth, yacc or antlr")
	flags.StringVar(&a.reading.Epsilon, "epsilon", "", "a `symbol` that stands for ε")
	flags.StringVar((*string)(&a.reading.Split), "split", "", "how rules are split into symbols: `chars`, words or spaces")
	flags.StringVar(&a.encoding, "encoding", "", "the `encoding` of files that are not UTF-8 or UTF-16")
	flags.IntVar(&a.width, "width", -1, "fit text to this many `columns`; 0 for any")
	flags.Lookup("width").DefValue = "the terminal's"
	complete(root, "notation", "textbook", "ebnf", "w3c", "wirth", "yacc", "antlr")
	complete(root, "split", "chars", "words", "spaces")
}

func complete(command *cobra.Command, flag string, values ...string) {
	cobra.CheckErr(command.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(values, cobra.ShellCompDirectiveNoFileComp)))
}

// subcommand gives a command its --format, the first of which is the default,
// and a check on its arguments that goes by the words of its Use line.
func (a *app) subcommand(command *cobra.Command, formats []string, run func(arguments []string) error) *cobra.Command {
	var format string
	if len(formats) > 0 {
		command.Flags().StringVar(&format, "format", formats[0], "the output's `format`: "+strings.Join(formats, ", "))
		complete(command, "format", formats...)
	}
	command.Args = func(_ *cobra.Command, arguments []string) error {
		arguments = a.expanded(command, arguments)
		words := strings.Fields(command.Use)[1:]
		if n := len(arguments); n < len(words) && !strings.HasPrefix(words[n], "[") {
			return fmt.Errorf("%s is missing: write 'll1 %s'", words[n], command.Use)
		} else if n > len(words) && !strings.HasSuffix(command.Use, "...]") {
			return fmt.Errorf("%q is one argument too many: write 'll1 %s'", arguments[len(words)], command.Use)
		}
		if len(formats) > 0 && !slices.Contains(formats, format) {
			return fmt.Errorf("%s has no format %q: choose from %s", command.Name(), format, strings.Join(formats, ", "))
		}
		return nil
	}
	command.ValidArgsFunction = func(_ *cobra.Command, arguments []string, prefix string) ([]string, cobra.ShellCompDirective) {
		return slices.DeleteFunc(grammars.Names(), func(name string) bool {
			return len(arguments) > 0 || !strings.HasPrefix(name, prefix)
		}), cobra.ShellCompDirectiveDefault
	}
	command.RunE = func(_ *cobra.Command, arguments []string) error {
		a.started, a.format = true, format
		return run(a.expanded(command, arguments))
	}
	return command
}

// expanded returns the arguments as a Unix shell would have given them.
func (a *app) expanded(command *cobra.Command, arguments []string) []string {
	if !a.expandsWildcards {
		return arguments
	}
	return expandWildcards(command.Use, arguments)
}

var (
	textOrJSON   = []string{"text", "json"}
	sheetFormats = []string{"text", "json", "markdown", "csv", "latex", "html"}
)

func (a *app) addAllFlag(command *cobra.Command) {
	command.Flags().BoolVar(&a.all, "all", false, "do not cut long lists of conflicts and warnings")
}

// results returns a printer for standard output.
func (a *app) results() *render.Printer {
	return &render.Printer{Out: a.stdout, Color: wantsColor(a.terminal), Wraps: a.wraps(a.terminal), Width: a.textWidth(), All: a.all}
}

// messages returns a printer for standard error. What it writes comes after the results so far.
func (a *app) messages() *render.Printer {
	_ = a.stdout.Flush() // an error stays, for run to find
	return &render.Printer{Out: a.stderr, Color: wantsColor(a.stderr), Wraps: a.wraps(a.stderr), Width: a.textWidth(), All: a.all}
}

// wraps reports whether prose is broken into lines. In a pipe it is not unless asked, since a program may read it line by line.
func (a *app) wraps(w io.Writer) bool { return a.width > 0 || isTerminal(w) }

func isTerminal(w io.Writer) bool {
	file, ok := w.(*os.File)
	return ok && term.IsTerminal(int(file.Fd()))
}

// takesEscapes reports whether w is a terminal that acts on escape sequences, after asking it to.
func takesEscapes(w io.Writer) bool {
	file, ok := w.(*os.File)
	return ok && isTerminal(file) && enableEscapes(file)
}

func wantsColor(w io.Writer) bool {
	return takesEscapes(w) && os.Getenv("NO_COLOR") == "" && os.Getenv("TERM") != "dumb"
}

func (a *app) textWidth() int {
	const otherwise = 120
	if a.width >= 0 {
		return a.width
	}
	if columns, err := strconv.Atoi(os.Getenv("COLUMNS")); err == nil && columns > 0 {
		return columns
	}
	if file, ok := a.terminal.(*os.File); ok {
		if columns, _, err := term.GetSize(int(file.Fd())); err == nil && columns > 0 {
			return columns
		}
	}
	return otherwise
}

// write puts a whole result in the file that -o names, or on standard output.
func (a *app) write(path string, data []byte) error {
	if path != "" && path != "-" {
		_ = a.stdout.Flush() // path may name standard output; an error stays, for run to find
		return textio.WriteFile(path, data)
	}
	_, err := a.stdout.Write(data)
	return err
}
