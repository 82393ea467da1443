package guess

import (
	"strings"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/ll1kit/ll1kit/ll1/spec/internal/rulescan"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

var (
	// evidentClass matches the start of what can only be a character class: it begins with ^, #xNN
	// or an escape, or it holds ranges with no word among them.
	evidentClass = syntax.Lazily(`^\[(?:\^[^\]\s]|#x[0-9A-Fa-f]| ?\\[tnrdws]|` +
		`[^\pL\pN\s\]"']*(?:(?:[a-z]-[a-z]|[A-Z]-[A-Z]|\d-\d|[^\x00-\x7F]-[^\x00-\x7F])[^\pL\s\]]*)+\])`)
	// shortBrackets matches brackets that could hold characters as well as a name.
	shortBrackets = syntax.Lazily(`^\[[^\]\s"'<]{1,40}\]`)
	// commentAfterRule matches the end of a rule that has a comment after its terminator.
	commentAfterRule = syntax.Lazily(`;\s*\(\*[\s\S]*\*\)$`)
	hexCharacter     = syntax.Lazily(`^#x[0-9A-Fa-f]+\b`)
)

// maxBracketsLength is how many bytes after a [ are looked at, which keeps the search linear.
const maxBracketsLength = 200

// A bodyScanner adds the evidence in one rule to a survey.
type bodyScanner struct {
	*survey
	// body holds the tokens of the rule, from its arrow on.
	body []lexer.Token
	// isISO is set if the rule has the form  name = … ;  in which ISO's comma and minus are operators.
	isISO bool
	// hasUpperCaseHead is set if the rule is named as the rules for tokens usually are.
	hasUpperCaseHead bool
	// open holds the brackets that have not been closed yet.
	open []lexer.Token
	// skipTo is the offset at which the latest comment, class or ellipsis ends. The lexer of textbook
	// notation cuts each of those into several tokens, of which only the first counts.
	skipTo int
}

// scanBody gathers the evidence in the body of one rule, whose first token is its arrow.
func (s *survey) scanBody(head string, body []lexer.Token) {
	if len(body) == 0 {
		return
	}
	b := bodyScanner{
		survey:           s,
		body:             body,
		isISO:            s.isISORule(body),
		hasUpperCaseHead: syntax.IsUpperCase(head),
	}
	for i := 1; i < len(body); i++ {
		if body[i].Pos.Offset < b.skipTo {
			continue
		}
		if length := s.fieldLength(body[i:]); length > 0 {
			s.fields = append(s.fields, body[i])
			i += length - 1
			continue
		}
		b.scanToken(i)
	}
}

// isISORule reports whether a body begins with = and ends with a ;, which a comment may follow.
func (s *survey) isISORule(body []lexer.Token) bool {
	if body[0].Value != "=" {
		return false
	}
	at := rulescan.SpanOfAll(body)
	return body[len(body)-1].Value == ";" || commentAfterRule().MatchString(s.text[at.Start:at.End])
}

// scanToken records what body[i] is a sign of.
func (b *bodyScanner) scanToken(i int) {
	t := b.body[i]
	rest := b.textFrom(t)
	switch {
	case rulescan.IsName(t) || t.Type == rulescan.Keyword:
		// Names and keywords are the same in both notations.
	case t.Type == rulescan.Quoted || t.Type == rulescan.Escaped:
		b.countLiteral(t)
	case t.Type == rulescan.Class:
		b.hasClass = true

	case strings.HasPrefix(rest, "(* "):
		b.likelyOperators = append(b.likelyOperators, t)
		b.skipThrough(t, "*)")
	case t.Value == "#" && hexCharacter().MatchString(rest):
		b.hasHex = true
	case strings.HasPrefix(rest, "# ") && b.quotedPunctuation > 0: // Where terminals are quoted, this is a comment.
		b.skipThrough(t, "\n")
	case t.Value == "[" && evidentClass().MatchString(b.bracketsFrom(t)):
		b.hasClass = true
		b.skipThrough(t, "]")

	case t.Type == rulescan.Bracket:
		b.scanBracket(i)
	case t.Type == rulescan.Bar:
		if len(b.open) > 0 { // A bar inside brackets suggests that they are a group.
			opener := b.open[len(b.open)-1]
			b.likelyOperators = append(b.likelyOperators, opener)
			b.idioms = append(b.idioms, opener)
		}
	case t.Value == "*" || t.Value == "+" || t.Value == "?":
		b.scanSuffix(i)
	default:
		b.scanPunctuation(i)
	}
}

// skipThrough passes over the text from t to the end of the first closer, or to the end of the file.
func (b *bodyScanner) skipThrough(t lexer.Token, closer string) {
	b.skipTo = len(b.text)
	if i := strings.Index(b.textFrom(t), closer); i >= 0 {
		b.skipTo = t.Pos.Offset + i + len(closer)
	}
}

// bracketsFrom returns the text that begins with an opening bracket, as far as it is looked at.
func (b *bodyScanner) bracketsFrom(opener lexer.Token) string {
	rest := b.textFrom(opener)
	return rest[:min(len(rest), maxBracketsLength)]
}

// countLiteral counts a literal by whether a textbook rule would have had to quote it.
func (b *bodyScanner) countLiteral(t lexer.Token) {
	text := syntax.Inner(t.Value)
	switch {
	case text == "":
		// Either notation may write ε like this.
	case strings.ContainsFunc(text, syntax.IsWordCharacter):
		b.quotedWords++
	case strings.ContainsAny(text, `|'"#$ `) || text == "//":
		b.quotedOfNecessity++
	default:
		b.quotedPunctuation++
		b.hasQuotedParen = b.hasQuotedParen || text == "("
	}
}

// scanBracket records the bracket at body[i]. Textbook rules are full of ( ), but seldom have [ ] or { }.
func (b *bodyScanner) scanBracket(i int) {
	t := b.body[i]
	if rulescan.IsClosingBracket(t) {
		b.open = b.open[:max(len(b.open)-1, 0)]
		return
	}
	b.open = append(b.open, t)
	if t.Value == "(" {
		b.parens = append(b.parens, t)
		return
	}

	b.likelyOperators = append(b.likelyOperators, t)
	b.scanShortBrackets(t)

	// The idiom is  a {b}  and not  a[b],  nor a bracket that begins an alternative.
	previous := b.body[i-1]
	beginsAlternative := i == 1 || previous.Type == rulescan.Bar
	if b.touchesNext(i) && !syntax.Touching(previous, t) && !beginsAlternative {
		b.idioms = append(b.idioms, t)
	}
}

// scanShortBrackets records an opener if its brackets could be a character class as well as an option.
func (b *bodyScanner) scanShortBrackets(opener lexer.Token) {
	brackets := shortBrackets().FindString(b.bracketsFrom(opener))
	if brackets == "" {
		return
	}
	inner := syntax.Inner(brackets)
	if len(inner) == 1 || b.heads[inner] {
		return
	}
	isLetterInBothCases := len(inner) == 2 && strings.EqualFold(inner[:1], inner[1:])
	switch {
	case b.hasUpperCaseHead:
		b.doubtfulClasses = append(b.doubtfulClasses, opener)
	case !syntax.PlainName.MatchString(inner) || isLetterInBothCases:
		b.doubtfulOptions = append(b.doubtfulOptions, opener)
	}
}

// touchesNext reports whether another token follows body[i] with no space between.
func (b *bodyScanner) touchesNext(i int) bool {
	return i+1 < len(b.body) && syntax.Touching(b.body[i], b.body[i+1])
}

// scanSuffix records the *, + or ? at body[i].
func (b *bodyScanner) scanSuffix(i int) {
	t, previous := b.body[i], b.body[i-1]
	if previous.Type == rulescan.Bar || previous.Type == rulescan.Arrow { // There is nothing to repeat.
		b.barePunctuation++
		return
	}

	// A suffix is written as in  a* b,  and an operator of arithmetic as in  a*b  or  a*(b).
	touchesOperand := b.touchesNext(i) && (b.body[i+1].Type != rulescan.Bracket || b.body[i+1].Value == "(")
	isWrittenAsSuffix := syntax.Touching(previous, t) && !touchesOperand
	if isWrittenAsSuffix && previous.Type != rulescan.Punct {
		b.idioms = append(b.idioms, t)
	}

	endsAlternative := i+1 == len(b.body) || b.body[i+1].Type == rulescan.Bar
	if isWrittenAsSuffix || endsAlternative || previous.Type == rulescan.Bracket || t.Value == "?" {
		b.likelyOperators = append(b.likelyOperators, t)
	} else {
		b.possibleOperators = append(b.possibleOperators, t)
	}
}

// scanPunctuation records body[i], which is punctuation other than a bracket, a bar or a suffix.
func (b *bodyScanner) scanPunctuation(i int) {
	t := b.body[i]
	rest := b.textFrom(t)
	isConcatenation := t.Value == "," && b.isISO
	isRange := (t.Value == "…" || strings.HasPrefix(rest, "..")) && b.quotedWords > 0
	isException := t.Value == "-" && (b.isISO || b.hasClass)
	switch {
	case isConcatenation || isRange:
		b.likelyOperators = append(b.likelyOperators, t)
		b.skipTo = len(b.text) - len(strings.TrimLeft(rest, ".…"))
	case isException || b.isTerminator(i) || b.isArrowOfNextRule(i):
		// EBNF leaves these bare too, so they are no sign of textbook notation.
	default:
		b.barePunctuation++
	}
}

// isTerminator reports whether body[i] is a ; or . that has only another rule or a comment after it, if anything.
func (b *bodyScanner) isTerminator(i int) bool {
	if !rulescan.IsTerminator(b.body[i]) {
		return false
	}
	return i+1 == len(b.body) || rulescan.EndsRule(b.body, i) || strings.HasPrefix(b.textFrom(b.body[i+1]), "(*")
}

// isArrowOfNextRule reports whether body[i] is the arrow of a further rule on the same line.
func (b *bodyScanner) isArrowOfNextRule(i int) bool {
	return i > 2 && rulescan.EndsRule(b.body, i-2)
}
