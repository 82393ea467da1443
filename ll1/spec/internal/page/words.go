package page

import (
	"iter"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/ll1kit/ll1kit/ll1/spec/internal/rulescan"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

// stopWords are common in the text around a grammar, and rare as its symbols.
// Words such as if, of, to and not are left out, since they are keywords of many languages.
var stopWords = setOf(`the these those that which what whether why how it its we you your our there are be been can
	has have does should will would an following above below consider compute construct build show give find explain
	suppose assume remove eliminate rewrite draw grammar grammars production productions sets ambiguous nonterminal
	nonterminals example exercise question problem solution answer figure slide lecture chapter`)

func setOf(words string) map[string]bool {
	set := map[string]bool{}
	for word := range strings.FieldsSeq(words) {
		set[word] = true
	}
	return set
}

// wordsOf yields the runs of letters and digits in a text, with their inner hyphens and their primes.
func wordsOf(text string) iter.Seq[string] {
	isPart := func(c rune) bool { return syntax.IsWordCharacter(c) || strings.ContainsRune("-'′’", c) }
	return func(yield func(string) bool) {
		for word := range strings.FieldsFuncSeq(text, func(c rune) bool { return !isPart(c) }) {
			word = strings.TrimRight(strings.TrimLeft(word, "-'′’"), "-")
			if word != "" && !yield(word) {
				return
			}
		}
	}
}

// hasStopWord reports whether a text has one of the stopWords, or speaks of LL(1).
func hasStopWord(text string) bool {
	for word := range wordsOf(text) {
		if stopWords[strings.ToLower(word)] {
			return true
		}
	}
	return strings.Contains(text, "LL(")
}

var (
	quoted    = syntax.Lazily(`(?:^|[^\pL\pN'′’])(?:'[^'\s]+'|"[^"]+"|‘[^’\s]+’|“[^”\s]+”)`)
	class     = syntax.Lazily(`\[(?:\^|#x|\w-\w)`)
	angleName = syntax.Lazily(rulescan.AnglePattern)
	// setOrTuple matches what an answer or a formal definition has after its =.
	setOrTuple = syntax.Lazily(`^(?:\{[^|]*\}|\([^|]*,[^|]*\)|∅)[.,;]?$`)
	// partLabel matches the number or the bullet before a question.
	partLabel = syntax.Lazily(`^(?:\(?(?:\pL|[ivx]+|[\d.]+)\)|[\d.]+|[-–—*•●▪◦>]+)\s+`)
	// heading matches a capitalised word that has a number after it, or some words that end in a colon.
	heading = syntax.Lazily(`^\p{Lu}\pL{2,} +#?\d[\d.]*(?:$|[:.)\s])|^\p{Lu}[\pL ]*\pL:$`)
	// headOfTable matches the line above a table of the sets.
	headOfTable = syntax.Lazily(`^[\pL\s-]*\b(?:FIRST\s+FOLLOW|First\s+Follow)\b`)
)

// isWordOfProse reports whether a word, among rules with short names, is more likely prose than terminals.
// It is not if it is a keyword, or a string of terminals such as abba.
func isWordOfProse(word string) bool {
	word = strings.ReplaceAll(word, "-", "")
	isLongEnough := len(word) > 3 || len(word) == 3 && !syntax.IsCapital(word)
	return isLongEnough && isPlainWord(word) && !syntax.IsKeyword(word) && !syntax.LooksLikeString(word)
}

func hasQuotes(text string) bool {
	return strings.ContainsAny(text, `'"‘“`) && quoted().MatchString(text)
}

// looksLikeEBNF reports whether part of a rule has a quoted literal or a class of characters.
func looksLikeEBNF(text string) bool {
	return hasQuotes(text) || strings.Contains(text, "[") && class().MatchString(text)
}

// withoutLabel returns the start of a text, less any number or bullet.
func withoutLabel(text string) string {
	text = startOf(text)
	return text[len(partLabel().FindString(text)):]
}

func hasBar(text string) bool { return strings.ContainsAny(text, rulescan.Bars) }

func isSet(body string) bool {
	return strings.ContainsAny(body, "{(∅") && setOrTuple().MatchString(body)
}

// A vocabulary holds the names that a page's rules have.
type vocabulary struct {
	// isHead has the names that have a rule with the page's main arrow.
	isHead map[string]bool
	// isUsed has the names in the bodies of those rules, and in the directives.
	isUsed map[string]bool
	// mayBeUsed has the names in any other line that may be part of a rule.
	mayBeUsed map[string]bool
	// isInLexer has the names in %token and %skip lines.
	isInLexer map[string]bool
	// hasLongHead is set if some rule has a name of more than one letter.
	hasLongHead bool
	// isEBNF is set if the rules look like EBNF, in which a rule may go on over any lines.
	isEBNF bool
}

func (p *page) newVocabulary() vocabulary {
	v := vocabulary{
		isHead:    map[string]bool{},
		isUsed:    map[string]bool{},
		mayBeUsed: map[string]bool{},
		isInLexer: map[string]bool{},
		isEBNF:    p.Notation != "" && p.Notation != syntax.Textbook,
	}
	for _, l := range p.lines {
		if strings.HasPrefix(l.text, "%token") || strings.HasPrefix(l.text, "%skip") {
			addNames(v.isInLexer, l.text)
		}
		hasMainArrow := l.head != "" && arrowClass(l.arrow) == p.mainArrow
		switch {
		case hasMainArrow && (p.mainArrow == onlyArrow || hasBar(l.body) || !p.mayBeCaption(l)):
			v.isHead[l.head] = true
			v.hasLongHead = v.hasLongHead || !syntax.IsShort(l.head)
			v.isEBNF = v.isEBNF || looksLikeEBNF(l.body)
			addNames(v.isUsed, l.body)
		case l.kind == neutral && strings.HasPrefix(l.text, "%"), l.kind == undecided && beginsWithBar(l.text):
			addNames(v.isUsed, l.text)
			v.isEBNF = v.isEBNF || l.kind == undecided && looksLikeEBNF(l.text)
		case l.head != "" && !isSet(l.body):
			addNames(v.mayBeUsed, l.body)
		case l.kind == undecided && l.head == "" && !hasStopWord(l.text):
			addNames(v.mayBeUsed, l.text)
			v.isEBNF = v.isEBNF || looksLikeEBNF(l.text) && !syntax.IsCapital(withoutLabel(l.text))
		}
	}
	return v
}

// addNames adds the words of a text to a set. Since words may not be split yet, it also adds
// each piece of one that begins with a capital: so TermRest gives Term and Rest, and aS'b gives S'.
func addNames(names map[string]bool, text string) {
	for word := range wordsOf(text) {
		word = plainName(word)
		names[word] = true
		for i, c := range word {
			if !unicode.IsUpper(c) {
				continue
			}
			afterCapital := word[i+utf8.RuneLen(c):]
			afterCapital = afterCapital[:min(len(afterCapital), maxLineStart)]
			end := i + utf8.RuneLen(c) + len(afterCapital)
			afterWord := strings.TrimLeftFunc(afterCapital, unicode.IsLower)
			names[word[i:end-len(afterWord)]] = true
			if !isPlainWord(word) || len(word) <= 3 {
				names[word[i:end-len(strings.TrimLeft(afterCapital, "'"))]] = true
				names[word[i:end-len(strings.TrimLeft(afterCapital, "'_0123456789"))]] = true
			}
		}
	}
}

func (v *vocabulary) isKnown(name string) bool { return v.isHead[name] || v.isUsed[name] }

// isMentioned reports whether any rule may have a use for a head. A head of several words is known by its first.
func (v *vocabulary) isMentioned(head string) bool {
	first, _, _ := strings.Cut(head, " ")
	return v.isUsed[first] || v.mayBeUsed[first]
}

// isPlainWord reports whether a word could be one of a sentence: it has two letters or more, and no inner capital.
func isPlainWord(word string) bool {
	_, size := utf8.DecodeRuneInString(word)
	isOutOfPlace := func(c rune) bool { return unicode.IsUpper(c) || unicode.IsDigit(c) || c == '_' }
	rest := strings.TrimRight(word[size:], "'′’")
	return rest != "" && !unicode.IsDigit(rune(word[0])) && !strings.ContainsFunc(rest, isOutOfPlace)
}

// A wordCount tells how much of a text is made of words that the rules do not have.
type wordCount struct {
	// plain counts the words for which isPlainWord holds, and unknown those of them that the rules do not have.
	plain, unknown int
	// longUnknown counts the unknown words of three letters or more.
	longUnknown int
	// hasStopWord is set if an unknown word is one of the stopWords, or the text speaks of LL(1).
	hasStopWord bool
}

func (v *vocabulary) countWords(text string) wordCount {
	if strings.ContainsAny(text, "<⟨") {
		text = angleName().ReplaceAllString(text, " ")
	}
	count := wordCount{hasStopWord: strings.Contains(text, "LL(")}
	for word := range wordsOf(text) {
		if !isPlainWord(word) {
			continue
		}
		count.plain++
		if v.isKnown(plainName(word)) {
			continue
		}
		count.unknown++
		if len(word) >= 3 {
			count.longUnknown++
		}
		count.hasStopWord = count.hasStopWord || stopWords[strings.ToLower(word)]
	}
	return count
}

// isSentence reports whether a text reads as prose, even where it could continue a rule. Most of its words must be
// strange to the rules. It must also have a stop word and a capital or a full stop, or in any language both of those.
func (v *vocabulary) isSentence(text string) bool {
	text = withoutLabel(text)
	count := v.countWords(text)
	if 2*count.unknown <= count.plain {
		return false
	}

	last, size := utf8.DecodeLastRuneInString(text)
	if strings.ContainsRune("。？：！", last) {
		return true
	}
	beforeLast, _ := utf8.DecodeLastRuneInString(text[:len(text)-size])
	isClosed := strings.ContainsRune(".?:!", last) && (syntax.IsWordCharacter(beforeLast) || beforeLast == ')')
	isOpened := syntax.IsCapital(strings.TrimLeft(text, "¿¡*"))
	if hasQuotes(text) || hasBar(text) {
		return count.hasStopWord && count.unknown >= 3 && (isOpened || isClosed)
	}
	if count.hasStopWord {
		return count.unknown >= 3 && (isClosed || !v.hasLongHead) || isOpened && (isClosed || count.unknown >= 2)
	}
	return isOpened && isClosed && count.unknown >= 3
}

// isOnlyWords reports whether a line among rules with short names has only words, as "Parsing table" has.
func (v *vocabulary) isOnlyWords(text string) bool {
	if v.hasLongHead || v.isEBNF || hasBar(text) || indexOfArrow(text) >= 0 {
		return false
	}
	count := 0
	for word := range wordsOf(startOf(text)) {
		if isWordOfProse(word) && !v.isKnown(word) {
			count++
		}
	}
	hasBullet := strings.IndexAny(text, "–—•●▪◦") == 0
	return count >= 2 || count == 1 && (marks().MatchString(text) || hasBullet)
}

// isHeading reports whether a text is like "Example 2" or "Solution:", in words that the rules do not have.
func (v *vocabulary) isHeading(text string) bool {
	text = startOf(text)
	if headOfTable().MatchString(text) && !v.isKnown("FOLLOW") && !v.isKnown("Follow") {
		return true
	}
	count := v.countWords(text)
	isOneStopWord := count.hasStopWord && syntax.IsCapital(text) && !strings.Contains(text, " ")
	return count.unknown > 0 && count.unknown == count.plain && (isOneStopWord || heading().MatchString(text))
}

func beginsWithBar(text string) bool {
	first, _ := utf8.DecodeRuneInString(text)
	return strings.ContainsRune(rulescan.Bars, first)
}
