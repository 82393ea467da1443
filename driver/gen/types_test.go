package gen_test

import (
	"testing"

	"github.com/ll1kit/ll1kit/driver"
	"github.com/ll1kit/ll1kit/driver/gen"
	"github.com/ll1kit/ll1kit/driver/internal/gentest"
	"github.com/ll1kit/ll1kit/grammars"
)

const typed = `%token NUM /[0-9]+/
%left '-'
tree ::= node=e (';' e)* text='!'?
e    ::= left=e '-' right=e %as Minus | '[' (items=e (',' items=e)*)? ']' %as Sum | NUM %as Tree`

func TestTypesAllocateNothingAndAreSafeOnBrokenInput(t *testing.T) {
	m := gentest.NewModule(t)
	source, err := gen.Source(driver.MustCompile(typed), gen.Options{Package: "main", Types: true, Taken: "SumNode"})
	if err != nil {
		t.Fatal(err)
	}
	m.Write("parser.go", string(source))
	m.Write("main.go", `package main
import ("fmt"; "strings"; "testing")
type SumNode int
func value(e ENode) (total int) {
	switch n := e.Case().(type) {
	case *MinusNode:
		return value(n.Left()) - value(n.Right())
	case *ESumNode:
		for item := range n.Items() { total += value(item) }
	case *ETreeNode:
		return len(n.Num().Bytes())
	}
	return total
}
func main() {
	for _, input := range []string{"[" + strings.Repeat("11,", 99) + "111] - 1; 1!", "[11, - ] -", "", "?"} {
		tree, _ := Parse([]byte(input))
		root := TreeNode{tree.Root()}
		_, isLoud := root.Text()
		fmt.Println(value(root.NodeChild()), isLoud, testing.AllocsPerRun(100, func() { value(root.NodeChild()) }))
	}
	fmt.Println(Complete([]byte("[1 "), 3).Words, value(ENode{}))
}`)
	want := "200 true 0\n2 false 0\n0 false 0\n0 false 0\n[- , ]] 0\n"
	if got := string(m.Go(nil, "run", "-trimpath", ".")); got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
}

func TestTypesCompileForAnyNames(t *testing.T) {
	m := gentest.NewModule(t)
	lua, _ := grammars.Source("lua")
	for name, c := range map[string]struct {
		text  string
		style gen.Style
	}{"lua": {lua, gen.Table}, "awkward": {awkward, gen.Descent}, "rules": {"rule_x ::= case=x_node* %as Parse | '(' %as Node\nx_node ::= 'x' %as Parse", gen.Descent}} {
		source, err := gen.Source(driver.MustCompile(c.text), gen.Options{Package: name, Style: c.style, Types: true})
		if err != nil {
			t.Fatal(err)
		}
		m.Write(name+"/parser.go", string(source))
	}
	m.Go(nil, "vet", "-trimpath", "./...")
}
