package guess

import (
	"slices"
	"strings"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/ll1kit/ll1kit/ll1/spec/internal/rulescan"
)

// evidence holds the signs of one notation or another that the bodies of a file's rules show.
// The signs that are kept as tokens may be pointed at by a diagnostic.
type evidence struct {
	// barePunctuation counts the unquoted punctuation that can only be a terminal of a textbook rule.
	barePunctuation int
	// quotedPunctuation counts the quoted punctuation that a textbook rule could have left bare.
	quotedPunctuation int
	// quotedOfNecessity counts the quoted punctuation, such as '|', that a textbook rule has to quote too.
	quotedOfNecessity int
	// quotedWords counts the literals that hold a letter or a digit.
	quotedWords int
	// hasQuotedParen is set by a '(', which suggests that the bare parentheses are groups.
	hasQuotedParen bool

	// likelyOperators holds the operators of EBNF that stand where a terminal is unlikely.
	likelyOperators []lexer.Token
	// possibleOperators holds each * or + that stands between two operands, as it would in arithmetic.
	possibleOperators []lexer.Token
	// idioms holds the operators that look like EBNF even if nothing is quoted: those in x*, {x} and (x | y).
	idioms []lexer.Token
	// parens holds each bare (.
	parens []lexer.Token

	// fields holds the name of each  name=symbol  whose name is not also used as a symbol.
	fields []lexer.Token
	// hasLabel is set by an %as.
	hasLabel bool
	// hasComment is set by a line that begins with a (* comment *).
	hasComment bool

	// hasClass is set by brackets that can only be a character class, such as [^a] or [a-z].
	hasClass bool
	// hasHex is set by a character that is written as #xNN.
	hasHex bool
	// doubtfulClasses holds the [ of each [abc] that holds no rule's name, in a rule with an upper-case name.
	doubtfulClasses []lexer.Token
	// doubtfulOptions holds the [ of each [eE] or [+-] in any other rule.
	doubtfulOptions []lexer.Token
}

// A survey is the search of one file for evidence.
type survey struct {
	evidence
	text string
	// heads holds the names that seem to have a rule.
	heads map[string]bool
	// symbols holds the names that are used as symbols, and so are not taken for the names of fields.
	symbols map[string]bool
}

// gatherEvidence looks at the lines of a text, which was lexed as textbook notation. The rules cannot be found
// exactly before the notation is known, so a body here runs from one line that seems to begin a rule to the next.
func gatherEvidence(text string, lines [][]lexer.Token) *evidence {
	s := &survey{text: text, heads: likelyHeads(lines)}
	s.hasLabel = slices.ContainsFunc(lines, hasLabel)
	if !s.hasLabel { // In a file with %as, no one means name=symbol as three terminals.
		s.symbols = usedAsSymbols(lines)
	}

	var head string
	var body []lexer.Token
	for _, line := range lines {
		if rulescan.IsDirective(line) {
			continue
		}
		inRules := len(body) > 0
		if arrow := s.arrowOfNewRule(line, inRules); arrow >= 0 {
			s.scanBody(head, body)
			head = line[arrow-1].Value
			body = append(body[:0], line[arrow:]...)
			continue
		}
		if strings.HasPrefix(s.textFrom(line[0]), "(*") {
			s.hasComment = true
		}
		if inRules || line[0].Type == rulescan.Arrow {
			body = append(body, line...)
		}
	}
	s.scanBody(head, body)
	return &s.evidence
}

// textFrom returns the text from the start of a token to the end of the file.
func (s *survey) textFrom(t lexer.Token) string { return s.text[t.Pos.Offset:] }

// arrowOfNewRule returns the index of the arrow if a line seems to begin a rule, or -1.
// The flag inRules says whether an earlier line has begun one.
func (s *survey) arrowOfNewRule(line []lexer.Token, inRules bool) int {
	arrow := rulescan.ArrowIndex(line)
	if arrow < 0 {
		return -1
	}
	// Several words and an arrow are a title, as in "My grammar: sums", unless the arrow is ISO's =.
	isTitle := !inRules && rulescan.HeadIndex(line) < 0 && line[arrow].Value != "="
	isField := inRules && line[0].Pos.Column != 1 && s.fieldLength(line) > 0
	if isTitle || isField {
		return -1
	}
	return arrow
}

// fieldLength is like [rulescan.FieldLength], but returns 0 if the name is used as a symbol too.
func (s *survey) fieldLength(tokens []lexer.Token) int {
	length := rulescan.FieldLength(tokens)
	if length > 0 && s.symbols[tokens[0].Value] {
		return 0
	}
	return length
}

func hasLabel(line []lexer.Token) bool {
	return slices.ContainsFunc(line, func(t lexer.Token) bool { return t.Value == "%as" })
}

// usedAsSymbols returns the tokens that stand somewhere other than before the = of a  name=symbol.
// The second x of x=x does not count.
func usedAsSymbols(lines [][]lexer.Token) map[string]bool {
	symbols := map[string]bool{}
	for _, line := range lines {
		for i, t := range line {
			isOwnLabel := i >= 2 && line[i-2].Value == t.Value && rulescan.FieldLength(line[i-2:]) > 0
			if rulescan.FieldLength(line[i:]) == 0 && !isOwnLabel {
				symbols[t.Value] = true
			}
		}
	}
	return symbols
}
