package page

import (
	"strings"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

// One line can hold words that bring the rules in, several rules, and something after them:
//
//	Show that the grammar   S → aA,   A → b   is LL(1).
//
// Each becomes a line of its own. remarks.go finds where the rules end.

// headPattern matches a head that stands out from the words around it, and an arrow that prose has no use for.
const headPattern = `(?:\p{Lu}[\pL\pN_]*['′]*|<[\pL\pN_ -]+>)\s*(?:->|→|::=)`

var (
	// wordsBeforeRule matches "Take the grammar S →". Its group is the words.
	wordsBeforeRule = syntax.Lazily(`^([^|>→=]*\pL{2}[^|>→=]*?[\s:])` + headPattern)
	// setOfRules matches "P = { S →" in a formal definition, or a line that ends at that brace. Its group ends there.
	setOfRules = syntax.Lazily(`^((?:[^>→]*[\s,])?[PR]\s*[=:]\s*\{)\s*(?:$|` + headPattern + `)`)

	// In these two the first group parts two rules, and the second is the start of the later one.

	// secondColumn matches "a     B →", with a wide gap.
	secondColumn = syntax.Lazily(`[^|\s]((?:\t|\s{3})\s*)((?:\(?\d+[.)]\s*)?` + headPattern + `)`)
	// nextInList matches ", B →" or " and B →".
	nextInList = syntax.Lazily(`([,;] +(?:and +)?| and +)(` + headPattern + `)`)
)

// addPieces adds a line, cut into its rules and what stands beside them.
func (p *page) addPieces(l *line, masked string) {
	text := masked[l.start:l.end]
	if strings.HasSuffix(l.text, "{") && setOfRules().MatchString(startOf(l.text)) {
		p.hasSetOfRules = true
		l.kind = prose
	}
	if indexOfArrow(text) < 0 || len(text) > 4*maxLineStart || hasQuotes(text) {
		p.lines = append(p.lines, l)
		return
	}

	introduction := p.introductionOf(text)
	isInSentence := introduction != ""
	length, tail := p.endOfRules(text[len(introduction):], isInSentence)
	start := l.start + len(introduction)
	rulesEnd := start + length

	var pieces []*line
	add := func(from, to int, k kind) {
		piece := p.newLine(from, to, masked)
		if k != undecided && piece.kind != blank {
			piece.kind = k
		}
		pieces = append(pieces, piece)
	}
	if isInSentence {
		add(l.start, start, prose)
	}
	for {
		end, next := p.nextRule(masked, start, rulesEnd, isInSentence)
		if next < 0 {
			break
		}
		add(start, end, undecided)
		start = next
	}
	add(start, rulesEnd, undecided)
	if rulesEnd < l.end {
		add(rulesEnd, l.end, tail)
	}

	for _, piece := range pieces {
		piece.isCut = len(pieces) > 1
	}
	p.lines = append(p.lines, pieces...)
}

// introductionOf returns the words before the first rule of a line, or "" if they are no sentence.
// So "left side -> a" has none, and stays a rule with a slip in it.
func (p *page) introductionOf(text string) string {
	if match := setOfRules().FindStringSubmatch(text); match != nil {
		p.hasSetOfRules = true
		p.isList = true
		return match[1]
	}
	match := wordsBeforeRule().FindStringSubmatch(text)
	if match == nil {
		return ""
	}
	words := strings.Fields(match[1])
	isLabel := len(words) > 1 && strings.HasSuffix(words[len(words)-1], ":")
	isLastOfList := len(words) == 1 && words[0] == "and"
	if isLabel || isLastOfList || hasStopWord(match[1]) {
		return match[1]
	}
	return ""
}

// nextRule looks for a second rule between two offsets. It returns where the first rule ends and the second begins,
// or -1 for both. Rules that stand in a sentence may be parted by less than those that stand in columns.
func (p *page) nextRule(masked string, start, limit int, isInSentence bool) (end, next int) {
	arrow := start + max(indexOfArrow(masked[start:limit]), 0)
	text := masked[arrow:limit]
	match := secondColumn().FindStringSubmatchIndex(text)
	if match == nil {
		match = nextInList().FindStringSubmatchIndex(text)
		if match == nil || !isInSentence && !isPlainlyList(text[:match[2]+1], text[match[4]:]) {
			return -1, -1
		}
		p.isList = true
	}
	if !hasBody(text[:match[2]]) {
		return -1, -1
	}
	end, next = arrow+match[2], arrow+match[4]
	if !isInSentence {
		p.noteColumns(masked[start:end], masked[next:limit], ll1.Span{Start: next, End: arrow + match[5], Line: 1})
	}
	return end, next
}

// noteColumns says that a line was cut into two rules. If the left one lists its alternatives with bars,
// and the right one has the same head, the columns may well be two grammars, such as one before and after a change.
func (p *page) noteColumns(left, right string, at ll1.Span) {
	headOf := func(rule string) string { return strings.TrimSpace(rule[:max(indexOfArrow(rule), 0)]) }
	if headOf(left) == headOf(right) && hasBar(left) {
		p.Hold(ll1.Warning, "second-arrow", at, "the two columns were read as one grammar",
			"if they are two, put one below the other, with a heading between them")
		return
	}
	p.Hold(ll1.Note, "second-arrow", at,
		"rules that stand side by side were read as separate rules", "if this arrow is a terminal, quote it")
}

// isPlainlyList reports whether a body ends in a comma that touches it, outside brackets, and a short head comes next.
func isPlainlyList(body, next string) bool {
	isClosed := strings.Count(body, "(") == strings.Count(body, ")")
	head := strings.TrimSpace(next[:indexOfArrow(next)])
	return strings.HasSuffix(body, ",") && !strings.HasSuffix(body, " ,") && isClosed && syntax.IsShort(head)
}

// hasBody reports whether anything follows the arrow that a text begins with.
func hasBody(fromArrow string) bool { return strings.Trim(fromArrow, "->→:= \t") != "" }

// indexOfArrow returns the offset of the first arrow that prose has no use for, or -1.
func indexOfArrow(text string) int {
	first := -1
	for _, arrow := range []string{"->", "→", "::="} {
		if i := strings.Index(text, arrow); i >= 0 && (first < 0 || i < first) {
			first = i
		}
	}
	return first
}
