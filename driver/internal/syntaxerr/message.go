package syntaxerr

import (
	"fmt"
	"iter"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/ll1kit/ll1kit/driver/internal/language"
	"github.com/ll1kit/ll1kit/driver/internal/lexer"
)

// The limits on input, unless a parser is given others.
const (
	// DefaultMaxDepth is how deeply input may nest. A long list is not nesting.
	DefaultMaxDepth = 1_000_000
	// DefaultMaxErrors is how many errors are reported for one input.
	DefaultMaxErrors = 100
)

// QuietTokens is how many tokens must match after an error before the next is
// reported. An earlier one is most likely the same mistake again.
const QuietTokens = 3

// A Hint is what a repair adds to an error's message.
type Hint struct {
	Words        string
	Inserts      int32
	Repaired     bool
	Overshadowed int32 // an expected token that the lexer would have matched, but for the one that it found
}

// TooLarge returns the error for input that cannot have a tree.
func TooLarge() error {
	return &LimitError{lexer.StartOfInput.Position, "the input is larger than the limit of 2 GiB for a tree"}
}

// TooDeep returns the error for input that is nested too deeply at the lookahead.
func (r *Reporter) TooDeep(limit int, unit string) error {
	return r.PastLimit(fmt.Sprintf("the input is nested deeper than the limit of %d %s", limit, unit))
}

// PastLimit returns the error for a limit that is passed at the lookahead.
func (r *Reporter) PastLimit(message string) error {
	return &LimitError{r.locate(r.Peek(0).Start), message}
}

// AddError records an error at index bad of the queue, whose token none of the exposed symbols can begin with.
// It records none that is not past the last, so that errors are at strictly increasing offsets.
func (r *Reporter) AddError(bad int, exposed iter.Seq[language.Pending], fix Hint) {
	t := r.Peek(bad)
	flaw := r.Why[t.Start]
	isMisencoded := t.Terminal == lexer.NoToken && t.Start < flaw.BadByte && flaw.BadByte < t.End
	if isMisencoded {
		t.Start, t.End = flaw.BadByte, flaw.BadByte+1
	}
	if n := len(r.Errors); n > 0 && t.Start <= r.Errors[n-1].Offset {
		return
	}
	expected := r.Tables.FirstOf(exposed)
	e := &SyntaxError{Position: r.locate(t.Start), Text: string(r.Slice(t.Start, t.End)), Expected: []string{}}
	e.Before, e.After = r.lineAround(t.Start)
	for _, terminal := range expected {
		e.Expected = append(e.Expected, r.Tables.Symbols[terminal].Name)
	}
	for s := range exposed {
		e.Rule = r.Tables.Symbols[s.Parent].Name
	}
	wanted := "expected " + r.summarize(exposed, expected)
	if isMisencoded {
		e.Message = r.describeRun(e)
	} else if t.Terminal == lexer.NoToken && flaw.Message != "" && !r.IsForeign {
		e.Message = flaw.Message
	} else if t.Terminal == lexer.NoToken {
		e.Message = r.describeRun(e) + "; " + wanted
	} else {
		e.Found = r.Tables.Symbols[t.Terminal].Name
		e.Message = fix.Words + wanted + ", found " + r.Describe(t)
		if fix.Overshadowed != 0 {
			e.Message = fmt.Sprintf("%s, found %s; %s would match here, but the lexer prefers %s: with %%contextual or --contextual it tries only what can come next",
				wanted, r.Describe(t), r.Tables.Symbols[fix.Overshadowed].Label, r.Tables.Symbols[t.Terminal].Label)
		}
		closes := t.Terminal == 0 || r.Tables.Symbols[t.Terminal].Partner < 0
		if opener, at := r.openerAt(bad); opener != 0 && fix.Overshadowed == 0 && (fix.Inserts == r.Tables.Symbols[opener].Partner ||
			closes && !fix.Repaired && t.Terminal != r.Tables.Symbols[opener].Partner) {
			e.Opener = &at
			e.Message += fmt.Sprintf("; the %s at %v is not closed", r.Tables.Symbols[opener].Label, at)
		}
	}
	r.Errors = append(r.Errors, e)
}

// Describe returns a token as it reads in a message.
func (r *Reporter) Describe(t lexer.Token) string {
	symbol := &r.Tables.Symbols[t.Terminal]
	if text := string(r.Slice(t.Start, t.End)); symbol.HasPattern && text != symbol.Name {
		return symbol.Label + " " + quote(text)
	}
	return symbol.Label
}

// describeRun says what is wrong with text that is no token.
func (r *Reporter) describeRun(e *SyntaxError) string {
	if why := r.Why[e.Offset].Message; why != "" {
		return why
	}
	c, size := utf8.DecodeRuneInString(e.Text)
	switch first := e.Text[0]; {
	case c == utf8.RuneError && size == 1:
		return quote(e.Text) + " is not valid UTF-8"
	case !r.OpensString(first):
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
func (r *Reporter) summarize(exposed iter.Seq[language.Pending], expected []int32) string {
	const shortList, mostShown = 5, 8
	var words []string
	if len(expected) <= shortList {
		for _, terminal := range expected {
			words = append(words, r.Tables.Symbols[terminal].Label)
		}
	} else {
		words = r.summaries(exposed)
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
func (r *Reporter) summaries(exposed iter.Seq[language.Pending]) []string {
	t := r.Tables
	var todo []int32
	for s := range exposed {
		todo = append(todo, s.Symbol)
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
			todo = r.appendCorners(todo, s)
			continue
		}
		first := t.AppendFirst(nil, s)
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
func (r *Reporter) appendCorners(symbols []int32, nonterminal int32) []int32 {
	var productions []int32
	for _, cell := range r.Tables.Symbols[nonterminal].Row {
		productions = append(productions, r.Tables.Choices(cell.Production)...)
	}
	slices.Sort(productions)
	from := len(symbols)
	for _, p := range slices.Compact(productions) {
		for _, item := range r.Tables.Productions[p] {
			if item >= 0 {
				if symbols = append(symbols, item); !r.Tables.Symbols[item].Nullable {
					break
				}
			}
		}
	}
	slices.Reverse(symbols[from:])
	return symbols
}
