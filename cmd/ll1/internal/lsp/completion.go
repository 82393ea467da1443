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

// typedWord finds the part of a name or a directive that has been typed.
var typedWord = regexp.MustCompile(`[%<]?[\pL\pN_]*$`)

// Completion offers the directives after a %, and elsewhere the names of the grammar. The editor narrows the list.
func (s *server) Completion(_ context.Context, p *protocol.CompletionParams) (protocol.CompletionResult, error) {
	d, err := s.current(p.TextDocument)
	if err != nil {
		return nil, err
	}
	cursor := d.offset(p.Position)
	lineStart := d.lineStarts[d.position(cursor).Line]
	line := d.text[lineStart:cursor]
	word := typedWord.FindString(line)

	items := protocol.CompletionItemSlice{}
	offer := func(text, detail string, kind protocol.CompletionItemKind) {
		typed := len(text) // A name such as my-rule may have been typed past what looks like one word.
		for typed > len(word) && !strings.HasSuffix(line, text[:typed]) {
			typed--
		}
		start := cursor - max(typed, len(word))
		items = append(items, protocol.CompletionItem{
			Label:    text,
			Kind:     kind,
			Detail:   protocol.NewOptional(detail),
			TextEdit: &protocol.TextEdit{Range: d.span(start, cursor), NewText: text},
		})
	}
	if strings.HasPrefix(word, "%") {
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
		isBeingTyped := m.File == d.options.File && m.Start <= cursor && cursor <= m.End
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
