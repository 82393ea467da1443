package browsertest

import (
	"strings"
	"testing"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

const sums = "E -> T R\nR -> + T R | ε\nT -> ( E ) | id | i"

// holds checks what an entry holds, with its mark and any word that is still being typed.
func (p *page) holds(entry, want string) {
	p.Helper()
	p.expect(`[data-entry="`+entry+`"] > *`, want)
}

// pressEnter sends the key with its character, as a keyboard does. Method press sends the character apart,
// so it arrives even if the page has prevented the key's default action.
func (p *page) pressEnter() {
	p.Helper()
	for _, event := range []input.DispatchKeyEventParams{
		{Type: "keyDown", Key: "Enter", Text: "\r"},
		{Type: "keyUp", Key: "Enter"},
	} {
		if _, err := chromedp.Call(p.ctx, input.DispatchKeyEvent, event); err != nil {
			p.Fatal(err)
		}
	}
}

func TestCheckingGivesNoBlankEntryAway(t *testing.T) {
	p := open(t, link(serve(t), sums, "practice=true&view=table"))
	p.waitFor("#practice-grid thead", "$")
	const markup = `document.querySelector("#practice-grid").innerHTML`
	before := p.eval(markup)
	p.click("#check")
	p.expect("#score", "Nothing is filled in yet.")
	if after := p.eval(markup); after != before {
		t.Errorf("checking a blank table changed it from %s to %s", before, after)
	}

	p.click(`[data-entry="cell 1,0"]`)
	p.press("2")
	p.click("#check")
	p.expect("#score", "Right so far, but there is more to fill in.")
	p.expect("#practice-grid b", "✓")

	p.click("#give-hint")
	p.waitFor(".reason", "Which productions of E can begin with (")
	p.expect("#practice-grid b", "✗ incomplete ✓")
	p.screenshots("practice-hint")
	p.click(".reason button")
	p.expect(".reason h2", "(1) belongs in the cell for E and (:")
	p.expect(".reason td + td", "is there: ( is in FIRST(T R)")
}

func TestHintsComeOneAtATime(t *testing.T) {
	p := open(t, link(serve(t), sums, "practice=true"))
	p.waitFor("#practice-grid", "FOLLOW")
	p.click(`[data-entry="FIRST 2"]`)
	p.press("+")
	p.click("#give-hint")
	p.waitFor(".reason h2", "+ is not in FIRST(T):")
	p.expect(".feedback > button", "Why is + wrong? What is missing?")
	p.expect(".reason td + td", strings.TrimSpace(strings.Repeat("it does not begin with + ", 3)))

	p.click(`[data-entry="FOLLOW 0"]`)
	p.press(")")
	p.click("#give-hint")
	p.waitFor(".reason", "E is the start symbol. What comes after")
	p.click(".reason button")
	p.expect(".reason h2", "$ is in FOLLOW(E):")
}

func TestPracticeByKeyboard(t *testing.T) {
	p := open(t, link(serve(t), sums, "practice=true"))
	p.waitFor("#practice-grid", "FOLLOW")
	p.click(`[data-entry="FIRST 0"]`)
	p.press("( id, i")
	p.expect("#practice-grid kbd", "i") // It may yet become id.
	p.screenshots("practice-typing")
	p.focus(`[data-entry="FIRST 0"]`)
	p.press(kb.ArrowRight)
	p.holds("FIRST 0", "( id i")
	p.expect("#practice-detail h2", "FOLLOW(E)")

	p.press("x ")
	p.waitFor(".typing", "No choice begins with x.")
	p.press(kb.Backspace, "$)+", kb.Backspace)
	p.holds("FOLLOW 0", "$ )")
	p.press(kb.ArrowDown, "id", kb.Delete, "$ ) ++", kb.ArrowLeft, "eps")
	p.pressEnter()
	p.holds("FOLLOW 1", "$ )")
	p.holds("FIRST 1", "ε")

	p.pressEnter()
	p.press(kb.ArrowRight, kb.ArrowLeft, " ", kb.Escape)
	p.holds("FIRST 1", "ε +")
	p.press(kb.ArrowDown, "i(id", kb.ArrowRight, "+)$")
	p.click("#check")
	p.expect("#score", "All 6 are right.")
}
