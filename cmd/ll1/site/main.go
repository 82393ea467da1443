// Site writes the playground as static files, which work from any web server
// and under any path. Run it inside the module, since it compiles the engine:
//
//	go run ./cmd/ll1/site DIR
package main

import (
	"bytes"
	"errors"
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

	// marker is the element of the page that names the engine. While it is empty, the page asks a server.
	marker = `<meta name="engine" content="">`

	// policy is carried by the page itself, since a plain server sends none.
	policy = playground.ContentSecurityPolicy + "; script-src 'self' 'wasm-unsafe-eval'"
)

// A file is a file of the site.
type file struct {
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
	page, err := pageFiles()
	if err != nil {
		return err
	}
	size, err := writeFiles(folder, append(engine, page...))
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
		path := filepath.Join(folder, f.name)
		if err := textio.WriteFile(path, f.data); err != nil {
			return 0, err
		}
		size += len(f.data)
	}
	return size, nil
}

// pageFiles returns the page, marked to use the engine. The index comes last,
// so that a new site cannot be opened before it is whole.
func pageFiles() ([]file, error) {
	page := playground.Page()
	entries, err := fs.ReadDir(page, ".")
	if err != nil {
		return nil, err
	}
	var files []file
	var index []byte
	for _, entry := range entries {
		data, err := fs.ReadFile(page, entry.Name())
		if err != nil {
			return nil, err
		}
		if entry.Name() == indexName {
			index = data
		} else {
			files = append(files, file{entry.Name(), data})
		}
	}

	before, after, ok := bytes.Cut(index, []byte(marker))
	if !ok {
		return nil, errors.New("the page has no place to name the engine")
	}
	engineElement := fmt.Sprintf(`<meta name="engine" content=%q>`, engineName)
	policyElement := fmt.Sprintf(`<meta http-equiv="Content-Security-Policy" content=%q>`, policy)
	marked := fmt.Appendf(nil, "%s%s\n%s%s", before, engineElement, policyElement, after)
	return append(files, file{indexName, marked}), nil
}
