// The ll1 command checks, explains, repairs and parses with LL(1) grammars.
// Run "ll1 --help", or see docs/command.md.
//
// # Reading the source
//
// This package holds the flags, and decides what goes to which stream. The answers
// themselves are worked out and put into words by the packages under internal.
//
//	main.go     the root command, and the exit statuses
//	app.go      what all subcommands share: flags, and checks on arguments
//	output.go   standard output, standard error and the terminal
//	document.go LaTeX as a whole document
//	load.go     from a GRAMMAR argument to an analysis, and on to a parser
//	input.go    reading an input whole
//
// Each subcommand has a file of its own name; table.go is a short one to begin with.
// The files parse*.go all belong to parse, test*.go to test, and neighbours.go and imports.go belong to gen.
package main

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"os"
	"runtime"
	"runtime/debug"
	"strings"

	"github.com/spf13/cobra"
)

// The exit statuses.
const (
	exitYes        = 0
	exitNo         = 1
	exitUnanswered = 2
)

// An exitStatus is an error that has been reported already.
type exitStatus int

func (s exitStatus) Error() string { return fmt.Sprintf("exit status %d", int(s)) }

// answer turns a verdict into the result of a command.
func answer(yes bool) error {
	if yes {
		return nil
	}
	return exitStatus(exitNo)
}

func main() {
	os.Exit(run(os.Args[1:], os.Stdin, os.Stdout, os.Stderr))
}

// run runs the command on the given streams, and returns its exit status.
func run(arguments []string, stdin io.Reader, stdout, stderr io.Writer) int {
	a := &app{
		stdin:            stdin,
		stdout:           bufio.NewWriter(stdout),
		terminal:         stdout,
		stderr:           stderr,
		expandsWildcards: runtime.GOOS == "windows",
	}
	return a.run(arguments)
}

// run executes a command line, and reports any error that has not been reported yet.
// Standard output keeps its first error, so this is the one place that has to check for it.
func (a *app) run(arguments []string) int {
	root := a.rootCommand()
	root.SetArgs(arguments)
	root.SetOut(a.stdout)
	root.SetErr(a.stderr)
	refuseUnknownTopics(root)

	command, err := root.ExecuteC()
	if flushErr := a.stdout.Flush(); flushErr != nil {
		err = fmt.Errorf("cannot write the output: %w", flushErr)
	}
	if err == nil {
		return exitYes
	}
	if status, ok := errors.AsType[exitStatus](err); ok {
		return int(status)
	}

	a.messages().Printf("ll1: %s\n", strings.TrimSpace(err.Error()))
	if !a.started {
		a.messages().Printf("Run '%s --help' for usage.\n", command.CommandPath())
	}
	return exitUnanswered
}

func (a *app) rootCommand() *cobra.Command {
	cobra.EnableCommandSorting = false
	root := &cobra.Command{
		Use:   "ll1",
		Short: "Check, explain, repair and parse with LL(1) grammars",
		Long: `ll1 tells you whether a grammar is LL(1), shows why not, repairs it where it can, and parses with it.

GRAMMAR is a file in textbook, LaTeX, EBNF, yacc or ANTLR notation, - for standard input, or
the name of a bundled grammar. The exit status is 0 for yes, 1 for no, and 2 if
the question could not be answered.`,
		Example: `  ll1 table expr
  ll1 check ifelse
  ll1 parse calc -e '1 - 2 - 3'
  echo 'S -> a S b | ε' | ll1 sets -`,
		Version:       version(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.AddCommand(
		a.checkCommand(), a.setsCommand(), a.tableCommand(), a.parseCommand(), a.whyCommand(), a.fixCommand(),
		a.compareCommand(), a.sampleCommand(), a.tokensCommand(), a.testCommand(), a.lspCommand(),
		a.genCommand(), a.drawCommand(), a.serveCommand(), a.grammarsCommand(),
	)
	a.addSharedFlags(root)
	return root
}

// refuseUnknownTopics makes a wrong word after cobra's own commands bad usage.
// Left alone, they print some help and succeed.
func refuseUnknownTopics(root *cobra.Command) {
	root.InitDefaultHelpCmd()
	root.InitDefaultCompletionCmd()
	for _, command := range root.Commands() {
		switch command.Name() {
		case "help":
			command.Args = func(_ *cobra.Command, words []string) error {
				topic, rest, err := root.Find(words)
				if err != nil {
					return err
				}
				return cobra.NoArgs(topic, rest)
			}
		case "completion": // Cobra checks the arguments only of a command that can run.
			command.RunE = func(*cobra.Command, []string) error { return command.Help() }
		}
	}
}

// version returns the version that the module was built at, or that of the last release.
func version() string {
	if info, ok := debug.ReadBuildInfo(); ok && strings.HasPrefix(info.Main.Version, "v") {
		return info.Main.Version
	}
	return "0.1.0"
}
