// Package indent makes the tokens NEWLINE, INDENT and DEDENT from the lines of the input, as Python does.
package indent

import (
	"github.com/ll1kit/ll1kit/driver/internal/language"
	"github.com/ll1kit/ll1kit/driver/internal/lexer"
)

// A Layout stands between a lexer and whatever takes its tokens.
type Layout struct {
	State
	// beforeLastToken is the state in which the last token began, after any skipped text.
	beforeLastToken State

	l *lexer.Lexer
	// cut returns the token or the skipped text at the lexer's offset.
	cut func(lexer.SkipLimit) lexer.Token
	// limit is the method endsSkip, bound once. splits caches its results.
	limit  lexer.SkipLimit
	splits map[skipAtLineEnd]bool
}

// A State is all that a Layout remembers of its input. A copy stays valid.
type State struct {
	open     *level // open is the innermost level of indentation.
	line     width  // line is the indentation of the line in hand.
	brackets int    // brackets counts those that are open.

	isMeasured bool // isMeasured is set once the indentation of the line has been passed.
	hasToken   bool // hasToken is set once the line has had a token.
}

// A level is an open block. Levels never change, so that states can share them.
type level struct {
	width
	outer *level
}

// A width is measured with tabs to every eighth column, and again with a tab as
// one. If the two put some lines in different orders, the meaning would depend on the editor.
type width struct{ columns, characters int }

// margin is the level of a line with no indentation.
var margin = &level{}

// NewSupplier returns the supplier for a grammar with %indent.
func NewSupplier(l *lexer.Lexer) lexer.Supplier { return NewLayout(l, l.Cut) }

// NewLayout returns a layout that takes its pieces of text from cut.
func NewLayout(l *lexer.Lexer, cut func(lexer.SkipLimit) lexer.Token) *Layout {
	y := &Layout{l: l, cut: cut, splits: map[skipAtLineEnd]bool{}}
	y.limit = y.endsSkip
	return y
}

// Reset implements [lexer.Supplier].
func (y *Layout) Reset() {
	y.State = State{open: margin}
	if len(y.splits) > maxSplits {
		clear(y.splits)
	}
}

// BeforeLastToken returns the state in which the last token began, after any skipped text.
func (y *Layout) BeforeLastToken() State { return y.beforeLastToken }

// Recount sets the open brackets to those of an earlier state, and then opens or closes some that are not in the text.
func (s *State) Recount(earlier State, opened int8) {
	s.brackets = max(earlier.brackets+int(opened), 0)
}

// Next implements [lexer.Supplier].
func (y *Layout) Next() lexer.Token { return y.NextIn(false) }

// NextIn returns the next token. If isVerbatim is set, a token may begin with a line end,
// and one inside brackets is not skipped.
func (y *Layout) NextIn(isVerbatim bool) lexer.Token {
	if !y.l.IsPaused() {
		return y.next(isVerbatim)
	}
	// In a pause the token may not have arrived, and then all must be as before.
	state, offset := y.State, y.l.Offset
	t := y.next(isVerbatim)
	mayBeHalfOfCRLF := t.Terminal == y.l.DFA().Newline && string(y.l.Slice(t.Start, y.l.End())) == "\r"
	if t.Terminal == lexer.Unread || mayBeHalfOfCRLF {
		y.State = state
		y.beforeLastToken = state
		y.l.Offset = offset
		return lexer.Token{Terminal: lexer.Unread, Start: offset, End: offset}
	}
	return t
}

func (y *Layout) next(isVerbatim bool) lexer.Token {
	for l := y.l; ; {
		isAtMargin := false
		if !y.isMeasured {
			y.measure()
			isAtMargin = y.line == width{}
		}
		y.beforeLastToken = y.State
		start := l.Offset

		end := y.lineEnd(start)
		if end > start && (!isVerbatim || y.brackets == 0 && !y.beginsToken()) {
			l.Offset = end
			y.isMeasured = y.brackets > 0
			if y.hasToken && y.brackets == 0 {
				y.hasToken = false
				return lexer.Token{Terminal: l.DFA().Newline, Start: start, End: end}
			}
			continue
		}

		t := y.cut(y.limit)
		if t.Terminal == language.Skip {
			y.passSkip(t, isAtMargin)
			continue
		}
		if made := y.inFrontOf(t); made != 0 {
			l.Offset = start // The token is cut again next time.
			return lexer.Token{Terminal: made, Start: start, End: start}
		}
		y.hasToken = t.Terminal != 0
		if t.Terminal > 0 {
			y.Recount(y.State, l.DFA().Nests[t.Terminal])
		}
		return t
	}
}

// passSkip moves past skipped text, up to any line end in it that counts.
func (y *Layout) passSkip(skip lexer.Token, isAtMargin bool) {
	text := y.l.Slice(skip.Start, skip.End)
	y.l.Offset = skip.Start + y.skipped(text)
	// As in Python, a continuation with no indentation leaves that to the next line.
	if isAtMargin && y.continuation(text) > 0 {
		y.l.Offset = skip.Start + y.continuation(text)
		y.isMeasured = false
	}
}

// beginsToken reports whether the line end at the lexer's offset begins a token, or may do so once more has been read.
func (y *Layout) beginsToken() bool {
	t, ok := y.l.TryCut(y.limit)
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
	y.line = width{}
	y.isMeasured = true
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
// The end of input first ends its line, and then closes every level.
func (y *Layout) inFrontOf(t lexer.Token) int32 {
	dfa, isEnd := y.l.DFA(), t.Terminal == 0
	// At an open end the token is not known yet, but the line that it is on has been measured.
	isUnknown := t.Terminal == lexer.Unread && y.l.OpenEnd == nil
	switch {
	case y.brackets > 0 || isUnknown || y.hasToken && !isEnd:
		return 0
	case y.hasToken:
		y.hasToken = false
		return dfa.Newline
	case isEnd:
		y.line = width{}
	}
	switch line, open := y.line, y.open; {
	case line == open.width:
		return 0
	case line.columns > open.columns && line.characters > open.characters:
		y.open = &level{line, open}
		return dfa.Indent
	case line.columns < open.columns && line.columns <= open.outer.columns:
		y.open = open.outer
		return dfa.Dedent
	case line.columns < open.columns:
		y.open = &level{line, open.outer} // This lets the lines after it fit.
		y.l.Explain(t.Start, "this line's indentation matches no open level")
	default:
		y.line = open.width
		y.l.Explain(t.Start, "this line's tabs and spaces disagree with those of the lines above")
	}
	return lexer.NoToken
}
