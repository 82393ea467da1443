package browsertest

import (
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

// openExample chooses a grammar in the menu of examples.
func (p *page) openExample(name string) {
	p.Helper()
	p.eval(`Object.assign(document.querySelector("#bundled"), {value: %q}).dispatchEvent(new Event("change"))`, name)
}

func TestMenuNamesOnlyTheExampleInTheEditor(t *testing.T) {
	const shown = "#bundled option:checked"
	p := open(t, link(serve(t), "Mine -> a", ""))
	p.expect(shown, "Examples…")
	p.openExample("expr")
	p.waitFor("#sets-grid", "E'")
	p.expect(shown, "expr")
	p.reload()
	p.waitFor("#sets-grid", "E'")
	p.expect(shown, "expr")
	p.fill("#grammar", "Other -> b")
	p.expect(shown, "Examples…")
	p.openExample("json")
	p.expect(shown, "json")
	p.click("#undo")
	p.expect("#grammar", "Other -> b")
	p.expect(shown, "Examples…")
}

func TestHelpShowsGrammarsThatWork(t *testing.T) {
	p := open(t, link(serve(t), "S -> a", "view=parse"))
	p.click("#show-help")
	p.waitFor("#help:popover-open", "How to write a grammar")
	p.screenshot("help")
	p.do(chromedp.EmulateViewport(390, 800))
	if overflow := p.eval(`(e => e.scrollWidth - e.clientWidth)(document.querySelector("#help"))`); overflow != "0" {
		t.Errorf("on a phone, the help scrolls sideways by %s", overflow)
	}
	p.screenshot("help-phone")
	p.do(chromedp.EmulateViewport(1360, 820))
	p.press(kb.Escape)
	p.expect("#help:popover-open", "")

	examples := []struct{ sentence, inTree string }{
		{"id + id", "Rest"}, {"| |", "Bars"}, {"(x, x)", "items"}, {"12, 345", "345"},
	}
	for i, example := range examples {
		p.fill("#grammar", p.eval(`document.querySelectorAll("#help pre")[%d].textContent`, i))
		p.fill("#input", example.sentence)
		p.waitFor("#tree", example.inTree)
		p.waitFor("#action", "ccept")
		p.expect("#verdict", "The grammar is LL(1).")
		p.expect("#problems li", "")
	}
}
