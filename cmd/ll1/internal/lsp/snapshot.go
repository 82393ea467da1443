package lsp

import (
	"context"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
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
	reading spec.Options
	folder  *folder

	analysis func() *analyze.Analysis
	marks    func() []spec.Mark
	// lastReadable is shared by all versions of the document. It has the latest analysis that is whole, or nil.
	lastReadable *atomic.Pointer[analyze.Analysis]
	// published has the problems that the editor was last told of. The server's lock guards it.
	published []problem

	// life is done once there is a newer version.
	life    context.Context
	goStale context.CancelFunc
}

// newSnapshot makes a snapshot, in which the other open documents stand for their files.
func newSnapshot(text *source, version int32, reading spec.Options, open map[uri.URI]*snapshot) *snapshot {
	d := &snapshot{
		source:       text,
		version:      version,
		reading:      reading,
		folder:       &folder{sources: map[string]*source{}},
		lastReadable: &atomic.Pointer[analyze.Analysis]{},
	}
	d.life, d.goStale = context.WithCancel(context.Background())
	d.reading.File = text.uri.Path()
	if text.uri.IsFile() {
		d.reading.File = filepath.Clean(text.uri.FsPath())
		d.reading.Files = d.folder
		d.folder.path = filepath.Dir(d.reading.File)
	}
	for _, other := range open {
		if other.uri.IsFile() {
			d.folder.sources[filepath.Clean(other.uri.FsPath())] = other.source
		}
	}
	d.folder.sources[d.reading.File] = text

	d.marks = sync.OnceValue(func() []spec.Mark { return spec.Marks(d.text, d.reading) })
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
func (d *snapshot) read(text string) (*spec.Result, error) { return spec.Read(text, d.reading) }

// placeOf returns the place of a mark, which may lie in an imported grammar.
func (d *snapshot) placeOf(m spec.Mark) protocol.Location {
	in := d.folder.source(m.File)
	return protocol.Location{URI: in.uri, Range: in.span(m.Start, m.End)}
}

// placeOfSpan is like placeOf, for a span in the text of the analysis.
func (d *snapshot) placeOfSpan(at ll1.Span) protocol.Location {
	m := spec.Mark{File: d.reading.File, Start: at.Start, End: at.End}
	for _, included := range d.analysis().Grammar.Included {
		if included.Start <= at.Start {
			m = spec.Mark{File: included.File, Start: at.Start - included.Start, End: at.End - included.Start}
		}
	}
	return d.placeOf(m)
}

// A folder is the files beside a document, as a snapshot sees them. It reads each from the disk at most once.
type folder struct {
	path string
	lock sync.Mutex
	// sources has the open documents and the files that have been read, by their paths.
	sources map[string]*source
}

// source returns a file that is open or has been read, or else nil.
func (f *folder) source(path string) *source {
	f.lock.Lock()
	defer f.lock.Unlock()
	return f.sources[path]
}

// Open implements [fs.FS]. The reader calls it only for a grammar that is imported.
func (f *folder) Open(name string) (fs.File, error) {
	f.lock.Lock()
	defer f.lock.Unlock()
	path := filepath.Join(f.path, name)
	if f.sources[path] == nil {
		file, err := os.DirFS(f.path).Open(name)
		if err != nil {
			return nil, err
		}
		text, err := io.ReadAll(io.LimitReader(file, 2*spec.MaxSize+1)) // The reader refuses that much, even as CRLF.
		_ = file.Close()                                                // The file was only read.
		if err != nil {
			return nil, err
		}
		// An editor that opens the file hides its byte-order mark.
		f.sources[path] = newSource(uri.File(path), strings.TrimPrefix(string(text), byteOrderMark))
	}
	return textFile{strings.NewReader(f.sources[path].text)}, nil
}

// A textFile is a text as an [fs.File], which can only be read.
type textFile struct{ io.Reader }

func (textFile) Stat() (fs.FileInfo, error) { return nil, fs.ErrInvalid }
func (textFile) Close() error               { return nil }
