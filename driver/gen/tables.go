package gen

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/ll1kit/ll1kit/driver/internal/language"
)

// This file writes the compiled grammar, a [language.Tables], as one Go literal. That type explains the fields.
// For  list -> '[' items ']'  and  items -> NUM items | ε,  the literal is, in part:
//
//	var grammar = Tables{
//		Terminals: 4,
//		Start:     4,
//		Symbols: []Symbol{
//			{Name: "$", Label: "end of input", Partner: 0},
//			{Name: "[", Label: "'['", Partner: 2},
//			...
//			{Name: "items", ..., Row: []Cell{
//				{2, -1}, {3, 1},
//			}},
//		},
//		Productions: [][]int32{...},
//		DFA:         DFA{...},
//	}
//
// Both styles need it, if only for messages, recovery and trees. As a literal it needs no decoding when the
// program starts. The fields of a feature are written only if the grammar uses the feature.
// Small structs are written without the names of their fields, so the order
// of the values here must be that of the fields in package language.

// These say how long the lines of the literal are.
const (
	numbersPerLine = 32
	pairsPerLine   = 12
)

// writeTables writes the compiled grammar as the variable grammar.
func (w *writer) writeTables() {
	w.line("// The grammar, compiled.")
	w.line("var grammar = Tables{")
	w.writeSymbols()
	w.writeProductions()
	w.writeTreeTables()
	if w.Tables.IsContextual {
		w.line("IsContextual: true,")
	}
	if w.Tables.Labels != nil {
		w.writeLabels()
	}
	w.writeDFA()
	w.line("}")
}

func (w *writer) writeSymbols() {
	t := w.Tables
	w.line("Terminals: %d,", t.Terminals)
	w.line("Start: %d,", t.Start)
	if t.Entries != nil {
		w.line("Entries: []Entry{")
		for _, entry := range t.Entries {
			w.line("{%q, %d},", entry.Rule, entry.Production)
		}
		w.line("},")
	}
	w.line("Symbols: []Symbol{")
	for _, s := range t.Symbols[:t.Terminals] {
		w.writeTerminal(s)
	}
	for _, s := range t.Symbols[t.Terminals:] {
		w.writeNonterminal(s)
	}
	w.line("},")
}

func (w *writer) writeTerminal(s language.Symbol) {
	fmt.Fprintf(w, "{Name: %q, Label: %q, Text: %q", s.Name, s.Label, s.Text)
	w.writeFlag("AtEnd", s.AtEnd)
	w.writeFlag("HasPattern", s.HasPattern)
	w.writeFlag("IsDescribed", s.IsDescribed)
	w.writeFlag("IsVerbatim", s.IsVerbatim)
	w.writeFlag("IsWord", s.IsWord)
	w.line(", Partner: %d},", s.Partner)
}

// writeNonterminal writes a nonterminal, with its row of the predict table.
func (w *writer) writeNonterminal(s language.Symbol) {
	fmt.Fprintf(w, "{Name: %q, Label: %q", s.Name, s.Label)
	w.writeFlag("MayNotVanish", s.MayNotVanish)
	w.writeFlag("IsDescribed", s.IsDescribed)
	if s.Inlined != nil {
		w.WriteString(", Inlined: []DescribedRule{")
		for _, rule := range s.Inlined {
			fmt.Fprintf(w, "{%q, []int32{%s}}, ", rule.Words, numbers(rule.First))
		}
		w.WriteString("}")
	}
	if s.Refuses != nil {
		fmt.Fprintf(w, ", Refuses: []int32{%s}", numbers(s.Refuses))
	}
	fmt.Fprintf(w, ", Summary: %q, Shortest: %d", s.Summary, s.Shortest)
	fmt.Fprintf(w, ", Nullable: %t, Written: %t, Loops: %t", s.Nullable, s.Written, s.Loops)

	w.line(", Row: []Cell{")
	for cells := range slices.Chunk(s.Row, pairsPerLine) {
		for _, c := range cells {
			fmt.Fprintf(w, "{%d, %d}, ", c.Lookahead, c.Production)
		}
		w.line("")
	}
	w.line("}},")
}

// writeFlag adds a boolean field to the line in hand, if it is set.
func (w *writer) writeFlag(field string, isSet bool) {
	if isSet {
		fmt.Fprintf(w, ", %s: true", field)
	}
}

func (w *writer) writeProductions() {
	t := w.Tables
	w.writeNumberLists("Productions", t.Productions)
	if len(t.Conflicts) > 0 {
		w.writeNumberLists("Conflicts", t.Conflicts)
	}
	writeNumbers(w, "Heads: []int32", t.Heads, numbersPerLine)
}

// writeTreeTables writes the fields that the tree builder reads.
func (w *writer) writeTreeTables() {
	t := w.Tables
	w.line("MaxBack: %d,", t.MaxBack)
	w.line("HasWaits: %t,", t.HasWaits)

	w.line("Marks: []Mark{")
	for _, m := range t.Marks {
		w.line("{%d, %d, %t},", m.Action, m.Back, m.Waits)
	}
	w.line("},")

	w.line("Nodes: []NodeKind{")
	for _, n := range t.Nodes {
		w.line("{%q, %d, %t},", n.Rule, n.Alternative, n.EndsWithToken)
	}
	w.line("},")
}

// writeLabels writes the fields for %as and for labelled children.
func (w *writer) writeLabels() {
	w.line("Assign: AssignFields,")
	w.line("Labels: []Label{")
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

// writeDFA writes the lexer's tables. A parser whose DFA is also written as code needs them for the general lexer.
func (w *writer) writeDFA() {
	dfa := &w.Tables.DFA
	w.line("DFA: DFA{")
	w.line("Classes: %d,", dfa.Classes)
	writeNumbers(w, "Class: [256]uint8", dfa.Class[:], numbersPerLine)
	writeNumbers(w, "Accept: []int32", dfa.Accept, numbersPerLine)
	writeNumbers(w, "Next: []int32", dfa.Next, int(dfa.Classes)) // Each state gets a line.
	w.writeLosers()

	if dfa.Newline != 0 {
		w.line("Newline: %d, Indent: %d, Dedent: %d,", dfa.Newline, dfa.Indent, dfa.Dedent)
		w.line("Nests: []int8{%s},", numbers(dfa.Nests))
	}
	if dfa.Anchored != 0 {
		w.line("Anchored: %d,", dfa.Anchored)
	}
	if dfa.AtEnd != nil {
		writeNumbers(w, "AtEnd: []int32", dfa.AtEnd, numbersPerLine)
	}
	if dfa.Modes != nil {
		w.writeModes()
	}
	if len(dfa.Nested) > 0 {
		w.writeRecursiveTokens()
	}
	w.line("},")
}

func (w *writer) writeLosers() {
	w.line("Losers: []Loser{")
	for losers := range slices.Chunk(w.Tables.DFA.Losers, pairsPerLine) {
		for _, l := range losers {
			fmt.Fprintf(w, "{%d, %d}, ", l.State, l.Kind)
		}
		w.line("")
	}
	w.line("},")
}

// writeModes writes the fields of the DFA for %lex.
func (w *writer) writeModes() {
	dfa := &w.Tables.DFA
	w.line("FirstAction: %d,", dfa.FirstAction)

	w.line("Modes: []LexMode{")
	for _, m := range dfa.Modes {
		w.line("{[]int32{%s}, %d},", numbers(m.Kinds), m.Empty)
	}
	w.line("},")

	w.line("Actions: []LexAction{")
	for _, a := range dfa.Actions {
		w.line("{%d, %t, []int32{%s}},", a.Token, a.More, numbers(a.Moves))
	}
	w.line("},")
}

// writeRecursiveTokens writes the fields of the DFA for tokens that nest, as some comments do.
func (w *writer) writeRecursiveTokens() {
	dfa := &w.Tables.DFA

	// Few states escape, so they are written by index. The last state is always written, to give the slice its length.
	w.line("Escapes: []bool{")
	for state, escapes := range dfa.Escapes {
		if escapes || state == len(dfa.Escapes)-1 {
			w.line("%d: %t,", state, escapes)
		}
	}
	w.line("},")

	w.line("Nested: []NestedPattern{")
	for _, n := range dfa.Nested {
		w.line("{%d, %d, %t, []int32{%s}},", n.Start, n.Accept, n.IsLazy, numbers(n.LosesTo))
	}
	w.line("},")

	w.line("Pushdown: []PushdownState{")
	for _, state := range dfa.Pushdown {
		w.WriteString("{[]PushdownEdge{")
		for _, e := range state.Edges {
			fmt.Fprintf(w, "{%d, %d, %d}, ", e.Low, e.High, e.To)
		}
		w.line("}, []int32{%s}, %t, %t},", numbers(state.Choices), state.Calls, state.Returns)
	}
	w.line("},")
}

// writeNumberLists writes a field of the type [][]int32, with one list to a line.
func (w *writer) writeNumberLists(field string, lists [][]int32) {
	w.line("%s: [][]int32{", field)
	for _, list := range lists {
		w.line("{%s},", numbers(list))
	}
	w.line("},")
}

// writeNumbers writes a field that is a list of numbers. fieldAndType is the text before the brace.
func writeNumbers[T uint8 | int32](w *writer, fieldAndType string, values []T, perLine int) {
	w.line("%s{", fieldAndType)
	for row := range slices.Chunk(values, perLine) {
		w.line("%s,", numbers(row))
	}
	w.line("},")
}

// numbers returns the values with commas between them.
func numbers[T uint8 | int8 | int32](values []T) string {
	texts := make([]string, len(values))
	for i, value := range values {
		texts[i] = strconv.Itoa(int(value))
	}
	return strings.Join(texts, ", ")
}
