// Package grammars holds example grammars, each with sample inputs.
package grammars

import (
	"embed"
	"io/fs"
	"slices"
)

//go:embed *.txt samples
var files embed.FS

// Names returns the names of the grammars, simplest first.
func Names() []string {
	return []string{"expr", "ifelse", "calc", "json", "pl0", "script", "toml", "lua"}
}

// Source returns the text of the named grammar. Its first line says what it is.
func Source(name string) (string, bool) {
	if !slices.Contains(Names(), name) {
		return "", false
	}
	text, err := files.ReadFile(name + ".txt")
	return string(text), err == nil
}

// Samples returns sentences of the named grammar.
func Samples(name string) []string {
	var samples []string
	entries, _ := fs.ReadDir(files, "samples/"+name) // an unknown grammar has none
	for _, entry := range entries {
		if text, err := files.ReadFile("samples/" + name + "/" + entry.Name()); err == nil {
			samples = append(samples, string(text))
		}
	}
	return samples
}
