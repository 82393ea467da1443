package main

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"path"
	"strings"

	"github.com/ll1kit/ll1kit/cmd/ll1/internal/playground"
)

const (
	// marker is the element of the page that names the engine. While it is empty, the page asks a server.
	marker = `<meta name="engine" content="">`

	// policy is carried by the page itself, since a plain server sends none.
	policy = playground.ContentSecurityPolicy + "; script-src 'self' 'wasm-unsafe-eval'"
)

// layOut returns the files of the site in the order in which to write them.
//
// The assets go into a folder that is named after their content, so that a cache cannot mix two versions.
// The scripts name each other by relative addresses, so only the index needs to know the folder.
// The index keeps its name, for the sake of links. It comes last, so that no site can be opened before it is whole.
func layOut(index []byte, assets []file) ([]file, error) {
	page := string(index)
	if !strings.Contains(page, marker) {
		return nil, errors.New("the page has no place to name the engine")
	}

	folder := versionedFolder(assets)
	var files []file
	for _, asset := range assets {
		name := path.Join(folder, asset.name)
		files = append(files, file{name, asset.data})
		for _, attribute := range []string{` href="`, ` src="`} {
			page = strings.ReplaceAll(page, attribute+asset.name+`"`, attribute+name+`"`)
		}
	}

	engineElement := fmt.Sprintf(`<meta name="engine" content=%q>`, path.Join(folder, engineName))
	policyElement := fmt.Sprintf(`<meta http-equiv="Content-Security-Policy" content=%q>`, policy)
	page = strings.Replace(page, marker, engineElement+"\n"+policyElement, 1)
	return append(files, file{indexName, []byte(page)}), nil
}

// versionedFolder returns a name that changes whenever the name or the content of an asset does.
func versionedFolder(assets []file) string {
	var listing []byte
	for _, asset := range assets {
		listing = fmt.Appendf(listing, "%x %s\n", sha256.Sum256(asset.data), asset.name)
	}
	hash := sha256.Sum256(listing)
	return fmt.Sprintf("ll1-%x", hash[:6])
}
