package lsp

import (
	"context"
	"slices"

	"go.lsp.dev/protocol"

	"github.com/ll1kit/ll1kit/ll1/spec"
)

func isDefinition(m spec.Mark) bool { return m.Role == "rule" || m.Role == "token" }

// nameAt returns the snapshot of a document, and the name under the cursor or just before it.
// If there is none there, the mark's Name is empty.
func (s *server) nameAt(at protocol.TextDocumentPositionParams) (*snapshot, spec.Mark, error) {
	d, err := s.current(at.TextDocument)
	if err != nil {
		return nil, spec.Mark{}, err
	}
	offset := d.offset(at.Position)
	for _, m := range slices.Backward(d.ownMarks()) {
		if m.Name != "" && m.Start <= offset && offset <= m.End {
			return d, m, nil
		}
	}
	return d, spec.Mark{}, nil
}

// ownMarks returns the marks that lie in the document itself.
func (d *snapshot) ownMarks() []spec.Mark {
	return d.marksWhere(func(m spec.Mark) bool { return m.File == d.options.File })
}

// mentionsOf returns each place that has a name. There are none for the empty name.
func (d *snapshot) mentionsOf(name string) []spec.Mark {
	return d.marksWhere(func(m spec.Mark) bool { return m.Name == name && name != "" })
}

func (d *snapshot) marksWhere(isWanted func(spec.Mark) bool) []spec.Mark {
	return slices.DeleteFunc(slices.Clone(d.marks()), func(m spec.Mark) bool { return !isWanted(m) })
}

// ruleNames returns the set of the names that have a rule.
func (d *snapshot) ruleNames() map[string]bool {
	hasRule := map[string]bool{}
	for _, m := range d.marks() {
		if m.Role == "rule" {
			hasRule[m.Name] = true
		}
	}
	return hasRule
}

// Definition returns the heads of a name's rules, or else the places that declare it as a token.
func (s *server) Definition(_ context.Context, p *protocol.DefinitionParams) (protocol.DefinitionResult, error) {
	d, name, err := s.nameAt(p.TextDocumentPositionParams)
	if err != nil {
		return nil, err
	}
	role := "token"
	if d.ruleNames()[name.Name] {
		role = "rule"
	}
	places := protocol.LocationSlice{}
	for _, m := range d.mentionsOf(name.Name) {
		if m.Role == role {
			places = append(places, d.placeOf(m))
		}
	}
	return places, nil
}

// References returns each place that has a name, in the document and in the grammars that it imports.
func (s *server) References(_ context.Context, p *protocol.ReferenceParams) ([]protocol.Location, error) {
	d, name, err := s.nameAt(p.TextDocumentPositionParams)
	if err != nil {
		return nil, err
	}
	places := []protocol.Location{}
	for _, m := range d.mentionsOf(name.Name) {
		if p.Context.IncludeDeclaration || !isDefinition(m) {
			places = append(places, d.placeOf(m))
		}
	}
	return places, nil
}

// DocumentSymbol returns the outline: each rule and each declared token, up to the last symbol of its definition.
func (s *server) DocumentSymbol(_ context.Context, p *protocol.DocumentSymbolParams) (protocol.DocumentSymbolResult, error) {
	d, err := s.current(p.TextDocument)
	if err != nil {
		return nil, err
	}
	outline := protocol.DocumentSymbolSlice{}
	isInDefinition := false
	for _, m := range d.ownMarks() {
		at := d.span(m.Start, m.End)
		switch {
		case isDefinition(m):
			kind := protocol.SymbolKindConstant
			if m.Role == "rule" {
				kind = protocol.SymbolKindFunction
			}
			outline = append(outline, protocol.DocumentSymbol{Name: m.Name, Kind: kind, Range: at, SelectionRange: at})
			isInDefinition = true
		case m.Role == "directive":
			isInDefinition = false
		case isInDefinition && m.Role != "comment":
			outline[len(outline)-1].Range.End = at.End
		}
	}
	return outline, nil
}
