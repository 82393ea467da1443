package main

import (
	"context"
	"fmt"
	"net"
	"os"
	"os/signal"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/ll1kit/ll1kit/cmd/ll1/internal/playground"
	"github.com/ll1kit/ll1kit/ll1/spec"
)

func (a *app) serveCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "serve [GRAMMAR]",
		Short: "Serve the playground, for use in a browser",
		Long: `Serve prints the address of a page on which to edit a grammar and watch its sets, its table
and a parse. It works offline, and never changes the file. Stop it with Ctrl-C.`,
		Example: `  ll1 serve
  ll1 serve lecture.txt --addr localhost:9000`,
	}
	address := command.Flags().String("addr", "127.0.0.1:8411", "the `address` to listen on")
	return a.subcommand(command, nil, func(arguments []string) error {
		grammar := "expr"
		if len(arguments) > 0 {
			grammar = arguments[0]
		}
		text, name, err := a.grammarText(grammar)
		if err != nil {
			return err
		}
		err = a.checkPick(text, name)
		if err != nil {
			return err
		}

		listener, err := net.Listen("tcp", *address)
		if err != nil && !command.Flags().Changed("addr") {
			listener, err = net.Listen("tcp", "127.0.0.1:0") // The usual port is taken, and any other will do.
		}
		if err != nil {
			return fmt.Errorf("cannot serve the playground: %w", err)
		}

		ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
		defer stop()
		a.results().Printf("%s\n", playground.URL(listener))
		a.messages().Printf("The playground is at that address. Ctrl-C stops it.\n")
		host, _, _ := net.SplitHostPort(*address) // Listen has checked the address.
		return playground.Serve(ctx, listener, playground.Config{Host: host, Grammar: text, Options: a.reading})
	})
}

// checkPick refuses a --pick past the last grammar of a text. Any other fault is for the page to show.
func (a *app) checkPick(text, name string) error {
	if a.reading.Pick <= 1 {
		return nil
	}
	options := a.reading
	options.File = name
	read, err := spec.Read(text, options)
	if err != nil && options.Pick > len(read.Found) {
		return a.unreadable(read.Grammar, read.Diagnostics)
	}
	return nil
}
