package guess

import (
	"slices"
	"strings"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/ll1kit/ll1kit/ll1/spec/internal/rulescan"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

var (
	// A class is told by ^, #xNN, an escape, or ranges with no word among them.
	evidentClass     = syntax.Lazily(`^\[(?:\^[^\]\s]|#x[0-9A-Fa-f]| ?\\[tnrdws]|[^\pL\pN\s\]"']*(?:(?:[a-z]-[a-z]|[A-Z]-[A-Z]|\d-\d|[^\x00-\x7F]-[^\x00-\x7F])[^\pL\s\]]*)+\])`)
	commentAfterRule = syntax.Lazily(`;\s*\(\*[\s\S]*\*\)$`)
	hexCharacter     = syntax.Lazily(`^#x[0-9A-Fa-f]+\b`)
	// These brackets could hold characters as well as a name.
	shortBracket = syntax.Lazily(`^\[[^\]\s"'<]{1,40}\]`)
)

// tells are the signs of one notation or another in the bodies of rules.
type tells struct {
	quotedPunct, quotedWords int
	quotedAnyway             int             // punctuation that a textbook rule has to quote too
	barePunct                int             // punctuation that only a textbook rule can hold
	firm                     []lexer.Token   // operators in a place where a terminal is unlikely
	weak                     []lexer.Token   // a spaced * or + between operands
	glued                    []lexer.Token   // operators that look like EBNF even with nothing quoted
	parens                   []lexer.Token   // ( ) that would group nothing
	fields                   []lexer.Token   // the name in name=symbol, if it is nothing else in the file
	isSymbol                 map[string]bool // the names that stand somewhere else than before such a =
	hasLabel                 bool            // %as
	quotedParen              bool
	comment                  bool // a (* *) comment outside any rule
	class, hex               bool
	doubtfulClass            []lexer.Token // [abc] that holds no rule's name, in an upper-case rule
	doubtfulOption           []lexer.Token // [eE] or [+-] in any other
}

// gatherTells looks at tokens that were lexed as textbook notation.
func (r *reader) gatherTells(lines [][]lexer.Token) *tells {
	found := &tells{isSymbol: map[string]bool{}, hasLabel: slices.ContainsFunc(lines, hasLabel)}
	for i := 0; i < len(lines) && !found.hasLabel; i++ { // with %as, no one means name=symbol as three terminals
		for j, t := range lines[i] {
			found.isSymbol[t.Value] = found.isSymbol[t.Value] || rulescan.FieldLength(lines[i][j:]) == 0 && (j < 2 || lines[i][j-2].Value != t.Value || rulescan.FieldLength(lines[i][j-2:]) == 0)
		}
	}
	heads := likelyHeads(lines)
	var body []lexer.Token
	inRules, upperHead := false, false
	for _, line := range lines {
		if line[0].Type == rulescan.Directive || line[0].Type == rulescan.PatternDirective {
			continue
		}
		if at := rulescan.ArrowIndex(line); at > 0 && (!inRules || line[0].Pos.Column == 1 || rulescan.FieldLength(line) == 0 || found.isSymbol[line[0].Value]) && (inRules || rulescan.HeadIndex(line) >= 0 || line[at].Value == "=") {
			r.scanBody(found, body, heads, upperHead)
			inRules, upperHead, body, line = true, syntax.IsUpperCase(line[at-1].Value), body[:0], line[at:]
		} else if strings.HasPrefix(r.Text[line[0].Pos.Offset:], "(*") {
			found.comment = true
		} else if line[0].Type == rulescan.Arrow && !inRules {
			inRules = true
		}
		if inRules {
			body = append(body, line...)
		}
	}
	r.scanBody(found, body, heads, upperHead)
	return found
}

func hasLabel(line []lexer.Token) bool {
	return slices.ContainsFunc(line, func(t lexer.Token) bool { return t.Value == "%as" })
}

// hasSeveralFields tells labels from an assignment such as id=expr, of which a grammar seldom has two kinds.
func (found *tells) hasSeveralFields() bool {
	return slices.ContainsFunc(found.fields, func(t lexer.Token) bool { return t.Value != found.fields[0].Value })
}

func likelyHeads(lines [][]lexer.Token) map[string]bool {
	heads := map[string]bool{}
	for _, line := range lines {
		if at := rulescan.HeadIndex(line); at >= 0 {
			heads[rulescan.NameOf(line[at])] = true
		}
	}
	return heads
}

// usesAnglesForRules spots <term> in a file whose rule for it is written without the brackets.
func usesAnglesForRules(lines [][]lexer.Token) bool {
	heads := likelyHeads(lines)
	for _, line := range lines {
		for i := 1; i+1 < len(line); i++ {
			before, t, after := line[i-1], line[i], line[i+1]
			if before.Value == "<" && after.Value == ">" && syntax.Touching(before, t) && syntax.Touching(t, after) && heads[t.Value] && !syntax.IsShort(t.Value) {
				return true
			}
		}
	}
	return false
}

// scanBody gathers the tells of one rule, whose first token is its arrow.
func (r *reader) scanBody(found *tells, body []lexer.Token, heads map[string]bool, upperHead bool) {
	if len(body) == 0 {
		return
	}
	iso := body[0].Value == "=" && (body[len(body)-1].Value == ";" || commentAfterRule().MatchString(r.Text[body[0].Pos.Offset:syntax.SpanOf(body[len(body)-1]).End]))
	var open []lexer.Token
	skipTo := 0
	for i := 1; i < len(body); i++ {
		t, previous := body[i], body[i-1]
		rest := r.Text[t.Pos.Offset:]
		last := i+1 == len(body)
		switch {
		case t.Pos.Offset < skipTo:
		case rulescan.FieldLength(body[i:]) > 0 && !found.isSymbol[t.Value]:
			found.fields, i = append(found.fields, t), i+rulescan.FieldLength(body[i:])-1
		case rulescan.IsName(t) || t.Type == rulescan.Keyword:
		case t.Type == rulescan.Quoted || t.Type == rulescan.Escaped:
			found.countQuoted(t)
		case t.Type == rulescan.Class:
			found.class = true
		case strings.HasPrefix(rest, "(* "):
			found.firm = append(found.firm, t)
			skipTo = t.Pos.Offset + lengthThrough(rest, "*)")
		case t.Value == "#" && hexCharacter().MatchString(rest):
			found.hex = true
		case strings.HasPrefix(rest, "# ") && found.quotedPunct > 0:
			skipTo = t.Pos.Offset + lengthThrough(rest, "\n")
		case t.Value == "[" && evidentClass().MatchString(rest[:min(len(rest), 200)]):
			found.class = true
			skipTo = t.Pos.Offset + lengthThrough(rest, "]")
		case t.Value == "(":
			open = append(open, t)
			found.parens = append(found.parens, t)
		case t.Type == rulescan.Bracket && rulescan.Closers[t.Value] == "":
			open = open[:max(len(open)-1, 0)]
		case t.Type == rulescan.Bar:
			if len(open) > 0 {
				found.firm, found.glued = append(found.firm, open[len(open)-1]), append(found.glued, open[len(open)-1])
			}
		case t.Type == rulescan.Bracket:
			open, found.firm = append(open, t), append(found.firm, t)
			switch m := shortBracket().FindString(rest[:min(len(rest), 200)]); {
			case len(m) <= 3 || heads[syntax.Inner(m)]:
			case upperHead:
				found.doubtfulClass = append(found.doubtfulClass, t)
			case !syntax.PlainName.MatchString(syntax.Inner(m)) || len(m) == 4 && strings.EqualFold(m[1:2], m[2:3]):
				found.doubtfulOption = append(found.doubtfulOption, t)
			}
			if (t.Value == "{" || t.Value == "[") && !last && syntax.Touching(t, body[i+1]) && !syntax.Touching(previous, t) && i > 1 && previous.Type != rulescan.Bar {
				found.glued = append(found.glued, t)
			}
		case t.Value == "*" || t.Value == "+" || t.Value == "?":
			found.countSuffix(body, i)
		case t.Value == "," && iso, (t.Value == "…" || strings.HasPrefix(rest, "..")) && found.quotedWords > 0:
			found.firm = append(found.firm, t)
			skipTo = t.Pos.Offset + len(rest) - len(strings.TrimLeft(rest, ".…"))
		case t.Value == "-" && (iso || found.class), rulescan.IsTerminator(t) && (last || rulescan.EndsRule(body, i) || strings.HasPrefix(r.Text[body[i+1].Pos.Offset:], "(*")):
		case t.Value == body[0].Value && i > 2 && rulescan.EndsRule(body, i-2):
		default:
			found.barePunct++
		}
	}
}

// lengthThrough returns the length of text up to the end of the first closer, or all of it.
func lengthThrough(text, closer string) int {
	if i := strings.Index(text, closer); i >= 0 {
		return i + len(closer)
	}
	return len(text)
}

func (found *tells) countQuoted(t lexer.Token) {
	switch text := syntax.Inner(t.Value); {
	case text == "":
	case strings.ContainsFunc(text, syntax.IsWordCharacter):
		found.quotedWords++
	case strings.ContainsAny(text, `|'"#$ `) || text == "//":
		found.quotedAnyway++
	default:
		found.quotedPunct++
		found.quotedParen = found.quotedParen || text == "("
	}
}

// countSuffix weighs the *, + or ? at body[i].
func (found *tells) countSuffix(body []lexer.Token, i int) {
	t, previous := body[i], body[i-1]
	if previous.Type == rulescan.Bar || previous.Type == rulescan.Arrow {
		found.barePunct++
		return
	}
	last := i+1 == len(body)
	glued := syntax.Touching(previous, t) && (last || !syntax.Touching(t, body[i+1]) || body[i+1].Type == rulescan.Bracket && body[i+1].Value != "(")
	if glued && previous.Type != rulescan.Punct {
		found.glued = append(found.glued, t)
	}
	if glued || last || body[i+1].Type == rulescan.Bar || previous.Type == rulescan.Bracket || t.Value == "?" {
		found.firm = append(found.firm, t)
	} else {
		found.weak = append(found.weak, t)
	}
}
