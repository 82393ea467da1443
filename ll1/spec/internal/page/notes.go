package page

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

// A passage is some text that was passed over.
type passage struct {
	origin syntax.Range
	text   string
}

// noteWhatWasPassedOver gives one note for all the text that is in no grammar.
// Fences, and lines such as "---" that say nothing, are not worth one.
func (p *page) noteWhatWasPassedOver() {
	passages := p.unfenced
	for _, l := range p.lines {
		if l.kind == prose && (startNamedBy(l) == "" || len(p.Found) > 1) || l.kind == annotation {
			passages = append(passages, passage{l.origin, l.text})
		}
	}
	saysSomething := func(c rune) bool { return syntax.IsWordCharacter(c) || c > unicode.MaxASCII }
	passages = slices.DeleteFunc(passages, func(text passage) bool {
		return !strings.ContainsFunc(text.text, saysSomething)
	})
	if len(passages) == 0 {
		return
	}
	slices.SortStableFunc(passages, func(a, b passage) int { return cmp.Compare(a.origin.Start, b.origin.Start) })

	first := passages[0]
	message := `passed over "` + syntax.Excerpt(p.pastedText(first.origin)) + `"`
	if len(passages) > 1 {
		message = "passed over the text around the rules, on " + p.linesOf(passages)
	}
	p.ReportPasted(ll1.Note, "title", first.origin, message,
		"if any of it is a rule, give it a line of its own and the arrow that the others have")
}

// pastedText returns some of the text as it was pasted, on one line.
func (p *page) pastedText(at syntax.Range) string {
	return strings.Join(strings.Fields(p.Pasted()[at.Start:at.End]), " ")
}

// linesOf lists the lines of some passages, as in "lines 1 and 4–7". Only a rule ends a run.
func (p *page) linesOf(passages []passage) string {
	type run struct{ first, last int }
	var runs []run
	counter := lineCounter{text: p.Pasted()}
	lines := p.lines
	for _, text := range passages {
		number := counter.lineAt(text.origin.Start)
		followsRule := false
		for ; len(lines) > 0 && lines[0].origin.Start < text.origin.Start; lines = lines[1:] {
			followsRule = followsRule || lines[0].kind == inRule
		}
		if n := len(runs); n > 0 && (number == runs[n-1].last || !followsRule) {
			runs[n-1].last = number
		} else {
			runs = append(runs, run{number, number})
		}
	}
	if len(runs) == 1 && runs[0].first == runs[0].last {
		return fmt.Sprint("line ", runs[0].first)
	}

	const mostRuns = 4
	var parts []string
	for _, r := range runs[:min(len(runs), mostRuns)] {
		if r.first == r.last {
			parts = append(parts, fmt.Sprint(r.first))
		} else {
			parts = append(parts, fmt.Sprint(r.first, "–", r.last))
		}
	}
	if len(runs) > mostRuns {
		parts = append(parts, "more")
	}
	last := len(parts) - 1
	if last == 0 {
		return "lines " + parts[0]
	}
	return "lines " + strings.Join(parts[:last], ", ") + " and " + parts[last]
}

// A lineCounter gives the lines of offsets that come in order.
type lineCounter struct {
	text             string
	offset, lineEnds int
}

func (c *lineCounter) lineAt(offset int) int {
	offset = max(offset, c.offset)
	c.lineEnds += strings.Count(c.text[c.offset:offset], "\n")
	c.offset = offset
	return c.lineEnds + 1
}

// warnOfStrayPrimes warns of the first line that has only primes.
func (p *page) warnOfStrayPrimes() {
	i := slices.IndexFunc(p.lines, func(l *line) bool { return l.kind == annotation && isStrayPrimes(l.text) })
	if i >= 0 {
		p.ReportPasted(ll1.Warning, "characters", p.lines[i].origin,
			"these primes have come apart from their names, and were left out", "type each prime after its name")
	}
}

// pick lists the grammars in the file, and returns the one to read. It returns nil if the option names none.
func (p *page) pick(grammars []*grammar) *grammar {
	counter := lineCounter{text: p.Pasted()}
	for _, g := range grammars {
		first := g.rules[0].first()
		p.Found = append(p.Found, syntax.Found{
			Line:      counter.lineAt(first.origin.Start),
			FirstRule: syntax.Excerpt(strings.Join(strings.Fields(startOf(firstRuleOf(g))), " ")),
		})
	}
	if !checkPick(p.File, len(grammars)) {
		return nil
	}
	if p.Pick > 0 || len(grammars) == 1 {
		p.Picked = max(p.Pick, 1)
		return grammars[p.Picked-1]
	}

	// A start rule that the user names tells which grammar is meant.
	index := max(slices.IndexFunc(grammars, func(g *grammar) bool { return g.defines(plainName(p.Start)) }), 0)
	p.Picked = index + 1
	p.ReportPasted(ll1.Warning, "several-grammars", grammars[index].rules[0].first().origin,
		fmt.Sprintf("this text has %d grammars, and number %d was read", len(grammars), p.Picked), choices(p.File))
	return grammars[index]
}

// firstRuleOf returns the first rule of a grammar, on one line.
func firstRuleOf(g *grammar) string {
	var lines []string
	for _, l := range g.rules[0].lines {
		lines = append(lines, l.text)
	}
	return strings.Join(lines, " ")
}

// checkPick returns whether the option Pick can be met, given the number of grammars, and reports an error if not.
func checkPick(f *syntax.File, count int) bool {
	if f.Pick >= 0 && f.Pick <= count {
		return true
	}
	message := fmt.Sprintf("there is no grammar %d: this text has %d", f.Pick, count)
	if count == 1 {
		f.Report(ll1.Error, "bad-option", ll1.Span{}, message, "leave out --pick")
	} else {
		f.Report(ll1.Error, "bad-option", ll1.Span{}, message, choices(f))
	}
	return false
}

// choices lists the grammars of a file, one to a line.
func choices(f *syntax.File) string {
	const mostListed = 30
	text := "choose one with --pick N"
	for i, found := range f.Found[:min(len(f.Found), mostListed)] {
		text += fmt.Sprintf("\n%d  line %d: %s", i+1, found.Line, found.FirstRule)
	}
	if len(f.Found) > mostListed {
		text += fmt.Sprintf("\nand %d more", len(f.Found)-mostListed)
	}
	return text
}
