package textbook

import (
	"slices"
	"strings"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/rulescan"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

// In textbook notation nearly anything can be a terminal, so a slip does not
// make an error. This file warns of the terminals that were probably not meant.

// A doubt is a place in a rule, where s[i] was read as a terminal.
type doubt struct {
	s     rulescan.Statement
	i     int
	heads map[string]bool
	used  map[string]bool // the punctuation that stands in any rule
}

// Each of the doubts warns once in a file.
var doubts = []struct {
	code, message, help string
	applies             func(doubt) bool
}{
	{
		"second-arrow", "this arrow was read as a terminal, since only a rule's first arrow counts",
		"begin each rule on a line of its own, or quote the arrow",
		func(d doubt) bool {
			t, before := d.s[d.i], d.s[d.i-1]
			if t.Type != rulescan.Arrow || !rulescan.IsName(before) {
				return false
			}
			isSame, isRule := t.Value == d.s[1].Value, d.heads[rulescan.NameOf(before)]
			return isSame && (t.Value == "::=" || !isRule && d.i > 3 && slices.Contains([]string{";", ".", ","}, d.s[d.i-2].Value) && !rulescan.IsOperatorToo(t)) ||
				!rulescan.IsOperatorToo(t) && (syntax.IsCapital(before.Value) || before.Type == rulescan.Angle) && (!isRule || rulescan.IsOperatorToo(d.s[1]))
		},
	},
	{
		"odd-arrow", "this was read as a terminal, and not as part of the arrow", "write the arrow as ->, or put a space after it",
		func(d doubt) bool {
			return d.i == 2 && strings.Trim(d.s[2].Value, "=->:") == "" && syntax.Touching(d.s[1], d.s[2]) && !syntax.Touching(d.s[0], d.s[1]) &&
				len(d.s) > 3 && !syntax.Touching(d.s[2], d.s[3])
		},
	},
	{
		"odd-bar", "this / was read as a terminal, and not as a bar between alternatives", "write the bar as |, or quote the /",
		func(d doubt) bool { return d.s[d.i].Value == "/" && !d.used["|"] && !d.used["*"] },
	},
	{
		"odd-comment", "this was read as a terminal, and not as the start of a comment", "begin a comment with //, or quote the terminal",
		func(d doubt) bool {
			t, rest := d.s[d.i], d.s[d.i+1:]
			if t.Value == "-" && len(rest) > 0 && rest[0].Value == "-" {
				t.Value, rest = "--", rest[1:]
			}
			gap := t.Pos.Offset - syntax.SpanOf(d.s[d.i-1]).End
			return d.i > 2 && (t.Value == "#" && gap > 0 || (t.Value == "--" || t.Value == "%") && gap > 1) &&
				len(rest) > 0 && rest[0].Type == rulescan.Name && !d.heads[rulescan.NameOf(rest[0])] && len(rest[0].Value) > 2
		},
	},
}

func (r *reader) warnOfDoubts(statements []rulescan.Statement, heads map[string]bool) {
	used := map[string]bool{}
	for _, s := range statements {
		for _, t := range s {
			switch t.Type {
			case rulescan.Bar:
				used["|"] = true
			case rulescan.Punct:
				used[t.Value] = true
			}
		}
	}
	for _, kind := range doubts {
	search:
		for _, s := range statements {
			for i := 2; i < len(s); i++ {
				if kind.applies(doubt{s, i, heads, used}) {
					r.Report(ll1.Warning, kind.code, syntax.SpanOf(s[i]), kind.message, kind.help)
					break search
				}
			}
		}
	}
	for _, t := range r.Comments {
		words := strings.Fields(strings.TrimPrefix(t.Value, "//"))
		if t.Pos.Column > 1 && len(words) > 0 && !slices.ContainsFunc(words, func(word string) bool { return !heads[word] && word != "|" }) {
			r.warnOfSlashes(t)
			return
		}
	}
}

func (r *reader) warnOfSlashes(comment lexer.Token) {
	comment, _ = syntax.Cut(comment, 2)
	r.Report(ll1.Warning, "odd-comment", syntax.SpanOf(comment), "this // was read as the start of a comment, and not as a terminal", "if it is a terminal, quote it: '//'")
}
