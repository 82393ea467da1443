package browsertest

import (
	"cmp"
	"context"
	"fmt"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
)

// A page is the playground, open in a browser.
type page struct {
	*testing.T
	ctx context.Context
	url string
}

// link returns the address of a grammar, with more fields.
func link(address, grammar, fields string) string {
	return address + "#v=1&grammar=" + url.QueryEscape(grammar) + "&" + fields
}

// open starts a new browser. Any error in its console, a breach of the content security policy included, fails the test.
func open(t *testing.T, url string) *page {
	browser, err := exec.LookPath(cmp.Or(os.Getenv("CHROMIUM"), "chromium"))
	if err != nil {
		t.Fatal(err)
	}
	options := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(browser), chromedp.DisableGPU,
		chromedp.Flag("disable-quic", true), chromedp.Flag("disable-component-update", true), chromedp.Flag("no-sandbox", os.Geteuid() == 0))
	ctx, stopTimer := context.WithTimeout(context.Background(), 3*time.Minute)
	ctx, stopBrowser := chromedp.NewExecAllocator(ctx, options...)
	ctx, closeTab := chromedp.NewContext(ctx)
	console, done := chromedp.Console(ctx), make(chan struct{})
	go func() {
		defer close(done)
		for m, err := range console {
			if err == nil && (m.IsException() || m.Type == "error" && m.Source != "network") {
				t.Errorf("in the console: %v", m)
			}
		}
	}()
	t.Cleanup(func() { closeTab(); stopBrowser(); stopTimer(); <-done })
	p := &page{t, ctx, url}
	p.do(chromedp.EmulateViewport(1360, 820), chromedp.Navigate(url))
	p.waitFor("#verdict", "")
	return p
}

func (p *page) do(actions ...chromedp.Action[chromedp.Void]) {
	p.Helper()
	if err := chromedp.Do(p.ctx, actions...); err != nil {
		p.Fatal(err)
	}
}

func (p *page) eval(format string, arguments ...any) string {
	p.Helper()
	result, err := chromedp.Run(p.ctx, chromedp.Evaluate[string]("String("+fmt.Sprintf(format, arguments...)+")"))
	if err != nil {
		p.Fatal(err)
	}
	return result
}

// text returns the text or value of all that a selector finds, separated by spaces.
func (p *page) text(selector string) string {
	p.Helper()
	return p.eval(`[...document.querySelectorAll(%q)].map(e => e.tagName == "TEXTAREA" ? e.value : e.textContent).join(" ")`, selector)
}

func (p *page) waitFor(selector, want string) {
	p.Helper()
	for deadline := time.Now().Add(30 * time.Second); ; time.Sleep(20 * time.Millisecond) {
		if got := p.text(selector); got != "" && strings.Contains(got, want) {
			return
		} else if time.Now().After(deadline) {
			p.Fatalf("%s holds %q, want %q", selector, got, want)
		}
	}
}

func (p *page) expect(selector, want string) {
	p.Helper()
	if got := p.text(selector); got != want {
		p.Fatalf("%s holds %q, want %q", selector, got, want)
	}
}

func (p *page) click(selector string) { p.Helper(); p.do(chromedp.Click(chromedp.CSS(selector))) }

func (p *page) focus(selector string) { p.Helper(); p.do(chromedp.Focus(chromedp.CSS(selector))) }

func (p *page) press(keys ...string) {
	p.Helper()
	for _, key := range keys {
		p.do(chromedp.KeyEvent(key))
	}
}

// fill pastes text over all that a box holds.
func (p *page) fill(selector, text string) {
	p.Helper()
	p.focus(selector)
	p.eval("document.activeElement.select()")
	if _, err := chromedp.Call(p.ctx, input.InsertText, input.InsertTextParams{Text: text}); err != nil {
		p.Fatal(err)
	}
}

// reload returns once the new document is there. chromedp.Reload alone can return while the old one still answers.
func (p *page) reload() {
	p.Helper()
	p.eval("window.isOld = true")
	p.do(chromedp.Reload())
	for deadline := time.Now().Add(30 * time.Second); ; time.Sleep(20 * time.Millisecond) {
		isNew, err := chromedp.Run(p.ctx, chromedp.Evaluate[bool](`!window.isOld && document.readyState == "complete"`))
		if isNew {
			return
		} else if time.Now().After(deadline) {
			p.Fatalf("the page did not reload: %v", err)
		}
	}
}

func (p *page) useColors(scheme string) {
	features := []*emulation.MediaFeature{{Name: "prefers-color-scheme", Value: scheme}}
	if _, err := chromedp.Call(p.ctx, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{Features: features}); err != nil {
		p.Fatal(err)
	}
}

// screenshots checks that a view fits a phone, and takes its picture in a window, on a phone and on a projector.
func (p *page) screenshots(name string) {
	p.Helper()
	p.screenshot(name)
	p.do(chromedp.EmulateViewport(390, 800))
	if overflow := p.eval("document.documentElement.scrollWidth - innerWidth"); overflow != "0" {
		p.Errorf("on a phone, %s scrolls sideways by %s", name, overflow)
	}
	p.screenshot(name + "-phone")
	p.do(chromedp.EmulateViewport(1280, 720))
	p.click("#focus")
	p.screenshot(name + "-projector")
	p.click("#focus")
	p.do(chromedp.EmulateViewport(1360, 820))
}

func (p *page) screenshot(name string) {
	folder := os.Getenv("LL1_SCREENSHOTS")
	if folder == "" {
		return
	}
	time.Sleep(400 * time.Millisecond) // for transitions
	picture, err := chromedp.Run(p.ctx, chromedp.FullScreenshot(100))
	if err = cmp.Or(err, os.WriteFile(filepath.Join(folder, name+".png"), picture, 0o644)); err != nil {
		p.Fatal(err)
	}
}
