package gen

import (
	"strings"

	"github.com/ll1kit/ll1kit/driver/internal/compile"
	"github.com/ll1kit/ll1kit/driver/internal/language"
	"github.com/ll1kit/ll1kit/driver/internal/link"
	"github.com/ll1kit/ll1kit/ll1"
)

// This file writes the functions that begin at a given rule. With the entries query and value, and types, they are
//
//	func ParseQuery(input []byte) (*Tree, error)
//	func ParseQueryNode(input []byte) (QueryNode, error)
//	func ParseValue(input []byte) (*Tree, error)
//	func ParseValueNode(input []byte) (ValueNode, error)

// compiledFor returns the grammar of a parser, compiled anew if the options give it further entries.
func compiledFor(parts link.Parts, options Options) (*compile.Compiled, error) {
	rules := strings.FieldsFunc(options.Entries, func(c rune) bool { return c == '\n' })
	if len(rules) == 0 {
		return parts.Compiled, nil
	}
	return compile.WithEntries(parts.Compiled.Original, parts.IsStrict, rules)
}

// tokens returns the terminals that the user's grammar has, without the end of input and those that tell entries apart.
func (w *writer) tokens() []ll1.Terminal {
	return w.g.Terminals[1 : len(w.g.Terminals)-len(w.Tables.Entries)]
}

// writeEntryFunctions writes a function for each entry. body returns its one statement.
func (w *writer) writeEntryFunctions(body func(entry language.Entry) string) {
	taken := w.namesInUse()
	for _, entry := range w.Tables.Entries {
		name := unique("Parse"+w.names.rules[entry.Rule], taken)
		w.keep[name] = true
		w.entryFunctions = append(w.entryFunctions, name)
		w.line("// %s is like Parse, but begins at the rule %s.", name, comment(entry.Rule))
		w.line("func %s(input []byte) (*Tree, error) { %s }\n", name, body(entry))
	}
}

// writeTypedRoots writes, for each entry, a function that gives the root of the tree in its own type.
func (t *typeWriter) writeTypedRoots() {
	if t.Tables.Entries == nil {
		t.writeTypedRoot("Parse", t.Original.Start)
	}
	for i, entry := range t.Tables.Entries {
		rule, _ := t.Original.Lookup(entry.Rule)
		t.writeTypedRoot(t.entryFunctions[i], rule)
	}
}

func (t *typeWriter) writeTypedRoot(parse string, rule ll1.Symbol) {
	ruleType, isWritten := t.ruleTypes[rule]
	if !isWritten { // A grammar that was built in Go may start with a helper.
		return
	}
	t.line(`// %[1]s is like %[2]s, but returns the root of the tree. Where there is no tree, it holds the zero Node.
func %[1]s(input []byte) (%[3]s, error) {
	tree, err := %[2]s(input)
	if tree == nil {
		return %[3]s{}, err
	}
	return %[3]s{tree.Root()}, err
}
`, t.declare("Parse"+ruleType), parse, ruleType)
}
