package advice

import (
	"slices"
	"strings"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/table"
)

// repairs says what 'll1 fix' does about each cause of conflict.
var repairs = map[table.Cause]string{
	table.LeftRecursion:   "rewrites left recursion as repetition",
	table.CommonPrefix:    "factors out what they share, so that the choice comes after it",
	table.TwoEmpty:        "keeps the first of the empty choices",
	table.OptionalFollows: "merges the optional part with what follows it, so that a later token decides",
}

// rewordings says what the author can do about each cause of conflict, when no directive helps.
var rewordings = map[table.Cause]string{
	table.LeftRecursion:   "reword the recursion as repetition, so that the next token tells whether it goes on",
	table.CommonPrefix:    "begin one choice with a keyword, or merge them and tell them apart in the tree",
	table.TwoEmpty:        "let only one alternative be empty",
	table.OptionalFollows: "end the optional part with a token of its own",
}

// A wayOut is a kind of help.
type wayOut uint8

const (
	noWayNeeded wayOut = iota
	byRepair
	byDeclaredLookahead
	byPrecedence
	byPrecedenceAndGreedy
	byGreedy
	byLookaheadOrRewording
)

// Help says what to do about a conflict of t, which is the table of the
// grammar as written or of the rewritten one. It is empty for a settled conflict.
func (r *Review) Help(t *table.Table, c table.Conflict) string {
	return r.Helps(t, []table.Conflict{c})[0]
}

// Helps is [Review.Help] for each of several conflicts that have one cause. Those with
// the same way out get the same words, which speak of the first and settle them all.
func (r *Review) Helps(t *table.Table, conflicts []table.Conflict) []string {
	r = r.repaired()
	g := t.Sets().Grammar()
	ways := make([]wayOut, len(conflicts))
	rules := map[wayOut][]ll1.Symbol{}
	for i, c := range conflicts {
		ways[i] = r.wayOut(g, c)
		rules[ways[i]] = append(rules[ways[i]], r.owner(g, c.Nonterminal))
	}

	helps := make([]string, len(conflicts))
	words := map[wayOut]string{}
	for i, way := range ways {
		if _, isWorded := words[way]; !isWorded {
			words[way] = r.helpWords(way, g, conflicts[i], rules[way])
		}
		helps[i] = words[way]
	}
	return helps
}

// helpOrLookahead is [Review.Help], with %lookahead as a second way out if the help offers another and both work.
func (r *Review) helpOrLookahead(t *table.Table, c table.Conflict) string {
	help := r.Help(t, c)
	way := r.repaired().wayOut(t.Sets().Grammar(), c)
	offersLookahead := way == byDeclaredLookahead || way == byLookaheadOrRewording && r.repaired().plan().lookahead
	if !offersLookahead && r.LookaheadWouldDo() {
		help += "; or add %lookahead, and the parser reads further and picks one tree"
	}
	return help
}

// wayOut returns the kind of help for the conflict c of g.
func (r *Review) wayOut(g *ll1.Grammar, c table.Conflict) wayOut {
	if c.Settled || r.isEmpty() {
		return noWayNeeded
	}
	rule := r.owner(g, c.Nonterminal)
	if !r.survivesRepair(g, rule, c) {
		return byRepair
	}
	if r.HasParser() {
		return byDeclaredLookahead
	}

	p := r.plan()
	isGreedy := slices.Contains(p.greedy, rule)
	switch {
	case p.isGrouped[rule] && isGreedy:
		return byPrecedenceAndGreedy
	case p.isGrouped[rule]:
		return byPrecedence
	case isGreedy:
		return byGreedy
	}
	return byLookaheadOrRewording
}

// helpWords puts a way out of the conflict c of g into words. It is for the user's rules, of which c's is the first.
func (r *Review) helpWords(way wayOut, g *ll1.Grammar, c table.Conflict, rules []ll1.Symbol) string {
	name := g.Describe(c.Nonterminal)
	switch way {
	case noWayNeeded:
		return ""
	case byRepair:
		if !r.HasParser() {
			return "'ll1 fix' " + repairs[c.Cause] + ", though that is not enough for the whole grammar"
		}
		return "'ll1 fix' " + repairs[c.Cause]
	case byDeclaredLookahead:
		return "%lookahead decides it as the input is parsed"
	case byPrecedence:
		return r.groupingHelp(r.plan())
	case byPrecedenceAndGreedy:
		return r.groupingHelp(r.plan()) + "; then add:" + r.greedyWords(rules)
	case byGreedy:
		if c.Cause == table.LeftRecursion {
			return "'ll1 fix' rewrites it as repetition; to have that take all it can, add:" + r.greedyWords(rules)
		}
		return "to give " + g.Describe(c.Lookahead) + " to the nearest " + name + ", add:" + r.greedyWords(rules)
	}

	words := rewordings[c.Cause]
	if r.plan().lookahead {
		words = "to have the parser read further here, add: %lookahead"
	}
	if sentence, ok := r.plan().lostIfGreedy[rules[0]]; ok {
		words = "a greedy " + name + " would reject " + sentence + "; " + words
	}
	return words
}

// survivesRepair reports whether the conflict c of g is still there after repair. Repair makes new
// productions, so a conflict counts as the same if it is in the same rule of the user's and on the same token.
// Removing left recursion moves its conflicts to other tokens, so for that cause any token counts.
func (r *Review) survivesRepair(g *ll1.Grammar, rule ll1.Symbol, c table.Conflict) bool {
	return slices.ContainsFunc(r.openConflicts()[rule], func(open table.Conflict) bool {
		return c.Cause == table.LeftRecursion || r.Fixed.Grammar.Name(open.Lookahead) == g.Name(c.Lookahead)
	})
}

// groupingHelp puts the precedence of a plan into one line of help.
func (r *Review) groupingHelp(p *plan) string {
	words := "say how the operators group, as in " + list(r.levelWords(p, " (", ")"))
	if len(p.levels) > 1 {
		words += ", a line each and loosest first"
	}
	if len(p.precs) > 0 {
		words += ", and write " + r.precWords(p)
	}
	return words
}

// levelWords returns the precedence lines of a plan. A remark on a line's place follows it, between two marks.
func (r *Review) levelWords(p *plan, beforeRemark, afterRemark string) []string {
	var lines []string
	for _, level := range p.levels {
		line := level.String()
		if remark := r.placeRemark(level); remark != "" {
			line += beforeRemark + remark + afterRemark
		}
		lines = append(lines, line)
	}
	return lines
}

// guessRemark marks a precedence line whose operators have no usual rank.
const guessRemark = "its place is a guess"

// placeRemark says where a new precedence line goes among those that the grammar has. It may be empty.
func (r *Review) placeRemark(level levelLine) string {
	var remarks []string
	if level.above != ll1.End {
		remarks = append(remarks, "above the line for "+r.g.Describe(level.above))
	} else if len(r.g.Levels) > 0 {
		remarks = append(remarks, "below your other precedence lines")
	}
	if level.rank == unknownRank {
		remarks = append(remarks, guessRemark)
	}
	return strings.Join(remarks, ", ")
}

// precWords lists the %prec marks of a plan, each with the alternative that it ends.
func (r *Review) precWords(p *plan) string {
	var marks []string
	for _, mark := range p.precs {
		alternative := r.g.EBNF(r.g.Productions[mark.production].Body, r.g.Label)
		marks = append(marks, mark.String()+" after "+quote(alternative))
	}
	return list(marks)
}

// greedyLines returns the directives that make the rules greedy. Each is
// short enough not to be wrapped, since half a directive cannot be pasted.
func (r *Review) greedyLines(rules []ll1.Symbol) []string {
	const width = 100
	rules = slices.Clone(rules)
	slices.SortFunc(rules, func(a, b ll1.Symbol) int { return a.Index() - b.Index() })

	var lines []string
	for _, rule := range slices.Compact(rules) {
		name := " " + r.g.Label(rule)
		if last := len(lines) - 1; last >= 0 && len(lines[last]+name) <= width {
			lines[last] += name
		} else {
			lines = append(lines, "%greedy"+name)
		}
	}
	return lines
}

// greedyWords returns the greedy lines as the end of a sentence, after its colon. Long ones get lines of their own.
func (r *Review) greedyWords(rules []ll1.Symbol) string {
	const maxInline = 40
	lines := r.greedyLines(rules)
	if len(lines) == 1 && len(lines[0]) <= maxInline {
		return " " + lines[0]
	}
	return "\n  " + strings.Join(lines, "\n  ")
}

// Outlook says, in a short paragraph, whether repair gives a parser, and if not, what would.
// The directives that it asks for are those of [Review.Remedy].
func (r *Review) Outlook() string {
	r = r.repaired()
	switch {
	case r.isEmpty():
		return "The language is empty, so there can be no parser."
	case !r.HasParser():
		return r.outlookWithoutParser()
	case len(r.losses()) > 0:
		return "'ll1 fix' leaves a parser that rejects some of its sentences."
	case !r.Table.IsLL1():
		return "With %lookahead it has a parser all the same, which reads further where one token cannot decide."
	}
	return "'ll1 fix' makes it LL(1), and 'll1 parse' does so by itself."
}

// outlookWithoutParser is the outlook of a grammar that repair alone gives no parser.
func (r *Review) outlookWithoutParser() string {
	p := r.plan()
	switch {
	case len(p.levels) > 0 && p.givesParser():
		return r.outlookWithLevels(p)
	case len(p.greedy) > 0:
		return "'ll1 fix' cannot make it LL(1) unless you settle what is left, as with:" + r.greedyWords(p.greedy)
	}

	outlook := "'ll1 fix' cannot make it LL(1)."
	hasConflict := func(rule ll1.Symbol) bool { return r.openConflicts()[rule] != nil }
	if slices.ContainsFunc(r.Fixed.Undone, hasConflict) {
		outlook = "'ll1 fix' finds no way to make it LL(1)." // Repair gave up, so there may be one.
	}
	if p.lookahead {
		outlook += "\nFor a parser that reads further where one token cannot decide, add: %lookahead"
	}
	return outlook
}

// outlookWithLevels is the outlook for a plan that adds precedence. It ends with lines to paste into the grammar.
func (r *Review) outlookWithLevels(p *plan) string {
	outlook := "'ll1 fix' makes it LL(1) once you say how the operators group. "
	lines := r.levelWords(p, "  // ", "")
	lines = append(lines, r.greedyLines(p.greedy)...)
	if p.lookahead {
		outlook = "It has a parser once you say how the operators group, and let it read further. "
		lines = append(lines, "%lookahead")
	}

	if len(p.precs) > 0 {
		outlook += "Write " + r.precWords(p) + ", and add, loosest first:"
	} else {
		outlook += "Add, loosest first:"
	}
	return outlook + "\n  " + strings.Join(lines, "\n  ")
}
