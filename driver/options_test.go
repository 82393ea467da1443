package driver_test

import (
	"testing"

	"github.com/ll1kit/ll1kit/driver"
	"github.com/ll1kit/ll1kit/driver/internal/syntaxerr"
	"github.com/ll1kit/ll1kit/driver/internal/tree"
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

// The public limits are written as numbers, so that go doc shows them. Generated parsers use the internal ones.
func TestPublicLimitsAreTheInternalOnes(t *testing.T) {
	public := [...]int{driver.DefaultMaxDepth, driver.DefaultMaxErrors, driver.MaxTreeInput}
	internal := [...]int{syntaxerr.DefaultMaxDepth, syntaxerr.DefaultMaxErrors, tree.MaxTreeInput}
	if public != internal {
		t.Errorf("the limits are %v in package driver, and %v behind it", public, internal)
	}
}
