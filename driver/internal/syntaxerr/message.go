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

// A Finding is what error recovery has found out about an error, for its message.
type Finding struct {
	// IsRepaired is set if an edit to the tokens lets the parse go on.
	IsRepaired bool
	// Inserts is the terminal that the edit inserts, or 0.
	Inserts int32
	// Suggested is the edit, unless that is only one guess among many.
	Suggested Change
	// Overshadowed is an expected token that the lexer would have matched but for the one that it found, or 0.
	Overshadowed int32
}

// AddError records an error at index bad of the queue, whose token none of the pending symbols can begin with.
// It records none that is not past the last, so that errors are at strictly increasing offsets.
func (r *Reporter) AddError(bad int, pending iter.Seq[language.Pending], finding Finding) {
	t := r.lexer.Peek(bad)
	flaw := r.lexer.Flaws[t.Start]
	isMisencoded := t.Terminal == lexer.NoToken && t.Start < flaw.BadByte && flaw.BadByte < t.End
	if isMisencoded {
		t.Start, t.End = flaw.BadByte, flaw.BadByte+1
	}
	if n := len(r.Errors); n > 0 && t.Start <= r.Errors[n-1].Offset {
		return
	}

	expected := r.tables.FirstOf(pending)
	e := &SyntaxError{Position: r.Locate(t.Start), Text: string(r.lexer.Slice(t.Start, t.End)), Expected: []string{}}
	e.Before, e.After = r.lineAround(t.Start)
	for _, terminal := range expected {
		e.Expected = append(e.Expected, r.tables.Symbols[terminal].Name)
	}
	for s := range pending {
		e.Rule = r.tables.Symbols[s.Parent].Name
		if s.Parent == r.tables.Start {
			e.Rule = r.StartRule
		}
	}

	wanted := "expected " + r.summarize(pending, expected)
	switch {
	case isMisencoded:
		e.Message = r.describeRun(e)
	case t.Terminal == lexer.NoToken && flaw.Message != "" && !r.lexer.IsForeign:
		e.Message = flaw.Message
	case t.Terminal == lexer.NoToken:
		e.Message = r.describeRun(e) + "; " + wanted
		r.suggest(e, bad, r.suggestion(bad, expected, finding))
	default:
		e.Found = r.tables.Symbols[t.Terminal].Name
		e.Message = wanted + ", found " + r.Describe(t)
		if finding.Overshadowed != 0 {
			r.blameLexer(e, t.Terminal, finding.Overshadowed)
		}
		change := r.suggestion(bad, expected, finding)
		r.suggest(e, bad, change)
		if !r.correctsSpelling(change) {
			r.blameBracket(e, bad, finding)
		}
	}
	r.Errors = append(r.Errors, e)
}

// blameLexer gives the hint for a token that the lexer has preferred to one that was expected.
func (r *Reporter) blameLexer(e *SyntaxError, found, overshadowed int32) {
	winner, loser := &r.tables.Symbols[found], &r.tables.Symbols[overshadowed]
	if winner.IsKeyword() && loser.HasPattern {
		e.Message += ", which is a reserved word"
	}
	e.Hint = fmt.Sprintf("%s would match here, but the lexer prefers %s: "+
		"with %%contextual or --contextual it tries only what can come next", nameInGrammar(loser), nameInGrammar(winner))
}

// nameInGrammar returns a terminal as the grammar's author knows it.
func nameInGrammar(s *language.Symbol) string {
	if s.IsDescribed {
		return s.Name
	}
	return s.Label
}

// blameBracket names the open bracket, if the repair closes it or the error is at the wrong closer or at the end.
func (r *Reporter) blameBracket(e *SyntaxError, bad int, finding Finding) {
	opener, at := r.openerAt(bad)
	if opener == 0 {
		return
	}
	found, closer := r.lexer.Peek(bad).Terminal, r.tables.Symbols[opener].Partner
	closesSomethingElse := found != closer && (found == 0 || r.tables.Symbols[found].Partner < 0)
	if finding.Inserts == closer || closesSomethingElse && !finding.IsRepaired {
		e.Opener = &at
		e.Message += fmt.Sprintf("; the %s at %v is not closed", withoutArticle(r.tables.Symbols[opener].Label), at)
	}
}

// Describe returns a token as it reads in a message.
func (r *Reporter) Describe(t lexer.Token) string {
	symbol := &r.tables.Symbols[t.Terminal]
	text := string(r.lexer.Slice(t.Start, t.End))
	isDescribed := func(s language.Symbol) bool { return s.IsDescribed }
	hidesName := symbol.IsDescribed || symbol.HasPattern && slices.ContainsFunc(r.tables.Symbols, isDescribed)
	switch {
	case hidesName && strings.TrimSpace(text) != "":
		// An author who describes symbols wants no names shown, and a description says what a token is for, not what it is.
		return quote(text)
	case symbol.HasPattern && !symbol.IsDescribed && text != symbol.Name:
		return symbol.Label + " " + quote(text)
	}
	return symbol.Label
}

// describeRun says what is wrong with text that is no token. If it is an unclosed string, it sets e.Opener too.
func (r *Reporter) describeRun(e *SyntaxError) string {
	if why := r.lexer.Flaws[e.Offset].Message; why != "" {
		return why
	}
	c, size := utf8.DecodeRuneInString(e.Text)
	switch first := e.Text[0]; {
	case c == utf8.RuneError && size == 1:
		return quote(e.Text) + " is not valid UTF-8"
	case !r.lexer.OpensString(first):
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
