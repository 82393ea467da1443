package browsertest

import (
	"strings"
	"testing"
)

func TestPractice(t *testing.T) {
	onBoth(t, func(t *testing.T, url string) {
		p := open(t, link(url, "S -> A b | c\nA -> a A | c | ε", "practice=true"))
		p.waitFor("#practice-grid", "FOLLOW")
		if shown := p.eval("document.body.innerText"); strings.Contains(shown, "LL(1)") || strings.Contains(shown, "conflict") {
			t.Errorf("the page gives an answer away: %s", shown)
		}
		enter := func(entry string, labels ...string) {
			p.click(`[data-entry="` + entry + `"]`)
			for _, label := range labels {
				p.eval(`[...document.querySelectorAll(".choices button")].find(b => b.textContent == %q).click()`, label)
			}
		}
		enter("FIRST 0", "a", "c", "ε")
		enter("FIRST 1", "a", "c", "ε")
		enter("FOLLOW 0", "$")
		p.click("#check")
		p.expect("#score", "Right so far: 2 of the 3 filled in.")
		p.expect("#practice-grid s", "ε")
		enter("FIRST 0")
		p.expect(".feedback button", "Why is ε wrong? What is missing?")
		p.click(".feedback button")
		p.waitFor(".reason", "b cannot be empty")
		p.click(".feedback button + button")
		p.waitFor(".reason", "Look at (1) S -> A b")
		p.click(".reason button")
		p.waitFor(".reason", "b is in FIRST(S)")
		p.screenshots("practice-sets")
		enter("FIRST 0", "ε", "b")
		enter("FOLLOW 1", "b")
		p.reload()
		p.waitFor("#practice-grid .chip", "")
		p.click("#check")
		p.expect("#score", "All 4 are right.")

		p.click("#tab-table")
		enter("cell 0,0", "S → A b")
		enter("cell 1,3", "A → ε")
		p.click("#check")
		p.expect("#score", "Right so far: 1 of the 2 filled in.")
		enter("cell 1,3")
		p.click(".feedback button")
		p.waitFor(".reason", "$ is not in FOLLOW(A)")
		p.screenshots("practice-table")

		other := open(t, p.eval("location.href"))
		other.waitFor("#practice-grid thead", "$")
		other.expect("#practice-grid .chip", "")
		other.click("#practise")
		other.waitFor("#verdict", "not LL(1)")
		other.waitFor("#table-grid", "S → c")
	})
}

func TestRewriteAndCompare(t *testing.T) {
	onBoth(t, func(t *testing.T, url string) {
		const grammar = "S -> A a | b\nA -> A c | S d | ε"
		p := open(t, link(url, grammar, "view=compare"))
		p.click("#copy-over")
		p.click("#tab-rewrite")
		p.waitFor("#rewrite-steps mark", "c A' | a d A' | ε")
		p.screenshots("rewrite")
		p.click("#transform")
		p.waitFor("#rewrite-steps", "No rule is left-recursive")
		p.click("#tab-compare")
		p.waitFor("#comparison", "the same sentences of up to")
		p.fill("#other", "S -> A a | b\nA -> b d B | B\nB -> c B | ε")
		p.waitFor("#comparison code", "a d a")
		p.screenshots("compare")
		p.reload()
		p.waitFor("#comparison code", "a d a")
		p.fill("#other", "S -> 'a")
		p.waitFor("#other-problems", "never closed")

		p.fill("#grammar", "S -> a b | a c")
		p.click("#tab-rewrite")
		p.click(`#transformations [value="factor"]`)
		p.waitFor("#rewrite-verdict", "The result is LL(1).")
		p.click("#transform")
		p.waitFor("#verdict", "The grammar is LL(1).")
		p.click("#rewrite .undo")
		p.expect("#grammar", "S -> a b | a c")
	})
}
