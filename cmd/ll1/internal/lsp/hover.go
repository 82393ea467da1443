package lsp

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"go.lsp.dev/protocol"

	"github.com/ll1kit/ll1kit/cmd/ll1/internal/phrase"
	"github.com/ll1kit/ll1kit/cmd/ll1/internal/sample"
	"github.com/ll1kit/ll1kit/ll1"
)

// Hover describes the symbol under the cursor. While the document has errors, it uses the last version that had none.
// The text is plain, so that no editor takes a terminal for markup.
func (s *server) Hover(_ context.Context, p *protocol.HoverParams) (*protocol.Hover, error) {
	d, name, err := s.nameAt(p.TextDocumentPositionParams)
	if err != nil || name.Name == "" {
		return nil, err
	}
	a, caveat := d.analysis(), ""
	if !a.IsReadable() {
		a, caveat = d.lastReadable.Load(), "\nThis is from the last version that had no errors."
	}
	if a == nil {
		return nil, nil
	}
	symbol, ok := a.Grammar.Lookup(name.Name)
	if !ok {
		return nil, nil
	}
	var text string
	if symbol.IsTerminal() {
		text = aboutToken(a.Grammar, symbol)
	} else {
		text = aboutRule(a.Table.Sets(), symbol)
	}
	return &protocol.Hover{
		Contents: &protocol.MarkupContent{Kind: protocol.MarkupKindPlainText, Value: text + caveat},
		Range:    new(d.span(name.Start, name.End)),
	}, nil
}

func aboutRule(sets *ll1.Sets, rule ll1.Symbol) string {
	g := sets.Grammar()
	nullable := "no"
	if sets.Nullable(rule) {
		nullable = "yes"
	}
	return fmt.Sprintf("rule %s\nnullable: %s\nFIRST:    %s\nFOLLOW:   %s\nshortest: %s",
		g.Label(rule), nullable, members(g, sets.First(rule)), members(g, sets.Follow(rule)), shortestSentence(g, rule))
}

func aboutToken(g *ll1.Grammar, token ll1.Symbol) string {
	text := "token " + g.Label(token)
	switch t := g.Terminals[token]; {
	case t.Pattern != "":
		text += "\npattern: /" + t.Pattern + "/"
	case t.Text != "" && !t.External:
		text += "\ntext: " + phrase.Quote(t.Text)
	}
	return text
}

// maxShown is the most terminals that are shown of a set or a sentence.
const maxShown = 60

func members(g *ll1.Grammar, set ll1.Set) string {
	return cmp.Or(phrase.Shorten(phrase.Spell(slices.Collect(set.All()), g.Label), maxShown), "none")
}

func shortestSentence(g *ll1.Grammar, rule ll1.Symbol) string {
	const longest = 10_000
	shortest := ll1.NewShortest(g)
	switch length := shortest.Len(rule); {
	case length == ll1.Infinite:
		return "none, since the rule never ends"
	case length > longest:
		return fmt.Sprintf("more than %d tokens", longest)
	}
	return cmp.Or(phrase.Shorten(phrase.Spell(sample.Shortest(g, shortest, rule), g.Label), maxShown), "ε")
}
