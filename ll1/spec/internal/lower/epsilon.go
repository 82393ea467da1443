package lower

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

var (
	// These are terminals, though some courses use them for ε.
	epsilonLookalikes = []string{"e", "0", "@", "^", "∧", "⋀", "Ʌ", "~", "&", "!", "$", "null", "∈", "€", "є", "Є", "∅", "Ɛ", "϶", "ℇ", "NULL", "nil"}
)

// dropEpsilons removes the spellings of ε from all alternatives.
func (b *builder) dropEpsilons(defined func(name string) bool) {
	found, hashNoted := false, false
	isSign := func(e *syntax.Expr) bool {
		return e.Op == syntax.Literal && e.Text == "" || e.Op == syntax.Name && slices.Contains(syntax.EpsilonSigns, e.Label) && !defined(e.Text)
	}
	b.eachExpr(func(e *syntax.Expr) {
		if e.Op != syntax.Sequence {
			return
		}
		if len(e.Subs) == 1 && e.Subs[0].Op == syntax.Name && !defined(e.Subs[0].Text) && b.Notation != syntax.Yacc {
			if only := e.Subs[0]; b.IsEpsilon(only.Text) {
				e.Subs = nil
			} else if only.Label == "#" {
				e.Subs = nil
				if !hashNoted {
					b.Report(ll1.Note, "epsilon", only.Span, "a lone # was read as ε", "if it is a terminal, quote it: '#'")
				}
				hashNoted = true
			}
		}
		if b.Notation == syntax.Textbook && len(e.Subs) > 1 && syntax.DressedEpsilon.MatchString(b.Text[e.Span.Start:e.Span.End]) && !defined(e.Subs[1].Text) {
			e.Subs = nil
		}
		if i := slices.IndexFunc(e.Subs, isSign); i >= 0 && len(e.Subs) > 1 {
			b.Report(ll1.Warning, "epsilon", e.Subs[i].Span, "this ε stands beside other symbols, so it was left out",
				"give it an alternative of its own; begin a comment with //")
		}
		e.Subs = slices.DeleteFunc(e.Subs, isSign)
		b.warnOfActionBesideEpsilon(e, defined)
		found = found || len(e.Subs) == 0
	})
	if !found && b.Notation == syntax.Textbook {
		for _, name := range epsilonLookalikes {
			if !defined(name) {
				b.warnIfMeantAsEpsilon(name)
			}
		}
	}
}

var action = syntax.Lazily(`(?s)^\s*(?:\{.*\}|<<.*>>|«.*»|\[.*\]|\(\*.*\*\)|[#@$]\pL[\w.]*(?:\(.*\))?)\s*$`)

// warnOfActionBesideEpsilon warns of a word for ε that is a terminal only because of something like { print } beside it.
func (b *builder) warnOfActionBesideEpsilon(a *syntax.Expr, defined func(name string) bool) {
	if len(a.Subs) < 2 || b.Notation != syntax.Textbook {
		return
	}
	for _, e := range []*syntax.Expr{a.Subs[0], a.Subs[len(a.Subs)-1]} {
		if e.Op == syntax.Name && b.IsEpsilon(e.Text) && !defined(e.Text) && action().MatchString(b.Text[a.Span.Start:e.Span.Start]+b.Text[e.Span.End:a.Span.End]) {
			b.Report(ll1.Warning, "epsilon", e.Span, e.Text+" was read as a terminal, since it does not stand alone, and so was the action beside it",
				"put actions in /* comments */; if it is a terminal, quote it: "+syntax.Quote(e.Text))
		}
	}
}

// warnIfMeantAsEpsilon warns of a terminal that only ever stands alone, unless
// it is one digit or operator among its like.
func (b *builder) warnIfMeantAsEpsilon(name string) {
	var first *syntax.Expr
	alike := map[string]bool{} // the rules that have another alternative of its kind
	var owners []string
	for _, rule := range b.Rules {
		for _, a := range rule.Alternatives {
			holds := slices.ContainsFunc(a.Subs, func(e *syntax.Expr) bool { return e.Op == syntax.Name && e.Label == name })
			switch {
			case holds && len(a.Subs) > 1:
				return
			case holds:
				if owners = append(owners, rule.Head.Text); first == nil {
					first = a.Subs[0]
				}
			case len(a.Subs) == 1 && a.Subs[0].Op == syntax.Class, len(a.Subs) == 1 && sameKind(name, a.Subs[0].Text):
				alike[rule.Head.Text] = true
			}
		}
	}
	if first != nil && !slices.ContainsFunc(owners, func(owner string) bool { return alike[owner] }) {
		b.Report(ll1.Warning, "epsilon", first.Span, name+" was read as a terminal, but looks as if it meant ε",
			"if it does, use --epsilon "+shellWord(name)+"; if not, quote it: "+syntax.Quote(name))
	}
}

func sameKind(lookalike, other string) bool {
	a, _ := utf8.DecodeRuneInString(lookalike)
	b, _ := utf8.DecodeRuneInString(other)
	return unicode.IsDigit(a) && unicode.IsDigit(b) || !syntax.IsWordCharacter(a) && !syntax.IsWordCharacter(b) ||
		len(lookalike) > 2 && strings.EqualFold(other, "true") || lookalike == "e" && (other == "d" || other == "E")
}

func shellWord(text string) string {
	if strings.ContainsFunc(text, syntax.IsWordCharacter) {
		return text
	}
	return syntax.Quote(text)
}

// dropEndMarker removes the $ that closes alternatives of the start rule,
// provided that $ is used in no other way.
func (b *builder) dropEndMarker(start string) {
	isMarker := func(e *syntax.Expr) bool { return e.Op == syntax.Name && e.Label == "$" }
	var closed []*syntax.Expr
	uses := 0
	b.eachExpr(func(e *syntax.Expr) {
		if isMarker(e) {
			uses++
		}
	})
	for _, rule := range b.Rules {
		for _, a := range rule.Alternatives {
			if n := len(a.Subs); rule.Head.Text == start && n > 0 && isMarker(a.Subs[n-1]) {
				closed = append(closed, a)
			}
		}
	}
	longer := slices.IndexFunc(closed, func(a *syntax.Expr) bool { return len(a.Subs) > 1 })
	if longer < 0 {
		return
	}
	at := closed[longer].Subs[len(closed[longer].Subs)-1].Span
	if uses > len(closed) {
		b.Report(ll1.Note, "end-marker", at, "this $ was read as a terminal, since $ also stands elsewhere", "if it is the end of input, leave it out")
		return
	}
	b.Report(ll1.Note, "end-marker", at, "this $ was read as the end of input", "if it is a terminal, quote it: '$'")
	for _, a := range closed {
		a.Subs = a.Subs[:len(a.Subs)-1]
		a.Span = syntax.NewSequence(a.Subs, a.Span).Span
	}
}

func (b *builder) eachExpr(visit func(*syntax.Expr)) {
	for _, rule := range b.Rules {
		for _, a := range rule.Alternatives {
			a.Walk(visit)
		}
	}
}
