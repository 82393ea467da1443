package main

// This file is 'll1 parse --trees', which needs no parser, and gives several trees of each input.

import (
	"errors"
	"fmt"
	"strings"

	"github.com/ll1kit/ll1kit/cmd/ll1/internal/analyze"
	"github.com/ll1kit/ll1kit/cmd/ll1/internal/phrase"
	"github.com/ll1kit/ll1kit/cmd/ll1/internal/picture"
	"github.com/ll1kit/ll1kit/cmd/ll1/internal/render"
	"github.com/ll1kit/ll1kit/driver"
	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/table"
)

// checkTrees refuses the flags that cannot go with --trees.
func (f *parseFlags) checkTrees(format string) error {
	switch {
	case f.trees < 1:
		return errors.New("--trees needs a number of at least 1")
	case f.trace || f.strict:
		return errors.New("--trees uses no predictive parser, so it cannot go with --trace or --strict")
	case format == "markdown" || format == "csv" || format == "html":
		return fmt.Errorf("--format %s prints only a trace, so it cannot go with --trees", format)
	case format == "svg" && f.trees > 1:
		return errors.New("--format svg draws one tree; for several, use --format dot or latex")
	}
	return nil
}

// refuseEmptyLanguage reports a grammar that no input can have a tree in.
func (a *app) refuseEmptyLanguage(analysis *analyze.Analysis) error {
	_, _, err := driver.AllTrees(analysis.Grammar, nil, 1)
	faults, isAboutGrammar := errors.AsType[ll1.Diagnostics](err)
	if !isAboutGrammar {
		return nil
	}
	a.messages().Diagnostics(analysis.Grammar, faults)
	return exitStatus(exitUnanswered)
}

// offerTrees names --trees, if a grammar has sentences but no parser.
func (a *app) offerTrees(analysis *analyze.Analysis) {
	g := analysis.Grammar
	hasSentences := ll1.NewShortest(g).Len(g.Start) != ll1.Infinite
	if hasSentences && !analysis.Review().HasParser() {
		a.messages().Printf("To see the trees of an input all the same, add --trees 5.\n")
	}
}

// writeTrees writes the trees of an outcome, or their derivations, in the chosen format.
func (j *parseJob) writeTrees(o outcome, p *render.Printer, messages func() *render.Printer) {
	if isPicture := j.app.format == "dot" || j.app.format == "svg"; isPicture && o.hasMoreTrees {
		messages().Printf("%s: note: the input has %s\n", o.name, o.treeCount())
	}
	switch j.app.format {
	case "json":
		j.writeTreesAsJSON(o, p)
	case "text":
		j.writeTreesAsText(o, p)
	case "latex":
		j.writeTreesAsLaTeX(o, p)
	case "dot":
		for _, tree := range o.trees {
			_ = render.WriteDot(p.Out, j.viewOf(tree))
		}
	default:
		for _, tree := range o.trees {
			p.Write(picture.Tree(render.TreePicture(j.viewOf(tree))))
		}
	}
}

func (j *parseJob) writeTreesAsJSON(o outcome, p *render.Printer) {
	result := render.ParseJSON{
		File:      o.name,
		Accepted:  len(o.trees) > 0,
		Errors:    render.NewErrorsJSON(o.rejection),
		MoreTrees: &o.hasMoreTrees,
	}
	var views []render.View
	for _, tree := range o.trees {
		if j.derivation {
			result.Derivations = append(result.Derivations, render.Derivation(tree, j.order()))
		}
		views = append(views, j.viewOf(tree))
	}
	if j.quiet {
		_ = result.Write(p.Out, render.View{})
		return
	}
	_ = result.WriteTrees(p.Out, views)
}

// writeTreesAsText writes a line that counts the trees, and then each tree under its number.
func (j *parseJob) writeTreesAsText(o outcome, p *render.Printer) {
	if len(o.trees) == 0 {
		if j.several || j.quiet {
			p.Printf("%s: rejected, with %s\n", o.name, phrase.Count(o.rejection.Count(), "error"))
		}
		return
	}
	p.Printf("%s: accepted, with %s\n", o.name, o.treeCount())
	if j.quiet && !j.derivation {
		return
	}
	for i, tree := range o.trees {
		p.Printf("\nTree %d\n", i+1)
		if j.derivation {
			p.Printf("  %s\n", strings.Join(render.Derivation(tree, j.order()), "\n⇒ "))
		}
		if j.derivation && !j.quiet {
			p.Printf("\n")
		}
		if !j.quiet {
			_ = render.WriteTree(p.Out, j.viewOf(tree))
		}
	}
}

// writeTreesAsLaTeX writes the derivations if those are asked for, and the trees unless only those are.
func (j *parseJob) writeTreesAsLaTeX(o outcome, p *render.Printer) {
	if len(o.trees) > 0 {
		name := "The input"
		if j.several {
			name = table.ProseLaTeX(j.grammar)(o.name)
		}
		p.Printf("%s has %s.\n\n", name, o.treeCount())
	}
	for _, tree := range o.trees {
		if j.derivation {
			p.Write(render.DerivationLaTeX(tree, j.order()))
		}
		if j.tree || !j.derivation && !j.quiet {
			p.Write(render.TreeLaTeX(j.viewOf(tree)))
		}
		p.Printf("\n")
	}
}

// treeCount returns "2 trees", or "more than 2 trees".
func (o outcome) treeCount() string {
	count := phrase.Count(len(o.trees), "tree")
	if o.hasMoreTrees {
		return "more than " + count
	}
	return count
}
