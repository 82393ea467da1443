package main

import (
	"go/build"
	"go/parser"
	"go/token"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

// majorVersion matches the end of an import path such as math/rand/v2 or gopkg.in/yaml.v3.
var majorVersion = regexp.MustCompile(`[/.]v[0-9]+$`)

// plausibleNames returns the names that a package may have, to judge by its import path.
// For x/go-parser/v2 they include v2, parser, goparser and go_parser.
func plausibleNames(importPath string) []string {
	base := path.Base(majorVersion.ReplaceAllString(importPath, ""))
	words := strings.FieldsFunc(base, func(c rune) bool { return c == '-' || c == '.' })
	names := []string{path.Base(importPath)}
	for first := range words {
		for end := first + 1; end <= len(words); end++ {
			names = append(names, strings.Join(words[first:end], ""), strings.Join(words[first:end], "_"))
		}
	}
	return names
}

// A packageFinder locates the packages that the files of one folder import.
type packageFinder struct {
	dir string
	// found has the result for each import path, since a search may run the go command.
	found map[string]*build.Package
}

// find returns an imported package, or nil if it is not on this machine.
func (f packageFinder) find(importPath string) *build.Package {
	pkg, isKnown := f.found[importPath]
	if isKnown {
		return pkg
	}
	// The go command would download a missing module, and go/build gives it this process's environment.
	_ = os.Setenv("GOPROXY", "off")
	_ = os.Setenv("GONOPROXY", "none")
	context := build.Default
	context.Dir, _ = filepath.Abs(f.dir)
	pkg, _ = context.Import(importPath, context.Dir, 0) // A package with faults still has a name.
	if pkg.Name == "" {
		pkg = nil
	}
	f.found[importPath] = pkg
	return pkg
}

// exportedNames returns the names that a dot import of a package brings in, on this system or another common one.
func exportedNames(pkg *build.Package) []string {
	var names []string
	for _, base := range slices.Concat(pkg.GoFiles, pkg.CgoFiles, pkg.IgnoredGoFiles) {
		source := filepath.Join(pkg.Dir, base)
		if strings.HasSuffix(base, "_test.go") || !isGoSource(source) {
			continue
		}
		file, _ := parser.ParseFile(token.NewFileSet(), source, nil, 0) // A part is enough.
		if file == nil || file.Scope == nil {
			continue
		}
		for name := range file.Scope.Objects {
			if token.IsExported(name) {
				names = append(names, name)
			}
		}
	}
	return names
}
