package main

import (
	"bufio"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestWildcards(t *testing.T) {
	t.Chdir(t.TempDir())
	err := errors.Join(os.Mkdir("in[1]", 0o755), os.Mkdir("folder.json", 0o755))
	for _, name := range []string{"a.json", "B.JSON", "ab.json", filepath.Join("in[1]", "c.json")} {
		err = errors.Join(err, os.WriteFile(name, []byte("1"), 0o644))
	}
	if err != nil {
		t.Fatal(err)
	}
	for line, want := range map[string]string{
		"parse json -q *.json":       "B.JSON: accepted\na.json: accepted\nab.json: accepted\n",
		"parse json -q ?.json":       "B.JSON: accepted\na.json: accepted\n",
		"parse json -q in[1]/*.json": "c.json: accepted\n",
		"parse json -q *.none":       "cannot read *.none",
		"check *.json":               `"a.json" is one argument too many`,
		"why expr first T' *":        "* is in FIRST(T')",
		"parse expr -q -e id*id":     "<text>: accepted",
	} {
		var output strings.Builder
		a := &app{stdout: bufio.NewWriter(&output), stderr: &output, expandsWildcards: true}
		a.run(strings.Fields(line))
		if !strings.Contains(output.String(), want) || strings.Contains(output.String(), "folder") {
			t.Errorf("%s: want %q in\n%s", line, want, &output)
		}
	}
}
