package textbook

import (
	"slices"
	"strings"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/rulescan"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

// In textbook notation nearly anything can be a terminal, so a slip does not
// make an error. This file warns of the terminals that were probably not meant.

// A slip is a kind of mistake that leaves a terminal which was not meant as one.
type slip struct {
	code, message, help string
	// isAt reports whether s[i], which is in the body of s, is such a terminal.
	isAt func(f *slipFinder, s rulescan.Statement, i int) bool
}

var slips = []slip{
	{
		code:    "second-arrow",
		message: "this arrow was read as a terminal, since only a rule's first arrow counts",
		help:    "begin each rule on a line of its own, or quote the arrow",
		isAt:    (*slipFinder).isArrowOfSecondRule,
	},
	{
		code:    "odd-arrow",
		message: "this was read as a terminal, and not as part of the arrow",
		help:    "write the arrow as ->, or put a space after it",
		isAt:    (*slipFinder).isRestOfArrow,
	},
	{
		code:    "odd-bar",
		message: "this / was read as a terminal, and not as a bar between alternatives",
		help:    "write the bar as |, or quote the /",
		isAt:    (*slipFinder).isSlashForBar,
	},
	{
		code:    "odd-comment",
		message: "this was read as a terminal, and not as the start of a comment",
		help:    "begin a comment with //, or quote the terminal",
		isAt:    (*slipFinder).isForeignComment,
	},
}

// A slipFinder holds what the search for slips needs to know about the whole file.
type slipFinder struct {
	*reader
	// hasBar and hasStar are set if any rule has a bar, or the terminal *.
	hasBar, hasStar bool
}

// warnOfSlips warns of the first slip of each kind.
func (r *reader) warnOfSlips(statements []rulescan.Statement) {
	f := &slipFinder{reader: r}
	for _, s := range statements {
		for _, t := range s {
			f.hasBar = f.hasBar || t.Type == rulescan.Bar
			f.hasStar = f.hasStar || t.Type == rulescan.Punct && t.Value == "*"
		}
	}
	for _, kind := range slips {
		f.warnOfFirst(kind, statements)
	}
	r.warnOfCommentedSymbols()
}

func (f *slipFinder) warnOfFirst(kind slip, statements []rulescan.Statement) {
	for _, s := range statements {
		for i := rulescan.BodyStart; i < len(s); i++ {
			if kind.isAt(f, s, i) {
				f.Report(ll1.Warning, kind.code, syntax.SpanOf(s[i]), kind.message, kind.help)
				return
			}
		}
	}
}

// isArrowOfSecondRule spots the second arrow in  S -> a B  B -> b.
func (f *slipFinder) isArrowOfSecondRule(s rulescan.Statement, i int) bool {
	arrow, head := s[i], s[i-1]
	if arrow.Type != rulescan.Arrow || !rulescan.IsName(head) {
		return false
	}
	isSameArrow := arrow.Value == s.Arrow().Value
	switch {
	case rulescan.IsOperatorToo(arrow):
		return false
	case isSameArrow && arrow.Value == "::=":
		return true
	}

	// An arrow after a name that has a rule is likely a terminal, as in  Type -> Base -> Type.
	followsSeparator := i-2 >= rulescan.BodyStart && slices.Contains([]string{";", ".", ","}, s[i-2].Value)
	if isSameArrow && followsSeparator && !f.hasRule(head) {
		return true
	}
	looksLikeNonterminal := syntax.IsCapital(head.Value) || head.Type == rulescan.Angle
	followsWord := i-2 >= rulescan.BodyStart && rulescan.IsName(s[i-2])
	mayBeSecondColumn := followsWord && syntax.IsShort(rulescan.NameOf(head))
	return looksLikeNonterminal && (!f.hasRule(head) || rulescan.IsOperatorToo(s.Arrow()) || mayBeSecondColumn)
}

// isRestOfArrow spots the last > in  S ->> a,  which touches the arrow while the head and the body do not.
func (*slipFinder) isRestOfArrow(s rulescan.Statement, i int) bool {
	if i != rulescan.BodyStart || i+1 == len(s) || strings.Trim(s[i].Value, "=->:") != "" {
		return false
	}
	return !syntax.Touching(s.Head(), s.Arrow()) && syntax.Touching(s.Arrow(), s[i]) && !syntax.Touching(s[i], s[i+1])
}

// isSlashForBar spots the / in  S -> a / b,  in a file that has no bar and no * to suggest that it means division.
func (f *slipFinder) isSlashForBar(s rulescan.Statement, i int) bool {
	return s[i].Value == "/" && !f.hasBar && !f.hasStar
}

// isForeignComment spots a #, -- or % that is set off from the symbols before it, and has an ordinary word after it.
func (f *slipFinder) isForeignComment(s rulescan.Statement, i int) bool {
	mark, rest := s[i].Value, s[i+1:]
	if mark == "-" && len(rest) > 0 && rest[0].Value == "-" {
		mark = "--"
		rest = rest[1:]
	}
	// The marks that are common operators need a wider gap.
	gap := s[i].Pos.Offset - syntax.SpanOf(s[i-1]).End
	isSetOff := mark == "#" && gap > 0 || (mark == "--" || mark == "%") && gap > 1
	if !isSetOff || i == rulescan.BodyStart || len(rest) == 0 {
		return false
	}
	word := rest[0]
	return word.Type == rulescan.Name && !f.hasRule(word) && len(word.Value) > 2
}

// warnOfCommentedSymbols warns of the first comment that holds only rules' names and bars, as in  E -> E // T | T.
func (r *reader) warnOfCommentedSymbols() {
	isProse := func(word string) bool { return !r.heads[word] && word != "|" }
	for _, comment := range r.Comments {
		words := strings.Fields(strings.TrimPrefix(comment.Value, "//"))
		if comment.Pos.Column > 1 && len(words) > 0 && !slices.ContainsFunc(words, isProse) {
			slashes, _ := syntax.Cut(comment, 2)
			r.Report(ll1.Warning, "odd-comment", syntax.SpanOf(slashes),
				"this // was read as the start of a comment, and not as a terminal",
				"if it is a terminal, quote it: '//'")
			return
		}
	}
}
