package ll1

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
)

// MaxProductions is the most productions that a grammar may have.
const MaxProductions = 100_000

// A Grammar is a context-free grammar with the definitions of its tokens.
// Add symbols and productions with the methods, and set the other fields
// directly. Do not change a Grammar after giving it to a later stage.
type Grammar struct {
	// Terminals describes each terminal. Terminals[0] is End.
	Terminals    []Terminal
	Nonterminals []Nonterminal
	// Productions holds the productions of all rules. Users see them numbered from 1.
	Productions []Production
	Start       Symbol

	// Skip matches the text between tokens. If it is empty, white space is skipped.
	Skip []Skip
	// Levels lists the precedence levels, loosest first.
	Levels []Associativity
	// LevelSpans locates the names that each level was declared with. It is nil if the levels have no source.
	LevelSpans []Span
	// Lookahead lets a parser read further in the cells that repair leaves with a conflict.
	Lookahead bool
	// Contextual makes a parser's lexer try only the tokens that can come next.
	Contextual bool
	Layout     Layout
	Fragments  []Fragment
	LexRules   []LexRule
	// ExactLexer makes the lexer skip no white space unasked, and keep the literals that only useless rules have.
	ExactLexer bool

	// File is the name of the source, for messages.
	File string
	// Text is the source that spans refer to. It is empty for a grammar built in Go.
	Text string
	// Included lists the files that Text holds after the first.
	Included []Included
}

// A Production is one alternative of a rule: Head -> Body.
type Production struct {
	Head Symbol
	Body []Symbol
	// Level is the precedence given by %prec, counted like Terminal.Level.
	Level int
	// Span locates the whole alternative.
	Span Span
	// Spans locates each symbol of Body. It is nil if the production has no source.
	Spans []Span

	// Label is the name that %as gives the alternative.
	Label string
	// Fields holds the label of each symbol of Body, as in name=symbol, or is nil if no symbol has one.
	// A helper has no label, but the symbols in the helper's own productions may.
	Fields []string
}

// A Skip is a pattern for text that may stand between tokens.
type Skip struct {
	Pattern string
	Span    Span
}

// A Layout names the terminals that the lexer makes from the lines of the input,
// as Python's does. They are External. In a grammar without %indent, all three are End.
type Layout struct{ Newline, Indent, Dedent Symbol }

// A Fragment is a piece of a pattern that may be recursive. In any pattern, an
// empty group with its name stands for it, as in  \((?:[^()]|(?P<group>))*\).
type Fragment struct {
	Name, Pattern string
	Span          Span
}

// An Included file is a further part of the text of a grammar. Its lines are numbered from 1.
type Included struct {
	File string
	// Start is the offset in Grammar.Text at which the file begins.
	Start int
}

// Associativity tells how operators of one precedence level group.
type Associativity uint8

// The associativities of %left, %right, %nonassoc and %precedence.
const (
	Left Associativity = iota
	Right
	NonAssoc
	Unstated
)

// NewGrammar returns a grammar with no rules.
func NewGrammar() *Grammar {
	return &Grammar{Terminals: []Terminal{{Name: "$"}}, Start: NonterminalAt(0)}
}

// AddTerminal adds a terminal that matches its own name.
func (g *Grammar) AddTerminal(name string) Symbol {
	g.Terminals = append(g.Terminals, Terminal{Name: name, Text: name})
	return Symbol(len(g.Terminals) - 1)
}

// AddNonterminal adds a nonterminal. The first one added is the start.
func (g *Grammar) AddNonterminal(name string) Symbol {
	s := NonterminalAt(len(g.Nonterminals))
	g.Nonterminals = append(g.Nonterminals, Nonterminal{Name: name})
	return s
}

// AddProduction adds head -> body and returns its index.
func (g *Grammar) AddProduction(head Symbol, body ...Symbol) int {
	p := len(g.Productions)
	g.Productions = append(g.Productions, Production{Head: head, Body: body})
	if !head.IsTerminal() && g.has(head) { // Validate reports any other head.
		rule := g.Rule(head)
		rule.Productions = append(rule.Productions, p)
	}
	return p
}

// Rule returns the description of the nonterminal s.
func (g *Grammar) Rule(s Symbol) *Nonterminal { return &g.Nonterminals[s.Index()] }

// Name returns the name of s, which no other symbol has.
func (g *Grammar) Name(s Symbol) string {
	if s.IsTerminal() {
		return g.Terminals[s].Name
	}
	return g.Rule(s).Name
}

// Label returns s as the user wrote it.
func (g *Grammar) Label(s Symbol) string {
	if s.IsTerminal() {
		return cmp.Or(g.Terminals[s].Label, g.Name(s))
	}
	return cmp.Or(g.Rule(s).Label, g.Name(s))
}

// Describe returns s as it should read in a message: a literal in quotes, End
// as "end of input", a helper as the rule that it is part of, and any other
// symbol as its label.
func (g *Grammar) Describe(s Symbol) string {
	switch {
	case s == End:
		return "end of input"
	case !s.IsTerminal():
		return cmp.Or(g.Rule(s).Owner, g.Label(s))
	case g.Terminals[s].Pattern != "" || g.Terminals[s].External:
		return g.Label(s)
	}
	text := g.Terminals[s].Text
	if text == g.Label(s) && looksLikeTokenName(text) {
		return text
	}
	if strings.ContainsFunc(text, func(c rune) bool { return c == '\'' || !strconv.IsPrint(c) }) {
		return strconv.Quote(text)
	}
	return "'" + text + "'"
}

// looksLikeTokenName reports whether text is a word in capitals, which is how yacc grammars name tokens.
func looksLikeTokenName(text string) bool {
	return len(text) > 1 && strings.Trim(text, "ABCDEFGHIJKLMNOPQRSTUVWXYZ_") == ""
}

// Lookup finds a symbol by its name, or failing that by its label.
func (g *Grammar) Lookup(name string) (Symbol, bool) {
	for _, spell := range []func(Symbol) string{g.Name, g.Label} {
		for s := -Symbol(len(g.Nonterminals)); int(s) < len(g.Terminals); s++ {
			if spell(s) == name {
				return s, true
			}
		}
	}
	return End, false
}

// Sequence returns the labels of symbols separated by spaces, or ε for none.
func (g *Grammar) Sequence(symbols []Symbol) string {
	if len(symbols) == 0 {
		return "ε"
	}
	labels := make([]string, len(symbols))
	for i, s := range symbols {
		labels[i] = g.Label(s)
	}
	return strings.Join(labels, " ")
}

// ProductionString returns the production with index p in the form "A -> b C".
func (g *Grammar) ProductionString(p int) string {
	return g.Label(g.Productions[p].Head) + " -> " + g.Sequence(g.Productions[p].Body)
}

// FileAt returns the name of the file that holds a span.
func (g *Grammar) FileAt(at Span) string {
	for _, part := range slices.Backward(g.Included) {
		if part.Start <= at.Start {
			return part.File
		}
	}
	return g.File
}

// has reports whether s is in the range of g's symbols.
func (g *Grammar) has(s Symbol) bool {
	return -len(g.Nonterminals) <= int(s) && int(s) < len(g.Terminals)
}

// A place is a symbol in the body of a production.
type place struct{ production, index int }

// places lists, for each nonterminal, where it stands in the bodies of productions.
func (g *Grammar) places() [][]place {
	places := make([][]place, len(g.Nonterminals))
	for p, production := range g.Productions {
		for i, s := range production.Body {
			if !s.IsTerminal() {
				places[s.Index()] = append(places[s.Index()], place{p, i})
			}
		}
	}
	return places
}

// symbolAt returns the symbol that stands at a place.
func (g *Grammar) symbolAt(at place) Symbol { return g.Productions[at.production].Body[at.index] }

// headAt returns the head of the production that holds a place.
func (g *Grammar) headAt(at place) Symbol { return g.Productions[at.production].Head }
