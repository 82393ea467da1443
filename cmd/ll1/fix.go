package main

import (
	"bytes"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/ll1kit/ll1kit/cmd/ll1/internal/analyze"
	"github.com/ll1kit/ll1kit/cmd/ll1/internal/explain"
	"github.com/ll1kit/ll1kit/cmd/ll1/internal/render"
	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/rewrite"
	"github.com/ll1kit/ll1kit/ll1/spec"
	"github.com/ll1kit/ll1kit/table"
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
  ll1 fix ifelse --greedy
  ll1 fix lecture.txt --only left-recursion --steps`,
	}
	var f fixFlags
	command.Flags().StringVarP(&f.output, "output", "o", "", "write to this `file`")
	command.Flags().StringVar((*string)(&f.only), "only", "",
		"do one `thing` by the textbook's algorithm: useless, left-recursion or factor")
	command.Flags().BoolVar(&f.steps, "steps", false, "show the grammar after each step")
	complete(command, "only", "useless", "left-recursion", "factor")
	a.addAllFlag(command)
	return a.subcommand(command, reportFormats, func(arguments []string) error {
		analysis, err := a.load(arguments[0])
		if err != nil {
			return err
		}
		if command.Flags().Changed("only") {
			return a.fixOnly(analysis, f)
		}
		return a.fix(analysis, f)
	})
}

// fixFlags are the flags of 'll1 fix'.
type fixFlags struct {
	output string
	only   rewrite.Step
	steps  bool
}

// A fixResult is a rewritten grammar, with what there is to say about it.
type fixResult struct {
	*analyze.Transformation
	isLL1 bool
	// remarks are about the original grammar, and changes tell what was done to it.
	remarks, changes ll1.Diagnostics
}

// fix does all that package rewrite can to make a grammar LL(1), and explains any conflicts that are left.
func (a *app) fix(analysis *analyze.Analysis, f fixFlags) error {
	repair := analysis.Review()
	result := fixResult{
		Transformation: &analyze.Transformation{Grammar: analysis.Fixed()},
		isLL1:          repair.Table.IsLL1(),
		remarks:        append(analysis.Remarks(), analysis.Warnings()...),
		changes:        analysis.Changes(),
	}
	if f.steps {
		result.Steps = analysis.FixSteps()
	}

	p := a.messages()
	p.Diagnostics(analysis.Grammar, analysis.Warnings())
	for _, change := range result.changes {
		p.Printf("%v\n", change)
	}
	if len(result.changes) == 0 && result.isLL1 && len(analysis.Warnings()) == 0 {
		p.Printf("%s: note: the grammar is LL(1) already\n", analysis.Grammar.File)
	}

	if err := a.writeFixed(result, f); err != nil {
		return err
	}
	if !result.isLL1 {
		a.messages().Printf("\n") // Asking for the printer again flushes the grammar first.
		p.Conflicts(explain.Repaired(analysis))
		p.Verdict(render.No, repair.Outlook())
	}
	return answer(result.isLL1)
}

// fixOnly does the one transformation that --only names, by the textbook's algorithm.
func (a *app) fixOnly(analysis *analyze.Analysis, f fixFlags) error {
	transformation, err := analysis.Transform(f.only)
	if err != nil {
		return err
	}
	result := fixResult{
		Transformation: transformation,
		isLL1:          table.Build(ll1.Analyze(transformation.Grammar)).IsLL1(),
		remarks:        analysis.Remarks(),
	}
	for _, step := range result.Steps {
		result.changes = append(result.changes, ll1.Diagnostic{
			Severity: ll1.Note,
			Code:     "rewritten",
			Message:  step.Message,
			File:     analysis.Grammar.File,
		})
	}
	if !f.steps {
		result.Steps = nil
		for _, change := range result.changes {
			a.messages().Printf("%v\n", change)
		}
	}

	if err := a.writeFixed(result, f); err != nil {
		return err
	}
	if result.Remark != "" {
		a.messages().Printf("%s: note: %s\n", analysis.Grammar.File, result.Remark)
	}
	if !result.isLL1 {
		a.messages().Printf("%s: note: the result is not LL(1)\n", analysis.Grammar.File)
	}
	return answer(result.isLL1)
}

type fixJSON struct {
	render.GrammarJSON
	LL1     bool                       `json:"ll1"`
	Grammar string                     `json:"grammar"`
	Changes []render.DiagnosticJSON    `json:"changes"`
	Steps   []render.TransformStepJSON `json:"steps,omitzero"`
}

// writeFixed writes any steps to standard output, and then the rewritten grammar to where -o says.
// The grammar is not repeated on standard output if the last step has just shown it.
func (a *app) writeFixed(result fixResult, f fixFlags) error {
	if a.format == "json" {
		return a.writeFixedJSON(result, f)
	}
	formatGrammar := spec.Format
	formatProse := func(text string) string { return text }
	p := a.results()
	if a.format == "latex" {
		formatGrammar = render.GrammarLaTeX
		formatProse = func(text string) string { return render.ProseLaTeX(result.Grammar, text) }
		p.Wraps = false
	}

	isShown := false
	for i, step := range result.Steps {
		if i > 0 {
			p.Printf("\n")
		}
		p.Printf("%s\n", formatProse(fmt.Sprintf("Step %d. %s", i+1, step.Message)))
		isShown = step.Grammar != nil
		if isShown {
			a.stdout.WriteString(formatGrammar(step.Grammar))
		}
	}
	if isShown && isStdout(f.output) {
		return nil
	}
	return a.write(f.output, []byte(formatGrammar(result.Grammar)))
}

func (a *app) writeFixedJSON(result fixResult, f fixFlags) error {
	// The common keys describe the text as it reads back, so that helpers have the names that check gives them.
	text := spec.Format(result.Grammar)
	printed, err := spec.Read(text, spec.Options{})
	if err != nil {
		return err
	}
	j := fixJSON{
		GrammarJSON: render.NewGrammarJSON(printed.Grammar, result.remarks),
		LL1:         result.isLL1,
		Grammar:     text,
		Changes:     render.NewDiagnosticsJSON(result.changes),
	}
	if f.steps {
		j.Steps = render.NewTransformStepsJSON(result.Transformation)
	}

	var b bytes.Buffer
	if err := render.WriteJSON(&b, j); err != nil {
		return err
	}
	return a.write(f.output, b.Bytes())
}
