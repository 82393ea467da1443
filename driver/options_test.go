package driver_test

import (
	"testing"

	"github.com/ll1kit/ll1kit/driver"
)

func TestContextualOption(t *testing.T) {
	const grammar = "grammar G;\ns : 'let' ID EOF ;\nID : [a-z]+ ;\nWS : ' ' -> skip ;\n"
	input := []byte("let let")
	if driver.MustCompile(grammar).Recognize(input) == nil {
		t.Error("a keyword is taken for a name without the option")
	}
	err := driver.MustCompile(grammar, driver.Contextual()).Recognize(input)
	if err != nil {
		t.Error(err)
	}
}
