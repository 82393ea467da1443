package lsp

import (
	"context"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"
	"unicode/utf16"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/ll1kit/ll1kit/ll1/spec"
)

// An editor talks to a server through pipes. It keeps its own texts, and counts their columns by itself.
type editor struct {
	protocol.Server
	conn      jsonrpc2.Conn
	t         testing.TB
	folder    string
	texts     map[uri.URI]string
	version   int32
	published chan *protocol.PublishDiagnosticsParams
}

type listener struct {
	protocol.UnimplementedClient
	published chan *protocol.PublishDiagnosticsParams
}

func (l *listener) PublishDiagnostics(_ context.Context, p *protocol.PublishDiagnosticsParams) error {
	l.published <- p
	return nil
}

func newEditor(t testing.TB) *editor {
	serverIn, editorOut := io.Pipe()
	editorIn, serverOut := io.Pipe()
	go func() { _, _ = Serve(serverIn, serverOut, spec.Options{}) }()
	published := make(chan *protocol.PublishDiagnosticsParams, 10_000)
	conn := jsonrpc2.NewConn(jsonrpc2.NewHeaderStream(streams{editorIn, editorOut}), jsonrpc2.WithCodec(codec{}))
	conn.Go(context.Background(), protocol.ClientHandler(&listener{published: published}, jsonrpc2.MethodNotFoundHandler))
	t.Cleanup(func() {
		_ = editorOut.Close()
		_ = serverOut.Close()
	})
	e := &editor{Server: protocol.ServerDispatcher(conn), conn: conn, t: t, folder: t.TempDir(), published: published}
	e.texts = map[uri.URI]string{}
	_, err := e.Initialize(t.Context(), &protocol.InitializeParams{})
	e.check(err)
	return e
}

func (e *editor) check(err error) {
	e.t.Helper()
	if err != nil {
		e.t.Fatal(err)
	}
}

func (e *editor) document(name string) protocol.TextDocumentIdentifier {
	return protocol.TextDocumentIdentifier{URI: uri.File(filepath.Join(e.folder, name))}
}

// write opens a document, or changes it.
func (e *editor) write(name, text string) {
	id := e.document(name)
	_, isOpen := e.texts[id.URI]
	e.texts[id.URI] = text
	e.version++
	if !isOpen {
		item := protocol.TextDocumentItem{URI: id.URI, Version: e.version, Text: text}
		e.check(e.DidOpen(e.t.Context(), &protocol.DidOpenTextDocumentParams{TextDocument: item}))
		return
	}
	e.check(e.DidChange(e.t.Context(), &protocol.DidChangeTextDocumentParams{
		TextDocument:   protocol.VersionedTextDocumentIdentifier{TextDocumentIdentifier: id, Version: e.version},
		ContentChanges: []protocol.TextDocumentContentChangeEvent{&protocol.TextDocumentContentChangeWholeDocument{Text: text}},
	}))
}

// await returns the first diagnostics of a document, as text, that have some words in them.
func (e *editor) await(name, words string) string {
	for {
		var p *protocol.PublishDiagnosticsParams
		select {
		case p = <-e.published:
		case <-time.After(time.Minute):
			e.t.Fatalf("gave up waiting for %s", words)
		}
		text := "diagnostics:"
		for _, d := range p.Diagnostics {
			severity := []string{"", "error", "warning", "note", "hint"}[d.Severity]
			text += fmt.Sprintf("\n%s at %q: %s", severity, e.textAt(protocol.Location{URI: p.URI, Range: d.Range}), d.Message)
		}
		text += "\n."
		if p.URI == e.document(name).URI && strings.Contains(text, words) {
			return text
		}
		e.t.Log(text)
	}
}

// at returns the place of the first occurrence of some text.
func (e *editor) at(name, text string) protocol.TextDocumentPositionParams {
	id := e.document(name)
	before, _, _ := strings.Cut(e.texts[id.URI], text)
	lines := strings.Split(before, "\n")
	column := len(utf16.Encode([]rune(lines[len(lines)-1])))
	return protocol.TextDocumentPositionParams{
		TextDocument: id,
		Position:     protocol.Position{Line: uint32(len(lines) - 1), Character: uint32(column)},
	}
}

func offsetOf(text string, at protocol.Position) int {
	lines := strings.SplitAfter(text, "\n")
	line := utf16.Encode([]rune(lines[min(int(at.Line), len(lines)-1)]))
	return len(strings.Join(lines[:at.Line], "")) + len(string(utf16.Decode(line[:min(int(at.Character), len(line))])))
}

func (e *editor) textAt(place protocol.Location) string {
	text := e.texts[place.URI]
	return text[offsetOf(text, place.Range.Start):offsetOf(text, place.Range.End)]
}

// after returns the text of a document with an edit made.
func (e *editor) after(name string, edit *protocol.WorkspaceEdit) string {
	file := e.document(name).URI
	text, edits := e.texts[file], slices.Clone(edit.Changes[file])
	old := text
	slices.SortFunc(edits, func(a, b protocol.TextEdit) int { return offsetOf(old, b.Range.Start) - offsetOf(old, a.Range.Start) })
	for _, change := range edits {
		text = text[:offsetOf(old, change.Range.Start)] + change.NewText + text[offsetOf(old, change.Range.End):]
	}
	return text
}

// fixes returns the text after each quick fix in a document, by its title.
func (e *editor) fixes(name string) map[string]string {
	all := protocol.Range{End: protocol.Position{Line: 10_000}}
	actions, err := e.CodeAction(e.t.Context(), &protocol.CodeActionParams{TextDocument: e.document(name), Range: all})
	e.check(err)
	fixes := map[string]string{}
	for _, action := range actions {
		fix := action.(*protocol.CodeAction)
		fixes[fix.Title] = e.after(name, fix.Edit)
	}
	return fixes
}

func (e *editor) rename(name, at, newName string) (*protocol.WorkspaceEdit, error) {
	return e.Rename(e.t.Context(), &protocol.RenameParams{TextDocumentPositionParams: e.at(name, at), NewName: newName})
}

func (e *editor) hover(name, at string) string {
	hover, err := e.Hover(e.t.Context(), &protocol.HoverParams{TextDocumentPositionParams: e.at(name, at)})
	e.check(err)
	if hover == nil || hover.Contents == nil {
		return ""
	}
	return hover.Contents.(*protocol.MarkupContent).Value
}

func (e *editor) completions(name, at string) []string {
	result, err := e.Completion(e.t.Context(), &protocol.CompletionParams{TextDocumentPositionParams: e.at(name, at)})
	e.check(err)
	var labels []string
	for _, item := range result.(protocol.CompletionItemSlice) {
		labels = append(labels, item.Label)
	}
	return labels
}

// outline returns the text of each entry of the outline.
func (e *editor) outline(name string) []string {
	id := e.document(name)
	result, err := e.DocumentSymbol(e.t.Context(), &protocol.DocumentSymbolParams{TextDocument: id})
	e.check(err)
	symbols, _ := result.(protocol.DocumentSymbolSlice)
	var texts []string
	for _, symbol := range symbols {
		texts = append(texts, e.textAt(protocol.Location{URI: id.URI, Range: symbol.Range}))
	}
	return texts
}

// coloured returns each semantic token as its colour and its text.
func (e *editor) coloured(name string) []string {
	id := e.document(name)
	tokens, err := e.SemanticTokensFull(e.t.Context(), &protocol.SemanticTokensParams{TextDocument: id})
	e.check(err)
	var texts []string
	var at protocol.Position
	for token := range slices.Chunk(tokens.Data, 5) {
		if token[0] > 0 {
			at = protocol.Position{Line: at.Line + token[0]}
		}
		at.Character += token[1]
		end := protocol.Position{Line: at.Line, Character: at.Character + token[2]}
		texts = append(texts, colours[token[3]]+":"+e.textAt(protocol.Location{URI: id.URI, Range: protocol.Range{Start: at, End: end}}))
	}
	return texts
}
