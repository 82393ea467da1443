package page

import (
	"slices"
	"strings"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

// This file finds where the rules of a line end, and something else begins.

// setPattern matches FIRST(S), FOLLOW_2(A) or the like.
const setPattern = `(?i:first|follow|nullable|predict|select|director|lookahead)(?:_?\{?[\dk+]\}?)? ?\([^\n]{1,40}?\) *`

var (
	// answerLine matches a line that begins with "FIRST(S) =", "FIRST(S) → {" or "M[S, a] =", after any bullet.
	answerLine = syntax.Lazily(`^[^\pL|]*(?:\pL\) *)?(?:` + setPattern + `(?:[=∪∩⊆⊇∈∋←]|(?:->|→|:) *\{)` +
		`|M ?\[[^\]\n]{1,40}, ?[^\n]{1,20}?\] *=)`)

	// The first group of each of these is where the rules end.

	// answerBeside matches "a FIRST(S) = {".
	answerBeside = syntax.Lazily(`[^\s>→=]\s+(` + setPattern + `= *[{∅])`)
	// pointer matches "a ⇐" at the end of a line, or "a    ← some words".
	pointer = syntax.Lazily(`[^|\s>→=](\s+[⇐⟸←⟵◄◀✓✔]|\s{2,}(?:[⇐⟸←⟵◄◀]|<--|<==) [\pL ,.!]+)\s*$`)
	// afterGap matches what follows a wide gap, if that has no bar and no arrow.
	afterGap = syntax.Lazily(`[^|\s>→=]((?:\t|\s{3})[^|>→]+)$`)
	// wordsInParentheses matches "a (base case)" at the end of a line.
	wordsInParentheses = syntax.Lazily(`[^|\s>→=]( +\(\pL[\pL-]*(?: [\pL-]+)+\))\s*$`)
	// clause matches ", where S is the start", or "with the string ab.".
	clause = syntax.Lazily(`(,\s+(?:where|with|which|whose)(?:\s+\S+){3}[^|]*` +
		`|\s(?:where|with|is|are)\s[^|]*[\pL\pN)][.?])\s*$`)
)

// links are the words with which a sentence goes on after its rules.
var links = setOf("is are with where over to for needs generates")

func isAnswer(text string) bool {
	return strings.ContainsAny(text, "([") && answerLine().MatchString(startOf(text))
}

// endOfRules returns the length of the rules that a text begins with, and what kind of thing comes after them.
func (p *page) endOfRules(text string, isInSentence bool) (int, kind) {
	arrow := max(indexOfArrow(text), 0)
	head := withoutLabel(strings.TrimLeftFunc(text[:arrow], isSpace))
	hasShortHead := syntax.IsShort(plainName(strings.TrimSpace(head)))
	body := text[arrow:]
	end, tail := len(body), annotation
	cutAt := func(match []int, k kind) {
		if match != nil {
			end, tail = match[2], k
		}
	}

	if strings.Contains(body, "(") {
		cutAt(answerBeside().FindStringSubmatchIndex(body), annotation)
	}
	if strings.ContainsAny(body, "⇐⟸←⟵◄◀✓✔<") {
		if match := pointer().FindStringSubmatchIndex(body[:end]); match != nil && p.isPointer(body[match[2]:end]) {
			cutAt(match, annotation)
		}
	}
	if strings.Contains(body, "   ") || strings.Contains(body, "\t") {
		match := afterGap().FindStringSubmatchIndex(body[:end])
		if match != nil && isRemark(body[match[2]:end], hasShortHead) {
			cutAt(match, annotation)
		}
	}
	if hasShortHead && strings.Contains(body, " (") {
		match := wordsInParentheses().FindStringSubmatchIndex(body[:end])
		if match != nil && isRemark(body[match[2]:end], hasShortHead) {
			cutAt(match, annotation)
		}
	}

	switch {
	case isInSentence:
		if at := restOfSentence(body[:end], hasShortHead); at < end {
			end, tail = at, prose
		}
	case hasShortHead && slices.ContainsFunc(strings.Fields(body), func(word string) bool { return links[word] }):
		if match := clause().FindStringSubmatchIndex(body[:end]); match != nil && hasBody(body[:match[2]]) {
			cutAt(match, prose)
		}
	}
	return arrow + end, tail
}

// isPointer reports whether the sign at the end of a line points at the rule. A single arrow could also be
// a terminal, as in  Op -> left ←.  So it must be set apart, or end several lines and stand nowhere else.
func (p *page) isPointer(text string) bool {
	sign := strings.TrimSpace(text)
	if sign != "←" && sign != "⟵" || strings.HasPrefix(text, "  ") {
		return true
	}
	if p.arrowsPoint == nil {
		atEnds := 0
		for l := range strings.Lines(p.Text) {
			if strings.HasSuffix(strings.TrimSpace(l), sign) {
				atEnds++
			}
		}
		p.arrowsPoint = new(atEnds > 1 && atEnds == strings.Count(p.Text, sign))
	}
	return *p.arrowsPoint
}

// marks matches "[10 marks]" or "(4 points)".
var marks = syntax.Lazily(`^[(\[]\d+ *\pL{3,}\.?[)\]]$`)

// action matches a semantic action that uses an attribute, such as "{ E.val = 1 }".
var action = syntax.Lazily(`^\{.*[\pL\pN']\.\pL.*\}$`)

// isRemark reports whether what stands beside a rule, past a wide gap, is a remark. Beside a rule with a short
// name that is any word other than a keyword, a set or an action. Among long names, a word could be a terminal.
func isRemark(text string, hasShortHead bool) bool {
	text = strings.TrimSpace(text)
	isEnclosed := strings.IndexAny(text, "([") == 0 && strings.LastIndexAny(text, ")]") == len(text)-1
	switch {
	case marks().MatchString(text):
		return true
	case !hasShortHead:
		return isEnclosed && hasStopWord(text)
	case action().MatchString(text):
		return true
	case strings.HasPrefix(text, "{"):
		return isSet(text) && !strings.ContainsAny(text, "=;") && strings.ToLower(text) == text
	}
	count := 0
	for word := range wordsOf(text) {
		if isWordOfProse(word) || isEnclosed && isPlainWord(word) && len(word) > 5 {
			count++
		}
	}
	return count >= 2 || count == 1 && isEnclosed
}

// restOfSentence returns the offset at which a sentence goes on after its rules, or else the length of the text.
// The text begins at the arrow of the first rule.
func restOfSentence(text string, hasShortHead bool) int {
	offset := 0
	previous := ""
	for field := range strings.FieldsSeq(text) {
		offset += strings.Index(text[offset:], field)
		word := strings.TrimRight(field, ".,?:")
		rest := text[offset:]
		followsFullStop := strings.HasSuffix(previous, ".") && len(previous) > 1
		beginsSentence := followsFullStop && isPlainWord(word) && syntax.IsCapital(word)
		isProse := stopWords[strings.ToLower(word)] || links[word] && hasShortHead || word == "is" ||
			hasShortHead && isWordOfProse(word) && len(word) > 5 ||
			word == "and" && indexOfArrow(rest) < 0 && hasStopWord(rest)
		if hasBody(text[:offset]) && (beginsSentence || isProse && !hasBar(rest)) {
			return len(strings.TrimRight(text[:offset], " ,"))
		}
		offset += len(field)
		previous = field
	}
	if rules, isQuestion := strings.CutSuffix(strings.TrimRight(text, " "), "?"); isQuestion {
		return len(rules)
	}
	return len(text)
}

// warnOfProseInRules warns of the first line of a grammar that was kept, though it reads as prose.
func (p *page) warnOfProseInRules(g *grammar) {
	if p.isEBNF {
		return
	}
	for _, r := range g.rules {
		if listsAlternativesByLine(r) {
			p.ReportPasted(ll1.Warning, "continuation", r.lines[2].origin,
				"the lines of this rule were read as one alternative", "if each is an alternative, begin it with |")
			return
		}
		for i, l := range r.lines {
			words := l.text
			if l.head != "" {
				words = l.body
			}
			if hasBar(words) {
				words = words[strings.LastIndexAny(words, "|")+1:]
			}
			isJoined := i > 0 && !beginsWithBar(l.text) && !isUnfinished(&rule{r.lines[:i]})
			count := p.countWords(startOf(words))
			isStrange := isJoined && count.longUnknown >= 2 && count.unknown == count.plain
			endsSentence := sentenceEnd().MatchString(words[max(len(words)-maxLineStart, 0):]) && hasStopWord(words)
			if isStrange || endsSentence && count.plain >= 3 {
				p.ReportPasted(ll1.Warning, "continuation", l.origin, "these words were read as terminals of the rule",
					"if they are a remark, begin it with //; if not, quote one of them")
				return
			}
		}
	}
}

var sentenceEnd = syntax.Lazily(`[\pL)][.?]$`)

// listsAlternativesByLine reports whether a rule is a bare head above several lines with no bar and no terminator.
// That is how the specifications of C and Java write one alternative on each line.
func listsAlternativesByLine(r *rule) bool {
	first := r.first()
	isBare := first.head != "" && first.body == "" && strings.Contains(first.text, first.arrow)
	return isBare && len(r.lines) > 2 && !hasBar(r.body()) && r.last().text != ";"
}
