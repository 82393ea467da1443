package driver_test

import (
	"testing"

	"github.com/ll1kit/ll1kit/driver"
)

func TestPanicModeSkipsWhatNothingAwaits(t *testing.T) {
	for _, test := range []struct{ grammar, input, want string }{
		{"expr", ") id * + id", `(E <error ")"> (T (F "id") (T' "*" <missing F> (T'))) (E' "+" (T (F "id") (T')) (E')))`},
		{"expr", "id + ) id", `(E (T (F "id") (T')) (E' "+" <error ")"> (T (F "id") (T')) (E')))`},
		{"expr", "( ) + id", `(E (T (F "(" <missing E> ")") (T')) (E' "+" (T (F "id") (T')) (E')))`},
		{"json", `[1, } 2]`, `(value (array "[" (value "1") "," <error "}"> (value "2") "]"))`},
		{"S -> a b c | d", "a d b c", `(S "a" <error "d"> "b" "c")`},
	} {
		tree, _ := compile(t, test.grammar, driver.Recover(driver.Panic)).Parse([]byte(test.input))
		if tree.String() != test.want {
			t.Errorf("%s:\n got %v\nwant %s", test.input, tree, test.want)
		}
	}
}
