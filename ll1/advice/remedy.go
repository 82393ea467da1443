package advice

import (
	"slices"
	"strings"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/table"
)

// A remedy is the declarations that were found to help with the conflicts that repair leaves.
type remedy struct {
	levels, precs []string            // the lines to add, and the %precs to write in rules
	grouped       map[ll1.Symbol]bool // the rules that those help
	greedy        []ll1.Symbol
	lost          map[ll1.Symbol]string // a sentence that would go if the rule were greedy
	lookahead     bool
	after         *Review // of the grammar with all of it
}

// findRemedy tries precedence for operators that have none, and then for what is
// left %greedy, or %lookahead if that would lose sentences or is not enough.
func (r *Review) findRemedy() *remedy {
	m := &remedy{grouped: map[ll1.Symbol]bool{}, lost: map[ll1.Symbol]string{}, after: r}
	if !r.HasParser() && !r.isEmpty() {
		m.tryPrecedence()
		m.tryGreedy()
		m.lookahead = !m.after.HasParser() && m.after.LookaheadWouldDo()
	}
	return m
}

// findOpen returns the conflicts that stand in the way of a parser, by the user's rule.
func (r *Review) findOpen() map[ll1.Symbol][]table.Conflict {
	byRule, owners := map[ll1.Symbol][]table.Conflict{}, map[ll1.Symbol]ll1.Symbol{}
	for _, c := range r.Table.Conflicts() {
		if owners[c.Nonterminal] == 0 {
			owners[c.Nonterminal] = r.owner(r.Fixed.Grammar, c.Nonterminal)
		}
		if !c.Settled {
			byRule[owners[c.Nonterminal]] = append(byRule[owners[c.Nonterminal]], c)
		}
	}
	return byRule
}

func (m *remedy) tryPrecedence() {
	g, open := m.after.g, m.after.open()
	sets := m.after.sets()
	var levels []level
	for i := range g.Nonterminals {
		if e := ll1.NonterminalAt(i); open[e] != nil {
			missing := missingLevels(sets, e)
			if levels = append(levels, missing...); missing != nil {
				m.grouped[e] = true
			}
		}
	}
	if len(levels) == 0 {
		return
	}
	declared, lines, precs := withLevels(g, levels)
	trial := New(declared, false)
	left := trial.open()
	for e := range m.grouped {
		if slices.ContainsFunc(left[e], trial.isBeyondGreedy) {
			delete(m.grouped, e)
		}
	}
	if len(m.grouped) > 0 {
		m.levels, m.precs, m.after = lines, precs, trial
	}
}

// isBeyondGreedy reports whether %greedy could not settle a conflict, or should not.
func (r *Review) isBeyondGreedy(c table.Conflict) bool {
	return c.Cause != table.OptionalFollows || slices.ContainsFunc(c.Productions, func(p int) bool { return isOperatorLoop(r.Table.Sets(), p) })
}

// tryGreedy makes rules greedy until there is a parser, and keeps that if it
// loses no sentence. More than one round is needed when repair moves a conflict.
func (m *remedy) tryGreedy() {
	const mostRounds = 3
	trial := m.after
	var rules []ll1.Symbol
	for round := 0; !trial.HasParser(); round++ {
		if round == mostRounds {
			return
		}
		g := clone(trial.g)
		for rule, conflicts := range trial.open() {
			if slices.ContainsFunc(conflicts, trial.isBeyondGreedy) {
				return
			}
			for i, n := range g.Nonterminals {
				g.Nonterminals[i].Greedy = n.Greedy || n.Name == g.Name(rule) || n.Owner == g.Name(rule)
			}
			rules = append(rules, rule)
		}
		trial = New(g, false)
	}
	for _, l := range trial.losses() {
		m.lost[l.rule] = l.sentence
	}
	if len(m.lost) == 0 && len(rules) > 0 {
		slices.Sort(rules)
		slices.Reverse(rules)
		m.greedy, m.after = slices.Compact(rules), trial
	}
}

func (r *Review) greedyLine(rules ...ll1.Symbol) string { return "%greedy " + r.g.Sequence(rules) }

// Help says what to do about a conflict of t, which is the table of the
// grammar as written or of the rewritten one. It is empty for a settled conflict.
func (r *Review) Help(t *table.Table, c table.Conflict) string {
	r = r.repaired()
	g, m := t.Sets().Grammar(), r.remedy()
	rule, name, lookahead := r.owner(g, c.Nonterminal), g.Describe(c.Nonterminal), g.Describe(c.Lookahead)
	remains := slices.ContainsFunc(r.open()[rule], func(left table.Conflict) bool {
		return c.Cause == table.LeftRecursion || r.Fixed.Grammar.Name(left.Lookahead) == g.Name(c.Lookahead)
	})
	switch {
	case c.Settled || r.isEmpty():
		return ""
	case remains && r.HasParser():
		return "%lookahead decides it as the input is parsed"
	case !remains && r.HasParser():
		return "'ll1 fix' " + repairs[c.Cause]
	case !remains:
		return "'ll1 fix' " + repairs[c.Cause] + ", though that is not enough for the whole grammar"
	case m.grouped[rule] && slices.Contains(m.greedy, rule):
		return "say how the operators group, " + m.precedenceWords() + "; then add: " + r.greedyLine(rule)
	case m.grouped[rule]:
		return "say how the operators group, " + m.precedenceWords()
	case slices.Contains(m.greedy, rule):
		return "to give " + lookahead + " to the nearest " + name + ", add: " + r.greedyLine(rule)
	}
	help := byHand[c.Cause]
	if m.lookahead {
		help = "to have the parser read further here, add: %lookahead"
	}
	if sentence, ok := m.lost[rule]; ok {
		help = "a greedy " + name + " would reject " + sentence + "; " + help
	}
	if slices.Contains(r.Fixed.Undone, rule) {
		help = "repair of " + name + " was undone at its budget, so it is not known whether it has an LL(1) form; " + help
	}
	return help
}

var (
	repairs = map[table.Cause]string{
		table.LeftRecursion:   "rewrites left recursion as repetition",
		table.CommonPrefix:    "factors out what they share, so that the choice comes after it",
		table.TwoEmpty:        "keeps the first of the empty choices",
		table.OptionalFollows: "merges the optional part with what follows it, so that a later token decides",
	}
	byHand = map[table.Cause]string{
		table.LeftRecursion:   "reword the recursion as repetition, so that the next token tells whether it goes on",
		table.CommonPrefix:    "begin one choice with a keyword, or merge them and tell them apart in the tree",
		table.TwoEmpty:        "let only one alternative be empty",
		table.OptionalFollows: "end the optional part with a token of its own",
	}
)

func (m *remedy) precedenceWords() string {
	var lines []string
	for _, line := range m.levels {
		if text, remark, ok := strings.Cut(line, remarkMark); ok {
			line = text + " (" + remark + ")"
		}
		lines = append(lines, line)
	}
	words := "as in " + list(lines)
	if len(lines) > 1 {
		words += ", a line each and loosest first"
	}
	if len(m.precs) > 0 {
		words += ", and write " + list(m.precs)
	}
	return words
}

// Outlook says, in a short paragraph, whether repair gives a parser, and if not, what would.
func (r *Review) Outlook() string {
	r = r.repaired()
	m := r.remedy()
	var lines []string
	if len(m.greedy) > 0 {
		lines = []string{r.greedyLine(m.greedy...)}
	} else if m.lookahead {
		lines = []string{"%lookahead"}
	}
	switch {
	case r.isEmpty():
		return "The language is empty, so there can be no parser."
	case r.HasParser() && len(r.losses()) > 0:
		return "'ll1 fix' leaves a parser that rejects some of its sentences."
	case r.HasParser() && !r.Table.IsLL1():
		return "With %lookahead it has a parser all the same, which reads further where one token cannot decide."
	case r.HasParser():
		return "'ll1 fix' makes it LL(1), and 'll1 parse' does so by itself."
	case m.after.HasParser() && m.levels == nil:
		return "'ll1 fix' cannot make it LL(1) unless you settle what is left, as with: " + lines[0]
	case m.levels != nil && (m.after.HasParser() || m.lookahead):
		outlook := "'ll1 fix' makes it LL(1) once you say how the operators group. "
		if m.lookahead {
			outlook = "It has a parser once you say how the operators group, and let it read further. "
		}
		if len(m.precs) > 0 {
			return outlook + "Write " + list(m.precs) + ", and add, loosest first:\n  " + strings.Join(slices.Concat(m.levels, lines), "\n  ")
		}
		return outlook + "Add, loosest first:\n  " + strings.Join(slices.Concat(m.levels, lines), "\n  ")
	}
	var undone []string
	open := r.open()
	for _, rule := range r.Fixed.Undone {
		if open[rule] != nil {
			undone = append(undone, r.g.Label(rule))
		}
	}
	outlook := "'ll1 fix' cannot make it LL(1)."
	if len(undone) > 0 {
		outlook = "'ll1 fix' did not make it LL(1): its rewriting of " + list(undone) + " was undone at its budget."
	}
	if m.lookahead {
		outlook += "\nFor a parser that reads further where one token cannot decide, add: %lookahead"
	}
	return outlook
}
