package main

import (
	"bytes"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/rewrite"
	"github.com/ll1kit/ll1kit/table"

	"github.com/spf13/cobra"

	"github.com/ll1kit/ll1kit/cmd/ll1/internal/analyze"
	"github.com/ll1kit/ll1kit/cmd/ll1/internal/explain"
	"github.com/ll1kit/ll1kit/cmd/ll1/internal/render"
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
  ll1 fix ifelse --greedy
  ll1 fix lecture.txt --only left-recursion --steps`,
	}
	var f fixFlags
	command.Flags().StringVarP(&f.output, "output", "o", "", "write to this `file`")
	command.Flags().StringVar((*string)(&f.only), "only", "", "do one `thing` by the textbook's algorithm: useless, left-recursion or factor")
	command.Flags().BoolVar(&f.steps, "steps", false, "show the grammar after each step")
	complete(command, "only", "useless", "left-recursion", "factor")
	a.addAllFlag(command)
	return a.subcommand(command, []string{"text", "json", "latex"}, func(arguments []string) error {
		analysis, err := a.load(arguments[0])
		if err != nil {
			return err
		} else if command.Flags().Changed("only") {
			return a.fixOnly(analysis, f)
		}
		return a.fix(analysis, f)
	})
}

type fixFlags struct {
	output string
	only   rewrite.Step
	steps  bool
}

func (a *app) fix(analysis *analyze.Analysis, f fixFlags) error {
	repair := analysis.Review()
	result, isLL1 := &analyze.Transformation{Grammar: analysis.Fixed()}, repair.Table.IsLL1()
	if f.steps {
		result.Steps = analysis.FixSteps()
	}
	p, changes := a.messages(), analysis.Changes()
	p.Diagnostics(analysis.Grammar, analysis.Warnings())
	for _, change := range changes {
		p.Printf("%v\n", change)
	}
	if len(changes) == 0 && isLL1 && len(analysis.Warnings()) == 0 {
		p.Printf("%s: note: the grammar is LL(1) already\n", analysis.Grammar.File)
	}
	if err := a.writeFixed(result, f, isLL1, append(analysis.Remarks(), analysis.Warnings()...), changes); err != nil {
		return err
	}
	if !isLL1 {
		a.messages().Printf("\n")
		p.Conflicts(explain.Repaired(analysis))
		p.Verdict(false, repair.Outlook())
	}
	return answer(isLL1)
}

func (a *app) fixOnly(analysis *analyze.Analysis, f fixFlags) error {
	result, err := analysis.Transform(f.only)
	if err != nil {
		return err
	}
	var changes ll1.Diagnostics
	for _, step := range result.Steps {
		changes = append(changes, ll1.Diagnostic{Severity: ll1.Note, Code: "rewritten", Message: step.Message, File: analysis.Grammar.File})
	}
	if !f.steps {
		result.Steps = nil
		for _, change := range changes {
			a.messages().Printf("%v\n", change)
		}
	}
	isLL1 := table.Build(ll1.Analyze(result.Grammar)).IsLL1()
	if err := a.writeFixed(result, f, isLL1, analysis.Remarks(), changes); err != nil {
		return err
	}
	if result.Remark != "" {
		a.messages().Printf("%s: note: %s\n", analysis.Grammar.File, result.Remark)
	}
	if !isLL1 {
		a.messages().Printf("%s: note: the result is not LL(1)\n", analysis.Grammar.File)
	}
	return answer(isLL1)
}

type fixJSON struct {
	render.GrammarJSON
	LL1     bool                       `json:"ll1"`
	Grammar string                     `json:"grammar"`
	Changes []render.DiagnosticJSON    `json:"changes"`
	Steps   []render.TransformStepJSON `json:"steps,omitzero"`
}

// writeFixed writes a rewritten grammar. Its steps take its place on standard output, and the last of them shows it.
func (a *app) writeFixed(result *analyze.Transformation, f fixFlags, isLL1 bool, remarks, changes ll1.Diagnostics) error {
	format, prose := spec.Format, func(text string) string { return text }
	switch a.format {
	case "json": // the common keys describe the text as it reads back, so that helpers have the names that check gives them
		text := spec.Format(result.Grammar)
		printed, err := spec.Read(text, spec.Options{})
		if err != nil {
			return err
		}
		j := fixJSON{render.NewGrammarJSON(printed.Grammar, remarks), isLL1, text, render.NewDiagnosticsJSON(changes), nil}
		if f.steps {
			j.Steps = render.NewTransformStepsJSON(result)
		}
		var b bytes.Buffer
		if err := render.WriteJSON(&b, j); err != nil {
			return err
		}
		return a.write(f.output, b.Bytes())
	case "latex":
		format, prose = render.GrammarLaTeX, render.ProseLaTeX
	}
	isShown, p := false, a.results()
	p.Wraps = p.Wraps && a.format == "text"
	for i, step := range result.Steps {
		if i > 0 {
			p.Printf("\n")
		}
		p.Printf("Step %d. %s\n", i+1, prose(step.Message))
		if isShown = step.Grammar != nil; isShown {
			a.stdout.WriteString(format(step.Grammar))
		}
	}
	if isShown && (f.output == "" || f.output == "-") {
		return nil
	}
	return a.write(f.output, []byte(format(result.Grammar)))
}
