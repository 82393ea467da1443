package lower

import (
	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

// maxSpelledOut is the most characters that a class outside a token rule can have and still
// become a choice of literals. As such choices, [1-9] and [0-9] share their terminals.
const maxSpelledOut = 128

// isSmallClass reports whether e is a character class that is to be spelled out.
func isSmallClass(e *syntax.Expr) bool {
	return e.Op == syntax.Class && e.Chars.Size() <= maxSpelledOut
}

// spellOut returns a class as a choice with one literal for each character.
func (b *builder) spellOut(class *syntax.Expr) *syntax.Expr {
	b.noteSpelledClass(class)
	choice := &syntax.Expr{Op: syntax.Choice, Span: class.Span}
	for _, r := range class.Chars.Sorted() {
		for c := r[0]; c <= r[1]; c++ {
			literal := &syntax.Expr{
				Op:    syntax.Literal,
				Text:  string(c),
				Label: syntax.SpellLiteral(string(c)),
				Span:  class.Span,
				As:    class.As,
			}
			choice.Subs = append(choice.Subs, syntax.NewSequence([]*syntax.Expr{literal}, class.Span))
		}
	}
	return choice
}

// noteSpelledClass says, once in a file, that each character of a class has become a token.
func (b *builder) noteSpelledClass(class *syntax.Expr) {
	if b.classNoted || class.Chars.Size() <= 1 {
		return
	}
	b.classNoted = true
	message := "each character of this range is a token of its own"
	help := oneTokenHelp + " or write its name in upper case"
	if b.skipsUnasked() {
		message += ", with white space allowed around it"
		help += "; " + exactLexerHelp
	}
	b.Report(ll1.Note, "class", class.Span, message, help)
}

// classTerminal returns a token for a class that is too large to spell out. Equal classes share one.
func (b *builder) classTerminal(class *syntax.Expr) ll1.Symbol {
	pattern := class.Chars.Pattern()
	if s, ok := b.classes[pattern]; ok {
		return s
	}
	s := b.g.AddTerminal(class.Label)
	b.g.Terminals[s] = ll1.Terminal{
		Name:    class.Label,
		Pattern: pattern,
		Span:    class.Span,
	}
	b.classes[pattern] = s
	b.Report(ll1.Warning, "class", class.Span,
		"this class is a token of one character, and will not match what another token does",
		oneTokenHelp+" or write its name in upper case")
	return s
}

// subtract returns the class that a difference of characters comes to, outside a token rule.
// After an error it returns a literal as a stand-in, so that lowering can go on.
func (b *builder) subtract(e *syntax.Expr) *syntax.Expr {
	t := b.translate(e)
	if t.obstacle != nil {
		b.reportExcept(e)
		return &syntax.Expr{
			Op:   syntax.Literal,
			Text: "-",
			Span: e.Span,
		}
	}
	return &syntax.Expr{
		Op:    syntax.Class,
		Chars: t.chars,
		Label: b.Text[e.Span.Start:e.Span.End],
		Span:  e.Span,
	}
}
