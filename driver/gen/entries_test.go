package gen_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/ll1kit/ll1kit/driver"
	"github.com/ll1kit/ll1kit/driver/gen"
	"github.com/ll1kit/ll1kit/driver/internal/gentest"
)

// The schema is out of the query's reach, and repair copies a list into the entry that is a tail of it.
const withEntries = `%token NAME /[a-z]+/
%describe value "a value"
query  ::= 'get' value (',' value)*
value  ::= value '+' NAME | NAME | '[' value ']'
schema ::= 'type' NAME+ | tail NAME
tail   ::= '!' tail |
`

func TestEachEntryParsesAsTheLibraryDoesFromThere(t *testing.T) {
	inputs := []string{"get a, b+c", "a+b", "[a", "type a b", "! ! a", "!", "", "a b", "get"}
	for name, directives := range map[string]string{"plain": "", "contextual": "%contextual\n", "lookahead": "%lookahead\n"} {
		m := gentest.NewModule(t)
		var want, calls strings.Builder
		for _, style := range []gen.Style{gen.Table, gen.Descent} {
			options := gen.Options{Package: string(style), Style: style, Types: true, Entries: "value\nschema\ntail"}
			source, err := gen.Source(driver.MustCompile(directives+withEntries), options)
			if err != nil {
				t.Fatal(name, err)
			}
			m.Write(string(style)+"/parser.go", string(source))
			for _, rule := range []string{"Query", "Value", "Schema", "Tail"} {
				// A rule that leads to all the others keeps their keywords in the lexer.
				whole := directives + "all ::= '1' query | '2' schema\n" + withEntries
				p := driver.MustCompile(whole, driver.Start(strings.ToLower(rule)))
				for _, input := range inputs {
					tree, err := p.Parse([]byte(input))
					want.WriteString(outcomeOf(tree.Root().Name(), tree.String(), errorsOf(err)))
					calls.WriteString("{\nroot, err := " + string(style) + ".Parse" + rule + "Node([]byte(`" + input + "`))\n" +
						"var e *" + string(style) + ".SyntaxError\n" +
						"if errors.As(err, &e) { fmt.Println(root.Node.Name(), e.Offset, len(e.Expected)) } else { fmt.Println(root.Node) }\n}\n")
				}
			}
		}
		m.Write("main.go", "package main\nimport (\"errors\"; \"fmt\"; \"generated/table\"; \"generated/descent\")\n"+
			"func main() {\n"+calls.String()+"}")
		if got := string(m.Go(nil, "run", "-trimpath", ".")); got != want.String() {
			t.Errorf("%s: got\n%s\nwant\n%s", name, got, &want)
		}
	}
}

func errorsOf(err error) driver.ErrorList {
	list, _ := errors.AsType[driver.ErrorList](err)
	return list
}

func outcomeOf(root, tree string, list driver.ErrorList) string {
	if list == nil {
		return tree + "\n"
	}
	return fmt.Sprintln(root, list[0].Offset, len(list[0].Expected))
}

func TestAnotherPackageCanUseOptionsErrorsAndCompletion(t *testing.T) {
	m := gentest.NewModule(t)
	source, err := gen.Source(driver.MustCompile(withEntries), gen.Options{Package: "q", Entries: "value"})
	if err != nil {
		t.Fatal(err)
	}
	m.Write("q/parser.go", string(source))
	m.Write("main.go", `package main
import ("context"; "errors"; "fmt"; "generated/q")
func main() {
	var c q.Completion = q.ParseOptions{Start: q.RuleValue}.Complete([]byte("[a + "), 5)
	var candidates []q.Candidate = c.Candidates
	fmt.Println(candidates, q.Complete([]byte("g"), 1).Words)

	var e *q.SyntaxError
	_, err := q.ParseContext(context.Background(), []byte("gte a"))
	errors.As(err, &e)
	var edit *q.RepairEdit = e.Repair
	fmt.Println(e.Message, *edit)
	_, err = q.ParseValue([]byte("a a"))
	errors.As(err, &e)
	fmt.Println(e.Rule)

	done, cancel := context.WithCancel(context.Background())
	cancel()
	fmt.Println(q.ParseContext(done, nil))
	broken := []byte("get a, , a, a, a, , a")
	for _, p := range []q.ParseOptions{{}, {MaxErrors: 1}, {Recovery: "none"}, {Recovery: "x"}, {Start: "tail"}, {MaxDepth: -1}} {
		fmt.Printf("%q\n", p.Recognize(broken))
	}
	fmt.Println(q.ParseOptions{MaxDepth: 2}.Recognize([]byte("get [[[[a]]]]")))
}`)
	want := `[{NAME [value value]}] [get]
expected 'get', found "gte"; did you mean 'get'? {0 3 get get}
value
<nil> context canceled
"1:8: expected a value, found ','\n1:19: expected a value, found ','"
"1:8: expected a value, found ','"
"1:8: expected a value, found ','"
"there is no recovery \"x\": choose repair, panic or none"
"this parser cannot start from \"tail\": generate it with that rule as an --entry"
"the limits on depth and on errors must be at least 1"
1:7: the input is nested deeper than the limit of 2 levels
`
	if got := string(m.Go(nil, "run", "-trimpath", ".")); got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
}
