package losses

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/ll1kit/ll1kit/driver/internal/compile"
	"github.com/ll1kit/ll1kit/driver/internal/language"
	"github.com/ll1kit/ll1kit/driver/internal/machine"
	"github.com/ll1kit/ll1kit/ll1"
)

// reportTokens warns of a sentence that is rejected at the token with index bad, however it is spelt.
func (s *search) reportTokens(lost sentence, bad int) {
	g := s.Original
	offender := ll1.End
	if bad < len(lost.tokens) {
		offender = lost.tokens[bad]
	}
	terminal := s.machines.Terminals()[g.Name(offender)]
	if s.isBlamed[terminal] {
		return
	}
	code := "lost-sentence"
	help := "it stops at " + g.Describe(offender)
	switch {
	case s.isLostToGreedy(lost.tokens):
		code = "greedy-rejects"
		isSame := func(d ll1.Diagnostic) bool { return d.Code == code }
		if slices.ContainsFunc(s.found, isSame) || slices.ContainsFunc(s.Warnings(), isSame) {
			return
		}
		help += "; a greedy rule never gives a token back, and with %lookahead in its place this sentence is not lost"
	case len(g.Levels) > 0:
		help += "; precedence ends an alternative, or takes a token, whatever comes later, " +
			"so change the levels or reword the rules if that input matters"
	}
	s.warn(terminal, code, s.spanOf(lost), s.describeTokens(lost), help)
}

// isLostToGreedy reports whether the grammar has greedy rules, and accepts the tokens without them.
func (s *search) isLostToGreedy(tokens []ll1.Symbol) bool {
	if !slices.ContainsFunc(s.Original.Nonterminals, func(rule ll1.Nonterminal) bool { return rule.Greedy }) {
		return false
	}
	if s.withoutGreedy == nil {
		s.withoutGreedy = s.compileWithoutGreedy()
	}
	_, isRejected := s.rejects(*s.withoutGreedy, tokens)
	return !isRejected
}

// compileWithoutGreedy returns the parser of the grammar with %lookahead in place of %greedy.
// If there is none it returns the parser that is being searched, so that no loss is blamed on %greedy.
func (s *search) compileWithoutGreedy() *parser {
	g := *s.Original
	g.Lookahead = true
	g.Nonterminals = slices.Clone(g.Nonterminals)
	for i := range g.Nonterminals {
		g.Nonterminals[i].Greedy = false
	}
	c, err := compile.Compile(&g, false)
	if err != nil {
		return &s.parser
	}
	return &parser{c, c.NewPool(machine.Limits{})}
}

// reportMisreading warns of a text that is rejected because the lexer takes the word at an index for a rival.
func (s *search) reportMisreading(lost sentence, words []word, at int, rival int32) {
	w := words[at]
	help := fmt.Sprintf("where both can come next, the lexer reads %q as %s and never as %s; "+
		"let the rule take either there, or narrow one of them", w.text, s.label(rival), s.label(w.terminal))
	s.warn(w.terminal, "lost-sentence", s.terminal(w.terminal).Span, s.describeText(lost, words), help)
}

// runTogether is blamed in place of a terminal when words run together, so all such losses count as one.
const runTogether = -1

// reportText warns of a text that is rejected because its words run together, whatever space stands between them.
func (s *search) reportText(lost sentence, words []word) {
	help := "the longest match wins, so the lexer cuts it into other tokens; narrow the pattern that reads too far"
	isAnchored := func(w word) bool { return strings.HasPrefix(s.terminal(w.terminal).Pattern, `\A`) }
	if len(words) > 0 && slices.ContainsFunc(words[1:], isAnchored) {
		help = `a pattern that begins with \A matches only at the start of the input`
	}
	s.warn(runTogether, "lost-sentence", s.spanOf(lost), s.describeText(lost, words), help)
}

// reportLayout warns of a sentence that has a token of %indent inside brackets.
func (s *search) reportLayout(lost sentence) {
	help := "line ends and indentation do not count inside brackets, so the lexer makes no such token there"
	s.warn(s.Tables.DFA.Newline, "lost-sentence", s.spanOf(lost), s.describeTokens(lost), help)
}

// spanOf returns the place of the production that a sentence was made to try.
func (s *search) spanOf(lost sentence) ll1.Span { return s.Original.Productions[lost.production].Span }

// describeTokens shows a lost sentence as terminals.
func (s *search) describeTokens(lost sentence) string {
	return "`" + s.Original.Sequence(lost.tokens) + "`, which the grammar derives"
}

// describeText shows a lost sentence both as text and as terminals.
func (s *search) describeText(lost sentence, words []word) string {
	text := s.speller.texts(words)[0]
	quoted := "`" + text + "`"
	if strings.ContainsFunc(text, func(c rune) bool { return c == '`' || !strconv.IsPrint(c) }) {
		quoted = strconv.Quote(text)
	}
	return quoted + ", which the grammar derives as " + s.Original.Sequence(lost.tokens)
}

// warn reports a lost sentence, unless one has been reported for the terminal, or enough have been.
func (s *search) warn(blamed int32, code string, at ll1.Span, sentence, help string) {
	if !s.isBlamed[blamed] && len(s.found) < maxWarnings {
		s.add(code, at, "the parser rejects "+sentence, help)
	}
	s.isBlamed[blamed] = true
}

// reportShadowed warns of each token that lost to another at every place where it was spelt.
func (s *search) reportShadowed() {
	for terminal := range s.Tables.Terminals {
		winner := s.winners[terminal]
		alwaysLoses := winner != 0 && winner != terminal
		// Package compile has warned of the tokens that context cannot help.
		dependsOnContext := s.Tables.IsContextual || s.Tables.Symbols[terminal].IsVerbatim
		if !alwaysLoses || !dependsOnContext {
			continue
		}
		message := fmt.Sprintf("%s can never win: wherever it can come next, its text is read as %s",
			s.label(terminal), s.label(winner))
		help := "on a tie a literal wins, and then the earlier pattern: move it up, or narrow " + s.label(winner)
		s.add("shadowed-token", s.terminal(terminal).Span, message, help)
	}
}

func (s *search) add(code string, at ll1.Span, message, help string) {
	s.found = append(s.found, compile.WarningAt(s.Original, at, code, message, help))
}

// terminal returns the terminal that has a number of the driver's.
func (s *search) terminal(number int32) ll1.Terminal { return s.Fixed.Grammar.Terminals[number] }

// label returns what a message calls a terminal or a skip.
func (s *search) label(kind int32) string {
	if kind == language.Skip {
		return "%skip"
	}
	return s.Fixed.Grammar.Describe(ll1.Symbol(kind))
}
