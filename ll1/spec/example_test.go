package spec_test

import (
	"fmt"

	"github.com/ll1kit/ll1kit/ll1/spec"
)

func Example() {
	result, err := spec.Read("S→aSb|λ", spec.Options{File: "slide.txt"})
	if err != nil {
		fmt.Println(err)
		return
	}
	for _, d := range result.Diagnostics {
		fmt.Println(d)
	}
	fmt.Print(spec.Format(result.Grammar))
	// Output:
	// slide.txt:1:3: words were split into symbols: aSb is a S b
	// S -> a S b | ε
}
