package browsertest

import (
	"strings"
	"testing"
)

const twoGrammars = `Exercise 1. Is this grammar LL(1)?
S -> aSb | C
C -> c

Exercise 2. Remove the left recursion from this grammar.
S -> S '<img src=x>' T | T
T -> n
`

func TestPickingAGrammarOfAPage(t *testing.T) {
	onBoth(t, func(t *testing.T, url string) {
		p := open(t, url)
		p.fill("#grammar", twoGrammars)
		p.waitFor("#verdict.doubtful", "The grammar is LL(1), as it was read.")
		p.expect("#as-read-rules", "S -> a S b | C\nC -> c")
		p.waitFor("#problems li:first-child", "warning")
		p.screenshots("reading")

		p.focus("#pick")
		p.press("2")
		p.waitFor("#verdict.no", "The grammar is not LL(1): ")
		p.waitFor("#as-read-rules", "<img src=x>")
		if n := p.eval(`document.querySelectorAll("main img").length`); n != "0" {
			t.Errorf("%s elements came from the user's text", n)
		}
		p.reload()
		p.waitFor("#pick :checked", "2. line 6: S")
		p.waitFor("#verdict.no", "The grammar is not LL(1): ")

		p.fill("#grammar", "S -> a S | ε")
		p.waitFor("#verdict.yes", "The grammar is LL(1).")
		p.expect("#pick:not([hidden]), #as-read:not([hidden])", "")
		if address := p.eval("location.hash"); strings.Contains(address, "pick") {
			t.Errorf("the link still has a choice: %s", address)
		}
	})
}

func TestInputAsABookWritesIt(t *testing.T) {
	p := open(t, link(serve(t), "S -> a * S | ε", "view=parse"))
	p.fill("#input", "a ∗ $")
	p.waitFor("#errors .note", "the last $ was read as the end of input")
	p.waitFor("#action", "The input is a sentence")
}
