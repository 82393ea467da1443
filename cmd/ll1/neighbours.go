package main

import (
	"fmt"
	"go/ast"
	"go/build"
	"go/parser"
	"go/token"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// neighbours is what gen has to know of the Go files in the folder that it writes to.
type neighbours struct {
	// declared has the names that the package declares. A method is there as Type.method.
	declared []string
	// imported has the names that imports bring into any of the files.
	imported []string
	// aliases has the types that each alias stands for. Files for different systems may give it several.
	aliases  map[string][]string
	packages packageFinder
	// unreadImports has the paths of the dot imports whose names are unknown.
	unreadImports []string
}

// readNeighbours reads the files beside the output, if that is a file.
// It fails if the package has a generated parser already, or if the folder holds another package.
func readNeighbours(output, pkg string) (neighbours, error) {
	n := neighbours{aliases: map[string][]string{}}
	if isStdout(output) {
		return n, nil
	}
	dir := filepath.Dir(output)
	n.packages = packageFinder{dir: dir, found: map[string]*build.Package{}}
	entries, _ := os.ReadDir(dir) // Writing will report a bad folder.
	for _, entry := range entries {
		name := filepath.Join(dir, entry.Name())
		if !isGoSource(name) || isSameFile(name, output) {
			continue
		}
		file, _ := parser.ParseFile(token.NewFileSet(), name, nil, parser.ParseComments) // A part of it is enough.
		switch {
		case file == nil || file.Scope == nil:
			// Nothing can be learnt from a file that does not even begin as Go.
		case file.Name.Name != pkg:
			theirs := packageOfFolder(name, file.Name.Name)
			if filepath.Ext(output) == ".go" && theirs != packageOfFolder(output, pkg) {
				return n, fmt.Errorf("%s is in package %s, and Go builds only one package in a folder: "+
					"use --package %s, or name another folder with -o", name, file.Name.Name, theirs)
			}
		case isGenerated(file):
			return n, fmt.Errorf("package %s has a generated parser already, in %s: "+
				"name that file with -o, remove it, or give this parser a package of its own", pkg, name)
		default:
			n.add(file)
		}
	}
	n.followAliases()
	return n, nil
}

// packageOfFolder returns the package that a file's folder holds. An external test of p is in p_test, but beside p.
func packageOfFolder(file, pkg string) string {
	if strings.HasSuffix(file, "_test.go") {
		return strings.TrimSuffix(pkg, "_test")
	}
	return pkg
}

// isGoSource reports whether Go builds a file, on this system or on another common one.
func isGoSource(name string) bool {
	if filepath.Ext(name) != ".go" {
		return false
	}
	info, err := os.Stat(name)
	if err != nil || !info.Mode().IsRegular() {
		return false
	}
	context := build.Default
	for _, context.GOOS = range []string{build.Default.GOOS, "linux", "darwin", "windows"} {
		isBuilt, _ := context.MatchFile(filepath.Split(name))
		if isBuilt {
			return true
		}
	}
	return false
}

// add records what a file declares and imports.
func (n *neighbours) add(file *ast.File) {
	n.declared = append(n.declared, slices.Sorted(maps.Keys(file.Scope.Objects))...)
	for _, declaration := range file.Decls {
		method, ok := declaration.(*ast.FuncDecl)
		if ok && method.Recv.NumFields() > 0 {
			n.declared = append(n.declared, typeName(method.Recv.List[0].Type)+"."+method.Name.Name)
		}
	}
	for name, object := range file.Scope.Objects {
		spec, ok := object.Decl.(*ast.TypeSpec)
		if ok && spec.Assign.IsValid() {
			n.aliases[name] = append(n.aliases[name], typeName(spec.Type))
		}
	}
	for _, spec := range file.Imports {
		n.addImport(spec)
	}
}

// addImport records the names that an import brings into its file.
func (n *neighbours) addImport(spec *ast.ImportSpec) {
	importPath := strings.Trim(spec.Path.Value, "\"`")
	switch {
	case spec.Name == nil:
		n.imported = append(n.imported, plausibleNames(importPath)...)
		pkg := n.packages.find(importPath)
		if pkg != nil {
			n.imported = append(n.imported, pkg.Name)
		}
	case spec.Name.Name == ".":
		pkg := n.packages.find(importPath)
		if pkg != nil {
			n.imported = append(n.imported, exportedNames(pkg)...)
		} else if !slices.Contains(n.unreadImports, importPath) {
			n.unreadImports = append(n.unreadImports, importPath)
		}
	default:
		n.imported = append(n.imported, spec.Name.Name)
	}
}

// followAliases declares each method of an alias on the type that the alias stands for too.
func (n *neighbours) followAliases() {
	for i := 0; i < len(n.declared); i++ { // The list grows, since an alias may stand for another.
		receiver, method, isMethod := strings.Cut(n.declared[i], ".")
		if !isMethod {
			continue
		}
		for _, target := range n.aliases[receiver] {
			name := target + "." + method
			if !slices.Contains(n.declared, name) {
				n.declared = append(n.declared, name)
			}
		}
	}
}

// typeName returns the name in a type such as T, *T or T[E].
func typeName(expression ast.Expr) string {
	for node := range ast.Preorder(expression) {
		name, ok := node.(*ast.Ident)
		if ok {
			return name.Name
		}
	}
	return ""
}

func isGenerated(file *ast.File) bool {
	return len(file.Comments) > 0 && strings.HasPrefix(file.Comments[0].Text(), "Code generated by ll1 gen")
}
