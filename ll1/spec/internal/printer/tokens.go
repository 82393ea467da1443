package printer

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

// printPatterns writes each %token that has a pattern, each %skip and each %lex.
// They keep the order that they had in the source, since that breaks ties in the lexer.
func (p *printer) printPatterns() {
	type line struct {
		offset int
		text   string
	}
	var lines []line
	add := func(at ll1.Span, text string) { lines = append(lines, line{offset: at.Start, text: text}) }

	for s := ll1.Symbol(1); int(s) < len(p.g.Terminals); s++ {
		if t := p.g.Terminals[s]; t.Pattern != "" && !t.External {
			add(t.Span, "%token "+p.symbol(s)+" "+spellPattern(t.Pattern))
		}
	}
	for _, skip := range p.g.Skip {
		add(skip.Span, "%skip "+spellPattern(skip.Pattern))
	}
	for _, rule := range p.g.LexRules {
		add(rule.Span, p.lexRule(rule))
	}

	slices.SortStableFunc(lines, func(a, b line) int { return cmp.Compare(a.offset, b.offset) })
	for _, l := range lines {
		p.directive(l.text)
	}
}

func spellPattern(pattern string) string { return "/" + syntax.EscapeSlashes(pattern) + "/" }

// lexRule returns the text of a %lex.
func (p *printer) lexRule(rule ll1.LexRule) string {
	text := "%lex " + syntax.SpellName(rule.Mode) + " " + spellPattern(rule.Pattern) + " " + p.lexResult(rule)
	for _, mode := range rule.Moves {
		if mode == ll1.PopMode {
			text += " pop"
		} else {
			text += " push " + syntax.SpellName(mode)
		}
	}
	return text
}

// lexResult returns what a %lex makes of its text: a token, skip or more.
func (p *printer) lexResult(rule ll1.LexRule) string {
	name := p.g.Name(rule.Token)
	switch {
	case rule.More:
		return "more"
	case rule.Token == ll1.End:
		return "skip"
	case name == "skip" || name == "more": // A token of such a name must not read as the keyword.
		return `%name"` + name + `"`
	default:
		return syntax.SpellName(name)
	}
}

// printLiterals writes a %token for each literal that the rules alone would not bring back:
// one that needs a declaration, or one that no rule uses.
func (p *printer) printLiterals() {
	used := map[ll1.Symbol]bool{}
	for _, production := range p.g.Productions {
		for _, s := range production.Body {
			used[s] = true
		}
	}

	var lines []string
	for s := ll1.Symbol(1); int(s) < len(p.g.Terminals); s++ {
		t := p.g.Terminals[s]
		isLiteral := t.Pattern == "" && !t.External
		if isLiteral && (p.needsDeclaration(s) || !used[s]) {
			lines = append(lines, "%token "+p.name(s)+" "+doubleQuote(t.Text))
		}
	}
	for _, line := range p.sortIfCareful(lines) {
		p.directive(line)
	}
}

// doubleQuote returns a text as "text", or as %"text" if it needs Go's escapes.
func doubleQuote(text string) string {
	quoted := strconv.Quote(text)
	if quoted != `"`+text+`"` {
		return "%" + quoted
	}
	return quoted
}

func (p *printer) printFragments() {
	for _, f := range p.g.Fragments {
		p.directive("%fragment", f.Name, spellPattern(f.Pattern))
	}
}

// printTokenKinds writes %indent, %eof, %external and %verbatim.
func (p *printer) printTokenKinds() {
	layout := p.g.Layout
	if layout.Newline != ll1.End {
		p.directive("%indent", p.name(layout.Newline), p.name(layout.Indent), p.name(layout.Dedent))
	}

	var atEnd, external, verbatim []string
	for s := ll1.Symbol(1); int(s) < len(p.g.Terminals); s++ {
		t := p.g.Terminals[s]
		if t.AtEnd {
			atEnd = append(atEnd, p.symbol(s))
		}
		// The tokens of %indent and %lex are external without being listed.
		isLayout := s == layout.Newline || s == layout.Indent || s == layout.Dedent
		if t.External && !isLayout && !p.hasLexRule(s) {
			external = append(external, p.name(s))
		}
		if t.Verbatim {
			verbatim = append(verbatim, p.symbol(s))
		}
	}
	p.listDirective("%eof", atEnd)
	p.listDirective("%external", external)
	p.listDirective("%verbatim", verbatim)
}

// printCase writes %ignorecase in the shortest of its forms, if any literal ignores case.
func (p *printer) printCase() {
	var ignored, kept []string
	for s := ll1.Symbol(1); int(s) < len(p.g.Terminals); s++ {
		t := p.g.Terminals[s]
		if t.IgnoreCase {
			ignored = append(ignored, p.symbol(s))
		} else if t.Pattern == "" {
			kept = append(kept, p.symbol(s))
		}
	}
	if len(ignored) == 0 {
		return
	}
	switch {
	case len(kept) == 0:
		p.directive("%ignorecase")
	case len(kept) < len(ignored):
		p.listDirective("%ignorecase except", kept)
	default:
		p.listDirective("%ignorecase", ignored)
	}
}
