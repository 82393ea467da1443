package rulescan

import (
	"slices"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

// A gatherer joins lines into rules. Each line begins a rule, continues the current one, or is a stray line,
// which is an error.
type gatherer struct {
	*Reader
	// isTerminated is set if the file ends in a terminator, and so probably ends every rule with one.
	isTerminated bool
	// finished holds the rules before the current one.
	finished []Statement
	// current is the rule that the next line may continue. It is nil at the start and after a stray line.
	current Statement
	// isAfterStray is set from a stray line until the next rule begins.
	isAfterStray bool
	// hasNotedContinuation keeps the note about an indented line to one for a file.
	hasNotedContinuation bool
}

// gatherRules joins each rule's lines.
func (r *Reader) gatherRules(lines [][]lexer.Token) []Statement {
	g := gatherer{Reader: r, isTerminated: endsInTerminator(lines)}
	for _, line := range lines {
		g.addLine(line)
	}
	g.finishRule()
	return g.finished
}

func (g *gatherer) finishRule() {
	if g.current != nil {
		g.finished = append(g.finished, g.current)
	}
	g.current = nil
}

// addLine decides what part a line plays.
func (g *gatherer) addLine(line []lexer.Token) {
	if head := HeadIndex(line); head >= 0 && !g.onlyLooksLikeRule(line[head:]) {
		g.finishRule()
		g.current = line[head:]
		g.isAfterStray = false
		return
	}

	bar := afterNumber(line, g.beginsAlternative)
	switch {
	case g.isAfterStray && bar >= 0:
		// This is an alternative of the stray line, which has been reported already.
	case g.current == nil:
		g.addStray(line)
	case bar == 0, bar > 0 && isRightOf(g.current.Head(), line[0]): // A number must stand in the margin.
		g.addAlternative(line[bar:])
	case g.isContinuation(line):
		g.noteContinuation(line)
		g.current = append(g.current, line...)
	default:
		g.addStray(line)
	}
}

// onlyLooksLikeRule spots an indented line such as "id := expr" inside a rule that has another arrow.
func (g *gatherer) onlyLooksLikeRule(line Statement) bool {
	if g.current == nil || line.Arrow().Value == g.current.Arrow().Value || !isRightOf(line.Head(), g.current.Head()) {
		return false
	}
	if !g.current.hasBody() {
		return true
	}
	isUnderBody := line.Head().Pos.Column >= g.current.Arrow().Pos.Column-1
	return g.Notation == syntax.Textbook && IsOperatorToo(line.Arrow()) && isUnderBody
}

// beginsAlternative reports whether some tokens begin with a bar, or repeat the current arrow without the head.
func (g *gatherer) beginsAlternative(tokens []lexer.Token) bool {
	return tokens[0].Type == Bar || g.current != nil && tokens[0].Value == g.current.Arrow().Value
}

// addAlternative adds a line that begins with a bar, or with an arrow that stands for one.
func (g *gatherer) addAlternative(line []lexer.Token) {
	line[0].Type = Bar
	beforeLast := g.current[len(g.current)-2]
	isDoubleBar := beforeLast.Type == Bar && syntax.Touching(beforeLast, g.current.Last())
	endsInDoubleBar := g.Notation == syntax.Textbook && isDoubleBar // There || is a terminal.
	if g.current.Last().Type == Bar && !endsInDoubleBar {           // A bar on each side of a line end is one bar.
		line = line[1:]
	}
	g.current = append(g.current, line...)
}

// isContinuation reports whether a line with no head and no leading bar belongs to the current rule.
func (g *gatherer) isContinuation(line []lexer.Token) bool {
	switch {
	case IsTerminator(line[0]):
		return true
	case g.isTerminated:
		return !IsTerminator(g.current.Last())
	case isRightOf(line[0], g.current.Head()):
		return true
	case g.Notation == syntax.Textbook:
		return false
	}
	// In EBNF, even a line at the margin continues a rule if the rule cannot end there or the line cannot begin one.
	needsOperand := slices.Contains([]string{"(", "[", "{", ","}, g.current.Last().Value)
	return endsInOpener(g.current) || needsOperand || !IsName(line[0])
}

// endsInOpener reports whether a rule so far ends in its arrow or in a bar, so that an alternative is about to begin.
func endsInOpener(s Statement) bool { return s.Last().Type == Bar || !s.hasBody() }

// noteContinuation says that a line was read as part of the alternative above it, if it could also be a new one.
func (g *gatherer) noteContinuation(line []lexer.Token) {
	isEvident := g.Notation != syntax.Textbook || g.isTerminated || endsInOpener(g.current) || IsTerminator(line[0])
	if isEvident || g.hasNotedContinuation {
		return
	}
	g.hasNotedContinuation = true
	g.Report(ll1.Note, "continuation", syntax.SpanOf(line[0]),
		"this indented line was read as more of the alternative above it",
		"if it is another alternative, begin it with |")
}

// addStray ends the current rule at a line that belongs to no rule.
func (g *gatherer) addStray(line []lexer.Token) {
	g.finishRule()
	g.isAfterStray = true
	g.reportStray(line)
}

// reportStray reports a line that belongs to no rule, with the likeliest reason.
func (r *Reader) reportStray(line []lexer.Token) {
	if r.UnclosedQuote(line[0]) {
		return
	}
	at := SpanOfAll(line)
	message := "this line is not a rule: it has no arrow"
	help := "write a rule as Name -> symbols, or with → ::= : or =; " +
		"begin a further alternative with |, and a comment with //"

	arrow := slices.IndexFunc(line, isArrow)
	switch {
	case arrow == 0:
		message = "this rule has no name before its arrow"
	case arrow > 0 && !IsOperatorToo(line[arrow]):
		at = SpanOfAll(line[:arrow])
		message = "the left side of a rule must be one name"
		help = "join the words, as in left_side, or write <left side>"
	}
	r.Report(ll1.Error, "missing-arrow", at, message, help)
}
