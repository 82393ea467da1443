package lsp

import (
	"context"
	"slices"
	"strings"

	"go.lsp.dev/protocol"
)

// colours lists the protocol's types of token that the server uses.
var colours = []string{"function", "type", "string", "regexp", "keyword", "comment"}

// colourOfRole gives the colour of each kind of mark. Any name that has a rule is a function instead.
var colourOfRole = map[string]string{
	"token":     "type",
	"use":       "type",
	"literal":   "string",
	"pattern":   "regexp",
	"directive": "keyword",
	"comment":   "comment",
}

// SemanticTokensFull colours a document. A mark is cut at line ends, since not every editor takes one across them.
func (s *server) SemanticTokensFull(_ context.Context, p *protocol.SemanticTokensParams) (*protocol.SemanticTokens, error) {
	d, err := s.current(p.TextDocument)
	if err != nil {
		return nil, err
	}
	hasRule := d.ruleNames()
	data := []uint32{}
	var last protocol.Position
	for _, m := range d.ownMarks() {
		colour := colourOfRole[m.Role]
		if hasRule[m.Name] {
			colour = "function"
		}
		var modifiers uint32
		if isDefinition(m) {
			modifiers = 1
		}

		start := m.Start
		for piece := range strings.SplitSeq(d.text[m.Start:m.End], "\n") {
			at := d.position(start)
			start += len(piece) + 1
			if piece == "" {
				continue
			}
			if at.Line != last.Line {
				last.Character = 0
			}
			kind := uint32(slices.Index(colours, colour))
			data = append(data, at.Line-last.Line, at.Character-last.Character, utf16Len(piece), kind, modifiers)
			last = at
		}
	}
	return &protocol.SemanticTokens{Data: data}, nil
}
