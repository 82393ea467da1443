package browsertest

import (
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

const leftRecursive = "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id\n"

func TestTraceDerivationAndExamples(t *testing.T) {
	onBoth(t, func(t *testing.T, url string) {
		p := open(t, link(url, leftRecursive, "input=id"))
		p.click("#tab-parse")
		p.waitFor("#steps output", "Step 7 of 7")
		p.press(kb.ArrowLeft, kb.ArrowLeft, kb.ArrowRight) // after a click on a tab, these step
		p.expect("#steps output", "Step 6 of 7")
		p.waitFor("#rewritten:not([hidden])", "rewritten grammar")
		p.click("#show-examples")
		p.waitFor("#examples", "+")
		p.click("#examples :nth-child(5)")
		p.expect("#input", p.text("#examples :nth-child(5)"))
		p.fill("#input", "id + id * id")
		p.waitFor("#steps output", "Step 17 of 17")
		p.click(`#shapes [value="derivation"]`)
		p.waitFor("#record", "E\n⇒ E + T\n⇒ T + T")
		p.screenshots("derivation")
		p.click("#show-examples")
		p.click(`#shapes [value="trace"]`)
		p.click(`#steps [name="First"]`)
		p.click("#record tbody tr:nth-child(3)")
		p.click("#share")
		p.reload()
		p.waitFor("#steps output", "Step 3 of 17")
		p.expect("#record .now td", "F T' E' $ id + id * id $ F → id")
		p.screenshots("trace")
	})
}

func TestSyncCellsAndRoundInALink(t *testing.T) {
	onBoth(t, func(t *testing.T, url string) {
		p := open(t, link(url, "S -> A b\nA -> a", "round=1"))
		p.waitFor("#rounds output", "Start")
		p.click("#tab-table")
		p.click("#sync")
		p.expect("#table-grid .sync", "sync sync")
		p.click("#table-grid .sync")
		p.waitFor("#table-detail", "$ is in FOLLOW(S)")
		p.screenshots("sync")
	})
}

func TestWideTableAndLargeTree(t *testing.T) {
	p := open(t, serve(t, "json"))
	p.click("#tab-table")
	p.click("#table-grid button")
	p.waitFor("#table-productions:not([hidden]) .now", "→")
	p.screenshots("wide-table")
	p.click("#tab-parse")
	p.fill("#input", "["+strings.Repeat(`{"a": [1, 2]}, `, 8)+"true]")
	p.waitFor("#tree", "true")
	const overflows = `document.querySelector("#tree svg").getBoundingClientRect().width > document.querySelector("#tree").clientWidth`
	if p.click(`#zoom [name^="Fit"]`); p.eval(overflows) != "false" {
		t.Error("the fitted tree is wider than its box")
	}
	if p.click(`#zoom [name="Zoom in"]`); p.eval(overflows) != "true" {
		t.Error("the tree did not grow")
	}
	p.screenshots("zoom")
}

func TestFixSaysThatThereIsMore(t *testing.T) {
	var grammar strings.Builder
	for _, rule := range "ABCDEFGHIJKL" {
		grammar.WriteString(strings.NewReplacer("X", string(rule), "Y", string(rule+1)).Replace("X -> X opX Y | Y\n"))
	}
	p := open(t, link(serve(t), grammar.String(), "view=table&split=words"))
	p.do(chromedp.EmulateViewport(390, 700))
	p.click("#fix")
	p.waitFor("#preview-count", "12 changes")
	p.waitFor("#preview-more:not(.unneeded)", "More below")
	p.screenshot("fix-phone")
	p.eval(`document.querySelector("#preview-body").scrollTop = 1e6`)
	p.waitFor("#preview-more.unneeded", "")
}
