package main

import (
	"bytes"
	"os"
	"path/filepath"
	"regexp"
	"testing"
)

// siteWith lays out the real page with a pretended engine.
func siteWith(t *testing.T, engine string) []file {
	t.Helper()
	index, assets, err := pageFiles()
	if err != nil {
		t.Fatal(err)
	}
	files, err := layOut(index, append(assets, file{engineName, []byte(engine)}))
	if err != nil {
		t.Fatal(err)
	}
	return files
}

func TestNamesFollowTheContent(t *testing.T) {
	old, same, changed := siteWith(t, "old"), siteWith(t, "old"), siteWith(t, "new")
	last := len(old) - 1
	if old[last].name != indexName {
		t.Errorf("the last file is %s, want the index", old[last].name)
	}
	for i, f := range old[:last] {
		if same[i].name != f.name {
			t.Errorf("the same content is called %s and %s", f.name, same[i].name)
		}
		if changed[i].name == f.name {
			t.Errorf("%s keeps its name beside a new engine", f.name)
		}
	}
}

func TestACachedIndexKeepsItsOwnEngine(t *testing.T) {
	folder := t.TempDir()
	indexes := map[string][]byte{}
	for _, engine := range []string{"old", "new"} {
		files := siteWith(t, engine)
		if _, err := writeFiles(folder, files); err != nil {
			t.Fatal(err)
		}
		indexes[engine] = files[len(files)-1].data
	}

	reference := regexp.MustCompile(`(href|src|"engine" content)="([^"]*)"`)
	for engine, index := range indexes {
		foundEngine := false
		for _, match := range reference.FindAllSubmatch(index, -1) {
			data, err := os.ReadFile(filepath.Join(folder, string(match[2])))
			if err != nil {
				t.Error(err)
			}
			foundEngine = foundEngine || bytes.Equal(data, []byte(engine))
		}
		if !foundEngine {
			t.Errorf("the %s index does not lead to its engine", engine)
		}
	}
}
