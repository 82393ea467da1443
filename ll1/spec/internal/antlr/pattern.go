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
	text string
	// chars holds what the pattern matches if that is always one character, and is nil otherwise.
	chars syntax.CharSet
	// isAtomic is set if a suffix can follow the text without brackets.
	isAtomic bool
	// isLazy is set if the pattern has a non-greedy repetition.
	isLazy bool
}

const (
	// maxPattern bounds the text of a pattern, which can double with each rule that it passes through.
	maxPattern = 1 << 20
	// maxAllPatterns bounds the text of all patterns and their pieces together.
	maxAllPatterns = 4 * syntax.MaxSize
	// maxCallDepth bounds how deeply the lexer's rules can lie inside one another.
	maxCallDepth = 10 * syntax.MaxNesting
)

// rulePattern returns the pattern of the lexer's rule that a name refers to.
// For a recursive rule, which cannot be written out in place, that is the call of a fragment.
func (r *reader) rulePattern(name lexer.Token) pattern {
	d := r.rules[name.Value]
	switch {
	case name.Value == "EOF":
		return pattern{text: `\z`}
	case d == nil || !isTokenName(name.Value):
		r.Report(ll1.Error, "bad-token-rule", syntax.SpanOf(name), "there is no lexer rule "+name.Value, "")
		return pattern{}
	case d.isInProgress:
		d.isRecursive = true
		return d.fragmentCall()
	case d.pattern != nil:
		return *d.pattern
	}

	r.callDepth++
	if r.callDepth > maxCallDepth {
		r.Report(ll1.Error, "limit", syntax.SpanOf(name),
			fmt.Sprintf("lexer rules use each other deeper than the limit of %d", maxCallDepth), "")
		return pattern{}
	}
	p := r.translateRule(d)
	r.callDepth--
	d.pattern = &p
	return p
}

// translateRule works out the pattern of a rule. If the rule proves to be recursive, it declares the fragment.
func (r *reader) translateRule(d *definition) pattern {
	d.isInProgress = true
	body := r.choicePattern(d, d.Body.alternatives())
	d.isInProgress = false
	if !d.isRecursive {
		return body
	}

	name := &syntax.Expr{Text: d.fragmentName(), Span: syntax.SpanOf(d.Name)}
	r.Declared.AddFragment(name, r.patternExpr(d, body))
	call := d.fragmentCall()
	call.isLazy = body.isLazy
	return call
}

// fragmentCall returns the pattern that calls a rule as a fragment.
func (d *definition) fragmentCall() pattern {
	return pattern{text: "(?P<" + d.fragmentName() + ">)", isAtomic: true}
}

// fragmentName returns a name for a rule that is valid in a regular expression.
func (d *definition) fragmentName() string {
	if syntax.PlainName.MatchString(d.Name.Value) {
		return d.Name.Value
	}
	return fmt.Sprint("rule_", d.Name.Pos.Offset)
}

// patternExpr checks a pattern of a rule, and returns it as a directive would give it.
func (r *reader) patternExpr(d *definition, p pattern) *syntax.Expr {
	e := &syntax.Expr{
		Op:   syntax.Pattern,
		Text: cmp.Or(p.text, "(?:)"),
		Span: syntax.SpanOf(d.Name),
	}
	r.CheckPattern(e.Text, e.Span)
	return e
}

// choicePattern translates some alternatives in the rule d. Single characters merge into a class.
func (r *reader) choicePattern(d *definition, alternatives []*alternative) pattern {
	if len(alternatives) == 1 {
		return r.sequencePattern(d, alternatives[0])
	}

	var texts []string
	var chars syntax.CharSet
	areSingleCharacters := true
	isLazy := false
	for _, a := range alternatives {
		p := r.sequencePattern(d, a)
		texts = append(texts, p.text)
		chars = append(chars, p.chars...)
		areSingleCharacters = areSingleCharacters && p.chars != nil
		isLazy = isLazy || p.isLazy
	}
	if areSingleCharacters {
		return oneOf(chars)
	}
	return pattern{
		text:     "(?:" + r.join(d, texts, "|") + ")",
		isAtomic: true,
		isLazy:   isLazy,
	}
}

// sequencePattern translates one alternative in the rule d.
func (r *reader) sequencePattern(d *definition, a *alternative) pattern {
	r.passOverCode(d, a)
	elements := a.symbols()
	if len(elements) == 1 {
		return r.elementPattern(d, elements[0])
	}

	var texts []string
	isLazy := false
	for _, e := range elements {
		p := r.elementPattern(d, e)
		texts = append(texts, p.text)
		isLazy = isLazy || p.isLazy
	}
	return pattern{text: r.join(d, texts, ""), isLazy: isLazy}
}

// join is [strings.Join] within the limits on the size of patterns. Past them it reports the rule d.
func (r *reader) join(d *definition, texts []string, separator string) string {
	size := 0
	for _, text := range texts {
		size += len(text)
	}
	r.patternBytes += size
	if size > maxPattern || r.patternBytes > maxAllPatterns {
		message := fmt.Sprintf("the pattern for %s is larger than the limit of %d MiB", d.Name.Value, maxPattern>>20)
		r.Report(ll1.Error, "limit", syntax.SpanOf(d.Name), message, "")
		return ""
	}
	return strings.Join(texts, separator)
}

// elementPattern translates an atom with its suffix.
func (r *reader) elementPattern(d *definition, e *element) pattern {
	p := r.atomPattern(d, e.Atom)
	if e.Suffix.Value == "" {
		return p
	}
	text := p.text
	if !p.isAtomic {
		text = "(?:" + text + ")"
	}
	text += e.Suffix.Value
	if e.IsLazy {
		text += "?"
	}
	return pattern{text: text, isLazy: p.isLazy || e.IsLazy}
}

// atomPattern translates an atom, with any ~ before it.
func (r *reader) atomPattern(d *definition, a *atom) pattern {
	var p pattern
	switch {
	case a.Inner != nil:
		p = r.choicePattern(d, a.Inner.alternatives())
	case a.Symbol.Type == types["Name"]:
		p = r.rulePattern(a.Symbol)
	case a.Symbol.Type == types["Set"]:
		p = oneOf(r.set(a.Symbol, d.ignoreCase))
	case a.Symbol.Value == ".":
		p = anyCharacter()
	case a.To.Value != "":
		low, high := r.literal(a.Symbol), r.literal(a.To)
		if len(low) != 1 || len(high) != 1 || high[0] < low[0] {
			r.Report(ll1.Error, "bad-range", a.span(), "a range needs one character on each side, the lower first", "")
			return pattern{}
		}
		p = oneOf(withCases(low[0], high[0], d.ignoreCase))
	default:
		p = literalPattern(r.literal(a.Symbol), d.ignoreCase)
	}

	if a.Not.Value == "" {
		return p
	}
	if p.chars == nil {
		r.Report(ll1.Error, "unsupported", a.span(), "~ needs single characters after it", "")
	}
	return oneOf(p.chars.Complement())
}

// literalPattern returns the pattern that matches a fixed text.
func literalPattern(text []rune, ignoreCase bool) pattern {
	if len(text) == 1 {
		return oneOf(withCases(text[0], text[0], ignoreCase))
	}
	var all strings.Builder
	for _, c := range text {
		all.WriteString(oneOf(withCases(c, c, ignoreCase)).text)
	}
	return pattern{text: all.String()}
}

// oneOf returns the pattern that matches one character of a set.
func oneOf(chars syntax.CharSet) pattern {
	// The set is not nil even if it is empty, since nil would mean that this is no single character.
	p := pattern{chars: append(syntax.CharSet{}, chars.Sorted()...), isAtomic: true}
	if c, ok := soleVisibleASCII(p.chars); ok {
		p.text = regexp.QuoteMeta(string(c))
	} else {
		p.text = p.chars.Pattern()
	}
	return p
}

// soleVisibleASCII returns the character of a sorted set that has just one, if that reads well without a class.
func soleVisibleASCII(chars syntax.CharSet) (rune, bool) {
	if len(chars) != 1 {
		return 0, false
	}
	low, high := chars[0][0], chars[0][1]
	return low, low == high && ' ' < low && low <= '~'
}

// anyCharacter returns the pattern for a dot, which in ANTLR also matches a line break.
func anyCharacter() pattern {
	return pattern{
		text:     "(?s:.)",
		chars:    syntax.CharSet{}.Complement(),
		isAtomic: true,
	}
}
