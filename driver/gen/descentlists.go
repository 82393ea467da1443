package gen

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/ll1kit/ll1kit/ll1"
)

// A descent parser limits how deep its calls go. But a list that is written as recursion, such as
//
//	list -> item rest
//	rest -> ',' list | ε
//
// makes a call for each item, and its length must not count as nesting. The rules of such a list end by calling
// each other. This file finds those calls, and writes two functions that tell the runtime of them:
//
//	func continuesList(caller, rule int32) bool {
//		return caller == ruleList && rule == ruleRest ||
//			caller == ruleRest && rule == ruleList
//	}
//
//	func (p *parser) callListRule(rule int32) {
//		switch rule {
//		case ruleRest:
//			p.parseRest()
//		case ruleList:
//			p.parseList()
//		}
//	}
//
// The parser's enter asks the first, and leaves such a call out of the depth. It uses the second to move a long list
// to a fresh stack now and then. So the functions of the rules keep their plain calls, as the textbook has them.

// A tailCall is one rule ending with another.
type tailCall struct{ from, to ll1.Symbol }

// findListCalls returns the tail calls that go on with a list: those from which tail calls lead back to the caller.
func (d *descentWriter) findListCalls() map[tailCall]bool {
	// In a grammar with a production  from -> to  for each tail call, those are the left-recursive productions.
	calls := ll1.NewGrammar()
	for range d.g.Nonterminals {
		calls.AddNonterminal("")
	}
	for i := range d.g.Nonterminals {
		if from := ll1.NonterminalAt(i); d.hasFunction(from) {
			for _, to := range d.tailCallees(from) {
				calls.AddProduction(from, to)
			}
		}
	}
	sets := ll1.Analyze(calls)

	isListCall := map[tailCall]bool{}
	for i, p := range calls.Productions {
		call := tailCall{from: p.Head, to: p.Body[0]}
		if sets.IsLeftRecursive(i) && !d.isNestedStatement(call) {
			isListCall[call] = true
		}
	}
	return isListCall
}

// tailCallees returns the rules that the alternatives of a rule, or of a piece of EBNF, can end with.
func (d *descentWriter) tailCallees(s ll1.Symbol) []ll1.Symbol {
	var callees []ll1.Symbol
	for _, body := range d.g.Alternatives(s) {
		callees = append(callees, d.rulesEnding(body)...)
	}
	return callees
}

// rulesEnding returns the rules that the code for a body can call last.
// A call inside a repetition is never last, since the test of the loop comes after it.
func (d *descentWriter) rulesEnding(body []ll1.Symbol) []ll1.Symbol {
	if len(body) == 0 {
		return nil
	}
	last := body[len(body)-1]
	switch {
	case d.hasFunction(last):
		return []ll1.Symbol{last}
	case last.IsTerminal() || d.isRepetition(last):
		return nil
	default:
		return d.tailCallees(last)
	}
}

// isRepetition reports whether a nonterminal stands for (…)* or (…)+.
func (d *descentWriter) isRepetition(s ll1.Symbol) bool {
	kind := d.g.Rule(s).Kind
	return kind == ll1.Star || kind == ll1.Plus
}

// hasLoopForm reports whether a rule has the form  A -> α A | β A | ε.
func (d *descentWriter) hasLoopForm(a ll1.Symbol) bool {
	rounds, exits := 0, 0
	for _, body := range d.g.Alternatives(a) {
		switch {
		case len(body) == 0:
			exits++
		case body[len(body)-1] == a:
			rounds++
		default:
			return false
		}
	}
	return rounds > 0 && exits == 1
}

// isNestedStatement reports whether a rule's tail call of itself is nesting rather than a list, as in
//
//	statement -> 'while' test 'do' statement | 'begin' statement 'end' | ...
//
// It goes by two signs: the rule also holds itself in the middle, and it ends with itself only in long alternatives.
func (d *descentWriter) isNestedStatement(call tailCall) bool {
	const long = 4 // This is the number of symbols in the while statement above.
	a := call.from
	if call.to != a || d.hasLoopForm(a) {
		return false
	}
	holdsItselfInMiddle := false
	for _, body := range d.g.Alternatives(a) {
		if len(body) < long && slices.Contains(d.rulesEnding(body), a) {
			return false
		}
		if slices.Contains(body, a) && body[len(body)-1] != a {
			holdsItselfInMiddle = true
		}
	}
	return holdsItselfInMiddle
}

// alsoNests reports whether call.from calls call.to in the middle as well as last, as in  A -> '(' B ')' B.
// The two names then do not tell which call goes on with the list. So continuesList
// leaves the pair out, and the function has p.sameList() before its last call.
func (d *descentWriter) alsoNests(call tailCall) bool {
	return d.callsInMiddle(call.from, call.to, true)
}

// callsInMiddle reports whether s, which is a rule or a piece of EBNF in it, has
// a call of callee that is no tail call. endsRule tells that nothing comes after s in the rule.
func (d *descentWriter) callsInMiddle(s, callee ll1.Symbol, endsRule bool) bool {
	for _, body := range d.g.Alternatives(s) {
		for i, x := range body {
			isLast := endsRule && !d.isRepetition(s) && i == len(body)-1
			if x == callee && !isLast {
				return true
			}
			if d.isEBNF(x) && d.callsInMiddle(x, callee, isLast) {
				return true
			}
		}
	}
	return false
}

// writeListFunctions writes continuesList and callListRule, for the list calls that have been written.
func (d *descentWriter) writeListFunctions() {
	var tests []string
	var callees []ll1.Symbol
	for _, call := range d.writtenListCalls {
		test := fmt.Sprintf("caller == %s && rule == %s", d.constant(call.from), d.constant(call.to))
		if !slices.Contains(tests, test) && !d.alsoNests(call) {
			tests = append(tests, test)
		}
		if !slices.Contains(callees, call.to) {
			callees = append(callees, call.to)
		}
	}

	d.line("// continuesList reports whether caller calls rule only last, to go on with a list.")
	d.line("func continuesList(caller, rule int32) bool {")
	d.line("return %s", cmp.Or(strings.Join(tests, " ||\n"), "false"))
	d.line("}\n")

	d.line("// callListRule calls the function for a rule that goes on with a list.")
	d.line("func (p *parser) callListRule(rule int32) {")
	d.line("switch rule {")
	for _, callee := range callees {
		d.line("case %s:", d.constant(callee))
		d.line("p.%s()", d.function(callee))
	}
	d.line("}")
	d.line("}\n")
}
