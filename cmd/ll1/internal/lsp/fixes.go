package lsp

import (
	"context"
	"regexp"
	"slices"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/ll1kit/ll1kit/cmd/ll1/internal/quickfix"
	"github.com/ll1kit/ll1kit/ll1/spec"
)

// CodeAction returns the quick fixes for the problems on some lines.
func (s *server) CodeAction(_ context.Context, p *protocol.CodeActionParams) ([]protocol.CommandOrCodeAction, error) {
	d, err := s.current(p.TextDocument)
	if err != nil {
		return nil, err
	}
	s.lock.Lock()
	problems := d.published
	s.lock.Unlock()

	actions := []protocol.CommandOrCodeAction{}
	if len(p.Context.Only) > 0 && !slices.Contains(p.Context.Only, protocol.CodeActionKindQuickFix) {
		return actions, nil
	}
	isOffered := map[string]bool{}
	for _, problem := range problems {
		if problem.Range.End.Line < p.Range.Start.Line || problem.Range.Start.Line > p.Range.End.Line {
			continue
		}
		offer := func(title string, edit protocol.TextEdit) {
			actions = append(actions, &protocol.CodeAction{
				Title:       title,
				Kind:        new(protocol.CodeActionKindQuickFix),
				Diagnostics: []protocol.Diagnostic{problem.Diagnostic},
				Edit:        &protocol.WorkspaceEdit{Changes: map[uri.URI][]protocol.TextEdit{d.uri: {edit}}},
			})
		}
		meant := didYouMean.FindStringSubmatch(problem.found.Message)
		if meant != nil && d.placeOfSpan(problem.found.Span).URI == d.uri {
			offer("Change to "+meant[1], protocol.TextEdit{Range: problem.Range, NewText: meant[1]})
		}
		for _, fix := range slices.Concat(problem.fixes, d.fixesForFlags(problem.found.Help)) {
			if isOffered[fix.Label] {
				continue
			}
			isOffered[fix.Label] = true
			if text, err := fix.Apply(d.analysis(), d.read); err == nil {
				offer(fix.Label, d.editTo(text))
			}
		}
	}
	return actions, nil
}

// didYouMean finds the name that a misspelt one is taken for.
var didYouMean = regexp.MustCompile(`: did you mean (.+)\?$`)

// fixesForFlags turns advice to use a flag into the directive of the same name, since an editor has no command line.
func (d *snapshot) fixesForFlags(help string) []quickfix.Fix {
	if d.analysis().Notation == spec.ANTLR {
		return nil
	}
	var fixes []quickfix.Fix
	for _, hint := range quickfix.FlagHint.FindAllStringSubmatch(help, -1) {
		fixes = append(fixes, quickfix.Directive("%"+hint[1]+" "+quickfix.Unquote(hint[2])))
	}
	return fixes
}
