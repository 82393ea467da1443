package gen

import (
	"fmt"
	"go/token"
	"go/types"
	"slices"
	"strings"
)

// neighbours holds the names of the other files of the package, which the generated file keeps clear of.
type neighbours struct {
	declared []string // A method is there as Type.method.
	imported []string
}

func newNeighbours(options Options) neighbours {
	return neighbours{declared: strings.Fields(options.Taken), imported: strings.Fields(options.Imported)}
}

// have reports whether the generated file cannot declare a name at its top level.
func (n neighbours) have(name string) bool {
	return slices.Contains(n.declared, name) || slices.Contains(n.imported, name)
}

// integers is the constraint of a stand-in. It is not cmp.Ordered, since check does not load the imports.
const integers = "~int | ~int8 | ~int16 | ~int32 | ~int64 | ~uint | ~uint8 | ~uint16 | ~uint32 | ~uint64"

// standIns has Go's own min, max and any, for a package that hides them. Code from before Go had them often does.
var standIns = map[string]string{
	"any": "type any = interface{}",
	"min": `
func min[T ` + integers + `](least T, others ...T) T {
	for _, other := range others {
		if other < least {
			least = other
		}
	}
	return least
}`,
	"max": `
func max[T ` + integers + `](most T, others ...T) T {
	for _, other := range others {
		if other > most {
			most = other
		}
	}
	return most
}`,
}

// standInSources returns a source for each of the standIns that is needed.
func (n neighbours) standInSources() []string {
	var sources []string
	for _, name := range slices.Compact(slices.Sorted(slices.Values(n.declared))) {
		if standIns[name] != "" {
			sources = append(sources, "package builtin\n"+standIns[name])
		}
	}
	return sources
}

// giveWay gives a number to each name of a file that the neighbours have too.
// It returns the new file, and a note for each such name that a user would write.
func (n neighbours) giveWay(file *checkedFile) (*checkedFile, []string, error) {
	taken := map[string]bool{}
	for _, name := range slices.Concat(n.declared, n.imported, file.scope.Names()) {
		taken[name] = true
	}
	newNames := map[string]string{}
	var notes []string
	for _, name := range file.scope.Names() {
		if !n.have(name) {
			continue
		}
		newNames[name] = unique(name, taken)
		if token.IsExported(name) {
			notes = append(notes, fmt.Sprintf("the package has %s already, so this file's is %s", name, newNames[name]))
		}
	}
	for _, spec := range file.syntax.Imports {
		name := file.importOf(spec).Name()
		if slices.Contains(n.declared, name) {
			newNames[name] = unique(name, taken)
		}
	}
	if len(newNames) == 0 {
		return file, nil, nil
	}
	renamed, err := check(file.renamed(file.syntax, newNames))
	return renamed, notes, err
}

// checkClashes reports a name of the neighbours that the file cannot give way to.
func (n neighbours) checkClashes(file *checkedFile) error {
	const wayOut = "rename it, or give the parser a package of its own"
	isNeeded := map[string]bool{}
	for _, object := range file.info.Uses {
		if object.Parent() == types.Universe {
			isNeeded[object.Name()] = true
		}
	}
	for _, name := range n.declared {
		if isNeeded[name] {
			return fmt.Errorf("the package declares %s, which hides the one of Go that the parser needs: %s", name, wayOut)
		}
		if file.hasMember(name) {
			return fmt.Errorf("the package declares the method %s, and the parser has that name too: %s", name, wayOut)
		}
	}
	return nil
}

// hasMember reports whether name is Type.member, for a type of the file and a field or method of its very own.
func (f *checkedFile) hasMember(name string) bool {
	receiver, member, isMember := strings.Cut(name, ".")
	owner := f.scope.Lookup(receiver)
	if !isMember || owner == nil {
		return false
	}
	found, path, _ := types.LookupFieldOrMethod(owner.Type(), true, owner.Pkg(), member)
	return found != nil && len(path) == 1
}
