package page

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

// A sorter goes through the lines once, and decides of each whether it is part of a rule.
type sorter struct {
	*page
	// open is the rule that the line in hand could continue. It is nil after a line that was passed over.
	open *rule
	// above is the nearest line above the one in hand that is not blank or neutral.
	above *line
	// isDefined has the heads of the rules so far.
	isDefined map[string]bool
	// ruleEnd is the index of the line with the terminator of the open rule, if it has one further down.
	ruleEnd int
}

// sortLines gives each undecided line a kind, and fills in p.rules.
func (p *page) sortLines() {
	s := &sorter{page: p, isDefined: map[string]bool{}}
	for i, l := range p.lines {
		if l.kind == blank || l.kind == neutral {
			continue
		}
		if l.kind == undecided {
			s.sortLine(i)
		}
		isBesideRule := l.kind == annotation && l.isCut
		if l.isPassedOver() && !isBesideRule {
			s.open = nil
		}
		s.above = l
	}
}

func (s *sorter) sortLine(i int) {
	l := s.lines[i]
	switch {
	case closesComment(l) && l.head == "" && s.open == nil:
		l.kind = neutral
	case s.hasSetOfRules && strings.Trim(l.text, "}).") == "":
		l.kind = prose
	case l.head != "" && s.isUnderBody(l):
		s.continueRule(s.open, l)
	case l.head != "" && s.isRule(l):
		s.beginRule(l)
		s.isDefined[l.head] = true
		s.ruleEnd = s.terminatorAfter(i)
	case l.head != "" && isSet(l.body), isStrayPrimes(l.text):
		l.kind = annotation
	case l.head != "", s.isText(l):
		l.kind = prose
	case s.open != nil && s.continues(i):
		isLoneMark := s.above.indent == 0 && leadingMark().FindString(s.above.text) == s.above.text
		if isLoneMark && !leadingMark().MatchString(l.text) {
			s.joinToAbove(i)
		}
		s.continueRule(s.open, l)
	case s.isAlternativeOnNextPage(l):
		s.continueRule(s.rules[len(s.rules)-1], l)
	case s.isSlip(i):
		s.beginRule(l)
	default:
		l.kind = prose
	}
}

func (s *sorter) beginRule(l *line) {
	r := &rule{}
	s.rules = append(s.rules, r)
	s.continueRule(r, l)
}

func (s *sorter) continueRule(r *rule, l *line) {
	l.kind = inRule
	r.lines = append(r.lines, l)
	s.open = r
}

// joinToAbove puts the line at index i on the same line as the one above, if only blank lines lie between.
func (s *sorter) joinToAbove(i int) {
	above := i - 1
	for s.lines[above].kind == blank {
		above--
	}
	hasComment := strings.TrimSpace(s.Text[s.above.start:s.above.end]) != s.above.text
	if s.lines[above] != s.above || hasComment {
		return
	}
	for _, l := range s.lines[above:i] {
		l.isJoinedToNext = true
	}
}

// isText reports whether a line with no head is plainly no part of a rule, wherever it stands.
func (s *sorter) isText(l *line) bool {
	if beginsWithBar(l.text) || closesComment(l) {
		return false
	}
	isWords := s.isSentence(l.text) || s.isHeading(l.text) || s.isOnlyWords(l.text) && !s.lacksRule(l)
	return isWords || startNamedBy(l) != "" && s.open == nil
}

// lacksRule reports whether a line at the margin begins with a capitalised name that the rules use but do not define.
func (s *sorter) lacksRule(l *line) bool {
	first, _, _ := strings.Cut(withoutLabel(l.text), " ")
	isAtMargin := s.open != nil && l.indent <= s.open.first().indent
	return isAtMargin && s.isUsed[first] && !s.isHead[first] && syntax.IsCapital(first)
}

// isStrayPrimes reports whether a line has only primes, which a PDF has parted from their names.
func isStrayPrimes(text string) bool { return strings.Trim(text, "′″ ") == "" }

// isUnderBody spots a line such as "id := expr" or "left=expr" inside a rule that has another arrow.
func (s *sorter) isUnderBody(l *line) bool {
	if s.open == nil || arrowClass(l.arrow) == onlyArrow || l.arrow == s.open.first().arrow {
		return false
	}
	isIndented := l.indent > s.open.first().indent
	isField := s.isEBNF && strings.HasPrefix(l.text, l.head+"=")
	isInside := isIndented && (!l.followsBlank || isUnfinished(s.open)) || isField && (isIndented || isUnfinished(s.open))
	return isInside && !isSet(l.body) && !s.isSentence(l.text) && (isField || !s.isLabel(l))
}

// isLabel reports whether a line begins with a word and a colon, as "Input: a b" does, and the rules have no such word.
func (s *sorter) isLabel(l *line) bool {
	return l.arrow == ":" && syntax.IsCapital(l.head) && isPlainWord(l.head) && !s.isKnown(l.head)
}

// isRule reports whether a line that has the form of a rule is one.
func (s *sorter) isRule(l *line) bool {
	// Below some text, "S → {a}" and "S = {a, b}" give a set of a rule that has been defined.
	if isSet(l.body) && s.isDefined[l.head] && !s.isEBNF {
		isList := arrowClass(l.arrow) != onlyArrow && strings.Contains(l.body, ",")
		if isList || s.open == nil && s.above != nil && !s.usesHead(l.body) {
			return false
		}
	}
	switch arrowClass(l.arrow) {
	case onlyArrow:
		return true
	case s.mainArrow:
		return !s.isCaption(l)
	}
	return s.isRuleWithOtherArrow(l)
}

// usesHead reports whether a text has the name of a rule in it.
func (s *sorter) usesHead(text string) bool {
	for word := range wordsOf(text) {
		if s.isHead[plainName(word)] {
			return true
		}
	}
	return false
}

// isCaption spots "Note: it is LL(1)." or "Example:" among rules that are written with the same colon.
func (s *sorter) isCaption(l *line) bool {
	if s.isMentioned(l.head) || hasBar(l.body) || s.usesHead(l.body) {
		return false
	}
	return s.isSentence(l.text) || s.isHeading(l.text) && stopWords[strings.ToLower(l.head)]
}

// isRuleWithOtherArrow reports whether a line is a rule, though its arrow is
// not that of most rules, and is one that prose has too.
func (s *sorter) isRuleWithOtherArrow(l *line) bool {
	isPunctuation := l.arrow == ":" || l.arrow == "="
	switch {
	case isSet(l.body) && !hasQuotes(l.body): // V = {S, A}, but not  list = { item }
		return s.isMentioned(l.head) && !s.isHead[l.head]
	case s.isSentence(l.body): // Note: it is easy.
		return false
	case isPunctuation && s.isDefined[l.head] && s.open == nil && !hasBar(l.body): // S: a, b  below "First sets"
		return false
	case s.isMentioned(l.head), s.isHead[l.head], hasBar(l.body):
		return true
	case syntax.IsShort(l.head): // This may be the start rule, or one among the others that nothing uses.
		return len(s.rules) == 0 || s.open != nil
	case len(s.rules) == 0:
		return l.arrow == ":="
	}
	return s.isEBNF && (hasQuotes(l.body) || strings.Contains(l.body, "[")) // NUM = [0-9]+, but not  Input: a b
}

// terminatorAfter returns the index of the line whose ; or . ends the rule that begins at index i, or -1.
func (s *sorter) terminatorAfter(i int) int {
	for j := i; j < len(s.lines); j++ {
		l := s.lines[j]
		isElsewhere := j > i && (l.head != "" || l.isPassedOver())
		if isElsewhere {
			return -1
		}
		if l.kind == neutral || !strings.HasSuffix(l.text, ";") && !strings.HasSuffix(l.text, ".") {
			continue
		}
		// Below a textbook's rule, a full stop after strange words more likely ends a sentence.
		mayEndSentence := s.mainArrow == onlyArrow && !s.isEBNF && strings.HasSuffix(l.text, ".")
		endsSentence := mayEndSentence && l.text != "." && (l.followsBlank || s.countWords(l.text).longUnknown > 0)
		if j > i && (s.isText(l) || endsSentence || strings.HasSuffix(l.text, "..")) {
			return -1
		}
		return j
	}
	return -1
}

// continues reports whether the line at index i, which is no sentence, may be more of the open rule.
// The reader has the last word, and reports the line if the notation does not let it continue a rule.
func (s *sorter) continues(i int) bool {
	l := s.lines[i]
	first, _ := utf8.DecodeRuneInString(l.text)
	isIndented := l.indent > s.open.first().indent
	switch {
	case i <= s.ruleEnd, beginsWithBar(l.text), closesComment(l), first == ';', l.text == ".":
		return true
	case leadingArrow().MatchString(l.text):
		return strings.HasPrefix(l.text, s.open.first().arrow) || !l.followsBlank
	case isIndented && !l.followsBlank:
		return true
	case numberOrDots().MatchString(l.text): // A rule with nothing after its arrow more likely goes on with a digit.
		return isIndented && len(s.open.lines) == 1 && s.open.first().body == ""
	case !s.isEBNF && strings.Contains(l.text, "   "): // This is the head of a table, such as "a     b     $".
		return false
	case s.isEBNF && (isIndented || isUnfinished(s.open) || hasQuotes(l.text)):
		return true
	case s.isEBNF && !syntax.IsWordCharacter(first):
		return s.countWords(startOf(l.text)).longUnknown < 2 || !partLabel().MatchString(l.text)
	case isIndented:
		return !s.mayBeHeading(l.text) || hasQuotes(l.text)
	}
	return isUnfinished(s.open) && !s.mayBeHeading(l.text) && s.countWords(startOf(l.text)).longUnknown == 0
}

// numberOrDots matches the number of a page or an equation, a row of dots, and a line across the page.
var numberOrDots = syntax.Lazily(`^(?:[-–(\s]*\d+(?:[./]\d+| / \d+)?[-–)\s]*|[-=_*.…·\s]{3,}|…|⋮)$`)

// mayBeHeading reports whether a text begins with a capitalised word that the rules do not have, or has many such words.
func (s *sorter) mayBeHeading(text string) bool {
	text = withoutLabel(text)
	words := slices.Collect(wordsOf(text))
	if len(words) == 0 {
		return false
	}
	first := words[0]
	isWord := len(first) > 2 && isPlainWord(first) || len(first) > 4 && syntax.IsUpperCase(first)
	isStrange := isWord && syntax.IsCapital(first) && !s.isKnown(plainName(first))
	return isStrange || s.countWords(text).longUnknown >= 3
}

// isUnfinished reports whether a rule so far ends in its arrow, a bar or another sign that more is to come.
func isUnfinished(r *rule) bool {
	l := r.last()
	last, _ := utf8.DecodeLastRuneInString(l.text)
	endsInArrow := l.head != "" && l.body == "" || l.text == r.first().arrow
	return endsInArrow || beginsWithBar(string(last)) || strings.ContainsRune("([{,", last)
}

// isAlternativeOnNextPage spots a line that begins with a bar, below a page's number or heading that cut its rule.
func (s *sorter) isAlternativeOnNextPage(l *line) bool {
	last, _ := utf8.DecodeLastRuneInString(l.text)
	isRowOfTable := beginsWithBar(string(last))
	return len(s.rules) > 0 && beginsWithBar(l.text) && !isRowOfTable && s.above.isPassedOver()
}

// isSlip reports whether the line at index i looks like a rule with a slip in it, such as a lost arrow.
func (s *sorter) isSlip(i int) bool {
	l := s.lines[i]
	words := slices.Collect(wordsOf(withoutLabel(l.text)))
	beginsWithName := len(words) > 0 && (syntax.IsShort(words[0]) || s.isKnown(plainName(words[0])))
	if beginsWithName && hasBar(l.text) && !beginsWithBar(l.text) && s.open == nil && !s.isInTable(i) {
		return true
	}

	isAmongRules := s.open != nil || s.isAboveRule(i) && !s.isInTable(i)
	isHeadOfTable := l.followsBlank && strings.Contains(l.text, "   ") && !syntax.IsCapital(l.text)
	switch {
	case !isAmongRules || isHeadOfTable:
		return false
	case hasBar(l.text) || indexOfArrow(l.text) >= 0 || strings.ContainsAny(l.text[:1], `'"=:`):
		return strings.Trim(l.text, "=:") != "" // "left side -> a" and "= b" are slips, and an underline is none.
	case !beginsWithName:
		return false
	case len(words) == 1 && len(l.text) == len(words[0]): // This head has been parted from its arrow.
		return s.open != nil || s.isKnown(words[0]) || s.isAboveLoneHead(i) && words[0] != "G"
	case len(words) == 2 && unicode.IsDigit(rune(words[1][0])) && !s.isKnown(words[0]): // "G 1" is a title.
		return false
	}
	return s.countWords(l.text).longUnknown == 0 || s.lacksRule(l)
}

// below returns the nearest line below index i that is not blank or neutral, or nil.
func (s *sorter) below(i int) *line {
	for _, l := range s.lines[i+1:] {
		if l.kind != blank && l.kind != neutral {
			return l
		}
	}
	return nil
}

func (s *sorter) isAboveRule(i int) bool {
	l := s.below(i)
	return l != nil && l.head != "" && s.isRule(l)
}

func (s *sorter) isAboveLoneHead(i int) bool {
	l := s.below(i)
	return l != nil && l.head != "" && !strings.Contains(l.text, l.arrow)
}

// isInTable reports whether the line at index i lies right below text that is no sentence and no heading.
// Such a line is likely a row of a table that has no borders, even if it begins with the name of a rule.
func (s *sorter) isInTable(i int) bool {
	if s.above == nil || s.above.kind != prose || s.lines[i].followsBlank {
		return false
	}
	first, _, _ := strings.Cut(s.above.text, " ")
	return s.isHead[plainName(first)] || hasBar(s.above.text) || strings.Contains(s.above.text, "  ")
}
