package browsertest

import "testing"

func TestTreesSideBySide(t *testing.T) {
	onBoth(t, func(t *testing.T, url string) {
		p := open(t, link(url, operators, "view=parse&input=id%2Bid*id"))
		p.waitFor("#forest-title", "This input has 2 trees")
		p.expectInView("#forest svg svg:last-child text")
		first, second := "#forest svg svg:nth-of-type(1)", "#forest svg svg:nth-of-type(2)"
		if p.text(first) == p.text(second) {
			t.Error("the trees are the same")
		}
		if p.measure(first+" .rule", "top") != p.measure(second+" .rule", "top") {
			t.Error("the roots are not level")
		}
		p.screenshots("trees")

		p.fill("#input", "id + id + id + id + id") // It has 14 trees.
		p.waitFor("#forest-title", "more than 6 trees")
		p.screenshot("many-trees")
		p.fill("#input", "id + * id")
		p.waitFor("#errors .error", "1:6")
		p.expect("#forest-box:not([hidden])", "")

		p.fill("#input", "id + id * id")
		p.waitFor("#forest-box:not([hidden])", "2 trees")
		p.click("#errors .actions button")
		p.waitFor("#stage:not([hidden]) #action", "The input is a sentence")
		p.waitFor("#several:not([hidden])", "2 trees, and the parser picks one")
		p.screenshots("several")
		p.click("#see-trees")
		p.reload()
		p.waitFor("#forest-box:not([hidden])", "2 trees")
		p.fill("#input", "id")
		p.waitFor("#stage:not([hidden]) #action", "The input is a sentence")
		p.expect("#several:not([hidden])", "")
	})
}
