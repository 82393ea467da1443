package spec

import (
	"regexp"
	"slices"
	"strings"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/ll1kit/ll1kit/ll1"
)

// A statement is the tokens of one rule: its head, its arrow and its body.
type statement []lexer.Token

func (s statement) last() lexer.Token { return s[len(s)-1] }

func headsOf(statements []statement) map[string]bool {
	heads := map[string]bool{}
	for _, s := range statements {
		heads[nameOf(s[0])] = true
	}
	return heads
}

// layOut applies the directives and returns the rules, without their numbers
// and terminators. It is where lines matter; later stages never see them.
func (r *reader) layOut(text lexed) []statement {
	var lines [][]lexer.Token
	r.comments = text.comments
	for _, t := range text.comments {
		r.checkComment(t)
	}
	for _, line := range text.lines {
		switch {
		case line[0].Type == tDirective || line[0].Type == tPatternDirective:
			r.readDirective(line)
		case strings.HasPrefix(r.text[line[0].Pos.Offset:], "```"): // the fence of a Markdown block
		case line[0].Type == tArrow && len(lines) > 0 && isLoneHead(lines[len(lines)-1], line[0]):
			lines[len(lines)-1] = slices.Concat(lines[len(lines)-1], line)
		default:
			lines = append(lines, line)
		}
	}
	if r.Notation != Textbook {
		joinSpacedNames(r.text, lines)
	}
	lines = r.skipTitle(r.dropTrailingNumbers(lines))
	return slices.DeleteFunc(r.dropTerminators(r.gatherRules(lines)), func(s statement) bool { return !r.checkLength(s) })
}

var ruleNumber = regexp.MustCompile(`^(?:[(\[]?[A-Za-z]?\d+[a-z]?[):\]]|\d+[a-z]?\.?|\(?[a-z]\)|[-*•●▪])$`)

// afterNumber returns the length of a number or bullet that begins the line
// and after which fits holds. It is 0 if there is none and the whole line
// fits, and otherwise -1.
func afterNumber(line []lexer.Token, fits func([]lexer.Token) bool) int {
	text := ""
	for n := 1; n < min(len(line), 4); n++ {
		if text += line[n-1].Value; fits(line[n:]) && ruleNumber.MatchString(text) {
			return n
		}
	}
	if fits(line) {
		return 0
	}
	return -1
}

// headIndex returns the place of the head if the line begins a rule, or -1.
func headIndex(line []lexer.Token) int { return afterNumber(line, beginsRule) }

func beginsRule(tokens []lexer.Token) bool {
	return len(tokens) > 1 && isName(tokens[0]) && tokens[1].Type == tArrow
}

// isLoneHead reports whether a line is a head whose arrow begins the next.
func isLoneHead(line []lexer.Token, arrow lexer.Token) bool {
	return line[0].Pos.Column <= arrow.Pos.Column && afterNumber(line, func(rest []lexer.Token) bool { return len(rest) == 1 && isName(rest[0]) }) >= 0
}

func isTerminator(t lexer.Token) bool { return t.Value == ";" || t.Value == "." }

// endsRule reports whether tokens[i] is a terminator with another rule after it.
// The first of the tokens is the arrow of the rule in hand.
func endsRule(tokens []lexer.Token, i int) bool {
	return isTerminator(tokens[i]) && beginsRule(tokens[i+1:]) && tokens[i+2].Value == tokens[0].Value
}

// isOperatorToo reports whether an arrow is also common as a terminal or in prose.
func isOperatorToo(arrow lexer.Token) bool {
	return slices.Contains([]string{":", "=", ":=", "：", "=>"}, arrow.Value)
}

// gatherRules joins each rule's lines.
func (r *reader) gatherRules(lines [][]lexer.Token) []statement {
	if len(lines) == 0 {
		return nil
	}
	terminated := isTerminator(statement(lines[len(lines)-1]).last())
	var rules []statement
	stray, noted := false, false
	for _, line := range lines {
		var current statement
		if len(rules) > 0 && !stray {
			current = rules[len(rules)-1]
		}
		if at := headIndex(line); at >= 0 && !r.onlyLooksLikeRule(current, line[at:]) {
			rules, stray = append(rules, line[at:]), false
			continue
		}
		// A bar continues a rule. So does the arrow again, with the head left out.
		bar := afterNumber(line, func(rest []lexer.Token) bool {
			return rest[0].Type == tBar || current != nil && rest[0].Value == current[1].Value
		})
		switch {
		case stray && bar >= 0:
			continue
		case current == nil:
		case bar >= 0 && (bar == 0 || current[0].Pos.Column > line[0].Pos.Column):
			line = line[bar:]
			line[0].Type = tBar
			if current.last().Type == tBar {
				line = line[1:]
			}
			rules[len(rules)-1] = append(current, line...)
			continue
		case r.continues(current, line, terminated):
			if r.Notation == Textbook && !terminated && !isOpen(current) && !isTerminator(line[0]) && !noted {
				noted = true
				r.report(ll1.Note, "continuation", span(line[0]), "this indented line was read as more of the alternative above it",
					"if it is another alternative, begin it with |")
			}
			rules[len(rules)-1] = append(current, line...)
			continue
		}
		r.reportStray(line)
		stray = true
	}
	return rules
}

func isOpen(s statement) bool { return s.last().Type == tBar || len(s) == 2 }

// onlyLooksLikeRule spots a line such as "id := expr" inside a rule that has another arrow.
func (r *reader) onlyLooksLikeRule(current statement, line []lexer.Token) bool {
	if current == nil || line[1].Value == current[1].Value || line[0].Pos.Column <= current[0].Pos.Column {
		return false
	}
	underBody := line[0].Pos.Column >= current[1].Pos.Column-1
	return len(current) == 2 || r.Notation == Textbook && isOperatorToo(line[1]) && underBody
}

// continues reports whether a line with no head and no leading bar belongs to the current rule.
func (r *reader) continues(current statement, line []lexer.Token, terminated bool) bool {
	if terminated {
		return !isTerminator(current.last()) || isTerminator(line[0])
	}
	if line[0].Pos.Column > current[0].Pos.Column || isTerminator(line[0]) {
		return true
	}
	if r.Notation == Textbook {
		return false
	}
	return isOpen(current) || slices.Contains([]string{"(", "[", "{", ","}, current.last().Value) || !isName(line[0])
}

func (r *reader) reportStray(line []lexer.Token) {
	if slices.ContainsFunc(line[:1], r.unclosedQuote) {
		return
	}
	at := through(span(line[0]), span(statement(line).last()))
	message, help := "this line is not a rule: it has no arrow", "write a rule as Name -> symbols, or with → ::= : or =; begin a further alternative with |, and a comment with //"
	if arrow := slices.IndexFunc(line, func(t lexer.Token) bool { return t.Type == tArrow }); arrow == 0 {
		message = "this rule has no name before its arrow"
	} else if arrow > 0 && !isOperatorToo(line[arrow]) {
		at = through(span(line[0]), span(line[arrow-1]))
		message, help = "the left side of a rule must be one name", "join the words, as in left_side, or write <left side>"
	}
	r.report(ll1.Error, "missing-arrow", at, message, help)
}

// joinSpacedNames makes one name of "unsigned integer" in an ISO file: one
// that has such a head, and in which commas separate the symbols.
func joinSpacedNames(text string, lines [][]lexer.Token) {
	hasSpacedHead := slices.ContainsFunc(lines, func(line []lexer.Token) bool {
		at := arrowIndex(line)
		return at > 1 && headIndex(line) < 0 && line[at].Value == "="
	})
	if !hasSpacedHead || len(lines) == 0 || statement(lines[len(lines)-1]).last().Value != ";" {
		return
	}
	for n, line := range lines {
		var joined []lexer.Token
		for i, t := range line {
			if i > 0 && t.Type == tName && line[i-1].Type == tName {
				name := &joined[len(joined)-1]
				name.Value = text[name.Pos.Offset:span(t).End]
			} else {
				joined = append(joined, t)
			}
		}
		lines[n] = joined
	}
}
