package gen

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"
)

// A pruner finds the declarations that a generated parser needs, by what each name in them refers to.
// Declarations go by their names here, and a method as Type.method.
type pruner struct {
	file         *checkedFile
	declarations map[string]ast.Decl
	// methods has the names of the methods of each type.
	methods map[string][]string

	isKept map[ast.Decl]bool
	todo   []ast.Decl
	// interfaces has the names of the methods of each interface that is kept.
	interfaces [][]string
	// unresolved has the members that are selected from a value of an imported type. See check.
	unresolved map[string]bool
	imports    map[string]bool
}

// prune returns the declarations that some names lead to, in the order of the file, and the imports that they use.
// A type among the roots keeps all its exported methods.
func prune(file *checkedFile, roots []string) (kept []ast.Decl, imports map[string]bool) {
	p := &pruner{
		file:         file,
		declarations: map[string]ast.Decl{},
		methods:      map[string][]string{},
		isKept:       map[ast.Decl]bool{},
		interfaces:   [][]string{{"Error"}}, // Go's own error is declared in no file.
		unresolved:   map[string]bool{},
		imports:      map[string]bool{},
	}
	for _, declaration := range file.syntax.Decls {
		for _, name := range namesOf(declaration) {
			p.declarations[name] = declaration
			if owner, method, isMethod := strings.Cut(name, "."); isMethod {
				p.methods[owner] = append(p.methods[owner], method)
			}
		}
	}

	for _, root := range roots {
		p.keep(root)
		for _, method := range p.methods[root] {
			if token.IsExported(method) {
				p.keep(root + "." + method)
			}
		}
	}
	for len(p.todo) > 0 {
		for ; len(p.todo) > 0; p.todo = p.todo[1:] {
			p.keepReferences(p.todo[0])
		}
		p.keepIndirectMethods()
	}
	isUnused := func(d ast.Decl) bool { return !p.isKept[d] }
	return slices.DeleteFunc(slices.Clone(file.syntax.Decls), isUnused), p.imports
}

func (p *pruner) keep(name string) {
	if declaration, ok := p.declarations[name]; ok && !p.isKept[declaration] {
		p.isKept[declaration] = true
		p.todo = append(p.todo, declaration)
	}
}

// keepReferences keeps all that the names in a declaration refer to.
func (p *pruner) keepReferences(declaration ast.Decl) {
	isMember := map[*ast.Ident]bool{}
	for n := range ast.Preorder(declaration) {
		switch n := n.(type) {
		case *ast.InterfaceType:
			p.addInterface(n)
		case *ast.SelectorExpr:
			isMember[n.Sel] = true
			if !p.isImport(n.X) && p.file.info.Uses[n.Sel] == nil {
				p.unresolved[n.Sel.Name] = true
			}
		case *ast.Ident:
			p.keepTarget(n, isMember[n])
		}
	}
}

func (p *pruner) isImport(e ast.Expr) bool {
	name, _ := e.(*ast.Ident)
	_, ok := p.file.info.Uses[name].(*types.PkgName)
	return ok
}

func (p *pruner) keepTarget(name *ast.Ident, isMember bool) {
	if p.isImport(name) {
		p.imports[name.Name] = true
		return
	}
	if function, ok := p.file.info.Uses[name].(*types.Func); ok && function.Signature().Recv() != nil {
		p.keep(typeName(function.Signature().Recv().Type()) + "." + name.Name)
	} else if p.file.isTopLevel(name, isMember) {
		p.keep(name.Name)
	}
}

// typeName returns the name of a named type or of a pointer to one, and otherwise "".
func typeName(t types.Type) string {
	if pointer, ok := t.(*types.Pointer); ok {
		t = pointer.Elem()
	}
	if named, ok := t.(*types.Named); ok {
		return named.Obj().Name()
	}
	return ""
}

func (p *pruner) addInterface(syntax *ast.InterfaceType) {
	var methods []string
	for _, field := range syntax.Methods.List {
		for _, name := range field.Names {
			methods = append(methods, name.Name)
		}
	}
	p.interfaces = append(p.interfaces, methods)
}

// keepIndirectMethods keeps those methods of the kept types that can be called with no name that refers to them:
// through an interface that the type satisfies, or on a value whose type is not known.
func (p *pruner) keepIndirectMethods() {
	for owner, methods := range p.methods {
		if !p.isKept[p.declarations[owner]] {
			continue
		}
		isMissing := func(method string) bool { return !slices.Contains(methods, method) }
		for _, required := range p.interfaces {
			if slices.ContainsFunc(required, isMissing) {
				continue
			}
			for _, method := range required {
				p.keep(owner + "." + method)
			}
		}
		for _, method := range methods {
			if p.unresolved[method] {
				p.keep(owner + "." + method)
			}
		}
	}
}
