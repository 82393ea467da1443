package driver

import (
	"sync"

	"github.com/ll1kit/ll1kit/driver/internal/tables"
)

// An engine parses with one grammar's tables. It has two drivers. The fast one
// only ever says yes: whenever it meets an error or anything unusual, the input
// goes to the textbook's machine, which handles every case.
type engine struct {
	tables *tables.Tables
	limits limits

	recognizer, builder func() *program // the fast driver's tables, made on first use; nil if too large
}

func newEngine(t *tables.Tables, l limits) *engine {
	scanner := sync.OnceValue(func() *scanner { return newScanner(&t.DFA) })
	return &engine{
		tables: t, limits: l,
		recognizer: sync.OnceValue(func() *program { return newProgram(t, scanner(), false) }),
		builder:    sync.OnceValue(func() *program { return newProgram(t, scanner(), true) }),
	}
}

func (e *engine) recognize(input []byte) error {
	if p := e.recognizer(); p != nil && p.recognize(input, e.limits.maxDepth) {
		return nil
	}
	return e.newMachine(input).run()
}

// parse returns tree, filled anew, or nil if there can be no tree.
func (e *engine) parse(tree *Tree, input []byte) (*Tree, error) {
	tree.reset(e.tables, input)
	if len(input) <= MaxTreeInput {
		if p := e.builder(); p != nil && p.parse(tree, e.limits.maxDepth) {
			return tree, nil
		}
	}
	return e.newMachine(input).parse(tree)
}
