package gen

import (
	"go/ast"
	"go/types"
	"strings"
)

// renamed returns the text of the file or of one of its declarations,
// with new names for some of what the file declares at its top level or imports.
func (f *checkedFile) renamed(part ast.Node, newNames map[string]string) string {
	var b strings.Builder
	copied, end := 0, len(f.source)
	if declaration, ok := part.(ast.Decl); ok {
		copied = int(startOf(declaration) - f.syntax.FileStart)
		end = int(declaration.End() - f.syntax.FileStart)
	}
	replace := func(at ast.Node, length int, text string) {
		offset := int(at.Pos() - f.syntax.FileStart)
		b.WriteString(f.source[copied:offset] + text)
		copied = offset + length
	}
	isMember := map[*ast.Ident]bool{f.syntax.Name: true}
	for n := range ast.Preorder(part) {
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
	return b.String() + f.source[copied:end]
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
