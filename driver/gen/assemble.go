package gen

import (
	"fmt"
	"go/ast"
	"go/format"
	"go/parser"
	"go/token"
	"go/types"
	"io/fs"
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/ll1kit/ll1kit/driver/internal/tables"
)

// prefix goes before the runtime's unexported names, so that the file can share a package with the user's code.
const prefix = "ll1"

// assemble joins what has been written with the runtime's files, and formats the whole.
func (w *writer) assemble(header string, runtime []fs.FS) ([]byte, error) {
	dataTypes, err := rename(tables.Source, func(name string) string { return "table" + name })
	if err != nil {
		return nil, err
	}
	sources, err := readFiles(runtime)
	if err != nil {
		return nil, err
	}
	imports := map[string]bool{}
	body := w.String()
	for _, source := range append(sources, dataTypes) {
		declarations, err := splitImports(source, imports)
		if err != nil {
			return nil, err
		}
		body += fromTables.ReplaceAllString(declarations, "${1}table$2")
	}
	text := header + "\nimport (\n" + strings.Join(slices.Sorted(maps.Keys(imports)), "\n") + "\n)\n\n" + body
	return w.addPrefixes(text)
}

func readFiles(folders []fs.FS) ([]string, error) {
	var sources []string
	for _, folder := range folders {
		names, _ := fs.Glob(folder, "*.go") // the pattern is valid
		for _, name := range names {
			source, err := fs.ReadFile(folder, name)
			if err != nil {
				return nil, err
			}
			sources = append(sources, string(source))
		}
	}
	return sources, nil
}

// In the one file, tables.Mark is called tableMark.
var fromTables = regexp.MustCompile(`(^|[^.\w])tables\.([A-Z])`)

// splitImports adds a file's standard imports to a set, and returns what comes after them.
func splitImports(source string, imports map[string]bool) (string, error) {
	file, err := parser.ParseFile(token.NewFileSet(), "", source, parser.ImportsOnly)
	if err != nil {
		return "", err
	}
	end := file.Name.End()
	for _, declaration := range file.Decls {
		end = declaration.End()
	}
	for _, spec := range file.Imports {
		if spec.Name != nil {
			imports[spec.Name.Name+" "+spec.Path.Value] = true
		} else if !strings.Contains(spec.Path.Value, ".") {
			imports[spec.Path.Value] = true
		}
	}
	return source[end-file.FileStart:], nil
}

func (w *writer) addPrefixes(text string) ([]byte, error) {
	renamed, err := rename(text, func(name string) string {
		if token.IsExported(name) || w.keep[name] {
			return name
		}
		return prefix + strings.ToUpper(name[:1]) + name[1:]
	})
	if err != nil {
		return nil, err
	}
	return format.Source([]byte(renamed))
}

// rename gives a new name to each thing that a file declares at its top level.
func rename(source string, newName func(string) string) (string, error) {
	files := token.NewFileSet()
	file, err := parser.ParseFile(files, "", source, parser.SkipObjectResolution)
	if err != nil {
		return "", fmt.Errorf("the generated code does not parse, which is a fault in ll1: %w", err)
	}
	// The imports are not loaded, so there are errors, but the file's own names resolve.
	info := &types.Info{Defs: map[*ast.Ident]types.Object{}, Uses: map[*ast.Ident]types.Object{}}
	pkg, _ := (&types.Config{Error: func(error) {}}).Check("", files, []*ast.File{file}, info)
	isMember := map[ast.Node]bool{}
	isTopLevel := func(name *ast.Ident) bool {
		switch object := info.ObjectOf(name).(type) {
		case nil: // it lies in an instance of an imported generic type
			return !isMember[name] && pkg.Scope().Lookup(name.Name) != nil
		case *types.Var:
			return object.Embedded() || object.Parent() == pkg.Scope()
		default:
			return object.Parent() == pkg.Scope()
		}
	}
	var b strings.Builder
	copied := 0
	for n := range ast.Preorder(file) {
		switch n := n.(type) {
		case *ast.File:
			isMember[n.Name] = true
		case *ast.SelectorExpr:
			isMember[n.Sel] = true
		case *ast.Ident:
			if at := int(n.Pos() - file.FileStart); isTopLevel(n) {
				b.WriteString(source[copied:at] + newName(n.Name))
				copied = at + len(n.Name)
			}
		}
	}
	return b.String() + source[copied:], nil
}
