package rewrite

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/internal/yacc"
)

// decisions records what applyPrecedence has made precedence decide. Productions are those of the original grammar.
type decisions struct {
	byOrder      bool
	usedLevels   map[int]bool
	takenEndings map[ending]bool
	sharedFronts map[[2]int]bool // sharedFronts has each short production with a longer one that was merged with it.
	rules        map[ll1.Symbol]operatorRule
	operandOf    map[int]ll1.Symbol // operandOf has the rule that each production's last operand was noted as.
}

// An ending is a token that is always taken when a production could end before it.
type ending struct {
	production int
	token      ll1.Symbol
}

// An operatorRule is what is known of a rule that became a ladder.
type operatorRule struct {
	// isPlaced has the tokens that begin an operator, and tells if all of those stand at the token's own precedence.
	isPlaced  map[ll1.Symbol]bool
	followers func() ll1.Set
}

func newDecisions(byOrder bool) *decisions {
	return &decisions{
		byOrder:      byOrder,
		usedLevels:   map[int]bool{},
		takenEndings: map[ending]bool{},
		sharedFronts: map[[2]int]bool{},
		rules:        map[ll1.Symbol]operatorRule{},
		operandOf:    map[int]ll1.Symbol{},
	}
}

func (d *decisions) shareFront(short, long int) { d.sharedFronts[[2]int{short, long}] = true }

func (d *decisions) takeEnding(g *ll1.Grammar, short, level int, tokens []ll1.Symbol) {
	d.usedLevels[level] = true
	for _, t := range tokens {
		d.usedLevels[g.Terminals[t].Level] = true
		d.takenEndings[ending{short, t}] = true
	}
}

func (d *decisions) addLadder(l *ladder, operators []operator, innerLevels []int, followers func() ll1.Set) {
	rule := operatorRule{isPlaced: map[ll1.Symbol]bool{}, followers: followers}
	for _, level := range innerLevels {
		d.usedLevels[level] = true
	}
	for _, o := range operators {
		d.usedLevels[o.own] = true
		if !o.left {
			continue
		}
		d.usedLevels[o.binds] = true
		if d.byOrder {
			d.usedLevels[o.level] = true
		}
		for t := range l.tokensOf(o).All() {
			isPlaced, known := rule.isPlaced[t]
			rule.isPlaced[t] = (isPlaced || !known) && o.binds == l.original.Terminals[t].Level
		}
	}
	d.rules[l.head] = rule
}

// follows reports whether the rewritten grammar makes a choice as yacc does.
func (d *decisions) follows(g *ll1.Grammar, c yacc.Choice) bool {
	if c.Outcome == yacc.Shift && d.takenEndings[ending{c.Finished, c.Token}] {
		return true
	}
	e := d.operandOf[c.Finished]
	rule := d.rules[e]
	if !rule.isPlaced[c.Token] {
		return false
	}
	// Yacc shifts or refuses a token whatever it is for. A ladder leaves it to a rule further out that wants it.
	if c.Outcome != yacc.Reduce && rule.followers().Has(c.Token) {
		return false
	}
	// By not shifting, yacc also limits the operand of every other production that has come as far.
	isLimitedOnlyByYacc := func(item yacc.Item) bool {
		isLeftOperand := item.Dot == 1 && g.Productions[item.Production].Body[0] == e
		return !isLeftOperand && item.Production != c.Finished && !d.sharedFronts[[2]int{c.Finished, item.Production}]
	}
	return c.Outcome == yacc.Shift || !slices.ContainsFunc(c.Kernel, isLimitedOnlyByYacc)
}

// UnusedPrecedence returns a "precedence-unused" warning for each declared level
// that decides nothing in the rewritten grammar, and for each rule in which yacc
// would use precedence for a choice that the rewritten grammar leaves open.
func (r *Result) UnusedPrecedence() ll1.Diagnostics {
	if r.decided == nil {
		return nil
	}
	g, d := r.original, r.decided
	var open []yacc.Choice
	if !d.byOrder {
		open = yacc.Choices(ll1.Analyze(g), func(c yacc.Choice) bool { return d.follows(g, c) })
	}
	var found ll1.Diagnostics
	warn := func(at ll1.Span, message, help string) {
		found = append(found, ll1.Diagnostic{
			Severity: ll1.Warning, Code: "precedence-unused", Message: message, Help: help, File: g.FileAt(at), Span: at,
		})
	}

	// Each choice is shown under an unused level if it has one, and otherwise under its rule.
	example := map[int]yacc.Choice{}
	isShown := map[ll1.Symbol]bool{}
	for _, c := range open {
		production := g.Productions[c.Finished]
		levels := []int{yacc.LevelOf(g, c.Finished), g.Terminals[c.Token].Level}
		levels = slices.DeleteFunc(levels, func(level int) bool { return d.usedLevels[level] })
		for _, level := range levels {
			if _, ok := example[level]; !ok {
				example[level] = c
			}
		}
		if len(levels) == 0 && !isShown[production.Head] {
			isShown[production.Head] = true
			warn(production.Span, "precedence does not decide whether this alternative ends before "+g.Describe(c.Token),
				describeChoice(g, c))
		}
	}

	for level := 1; level <= len(g.Levels); level++ {
		var at ll1.Span
		if level <= len(g.LevelSpans) {
			at = g.LevelSpans[level-1]
		}
		isImplied := d.byOrder && at.Line == 0 // An ANTLR grammar gives every operator a level.
		if d.usedLevels[level] || isImplied {
			continue
		}
		help := "no choice in the grammar depends on it, so it can be removed"
		if c, ok := example[level]; ok {
			help = describeChoice(g, c)
		}
		warn(at, "the precedence of "+levelName(g, level, at)+" decides nothing in the parser", help)
	}
	found.Sort()
	return found
}

// describeChoice says what yacc would do, and why ll1 does not.
func describeChoice(g *ll1.Grammar, c yacc.Choice) string {
	action := map[yacc.Outcome]string{
		yacc.Shift:  "take %[2]s rather than end `%[1]s`",
		yacc.Reduce: "end `%[1]s` rather than take %[2]s",
		yacc.Refuse: "refuse %[2]s after `%[1]s`",
	}[c.Outcome]
	return "yacc would always " + fmt.Sprintf(action, g.ProductionString(c.Finished), g.Describe(c.Token)) +
		"; ll1 keeps both ways open there, so reword the rules if only one is meant"
}

// levelName returns the first few names that a level was declared with.
func levelName(g *ll1.Grammar, level int, at ll1.Span) string {
	const most = 4
	var names []string
	if at.Line > 0 && at.End <= len(g.Text) {
		names = strings.Fields(g.Text[at.Start:at.End])
	}
	if len(names) == 0 {
		return fmt.Sprintf("level %d", level)
	}
	if len(names) > most {
		names = append(names[:most-1], "…")
	}
	return strings.Join(names, " ")
}
