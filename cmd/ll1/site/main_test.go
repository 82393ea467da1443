package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestAFailedWriteNamesTheFileOnce(t *testing.T) {
	folder := t.TempDir()
	if err := os.Mkdir(filepath.Join(folder, indexName), 0o777); err != nil {
		t.Fatal(err)
	}
	_, err := writeFiles(folder, []file{{name: indexName}})
	if err == nil || strings.Count(err.Error(), "cannot write") != 1 {
		t.Errorf("got %v, want one \"cannot write\"", err)
	}
}
