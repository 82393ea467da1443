package page

import (
	"slices"
	"strings"

	"github.com/ll1kit/ll1kit/ll1/spec/internal/rulescan"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

const (
	// numberPattern matches what may stand before a rule or a question: (1), [P2], 3a., b) or a bullet.
	numberPattern = `(?:[(\[]?[A-Za-z]?\d+[a-z]?[):\]]|\d+[a-z]?\.?|\(?(?:[a-z]|[ivx]+)\)|[-*•●▪])[\s\pZ]*`
	namePattern   = rulescan.WordPattern + `(?:` + rulescan.PrimePattern + `|["”])*|` +
		rulescan.AnglePattern + `|%name"(?:[^"\\]|\\.)*"`
	gapPattern = `[\s\pZ\p{Cf}]*`
)

// The first group of each of these is a head, and the second an arrow.
var (
	headAndArrow = syntax.Lazily(`^(?:` + numberPattern + `)?(` + namePattern + `)` + gapPattern +
		`(` + rulescan.ArrowPattern + `)`)
	// oddHead matches a head that has punctuation in it, as %split spaces allows.
	oddHead = syntax.Lazily(`^([^\s|]+?)\s*(->|→|::=)`)
	// spacedHead matches a head of several words, as ISO's EBNF allows.
	spacedHead = syntax.Lazily(`^(\pL[\pL\pN_-]*(?: +[\pL\pN_-]+)+)\s*(=)`)
	// headAndOddArrow matches any punctuation after a name, for a page on which no rule has a known arrow.
	headAndOddArrow = syntax.Lazily(`^(?:` + numberPattern + `)?(\p{Lu}[\d']*|` + namePattern + `)\s*` +
		`(` + rulescan.OddArrowPattern + `)`)
)

var (
	loneHead     = syntax.Lazily(`^(?:` + numberPattern + `)?(` + namePattern + `)$`)
	leadingArrow = syntax.Lazily(`^(?:` + rulescan.ArrowPattern + `)`)
)

// findHeads fills in the head, the arrow and the body of each line that has the form of a rule.
// Then it works out the page's main arrow and its vocabulary.
func (p *page) findHeads() {
	hasSemicolons := slices.ContainsFunc(p.lines, func(l *line) bool {
		return l.kind == undecided && strings.HasSuffix(l.text, ";")
	})
	var above *line
	for _, l := range p.lines {
		if l.kind == blank || l.kind == neutral {
			continue
		}
		if l.kind == undecided && !l.matchHead(headAndArrow) && !l.matchHead(oddHead) {
			if hasSemicolons && !hasStopWord(startOf(l.text)[:strings.IndexByte(startOf(l.text), '=')+1]) {
				l.matchHead(spacedHead)
			}
			adoptLoneHead(above, l)
		}
		above = l
	}

	p.hasFormOfRule = map[string]bool{}
	for _, l := range p.lines {
		p.hasFormOfRule[l.head] = true
	}

	p.mainArrow = p.commonestArrow()
	if p.mainArrow == "" {
		p.findOddHeads()
	}
	p.vocabulary = p.newVocabulary()
}

// matchHead fills in the parts of a rule if the line begins as a pattern says, and reports whether it does.
func (l *line) matchHead(pattern syntax.LazyRegexp) bool {
	match := pattern().FindStringSubmatch(startOf(l.text))
	if match == nil {
		return false
	}
	l.head = plainName(match[1])
	l.arrow = match[2]
	l.body = strings.TrimLeftFunc(l.text[len(match[0]):], isSpace)
	return true
}

// adoptLoneHead makes a head of a name that stands alone above a line which begins with an arrow.
func adoptLoneHead(above, l *line) {
	if above == nil || above.kind != undecided || above.head != "" || above.indent > l.indent {
		return
	}
	arrow := leadingArrow().FindString(l.text)
	if arrow == "" {
		return
	}
	if match := loneHead().FindStringSubmatch(above.text); match != nil {
		above.head = plainName(match[1])
		above.arrow = arrow
	}
}

// findOddHeads looks for rules with an arrow of their own, such as  E > E + n.  Package rulescan will adopt it.
func (p *page) findOddHeads() {
	for _, l := range p.lines {
		if l.kind == undecided && l.head == "" && !hasStopWord(l.text) {
			l.matchHead(headAndOddArrow)
		}
	}
	p.mainArrow = p.commonestArrow()
}

// onlyArrow is the class of the arrows that have no other use.
const onlyArrow = "->"

// arrowClass returns onlyArrow for -> and all its kin. An arrow that is also
// punctuation, or a step of a derivation, is a class of its own.
func arrowClass(arrow string) string {
	switch arrow {
	case ":", "=", ":=", "：", "＝", "=>", "==>", "⇒", "⟹":
		return arrow
	}
	if leadingArrow().MatchString(arrow) {
		return onlyArrow
	}
	return arrow
}

// commonestArrow returns the class of arrow that most rules have, or "" if no line looks like a rule.
func (p *page) commonestArrow() string {
	const weightOfOnlyArrow = 3 // The others may well be punctuation.
	weights := map[string]int{}
	commonest := ""
	for _, l := range p.lines {
		if l.head == "" {
			continue
		}
		class := arrowClass(l.arrow)
		if class == onlyArrow {
			weights[class] += weightOfOnlyArrow
		} else if hasBar(l.body) || hasQuotes(l.body) || !isSet(l.body) && !p.mayBeCaption(l) {
			weights[class]++
		}
		if weights[class] > weights[commonest] {
			commonest = class
		}
	}
	return commonest
}

// mayBeCaption reports whether a line with the form of a rule has a stop word, as "Example: the sums" has.
// A word does not count if it is the name of a rule, as Production is in a grammar of grammars.
func (p *page) mayBeCaption(l *line) bool {
	for word := range wordsOf(l.body) {
		if stopWords[strings.ToLower(word)] && !p.hasFormOfRule[word] {
			return true
		}
	}
	return strings.Contains(l.body, "LL(") || l.arrow == ":" && l.body == "" && hasStopWord(l.head)
}

// plainName returns a name without its angle brackets, and with plain primes.
func plainName(name string) string {
	return rulescan.Primes.Replace(strings.Trim(name, "<>⟨⟩〈〉"))
}

// startLine matches a line that names the start rule, such as "start Z" or "The start symbol is Z.".
var startLine = syntax.Lazily(`^(?i:(?:the +)?start(?: +(?:symbol|variable|rule))?(?: +is)? +|` +
	`start +(?:symbol|variable|rule) *[:=] *)(` + namePattern + `)\.?$`)

// startNamedBy returns the rule that a line names as the start, as it is written there, or "".
func startNamedBy(l *line) string {
	if !strings.Contains(strings.ToLower(startOf(l.text)), "start") {
		return ""
	}
	match := startLine().FindStringSubmatch(l.text)
	if match == nil {
		return ""
	}
	return match[1]
}

// startLineOf returns the line next to a grammar that names one of its rules as the start, or nil.
func (p *page) startLineOf(g *grammar) *line {
	hasDirective := slices.ContainsFunc(p.lines, func(l *line) bool {
		return l.kind == neutral && strings.HasPrefix(l.text, "%start")
	})
	if hasDirective {
		return nil
	}
	isText := func(l *line) bool { return l.kind != blank && l.kind != neutral && l.kind != fence }
	var neighbours []*line
	first := slices.Index(p.lines, g.rules[0].first())
	for _, l := range slices.Backward(p.lines[:first]) {
		if isText(l) {
			neighbours = append(neighbours, l)
			break
		}
	}
	below := p.lines[slices.Index(p.lines, g.rules[len(g.rules)-1].last())+1:]
	if i := slices.IndexFunc(below, isText); i >= 0 {
		neighbours = append(neighbours, below[i])
	}

	for _, l := range neighbours {
		if name := startNamedBy(l); name != "" && l.isPassedOver() && g.defines(plainName(name)) {
			return l
		}
	}
	return nil
}
