package antlr

import (
	"cmp"
	"fmt"
	"regexp"
	"strings"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

// A pattern is a piece of a lexer's rule as a Go regular expression.
type pattern struct {
	text     string
	isAtomic bool           // a suffix can follow it without brackets
	chars    syntax.CharSet // what it matches, if that is always one character
	isLazy   bool           // it has a non-greedy repetition
}

const (
	maxPattern = 1 << 20
	maxCalls   = 10 * syntax.MaxNesting // rules inside one another
)

func ofChars(chars syntax.CharSet) pattern {
	if chars = chars.Sorted(); len(chars) == 1 && chars[0][0] == chars[0][1] && chars[0][0] > ' ' && chars[0][0] <= '~' {
		return pattern{text: regexp.QuoteMeta(string(chars[0][0])), isAtomic: true, chars: chars}
	}
	return pattern{text: chars.Pattern(), isAtomic: true, chars: append(syntax.CharSet{}, chars...)}
}

// call returns the pattern of a rule. One that is recursive is called as a fragment.
func (r *reader) call(name lexer.Token) pattern {
	d := r.rules[name.Value]
	switch {
	case name.Value == "EOF":
		return pattern{text: `\z`}
	case d == nil || !isTokenName(name.Value):
		r.Report(ll1.Error, "bad-token-rule", syntax.SpanOf(name), "there is no lexer rule "+name.Value, "")
		return pattern{}
	case d.isInside:
		d.isCalled = true
		return pattern{text: "(?P<" + d.fragmentName() + ">)", isAtomic: true}
	case d.pattern == nil:
		if r.calls++; r.calls > maxCalls {
			r.Report(ll1.Error, "limit", syntax.SpanOf(name), fmt.Sprintf("lexer rules use each other deeper than the limit of %d", maxCalls), "")
			return pattern{}
		}
		d.isInside = true
		p := r.ofChoice(d, d.Body.alternatives())
		d.isInside, d.pattern, r.calls = false, &p, r.calls-1
		if d.isCalled {
			r.Declared.AddFragment(&syntax.Expr{Text: d.fragmentName(), Span: syntax.SpanOf(d.Name)}, r.definitionOf(d, p))
			p.text, p.isAtomic, p.chars = "(?P<"+d.fragmentName()+">)", true, nil
		}
	}
	return *d.pattern
}

func (d *definition) fragmentName() string {
	if syntax.PlainName.MatchString(d.Name.Value) {
		return d.Name.Value
	}
	return fmt.Sprint("rule_", d.Name.Pos.Offset)
}

// definitionOf returns a pattern as a directive would give it.
func (r *reader) definitionOf(d *definition, p pattern) *syntax.Expr {
	e := &syntax.Expr{Op: syntax.Pattern, Text: cmp.Or(p.text, "(?:)"), Span: syntax.SpanOf(d.Name)}
	r.CheckPattern(e.Text, e.Span)
	return e
}

func (r *reader) ofChoice(d *definition, alternatives []*alternative) pattern {
	if len(alternatives) == 1 {
		return r.ofSequence(d, alternatives[0])
	}
	result, allChars := pattern{isAtomic: true}, true
	var texts []string
	for _, a := range alternatives {
		p := r.ofSequence(d, a)
		texts, result.chars = append(texts, p.text), append(result.chars, p.chars...)
		allChars, result.isLazy = allChars && p.chars != nil, result.isLazy || p.isLazy
	}
	if allChars {
		return ofChars(result.chars)
	}
	result.text, result.chars = "(?:"+r.join(d, texts, "|")+")", nil
	return result
}

func (r *reader) ofSequence(d *definition, a *alternative) pattern {
	r.passOver(d, a)
	var result pattern
	var texts []string
	for _, e := range a.symbols() {
		p := r.ofAtom(d, e.Atom)
		if e.Suffix.Value != "" {
			if !p.isAtomic {
				p.text = "(?:" + p.text + ")"
			}
			if p = (pattern{text: p.text + e.Suffix.Value, isLazy: p.isLazy || e.IsLazy}); e.IsLazy {
				p.text += "?"
			}
		}
		p.isLazy = p.isLazy || result.isLazy
		result, texts = p, append(texts, p.text)
	}
	if len(texts) == 1 {
		return result
	}
	return pattern{text: r.join(d, texts, ""), isLazy: result.isLazy}
}

// join keeps a pattern within its limit, since it can double with each rule that it passes through.
func (r *reader) join(d *definition, texts []string, separator string) string {
	size := 0
	for _, text := range texts {
		size += len(text)
	}
	if r.written += size; size > maxPattern || r.written > 4*syntax.MaxSize {
		r.Report(ll1.Error, "limit", syntax.SpanOf(d.Name), fmt.Sprintf("the pattern for %s is larger than the limit of %d MiB", d.Name.Value, maxPattern>>20), "")
		return ""
	}
	return strings.Join(texts, separator)
}

func (r *reader) ofAtom(d *definition, a *atom) pattern {
	var p pattern
	switch t := a.Symbol; {
	case a.Inner != nil:
		p = r.ofChoice(d, a.Inner.alternatives())
	case t.Type == types["Name"]:
		p = r.call(t)
	case t.Type == types["Set"]:
		p = ofChars(r.set(t, d.ignoreCase))
	case t.Value == ".":
		p = pattern{text: "(?s:.)", isAtomic: true, chars: syntax.CharSet{}.Complement()}
	case a.To.Value != "":
		low, high := r.literal(t), r.literal(a.To)
		if len(low) != 1 || len(high) != 1 || high[0] < low[0] {
			r.Report(ll1.Error, "bad-range", a.span(), "a range needs one character on each side, the lower first", "")
			return p
		}
		p = ofChars(withCases(low[0], high[0], d.ignoreCase))
	default:
		var texts []string
		for _, c := range r.literal(t) {
			p = ofChars(withCases(c, c, d.ignoreCase))
			texts = append(texts, p.text)
		}
		if len(texts) != 1 {
			p = pattern{text: strings.Join(texts, "")}
		}
	}
	if a.Not.Value == "" {
		return p
	} else if p.chars == nil {
		r.Report(ll1.Error, "unsupported", a.span(), "~ needs single characters after it", "")
	}
	return ofChars(p.chars.Complement())
}
