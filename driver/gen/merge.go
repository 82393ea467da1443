package gen

import (
	"go/ast"
	"go/parser"
	"go/token"
	"maps"
	"path"
	"slices"
	"strconv"
	"strings"
)

// A mergedPackage is the declarations of several packages, as one.
// The packages of the runtime are written so that no two declare the same name.
type mergedPackage struct {
	texts []string
	// imports has the line that imports each package of the standard library, by the name that it goes under.
	imports map[string]string
}

// A treatment is how a declaration is copied.
type treatment uint8

const (
	withComments treatment = iota
	withoutComments
	leftOut
)

// A cut is a stretch of a source file that is not copied.
type cut struct{ start, end int }

// add copies the declarations of a file, with lexer.Token as Token. treat is asked about the first name of each.
func (m *mergedPackage) add(source string, treat func(name string) treatment) error {
	file, err := parser.ParseFile(token.NewFileSet(), "", source, parser.ParseComments|parser.SkipObjectResolution)
	if err != nil {
		return err
	}
	offset := func(p token.Pos) int { return int(p - file.FileStart) }

	isMerged := map[string]bool{}
	for _, spec := range file.Imports {
		importPath, _ := strconv.Unquote(spec.Path.Value)
		name := path.Base(importPath)
		if spec.Name != nil {
			name = spec.Name.Name
		}
		if isStandard := !strings.Contains(importPath, "."); isStandard {
			m.imports[name] = source[offset(spec.Pos()):offset(spec.End())]
		} else {
			isMerged[name] = true
		}
	}

	for _, declaration := range file.Decls {
		names := namesOf(declaration)
		if names == nil {
			continue
		}
		how, start, end := treat(names[0]), offset(startOf(declaration)), offset(declaration.End())
		if how == leftOut {
			continue
		}
		var cuts []cut
		for n := range ast.Preorder(declaration) {
			if s, ok := n.(*ast.SelectorExpr); ok && isMerged[identifierName(s.X)] {
				cuts = append(cuts, cut{offset(s.Pos()), offset(s.Sel.Pos())})
			}
		}
		for _, group := range file.Comments {
			if how == withoutComments && start <= offset(group.Pos()) && offset(group.End()) <= end {
				cuts = append(cuts, cut{offset(group.Pos()), offset(group.End())})
			}
		}
		text := without(source, start, end, cuts)
		if how == withoutComments {
			text = withoutBlankLines(text)
		}
		m.texts = append(m.texts, text)
	}
	return nil
}

// importBlock returns the imports with the given names, or all of them if that is nil.
func (m *mergedPackage) importBlock(wanted map[string]bool) string {
	block := "\nimport (\n"
	for _, name := range slices.Sorted(maps.Keys(m.imports)) {
		if wanted == nil || wanted[name] {
			block += m.imports[name] + "\n"
		}
	}
	return block + ")\n\n"
}

// without returns source[start:end], less some cuts.
func without(source string, start, end int, cuts []cut) string {
	slices.SortFunc(cuts, func(a, b cut) int { return a.start - b.start })
	var text strings.Builder
	for _, c := range cuts {
		text.WriteString(source[start:c.start])
		start = c.end
	}
	return text.String() + source[start:end]
}

// withoutBlankLines closes the gaps that comments have left. The runtime has no string of several lines.
func withoutBlankLines(text string) string {
	isBlank := func(line string) bool { return strings.TrimSpace(line) == "" }
	return strings.Join(slices.DeleteFunc(strings.Split(text, "\n"), isBlank), "\n")
}

// identifierName returns the name of an expression that is an identifier, and otherwise "".
func identifierName(e ast.Expr) string {
	if name, ok := e.(*ast.Ident); ok {
		return name.Name
	}
	return ""
}

// startOf returns where a declaration begins, with its comment.
func startOf(declaration ast.Decl) token.Pos {
	var doc *ast.CommentGroup
	switch d := declaration.(type) {
	case *ast.FuncDecl:
		doc = d.Doc
	case *ast.GenDecl:
		doc = d.Doc
	}
	if doc != nil {
		return doc.Pos()
	}
	return declaration.Pos()
}

// namesOf returns the names that a declaration declares, and a method as Type.method. An import has none.
func namesOf(declaration ast.Decl) []string {
	if f, ok := declaration.(*ast.FuncDecl); ok {
		if f.Recv == nil {
			return []string{f.Name.Name}
		}
		for n := range ast.Preorder(f.Recv.List[0].Type) {
			if receiver, ok := n.(*ast.Ident); ok {
				return []string{receiver.Name + "." + f.Name.Name}
			}
		}
	}
	var names []string
	for _, spec := range declaration.(*ast.GenDecl).Specs {
		switch s := spec.(type) {
		case *ast.TypeSpec:
			names = append(names, s.Name.Name)
		case *ast.ValueSpec:
			for _, name := range s.Names {
				names = append(names, name.Name)
			}
		}
	}
	return names
}
