package main

import (
	"fmt"
	"math/rand/v2"
	"strings"

	"github.com/spf13/cobra"

	"github.com/ll1kit/ll1kit/cmd/ll1/internal/render"
	"github.com/ll1kit/ll1kit/cmd/ll1/internal/sample"
)

func (a *app) sampleCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "sample GRAMMAR",
		Short: "Print valid inputs",
		Long:  "Sample prints the shortest valid inputs, one to a line, or varied ones with --random.",
		Example: `  ll1 sample expr
  ll1 sample json --random --seed 7 -n 3`,
	}
	count := command.Flags().IntP("count", "n", 10, "how many to print")
	isRandom := command.Flags().Bool("random", false, "print varied inputs rather than the shortest")
	seed := command.Flags().Int64("seed", 1, "the seed for --random, which it implies")
	byName := command.Flags().Bool("tokens", false, "print the names of terminals, for 'll1 parse --tokens'")
	return a.subcommand(command, textOrJSON, func(arguments []string) error {
		if *count < 1 {
			return fmt.Errorf("--count must be at least 1")
		}
		analysis, err := a.load(arguments[0])
		if err != nil {
			return err
		}
		var random *rand.Rand
		if *isRandom || command.Flags().Changed("seed") {
			random = rand.New(rand.NewPCG(uint64(*seed), 0))
		}
		samples, err := sample.Make(analysis.Grammar, *count, random)
		if err != nil {
			return fmt.Errorf("%s: %w", analysis.Grammar.File, err)
		}
		if a.format == "json" {
			return render.WriteJSON(a.stdout, map[string][]sample.Sample{"samples": samples})
		}
		for _, s := range samples {
			if *byName {
				s.Text = strings.Join(s.Tokens, " ")
			}
			a.stdout.WriteString(s.Text + "\n")
		}
		return nil
	})
}
