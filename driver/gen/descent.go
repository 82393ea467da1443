package gen

import (
	_ "embed"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/ll1kit/ll1kit/driver/internal/compile"
	"github.com/ll1kit/ll1kit/driver/internal/language"
	"github.com/ll1kit/ll1kit/ll1"
)

// The descent style is the textbook's recursive descent, with a function for each rule:
//
//	// parseList parses
//	//
//	//	list -> '[' items ']'
//	func (p *parser) parseList() {
//		if !p.enter(ruleList) {
//			return
//		}
//		defer p.leave()
//
//		p.node(1)
//		p.expect(tokenLeftBracket)
//		p.parseItems()
//		p.expect(tokenRightBracket)
//	}
//
// These functions are there to be read, so they hold the grammar and nothing else. Errors, recovery, the limit on
// depth and the tree are all inside the methods of parser, which are in descent_runtime.go. A function never
// returns an error: expect and enter report one and recover, and the function goes on.
//
// This file writes the frame of each function, and the declarations around the functions. descentbody.go writes the
// statements for the alternatives, and descentlists.go keeps long lists from counting as deep nesting.

// descentRuntime is the source of the type parser, which every descent parser needs.
//
//go:embed descent_runtime.go
var descentRuntime string

// descentFollower is the source that a descent parser needs if its tokens depend on what can come next.
//
//go:embed descent_follower.go
var descentFollower string

// A descentWriter writes a parser in the descent style.
type descentWriter struct {
	*writer
	sets *ll1.Sets
	// rule is the rule whose function is being written.
	rule ll1.Symbol
	// isListCall has the tail calls that go on with a list.
	isListCall map[tailCall]bool
	// writtenListCalls has the list calls that were written as calls, and not as the next round of a loop.
	writtenListCalls []tailCall
}

// writeDescent writes the functions of the rules, and returns the further sources that they need.
func (w *writer) writeDescent() (sources []string) {
	w.keep["parser"] = true
	d := &descentWriter{writer: w, sets: w.Table.Sets()}
	d.isListCall = d.findListCalls()

	for i := range w.g.Nonterminals {
		a := ll1.NonterminalAt(i)
		onlyJoinsEntries := a == w.g.Start && w.Tables.Entries != nil
		if d.hasFunction(a) && !onlyJoinsEntries {
			d.writeFunction(a)
		}
	}
	d.writeEntryPoints()
	d.writeSymbolNumbers()
	d.line("const maxErrors = %d\n", w.MostErrors())
	d.writeListFunctions()
	return d.writeLexerFeatures()
}

// writeEntryPoints writes Parse and Recognize, and the functions for any further entries.
func (d *descentWriter) writeEntryPoints() {
	// from returns the arguments of the runtime that say where to begin.
	from := func(rule, method string) string { return fmt.Sprintf("%q, (*parser).%s", rule, method) }
	start := from(d.g.Name(d.g.Start), d.function(d.g.Start))
	for i, entry := range d.Tables.Entries {
		d.writeEntry(entry)
		if i == 0 {
			start = from(entry.Rule, d.entryMethod(entry))
		}
	}
	d.line("%s", parseComment)
	d.line("func Parse(input []byte) (*Tree, error) { return parseTree(input, %s) }\n", start)
	d.line("%s", recognizeComment)
	d.line("func Recognize(input []byte) error { return parseInput(input, nil, %s) }\n", start)
	d.writeEntryFunctions(func(entry language.Entry) string {
		return "return parseTree(input, " + from(entry.Rule, d.entryMethod(entry)) + ")"
	})
}

func (d *descentWriter) entryMethod(entry language.Entry) string {
	return "startAt" + d.names.rules[entry.Rule]
}

// writeEntry writes the method for the production of an entry, less its first terminal.
// That is mostly one call, but repair may have copied the rule into it.
func (d *descentWriter) writeEntry(entry language.Entry) {
	b := branch{body: d.g.Productions[entry.Production].Body[1:], marks: slices.Clone(d.Fixed.Marks[entry.Production])}
	for i := range b.marks {
		b.marks[i].At--
	}
	d.rule = d.g.Start
	d.line("// %s parses a whole input as %s.", d.entryMethod(entry), comment(entry.Rule))
	d.line("func (p *parser) %s() {", d.entryMethod(entry))
	d.writeBranch(b, insideRule, untested)
	d.line("}\n")
}

// writeSymbolNumbers writes the constants by which the functions name tokens and rules, such as tokenComma.
// The exported constants are put just before them, so that the file opens with the functions.
func (d *descentWriter) writeSymbolNumbers() {
	d.WriteString(exportedHere)
	d.line("// The numbers of the tokens and rules.")
	d.line("const (")
	for n := range int32(len(d.Tables.Symbols)) {
		if s := d.Symbol(n); !d.isEBNF(s) {
			d.keep[d.constant(s)] = true
			d.line("%s = %d", d.constant(s), n)
		}
	}
	d.line(")\n")
}

// writeLexerFeatures writes the variable from which the runtime sets up its lexer.
// It returns the sources of that runtime.
func (d *descentWriter) writeLexerFeatures() (sources []string) {
	if d.Tables.NeedsContext() {
		d.line("var lexerFeatures = LexerFeatures{NewSupplier: newMachineSupplier}\n")
		d.writePool()
		return []string{descentRuntime, descentFollower}
	}
	features := compile.LexerFeatures(&d.Tables.DFA)
	d.line("var lexerFeatures = %s\n", featuresLiteral(reflect.ValueOf(features)))
	return []string{descentRuntime}
}

// isEBNF reports whether a symbol stands for a piece of EBNF, which is written in place as an if or a loop.
func (d *descentWriter) isEBNF(s ll1.Symbol) bool {
	return !s.IsTerminal() && d.g.Rule(s).Kind.IsEBNF()
}

// hasFunction reports whether a symbol is a rule, of the user's or made by rewriting.
func (d *descentWriter) hasFunction(s ll1.Symbol) bool {
	return !s.IsTerminal() && !d.isEBNF(s)
}

// constant returns the name of the constant for a token or a rule.
func (d *descentWriter) constant(s ll1.Symbol) string {
	if s.IsTerminal() {
		return "token" + d.names.tokens[d.g.Name(s)]
	}
	return "rule" + d.names.rules[d.g.Name(s)]
}

// function returns the name of the function for a rule.
func (d *descentWriter) function(rule ll1.Symbol) string {
	return "parse" + d.names.rules[d.g.Name(rule)]
}

// writeFunction writes the function for a rule, with the rule in its comment.
func (d *descentWriter) writeFunction(rule ll1.Symbol) {
	d.rule = rule
	d.line("// %s parses", d.function(rule))
	d.line("//")
	for _, text := range d.ruleText(rule) {
		d.line("//\t%s", comment(text))
	}
	d.line(`func (p *parser) %s() {
	if !p.enter(%s) {
		return
	}
	defer p.leave()
`, d.function(rule), d.constant(rule))

	branches := d.branches(rule)
	for i, b := range branches {
		branches[i] = b.asNode()
	}
	if d.hasLoopForm(rule) && !slices.ContainsFunc(branches, branch.hasMarkAfterBody) {
		d.writeLoopBody(branches)
	} else {
		d.writeChoiceBody(branches)
	}
	d.line("}\n")
}

// writeLoopBody writes a rule  A -> α A | β A | ε  as a loop over α and β, followed by the marks of the ε.
// A loop has no place for a mark that comes after the rule's call of itself, so no branch may have one.
func (d *descentWriter) writeLoopBody(branches []branch) {
	exit := slices.IndexFunc(branches, func(b branch) bool { return len(b.body) == 0 })
	rounds := withoutBranch(branches, exit)
	d.line("for p.at(%s) {", d.leftCorners(rounds))
	d.writeChoice(rounds, beforeNextRound, tested)
	d.line("}")
	d.writeBranch(branches[exit], atEndOfRule, untested)
}

// writeChoiceBody writes a rule as a choice between its branches. The call of enter has tested the lookahead.
// If every branch begins by opening a node, that is written once, before the choice.
func (d *descentWriter) writeChoiceBody(branches []branch) {
	if every(branches, branch.opensFirst) {
		d.line("p.open()")
		for i := range branches {
			branches[i].marks = branches[i].marks[1:]
		}
	}
	d.writeChoice(branches, atEndOfRule, tested)
}

// ruleText returns a rule on one line if it is short, and otherwise with a line for each alternative.
func (d *descentWriter) ruleText(rule ll1.Symbol) []string {
	const longestLine = 72
	var alternatives []string
	for _, body := range d.g.Alternatives(rule) {
		alternatives = append(alternatives, d.g.EBNF(body, d.g.Label))
	}
	prefix := d.g.Label(rule) + " -> "
	if line := prefix + strings.Join(alternatives, " | "); len(line) <= longestLine {
		return []string{line}
	}

	barUnderArrow := strings.Repeat(" ", utf8.RuneCountInString(prefix)-len("| ")) + "| "
	var lines []string
	for _, alternative := range alternatives {
		lines = append(lines, prefix+alternative)
		prefix = barUnderArrow
	}
	return lines
}

// every reports whether all the values pass a test.
func every[T any](values []T, test func(T) bool) bool {
	return !slices.ContainsFunc(values, func(value T) bool { return !test(value) })
}
