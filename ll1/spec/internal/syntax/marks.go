package syntax

import (
	"regexp"
	"slices"

	"github.com/ll1kit/ll1kit/ll1"
)

// A Mark is a piece of the text as it was pasted. Package spec describes its fields.
type Mark struct {
	Role       string
	Name       string
	File       string
	Start, End int
}

// The roles of marks.
const (
	RuleRole      = "rule"
	TokenRole     = "token"
	UseRole       = "use"
	LiteralRole   = "literal"
	PatternRole   = "pattern"
	DirectiveRole = "directive"
	CommentRole   = "comment"
)

// Mark notes the role of a piece of f.Text, if marks are wanted.
func (f *File) Mark(role, name string, at ll1.Span) {
	if !f.WantsMarks {
		return
	}
	at = f.inPastedText(at)
	file, base := f.FileName, 0
	for _, included := range f.included {
		if included.Start <= at.Start {
			file, base = included.File, included.Start
		}
	}
	if at.Start < at.End {
		f.Marks = append(f.Marks, Mark{Role: role, Name: name, File: file, Start: at.Start - base, End: at.End - base})
	}
}

// MarkTree marks all that the rules and the declarations hold. Definitions come first.
func (f *File) MarkTree() {
	d := &f.Declared
	if f.Notation == ANTLR {
		return // Its tree has lost the lexer's rules, so its reader does the marking.
	}
	uses := slices.Concat([]*Expr{d.Start}, d.Skips, d.Verbatim, d.Greedy, d.IgnoreCase, d.KeepCase)
	tokens := slices.Concat(d.EOF, d.External)
	for _, rule := range f.Rules {
		f.Mark(RuleRole, rule.Head.Text, rule.Head.Span)
		uses = append(uses, rule.Alternatives...)
	}
	for _, token := range slices.Concat(d.Tokens, d.Fragments) {
		tokens = append(tokens, token.Name)
		uses = append(uses, token.Definition)
	}
	for _, rule := range d.LexRules {
		tokens = append(tokens, rule.Token)
		uses = append(uses, rule.Pattern)
	}
	for _, level := range d.Levels {
		uses = append(uses, level.Symbols...)
	}
	for _, description := range d.Descriptions {
		uses = append(uses, description.Symbol)
	}
	uses = append(uses, slices.Concat(d.NotBefore...)...)

	for _, e := range tokens {
		if e != nil && e.Op == Name {
			f.Mark(TokenRole, e.Text, e.Span)
		}
	}
	for _, e := range append(uses, tokens...) {
		if e != nil {
			e.Walk(f.markUse)
		}
	}
}

func (f *File) markUse(e *Expr) {
	switch {
	case e.Op == Literal || e.Op == Name && f.IsEpsilon(e.Text):
		f.Mark(LiteralRole, "", e.Span)
	case e.Op == Name:
		f.Mark(UseRole, e.Text, e.Span)
	case e.Op == Pattern || e.Op == Class:
		f.markPattern(e.Span)
	}
	if e.Prec != nil {
		f.markUse(e.Prec)
	}
}

var fragmentCall = regexp.MustCompile(`\(\?P<(\w+)>\)`)

// markPattern marks a pattern in pieces, around the names of the fragments that it calls.
func (f *File) markPattern(at ll1.Span) {
	source, from := f.Text[at.Start:at.End], at.Start
	for _, call := range fragmentCall.FindAllStringSubmatchIndex(source, -1) {
		name := ll1.Span{Start: at.Start + call[2], End: at.Start + call[3]}
		f.Mark(PatternRole, "", ll1.Span{Start: from, End: name.Start})
		f.Mark(UseRole, f.Text[name.Start:name.End], name)
		from = name.End
	}
	f.Mark(PatternRole, "", ll1.Span{Start: from, End: at.End})
}
