package render

import (
	"fmt"
	"strings"

	"github.com/ll1kit/ll1kit/cmd/ll1/internal/analyze"
	"github.com/ll1kit/ll1kit/cmd/ll1/internal/phrase"
	"github.com/ll1kit/ll1kit/ll1"
)

// Reading writes how a grammar's file was read, and lists its terminals.
func (p *Printer) Reading(a *analyze.Analysis) {
	const maxTerminals = 60
	g := a.Grammar
	var terminals []string
	for t := ll1.Symbol(1); int(t) < len(g.Terminals); t++ {
		terminals = append(terminals, g.Label(t))
	}
	label := phrase.Count(len(terminals), "terminal")
	if len(terminals) > 0 {
		label += ":"
	}
	if rest := len(terminals) - maxTerminals; rest > 0 && !p.All {
		terminals = append(terminals[:maxTerminals], fmt.Sprintf("and %d more", rest))
	}
	p.Printf("%s: %s\n", g.File, a.Reading())
	p.labelledList(label, terminals)
}

// RulesAsRead writes rules as they were read, under their heading.
func (p *Printer) RulesAsRead(read *analyze.RulesAsRead) {
	p.Printf("%s\n", read.Heading)
	for _, rule := range read.Rules {
		p.Printf("  %s\n", rule)
	}
}

// ReadingNotes writes a line for each note about a guess: its place, the guess, and the first way to overrule it.
// The notes need no excerpts, since they stand under the rules as they were read.
func (p *Printer) ReadingNotes(g *ll1.Grammar, notes ll1.Diagnostics) {
	p.eachDiagnostic(g, notes, func(d ll1.Diagnostic) {
		text := " " + d.Message
		remedy, _, _ := strings.Cut(d.Help, "; ")
		if remedy != "" {
			text += "; " + remedy
		}
		p.heading(d, string(d.Severity), text)
	})
}
