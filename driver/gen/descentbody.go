package gen

import (
	"slices"
	"strings"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/rewrite"
)

// This file writes the statements inside a function of the descent style. Alternatives become a switch on their
// FIRST sets, an option an if, and a repetition a loop. For  atom -> '-'? NUM | '(' sum (',' sum)* ')'  they are
//
//	switch p.token {
//	case tokenMinus, tokenNum:
//		p.node(3)
//		if p.at(tokenMinus) {
//			p.expect(tokenMinus)
//		}
//		p.expect(tokenNum)
//	case tokenLeftParen:
//		p.node(4)
//		p.expect(tokenLeftParen)
//		p.parseSum()
//		for p.at(tokenComma) {
//			p.expect(tokenComma)
//			p.parseSum()
//		}
//		p.expect(tokenRightParen)
//	}
//
// The switch needs no case for an error, since the lookahead is always tested first: by enter, at or require.
// Those also remember what they looked for, so that a message can list all that could have come.
//
// The call p.node(3) begins a node for production 3 that ends when the function does. In a rewritten grammar the
// nodes are still those of the user's rules, so they need not match the functions. There each [rewrite.Mark]
// becomes a call. With  sum -> sum '+' atom | atom,  the function of the new rule sum' has
//
//	for p.at(tokenPlus) {
//		p.openBefore(1) // The node takes in the left operand, which is parsed already.
//		p.expect(tokenPlus)
//		p.parseAtom()
//		p.close(1)
//	}
//
// writeChoice, writeBranch and writeSymbol call each other, no deeper than the rule's EBNF is nested.

// A branch is an alternative of a rule or of a piece of EBNF, with the marks that lie in it.
type branch struct {
	body  []ll1.Symbol
	marks []rewrite.Mark
	// node is the number, from 1, of the production whose node lasts from here until the rule ends. It is 0 for none.
	node int
}

// branches returns the alternatives of a rule or of a piece of EBNF. For (α | β)* they are just α and β.
func (d *descentWriter) branches(s ll1.Symbol) []branch {
	var branches []branch
	for i, body := range d.g.Alternatives(s) {
		production := d.g.Rule(s).Productions[i]
		branches = append(branches, branch{body: body, marks: d.Fixed.Marks[production]})
	}
	return branches
}

// withoutBranch returns a copy of the branches that lacks the one at index i.
func withoutBranch(branches []branch, i int) []branch {
	return slices.Concat(branches[:i], branches[i+1:])
}

// buildsTree reports whether the branch opens or closes any node.
func (b branch) buildsTree() bool { return len(b.marks) > 0 || b.node != 0 }

// needsNoCode reports whether the branch neither parses nor builds anything.
func (b branch) needsNoCode() bool { return len(b.body) == 0 && !b.buildsTree() }

// isOneToken reports whether the branch does nothing but match one token.
func (b branch) isOneToken() bool {
	return len(b.body) == 1 && b.body[0].IsTerminal() && !b.buildsTree()
}

// opensFirst reports whether the branch begins by opening a node that takes in nothing before it.
func (b branch) opensFirst() bool {
	return len(b.marks) > 0 && b.marks[0] == rewrite.Mark{Action: rewrite.Open}
}

// hasMarkAfterBody reports whether the branch has symbols, and a mark after the last of them.
func (b branch) hasMarkAfterBody() bool {
	return len(b.body) > 0 && len(b.marks) > 0 && b.marks[len(b.marks)-1].At == len(b.body)
}

// asNode returns the branch with node in place of its marks, if those make the whole of it one node.
// That is so for every alternative of a rule that has not been rewritten.
func (b branch) asNode() branch {
	if len(b.marks) != 2 || !b.opensFirst() {
		return b
	}
	end := b.marks[1]
	closesLast := end.Action == rewrite.Close && end.At == len(b.body) && end.Back == 0
	if !closesLast {
		return b
	}
	return branch{body: b.body, node: end.Production + 1}
}

// A place tells what comes after a piece of a rule. It decides how a rule at the end of that piece is called.
type place uint8

const (
	// insideRule means that more of the rule may come.
	insideRule place = iota
	// atEndOfRule means that nothing comes, so a call is a tail call and may go on with a list.
	atEndOfRule
	// beforeNextRound means that the rule is written as a loop, whose next round stands for the last symbol.
	beforeNextRound
)

// These are the values of a parameter isTested. It tells whether the code before has tested the lookahead
// against what is to be written. If so, either the lookahead is in its FIRST set or it is nullable.
const (
	tested   = true
	untested = false
)

// writeChoice writes the code that takes one of the branches, with a test of the lookahead if it has had none.
func (d *descentWriter) writeChoice(branches []branch, where place, isTested bool) {
	// In an LL(1) grammar at most one branch can be empty.
	nullable := slices.IndexFunc(branches, func(b branch) bool { return d.sets.Nullable(b.body...) })
	switch {
	case len(branches) == 1:
		d.writeBranch(branches[0], where, isTested && nullable < 0)
	case !isTested && nullable >= 0:
		d.writeIfElse(withoutBranch(branches, nullable), branches[nullable], where)
	case !isTested:
		d.line("if p.require(%s) {", d.leftCorners(branches))
		d.writeChoice(branches, where, tested)
		d.line("}")
	case every(branches, branch.isOneToken):
		d.line("p.next()")
	default:
		d.writeSwitch(branches, nullable, where)
	}
}

// writeIfElse writes a choice that takes one of the branches if the lookahead begins it, and otherwise the fallback.
func (d *descentWriter) writeIfElse(branches []branch, fallback branch, where place) {
	d.line("if p.at(%s) {", d.leftCorners(branches))
	d.writeChoice(branches, where, tested)
	if !fallback.needsNoCode() {
		d.line("} else {")
		d.writeBranch(fallback, where, untested)
	}
	d.line("}")
}

// writeSwitch switches on the FIRST sets of the branches.
// nullable is the index of the branch that can be empty, which becomes the default, or -1.
func (d *descentWriter) writeSwitch(branches []branch, nullable int, where place) {
	d.line("switch p.token {")
	for i, b := range branches {
		if i != nullable {
			first := slices.Collect(d.sets.First(b.body...).All())
			d.line("case %s:", d.constantList(first))
			d.writeBranch(b, where, tested)
		}
	}
	if nullable >= 0 && !branches[nullable].needsNoCode() {
		d.line("default:")
		d.writeBranch(branches[nullable], where, untested)
	}
	d.line("}")
}

// writeBranch writes the symbols of a branch in order, with its marks among them.
func (d *descentWriter) writeBranch(b branch, where place, isTested bool) {
	if b.node != 0 {
		d.line("p.node(%d)", b.node)
	}
	marks := b.marks
	for i, s := range b.body {
		for len(marks) > 0 && marks[0].At == i {
			d.writeMark(marks[0])
			marks = marks[1:]
		}

		// The test of the branch holds for its first symbol, unless the lookahead may belong to a later one.
		isSymbolTested := isTested && i == 0 && !d.sets.Nullable(s)
		if i < len(b.body)-1 {
			d.writeSymbol(s, insideRule, isSymbolTested)
		} else if where != beforeNextRound {
			d.writeSymbol(s, where, isSymbolTested)
		}
	}
	for _, m := range marks {
		d.writeMark(m)
	}
}

// writeSymbol writes the code that parses a token, a rule or a piece of EBNF.
func (d *descentWriter) writeSymbol(s ll1.Symbol, where place, isTested bool) {
	switch {
	case s.IsTerminal():
		d.line("p.expect(%s)", d.constant(s))
	case d.hasFunction(s):
		d.writeCall(s, where)
	default:
		d.writeEBNF(s, where, isTested)
	}
}

// writeCall writes the call of a rule's function, and notes it if it goes on with a list.
func (d *descentWriter) writeCall(callee ll1.Symbol, where place) {
	call := tailCall{from: d.rule, to: callee}
	if where == atEndOfRule && d.isListCall[call] {
		d.writtenListCalls = append(d.writtenListCalls, call)
		if d.alsoNests(call) {
			d.line("p.sameList()")
		}
	}
	d.line("p.%s()", d.function(callee))
}

// writeEBNF writes a group, an option or a repetition in place.
func (d *descentWriter) writeEBNF(s ll1.Symbol, where place, isTested bool) {
	branches := d.branches(s)
	switch d.g.Rule(s).Kind {
	case ll1.Group:
		d.writeChoice(branches, where, isTested)
	case ll1.Option:
		d.line("if p.at(%s) {", d.leftCorners(branches))
		d.writeChoice(branches, where, tested)
		d.line("}")
	case ll1.Star:
		d.line("for p.at(%s) {", d.leftCorners(branches))
		d.writeChoice(branches, insideRule, tested)
		d.line("}")
	case ll1.Plus:
		d.line("for {")
		d.writeChoice(branches, insideRule, untested)
		d.line("if !p.at(%s) {\nbreak\n}", d.leftCorners(branches))
		d.line("}")
	}
}

// writeMark writes the call that opens or closes a node. Productions are numbered from 1, as "ll1 table" shows them.
func (d *descentWriter) writeMark(m rewrite.Mark) {
	production := m.Production + 1
	switch {
	case m.Action == rewrite.CloseWithNext:
		d.line("p.closeWithNext(%d)", production)
	case m.Action == rewrite.OpenAgain:
		d.line("p.openAgain()")
	case m.Action == rewrite.Open && m.Back == 0:
		d.line("p.open()")
	case m.Action == rewrite.Open:
		d.line("p.openBefore(%d)", m.Back)
	case m.Back == 0:
		d.line("p.close(%d)", production)
	default:
		d.line("p.closeBefore(%d, %d)", m.Back, production)
	}
}

// leftCorners lists the tokens and rules that the branches can begin with, as arguments for at or require.
// A rule is not replaced by its FIRST set, so the code says p.at(ruleStatement) and a message can name the rule.
func (d *descentWriter) leftCorners(branches []branch) string {
	return d.constantList(d.appendLeftCorners(nil, branches))
}

// appendLeftCorners appends those left corners of the branches that are not yet among corners.
func (d *descentWriter) appendLeftCorners(corners []ll1.Symbol, branches []branch) []ll1.Symbol {
	for _, b := range branches {
		for _, s := range b.body {
			if d.isEBNF(s) {
				corners = d.appendLeftCorners(corners, d.branches(s))
			} else if !slices.Contains(corners, s) {
				corners = append(corners, s)
			}
			if !d.sets.Nullable(s) {
				break
			}
		}
	}
	return corners
}

// constantList joins the constants for some symbols with commas, in lines of a readable length.
func (d *descentWriter) constantList(symbols []ll1.Symbol) string {
	const longestLine = 90
	var list strings.Builder
	width := 0
	for i, s := range symbols {
		name := d.constant(s)
		if i > 0 && width+len(name) > longestLine {
			list.WriteString(",\n")
			width = 0
		} else if i > 0 {
			list.WriteString(", ")
		}
		list.WriteString(name)
		width += len(name) + len(", ")
	}
	return list.String()
}
