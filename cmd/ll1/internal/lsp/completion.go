package lsp

import (
	"context"
	"maps"
	"path"
	"regexp"
	"slices"
	"strings"

	"go.lsp.dev/protocol"

	"github.com/ll1kit/ll1kit/ll1/spec"
)

// wordBegun finds the part of a name or a directive that has been typed.
var wordBegun = regexp.MustCompile(`[%<]?[\pL\pN_]*$`)

// Completion offers the directives after a %, and elsewhere the names of the grammar. The editor narrows the list.
func (s *server) Completion(_ context.Context, p *protocol.CompletionParams) (protocol.CompletionResult, error) {
	d, err := s.current(p.TextDocument)
	if err != nil {
		return nil, err
	}
	cursor := d.offset(p.Position)
	lineStart := d.lineStarts[d.position(cursor).Line]
	begun := wordBegun.FindString(d.text[lineStart:cursor])

	items := protocol.CompletionItemSlice{}
	offer := func(text, detail string, kind protocol.CompletionItemKind) {
		items = append(items, protocol.CompletionItem{
			Label:    text,
			Kind:     kind,
			Detail:   protocol.NewOptional(detail),
			TextEdit: &protocol.TextEdit{Range: d.span(cursor-len(begun), cursor), NewText: text},
		})
	}
	if strings.HasPrefix(begun, "%") {
		usages := spec.Directives()
		if path.Ext(d.uri.Path()) == ".g4" || d.analysis().Notation == spec.ANTLR {
			usages = nil
		}
		for _, name := range slices.Sorted(maps.Keys(usages)) {
			offer(name, usages[name], protocol.CompletionItemKindKeyword)
		}
		return items, nil
	}

	hasRule, isOffered := d.ruleNames(), map[string]bool{"": true}
	for _, m := range d.marks() {
		isBeingTyped := m.File == d.reading.File && m.Start <= cursor && cursor <= m.End
		if isOffered[m.Name] || isBeingTyped {
			continue
		}
		isOffered[m.Name] = true
		written := d.folder.source(m.File).text[m.Start:m.End]
		if hasRule[m.Name] {
			offer(written, "rule", protocol.CompletionItemKindFunction)
		} else {
			offer(written, "token", protocol.CompletionItemKindConstant)
		}
	}
	return items, nil
}
