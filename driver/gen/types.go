package gen

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/ll1kit/ll1kit/ll1"
)

// A typeWriter writes a type for each rule and each label. Each holds a Node and nothing else.
type typeWriter struct {
	*writer
	taken map[string]bool
	rules map[ll1.Symbol]string // the names of their types
}

func (w *writer) writeTypes() {
	g := w.Original
	t := &typeWriter{writer: w, taken: map[string]bool{}, rules: map[ll1.Symbol]string{}}
	for _, name := range slices.Concat(w.neighbours.declared, public) {
		t.taken[name] = true
	}
	for prefix, names := range map[string]map[string]string{"Rule": w.names.rules, "Token": w.names.tokens} {
		for _, name := range names {
			t.taken[prefix+name] = true
		}
	}
	for i, rule := range g.Nonterminals {
		if rule.Kind == ll1.Written {
			t.rules[ll1.NonterminalAt(i)] = t.declare(w.names.rules[rule.Name] + "Node")
		}
	}
	for i, rule := range g.Nonterminals {
		if rule.Kind == ll1.Written {
			t.writeRule(ll1.NonterminalAt(i))
		}
	}
}

// declare returns a name for a type that is exported, and that nothing else in the package has.
func (t *typeWriter) declare(name string) string {
	name = unique(exported(name), t.taken)
	t.keep[name] = true
	return name
}

func exported(name string) string {
	if name == "" || !unicode.IsUpper([]rune(name)[0]) {
		return "X" + name
	}
	return name
}

func (t *typeWriter) writeRule(a ll1.Symbol) {
	g, name := t.Original, t.rules[a]
	var labels []string
	byLabel := map[string][]int{}
	for _, p := range g.Rule(a).Productions {
		label := g.Productions[p].Label
		if label != "" && byLabel[label] == nil {
			labels = append(labels, label)
		}
		byLabel[label] = append(byLabel[label], p)
	}
	t.writeType(name, "the rule "+g.Name(a), byLabel[""], labels != nil)
	if labels == nil {
		return
	}
	sum := t.declare(strings.TrimSuffix(name, "Node") + "Case")
	types := make([]string, len(labels))
	for i, label := range labels {
		word := identifier(label) + "Node"
		if t.taken[word] { // as when two rules use one label
			word = t.names.rules[g.Name(a)] + word
		}
		types[i] = t.declare(word)
	}
	t.line("// %s is one of *%s.\ntype %[1]s interface{ is%[1]s() }\n", sum, strings.Join(types, ", *"))
	t.line("// Case returns the alternative that n is, for a type switch. It returns nil if that has no label, or n is missing.")
	t.line("func (n %s) Case() %s { return n.as%[2]s() }\n", name, sum)
	t.line("// This is kept out of Case, so that Case is inlined and n stays on its caller's stack.\n//\n//go:noinline")
	t.line("func (n *%s) as%s() %[2]s {\nswitch n.Node.Label() {", name, sum)
	for i, label := range labels {
		t.line("case %q:\nreturn (*%s)(n)", label, types[i])
	}
	t.line("}\nreturn nil\n}\n")
	for i, label := range labels {
		t.writeType(types[i], "the alternative "+label+" of "+g.Name(a), byLabel[label], false)
		t.line("func (*%s) is%s() {}\n", types[i], sum)
	}
}

// standardMethods are the names that go vet allows only with the signature that they have in the standard library.
var standardMethods = strings.Fields(`GobDecode GobEncode MarshalJSON MarshalXML ReadByte ReadRune
	UnmarshalJSON UnmarshalXML UnreadByte UnreadRune WriteByte`)

func (t *typeWriter) writeType(name, what string, productions []int, hasCase bool) {
	g := t.Original
	t.line("// %s is a node of %s.", name, comment(what))
	for i, p := range productions[:min(len(productions), 10)] {
		t.line("%s//\t%s", map[bool]string{true: "//\n"}[i == 0], comment(g.EBNF(g.Productions[p].Body, g.Label)))
	}
	t.line("type %s struct{ Node }\n", name)
	methods := map[string]bool{"Node": true, "Case": hasCase}
	for _, c := range childrenOf(g, productions) {
		if !c.isLabelled && c.symbol.IsTerminal() && g.Terminals[c.symbol].Pattern == "" && c.least == 1 && c.most == 1 {
			continue // a literal that is always there says nothing
		}
		word := identifier(c.name)
		if !c.isLabelled {
			word = cmp.Or(t.names.rules[c.name], t.names.tokens[c.name], word)
		}
		word = exported(word)
		if methods[word] || slices.Contains(standardMethods, word) {
			word += "Child"
		}
		t.writeMethod(name, unique(word, methods), c)
	}
}

func (t *typeWriter) writeMethod(receiver, method string, c *child) {
	result, wrap := "Node", "%s"
	if rule, ok := t.rules[c.symbol]; ok {
		result, wrap = rule, rule+"{%s}"
	}
	first := fmt.Sprintf("FirstNamed(n.Node, %q)", c.name)
	switch head := fmt.Sprintf("func (n %s) %s()", receiver, method); {
	case c.most > 1:
		t.line("// %s yields each %s.\n%s iter.Seq[%s] {\nreturn func(yield func(%[4]s) bool) {", method, comment(c.name), head, result)
		t.line("EachNamed(n.Node, %q, func(child Node) bool { return yield(%s) })\n}\n}\n", c.name, fmt.Sprintf(wrap, "child"))
	case c.least == 0:
		t.line("// %s returns the %s, if there is one.\n%s (%s, bool) {", method, comment(c.name), head, result)
		t.line("child := %s\nreturn %s, child.Exists()\n}\n", first, fmt.Sprintf(wrap, "child"))
	default:
		t.line("// %s returns the %s.\n%s %s { return %s }\n", method, comment(c.name), head, result, fmt.Sprintf(wrap, first))
	}
}
