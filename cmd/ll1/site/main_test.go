package main

import (
	"path/filepath"
	"strings"
	"testing"
)

func TestAFailedWriteNamesTheFileOnce(t *testing.T) {
	missing := filepath.Join(t.TempDir(), "missing")
	_, err := writeFiles(missing, []file{{name: indexName}})
	if err == nil || strings.Count(err.Error(), "cannot write") != 1 {
		t.Errorf("got %v, want one \"cannot write\"", err)
	}
}
