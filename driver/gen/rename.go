package gen

import (
	"go/ast"
	"go/types"
	"strings"
)

// prefixed returns a name of the runtime as it is in a generated file,
// which can so share a package with the user's code.
func prefixed(name string) string {
	return "ll1" + name
}

// rename returns the file with new names for some of what it declares at its top level or imports.
func (f *checkedFile) rename(newNames map[string]string) string {
	var b strings.Builder
	copied := 0
	replace := func(at ast.Node, length int, text string) {
		offset := int(at.Pos() - f.syntax.FileStart)
		b.WriteString(f.source[copied:offset] + text)
		copied = offset + length
	}
	isMember := map[*ast.Ident]bool{f.syntax.Name: true}
	for n := range ast.Preorder(f.syntax) {
		switch n := n.(type) {
		case *ast.ImportSpec:
			newName := newNames[f.importOf(n).Name()]
			if n.Name == nil && newName != "" {
				replace(n, 0, newName+" ")
			}
		case *ast.SelectorExpr:
			isMember[n.Sel] = true
		case *ast.Ident:
			if newNames[n.Name] != "" && f.isTopLevel(n, isMember[n]) {
				replace(n, len(n.Name), newNames[n.Name])
			}
		}
	}
	return b.String() + f.source[copied:]
}

// isTopLevel reports whether a name stands for a declaration at the top level, or for an import.
// An embedded field counts, since it has the name of its type.
func (f *checkedFile) isTopLevel(name *ast.Ident, isMember bool) bool {
	switch object := f.info.ObjectOf(name).(type) {
	case nil: // The name lies in an instance of an imported generic type.
		return !isMember
	case *types.PkgName:
		return true
	case *types.Var:
		return object.Embedded() || object.Parent() == f.scope
	default:
		return object.Parent() == f.scope
	}
}
