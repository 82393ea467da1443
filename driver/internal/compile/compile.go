package compile

import (
	"slices"
	"strings"
	"sync"

	"github.com/ll1kit/ll1kit/driver/internal/language"
	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/advice"
	"github.com/ll1kit/ll1kit/ll1/rewrite"
)

// A Compiled grammar is the tables, and the stages that led to them.
type Compiled struct {
	// Review has the repaired grammar, as Fixed.Grammar, and its predict table.
	*advice.Review
	Tables *language.Tables
	// Original is the grammar as it was written.
	Original *ll1.Grammar

	// lexerWarnings has the warnings of Lexer for the grammar as it was written.
	lexerWarnings ll1.Diagnostics
}

// Compile repairs g if need be, unless strict is set, and builds its tables.
// If g has no parser, the error is an [ll1.Diagnostics].
func Compile(g *ll1.Grammar, strict bool) (*Compiled, error) {
	if err := g.Validate(); err != nil {
		return nil, err
	}
	// Repair mostly leaves the lexer as it is, so that is built at the same time.
	var automaton language.DFA
	var diagnostics ll1.Diagnostics
	var lexing sync.WaitGroup
	lexing.Go(func() { automaton, diagnostics = Lexer(g) })
	c := &Compiled{Original: g, Review: advice.New(g, strict)}
	lexing.Wait()
	if err := c.Err(); err != nil {
		return nil, err
	}

	c.lexerWarnings = diagnostics
	if !c.KeepsLexer() {
		automaton, diagnostics = Lexer(c.Fixed.Grammar)
	}
	if err := diagnostics.Err(); err != nil {
		return nil, err
	}

	if err := c.checkTableSize(); err != nil {
		return nil, err
	}
	c.Tables = &language.Tables{
		DFA:          automaton,
		IsContextual: g.Contextual,
		Terminals:    int32(len(c.Fixed.Grammar.Terminals)),
	}
	c.Tables.Start = c.Number(c.Fixed.Grammar.Start)
	c.addNodeKinds()
	c.addProductions()
	c.addLabels()
	c.addTerminals()
	c.pairBrackets()
	c.addNonterminals()
	c.addSummaries()
	c.addEndColumn()
	return c, c.checkEmptyTrees()
}

// AsWritten returns the tables that a general parser needs for g, which is not repaired:
// the lexer, the symbols and the kinds of node, but no predict table. The error is an [ll1.Diagnostics].
func AsWritten(g *ll1.Grammar) (*language.Tables, error) {
	if err := g.Validate(); err != nil {
		return nil, err
	}
	if ll1.NewShortest(g).Len(g.Start) == ll1.Infinite {
		message := "the language is empty: no input matches the start rule " + g.Label(g.Start)
		return nil, ll1.Diagnostics{errorAt(g, g.Rule(g.Start).Span, "empty-language", message, "")}
	}
	automaton, diagnostics := Lexer(g)
	if err := diagnostics.Err(); err != nil {
		return nil, err
	}

	c := &Compiled{Original: g, Review: &advice.Review{Fixed: &rewrite.Result{Grammar: g}}}
	c.Tables = &language.Tables{DFA: automaton, IsContextual: g.Contextual, Terminals: int32(len(g.Terminals))}
	c.Tables.Start = c.Number(g.Start)
	c.addNodeKinds()
	c.addLabels()
	c.addTerminals()
	for _, rule := range g.Nonterminals {
		c.Tables.Symbols = append(c.Tables.Symbols, language.Symbol{Name: writtenName(rule)})
	}
	return c.Tables, nil
}

// Repaired reports whether the grammar needed more than its useless rules dropped.
func (c *Compiled) Repaired() bool {
	return slices.ContainsFunc(c.Fixed.Changes, func(change rewrite.Change) bool { return !change.Dropped })
}

// KeepsLexer reports whether repair has left the lexer as it was. Repair may drop a literal,
// and an anchored pattern or %indent makes the lexer depend on the rules.
func (c *Compiled) KeepsLexer() bool {
	isAnchored := func(t ll1.Terminal) bool { return strings.HasPrefix(t.Pattern, `\A`) }
	hasSameTerminals := len(c.Fixed.Grammar.Terminals) == len(c.Original.Terminals)
	return hasSameTerminals && !hasIndent(c.Original) && !slices.ContainsFunc(c.Original.Terminals, isAnchored)
}

// TokenWarnings returns the warnings of [Lexer] for the grammar as it was written.
func (c *Compiled) TokenWarnings() ll1.Diagnostics { return c.lexerWarnings }

// Number returns the driver's number for a symbol of Fixed.Grammar. The terminals come first, then the nonterminals.
func (c *Compiled) Number(s ll1.Symbol) int32 {
	if s.IsTerminal() {
		return int32(s)
	}
	return c.Tables.Terminals + int32(s.Index())
}

// Symbol is the reverse of Number.
func (c *Compiled) Symbol(number int32) ll1.Symbol {
	if number < c.Tables.Terminals {
		return ll1.Symbol(number)
	}
	return ll1.NonterminalAt(int(number - c.Tables.Terminals))
}

// limitError returns the error for a limit that is passed at a rule of Fixed.Grammar.
func (c *Compiled) limitError(rule ll1.Symbol, message string) error {
	g := c.Fixed.Grammar
	return ll1.Diagnostics{errorAt(g, g.Rule(rule).Span, "limit", message, "")}
}

// errorAt returns an error about a place in g. The help may be empty.
func errorAt(g *ll1.Grammar, at ll1.Span, code, message, help string) ll1.Diagnostic {
	return ll1.Diagnostic{
		Severity: ll1.Error,
		Code:     code,
		Message:  message,
		Help:     help,
		File:     g.FileAt(at),
		Span:     at,
	}
}

// WarningAt returns a warning about a place in g.
func WarningAt(g *ll1.Grammar, at ll1.Span, code, message, help string) ll1.Diagnostic {
	d := errorAt(g, at, code, message, help)
	d.Severity = ll1.Warning
	return d
}
