package antlr

import (
	"slices"
	"strings"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

// addPrecedence gives each operator of a left-recursive rule a level of its own, as if it had a %prec.
// An operator is an alternative that begins or ends with the rule itself, and the earlier binds tighter.
// The slice converted holds the rule's alternatives in the syntax tree.
func (r *reader) addPrecedence(d *definition, converted []*syntax.Expr) {
	alternatives := d.Body.alternatives()
	if !slices.ContainsFunc(alternatives, d.hasLeftOperand) {
		return
	}
	// Levels are declared from the loosest to the tightest.
	for i, a := range slices.Backward(alternatives) {
		sequence := converted[i]
		// To ANTLR a rule in brackets is no operand, so brackets at either end must not be dropped.
		if items := sequence.Subs; len(items) > 0 {
			items[0].IsKept = true
			items[len(items)-1].IsKept = true
		}
		if d.hasLeftOperand(a) || d.hasRightOperand(a) {
			sequence.Prec = r.Declared.AddLevel(r.associativity(a), sequence.Span)
		}
	}
}

// hasLeftOperand reports whether an alternative is the rule itself followed by more.
func (d *definition) hasLeftOperand(a *alternative) bool {
	symbols := a.symbols()
	return len(symbols) > 1 && symbols[0].bare().Value == d.Name.Value
}

// hasRightOperand reports whether an alternative is something followed by the rule itself.
func (d *definition) hasRightOperand(a *alternative) bool {
	symbols := a.symbols()
	return len(symbols) > 1 && symbols[len(symbols)-1].bare().Value == d.Name.Value
}

// associativity returns what the options of an alternative ask for. The last assoc counts.
func (r *reader) associativity(a *alternative) ll1.Associativity {
	result := ll1.Left
	for _, o := range a.Options.List {
		if o.Name.Value != "assoc" {
			continue
		}
		switch strings.Trim(o.Value, `'"`) {
		case "right":
			result = ll1.Right
		case "left":
			result = ll1.Left
		default:
			r.Report(ll1.Warning, "unsupported", syntax.SpanOf(o.Name),
				"this assoc has no effect, since it is neither left nor right", "")
		}
	}
	return result
}

// passOverAssoc warns of an assoc among options that do not begin an alternative of a rule.
func (r *reader) passOverAssoc(misplaced elementOptions) {
	for _, o := range misplaced.List {
		if o.Name.Value == "assoc" {
			r.Report(ll1.Warning, "misplaced", syntax.SpanOf(o.Name), "assoc has no effect here, as in ANTLR since 4.2",
				"put it at the start of the rule's alternative, as in  e : <assoc=right> e '^' e")
		}
	}
}
