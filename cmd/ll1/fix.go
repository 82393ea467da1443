package main

import (
	"bytes"

	"github.com/spf13/cobra"

	"github.com/ll1kit/ll1kit/cmd/ll1/internal/report"
	"github.com/ll1kit/ll1kit/ll1/spec"
)

func (a *app) fixCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "fix GRAMMAR",
		Short: "Print an equivalent LL(1) grammar",
		Long: `Fix drops useless rules, turns precedence lines into levels, removes left recursion and
factors common prefixes. It lists what it did on standard error. When LL(1) is out of
reach it prints its best result, explains what is left, and exits with status 1.`,
		Example: `  ll1 fix calc
  ll1 fix parser.y -o parser.ll1
  ll1 fix ifelse --greedy`,
	}
	output := command.Flags().StringP("output", "o", "", "write to this `file`")
	a.addAllFlag(command)
	return a.subcommand(command, textOrJSON, func(arguments []string) error {
		analysis, err := a.load(arguments[0])
		if err != nil {
			return err
		}
		repair := analysis.Review()
		result, isLL1 := []byte(spec.Format(repair.Fixed.Grammar)), repair.Table.IsLL1()
		if a.format == "json" {
			if result, err = fixAsJSON(analysis, string(result)); err != nil {
				return err
			}
		}
		p, changes := a.messages(), analysis.Changes()
		p.Diagnostics(analysis.Grammar, analysis.Warnings())
		for _, change := range changes {
			p.Printf("%v\n", change)
		}
		if len(changes) == 0 && isLL1 && len(analysis.Warnings()) == 0 {
			p.Printf("%s: note: the grammar is LL(1) already\n", analysis.Grammar.File)
		}
		if err := a.write(*output, result); err != nil {
			return err
		}
		if !isLL1 {
			a.messages().Printf("\n")
			analysis.RepairedExplainer().Print(p)
			p.Verdict(false, repair.Outlook())
		}
		return answer(isLL1)
	})
}

type fixJSON struct {
	report.GrammarJSON
	LL1     bool                    `json:"ll1"`
	Grammar string                  `json:"grammar"`
	Changes []report.DiagnosticJSON `json:"changes"`
}

// fixAsJSON describes the grammar as its text reads back, so that helpers have the names that check gives them.
func fixAsJSON(analysis *report.Analysis, text string) ([]byte, error) {
	printed, err := spec.Read(text, spec.Options{})
	if err != nil {
		return nil, err
	}
	var b bytes.Buffer
	err = report.WriteJSON(&b, fixJSON{
		report.NewGrammarJSON(printed.Grammar, append(analysis.Remarks(), analysis.Warnings()...)),
		analysis.Review().Table.IsLL1(), text, report.NewDiagnosticsJSON(analysis.Changes()),
	})
	return b.Bytes(), err
}
