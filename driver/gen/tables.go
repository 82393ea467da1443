package gen

import (
	"fmt"
	"slices"
	"strings"
)

// writeTables writes the compiled grammar as the variable grammar.
func (w *writer) writeTables() {
	t := w.Tables
	w.line("// The grammar, compiled.\nvar grammar = Tables{\nTerminals: %d,\nStart: %d,\nSymbols: []Symbol{", t.Terminals, t.Start)
	for i, s := range t.Symbols {
		fmt.Fprintf(w, "{Name: %q, Label: %q", s.Name, s.Label)
		if i < int(t.Terminals) {
			w.line(", HasPattern: %t, Partner: %d},", s.HasPattern, s.Partner)
			continue
		}
		if s.Insists {
			w.WriteString(", Insists: true")
		}
		if s.Refuses != nil {
			fmt.Fprintf(w, ", Refuses: []int32{%s}", numbers(s.Refuses))
		}
		w.line(", Summary: %q, Shortest: %d, Nullable: %t, Written: %t, Loops: %t, Row: []Cell{", s.Summary, s.Shortest, s.Nullable, s.Written, s.Loops)
		for cells := range slices.Chunk(s.Row, 12) {
			for _, c := range cells {
				fmt.Fprintf(w, "{%d, %d}, ", c.Lookahead, c.Production)
			}
			w.line("")
		}
		w.line("}},")
	}
	w.line("},\nProductions: [][]int32{")
	for _, body := range t.Productions {
		w.line("{%s},", numbers(body))
	}
	if len(t.Conflicts) > 0 {
		w.line("},\nConflicts: [][]int32{")
		for _, choices := range t.Conflicts {
			w.line("{%s},", numbers(choices))
		}
	}
	w.line("},\nHeads: []int32{")
	writeRows(w, t.Heads, 32)
	w.line("},\nMaxBack: %d,\nHasWaits: %t,\nMarks: []Mark{", t.MaxBack, t.HasWaits)
	for _, m := range t.Marks {
		w.line("{%d, %d, %t},", m.Action, m.Back, m.Waits)
	}
	w.line("},\nNodes: []NodeKind{")
	for _, n := range t.Nodes {
		w.line("{%q, %d},", n.Rule, n.Alternative)
	}
	w.line("},\nDFA: DFA{\nClasses: %d,\nClass: [256]uint8{", t.DFA.Classes)
	writeRows(w, t.DFA.Class[:], 32)
	w.line("},\nAccept: []int32{")
	writeRows(w, t.DFA.Accept, 32)
	w.line("},\nNext: []int32{")
	writeRows(w, t.DFA.Next, int(t.DFA.Classes))
	w.line("},\n},\n}")
}

func writeRows[T uint8 | int32](w *writer, values []T, width int) {
	for row := range slices.Chunk(values, width) {
		w.line("%s,", numbers(row))
	}
}

func numbers[T uint8 | int32](values []T) string {
	return strings.ReplaceAll(strings.Trim(fmt.Sprint(values), "[]"), " ", ", ")
}
