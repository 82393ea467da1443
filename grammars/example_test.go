package grammars_test

import (
	"fmt"

	"github.com/ll1kit/ll1kit/driver"
	"github.com/ll1kit/ll1kit/grammars"
)

func Example() {
	source, ok := grammars.Source("json")
	fmt.Println(ok, driver.MustCompile(source).Recognize([]byte(grammars.Samples("json")[0])))
	fmt.Println(grammars.Names())
	// Output:
	// true <nil>
	// [expr ifelse calc json pl0 script toml lua]
}
