package gen

import (
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"maps"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/ll1kit/ll1kit/driver/internal"
)

// A generated file is the code that was written for the grammar, followed by
// the packages that run a parser. They are merged into one, less whatever that
// code does not use or has a version of itself, and their names get a prefix.

// public are the names of the runtime that a generated parser exports.
var public = strings.Fields(`Recognize Parse ParseTokens Tree Node Fold Position SyntaxError ErrorList LimitError
	DefaultMaxDepth DefaultMaxErrors MaxTreeInput`)

// A declaration is one at the top level of a file.
type declaration struct {
	names    []string // one, but for a group of constants or variables; "Type.method" for a method
	mentions map[string]bool
	text     string
}

// exportedHere is a line that may begin the comment of a declaration, to have the exported text put before it.
const exportedHere = "//ll1:exported\n"

// assemble returns the whole file. The exported text is put in as it is, at exportedHere
// or else after the imports, and further sources after what has been written.
func (w *writer) assemble(header, exported string, sources ...string) (string, error) {
	sources = slices.Insert(sources, 0, w.String())
	files, _ := fs.Glob(internal.Runtime, "*/*.go") // the pattern is valid
	for _, name := range files {
		if text, _ := fs.ReadFile(internal.Runtime, name); !strings.HasSuffix(name, "_test.go") {
			sources = append(sources, string(text))
		}
	}
	imports := map[string]string{}
	var all []declaration
	for _, source := range sources {
		found, err := split(source, imports)
		if err != nil {
			return "", doesNotCompile(err)
		}
		all = append(all, found...)
	}
	var body strings.Builder
	mentioned := map[string]bool{}
	for _, d := range used(all, slices.Concat(public, slices.Collect(maps.Keys(w.keep)))) {
		body.WriteString(d.text + "\n\n")
		maps.Copy(mentioned, d.mentions)
	}
	header += "\nimport (\n"
	for _, name := range slices.Sorted(maps.Keys(imports)) {
		if mentioned[name+"."] {
			header += imports[name] + "\n"
		}
	}
	const seam = "\n)\n\n"
	merged, err := check(header + seam + body.String())
	if err != nil {
		return "", err
	}
	newNames := map[string]string{}
	for _, name := range merged.scope.Names() {
		if !slices.Contains(public, name) && !w.keep[name] {
			newNames[name] = prefixed(name)
		}
	}
	text := merged.rename(newNames)
	at, end := len(header+seam), len(header+seam)
	if i := strings.Index(text, "\n"+exportedHere); i >= 0 {
		at, end = i+1, i+1+len(exportedHere)
	}
	return text[:at] + exported + text[end:], nil
}

// split returns the declarations of a file, with lexer.Token as Token, and adds its standard imports to a set.
func split(source string, imports map[string]string) ([]declaration, error) {
	file, err := parser.ParseFile(token.NewFileSet(), "", source, parser.ParseComments|parser.SkipObjectResolution)
	if err != nil {
		return nil, err
	}
	offset := func(p token.Pos) int { return int(p - file.FileStart) }
	merged := map[string]bool{}
	for _, spec := range file.Imports {
		importPath, _ := strconv.Unquote(spec.Path.Value)
		if text := source[offset(spec.Pos()):offset(spec.End())]; spec.Name != nil {
			imports[spec.Name.Name] = text
		} else if merged[path.Base(importPath)] = strings.Contains(importPath, "."); !merged[path.Base(importPath)] {
			imports[path.Base(importPath)] = text
		}
	}
	var found []declaration
	for _, node := range file.Decls {
		names, doc := describe(node)
		d, copied := declaration{names: names, mentions: map[string]bool{}}, offset(node.Pos())
		if doc != nil {
			copied = offset(doc.Pos())
		}
		for n := range ast.Preorder(node) {
			if name, ok := n.(*ast.Ident); ok {
				d.mentions[name.Name] = true
			} else if s, ok := n.(*ast.SelectorExpr); ok {
				if from, ok := s.X.(*ast.Ident); ok && merged[from.Name] {
					d.text, copied = d.text+source[copied:offset(from.Pos())], offset(s.Sel.Pos())
				} else if ok {
					d.mentions[from.Name+"."] = true
				}
			}
		}
		if d.text += source[copied:offset(node.End())]; names != nil {
			found = append(found, d)
		}
	}
	return found, nil
}

func describe(node ast.Decl) (names []string, doc *ast.CommentGroup) {
	if f, ok := node.(*ast.FuncDecl); ok && f.Recv == nil {
		return []string{f.Name.Name}, f.Doc
	} else if ok {
		for n := range ast.Preorder(f.Recv.List[0].Type) {
			if receiver, ok := n.(*ast.Ident); ok {
				return []string{receiver.Name + "." + f.Name.Name}, f.Doc
			}
		}
	}
	group := node.(*ast.GenDecl)
	for _, spec := range group.Specs {
		if t, ok := spec.(*ast.TypeSpec); ok {
			names = append(names, t.Name.Name)
		} else if v, ok := spec.(*ast.ValueSpec); ok {
			for _, name := range v.Names {
				names = append(names, name.Name)
			}
		}
	}
	return names, group.Doc
}

// used returns the declarations that the roots lead to. Of two with one name, the first counts.
// It goes by names alone, so a method stays if any method or field of that name is used.
func used(all []declaration, roots []string) []declaration {
	wanted, declared := map[string]bool{}, map[string]bool{}
	all = slices.DeleteFunc(all, func(d declaration) bool {
		again := declared[d.names[0]]
		declared[d.names[0]] = true
		return again
	})
	for _, name := range roots {
		wanted[name] = true
	}
	isWanted := func(name string) bool {
		receiver, method, isMethod := strings.Cut(name, ".")
		return wanted[receiver] && (!isMethod || wanted[method] || token.IsExported(method) && slices.Contains(roots, receiver))
	}
	isUsed := func(d declaration) bool { return slices.ContainsFunc(d.names, isWanted) }
	for n := 0; n != len(wanted); {
		n = len(wanted)
		for _, d := range all {
			if isUsed(d) {
				maps.Copy(wanted, d.mentions)
			}
		}
	}
	return slices.DeleteFunc(all, func(d declaration) bool { return !isUsed(d) })
}
