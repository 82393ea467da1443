package lsp

import (
	"context"
	"maps"
	"slices"
	"strings"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec"
)

// refusal returns the protocol's error for a request that is well formed but cannot be met.
func refusal(message string) error {
	const requestFailed = -32803
	return jsonrpc2.NewError(requestFailed, message)
}

// renamable is nameAt, with an error if there is no name or some of its places may be unknown.
func (s *server) renamable(at protocol.TextDocumentPositionParams) (*snapshot, spec.Mark, error) {
	d, name, err := s.nameAt(at)
	switch {
	case err != nil:
	case name.Name == "":
		err = refusal("there is no name of a rule or a token here")
	case slices.ContainsFunc(d.analysis().Diagnostics, tellsOfLexerGrammar):
		err = refusal("rename this from the parser grammar, so that its uses there change too")
	case !d.analysis().IsReadable():
		err = refusal("nothing can be renamed until the grammar is readable: " + d.analysis().Diagnostics.Err().Error())
	}
	return d, name, err
}

// PrepareRename tells the editor which name would be renamed.
func (s *server) PrepareRename(_ context.Context, p *protocol.PrepareRenameParams) (protocol.PrepareRenameResult, error) {
	d, name, err := s.renamable(p.TextDocumentPositionParams)
	if err != nil {
		return nil, err
	}
	return &protocol.PrepareRenamePlaceholder{Range: d.placeOf(d.bare(name)).Range, Placeholder: name.Name}, nil
}

// bare narrows a mark to the name itself, without such delimiters as the brackets of <name>.
func (d *snapshot) bare(m spec.Mark) spec.Mark {
	written := d.folder.source(m.File).text[m.Start:m.End]
	if i := strings.LastIndex(written, m.Name); i >= 0 {
		m.Start += i
		m.End = m.Start + len(m.Name)
	} else if strings.HasPrefix(written, "<") && strings.HasSuffix(written, ">") { // Its words are spaced otherwise.
		m.Start++
		m.End--
	}
	return m
}

// builtInNames has the names that mean something in a notation with no definition.
var builtInNames = map[spec.Notation][]string{
	spec.ANTLR: {"EOF"},
	spec.Yacc:  {"error", "YYEOF", "YYerror", "YYUNDEF"},
}

// Rename changes a name in all its places. It reads the result, and refuses if anything but the name has changed.
func (s *server) Rename(_ context.Context, p *protocol.RenameParams) (*protocol.WorkspaceEdit, error) {
	d, name, err := s.renamable(p.TextDocumentPositionParams)
	if err != nil {
		return nil, err
	}
	if p.NewName != name.Name && len(d.mentionsOf(p.NewName)) > 0 {
		return nil, refusal("the grammar has the name " + p.NewName + " already")
	}
	for _, builtIn := range builtInNames[d.analysis().Notation] {
		if builtIn == name.Name || builtIn == p.NewName {
			return nil, refusal(builtIn + " is a name of the notation's own")
		}
	}

	changes := map[uri.URI][]protocol.TextEdit{}
	texts := map[string]string{}
	for _, m := range slices.Backward(d.mentionsOf(name.Name)) {
		m = d.bare(m)
		place := d.placeOf(m)
		changes[place.URI] = append(changes[place.URI], protocol.TextEdit{Range: place.Range, NewText: p.NewName})
		text, isEdited := texts[m.File]
		if !isEdited {
			text = d.folder.source(m.File).text
		}
		texts[m.File] = text[:m.Start] + p.NewName + text[m.End:]
	}

	renamed, err := d.readWith(texts)
	if err != nil || !differOnlyInName(d.analysis().Grammar, renamed.Grammar, name.Name, p.NewName) {
		message := "with the name " + p.NewName + " the grammar would be read differently"
		if d.analysis().Notation == spec.Textbook {
			message += "; if symbols touch, as in aSb, first put spaces between them"
		}
		return nil, refusal(message)
	}
	return &protocol.WorkspaceEdit{Changes: changes}, nil
}

// readWith reads the document as it would be with other texts in some files.
func (d *snapshot) readWith(texts map[string]string) (*spec.Result, error) {
	d.folder.lock.Lock()
	edited := &folder{path: d.folder.path, sources: maps.Clone(d.folder.sources)}
	d.folder.lock.Unlock()
	for path, text := range texts {
		edited.sources[path] = &source{text: text}
	}
	options := d.options
	if options.Files != nil {
		options.Files = edited
	}
	return spec.Read(edited.sources[options.File].text, options)
}

// differOnlyInName reports whether two grammars have the same productions, and one symbol has taken a new name.
func differOnlyInName(before, after *ll1.Grammar, oldName, newName string) bool {
	if symbol, isSymbol := before.Lookup(oldName); isSymbol { // The name of a fragment or of a skipped token is no symbol.
		if renamed, ok := after.Lookup(newName); !ok || renamed != symbol {
			return false
		}
	}
	isSame := func(a, b ll1.Production) bool { return a.Head == b.Head && slices.Equal(a.Body, b.Body) }
	isAlike := func(a, b ll1.Terminal) bool { return a.AtEnd == b.AtEnd && a.Level == b.Level }
	return slices.EqualFunc(before.Terminals, after.Terminals, isAlike) &&
		slices.EqualFunc(before.Productions, after.Productions, isSame)
}
