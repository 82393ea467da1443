package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/ll1kit/ll1kit/cmd/ll1/internal/lsp"
)

func (a *app) lspCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "lsp",
		Short: "Serve an editor, by the Language Server Protocol",
		Long: `Lsp is started by an editor, and talks to it on standard input and output. It gives the
diagnostics of 'll1 check' with quick fixes, and hover, definition, references, rename, an outline,
completion and colour, for every notation. Flags such as --start apply to every grammar.`,
		Example: `  ll1 lsp
  ll1 lsp --lookahead`,
	}
	command.Flags().Bool("stdio", true, "has no effect; some editors pass it")
	return a.subcommand(command, nil, func([]string) error {
		wasOrderly, err := lsp.Serve(a.stdin, a.terminal, a.reading)
		if err != nil {
			return fmt.Errorf("cannot talk to the editor: %w", err)
		}
		return answer(wasOrderly)
	})
}
