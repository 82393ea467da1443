package lsp

import (
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"sync"

	"go.lsp.dev/uri"

	"github.com/ll1kit/ll1kit/ll1/spec"
)

// A folder is the files beside a document, as a snapshot sees them. Once it has a text, it keeps to that.
type folder struct {
	path string
	lock sync.Mutex
	// sources has the open documents and the files that have been read, by their paths.
	sources map[string]*source
	// fromDisk names the files that were looked for on the disk, with or without success.
	fromDisk []string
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
		f.fromDisk = append(f.fromDisk, name)
		file, err := f.load(name)
		if err != nil {
			return nil, err
		}
		f.sources[path] = file
	}
	return textFile{strings.NewReader(f.sources[path].text)}, nil
}

func (f *folder) load(name string) (*source, error) {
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
	return newSource(uri.File(filepath.Join(f.path, name)), strings.TrimPrefix(string(text), byteOrderMark)), nil
}

// hasChanged reports whether a file that was looked for on the disk has since been edited, removed or made.
func (f *folder) hasChanged() bool {
	f.lock.Lock()
	defer f.lock.Unlock()
	for _, name := range f.fromDisk {
		then := f.sources[filepath.Join(f.path, name)]
		now, _ := f.load(name) // A file that cannot be read is nil, as it would have been then.
		if (then == nil) != (now == nil) || then != nil && then.text != now.text {
			return true
		}
	}
	return false
}

// A textFile is a text as an [fs.File], which can only be read.
type textFile struct{ io.Reader }

func (textFile) Stat() (fs.FileInfo, error) { return nil, fs.ErrInvalid }
func (textFile) Close() error               { return nil }
