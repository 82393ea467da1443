package page

import (
	"strings"

	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

// answerPattern matches the start of a statement about one of the sets, or about a cell of the table.
const answerPattern = `(?i:first|follow|nullable|predict|select|director|lookahead)(?:_?\{?[\dk+]\}?)? ?` +
	`\([^\n]{1,40}?\) *(?:[=:∪∩⊆⊇∈∋←]|(?:->|→) *\{)|M ?\[[^\]\n]{1,40}, ?[^\n]{1,20}?\] *=`

// headPattern matches a head that stands out from the words around it, and an arrow that prose has no use for.
const headPattern = `(?:\p{Lu}[\pL\pN_]*['′]*|<[\pL\pN_ -]+>)\s*(?:->|→|::=)`

var (
	answerLine   = syntax.Lazily(`^[^\pL|]*(?:\pL\) *)?(?:` + answerPattern + `)`)
	answerBeside = syntax.Lazily(`\s(` + answerPattern + `)`)
	// pointer matches a mark that draws the eye to the rule on its left. Words may follow one that is set well apart.
	pointer = syntax.Lazily(`[^|\s>→=](?:\s+([⇐⟸←⟵◄◀✓✔])|\s{2,}([⇐⟸←⟵◄◀]|<--|<==) [\pL ,.!]+)\s*$`)
	// In these two the first group parts two rules, and the second is the start of the later one.
	secondColumn = syntax.Lazily(`[^|\s]((?:\t|\s{3})\s*)((?:\(?\d+[.)]\s*)?` + headPattern + `)`)
	nextInList   = syntax.Lazily(`([,;] +(?:and +)?| and +)(` + headPattern + `)`)
	nextSentence = syntax.Lazily(`\. +\p{Lu}\p{Ll}+ `)
	// wordsBeforeRule matches some words, and then a head and an arrow that prose has no use for.
	wordsBeforeRule = syntax.Lazily(`^([^|>→=]*\pL{2}[^|>→=]*?[\s:])` + headPattern)
)

func isAnswer(text string) bool {
	return strings.ContainsAny(text, "([") && answerLine().MatchString(startOf(text))
}

// addPieces adds a line, cut into its rules and what stands beside them.
func (p *page) addPieces(l *line, masked string) {
	isCutWorthTrying := indexOfArrow(l.text) >= 0 && len(l.text) <= 4*maxLineStart && !hasQuotes(l.text)
	if !isCutWorthTrying {
		p.lines = append(p.lines, l)
		return
	}

	start := l.start
	cutAt := func(offset int, k kind) {
		piece := p.newLine(start, offset, masked)
		piece.isCut = true
		if k != undecided {
			piece.kind = k
		}
		p.lines = append(p.lines, piece)
		start = offset
	}

	rulesEnd, tail := start+annotationAt(masked[start:l.end], masked), annotation
	if length := sentenceWithRules(masked[start:rulesEnd]); length > 0 {
		rulesEnd, tail = start+length, prose
	}
	words := introductionOf(masked[start:rulesEnd])
	if words != "" {
		cutAt(start+len(words), prose)
	}

	for {
		end, next := p.nextRule(masked, start, rulesEnd, words != "")
		if next < 0 {
			break
		}
		cutAt(end, undecided)
		start = next
	}

	if start == l.start && rulesEnd == l.end {
		p.lines = append(p.lines, l)
		return
	}
	cutAt(rulesEnd, undecided)
	if rulesEnd < l.end {
		cutAt(l.end, tail)
	}
}

// nextRule looks for a second rule between two offsets. It returns where the first rule ends and the second begins,
// or -1 for both. Rules that stand in a sentence may be parted by less than those that stand in columns.
func (p *page) nextRule(masked string, start, limit int, isInSentence bool) (end, next int) {
	start += max(indexOfArrow(masked[start:limit]), 0)
	text := masked[start:limit]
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
	if !isInSentence {
		p.noteColumns(start+match[4], start+match[5])
	}
	return start + match[2], start + match[4]
}

// isPlainlyList reports whether a body ends in a comma that touches it, outside brackets, and a short head comes next.
func isPlainlyList(body, next string) bool {
	isClosed := strings.Count(body, "(") == strings.Count(body, ")")
	head := strings.TrimSpace(next[:indexOfArrow(next)])
	return strings.HasSuffix(body, ",") && !strings.HasSuffix(body, " ,") && isClosed && syntax.IsShort(head)
}

// sentenceWithRules returns the length of a line's first sentence, if that brings in rules and another follows, or 0.
func sentenceWithRules(text string) int {
	arrow := max(indexOfArrow(text), 0)
	match := nextSentence().FindStringIndex(text[arrow:])
	if match == nil || introductionOf(text[:arrow+match[0]]) == "" {
		return 0
	}
	return arrow + match[0] + len(".")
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

// introductionOf returns the words before a rule that ends its line, as in "Take the grammar S -> a S | b", or "".
func introductionOf(text string) string {
	match := wordsBeforeRule().FindStringSubmatchIndex(text)
	if match == nil {
		return ""
	}
	words, rest := text[:match[3]], text[match[1]:]
	isLabel := strings.HasSuffix(strings.TrimSpace(words), ":") && len(strings.Fields(words)) > 1
	if !isLabel && !hasStopWord(words) || hasStopWord(rest) || strings.Contains(rest, "?") {
		return ""
	}
	return words
}

// annotationAt returns the offset in a rule's line of the answer or the pointer beside it, or else the line's length.
func annotationAt(text, whole string) int {
	end := len(text)
	if strings.ContainsAny(text, "([") {
		match := answerBeside().FindStringSubmatchIndex(text)
		if match != nil && match[2] > indexOfArrow(text) && !hasBar(text[match[2]:]) {
			end = match[2]
		}
	}
	if !strings.ContainsAny(text, "⇐⟸←⟵◄◀✓✔<") {
		return end
	}
	match := pointer().FindStringSubmatchIndex(text[:end])
	if match == nil {
		return end
	}
	at := max(match[2], match[4])
	if isTerminalToo(text[at:max(match[3], match[5])], whole) {
		return end
	}
	return at
}

// isTerminalToo reports whether a pointer's sign first appears in a text with a bar or a short name after it.
func isTerminalToo(sign, text string) bool {
	_, after, _ := strings.Cut(text, sign)
	next := strings.Fields(strings.SplitN(startOf(after), "\n", 2)[0])
	return len(next) > 0 && (hasBar(next[0]) || syntax.IsShort(next[0]))
}
