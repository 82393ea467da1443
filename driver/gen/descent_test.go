package gen_test

import (
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/ll1kit/ll1kit/driver"
	"github.com/ll1kit/ll1kit/driver/gen"
	"github.com/ll1kit/ll1kit/driver/internal/gentest"
	"github.com/ll1kit/ll1kit/grammars"
)

// descentProgram returns a module with a descent parser for a bundled grammar, and a main file.
func descentProgram(t *testing.T, grammar, main string) *gentest.Module {
	text, _ := grammars.Source(grammar)
	return descentProgramFor(t, text, main)
}

func descentProgramFor(t *testing.T, text, main string) *gentest.Module {
	source, err := gen.Source(driver.MustCompile(text), gen.Options{Package: "main", Style: gen.Descent})
	if err != nil {
		t.Fatal(err)
	}
	m := gentest.NewModule(t)
	m.Write("parser.go", string(source))
	m.Write("main.go", main)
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
		got := strings.Split(string(descentProgram(t, grammar, printTrees).Go(nil, append([]string{"run", "-trimpath", "."}, inputs...)...)), "\n")
		for i, input := range inputs {
			if want, _ := p.Parse([]byte(input)); got[i] != want.String() {
				t.Errorf("%s:\n got %s\nwant %v", input, got[i], want)
			}
		}
	}
}

// runInNode gives Node its default stack, which is an eighth of what go_js_wasm_exec asks for.
func runInNode(m *gentest.Module) []byte {
	if _, err := exec.LookPath("node"); err != nil {
		m.Skip("needs node")
	}
	root := strings.TrimSpace(string(m.Go(nil, "env", "GOROOT")))
	m.Setenv("GOOS", "js")
	m.Setenv("GOARCH", "wasm")
	return m.Go(nil, "run", "-exec", "node '"+filepath.Join(root, "lib", "wasm", "wasm_exec_node.js")+"'", ".")
}

func TestDescentKeepsItsLimitInWebAssembly(t *testing.T) {
	m := descentProgram(t, "script", `package main
import ("fmt"; "strings")
var runtime int
func main() {
	for _, opener := range []string{"(", "[", "-(", "f("} {
		_, err := Parse([]byte("let x = " + strings.Repeat(opener, 600_000)))
		fmt.Println(err.(*LimitError).Message)
	}
}`)
	got := runInNode(m)
	if want := strings.Repeat("the input is nested deeper than the limit of 5000 unfinished rules\n", 4); string(got) != want {
		t.Errorf("got\n%s", got)
	}
}

func TestDescentOpensWithPlainRules(t *testing.T) {
	order := regexp.MustCompile(`(?s)^[^(]*import \([^)]*\)\n\n(// parse.*?)\nfunc Parse\(.*?\nfunc Recognize\(.*?// The names of the rules.*?\ntype parser `)
	plain := regexp.MustCompile(`^p\.(parse[A-Z]\w*|enter|leave|at|expect|next|node)\($`)
	for _, name := range []string{"expr", "json", "pl0"} {
		text, _ := grammars.Source(name)
		source, err := gen.Source(driver.MustCompile(text), gen.Options{Package: "x", Style: gen.Descent})
		match := order.FindSubmatch(source)
		if err != nil || match == nil {
			t.Fatalf("%s: %v\n%.2000s", name, err, source)
		}
		for _, call := range regexp.MustCompile(`\bp\.\w+\(`).FindAll(match[1], -1) {
			if !plain.Match(call) {
				t.Errorf("%s has %s", name, call)
			}
		}
	}
}

// twoWays has a rule that calls another both as nesting and to go on with a list.
const twoWays = "list -> ( rest ) rest | x rest\nrest -> , list | ε"

func TestDescentTreesSpanStacks(t *testing.T) {
	m := gentest.NewModule(t)
	long := strings.Repeat("x,(,x),", 1500)
	m.Add("twoways", driver.MustCompile(twoWays), long+"x", long+"(,"+long+"x),"+long+"x", long, long+"x x")
	m.Add("factored", driver.MustCompile("L -> I , L | I\nI -> x | ( , L )"), long+"x", long)
	m.Compare()
}

func TestDescentTellsListsFromNestingInOneRule(t *testing.T) {
	m := descentProgramFor(t, twoWays, `package main
import ("fmt"; "runtime/debug"; "strings")
func main() {
	old := debug.SetMaxStack(4 << 20)
	fmt.Println(Recognize([]byte(strings.Repeat("(),x,", 300_000) + "x")))
	debug.SetMaxStack(old)
	_, isLimit := Recognize([]byte(strings.Repeat("(,", 600_000))).(*LimitError)
	fmt.Println(isLimit)
}`)
	const want = "<nil>\ntrue\n"
	if got := m.Go(nil, "run", "-trimpath", "."); string(got) != want {
		t.Errorf("got\n%s", got)
	}
	if got := runInNode(m); string(got) != want {
		t.Errorf("in WebAssembly, got\n%s", got)
	}
}
