package gen

import (
	"fmt"
	"go/token"
	"io/fs"
	"maps"
	"slices"
	"strings"

	"github.com/ll1kit/ll1kit/driver/internal"
)

// public has the names of the runtime that a generated parser exports.
var public = strings.Fields(`Recognize Parse ParseTokens Tree Node Fold Position SyntaxError RepairEdit ErrorList LimitError
	DefaultMaxDepth DefaultMaxErrors MaxTreeInput`)

// publicInTable has those that only the table style exports.
var publicInTable = strings.Fields(`ParseContext ParseOptions Completion Candidate`)

// exportedHere is a line that may begin the comment of a declaration, to have the exported text put before it.
const exportedHere = "//ll1:exported\n"

// assemble returns the whole file: the header, the imports, the code that has been written, the further sources,
// and the driver's runtime. The exported text is put in as it is, at exportedHere or else after the imports.
func (w *writer) assemble(header, exported string, sources ...string) (string, error) {
	merged, err := w.merge(sources)
	if err != nil {
		return "", doesNotCompile(err)
	}
	whole, err := resolve(header + merged.importBlock(nil) + strings.Join(merged.texts, "\n\n"))
	if err != nil {
		return "", err
	}

	roots := slices.Concat(public, slices.Collect(maps.Keys(w.keep)))
	kept, imports := prune(whole, roots)

	// The prefix lets the file share a package with the user's code.
	newNames := map[string]string{}
	for _, name := range whole.scope.Names() {
		if !slices.Contains(roots, name) {
			newNames[name] = "ll1" + name
		}
	}
	var body strings.Builder
	for _, declaration := range kept {
		body.WriteString(whole.renamed(declaration, newNames) + "\n\n")
	}
	before, after, isPlaced := strings.Cut(body.String(), exportedHere)
	if !isPlaced {
		before, after = "", before
	}
	return header + merged.importBlock(imports) + before + exported + after, nil
}

// merge makes one package of the code that has been written, the further sources, and the runtime.
// It leaves out the declarations of the runtime that the writer has overridden.
func (w *writer) merge(sources []string) (*mergedPackage, error) {
	merged := &mergedPackage{imports: map[string]string{}}
	for _, source := range slices.Insert(sources, 0, w.String()) {
		if err := merged.add(source, func(string) treatment { return withComments }); err != nil {
			return nil, err
		}
	}

	isReplaced := map[string]bool{}
	treatRuntime := func(name string) treatment {
		owner, member, _ := strings.Cut(name, ".")
		switch {
		case w.overrides[name] || w.overrides[owner]:
			isReplaced[name] = true
			return leftOut
		case (slices.Contains(public, owner) || w.keep[owner]) && (member == "" || token.IsExported(member)):
			return withComments
		}
		// Nobody maintains a generated file, and whoever wants to read the runtime has its source.
		return withoutComments
	}
	files, _ := fs.Glob(internal.Runtime, "*/*.go") // The pattern is valid.
	for _, name := range files {
		text, _ := fs.ReadFile(internal.Runtime, name)
		if strings.HasSuffix(name, "_test.go") {
			continue
		}
		if err := merged.add(string(text), treatRuntime); err != nil {
			return nil, err
		}
	}
	for name := range w.overrides {
		if !isReplaced[name] {
			return nil, fmt.Errorf("the runtime has no %s to override", name)
		}
	}
	return merged, nil
}

// override says that the code being written has its own version of some declarations of the runtime.
// A method is named as Type.method, and a type takes its methods with it.
// Any other name that is declared twice is an error.
func (w *writer) override(names ...string) {
	for _, name := range names {
		w.overrides[name] = true
	}
}
