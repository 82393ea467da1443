package page

import (
	"slices"
	"strings"

	"github.com/ll1kit/ll1kit/ll1/spec/internal/latex"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

// A page is a text while it is being sorted.
type page struct {
	*syntax.File
	// typeset tells what LaTeX knew of the text, if that is what it was written in.
	typeset latex.Layout
	lines   []*line
	// rules has the rules that the lines make, in order.
	rules []*rule
	vocabulary
	// hasFormOfRule has the head of each line that has the form of a rule.
	hasFormOfRule map[string]bool
	// mainArrow is the arrow that most rules have, as [arrowClass] names it.
	mainArrow string
	// isList is set if a comma separates two rules on one line.
	isList bool
	// hasSetOfRules is set if the rules stand between braces, as in  P = { S → a }.
	hasSetOfRules bool
	// arrowsPoint caches whether a ← at the end of a line is a pointer. It is nil until that is asked.
	arrowsPoint *bool
	// unfenced has the lines that were dropped before the text was cut into lines.
	unfenced []passage
}

// A rule is the lines of one rule, or one line that seems to be a rule with a slip in it and so has no head.
type rule struct{ lines []*line }

func (r *rule) first() *line { return r.lines[0] }
func (r *rule) last() *line  { return r.lines[len(r.lines)-1] }

// body returns all that comes after the arrow, on one line.
func (r *rule) body() string {
	parts := []string{r.first().body}
	for _, l := range r.lines[1:] {
		parts = append(parts, l.text)
	}
	return strings.Join(parts, " ")
}

// drop makes text of a rule.
func (r *rule) drop() {
	for _, l := range r.lines {
		l.kind = prose
	}
}

// Find leaves f with the text of one grammar, in plain characters, and lists in f.Found all that the text has.
func Find(f *syntax.File) {
	// The comments and the code of these notations may hold anything, and their files hold nothing else.
	if f.Notation == syntax.ANTLR || f.Notation == syntax.Yacc {
		checkPick(f, 1)
		return
	}
	p := &page{File: f}
	p.dropUnfenced()
	p.joinColumns()
	p.typeset = latex.Convert(f)
	p.isList = p.typeset.IsList
	if f.Errors > 0 {
		return
	}

	p.cutIntoLines()
	p.findHeads()
	p.sortLines()
	if !slices.ContainsFunc(p.rules, func(r *rule) bool { return r.first().head != "" }) {
		p.keepAll() // The reader will say what is wrong with each line.
		return
	}
	p.dropMentions()

	grammars := p.findGrammars()
	picked := p.pick(grammars)
	if picked == nil {
		return
	}
	p.noteWhatWasPassedOver()
	if len(grammars) > 1 {
		p.dropOthersDirectives(picked)
	}
	for _, other := range grammars {
		if other != picked {
			other.drop()
		}
	}
	p.dropSentencePunctuation(picked)
	p.warnOfProseInRules(picked)
	p.warnOfStrayPrimes()
	p.keepRules(picked)
}

// keepAll leaves the file with all its text but the fences.
func (p *page) keepAll() {
	p.Release(nil)
	p.adoptLines(func(l *line) bool { return l.text != plainFence && l.text != droppedLine }, nil)
}

// keepRules leaves the file with the rules of a grammar, and with all comments and directives.
func (p *page) keepRules(g *grammar) {
	var dropped []syntax.Range
	for _, l := range p.lines {
		if l.isPassedOver() {
			dropped = append(dropped, l.origin)
		}
	}
	p.Release(dropped)
	p.adoptLines(func(l *line) bool { return !l.isPassedOver() }, p.startLineOf(g))
}

// adoptLines makes some lines the text of the file. The line that names the start rule, if any, becomes a %start.
func (p *page) adoptLines(isKept func(*line) bool, startLine *line) {
	p.keepWholeWords(isKept)
	isChanged := func(l *line) bool { return l.isCut || l.isJoinedToNext || !isKept(l) }
	if !slices.ContainsFunc(p.lines, isChanged) {
		return
	}
	var t syntax.Transcript
	for _, l := range p.lines {
		switch {
		case l == startLine:
			t.Put("%start "+startNamedBy(l), l.start, l.end)
		case isKept(l):
			t.Copy(p.Text, l.start, l.end)
		}
		if l.isJoinedToNext {
			t.Put(" ", l.end, l.end)
		} else {
			t.Put("\n", l.end, l.end)
		}
	}
	p.Adopt(&t)
}

// keepWholeWords tells the file which words LaTeX has marked as words, in the lines that are kept.
func (p *page) keepWholeWords(isKept func(*line) bool) {
	words := p.typeset.Whole
	for _, l := range p.lines {
		for ; len(words) > 0 && words[0].End <= l.end; words = words[1:] {
			if isKept(l) {
				p.Whole[words[0].Word] = true
			}
		}
	}
}
