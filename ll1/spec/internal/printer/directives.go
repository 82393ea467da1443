package printer

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

// directive writes one line, with spaces between the name and the arguments.
func (p *printer) directive(name string, arguments ...string) {
	p.WriteString(strings.Join(append([]string{name}, arguments...), " ") + "\n")
}

// listDirective writes a directive whose arguments have no order, unless there are none.
func (p *printer) listDirective(name string, arguments []string) {
	if len(arguments) > 0 {
		p.directive(name, p.sortIfCareful(arguments)...)
	}
}

// sortIfCareful sorts a list whose order means nothing, if the text is for comparing, and returns the list.
func (p *printer) sortIfCareful(list []string) []string {
	if p.careful {
		slices.Sort(list)
	}
	return list
}

// printNotation names the notation. If explicit is set, it leaves the reader nothing to guess.
func (p *printer) printNotation(explicit bool) {
	needsEBNF := p.needsEBNF()
	switch {
	case needsEBNF && explicit:
		p.directive("%notation", string(syntax.Wirth))
	case needsEBNF:
		p.directive("%notation", string(syntax.EBNF))
	case explicit:
		p.directive("%notation", string(syntax.Textbook))
		p.directive("%split", string(syntax.SplitWords))
	}
}

// needsEBNF reports whether the grammar has anything that the notation of textbooks lacks.
func (p *printer) needsEBNF() bool {
	isHelper := func(rule ll1.Nonterminal) bool { return rule.Kind.IsEBNF() }
	hasFields := func(production ll1.Production) bool { return production.Fields != nil }
	return slices.ContainsFunc(p.g.Nonterminals, isHelper) || slices.ContainsFunc(p.g.Productions, hasFields)
}

// printDirectives writes all the directives that come after the notation.
func (p *printer) printDirectives() {
	if len(p.g.Productions) > 0 && p.g.Productions[0].Head != p.g.Start {
		p.directive("%start", p.symbol(p.g.Start))
	}
	if p.g.Lookahead {
		p.directive("%lookahead")
	}
	if p.g.Contextual {
		p.directive("%contextual")
	}
	if p.g.ExactLexer {
		p.directive("%exactlexer")
	}
	p.printPatterns()
	p.printLiterals()
	p.printFragments()
	p.printTokenKinds()
	p.printCase()
	p.printLevels()
	p.printNotBefore()
	p.printGreedy()
	p.printDescriptions()
}

var levelDirectives = map[ll1.Associativity]string{
	ll1.Left:     "%left",
	ll1.Right:    "%right",
	ll1.NonAssoc: "%nonassoc",
	ll1.Unstated: "%precedence",
}

// printLevels writes the precedence levels, and records the first member of each as its name for %prec.
func (p *printer) printLevels() {
	// Levels count from 1, and the terminals that have none gather at 0.
	membersOf := make([][]string, len(p.g.Levels)+1)
	for i, t := range p.g.Terminals {
		membersOf[t.Level] = append(membersOf[t.Level], p.symbol(ll1.Symbol(i)))
	}
	for i, associativity := range p.g.Levels {
		level := i + 1
		members := p.sortIfCareful(membersOf[level])
		if len(members) == 0 {
			members = []string{p.inventLevelName(level)}
		}
		p.levelNames[level] = members[0]
		p.directive(levelDirectives[associativity], members...)
	}
}

// inventLevelName returns a name for a level that has no terminal. It is not the name or the text of any symbol.
func (p *printer) inventLevelName(level int) string {
	name := fmt.Sprintf("LEVEL%d", level)
	for {
		_, isSymbol := p.g.Lookup(name)
		if !isSymbol && p.terminalsWithText[name] == 0 {
			return name
		}
		name += "_"
	}
}

func (p *printer) printNotBefore() {
	for i, rule := range p.g.Nonterminals {
		if len(rule.NotBefore) == 0 {
			continue
		}
		var refused []string
		for _, t := range rule.NotBefore {
			refused = append(refused, p.symbol(t))
		}
		p.listDirective("%notbefore "+p.symbol(ll1.NonterminalAt(i)), refused)
	}
}

// printGreedy lists the greedy rules. It leaves out the helpers for EBNF, which are greedy if their rules are.
func (p *printer) printGreedy() {
	var greedy []string
	for i, rule := range p.g.Nonterminals {
		if rule.Greedy && !rule.Kind.IsEBNF() {
			greedy = append(greedy, p.symbol(ll1.NonterminalAt(i)))
		}
	}
	p.listDirective("%greedy", greedy)
}

// printDescriptions writes a %describe for each token and rule that has words of its own.
func (p *printer) printDescriptions() {
	var lines []string
	add := func(s ll1.Symbol, words string) {
		if words != "" {
			lines = append(lines, p.symbol(s)+" "+doubleQuote(words))
		}
	}
	for i, t := range p.g.Terminals {
		add(ll1.Symbol(i), t.Description)
	}
	for i, rule := range p.g.Nonterminals {
		add(ll1.NonterminalAt(i), rule.Description)
	}
	for _, line := range p.sortIfCareful(lines) {
		p.directive("%describe", line)
	}
}
