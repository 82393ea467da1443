package gen

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"strings"
)

// prefixed returns a name of the runtime as it is in a generated file, which can so share a package with the user's code.
func prefixed(name string) string {
	return "ll1" + name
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
