package page

import (
	"slices"
	"strings"

	"github.com/ll1kit/ll1kit/ll1"
)

// dropSentencePunctuation drops the commas of rules that are written as a list in a sentence, and its full stop.
// A file with nothing but plain rules is no sentence, so there they stay terminals.
func (p *page) dropSentencePunctuation(g *grammar) {
	if p.hasSetOfRules {
		p.dropClosingBrace(g.rules[len(g.rules)-1].last())
	}
	isInText := p.mainArrow == onlyArrow && !p.isEBNF && slices.ContainsFunc(p.lines, hasProse)
	if !p.typeset.IsLaTeX && !isInText && !p.isList {
		return
	}
	var ends []*line
	fullStops := 0
	for _, r := range g.rules {
		for _, l := range r.lines {
			fullStops += strings.Count(l.text, ".")
			if !strings.HasSuffix(l.text, "|") {
				ends = append(ends, l)
			}
		}
	}
	if len(ends) == 0 {
		return
	}

	// A full stop that stands nowhere else in the grammar is unlikely to be a terminal.
	last := ends[len(ends)-1]
	if fullStops == 1 && p.endsWithMark(last, ".") {
		p.Report(ll1.Note, "terminator", p.dropMark(last),
			"the full stop after the last rule was not read as a terminal", "if it is one, quote it")
	}

	if len(ends) < 2 || !p.isList && !p.arePartedByCommas(ends) {
		return
	}
	var marks []ll1.Span
	for _, l := range ends {
		if endsWith(p.Text, l, ",") || p.endsWithMark(l, ".") {
			marks = append(marks, p.dropMark(l))
		}
	}
	if marks != nil {
		p.Report(ll1.Note, "terminator", marks[0],
			"the commas between the rules were not read as terminals", "if they are, quote them")
	}
}

// hasProse reports whether a line is more than a title: a sentence, or words that lead up to the rules.
func hasProse(l *line) bool {
	return l.kind == prose && (l.isCut || strings.Count(l.text, " ") >= 3 || strings.ContainsAny(l.text, ":?"))
}

// dropClosingBrace takes the brace that ends a set of rules off the last of them, with all that follows it.
func (p *page) dropClosingBrace(l *line) {
	brace := strings.LastIndexByte(l.text, '}')
	if strings.Count(l.text, "}") <= strings.Count(l.text, "{") {
		return
	}
	l.end = l.start + strings.LastIndexByte(p.Text[l.start:l.end], '}')
	l.text = strings.TrimSpace(l.text[:brace])
	l.isCut = true
}

// arePartedByCommas reports whether all lines but the last end in a comma, and one of those is surely punctuation.
func (p *page) arePartedByCommas(lines []*line) bool {
	lines = lines[:len(lines)-1]
	lacksComma := func(l *line) bool { return !endsWith(p.Text, l, ",") }
	isSure := func(l *line) bool { return p.endsWithMark(l, ",") }
	return !slices.ContainsFunc(lines, lacksComma) && slices.ContainsFunc(lines, isSure)
}

// endsWith reports whether a line of a text ends in a mark, with no comment after it.
func endsWith(text string, l *line, mark string) bool {
	return strings.HasSuffix(l.text, mark) && strings.HasSuffix(strings.TrimRight(text[l.start:l.end], " \t"), mark)
}

// endsWithMark reports whether a line ends in a mark that is set as punctuation.
// In plain text that means that it touches the symbol before it.
func (p *page) endsWithMark(l *line, mark string) bool {
	return endsWith(p.Text, l, mark) && (p.typeset.IsLaTeX || !strings.HasSuffix(l.text, " "+mark))
}

// dropMark takes the last character off a line, and returns where it was.
func (p *page) dropMark(l *line) ll1.Span {
	l.end = l.start + len(strings.TrimRight(p.Text[l.start:l.end], " \t")) - 1
	l.text = l.text[:len(l.text)-1]
	l.isCut = true
	return ll1.Span{Start: l.end, End: l.end + 1, Line: 1}
}
