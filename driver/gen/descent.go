package gen

import (
	_ "embed"
	"reflect"
	"slices"
	"strings"

	"github.com/ll1kit/ll1kit/driver/internal/compile"
	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/rewrite"
)

//go:embed descent_runtime.go
var descentRuntime string

//go:embed descent_follower.go
var descentFollower string

// A descent writes a function for each rule. Pieces of EBNF become its ifs and loops.
type descent struct {
	*writer
	sets  *ll1.Sets
	head  ll1.Symbol // the rule being written
	lists map[call]bool
	made  []call // the calls of lists that have been written
}

// writeDescent writes the functions of the rules, and returns the further sources that they need.
func (w *writer) writeDescent() (sources []string) {
	w.keep["parser"] = true
	d := &descent{writer: w, sets: w.Table.Sets()}
	d.lists = d.listCalls()
	for i := range w.g.Nonterminals {
		if d.head = ll1.NonterminalAt(i); d.hasFunction(d.head) {
			d.writeFunction()
		}
	}
	start := "(*parser)." + d.function(w.g.Start)
	w.line("%s\nfunc Parse(input []byte) (*Tree, error) { return parseTree(input, %s) }\n", parseComment, start)
	w.line("%s\nfunc Recognize(input []byte) error { return parseInput(input, nil, %s) }\n", recognizeComment, start)
	w.line("%s// The numbers of the tokens and rules.\nconst (", exportedHere)
	for n := range int32(len(w.Tables.Symbols)) {
		if s := w.Symbol(n); s.IsTerminal() || d.hasFunction(s) {
			w.keep[d.constant(s)] = true
			w.line("%s = %d", d.constant(s), n)
		}
	}
	w.line(")\n\nconst maxErrors = %d\n", w.MaxErrors)
	d.writeLists()
	if w.Tables.NeedsContext() {
		w.line("var lexerFeatures = LexerFeatures{NewSupplier: newMachineSupplier}\n")
		w.writePool()
		return []string{descentRuntime, descentFollower}
	}
	w.line("var lexerFeatures = %s\n", featuresLiteral(reflect.ValueOf(compile.LexerFeatures(&w.Tables.DFA))))
	return []string{descentRuntime}
}

func (d *descent) hasFunction(s ll1.Symbol) bool {
	return !s.IsTerminal() && !d.g.Rule(s).Kind.IsEBNF()
}

func (d *descent) constant(s ll1.Symbol) string {
	if s.IsTerminal() {
		return "token" + d.names.tokens[d.g.Name(s)]
	}
	return "rule" + d.names.rules[d.g.Name(s)]
}

func (d *descent) function(s ll1.Symbol) string { return "parse" + d.names.rules[d.g.Name(s)] }

// A branch is an alternative, with the marks that lie in it.
type branch struct {
	body  []ll1.Symbol
	marks []rewrite.Mark
	node  int // if not 0, the number of the production whose node lasts from here until the rule ends
}

func (b branch) isBlank() bool { return len(b.body) == 0 && len(b.marks) == 0 && b.node == 0 }

func (b branch) opensFirst() bool {
	return len(b.marks) > 0 && b.marks[0] == rewrite.Mark{Action: rewrite.Open}
}

// asNode replaces the marks of an alternative that is one whole node, as all are until a grammar is rewritten.
func (b branch) asNode() branch {
	if len(b.marks) == 2 && b.opensFirst() {
		if m := b.marks[1]; m.Action == rewrite.Close && m.At == len(b.body) && m.Back == 0 {
			return branch{body: b.body, node: m.Production + 1}
		}
	}
	return b
}

func (d *descent) branches(s ll1.Symbol) []branch {
	var branches []branch
	for i, body := range d.g.Alternatives(s) {
		branches = append(branches, branch{body: body, marks: d.Fixed.Marks[d.g.Rule(s).Productions[i]]})
	}
	return branches
}

func (d *descent) writeFunction() {
	d.line("// %s parses\n//", d.function(d.head))
	for _, text := range d.ruleText() {
		d.line("//\t%s", comment(text))
	}
	d.line("func (p *parser) %s() {\nif !p.enter(%s) {\nreturn\n}\ndefer p.leave()\n", d.function(d.head), d.constant(d.head))
	defer d.line("}\n")
	branches := d.branches(d.head)
	nodes := make([]branch, len(branches))
	for i, b := range branches {
		nodes[i] = b.asNode()
	}
	// A loop has no place for marks that come after the rule's call of itself.
	marksEnd := func(b branch) bool { return len(b.marks) > 0 && b.marks[len(b.marks)-1].At == len(b.body) }
	exit := slices.IndexFunc(nodes, func(b branch) bool { return len(b.body) == 0 })
	if d.isLoop(d.head) {
		if rounds := slices.Delete(slices.Clone(nodes), exit, exit+1); !slices.ContainsFunc(rounds, marksEnd) {
			d.line("for p.at(%s) {", d.corners(rounds))
			d.writeChoice(rounds, looping, true)
			d.line("}")
			d.writeBranch(nodes[exit], last, false)
			return
		}
	}
	if slices.ContainsFunc(nodes, func(b branch) bool { return !b.opensFirst() }) {
		branches = nodes
	} else {
		d.line("p.open()")
		for i := range branches {
			branches[i].marks = branches[i].marks[1:]
		}
	}
	d.writeChoice(branches, last, true)
}

// A place tells what comes after a piece of a rule.
type place uint8

const (
	inside  place = iota // more of the rule
	last                 // nothing
	looping              // the next round of the rule's loop, in place of its last symbol
)

// writeChoice switches on the FIRST sets of the branches. One that can be empty comes last.
// checked tells that the lookahead has been tested against them all, and fits unless one can be empty.
func (d *descent) writeChoice(branches []branch, at place, checked bool) {
	isToken := func(b branch) bool {
		return len(b.body) == 1 && b.body[0].IsTerminal() && len(b.marks) == 0 && b.node == 0
	}
	empty := slices.IndexFunc(branches, func(b branch) bool { return d.sets.Nullable(b.body...) })
	switch {
	case len(branches) == 1:
		d.writeBranch(branches[0], at, checked && empty < 0)
	case !checked && empty >= 0:
		others := slices.Delete(slices.Clone(branches), empty, empty+1)
		d.line("if p.at(%s) {", d.corners(others))
		if d.writeChoice(others, at, true); !branches[empty].isBlank() {
			d.line("} else {")
			d.writeBranch(branches[empty], at, false)
		}
		d.line("}")
	case !checked:
		d.line("if p.require(%s) {", d.corners(branches))
		d.writeChoice(branches, at, true)
		d.line("}")
	case !slices.ContainsFunc(branches, func(b branch) bool { return !isToken(b) }):
		d.line("p.next()")
	default:
		d.line("switch p.token {")
		for i, b := range branches {
			if i != empty {
				d.line("case %s:", d.list(slices.Collect(d.sets.First(b.body...).All())))
				d.writeBranch(b, at, true)
			}
		}
		if empty >= 0 && !branches[empty].isBlank() {
			d.line("default:")
			d.writeBranch(branches[empty], at, false)
		}
		d.line("}")
	}
}

func (d *descent) writeBranch(b branch, at place, checked bool) {
	if b.node != 0 {
		d.line("p.node(%d)", b.node)
	}
	marks := b.marks
	for i, s := range b.body {
		for ; len(marks) > 0 && marks[0].At == i; marks = marks[1:] {
			d.writeMark(marks[0])
		}
		own := inside
		if i == len(b.body)-1 {
			own = at
		}
		if own != looping {
			d.writeSymbol(s, own, checked && i == 0 && !d.sets.Nullable(s))
		}
	}
	for _, m := range marks {
		d.writeMark(m)
	}
}

// writeSymbol recurses no deeper than the rule's EBNF is nested.
func (d *descent) writeSymbol(s ll1.Symbol, at place, checked bool) {
	switch {
	case s.IsTerminal():
		d.line("p.expect(%s)", d.constant(s))
	case d.hasFunction(s):
		if c := (call{d.head, s}); at == last && d.lists[c] {
			if d.made = append(d.made, c); d.alsoNests(c) {
				d.line("p.sameList()")
			}
		}
		d.line("p.%s()", d.function(s))
	case d.g.Rule(s).Kind == ll1.Group:
		d.writeChoice(d.branches(s), at, checked)
	case d.g.Rule(s).Kind == ll1.Plus:
		d.line("for {")
		d.writeChoice(d.branches(s), inside, false)
		d.line("if !p.at(%s) {\nbreak\n}\n}", d.corners(d.branches(s)))
	default:
		keyword := "if"
		if d.g.Rule(s).Kind == ll1.Star {
			keyword, at = "for", inside
		}
		d.line("%s p.at(%s) {", keyword, d.corners(d.branches(s)))
		d.writeChoice(d.branches(s), at, true)
		d.line("}")
	}
}

func (d *descent) writeMark(m rewrite.Mark) {
	switch {
	case m.Action == rewrite.CloseWithNext:
		d.line("p.closeWithNext(%d)", m.Production+1)
	case m.Action == rewrite.OpenAgain:
		d.line("p.openAgain()")
	case m.Action == rewrite.Open && m.Back == 0:
		d.line("p.open()")
	case m.Action == rewrite.Open:
		d.line("p.openBefore(%d)", m.Back)
	case m.Back == 0:
		d.line("p.close(%d)", m.Production+1)
	default:
		d.line("p.closeBefore(%d, %d)", m.Back, m.Production+1)
	}
}

// corners lists the tokens and rules that the branches can begin with.
func (d *descent) corners(branches []branch) string {
	var found []ll1.Symbol
	var visit func(branches []branch)
	visit = func(branches []branch) {
		for _, b := range branches {
			for _, s := range b.body {
				if !s.IsTerminal() && !d.hasFunction(s) {
					visit(d.branches(s))
				} else if !slices.Contains(found, s) {
					found = append(found, s)
				}
				if !d.sets.Nullable(s) {
					break
				}
			}
		}
	}
	visit(branches)
	return d.list(found)
}

// list joins the constants for symbols, in lines of a readable length.
func (d *descent) list(symbols []ll1.Symbol) string {
	var b strings.Builder
	width := 0
	for i, s := range symbols {
		if name := d.constant(s); i > 0 && width+len(name) > 90 {
			b.WriteString(",\n")
			width = 0
		} else if i > 0 {
			b.WriteString(", ")
		}
		n, _ := b.WriteString(d.constant(s))
		width += n + 2
	}
	return b.String()
}

// ruleText returns the rule in hand, on one line if it is short.
func (d *descent) ruleText() []string {
	var alternatives []string
	for _, body := range d.g.Alternatives(d.head) {
		alternatives = append(alternatives, d.g.EBNF(body, d.g.Label))
	}
	left := d.g.Label(d.head) + " -> "
	if line := left + strings.Join(alternatives, " | "); len(line) <= 72 {
		return []string{line}
	}
	for i := range alternatives {
		alternatives[i], left = left+alternatives[i], strings.Repeat(" ", len([]rune(left))-2)+"| "
	}
	return alternatives
}
