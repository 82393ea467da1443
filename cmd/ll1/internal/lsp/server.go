package lsp

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"io"
	"path"
	"sync"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/ll1kit/ll1kit/ll1/spec"
)

// A server answers one editor.
type server struct {
	protocol.UnimplementedServer
	client protocol.Client
	// options say how to read every grammar.
	options spec.Options

	// lock guards documents and isShutDown, and is held while diagnostics are sent, so that none arrive out of turn.
	lock       sync.Mutex
	documents  map[uri.URI]*snapshot
	isShutDown bool
	// exit ends Serve.
	exit context.CancelFunc
	// spellings has each URI as the editor wrote it. The library hands over a canonical form, which the editor may not know.
	spellings map[uri.URI]uri.URI
}

// Serve answers the messages of an editor until the editor sends exit or closes the stream.
// It reports whether the editor asked for a shutdown first.
func Serve(in io.Reader, out io.Writer, options spec.Options) (wasOrderly bool, err error) {
	ctx, exit := context.WithCancel(context.Background())
	defer exit()
	conn := jsonrpc2.NewConn(jsonrpc2.NewHeaderStream(streams{in, out}), jsonrpc2.WithCodec(codec{}))
	s := &server{
		client:    protocol.ClientDispatcher(conn),
		options:   options,
		documents: map[uri.URI]*snapshot{},
		spellings: map[uri.URI]uri.URI{},
		exit:      exit,
	}
	// The library's own NewServer would handle messages side by side, and so could swap two edits.
	conn.Go(context.Background(), s.handle)
	select {
	case <-ctx.Done():
	case <-conn.Done():
		if !errors.Is(conn.Err(), io.EOF) {
			err = conn.Err()
		}
	}

	s.lock.Lock()
	defer s.lock.Unlock()
	for _, document := range s.documents {
		document.isStale.Store(true)
	}
	return s.isShutDown, err
}

// handle passes a message on to the server's method for it.
func (s *server) handle(ctx context.Context, request *jsonrpc2.Request) (any, error) {
	if request.Method() == protocol.MethodTextDocumentDidOpen {
		var opened struct{ TextDocument struct{ URI string } }
		_ = json.Unmarshal(request.Params(), &opened) // If this fails, so does the library, and nothing is opened.
		if canonical, err := uri.Parse(opened.TextDocument.URI); err == nil {
			s.spellings[canonical] = uri.URI(opened.TextDocument.URI)
		}
	}
	isCall := request.IsCall()
	result, err := protocol.ServerHandler(s, jsonrpc2.MethodNotFoundHandler)(ctx, request)
	if !isCall {
		// A notification has no reply, and an error would end the connection. An unknown one, such as $/cancelRequest, is dropped.
		return nil, nil
	}
	return result, err
}

// streams joins standard input and output, which are not the server's to close.
type streams struct {
	io.Reader
	io.Writer
}

func (streams) Close() error { return nil }

// codec encodes the protocol's union types, which plain JSON cannot.
type codec struct{}

func (codec) Marshal(value any) ([]byte, error)      { return protocol.Marshal(value) }
func (codec) Unmarshal(data []byte, value any) error { return protocol.Unmarshal(data, value) }

// Initialize tells the editor what the server can do.
func (s *server) Initialize(context.Context, *protocol.InitializeParams) (*protocol.InitializeResult, error) {
	const yes = protocol.Boolean(true)
	return &protocol.InitializeResult{
		ServerInfo: protocol.ServerInfo{Name: "ll1"},
		Capabilities: protocol.ServerCapabilities{
			TextDocumentSync: &protocol.TextDocumentSyncOptions{
				OpenClose: new(true),
				Change:    new(protocol.TextDocumentSyncKindFull),
			},
			HoverProvider:          yes,
			DefinitionProvider:     yes,
			ReferencesProvider:     yes,
			DocumentSymbolProvider: yes,
			CodeActionProvider:     yes,
			RenameProvider:         &protocol.RenameOptions{PrepareProvider: new(true)},
			CompletionProvider:     &protocol.CompletionOptions{TriggerCharacters: []string{"%"}},
			SemanticTokensProvider: &protocol.SemanticTokensOptions{
				Legend: protocol.SemanticTokensLegend{TokenTypes: colours, TokenModifiers: []string{"definition"}},
				Full:   yes,
			},
		},
	}, nil
}

// Shutdown notes that the editor is about to say exit.
func (s *server) Shutdown(context.Context) error {
	s.lock.Lock()
	defer s.lock.Unlock()
	s.isShutDown = true
	return nil
}

// Exit ends the server.
func (s *server) Exit(context.Context) error {
	s.exit()
	return nil
}

// DidOpen takes a new document.
func (s *server) DidOpen(_ context.Context, p *protocol.DidOpenTextDocumentParams) error {
	s.update(p.TextDocument.URI, p.TextDocument.Version, p.TextDocument.Text)
	return nil
}

// DidChange takes the new text of a document. The server has asked for the whole of it.
func (s *server) DidChange(_ context.Context, p *protocol.DidChangeTextDocumentParams) error {
	for _, change := range p.ContentChanges {
		if whole, ok := change.(*protocol.TextDocumentContentChangeWholeDocument); ok {
			s.update(p.TextDocument.URI, p.TextDocument.Version, whole.Text)
		}
	}
	return nil
}

// DidClose forgets a document, and takes back its diagnostics.
func (s *server) DidClose(ctx context.Context, p *protocol.DidCloseTextDocumentParams) error {
	s.lock.Lock()
	defer s.lock.Unlock()
	closed := s.documents[s.spellings[p.TextDocument.URI]]
	if closed == nil {
		return nil
	}
	closed.isStale.Store(true)
	delete(s.documents, closed.uri)
	s.refreshImporters(closed.uri)
	return s.client.PublishDiagnostics(ctx, &protocol.PublishDiagnosticsParams{
		URI:         closed.uri,
		Diagnostics: []protocol.Diagnostic{},
	})
}

func (s *server) update(document uri.URI, version int32, text string) {
	s.lock.Lock()
	defer s.lock.Unlock()
	document = cmp.Or(s.spellings[document], document)
	s.replace(newSource(document, text), version)
	s.refreshImporters(document)
}

// replace makes a new snapshot the current one, and starts on its diagnostics. The caller holds the lock.
func (s *server) replace(text *source, version int32) {
	next := newSnapshot(text, version, s.options, s.documents)
	if old := s.documents[text.uri]; old != nil {
		old.isStale.Store(true)
		next.history = old.history
	}
	s.documents[text.uri] = next
	go s.diagnose(next)
}

// refreshImporters reads again each open document that may import one which has changed. The caller holds the lock.
func (s *server) refreshImporters(changed uri.URI) {
	for _, other := range s.documents {
		isANTLR := path.Ext(changed.Path()) == ".g4" && path.Ext(other.uri.Path()) == ".g4"
		if isANTLR && other.uri != changed && path.Dir(other.uri.Path()) == path.Dir(changed.Path()) {
			s.replace(other.source, other.version)
		}
	}
}

// current returns the latest snapshot of an open document. It makes a new one if an imported file has changed on the disk.
func (s *server) current(document protocol.TextDocumentIdentifier) (*snapshot, error) {
	s.lock.Lock()
	defer s.lock.Unlock()
	if current := s.documents[s.spellings[document.URI]]; current != nil {
		if current.folder.hasChanged() {
			s.replace(current.source, current.version)
		}
		return s.documents[current.uri], nil
	}
	return nil, jsonrpc2.NewError(jsonrpc2.InvalidParams, "that document is not open")
}
