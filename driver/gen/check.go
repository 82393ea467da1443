package gen

import (
	"errors"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"slices"
)

// A checkedFile is a Go file whose names have been resolved.
type checkedFile struct {
	source string
	syntax *ast.File
	scope  *types.Scope // of its package
	info   *types.Info
}

// check parses and type-checks a generated file.
//
// It does not load the imports, so it needs no Go installation and gives the same answer everywhere.
// It therefore says nothing of an expression whose type comes from an import. Nearly all of those
// are in the runtime, which was compiled with this package.
func check(source string) (*checkedFile, error) {
	file, err := resolve(source)
	if err != nil {
		return nil, err
	}
	if err := file.checkImportsAreUsed(); err != nil {
		return nil, doesNotCompile(err)
	}
	return file, nil
}

// resolve is like check, but allows imports that are not used.
func resolve(source string) (*checkedFile, error) {
	positions := token.NewFileSet()
	syntax, err := parser.ParseFile(positions, "", source, parser.ParseComments|parser.SkipObjectResolution)
	if err != nil {
		return nil, doesNotCompile(err)
	}
	var first error
	config := types.Config{GoVersion: goVersion, Error: func(err error) {
		if first == nil && !isAboutImport(err, syntax) {
			first = err
		}
	}}
	info := &types.Info{
		Defs:      map[*ast.Ident]types.Object{},
		Uses:      map[*ast.Ident]types.Object{},
		Implicits: map[ast.Node]types.Object{},
	}
	pkg, _ := config.Check("", positions, []*ast.File{syntax}, info) // Error has seen every error.
	if first != nil {
		return nil, doesNotCompile(first)
	}
	return &checkedFile{source: source, syntax: syntax, scope: pkg.Scope(), info: info}, nil
}

func doesNotCompile(cause error) error {
	return fmt.Errorf("the generated code does not compile, which is a fault in ll1: %w", cause)
}

// isAboutImport reports whether an error only says that an import was not loaded.
func isAboutImport(err error, syntax *ast.File) bool {
	fault, ok := errors.AsType[types.Error](err)
	return ok && slices.ContainsFunc(syntax.Imports, func(spec *ast.ImportSpec) bool {
		return spec.Path.Pos() == fault.Pos
	})
}

// importOf returns the name that an import declares.
func (f *checkedFile) importOf(spec *ast.ImportSpec) types.Object { return f.info.PkgNameOf(spec) }

// checkImportsAreUsed does what package types leaves undone for an import that was not loaded.
func (f *checkedFile) checkImportsAreUsed() error {
	isUsed := map[types.Object]bool{}
	for _, object := range f.info.Uses {
		isUsed[object] = true
	}
	for _, spec := range f.syntax.Imports {
		if !isUsed[f.importOf(spec)] {
			return fmt.Errorf("%s is imported and not used", spec.Path.Value)
		}
	}
	return nil
}
