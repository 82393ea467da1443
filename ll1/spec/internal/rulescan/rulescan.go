// Package rulescan cuts textbook and EBNF files into tokens, and finds where each rule and directive
// begins and ends, so that a mistake in one does not hide those in the next.
package rulescan

import (
	"cmp"
	"slices"
	"strings"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

// A Reader reads a file whose rules are told apart by their lines.
type Reader struct {
	*syntax.File
	Comments []lexer.Token
}

// A Statement is the tokens of one rule: its head, its arrow and its body.
type Statement []lexer.Token

// Last returns the last token.
func (s Statement) Last() lexer.Token { return s[len(s)-1] }

// HeadsOf returns the names that have a rule.
func HeadsOf(statements []Statement) map[string]bool {
	heads := map[string]bool{}
	for _, s := range statements {
		heads[NameOf(s[0])] = true
	}
	return heads
}

// FindRules applies the directives and returns the rules, without their numbers
// and terminators. It is where lines matter; later stages never see them.
func (r *Reader) FindRules(text Lexed) []Statement {
	var lines [][]lexer.Token
	r.Comments = text.comments
	for _, t := range text.comments {
		r.CheckComment(t)
		if _, rest, _ := strings.Cut(t.Value, "*)"); strings.HasPrefix(t.Value, "(*") && strings.Contains(rest, "=") {
			t, _ = syntax.Cut(t, 2)
			r.Report(ll1.Note, "odd-comment", syntax.SpanOf(t), "comments nest, so this one runs on past its first *)", "if it should end there, take out the (* inside it")
		}
	}
	for _, line := range text.Lines {
		switch {
		case isDirective(line):
			r.readDirective(line)
		case line[0].Type == Arrow && len(lines) > 0 && isLoneHead(lines[len(lines)-1], line[0]):
			lines[len(lines)-1] = slices.Concat(lines[len(lines)-1], line)
		default:
			lines = append(lines, line)
		}
	}
	if r.Notation != syntax.Textbook {
		joinFields(lines)
		joinSpacedNames(r.Text, lines)
	} else if cmp.Or(r.Split, r.Declared.Split) == syntax.SplitSpaces {
		for i := range lines {
			lines[i] = r.joinUnspaced(lines[i])
		}
	}
	r.noteOddArrow(text)
	lines = r.skipTitle(r.dropTrailingNumbers(r.readStartLine(lines)))
	return slices.DeleteFunc(r.dropTerminators(r.gatherRules(lines)), func(s Statement) bool { return !r.CheckLength(s) || !r.checkBody(s) })
}

var ruleNumber = syntax.Lazily(`^(?:[(\[]?[A-Za-z]?\d+[a-z]?[):\]]|\d+[a-z]?\.?|\(?[a-z]\)|[-*•●▪])$`)

// afterNumber returns the length of a number or bullet that begins the line
// and after which fits holds. It is 0 if there is none and the whole line
// fits, and otherwise -1.
func afterNumber(line []lexer.Token, fits func([]lexer.Token) bool) int {
	text := ""
	for n := 1; n < min(len(line), 4); n++ {
		if text += line[n-1].Value; fits(line[n:]) && ruleNumber().MatchString(text) {
			return n
		}
	}
	if fits(line) {
		return 0
	}
	return -1
}

// HeadIndex returns the place of the head if the line begins a rule, or -1.
func HeadIndex(line []lexer.Token) int { return afterNumber(line, beginsRule) }

func beginsRule(tokens []lexer.Token) bool {
	return len(tokens) > 1 && IsName(tokens[0]) && tokens[1].Type == Arrow
}

// isLoneHead reports whether a line is a head whose arrow begins the next.
func isLoneHead(line []lexer.Token, arrow lexer.Token) bool {
	return line[0].Pos.Column <= arrow.Pos.Column && afterNumber(line, func(rest []lexer.Token) bool { return len(rest) == 1 && IsName(rest[0]) }) >= 0
}

// IsTerminator reports whether t can end a rule.
func IsTerminator(t lexer.Token) bool { return t.Value == ";" || t.Value == "." }

// EndsRule reports whether tokens[i] is a terminator with another rule after it.
// The first of the tokens is the arrow of the rule in hand.
func EndsRule(tokens []lexer.Token, i int) bool {
	return IsTerminator(tokens[i]) && beginsRule(tokens[i+1:]) && tokens[i+2].Value == tokens[0].Value
}

// IsOperatorToo reports whether an arrow is also common as a terminal or in prose.
func IsOperatorToo(arrow lexer.Token) bool {
	return slices.Contains([]string{":", "=", ":=", "：", "=>"}, arrow.Value)
}

// gatherRules joins each rule's lines.
func (r *Reader) gatherRules(lines [][]lexer.Token) []Statement {
	if len(lines) == 0 {
		return nil
	}
	terminated := IsTerminator(Statement(lines[len(lines)-1]).Last())
	var rules []Statement
	stray, noted := false, false
	for _, line := range lines {
		var current Statement
		if len(rules) > 0 && !stray {
			current = rules[len(rules)-1]
		}
		if at := HeadIndex(line); at >= 0 && !r.onlyLooksLikeRule(current, line[at:]) {
			rules, stray = append(rules, line[at:]), false
			continue
		}
		// A bar continues a rule. So does the arrow again, with the head left out.
		bar := afterNumber(line, func(rest []lexer.Token) bool {
			return rest[0].Type == Bar || current != nil && rest[0].Value == current[1].Value
		})
		switch {
		case stray && bar >= 0:
			continue
		case current == nil:
		case bar >= 0 && (bar == 0 || current[0].Pos.Column > line[0].Pos.Column):
			line = line[bar:]
			line[0].Type = Bar
			if current.Last().Type == Bar {
				line = line[1:]
			}
			rules[len(rules)-1] = append(current, line...)
			continue
		case r.continues(current, line, terminated):
			if r.Notation == syntax.Textbook && !terminated && !isOpen(current) && !IsTerminator(line[0]) && !noted {
				noted = true
				r.Report(ll1.Note, "continuation", syntax.SpanOf(line[0]), "this indented line was read as more of the alternative above it",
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

func isOpen(s Statement) bool { return s.Last().Type == Bar || len(s) == 2 }

// onlyLooksLikeRule spots a line such as "id := expr" inside a rule that has another arrow.
func (r *Reader) onlyLooksLikeRule(current Statement, line []lexer.Token) bool {
	if current == nil || line[1].Value == current[1].Value || line[0].Pos.Column <= current[0].Pos.Column {
		return false
	}
	underBody := line[0].Pos.Column >= current[1].Pos.Column-1
	return len(current) == 2 || r.Notation == syntax.Textbook && IsOperatorToo(line[1]) && underBody
}

// continues reports whether a line with no head and no leading bar belongs to the current rule.
func (r *Reader) continues(current Statement, line []lexer.Token, terminated bool) bool {
	if terminated {
		return !IsTerminator(current.Last()) || IsTerminator(line[0])
	}
	if line[0].Pos.Column > current[0].Pos.Column || IsTerminator(line[0]) {
		return true
	}
	if r.Notation == syntax.Textbook {
		return false
	}
	return isOpen(current) || slices.Contains([]string{"(", "[", "{", ","}, current.Last().Value) || !IsName(line[0])
}

func (r *Reader) reportStray(line []lexer.Token) {
	if slices.ContainsFunc(line[:1], r.UnclosedQuote) {
		return
	}
	at := syntax.Through(syntax.SpanOf(line[0]), syntax.SpanOf(Statement(line).Last()))
	message, help := "this line is not a rule: it has no arrow", "write a rule as Name -> symbols, or with → ::= : or =; begin a further alternative with |, and a comment with //"
	if arrow := slices.IndexFunc(line, func(t lexer.Token) bool { return t.Type == Arrow }); arrow == 0 {
		message = "this rule has no name before its arrow"
	} else if arrow > 0 && !IsOperatorToo(line[arrow]) {
		at = syntax.Through(syntax.SpanOf(line[0]), syntax.SpanOf(line[arrow-1]))
		message, help = "the left side of a rule must be one name", "join the words, as in left_side, or write <left side>"
	}
	r.Report(ll1.Error, "missing-arrow", at, message, help)
}

// joinSpacedNames makes one name of "unsigned integer" in an ISO file: one
// that has such a head, and in which commas separate the symbols.
func joinSpacedNames(text string, lines [][]lexer.Token) {
	hasSpacedHead := slices.ContainsFunc(lines, func(line []lexer.Token) bool {
		at := ArrowIndex(line)
		return at > 1 && HeadIndex(line) < 0 && line[at].Value == "="
	})
	if !hasSpacedHead || len(lines) == 0 || Statement(lines[len(lines)-1]).Last().Value != ";" {
		return
	}
	for n, line := range lines {
		var joined []lexer.Token
		for i, t := range line {
			if i > 0 && t.Type == Name && line[i-1].Type == Name {
				name := &joined[len(joined)-1]
				name.Value = text[name.Pos.Offset:syntax.SpanOf(t).End]
			} else {
				joined = append(joined, t)
			}
		}
		lines[n] = joined
	}
}

// ArrowIndex finds the arrow of a line that begins with a head of one or more words.
func ArrowIndex(line []lexer.Token) int {
	if at := HeadIndex(line); at >= 0 {
		return at + 1
	}
	if at := slices.IndexFunc(line, func(t lexer.Token) bool { return t.Type != Name }); at > 0 && line[at].Type == Arrow {
		return at
	}
	return -1
}
