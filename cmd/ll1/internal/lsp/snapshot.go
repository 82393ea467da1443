package lsp

import (
	"path/filepath"
	"sync"
	"sync/atomic"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/ll1kit/ll1kit/cmd/ll1/internal/analyze"
	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec"
)

// A snapshot is one version of a document. Each of its functions works out its result on the first call, and keeps it.
type snapshot struct {
	*source
	version int32
	options spec.Options
	folder  *folder

	analysis func() *analyze.Analysis
	marks    func() []spec.Mark
	*history
	// published has the problems that the editor was last told of. The server's lock guards it.
	published []problem

	// isStale is set once there is a newer version, or the document is closed.
	isStale atomic.Bool
}

// A history is what all versions of a document share.
type history struct {
	// lastReadable has the analysis of the latest version that had no errors, or nil.
	lastReadable atomic.Pointer[analyze.Analysis]
	// These locks let one version at a time be read for its diagnostics, and one be searched.
	// Versions that go stale while they wait are dropped.
	readLock, searchLock sync.Mutex
}

// newSnapshot makes a snapshot, in which the other open documents stand for their files.
func newSnapshot(text *source, version int32, options spec.Options, open map[uri.URI]*snapshot) *snapshot {
	d := &snapshot{
		source:  text,
		version: version,
		options: options,
		folder:  &folder{sources: map[string]*source{}},
		history: &history{},
	}
	d.options.File = text.uri.Path()
	if text.uri.IsFile() {
		d.options.File = filepath.Clean(text.uri.FsPath())
		d.options.Files = d.folder
		d.folder.path = filepath.Dir(d.options.File)
	}
	for _, other := range open {
		if other.uri.IsFile() {
			d.folder.sources[filepath.Clean(other.uri.FsPath())] = other.source
		}
	}
	d.folder.sources[d.options.File] = text

	d.marks = sync.OnceValue(func() []spec.Mark { return spec.Marks(d.text, d.options) })
	d.analysis = sync.OnceValue(func() *analyze.Analysis {
		a, err := analyze.Grammar(d.read(d.text))
		if err == nil {
			d.lastReadable.Store(a)
		}
		return a
	})
	return d
}

// read reads another text in the document's place.
func (d *snapshot) read(text string) (*spec.Result, error) { return spec.Read(text, d.options) }

// placeOf returns the place of a mark, which may lie in an imported grammar.
func (d *snapshot) placeOf(m spec.Mark) protocol.Location {
	in := d.folder.source(m.File)
	return protocol.Location{URI: in.uri, Range: in.span(m.Start, m.End)}
}

// placeOfSpan is like placeOf, for a span in the text of the analysis.
func (d *snapshot) placeOfSpan(at ll1.Span) protocol.Location {
	m := spec.Mark{File: d.options.File, Start: at.Start, End: at.End}
	for _, included := range d.analysis().Grammar.Included {
		if included.Start <= at.Start {
			m = spec.Mark{File: included.File, Start: at.Start - included.Start, End: at.End - included.Start}
		}
	}
	return d.placeOf(m)
}
