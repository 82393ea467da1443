package main

import (
	"os"
	"path/filepath"
	"strings"
)

// expandWildcards expands the names of files as a Unix shell does, since the shells of Windows do not. Only the
// arguments that a command's Use line calls GRAMMAR or FILE are expanded: the others can be symbols such as *.
// A pattern that matches nothing stays as it is, so that the error names it.
func expandWildcards(use string, arguments []string) []string {
	words := strings.Fields(use)
	var expanded []string
	for i, argument := range arguments {
		word := strings.Trim(words[min(i+1, len(words)-1)], "[.]")
		var matches []string
		if word == "GRAMMAR" || word == "FILE" {
			matches = filesMatching(argument)
		}
		if len(matches) == 0 {
			matches = []string{argument}
		}
		expanded = append(expanded, matches...)
	}
	return expanded
}

// filesMatching returns the files that a pattern matches, in order. As on Windows,
// the only wildcards are * and ?, and a bracket stands for itself.
func filesMatching(pattern string) []string {
	if !strings.ContainsAny(pattern, "*?") {
		return nil
	}
	volume := filepath.VolumeName(pattern)
	rest := strings.ReplaceAll(pattern[len(volume):], "[", "[[]")
	matches, _ := filepath.Glob(volume + eitherCase(rest)) // A bad pattern matches nothing.
	var files []string
	for _, match := range matches {
		info, err := os.Stat(match)
		if err == nil && !info.IsDir() {
			files = append(files, match)
		}
	}
	return files
}

// eitherCase makes the last element of a pattern ignore case, as the names of Windows do.
func eitherCase(pattern string) string {
	dir, name := filepath.Split(pattern)
	var b strings.Builder
	for _, c := range name {
		lower, upper := strings.ToLower(string(c)), strings.ToUpper(string(c))
		if lower == upper {
			b.WriteRune(c)
		} else {
			b.WriteString("[" + lower + upper + "]")
		}
	}
	return dir + b.String()
}
