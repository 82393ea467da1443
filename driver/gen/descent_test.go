package gen_test

import (
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/ll1kit/ll1kit/driver"
	"github.com/ll1kit/ll1kit/driver/gen"
	"github.com/ll1kit/ll1kit/grammars"
)

// descentProgram returns a module with a descent parser for a bundled grammar, and a main file.
func descentProgram(t *testing.T, grammar, main string) *module {
	text, _ := grammars.Source(grammar)
	source, err := gen.Source(driver.MustCompile(text), gen.Options{Package: "main", Style: gen.Descent})
	if err != nil {
		t.Fatal(err)
	}
	m := newModule(t)
	m.write("parser.go", string(source))
	m.write("main.go", main)
	return m
}

func TestDescentSkipsWhatNothingAwaits(t *testing.T) {
	const printTrees = `package main
import ("fmt"; "os")
func main() {
	for _, input := range os.Args[1:] {
		tree, _ := Parse([]byte(input))
		fmt.Println(tree)
	}
}`
	for grammar, inputs := range map[string][]string{
		"expr": {") id * + id", "id + ) id", "( ) + id", "( id * ) + id"},
		"json": {"] [1]", "[1, } 2]", "[1, , 2]", `{"a": ] 1, "b": }`, `{"a" ] ] : 1}`},
	} {
		text, _ := grammars.Source(grammar)
		p := driver.MustCompile(text, driver.Recover(driver.Panic))
		got := strings.Split(string(descentProgram(t, grammar, printTrees).goCommand(nil, append([]string{"run", "-trimpath", "."}, inputs...)...)), "\n")
		for i, input := range inputs {
			if want, _ := p.Parse([]byte(input)); got[i] != want.String() {
				t.Errorf("%s:\n got %s\nwant %v", input, got[i], want)
			}
		}
	}
}

// Node runs with its default stack here, which is an eighth of what go_js_wasm_exec asks for.
func TestDescentKeepsItsLimitInWebAssembly(t *testing.T) {
	if _, err := exec.LookPath("node"); err != nil {
		t.Skip("needs node")
	}
	m := descentProgram(t, "script", `package main
import ("fmt"; "strings")
var runtime int
func main() {
	for _, opener := range []string{"(", "[", "-(", "f("} {
		_, err := Parse([]byte("let x = " + strings.Repeat(opener, 600_000)))
		fmt.Println(err.(*LimitError).Message)
	}
}`)
	root := strings.TrimSpace(string(m.goCommand(nil, "env", "GOROOT")))
	t.Setenv("GOOS", "js")
	t.Setenv("GOARCH", "wasm")
	got := m.goCommand(nil, "run", "-exec", "node '"+filepath.Join(root, "lib", "wasm", "wasm_exec_node.js")+"'", ".")
	if want := strings.Repeat("the input is nested deeper than the limit of 5000 unfinished rules\n", 4); string(got) != want {
		t.Errorf("got\n%s", got)
	}
}
