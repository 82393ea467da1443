package driver

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
)

// contextSize is how many bytes of its line an error keeps on each side.
const contextSize = 120

// report records an error at index bad of the queue.
func (m *machine) report(bad int, fix repair) {
	var p probe
	p.reset(m)
	p.run(0, bad)
	t, expected := m.peek(bad), p.expected()
	e := &SyntaxError{Position: m.locate(t.start), Text: string(m.source.slice(t.start, t.end)), Expected: []string{}}
	e.Before, e.After = m.lineAround(t.start)
	for _, terminal := range expected {
		e.Expected = append(e.Expected, m.tables.Symbols[terminal].Name)
	}
	for s := range p.exposed() {
		e.Rule = m.tables.Symbols[s.parent].Name
	}
	wanted := "expected " + m.summarize(&p, expected)
	if t.terminal == noToken {
		e.Message = m.describeRun(e) + "; " + wanted
	} else {
		e.Found = m.tables.Symbols[t.terminal].Name
		e.Message = m.suggest(fix, bad) + wanted + ", found " + m.describe(t)
		closes := t.terminal == 0 || m.tables.Symbols[t.terminal].Partner < 0
		if o, ok := m.openerAt(bad); ok && (fix.inserts == m.tables.Symbols[o.terminal].Partner ||
			closes && fix.reach == 0 && t.terminal != m.tables.Symbols[o.terminal].Partner) {
			e.Opener = &o.at
			e.Message += fmt.Sprintf("; the %s at %v is not closed", m.tables.Symbols[o.terminal].Label, o.at)
		}
	}
	m.errors = append(m.errors, e)
}

func (m *machine) describe(t token) string {
	symbol := &m.tables.Symbols[t.terminal]
	if text := string(m.source.slice(t.start, t.end)); symbol.HasPattern && text != symbol.Name {
		return symbol.Label + " " + quote(text)
	}
	return symbol.Label
}

// describeRun says what is wrong with text that is no token.
func (m *machine) describeRun(e *SyntaxError) string {
	switch first := e.Text[0]; {
	case !utf8.ValidString(e.Text):
		return quote(e.Text) + " is not valid UTF-8"
	case !m.lexer.opensString(first):
		return "no token matches " + quote(e.Text)
	case len(e.Text) > 1 && e.Text[len(e.Text)-1] == first:
		return "no token matches the string " + quote(e.Text)
	}
	e.Opener = &e.Position
	return "this string is not closed"
}

// quote shortens text, and makes it safe to show on one line.
func quote(text string) string {
	const most = 40
	if len(text) > most {
		cut := most
		for cut > most-utf8.UTFMax && !utf8.RuneStart(text[cut]) {
			cut--
		}
		text = text[:cut] + "…"
	}
	if strings.ContainsAny(text, `"\`) && strconv.CanBackquote(text) {
		return "`" + text + "`"
	}
	return strconv.Quote(text)
}

// suggest puts a repair into words, unless it is one guess among many.
func (m *machine) suggest(fix repair, bad int) string {
	if fix.reach == 0 || fix.deletes > 1 || fix.rivals > 0 && !m.isSeparator(fix.inserts) {
		return ""
	}
	there, label := m.describe(m.peek(fix.at)), m.tables.Symbols[fix.inserts].Label
	if fix.at < bad {
		there = "the earlier " + there
	}
	switch {
	case fix.inserts == 0 && fix.at < bad:
		return "remove " + there + ": "
	case fix.inserts == 0:
		return "extra " + there + ": "
	case fix.deletes > 0:
		return there + " should be " + label + ": "
	case fix.at < bad:
		return "missing " + label + " before " + there + ": "
	}
	return "missing " + label + ": "
}

// summarize lists what was expected. A long list is told by the user's rule names.
func (m *machine) summarize(p *probe, expected []int32) string {
	const shortList, mostShown = 5, 8
	var words []string
	if len(expected) <= shortList {
		for _, terminal := range expected {
			words = append(words, m.tables.Symbols[terminal].Label)
		}
	} else {
		words = m.summaries(p)
	}
	if len(words) > mostShown {
		words = append(words[:mostShown-1], fmt.Sprintf("%d more", len(words)-mostShown+1))
	}
	if n := len(words) - 1; n > 0 {
		return strings.Join(words[:n], ", ") + " or " + words[n]
	}
	return strings.Join(words, "")
}

// summaries looks into the exposed symbols until it meets a terminal or a rule
// with a summary. It takes the deepest first, since that one has to come.
func (m *machine) summaries(p *probe) []string {
	t := m.tables
	var todo []int32
	for s := range p.exposed() {
		todo = append(todo, s.symbol)
	}
	var words []string
	seen, covered := map[int32]bool{}, map[int32]bool{}
	for len(todo) > 0 {
		s := todo[len(todo)-1]
		if todo = todo[:len(todo)-1]; seen[s] {
			continue
		}
		seen[s] = true
		symbol := &t.Symbols[s]
		if s >= t.Terminals && symbol.Summary == "" {
			todo = m.appendCorners(todo, s)
			continue
		}
		first := appendFirst(nil, t, s)
		if !slices.ContainsFunc(first, func(terminal int32) bool { return !covered[terminal] }) {
			continue
		}
		for _, terminal := range first {
			covered[terminal] = true
		}
		if words = append(words, symbol.Summary); s < t.Terminals {
			words[len(words)-1] = symbol.Label
		}
	}
	return words
}

// appendCorners appends the symbols that a nonterminal can begin with, last first.
func (m *machine) appendCorners(symbols []int32, nonterminal int32) []int32 {
	var productions []int32
	for _, cell := range m.tables.Symbols[nonterminal].Row {
		if cell.Production >= 0 {
			productions = append(productions, cell.Production)
		}
	}
	slices.Sort(productions)
	from := len(symbols)
	for _, p := range slices.Compact(productions) {
		for _, item := range m.tables.Productions[p] {
			if item >= 0 {
				if symbols = append(symbols, item); !m.tables.Symbols[item].Nullable {
					break
				}
			}
		}
	}
	slices.Reverse(symbols[from:])
	return symbols
}
