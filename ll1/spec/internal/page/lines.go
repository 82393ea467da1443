package page

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

// A line is a line of the text, or a piece of one. A comment of several lines lies within one.
type line struct {
	// start and end are offsets in the file's text.
	start, end int
	// origin is where the line stands in the text as it was pasted, less the white space around it.
	origin syntax.Range
	// text has no comments, and no white space around it.
	text string
	// indent counts the characters before the text.
	indent int
	kind   kind
	// isCut is set if this is only a piece of a line.
	isCut bool
	// followsBlank is set if the line above is blank, or there is none.
	followsBlank bool

	// These are set if the line has the form of a rule. The head is spelt as [plainName] has it.
	head, arrow, body string
}

// A kind is what a line is.
type kind int

const (
	undecided kind = iota
	blank
	// aside is a comment or a directive. It is always kept, and does not end a rule.
	aside
	// inRule is a line that begins a rule, continues one, or is one with a slip in it.
	inRule

	// The kinds from here on are passed over.

	fence
	// prose is a sentence, a heading, a row of a table, or a rule that is not part of the grammar.
	prose
	// annotation is what a lecturer writes about the rules: an answer such as FIRST(S) = {a}, or a pointer.
	annotation
)

func (l *line) isPassedOver() bool { return l.kind >= fence }

// maxLineStart is how much of a line is searched for a head, or for words before a rule. It keeps the work linear.
const maxLineStart = 400

// startOf returns as much of the start of a text as is worth searching.
func startOf(text string) string { return text[:min(len(text), maxLineStart)] }

// cutIntoLines fills in p.lines, and the kinds that a line shows by itself.
func (p *page) cutIntoLines() {
	masked := withoutComments(p.Text)
	start := 0
	for text := range strings.SplitSeq(masked, "\n") {
		end := start + len(text)
		l := p.newLine(start, end, masked)
		if l.kind == undecided && text == p.Text[start:end] {
			p.addPieces(l, masked)
		} else {
			p.lines = append(p.lines, l)
		}
		start = end + 1
	}

	for i, l := range p.lines {
		l.followsBlank = i == 0 || p.lines[i-1].kind == blank
	}
	p.markTables()
}

var directive = syntax.Lazily(`^%(?:[A-Za-z][\w-]*)(?:$|[^"\w-])`)

// endsAlternative matches the keywords that look like directives, but are part of a rule.
var endsAlternative = syntax.Lazily(`^%(?:empty|prec|as)\b`)

// isSpace reports whether the reader takes a character for white space.
func isSpace(c rune) bool { return unicode.IsSpace(c) || unicode.In(c, unicode.Z, unicode.Cf) }

// newLine returns the line between two offsets, given the text without its comments.
func (p *page) newLine(start, end int, masked string) *line {
	rest := strings.TrimLeftFunc(masked[start:end], isSpace)
	textStart := end - len(rest)
	l := &line{
		start:  start,
		end:    end,
		text:   strings.TrimRightFunc(rest, isSpace),
		indent: utf8.RuneCountInString(masked[start:textStart]),
	}
	l.origin = p.PastedRange(textStart, textStart+len(l.text))

	switch {
	case strings.TrimFunc(p.Text[start:end], isSpace) == "":
		l.kind = blank
	case p.typeset.IsWords[start]:
		l.kind = prose
	case l.text == "" || l.text[0] == '#' && !strings.HasPrefix(l.text, "#x"):
		l.kind = aside
	case l.text[0] == '%' && directive().MatchString(l.text) && !endsAlternative().MatchString(l.text):
		l.kind = aside
	case l.text == plainFence:
		l.kind = fence
	case isAnswer(l.text):
		l.kind = annotation
	}
	return l
}

// answerPattern matches the start of a statement about one of the sets, or about a cell of the table.
const answerPattern = `(?i:first|follow|nullable|predict|select|director|lookahead)(?:_?\{?[\dk+]\}?)? ?` +
	`\([^\n]{1,40}?\) *(?:[=:∪∩⊆⊇∈∋←]|(?:->|→) *\{)|M ?\[[^\]\n]{1,40}, ?[^\n]{1,20}?\] *=`

var (
	answerLine   = syntax.Lazily(`^[^\pL|]*(?:\pL\) *)?(?:` + answerPattern + `)`)
	answerBeside = syntax.Lazily(`\s(` + answerPattern + `)`)
	// pointer matches a mark that draws the eye to the rule on its left. Words may follow one that is set well apart.
	pointer = syntax.Lazily(`[^|\s>→=](?:\s+([⇐⟸←⟵◄◀✓✔])|\s{2,}([⇐⟸←⟵◄◀]|<--|<==) [\pL ,.!]+)\s*$`)
	// secondColumn matches a wide gap and the start of another rule.
	secondColumn = syntax.Lazily(`[^|\s](?:\t|\s{3})\s*((?:\(?\d+[.)]\s*)?\p{Lu}[\pL\pN_]*['′]*\s*(?:->|→|::=))`)
	// wordsBeforeRule matches some words, and then a head and an arrow that prose has no use for.
	wordsBeforeRule = syntax.Lazily(`^([^|>→=]*\pL{2}[^|>→=]*?[\s:])(?:\p{Lu}[\pL\pN_]*['′]*|<[\pL\pN_ -]+>)\s*(?:->|→|::=)`)
)

func isAnswer(text string) bool {
	return strings.ContainsAny(text, "([") && answerLine().MatchString(startOf(text))
}

// addPieces adds a line, cut into its rules and what stands beside them.
func (p *page) addPieces(l *line, masked string) {
	firstArrow := indexOfArrow(l.text)
	isCutWorthTrying := firstArrow >= 0 && len(l.text) <= 4*maxLineStart && !hasQuotes(l.text)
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

	if words := introductionOf(masked[start:l.end]); words != "" {
		cutAt(start+len(words), prose)
	}
	rulesEnd := start + annotationAt(masked[start:l.end], masked)
	for {
		rest := masked[start:rulesEnd]
		arrow := max(indexOfArrow(rest), 0)
		match := secondColumn().FindStringSubmatchIndex(rest[arrow:])
		if match == nil || !hasBody(rest[arrow:arrow+match[2]]) {
			break
		}
		p.noteColumns(start+arrow+match[2], start+arrow+match[3])
		cutAt(start+arrow+match[2], undecided)
	}

	if start == l.start && rulesEnd == l.end {
		p.lines = append(p.lines, l)
		return
	}
	cutAt(rulesEnd, undecided)
	if rulesEnd < l.end {
		cutAt(l.end, annotation)
	}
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

// tableRule matches the line below the head of a table in Markdown, and the borders of one that is drawn.
var tableRule = syntax.Lazily(`^[|+:\s-]*[|+][\s:]*-{2,}[|+:\s-]*$|^[┌├└╭╰╔╠╚┏┣┗][─═━]`)

// markTables makes prose of each run of rows that has a table's rule among them.
func (p *page) markTables() {
	isRow := func(i int) bool {
		if i < 0 || i >= len(p.lines) || p.lines[i].kind != undecided {
			return false
		}
		first, _ := utf8.DecodeRuneInString(p.lines[i].text)
		last, _ := utf8.DecodeLastRuneInString(p.lines[i].text)
		return strings.ContainsRune("|│║", first) && first == last
	}
	for i, l := range p.lines {
		if l.kind != undecided || !strings.ContainsAny(l.text, "-─═━") || !tableRule().MatchString(l.text) {
			continue
		}
		if !isRow(i-1) && !isRow(i+1) && !strings.Contains(l.text, "---") {
			continue // This may be an alternative, as in  | --.
		}
		l.kind = prose
		for above := i - 1; isRow(above); above-- {
			p.lines[above].kind = prose
		}
		for below := i + 1; isRow(below); below++ {
			p.lines[below].kind = prose
		}
	}
}
