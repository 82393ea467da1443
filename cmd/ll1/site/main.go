// Site writes the playground as static files, which work from any web server
// and under any path. Run it inside the module, since it compiles the engine:
//
//	go run ./cmd/ll1/site DIR
package main

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/ll1kit/ll1kit/cmd/ll1/internal/playground"
	"github.com/ll1kit/ll1kit/cmd/ll1/internal/textio"
)

const (
	indexName  = "index.html"
	engineName = "engine.wasm.gz"
)

// A file is a file of the site.
type file struct {
	// name is the path from the site's folder, with slashes.
	name string
	data []byte
}

func main() {
	if len(os.Args) != 2 || os.Args[1] == "" || strings.HasPrefix(os.Args[1], "-") {
		fmt.Fprintf(os.Stderr, "usage: go run ./cmd/ll1/site DIR\n"+
			"It writes the playground into DIR as static files, for any web server.\n")
		os.Exit(2)
	}
	if err := write(os.Args[1]); err != nil {
		fmt.Fprintf(os.Stderr, "site: %v\n", err)
		os.Exit(1)
	}
}

// write makes the site in folder, and leaves any other files there alone.
func write(folder string) error {
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return err
	}
	engine, err := engineFiles()
	if err != nil {
		return err
	}
	index, page, err := pageFiles()
	if err != nil {
		return err
	}
	files, err := layOut(index, append(engine, page...))
	if err != nil {
		return err
	}
	size, err := writeFiles(folder, files)
	if err != nil {
		return err
	}
	fmt.Fprintf(os.Stderr, "Wrote %.1f MB to %s. Put it on a web server: "+
		"browsers do not run it from a file: address.\n", float64(size)/1e6, folder)
	return nil
}

// writeFiles writes files into folder, in order, and returns their total size.
func writeFiles(folder string, files []file) (size int, err error) {
	for _, f := range files {
		path := filepath.Join(folder, filepath.FromSlash(f.name))
		if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
			return 0, err
		}
		if err := textio.WriteFile(path, f.data); err != nil {
			return 0, err
		}
		size += len(f.data)
	}
	return size, nil
}

// pageFiles returns the index of the page, and its other files.
func pageFiles() (index []byte, assets []file, err error) {
	page := playground.Page()
	entries, err := fs.ReadDir(page, ".")
	if err != nil {
		return nil, nil, err
	}
	for _, entry := range entries {
		data, err := fs.ReadFile(page, entry.Name())
		if err != nil {
			return nil, nil, err
		}
		if entry.Name() == indexName {
			index = data
		} else {
			assets = append(assets, file{entry.Name(), data})
		}
	}
	return index, assets, nil
}
