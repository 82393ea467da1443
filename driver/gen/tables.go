package gen

import (
	"fmt"
	"maps"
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
			w.writeFlags(map[string]bool{"HasPattern": s.HasPattern, "IsWord": s.IsWord, "IsVerbatim": s.IsVerbatim, "IsExternal": s.IsExternal, "AtEnd": s.AtEnd})
			w.line(", Partner: %d},", s.Partner)
			continue
		}
		w.writeFlags(map[string]bool{"MayNotVanish": s.MayNotVanish})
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
		w.line("{%q, %d, %t},", n.Rule, n.Alternative, n.EndsWithToken)
	}
	if w.line("},"); t.IsContextual {
		w.line("IsContextual: true,")
	}
	if t.Labels != nil {
		w.writeLabels()
	}
	w.line("DFA: DFA{\nClasses: %d,\nClass: [256]uint8{", t.DFA.Classes)
	writeRows(w, t.DFA.Class[:], 32)
	w.line("},\nAccept: []int32{")
	writeRows(w, t.DFA.Accept, 32)
	w.line("},\nNext: []int32{")
	writeRows(w, t.DFA.Next, int(t.DFA.Classes))
	w.line("},\nLosers: []Loser{")
	for losers := range slices.Chunk(t.DFA.Losers, 12) {
		for _, l := range losers {
			fmt.Fprintf(w, "{%d, %d}, ", l.State, l.Kind)
		}
		w.line("")
	}
	if w.line("},"); t.DFA.Newline != 0 {
		w.line("Newline: %d, Indent: %d, Dedent: %d,\nNests: []int8{%s},", t.DFA.Newline, t.DFA.Indent, t.DFA.Dedent, numbers(t.DFA.Nests))
	}
	if t.DFA.Anchored != 0 {
		w.line("Anchored: %d,", t.DFA.Anchored)
	}
	if t.DFA.AtEnd != nil {
		w.line("AtEnd: []int32{")
		writeRows(w, t.DFA.AtEnd, 32)
		w.line("},")
	}
	if t.DFA.Modes != nil {
		w.writeModes()
	}
	if len(t.DFA.Nested) > 0 {
		w.writeNested()
	}
	w.line("},\n}")
}

func (w *writer) writeFlags(flags map[string]bool) {
	for _, name := range slices.Sorted(maps.Keys(flags)) {
		if flags[name] {
			w.WriteString(", " + name + ": true")
		}
	}
}

func (w *writer) writeLabels() {
	w.line("Assign: AssignFields,\nLabels: []Label{")
	for _, l := range w.Tables.Labels {
		if l.Steps == nil {
			w.line("{%q, nil},", l.Name)
			continue
		}
		fmt.Fprintf(w, "{%q, []FieldStep{", l.Name)
		for _, s := range l.Steps {
			fmt.Fprintf(w, "{%q, %q, %d, %d}, ", s.Symbol, s.Field, s.Next, s.Else)
		}
		w.line("}},")
	}
	w.line("},")
}

func (w *writer) writeModes() {
	dfa := &w.Tables.DFA
	w.line("FirstAction: %d,\nModes: []LexMode{", dfa.FirstAction)
	for _, m := range dfa.Modes {
		w.line("{[]int32{%s}, %d},", numbers(m.Kinds), m.Empty)
	}
	w.line("},\nActions: []LexAction{")
	for _, a := range dfa.Actions {
		w.line("{%d, %t, []int32{%s}},", a.Token, a.More, numbers(a.Moves))
	}
	w.line("},")
}

func (w *writer) writeNested() {
	dfa := &w.Tables.DFA
	w.line("Escapes: []bool{")
	for state, escapes := range dfa.Escapes {
		if escapes || state == len(dfa.Escapes)-1 {
			w.line("%d: %t,", state, escapes)
		}
	}
	w.line("},\nNested: []NestedPattern{")
	for _, n := range dfa.Nested {
		w.line("{%d, %d, %t, []int32{%s}},", n.Start, n.Accept, n.IsLazy, numbers(n.LosesTo))
	}
	w.line("},\nPushdown: []PushdownState{")
	for _, n := range dfa.Pushdown {
		w.WriteString("{[]PushdownEdge{")
		for _, e := range n.Edges {
			fmt.Fprintf(w, "{%d, %d, %d}, ", e.Low, e.High, e.To)
		}
		w.line("}, []int32{%s}, %t, %t},", numbers(n.Choices), n.Calls, n.Returns)
	}
	w.line("},")
}

func writeRows[T uint8 | int8 | int32](w *writer, values []T, width int) {
	for row := range slices.Chunk(values, width) {
		w.line("%s,", numbers(row))
	}
}

func numbers[T uint8 | int8 | int32](values []T) string {
	return strings.ReplaceAll(strings.Trim(fmt.Sprint(values), "[]"), " ", ", ")
}
