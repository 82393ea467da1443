package browsertest

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

func TestFromAConflictToASharedParse(t *testing.T) {
	onBoth(t, func(t *testing.T, url string) {
		p := open(t, url)
		p.fill("#grammar", leftRecursive)
		p.waitFor("#verdict", "not LL(1)")
		p.click("#tab-table")
		p.click("#table-grid .open")
		p.waitFor("#table-detail", "FIRST/FIRST conflict: E has two choices on '('")
		p.waitFor("#table-detail", "( id ) + id")
		p.screenshot("conflict")

		p.click("#fix")
		p.waitFor("#preview-text", "E' -> + T E' | ε")
		p.screenshot("fix")
		p.click("#apply")
		p.waitFor("#verdict", "The grammar is LL(1).")
		p.click("#undo")
		p.waitFor("#verdict", "not LL(1)")
		p.expect("#grammar", leftRecursive)
		p.click("#fix")
		p.click("#apply")
		p.waitFor("#verdict", "The grammar is LL(1).")

		p.click("#tab-parse")
		p.fill("#input", "id")
		p.waitFor("#steps output", "Step 7 of 7")
		p.fill("#input", "id + id * id")
		p.waitFor("#steps output", "Step 17 of 17")
		p.focus("#steps button")
		p.press(kb.Home, kb.ArrowRight, kb.ArrowRight, kb.ArrowRight, kb.ArrowRight, kb.ArrowRight, kb.ArrowRight, kb.ArrowLeft)
		p.expect("#stack li", "E' $")
		p.expect("#rest li", "+ id * id $")
		p.expect("#parse-grid td .now", "E' → + T E'")
		p.expect("#tree g:not(.unborn) text", "E T F id T' ε E'")
		p.expect("#tree .now text", "E'")
		p.press(kb.ArrowRight, kb.ArrowRight, kb.ArrowRight, kb.ArrowRight, kb.ArrowRight)
		p.screenshot("parse")
		p.click("#focus")
		p.useColors("dark")
		p.screenshot("projector")

		grammar := p.text("#grammar")
		p.click("#share")
		other := open(t, p.eval("location.href"))
		for range 2 {
			other.waitFor("#steps output", "Step 11 of 17")
			other.expect("#grammar", grammar)
			other.expect("#input", "id + id * id")
			other.reload()
		}
	})
}

func TestSetsExplainThemselvesByKeyboard(t *testing.T) {
	onBoth(t, func(t *testing.T, url string) {
		p := open(t, url)
		p.waitFor("#sets-grid tbody tr:first-child", "E(id)$")
		p.focus("#sets-grid button")
		p.press(kb.ArrowDown, kb.ArrowRight, kb.ArrowRight, kb.Enter)
		p.waitFor("#sets-detail", ") is in FOLLOW(E')")
		p.screenshot("why")
		p.focus("#rounds button")
		p.press(kb.Home, kb.ArrowRight, kb.ArrowRight, kb.ArrowRight)
		p.expect("#rounds output", "FIRST, pass 1")
		p.expect("#sets-grid .chip:not(.unborn)", "yes + ε yes * ε ( id")
		p.screenshot("rounds")
	})
}

// This link was made by the first release. It must open for good.
func TestVersion1LinkOpens(t *testing.T) {
	onBoth(t, func(t *testing.T, url string) {
		p := open(t, url+"#v=1&grammar=S+-%3E+a+S+b+%7C+e%0AU+-%3E+S+c&input=a+b+c&view=parse&recovery=panic&start=U&epsilon=e&notation=textbook&split=words&greedy=true")
		p.waitFor("#action", "The input is a sentence")
		p.expect("#grammar", "S -> a S b | e\nU -> S c")
		p.expect("#recovery :checked", "panic")
		if got := p.eval(`new URLSearchParams(new FormData(document.forms.options))`); got != "start=U&epsilon=e&notation=textbook&split=words&greedy=on" {
			t.Errorf("the options are %s", got)
		}
		p.do(chromedp.Navigate(url + "?#v=2&grammar=x"))
		p.waitFor("#verdict", "newer ll1")
	})
}

func TestMarkupStaysText(t *testing.T) {
	onBoth(t, func(t *testing.T, url string) {
		p := open(t, url)
		const markup = "<script>alert(1)</script><img src=x>"
		p.fill("#grammar", "S -> '"+markup+"' S | ε")
		p.waitFor("#sets-grid", markup)
		p.click("#tab-table")
		p.waitFor("#table-grid", markup)
		p.click("#tab-diagrams")
		p.waitFor("#railroad text", markup)
		p.click("#tab-parse")
		p.fill("#input", markup+"<b>")
		p.waitFor("#tree text", markup)
		p.waitFor("#errors", "<b>")
		if n := p.eval(`document.querySelectorAll("main script, main img").length`); n != "0" {
			t.Errorf("%s elements came from the user's text", n)
		}
	})
}

func TestSlowAnswerDoesNotOverwriteNewer(t *testing.T) {
	p := open(t, serve(t))
	p.eval(`(() => { // holds back the answer about Slow, and does not let it be aborted
		const real = fetch;
		window.fetch = async (url, options) => {
			const response = await real(url, {...options, signal: undefined});
			if (options.body.includes("Slow")) await new Promise(release => { window.release = release; document.title = "held"; });
			return response;
		};
	})()`)
	p.fill("#grammar", "Slow -> a | a")
	p.waitFor("title", "held")
	p.fill("#grammar", "Quick -> b")
	p.waitFor("#sets-grid", "Quick")
	p.eval(`release(), setTimeout(() => document.title = "released", 300)`)
	p.waitFor("title", "released")
	p.expect("#sets-grid tbody th", "Quick")
	p.expect("#verdict", "The grammar is LL(1).")
}

func TestProblemsLeadToTheirPlace(t *testing.T) {
	onBoth(t, func(t *testing.T, url string) {
		p := open(t, url)
		p.openExample("json")
		p.click("#tab-diagrams")
		p.waitFor("#railroad", "member")
		p.screenshot("diagrams")
		p.click("#tab-parse")
		p.fill("#input", `{"a": [1 2]}`)
		p.waitFor("#errors", "missing ','")
		p.screenshot("errors")
		p.do(chromedp.EmulateViewport(390, 800))
		p.screenshot("narrow")
		if overflow := p.eval("document.documentElement.scrollWidth - innerWidth"); overflow != "0" {
			t.Errorf("a narrow window scrolls sideways by %s", overflow)
		}
		p.fill("#grammar", "S -> 😀 A\nA -> 😀 'open")
		p.waitFor("#problems", "never closed")
		p.click("#problems button")
		if got := p.eval("getSelection().toString()"); got != "'open" {
			t.Errorf("the selection is %q", got)
		}
	})
}

func TestSPARQL(t *testing.T) {
	onBoth(t, func(t *testing.T, url string) {
		var grammar strings.Builder
		for _, name := range []string{"directives.txt", "sparql11.ebnf"} {
			data, err := os.ReadFile(filepath.Join(os.Getenv("LL1_CORPUS"), "sparql", name))
			if err != nil {
				t.Skip("LL1_CORPUS is not set, so the corpus tests are skipped")
			}
			grammar.Write(data)
		}
		p := open(t, url)
		p.eval(`window.longest = 0, new PerformanceObserver(list => list.getEntries().forEach(e => longest = Math.max(longest, e.duration))).observe({type: "longtask"})`)
		p.fill("#grammar", grammar.String())
		p.waitFor("#sets-grid tbody th", "BuiltInCall")
		p.screenshot("sparql-sets")
		p.click("#tab-table")
		p.waitFor("#table-grid thead", "'SELECT'")
		p.screenshot("sparql-table")
		p.click("#tab-parse")
		p.fill("#input", "SELECT ?x WHERE { ?x a <b> FILTER(?x > 1) }")
		p.waitFor("#action", "The input is a sentence")
		p.click(`#steps [name="First"]`)
		for range 30 {
			p.press(kb.ArrowRight)
		}
		p.waitFor("#steps output", "Step 31 of")
		p.screenshot("sparql-parse")
		p.click("#tab-diagrams")
		p.waitFor("#railroad", "BuiltInCall")
		t.Logf("the page's longest task took %s ms", p.eval("longest"))
	})
}
