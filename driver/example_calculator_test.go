package driver_test

import (
	"fmt"
	"strconv"

	"github.com/ll1kit/ll1kit/driver"
)

var calculator = driver.MustCompile(`
%token NUMBER /[0-9]+(\.[0-9]+)?/
%left '+' '-'
%left '*' '/'
expr -> expr '+' expr | expr '-' expr | expr '*' expr | expr '/' expr
      | '(' expr ')' | NUMBER
`)

// evaluate gets a node and the values of its children.
func evaluate(n driver.Node, v []float64) float64 {
	switch {
	case n.IsToken():
		number, _ := strconv.ParseFloat(n.Text(), 64) // 0 for punctuation
		return number
	case n.Has("+"):
		return v[0] + v[2]
	case n.Has("-"):
		return v[0] - v[2]
	case n.Has("*"):
		return v[0] * v[2]
	case n.Has("/"):
		return v[0] / v[2]
	case n.Has("("):
		return v[1]
	}
	return v[0]
}

func Example_calculator() {
	for _, line := range []string{"10 - 4 - 3", "2 * (3 + 4)", "2 * (3 + 4"} {
		if tree, err := calculator.Parse([]byte(line)); err != nil {
			fmt.Println(err)
		} else {
			fmt.Println(driver.Fold(tree.Root(), evaluate))
		}
	}
	// Output:
	// 3
	// 14
	// 1:11: missing ')': expected '+', '-', '*', '/' or ')', found end of input; the '(' at 1:5 is not closed
}
