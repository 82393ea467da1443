package oracle

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
)

// A Program is a random yacc grammar that is shaped like a programming language:
// lists of statements, blocks, operators with precedence, and helper rules.
type Program struct {
	// Declarations has the precedence lines, and Rules all that comes after the %%.
	Declarations, Rules string
	// IsPlain is set if each operator has a token of its own and stands in the rule of the expression.
	IsPlain bool
}

// ProgramOptions says which tokens a [Program] may have beside literals, ID and NUM.
type ProgramOptions struct {
	// Layout ends statements with NEWLINE, and puts blocks between INDENT and DEDENT.
	Layout bool
	// Strings adds  QUOTE TEXT HOLE e FILLED TEXT UNQUOTE  as an operand.
	Strings bool
}

// Bison returns the grammar as Bison takes it.
func (p Program) Bison() string { return p.tokenLine() + p.Declarations + "%%\n" + p.Rules }

var tokenName = regexp.MustCompile(`\b[A-Z]{2,}\b`)

// tokenLine declares the named tokens that the rules use.
func (p Program) tokenLine() string {
	names := tokenName.FindAllString(p.Rules, -1)
	slices.Sort(names)
	return "%token " + strings.Join(slices.Compact(names), " ") + "\n"
}

// A programWriter makes one Program. In its rules, p is a list of statements, s a statement and e an expression.
type programWriter struct {
	*rand.Rand
	ProgramOptions
	isPlain bool
	rules   []string
	// tags has the names that %prec has been given.
	tags []string
}

// NewProgram returns a random program's grammar. Some have conflicts in yacc.
func NewProgram(r *rand.Rand, options ProgramOptions) Program {
	w := &programWriter{Rand: r, ProgramOptions: options, isPlain: r.IntN(2) == 0}
	w.addStatements()
	w.addExpression()
	rules := strings.Join(w.rules, "")
	return Program{Declarations: w.declarations(rules), Rules: rules, IsPlain: w.isPlain}
}

func (w *programWriter) oneIn(n int) bool { return w.IntN(n) == 0 }

func (w *programWriter) pick(choices ...string) string { return pick(w.Rand, choices...) }

// some returns from least to most of the choices, in any order.
func (w *programWriter) some(least, most int, choices ...string) []string {
	choices = slices.Clone(choices)
	shuffle(w.Rand, choices)
	n := least + w.IntN(most-least+1)
	return choices[:min(n, len(choices))]
}

func (w *programWriter) addRule(name string, alternatives ...string) {
	w.rules = append(w.rules, name+": "+strings.Join(alternatives, " | ")+";\n")
}

// prec returns a %prec with a name of its own.
func (w *programWriter) prec() string {
	w.tags = append(w.tags, fmt.Sprintf("P%c", 'A'+len(w.tags)))
	return " %prec " + w.tags[len(w.tags)-1]
}

// addList adds a list of any shape. Only one with no separator may be empty.
func (w *programWriter) addList(name, item, separator string) {
	first := item
	if separator == "" && !w.Layout && w.oneIn(2) {
		first = "%empty"
	}
	parts := []string{name, separator, item}
	if w.oneIn(3) {
		slices.Reverse(parts)
	}
	w.addRule(name, first, strings.Join(parts, " "))
}

// addStatements adds the start rule, and the rule of the statement unless all statements are expressions.
func (w *programWriter) addStatements() {
	end, block := " ';'", "'{' p '}'"
	if w.Layout {
		end, block = " NEWLINE", "BEGIN NEWLINE INDENT p DEDENT"
	}
	switch shape := w.IntN(8); {
	case shape == 0:
		w.addList("p", "e"+end, "")
		return
	case shape == 1 && !w.Layout:
		w.addList("p", "e", "';'")
		return
	case shape == 2 && !w.Layout:
		w.addList("p", "s", "';'")
		end = ""
	default:
		w.addList("p", "s", "")
	}

	// The form "if" stands for the alternatives that conditional makes.
	forms := []string{block, "WHILE e DO s", "LET ID '=' e" + end, "PRINT e" + end, "if"}
	if !w.isPlain {
		forms = append(forms, "e '+' STOP"+end, "'-' e STOP"+end, "target ASSIGN e"+end)
	}
	statements := []string{"e" + end}
	for _, form := range w.some(0, 3, forms...) {
		if form == "if" {
			form = w.conditional("s", "IF '(' e ')'", "ELSE")
		} else if strings.HasPrefix(form, "target") {
			w.addRule("target", "ID", "e '[' e ']'")
		}
		statements = append(statements, form)
	}
	w.addRule("s", statements...)
}

// conditional returns the alternatives of an if with an optional else, in one of the ways that people write it.
func (w *programWriter) conditional(rule, condition, otherwise string) string {
	short := condition + " " + rule
	long := short + " " + otherwise + " " + rule
	switch shape := w.IntN(4); {
	case shape == 1 && (rule == "s" || !w.isPlain):
		w.addRule(rule+"_else", "%empty"+w.prec(), otherwise+" "+rule)
		return short + " " + rule + "_else"
	case shape == 2 && (rule == "s" || !w.isPlain):
		w.addRule(rule+"_if", short+w.prec(), long)
		return rule + "_if"
	case shape == 3 && !w.isPlain:
		w.addRule(rule+"_short", short+w.prec())
		w.addRule(rule+"_long", long)
		return rule + "_short | " + rule + "_long"
	}
	return short + w.prec() + " | " + long
}

// addExpression adds the rule of the expression, and the rules that it needs.
func (w *programWriter) addExpression() {
	// The forms "when", "place" and "term" stand for alternatives that operator makes.
	forms := []string{
		"e '+' e", "e '-' e", "e '*' e", "e '^' e", "e '<' e", "'!' e", "'~' e", "e '#'",
		"e '?' e ':' e", "e '[' e ']'", "e '.' ID", "e '(' list ')'", "FUN ID ARROW e", "when",
	}
	if !w.isPlain {
		forms = append(forms, "'-' e", "e e", "e ',' e", "e '+'", "e '*' e '*' e", "e sign e")
		forms = append(forms, "ID '=' e", "place", "term")
	}
	alternatives := w.operands()
	for _, form := range w.some(2, 6, forms...) {
		alternatives = append(alternatives, w.operator(form))
	}
	shuffle(w.Rand, alternatives)
	w.addRule("e", alternatives...)

	all := strings.Join(alternatives, " ") + strings.Join(w.rules, " ")
	if strings.Contains(all, " list ") {
		w.addList("list", "e", "','")
	}
}

// operands returns the alternatives of the expression that begin and end with a token.
func (w *programWriter) operands() []string {
	forms := []string{"'(' e ')'", "ARRAY list END"}
	if !w.Layout {
		forms = append(forms, "BLOCK '{' p '}'")
	}
	operands := append(w.some(0, 2, forms...), "NUM")
	if w.Strings {
		operands = append(operands, "QUOTE text holes UNQUOTE")
		w.addRule("text", "%empty", "TEXT")
		w.addRule("holes", "%empty", "holes HOLE e FILLED text")
	}
	return operands
}

// operator returns what stands in the rule of the expression for a form, and adds any rules that it needs.
func (w *programWriter) operator(form string) string {
	switch form {
	case "when":
		return w.conditional("e", "WHEN e THEN", "OTHERWISE")
	case "place":
		w.addRule("v", append(w.some(1, 2, "e '[' e ']'", "e '@' ID", "'&' e"), "VAR")...)
		return "v | v '=' e"
	case "term":
		w.addRule("t", "ATOM", w.pick("'%' e", "'%' t", "t '/' t", "t '/' e"))
		return w.pick("t", "e '|' t | t")
	case "e sign e":
		w.addRule("sign", "'>'", "'/'")
		form += w.prec()
	default:
		if form == "e e" || w.oneIn(5) {
			form += w.prec()
		}
	}

	// The operator may be moved out of the rule of the expression, behind a chain of helper rules.
	for !w.isPlain && w.oneIn(3) {
		helper := fmt.Sprint("h", len(w.rules))
		w.addRule(helper, form)
		form = helper
		if w.oneIn(4) {
			form += w.prec()
		}
	}
	return form
}

// declarations puts the tokens that can need a precedence, and a few that cannot, on random levels.
func (w *programWriter) declarations(rules string) string {
	needed := "'+' '-' '*' '^' '<' '>' '/' '!' '~' '#' '?' ':' '[' '.' '@' '&' '%' '|' '=' '(' ARROW OTHERWISE ELSE"
	tokens := append(strings.Fields(needed), w.some(0, 3, "','", "';'", "')'", "']'", "PRINT", "DO", "NUM")...)
	if !w.isPlain {
		tokens = append(tokens, "','", "NUM", "ID", "ARRAY", "BLOCK", "QUOTE")
	}
	slices.Sort(tokens)
	tokens = slices.DeleteFunc(slices.Compact(tokens), func(t string) bool { return !strings.Contains(rules, t) })
	tokens = append(tokens, w.tags...)
	shuffle(w.Rand, tokens)

	var lines strings.Builder
	for len(tokens) > 0 {
		n := min(1+w.IntN(3), len(tokens))
		directive := w.pick("%left", "%left", "%left", "%right", "%right", "%nonassoc", "%precedence")
		fmt.Fprintln(&lines, directive, strings.Join(tokens[:n], " "))
		tokens = tokens[n:]
	}
	return lines.String()
}
