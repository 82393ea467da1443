package driver

import (
	"fmt"
	"iter"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
)

// contextSize is how many bytes of its line an error keeps on each side.
const contextSize = 120

// A hint is what a repair adds to an error's message.
type hint struct {
	words    string
	inserts  int32
	repaired bool
}

func tooLarge() error {
	return &LimitError{startOfInput.Position, "the input is larger than the limit of 2 GiB for a tree"}
}

func (f *feed) tooDeep(limit int, unit string) error {
	return &LimitError{f.locate(f.peek(0).start), fmt.Sprintf("the input is nested deeper than the limit of %d %s", limit, unit)}
}

// addError records an error at index bad of the queue, whose token none of the exposed symbols can begin with.
func (f *feed) addError(bad int, exposed iter.Seq[pending], fix hint) {
	t, expected := f.peek(bad), firstOf(f.tables, exposed)
	e := &SyntaxError{Position: f.locate(t.start), Text: string(f.source.slice(t.start, t.end)), Expected: []string{}}
	e.Before, e.After = f.lineAround(t.start)
	for _, terminal := range expected {
		e.Expected = append(e.Expected, f.tables.Symbols[terminal].Name)
	}
	for s := range exposed {
		e.Rule = f.tables.Symbols[s.parent].Name
	}
	wanted := "expected " + f.summarize(exposed, expected)
	if t.terminal == noToken {
		e.Message = f.describeRun(e) + "; " + wanted
	} else {
		e.Found = f.tables.Symbols[t.terminal].Name
		e.Message = fix.words + wanted + ", found " + f.describe(t)
		closes := t.terminal == 0 || f.tables.Symbols[t.terminal].Partner < 0
		if o, ok := f.openerAt(bad); ok && (fix.inserts == f.tables.Symbols[o.terminal].Partner ||
			closes && !fix.repaired && t.terminal != f.tables.Symbols[o.terminal].Partner) {
			e.Opener = &o.at
			e.Message += fmt.Sprintf("; the %s at %v is not closed", f.tables.Symbols[o.terminal].Label, o.at)
		}
	}
	f.errors = append(f.errors, e)
}

func (f *feed) describe(t token) string {
	symbol := &f.tables.Symbols[t.terminal]
	if text := string(f.source.slice(t.start, t.end)); symbol.HasPattern && text != symbol.Name {
		return symbol.Label + " " + quote(text)
	}
	return symbol.Label
}

// describeRun says what is wrong with text that is no token.
func (f *feed) describeRun(e *SyntaxError) string {
	if e.Text == "" {
		return "the grammar has no token " + quote(f.emptyNames[e.Offset])
	}
	switch first := e.Text[0]; {
	case !utf8.ValidString(e.Text):
		return quote(e.Text) + " is not valid UTF-8"
	case !f.lexer.opensString(first):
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

// summarize lists what was expected. A long list is told by the user's rule names.
func (f *feed) summarize(exposed iter.Seq[pending], expected []int32) string {
	const shortList, mostShown = 5, 8
	var words []string
	if len(expected) <= shortList {
		for _, terminal := range expected {
			words = append(words, f.tables.Symbols[terminal].Label)
		}
	} else {
		words = f.summaries(exposed)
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
func (f *feed) summaries(exposed iter.Seq[pending]) []string {
	t := f.tables
	var todo []int32
	for s := range exposed {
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
			todo = f.appendCorners(todo, s)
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
func (f *feed) appendCorners(symbols []int32, nonterminal int32) []int32 {
	var productions []int32
	for _, cell := range f.tables.Symbols[nonterminal].Row {
		if cell.Production >= 0 {
			productions = append(productions, cell.Production)
		}
	}
	slices.Sort(productions)
	from := len(symbols)
	for _, p := range slices.Compact(productions) {
		for _, item := range f.tables.Productions[p] {
			if item >= 0 {
				if symbols = append(symbols, item); !f.tables.Symbols[item].Nullable {
					break
				}
			}
		}
	}
	slices.Reverse(symbols[from:])
	return symbols
}
