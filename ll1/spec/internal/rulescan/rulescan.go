package rulescan

import (
	"cmp"
	"slices"
	"strings"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

// A Reader reads a file whose rules are told apart by their lines.
type Reader struct {
	*syntax.File
	// Comments holds the comments of the text in order, once [Reader.FindRules] has been called.
	Comments []lexer.Token
	// isWarnedOf has the invisible characters that have had their warning.
	isWarnedOf map[rune]bool
}

// A Statement is the tokens of one rule: its head, its arrow and its body.
type Statement []lexer.Token

// BodyStart is the index in a [Statement] of the first token after the head and the arrow.
const BodyStart = 2

// Head returns the name that the rule defines.
func (s Statement) Head() lexer.Token { return s[0] }

// Arrow returns the token between the head and the body.
func (s Statement) Arrow() lexer.Token { return s[1] }

// Last returns the last token.
func (s Statement) Last() lexer.Token { return last(s) }

func (s Statement) hasBody() bool { return len(s) > BodyStart }

// HeadsOf returns the names that have a rule.
func HeadsOf(statements []Statement) map[string]bool {
	heads := map[string]bool{}
	for _, s := range statements {
		heads[NameOf(s.Head())] = true
	}
	return heads
}

// FindRules applies the directives and returns the rules, without their numbers
// and terminators. It is where lines matter; later stages never see them.
func (r *Reader) FindRules(text Lexed) []Statement {
	r.Comments = text.comments
	r.checkComments()

	lines := r.readDirectives(text.Lines)
	lines = joinLoneHeads(lines)
	r.joinTokens(lines)
	r.noteOddArrow(text)

	lines = r.dropTrailingNumbers(lines)

	rules := r.gatherRules(lines)
	rules = r.dropTerminators(rules)
	return slices.DeleteFunc(rules, func(s Statement) bool { return !r.CheckLength(s) || !r.checkBody(s) })
}

// checkComments reports the comments that are never closed, and the nested ones that may have swallowed a rule.
func (r *Reader) checkComments() {
	for _, t := range r.Comments {
		r.CheckComment(t)
		_, afterFirstCloser, _ := strings.Cut(t.Value, "*)")
		if strings.HasPrefix(t.Value, "(*") && strings.Contains(afterFirstCloser, "=") {
			opener, _ := syntax.Cut(t, 2)
			r.Report(ll1.Note, "odd-comment", syntax.SpanOf(opener),
				"comments nest, so this one runs on past its first *)",
				"if it should end there, take out the (* inside it")
		}
	}
}

// joinTokens rewrites the lines in place, so that each symbol or field is one token.
func (r *Reader) joinTokens(lines [][]lexer.Token) {
	switch {
	case r.Notation != syntax.Textbook:
		joinFields(lines)
		joinSpacedNames(r.Text, lines)
	case cmp.Or(r.Split, r.Declared.Split) == syntax.SplitSpaces:
		for i := range lines {
			lines[i] = r.joinUnspaced(lines[i])
		}
	}
}

// last returns the last element of a slice that is not empty.
func last[T any](list []T) T { return list[len(list)-1] }
