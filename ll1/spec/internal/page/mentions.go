package page

import (
	"slices"
	"strings"

	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

// A lecture is full of rules that are no part of its grammar:
//
//	S → AB → aBB                               a derivation
//	X → Y_1 Y_2 ... Y_n                        a schema, which stands for any rule
//	if there is a production X → ε, then add   a mention

var (
	stepArrow = syntax.Lazily(`->|→|=>|⇒|⟹`)
	// seriesOfSymbols matches the dots among symbols with subscripts. The dots of a range stand between bars.
	seriesOfSymbols = syntax.Lazily(`\pL_?[\d₀-₉] *(?:\.\.\.|…|⋯|· ?· ?·|\. \. \.) *\pL`)
)

// dropMentions passes over the rules that the text only talks about, unless there are no others.
func (p *page) dropMentions() {
	if !slices.ContainsFunc(p.lines, (*line).isPassedOver) {
		return
	}
	around := p.surroundingsOfRules()
	isMention := map[*rule]bool{}
	// Where all rules stand in sentences, that is how the page gives its grammar.
	hasDisplayedRule := slices.ContainsFunc(around, func(at surroundings) bool { return !at.hasWordsBefore })
	for i, r := range p.rules {
		at := around[i]
		isMention[r] = p.isDerivation(r, at) || isSchema(r, at) || hasDisplayedRule && isInSentence(r, at)
	}

	// The other rules may need one that looks like a mention, as in "where A → b is the last rule".
	isDefined, isUsed := map[string]bool{}, map[string]bool{}
	for _, r := range p.rules {
		if !isMention[r] {
			isDefined[r.first().head] = true
			addNames(isUsed, r.body())
		}
	}
	delete(isDefined, "")
	if len(isDefined) == 0 {
		return
	}
	first := p.rules[0]
	isDropped := false
	p.rules = slices.DeleteFunc(p.rules, func(r *rule) bool {
		// A line with no head was only taken for a slip because of the rule above it, and goes with that.
		if head := r.first().head; head != "" {
			isStart := r == first && head == "S" && !isDefined[head]
			isDropped = isMention[r] && !isStart && (isDefined[head] || !isUsed[head])
		}
		if isDropped {
			r.drop()
		}
		return isDropped
	})
}

// The surroundings of a rule are what stands around it.
type surroundings struct {
	// hasWordsBefore and hasWordsAfter tell of the prose on the same line of the pasted text.
	hasWordsBefore, hasWordsAfter bool
	// sharesLine is set if that line has another rule.
	sharesLine bool
	// isAlone is set if the lines right above and right below it are no rules.
	isAlone bool
	// followsText is set if some text that was passed over lies between the page's first rule and this one.
	followsText bool
}

// surroundingsOfRules returns what stands around each rule.
func (p *page) surroundingsOfRules() []surroundings {
	var around []surroundings
	var before []*line // These are the lines since the rule before.
	next := 0
	followsText := false
	for _, l := range p.lines {
		if next == len(p.rules) || l != p.rules[next].first() {
			if l.kind != inRule && l.kind != blank && l.kind != neutral {
				before = append(before, l)
				followsText = followsText || next > 0
			}
			if next > 0 && l.kind == prose && p.areOnOneLine(p.rules[next-1].last(), l) && hasWords(l) {
				around[next-1].hasWordsAfter = true
			}
			continue
		}

		here := surroundings{isAlone: true, followsText: followsText}
		if n := len(before); n > 0 {
			here.hasWordsBefore = before[n-1].kind == prose && p.areOnOneLine(before[n-1], l) && hasWords(before[n-1])
		}
		if next > 0 {
			previous := p.rules[next-1].last()
			if p.areOnOneLine(previous, l) {
				here.sharesLine = true
				around[next-1].sharesLine = true
			}
			if len(before) == 0 && !p.areApart(previous, l) {
				here.isAlone = false
				around[next-1].isAlone = false
			}
		}
		around = append(around, here)
		before = nil
		next++
	}
	return around
}

// between returns the pasted text from the end of one line to the start of a later one.
func (p *page) between(a, b *line) string {
	return p.Pasted()[a.origin.End:max(a.origin.End, b.origin.Start)]
}

func (p *page) areOnOneLine(a, b *line) bool { return !strings.Contains(p.between(a, b), "\n") }

// areApart reports whether there is a whole line between two lines, in the pasted text.
func (p *page) areApart(a, b *line) bool { return strings.Count(p.between(a, b), "\n") > 1 }

// hasWords reports whether a line is more than a label such as "(a)", or punctuation.
func hasWords(l *line) bool {
	for word := range wordsOf(startOf(l.text)) {
		if len(word) > 1 && strings.Trim(word, "ivx0123456789") != "" {
			return true
		}
	}
	return false
}

// isDerivation reports whether a rule is really the steps from a symbol to a sentence.
func (p *page) isDerivation(r *rule, at surroundings) bool {
	body := r.body()
	if hasBar(body) || hasQuotes(body) || r.first().head == "" {
		return false
	}
	class := arrowClass(r.first().arrow)
	hasOwnArrow := class != p.mainArrow && strings.ContainsAny(class, ">⇒⟹")
	hasSeveralSteps := stepArrow().MatchString(r.first().body)
	if hasOwnArrow {
		return at.followsText || stepArrow().MatchString(body)
	}
	return hasSeveralSteps && at.followsText && (at.isAlone || at.hasWordsBefore)
}

// isSchema reports whether a rule has a series of symbols, or stands alone and has Greek letters for strings.
func isSchema(r *rule, at surroundings) bool {
	body := r.body()
	isInText := at.followsText || at.hasWordsBefore || r.first().head != "S"
	isSetApart := at.isAlone || at.sharesLine || at.hasWordsBefore
	hasGreek := strings.ContainsAny(body, "αβγ")
	return isSetApart && seriesOfSymbols().MatchString(body) || at.isAlone && isInText && hasGreek
}

// isInSentence reports whether a single production has the words of a sentence on both sides.
func isInSentence(r *rule, at surroundings) bool {
	return at.hasWordsBefore && at.hasWordsAfter && !at.sharesLine && !hasBar(r.body())
}
