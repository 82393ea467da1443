package ll1

import (
	"cmp"
	"strconv"
	"strings"
)

// MaxProductions is the most productions that a grammar may have.
const MaxProductions = 100_000

// A Grammar is a context-free grammar with the definitions of its tokens.
// Add symbols and productions with the methods, and set the other fields
// directly. Do not change a Grammar after giving it to a later stage.
type Grammar struct {
	Terminals    []Terminal // Terminals[0] is End
	Nonterminals []Nonterminal
	Productions  []Production // shown to users as numbers from 1
	Start        Symbol
	Skip         []Skip          // text between tokens; white space if there is none
	Levels       []Associativity // the precedence levels, loosest first
	LevelSpans   []Span          // the names that each level was declared with; nil if the levels have no source
	Lookahead    bool            // a parser reads further in the cells that repair leaves with a conflict
	Contextual   bool            // a parser's lexer tries only the tokens that can come next
	Layout       Layout
	Fragments    []Fragment
	LexRules     []LexRule
	ExactLexer   bool // the lexer skips no white space unasked, and keeps the literals that only useless rules have

	File     string     // the name of the source, for messages
	Text     string     // the source that spans refer to; empty for a grammar built in Go
	Included []Included // the files after the first that Text holds
}

// A Production is one alternative of a rule: Head -> Body.
type Production struct {
	Head  Symbol
	Body  []Symbol
	Level int    // the precedence given by %prec, as in Terminal.Level
	Span  Span   // the alternative
	Spans []Span // each symbol of Body; nil if it has no source

	Label  string   // given by %as
	Fields []string // the label of each symbol of Body, as in name=symbol; nil if none has one. A helper has none, but the symbols in it may.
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
	if !head.IsTerminal() && g.has(head) { // Validate reports any other head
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
	if len(text) > 1 && text == g.Label(s) && strings.Trim(text, "ABCDEFGHIJKLMNOPQRSTUVWXYZ_") == "" {
		return text // a token's name, in the manner of yacc
	}
	if strings.ContainsFunc(text, func(c rune) bool { return c == '\'' || !strconv.IsPrint(c) }) {
		return strconv.Quote(text)
	}
	return "'" + text + "'"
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

func (g *Grammar) at(e place) Symbol { return g.Productions[e.production].Body[e.index] }
