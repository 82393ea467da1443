package gen

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/ll1kit/ll1kit/ll1"
)

// This file writes the types that Options.Types asks for. For the rule
//
//	e ::= left=e '-' right=e %as Minus | '[' items=e* ']' %as List
//
// it writes a type for the rule, a type for each labelled alternative, and a method for each child:
//
//	type ENode struct{ Node }
//	type ECase interface{ isECase() } // *MinusNode or *ListNode
//	func (n ENode) Case() ECase
//
//	type MinusNode struct{ Node }
//	func (n MinusNode) Left() ENode { return ENode{FirstNamed(n.Node, "left")} }
//	func (n MinusNode) Right() ENode { return ENode{FirstNamed(n.Node, "right")} }
//
//	type ListNode struct{ Node }
//	func (n ListNode) Items() iter.Seq[ENode]
//
// Each type holds a Node and nothing else, and its methods look the children up by name. So the types are
// a view of the ordinary tree: they allocate nothing, and they work on a tree with errors in it.

// A typeWriter writes the types. They follow the grammar as the user wrote it, as trees do.
type typeWriter struct {
	*writer
	// taken has the names that a new type may not have.
	taken map[string]bool
	// ruleTypes has the name of the type of each of the user's rules.
	ruleTypes map[ll1.Symbol]string
}

// writeTypes writes the types of all the user's rules.
func (w *writer) writeTypes() {
	t := &typeWriter{
		writer:    w,
		taken:     w.namesInUse(),
		ruleTypes: map[ll1.Symbol]string{},
	}

	// All the rules are named first, since a method may return the type of a later rule.
	var rules []ll1.Symbol
	for i, rule := range w.Original.Nonterminals {
		if rule.Kind == ll1.Written {
			a := ll1.NonterminalAt(i)
			rules = append(rules, a)
			t.ruleTypes[a] = t.declare(w.names.rules[rule.Name] + "Node")
		}
	}
	for _, a := range rules {
		t.writeRule(a)
	}
	t.writeTypedRoots()
}

// namesInUse returns the names that the user's package declares, and those that the file exports without the types.
func (w *writer) namesInUse() map[string]bool {
	inUse := map[string]bool{}
	for _, name := range slices.Concat(w.neighbours.declared, public, publicInTable, w.entryFunctions) {
		inUse[name] = true
	}
	for _, stem := range w.names.rules {
		inUse["Rule"+stem] = true
	}
	for _, stem := range w.names.tokens {
		inUse["Token"+stem] = true
	}
	return inUse
}

// declare returns a name for a type that is exported, and that nothing else in the package has.
func (t *typeWriter) declare(name string) string {
	name = unique(exportedName(name), t.taken)
	t.keep[name] = true
	return name
}

// A labelledCase is the alternatives of a rule that have one label, as given by %as.
type labelledCase struct {
	label       string
	productions []int
	typeName    string
}

// writeRule writes the type of a rule, and those of its labelled alternatives.
// The rule's own type has methods only for the children of the alternatives that have no label.
func (t *typeWriter) writeRule(a ll1.Symbol) {
	rule := t.Original.Name(a)
	ruleType := t.ruleTypes[a]
	unlabelled, cases := groupByLabel(t.Original, a)
	hasCases := len(cases) > 0

	t.writeType(ruleType, "the rule "+rule, unlabelled)
	t.writeMethods(ruleType, unlabelled, hasCases)
	if !hasCases {
		return
	}

	caseInterface := t.declare(strings.TrimSuffix(ruleType, "Node") + "Case")
	for _, c := range cases {
		name := identifier(c.label) + "Node"
		if t.taken[name] { // Another rule may use the same label.
			name = t.names.rules[rule] + name
		}
		c.typeName = t.declare(name)
	}
	t.writeCaseMethod(ruleType, caseInterface, cases)

	for _, c := range cases {
		t.writeType(c.typeName, "the alternative "+c.label+" of "+rule, c.productions)
		t.writeMethods(c.typeName, c.productions, false)
		t.line("func (*%s) is%s() {}\n", c.typeName, caseInterface)
	}
}

// groupByLabel returns the productions of a rule that have no label, and a case for each label, in order.
func groupByLabel(g *ll1.Grammar, a ll1.Symbol) (unlabelled []int, cases []*labelledCase) {
	byLabel := map[string]*labelledCase{}
	for _, p := range g.Rule(a).Productions {
		label := g.Productions[p].Label
		if label == "" {
			unlabelled = append(unlabelled, p)
			continue
		}
		if byLabel[label] == nil {
			byLabel[label] = &labelledCase{label: label}
			cases = append(cases, byLabel[label])
		}
		byLabel[label].productions = append(byLabel[label].productions, p)
	}
	return unlabelled, cases
}

// writeCaseMethod writes the interface that the types of a rule's cases share, and the method Case that returns it.
// The interface holds pointers, since a struct that is put in an interface is copied to the heap.
func (t *typeWriter) writeCaseMethod(ruleType, caseInterface string, cases []*labelledCase) {
	var pointers []string
	for _, c := range cases {
		pointers = append(pointers, "*"+c.typeName)
	}
	t.line("// %s is one of %s.", caseInterface, strings.Join(pointers, ", "))
	t.line("type %[1]s interface{ is%[1]s() }\n", caseInterface)

	t.line("// Case returns the alternative that n is, for a type switch. " +
		"It returns nil if that has no label, or n is missing.")
	t.line("func (n %[1]s) Case() %[2]s { return n.as%[2]s() }\n", ruleType, caseInterface)

	t.line("// This is kept out of Case, so that Case is inlined and n stays on its caller's stack.")
	t.line("//")
	t.line("//go:noinline")
	t.line("func (n *%[1]s) as%[2]s() %[2]s {", ruleType, caseInterface)
	t.line("switch n.Node.Label() {")
	for _, c := range cases {
		t.line("case %q:", c.label)
		t.line("return (*%s)(n)", c.typeName)
	}
	t.line("}")
	t.line("return nil")
	t.line("}\n")
}

// writeType writes a type, with a comment that says what it is a node of and shows its first productions.
func (t *typeWriter) writeType(name, nodeOf string, productions []int) {
	const mostShown = 10
	g := t.Original
	t.line("// %s is a node of %s.", name, comment(nodeOf))
	if len(productions) > 0 {
		t.line("//")
	}
	for _, p := range productions[:min(len(productions), mostShown)] {
		t.line("//\t%s", comment(g.EBNF(g.Productions[p].Body, g.Label)))
	}
	t.line("type %s struct{ Node }\n", name)
}

// standardMethods are the names that go vet allows only with the signature that they have in the standard library.
var standardMethods = strings.Fields(`GobDecode GobEncode MarshalJSON MarshalXML ReadByte ReadRune
	UnmarshalJSON UnmarshalXML UnreadByte UnreadRune WriteByte`)

// writeMethods writes a method for each child of some productions. hasCase tells that the type has the method Case.
func (t *typeWriter) writeMethods(receiver string, productions []int, hasCase bool) {
	members := map[string]bool{"Node": true, "Case": hasCase}
	for _, c := range childrenOf(t.Original, productions) {
		if t.isFixedText(c) {
			continue
		}
		method := t.methodName(c)
		if members[method] || slices.Contains(standardMethods, method) {
			method += "Child"
		}
		t.writeMethod(receiver, unique(method, members), c)
	}
}

// isFixedText reports whether a child is an unlabelled literal that is always there, so a method would tell nothing.
func (t *typeWriter) isFixedText(c *child) bool {
	isLiteral := c.symbol.IsTerminal() && t.Original.Terminals[c.symbol].Pattern == ""
	return isLiteral && !c.isLabelled && c.least == 1 && c.most == 1
}

// methodName names the method of a child after its label, or else by the stem of its rule or token.
func (t *typeWriter) methodName(c *child) string {
	if c.isLabelled {
		return exportedName(identifier(c.name))
	}
	return exportedName(cmp.Or(t.names.rules[c.name], t.names.tokens[c.name], identifier(c.name)))
}

// writeMethod writes the method for a child, which returns an iterator if there can be many, a node and a bool
// if there can be none, and otherwise just a node. The node has its rule's type, if it is always of one rule.
func (t *typeWriter) writeMethod(receiver, method string, c *child) {
	ruleType, isOneRule := t.ruleTypes[c.symbol]
	result := cmp.Or(ruleType, "Node")
	asResult := func(node string) string {
		if isOneRule {
			return ruleType + "{" + node + "}"
		}
		return node
	}
	signature := fmt.Sprintf("func (n %s) %s()", receiver, method)
	firstChild := fmt.Sprintf("FirstNamed(n.Node, %q)", c.name)

	switch {
	case c.most == many:
		t.line("// %s yields each %s.", method, comment(c.name))
		t.line("%s iter.Seq[%s] {", signature, result)
		t.line("return func(yield func(%s) bool) {", result)
		t.line("EachNamed(n.Node, %q, func(child Node) bool { return yield(%s) })", c.name, asResult("child"))
		t.line("}")
		t.line("}\n")
	case c.least == 0:
		t.line("// %s returns the %s, if there is one.", method, comment(c.name))
		t.line("%s (%s, bool) {", signature, result)
		t.line("child := %s", firstChild)
		t.line("return %s, child.Exists()", asResult("child"))
		t.line("}\n")
	default:
		t.line("// %s returns the %s.", method, comment(c.name))
		t.line("%s %s { return %s }\n", signature, result, asResult(firstChild))
	}
}
