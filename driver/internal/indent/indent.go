// Package indent makes the tokens NEWLINE, INDENT and DEDENT from the lines of the input, as Python does.
package indent

import (
	"github.com/ll1kit/ll1kit/driver/internal/language"
	"github.com/ll1kit/ll1kit/driver/internal/lexer"
)

// A Layout stands between a lexer and whatever takes its tokens.
type Layout struct {
	Indentation
	// Before is the state in which the last token began, after any skipped text.
	Before Indentation

	l   *lexer.Lexer
	dfa *language.DFA
	cut func() lexer.Token // returns the token or the skipped text at l.Offset

	splits map[skipAtLineEnd]bool // see endsSkip
}

// An Indentation is all that a Layout remembers. A copy stays valid.
type Indentation struct {
	open     *openLevel
	line     width // of the indentation of the line in hand
	brackets int
	isBegun  bool // that has been measured
	hasToken bool // and the line has had a token
}

type openLevel struct {
	width
	outer *openLevel
}

// A width is measured with tabs to every eighth column, and again with a tab as
// one. If the two put some lines in different orders, the meaning would depend on the editor.
type width struct{ columns, characters int }

// NewLayout returns a layout at the start of the input.
func NewLayout(l *lexer.Lexer, dfa *language.DFA, cut func() lexer.Token) *Layout {
	y := &Layout{Indentation: Indentation{open: &openLevel{}}, l: l, dfa: dfa, cut: cut}
	l.EndsSkip = y.endsSkip
	return y
}

// UseLayout makes l supply its tokens through a Layout.
func UseLayout(l *lexer.Lexer, dfa *language.DFA) {
	y := NewLayout(l, dfa, l.Cut)
	l.Supply = func() lexer.Token { return y.Next(false) }
}

// Next returns the next token. If isVerbatim is set, a token may begin with a line end,
// and one inside brackets is not skipped.
func (y *Layout) Next(isVerbatim bool) lexer.Token {
	if !y.l.IsPaused() {
		return y.next(isVerbatim)
	}
	state, offset := y.Indentation, y.l.Offset
	t := y.next(isVerbatim)
	mayBeHalfOfCRLF := t.Terminal == y.dfa.Newline && string(y.l.Slice(t.Start, y.l.End())) == "\r"
	if t.Terminal == lexer.Unread || mayBeHalfOfCRLF {
		y.Indentation, y.Before, y.l.Offset = state, state, offset
		return lexer.Token{Terminal: lexer.Unread, Start: offset, End: offset}
	}
	return t
}

func (y *Layout) next(isVerbatim bool) lexer.Token {
	for l := y.l; ; {
		isAtMargin := false
		if !y.isBegun {
			y.measure()
			isAtMargin = y.line == width{}
		}
		y.Before = y.Indentation
		start := l.Offset
		if end := y.lineEnd(start); end > start && (!isVerbatim || y.brackets == 0 && !y.isToken()) {
			if l.Offset, y.isBegun = end, y.brackets > 0; y.hasToken && y.brackets == 0 {
				y.hasToken = false
				return lexer.Token{Terminal: y.dfa.Newline, Start: start, End: end}
			}
			continue
		}
		t := y.cut()
		if t.Terminal == language.Skip {
			text := l.Slice(t.Start, t.End)
			l.Offset = t.Start + y.skipped(text)
			// As in Python, a continuation with no indentation leaves that to the next line.
			if isAtMargin && y.continuation(text) > 0 {
				l.Offset, y.isBegun = t.Start+y.continuation(text), false
			}
			continue
		}
		if made := y.inFrontOf(t); made != 0 {
			l.Offset = start
			return lexer.Token{Terminal: made, Start: start, End: start}
		}
		if y.hasToken = t.Terminal != 0; t.Terminal > 0 {
			y.brackets = max(y.brackets+int(y.dfa.Nests[t.Terminal]), 0)
		}
		return t
	}
}

// Recount sets the open brackets to those of an earlier state, and then counts a terminal that is not in the text.
func (y *Layout) Recount(earlier Indentation, terminal int32) {
	y.brackets = max(earlier.brackets+int(y.dfa.Nests[terminal]), 0)
}

// isToken reports whether the line end at the lexer's offset begins a token, or may do so once more has been read.
func (y *Layout) isToken() bool {
	t, ok := y.l.TryCut()
	y.l.Offset = t.Start
	return ok
}

// lineEnd returns the end of the LF, CRLF or CR at an offset, or that offset.
func (y *Layout) lineEnd(offset int) int {
	for _, c := range []byte("\r\n") {
		if y.l.Has(offset) && y.l.Buffer[offset-y.l.Base] == c {
			offset++
		}
	}
	return offset
}

// measure moves past the indentation of a line.
func (y *Layout) measure() {
	y.line, y.isBegun = width{}, true
	for l := y.l; l.Has(l.Offset); l.Offset++ {
		switch l.Buffer[l.Offset-l.Base] {
		case ' ':
			y.line = width{y.line.columns + 1, y.line.characters + 1}
		case '\t':
			y.line = width{y.line.columns/8*8 + 8, y.line.characters + 1}
		case '\f':
			y.line = width{}
		default:
			return
		}
	}
}

// inFrontOf returns a token with no text that has to come before t, or 0.
func (y *Layout) inFrontOf(t lexer.Token) int32 {
	switch {
	case y.brackets > 0 || t.Terminal == lexer.Unread || y.hasToken && t.Terminal != 0:
		return 0
	case y.hasToken:
		y.hasToken = false
		return y.dfa.Newline
	case t.Terminal == 0:
		y.line = width{}
	}
	switch line, open := y.line, y.open; {
	case line == open.width:
		return 0
	case line.columns > open.columns && line.characters > open.characters:
		y.open = &openLevel{line, open}
		return y.dfa.Indent
	case line.columns < open.columns && line.columns <= open.outer.columns:
		y.open = open.outer
		return y.dfa.Dedent
	case line.columns < open.columns:
		y.open = &openLevel{line, open.outer} // so that the lines after it fit
		y.l.Explain(t.Start, "this line's indentation matches no open level")
	default:
		y.line = open.width
		y.l.Explain(t.Start, "this line's tabs and spaces disagree with those of the lines above")
	}
	return lexer.NoToken
}
