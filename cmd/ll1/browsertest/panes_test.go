package browsertest

import (
	"fmt"
	"strconv"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

// measure returns a member of an element's bounding rectangle, such as its width.
func (p *page) measure(selector, member string) float64 {
	p.Helper()
	text := p.eval("document.querySelector(%q).getBoundingClientRect()[%q]", selector, member)
	value, err := strconv.ParseFloat(text, 64)
	if err != nil {
		p.Fatal(err)
	}
	return value
}

func (p *page) expectSize(selector, dimension string, want float64) {
	p.Helper()
	if got := p.measure(selector, dimension); got < want-1 || got > want+1 {
		p.Errorf("the %s of %s is %v, want %v", dimension, selector, got, want)
	}
}

// drag moves an element with the mouse.
func (p *page) drag(selector string, right, down float64) {
	p.Helper()
	x, y := p.measure(selector, "left")+4, p.measure(selector, "top")+4
	for _, event := range []input.DispatchMouseEventParams{
		{Type: "mousePressed", X: x, Y: y, Button: "left", ClickCount: 1},
		{Type: "mouseMoved", X: x + right, Y: y + down, Button: "left"},
		{Type: "mouseReleased", X: x + right, Y: y + down, Button: "left", ClickCount: 1},
	} {
		if _, err := chromedp.Call(p.ctx, input.DispatchMouseEvent, event); err != nil {
			p.Fatal(err)
		}
	}
}

// expectInView checks that the middle of an element is on the screen, and that nothing covers it.
func (p *page) expectInView(selector string) {
	p.Helper()
	x := p.measure(selector, "left") + p.measure(selector, "width")/2
	y := p.measure(selector, "top") + p.measure(selector, "height")/2
	if p.eval("document.querySelector(%q).contains(document.elementFromPoint(%v, %v))", selector, x, y) != "true" {
		p.Errorf("%s is not in view", selector)
	}
}

func TestPanesFitTheirContentAndResize(t *testing.T) {
	p := open(t, serve(t))
	p.do(chromedp.EmulateViewport(1366, 768))
	p.click("#tab-parse")
	p.fill("#input", "id + id * id")
	p.waitFor("#steps output", "Step 17 of 17")
	p.screenshot("panes-laptop")
	height, label := p.measure("#tree", "height"), 14*p.measure("#tree .rule", "height")/28
	t.Logf("the tree has %v pixels, and labels of %.1f", height, label)
	if height < 400 || label < 13 {
		t.Error("the tree is too small")
	}

	for _, pane := range []string{"#grammar-side", "#cell-box"} {
		fitted := p.measure(pane, "width")
		p.drag(pane+"-width", 50, 0)
		p.expectSize(pane, "width", fitted+50)
		p.focus(pane + "-width")
		p.press(kb.ArrowLeft)
		p.expectSize(pane, "width", fitted+50-24)
		p.press(kb.End)
		p.expectInView("#tree")
		p.press(kb.Enter)
		p.expectSize(pane, "width", fitted)
	}
	p.expect("#steps output", "Step 17 of 17") // The keys of a divider do not step.
	p.screenshots("panes")

	p.do(chromedp.EmulateViewport(1024, 768))
	p.screenshot("panes-tablet")
	fitted := p.measure("#cell-box", "height")
	p.drag("#cell-box-height", 0, 30)
	p.expectSize("#cell-box", "height", fitted-30)

	p.do(chromedp.EmulateViewport(1366, 768))
	narrow := p.measure("#grammar-side", "width")
	p.openExample("json")
	if p.measure("#grammar-side", "width") <= narrow {
		t.Error("longer lines got no more room")
	}
}

func TestConflictsOfALargeTable(t *testing.T) {
	var grammar strings.Builder
	for i := range 40 {
		fmt.Fprintf(&grammar, "Rule%d -> word%d Rule%d | stop%d", i, i, i+1, i)
		if i == 20 || i == 38 {
			fmt.Fprintf(&grammar, " | stop%d again", i)
		}
		grammar.WriteString("\n")
	}
	p := open(t, link(serve(t), grammar.String()+"Rule40 -> end", "split=words"))
	expectChosen := func(rule string) {
		t.Helper()
		p.waitFor("#table-detail h2", rule+" has two choices")
		p.expectInView("#table-grid td .now")
		p.expectInView("#table-detail h2")
	}
	p.click("#problems li:nth-child(2) > button")
	expectChosen("Rule38")
	p.click("#next-conflict")
	expectChosen("Rule20")
	p.screenshots("large-table")

	fitted := p.measure("#table-detail", "height")
	p.drag("#table-detail-height", 0, -40)
	p.expectSize("#table-detail", "height", fitted+40)
	fitted = p.measure("#problems", "height")
	p.drag("#problems-height", 0, 40)
	p.expectSize("#problems", "height", fitted-40)

	p.do(chromedp.EmulateViewport(390, 800))
	p.click("#previous-conflict")
	expectChosen("Rule38")
	p.do(chromedp.EmulateViewport(1360, 820))

	p.click("#only-conflicts")
	expectChosen("Rule38")
	p.screenshots("only-conflicts")
	p.reload()
	p.waitFor("#table-grid", "Rule20")
	p.expect("#table-grid th", " stop20 stop38 Rule20 Rule38")
}
