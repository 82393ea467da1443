package rewrite

import (
	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/internal/yacc"
)

// decisions records what applyPrecedence has made precedence decide, so that UnusedPrecedence
// can report what it has not. Productions are given by their indexes in the original grammar.
type decisions struct {
	// followsANTLR is as in precedencePass. Such a grammar is not compared with yacc.
	followsANTLR bool
	// hasSplitJuxtaposition says that some  E -> E E  was met under splitByNextToken,
	// so that keepWhole could give another result. FixUpTo reads it.
	hasSplitJuxtaposition bool
	// usedPrecedences has the precedences that have decided something.
	usedPrecedences map[int]bool

	// lastOperand has the rule of each production's last symbol, if that is an operand.
	lastOperand map[int]ll1.Symbol
	// takenEndings has the optional endings that were made greedy.
	takenEndings map[takenEnding]bool
	// sharedFronts has the pairs of productions that shareEndings has merged.
	sharedFronts map[sharedFront]bool
	// ladders has a summary of each rule that became a ladder.
	ladders map[ll1.Symbol]ladderSummary
}

// A takenEnding is a token that is always taken where a production could end before it.
type takenEnding struct {
	production int
	token      ll1.Symbol
}

// A sharedFront is a production, and a longer one that begins with all of it.
type sharedFront struct{ short, long int }

// A ladderSummary is what must be known of a ladder to compare it with yacc.
type ladderSummary struct {
	// isAtOwnLevel says, for each token that begins an operator, whether all
	// the operators that begin with it are at the level of the token's own precedence.
	isAtOwnLevel map[ll1.Symbol]bool
	// outerFollow returns the tokens that can follow a whole expression.
	outerFollow func() ll1.Set
}

func newDecisions(followsANTLR bool) *decisions {
	return &decisions{
		followsANTLR:    followsANTLR,
		usedPrecedences: map[int]bool{},
		lastOperand:     map[int]ll1.Symbol{},
		takenEndings:    map[takenEnding]bool{},
		sharedFronts:    map[sharedFront]bool{},
		ladders:         map[ll1.Symbol]ladderSummary{},
	}
}

func (d *decisions) addSharedFront(short, long int) {
	d.sharedFronts[sharedFront{short: short, long: long}] = true
}

// addTakenEnding records that the tokens are taken after a short production, which has the given precedence.
func (d *decisions) addTakenEnding(g *ll1.Grammar, short, precedence int, tokens []ll1.Symbol) {
	d.usedPrecedences[precedence] = true
	for _, t := range tokens {
		d.usedPrecedences[g.Terminals[t].Level] = true
		d.takenEndings[takenEnding{production: short, token: t}] = true
	}
}

// addLadder records the precedences that a ladder uses, and where it has put each token.
func (d *decisions) addLadder(l *ladder) {
	for _, limit := range l.innerLimits {
		d.usedPrecedences[limit] = true
	}
	isAtOwnLevel := map[ll1.Symbol]bool{}
	for _, o := range l.operators {
		d.usedPrecedences[o.rightPrecedence] = true
		if !o.hasLeft {
			continue
		}
		d.usedPrecedences[o.leftPrecedence] = true
		if d.followsANTLR {
			d.usedPrecedences[o.prec] = true
		}
		for t := range l.tokensOf(o).All() {
			soFar, seen := isAtOwnLevel[t]
			isAtOwnLevel[t] = (soFar || !seen) && o.leftPrecedence == l.original.Terminals[t].Level
		}
	}
	d.ladders[l.head] = ladderSummary{isAtOwnLevel: isAtOwnLevel, outerFollow: l.outerFollow}
}

// agreesWithYacc reports whether the rewritten grammar makes a choice as yacc does.
func (d *decisions) agreesWithYacc(g *ll1.Grammar, c yacc.Choice) bool {
	if c.Outcome == yacc.Shift && d.takenEndings[takenEnding{production: c.Finished, token: c.Token}] {
		return true
	}

	// Otherwise the choice must be between an operand and an operator of its ladder.
	e := d.lastOperand[c.Finished]
	ladder := d.ladders[e]
	if !ladder.isAtOwnLevel[c.Token] {
		return false
	}
	// Yacc shifts or refuses a token whatever it is for. A ladder leaves it to a rule further out that wants it.
	if c.Outcome != yacc.Reduce && ladder.outerFollow().Has(c.Token) {
		return false
	}
	if c.Outcome == yacc.Shift {
		return true
	}

	// By not shifting, yacc also limits the operand of every other production that has come as far.
	// The rewritten grammar does that only for those that were merged with the finished one.
	// The kernel lists those productions, each with a dot at the point that it has reached. This one fails:
	//
	//	%left +                   after  - E,  the kernel is    E -> - E •      the finished one
	//	%right -                                                E -> E • + E    after its left operand
	//	S -> E | - E !                                          S -> - E • !    neither, and not merged
	//	E -> E + E | - E | x
	//
	// Yacc ends  - E  before a +, and so rejects  - x + x !  which the rewritten grammar still derives.
	for _, item := range c.Kernel {
		isAfterLeftOperand := item.Dot == 1 && g.Productions[item.Production].Body[0] == e
		isMerged := d.sharedFronts[sharedFront{short: c.Finished, long: item.Production}]
		if item.Production != c.Finished && !isAfterLeftOperand && !isMerged {
			return false
		}
	}
	return true
}
