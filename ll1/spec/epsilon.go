package spec

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/ll1kit/ll1kit/ll1"
)

var (
	// These stand for nothing wherever they are.
	epsilonSigns = []string{"ε", "ϵ", "ɛ", "𝜀", "𝜖", "𝛆", "%empty"}
	// These are the empty alternative when alone, and terminals otherwise.
	epsilonLetters = []string{"λ", "Λ", "𝜆"}
	epsilonWords   = []string{"eps", "epsilon", "lambda", "empty"}
	// These are terminals, though some courses use them for ε.
	epsilonLookalikes = []string{"e", "0", "@", "^", "~", "&", "!", "$", "null", "∈", "€", "є", "Є", "∅", "Ɛ", "϶", "ℇ", "NULL", "nil"}
	// These are ε as LaTeX and some BNFs write it.
	dressedEpsilon = regexp.MustCompile(`^(?i:\\(?:var)?epsilon|\\lambda|[<(](?:empty|eps|epsilon)[>)])$`)
)

// isEpsilon reports whether a name with no rule is ε when it stands alone.
func (r *reader) isEpsilon(name string) bool {
	return slices.Contains(epsilonSigns, name) || slices.Contains(epsilonLetters, name) ||
		slices.Contains(epsilonWords, strings.ToLower(name)) || name == r.Epsilon || slices.Contains(r.declared.epsilons, name)
}

// dropEpsilons removes the spellings of ε from all alternatives.
func (r *reader) dropEpsilons(defined func(name string) bool) {
	found, hashNoted := false, false
	isSign := func(e *expr) bool {
		return e.op == opLiteral && e.text == "" || e.op == opName && slices.Contains(epsilonSigns, e.label) && !defined(e.text)
	}
	r.eachExpr(func(e *expr) {
		if e.op != opSequence {
			return
		}
		if len(e.subs) == 1 && e.subs[0].op == opName && !defined(e.subs[0].text) && r.Notation != Yacc {
			if only := e.subs[0]; r.isEpsilon(only.text) {
				e.subs = nil
			} else if only.label == "#" {
				e.subs = nil
				if !hashNoted {
					r.report(ll1.Note, "epsilon", only.span, "a lone # was read as ε", "if it is a terminal, quote it: '#'")
				}
				hashNoted = true
			}
		}
		if r.Notation == Textbook && len(e.subs) > 1 && dressedEpsilon.MatchString(r.text[e.span.Start:e.span.End]) && !defined(e.subs[1].text) {
			e.subs = nil
		}
		if i := slices.IndexFunc(e.subs, isSign); i >= 0 && len(e.subs) > 1 {
			r.report(ll1.Warning, "epsilon", e.subs[i].span, "this ε stands beside other symbols, so it was left out",
				"give it an alternative of its own; begin a comment with //")
		}
		e.subs = slices.DeleteFunc(e.subs, isSign)
		found = found || len(e.subs) == 0
	})
	if !found && r.Notation == Textbook {
		for _, name := range epsilonLookalikes {
			if !defined(name) {
				r.warnIfMeantAsEpsilon(name)
			}
		}
	}
}

// warnIfMeantAsEpsilon warns of a terminal that only ever stands alone, unless
// it is one digit or operator among its like.
func (r *reader) warnIfMeantAsEpsilon(name string) {
	var first *expr
	alike := map[string]bool{} // the rules that have another alternative of its kind
	var owners []string
	for _, rule := range r.rules {
		for _, a := range rule.alternatives {
			holds := slices.ContainsFunc(a.subs, func(e *expr) bool { return e.op == opName && e.label == name })
			switch {
			case holds && len(a.subs) > 1:
				return
			case holds:
				if owners = append(owners, rule.head.text); first == nil {
					first = a.subs[0]
				}
			case len(a.subs) == 1 && a.subs[0].op == opClass, len(a.subs) == 1 && sameKind(name, a.subs[0].text):
				alike[rule.head.text] = true
			}
		}
	}
	if first != nil && !slices.ContainsFunc(owners, func(owner string) bool { return alike[owner] }) {
		r.report(ll1.Warning, "epsilon", first.span, name+" was read as a terminal, but looks as if it meant ε",
			"if it does, use --epsilon "+shellWord(name)+"; if not, quote it: "+quoted(name))
	}
}

func sameKind(lookalike, other string) bool {
	a, _ := utf8.DecodeRuneInString(lookalike)
	b, _ := utf8.DecodeRuneInString(other)
	return unicode.IsDigit(a) && unicode.IsDigit(b) || !isWordCharacter(a) && !isWordCharacter(b) ||
		len(lookalike) > 2 && strings.EqualFold(other, "true") || lookalike == "e" && (other == "d" || other == "E")
}

func shellWord(text string) string {
	if strings.ContainsFunc(text, isWordCharacter) {
		return text
	}
	return quoted(text)
}

// dropEndMarker removes the $ that closes alternatives of the start rule,
// provided that $ is used in no other way.
func (r *reader) dropEndMarker(start string) {
	isMarker := func(e *expr) bool { return e.op == opName && e.label == "$" }
	var closed []*expr
	uses := 0
	r.eachExpr(func(e *expr) {
		if isMarker(e) {
			uses++
		}
	})
	for _, rule := range r.rules {
		for _, a := range rule.alternatives {
			if n := len(a.subs); rule.head.text == start && n > 0 && isMarker(a.subs[n-1]) {
				closed = append(closed, a)
			}
		}
	}
	longer := slices.IndexFunc(closed, func(a *expr) bool { return len(a.subs) > 1 })
	if longer < 0 {
		return
	}
	at := closed[longer].subs[len(closed[longer].subs)-1].span
	if uses > len(closed) {
		r.report(ll1.Note, "end-marker", at, "this $ was read as a terminal, since $ also stands elsewhere", "if it is the end of input, leave it out")
		return
	}
	r.report(ll1.Note, "end-marker", at, "this $ was read as the end of input", "if it is a terminal, quote it: '$'")
	for _, a := range closed {
		a.subs = a.subs[:len(a.subs)-1]
		a.span = sequence(a.subs, a.span).span
	}
}

func (r *reader) eachExpr(visit func(*expr)) {
	for _, rule := range r.rules {
		for _, a := range rule.alternatives {
			a.walk(visit)
		}
	}
}
