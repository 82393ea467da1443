package browsertest

import (
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

func TestSiteIsSmall(t *testing.T) {
	var size int
	err := filepath.WalkDir(site, func(path string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		data, err := os.ReadFile(path)
		size += len(data)
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	if t.Logf("%d bytes", size); size > 4e6 {
		t.Error("the site is larger than 4 MB")
	}
}

func TestSiteLoadsOnlyVersionedFiles(t *testing.T) {
	address := host(t, map[string]string{})
	p := open(t, link(address+"index.html", "Old -> link", "view=table"))
	p.waitFor("#table-grid", "Old → link")
	loaded := p.eval(`performance.getEntriesByType("resource").map(entry => entry.name).join(" ")`)
	if !strings.Contains(loaded, "/engine.wasm.gz") || !strings.Contains(loaded, "/dom.js") {
		t.Errorf("the engine or a script is not among %s", loaded)
	}
	versioned := regexp.MustCompile("^" + regexp.QuoteMeta(address) + "ll1-[0-9a-f]{12}/")
	for _, url := range strings.Fields(loaded) {
		if !versioned.MatchString(url) {
			t.Errorf("%s has no version", url)
		}
	}
}

func TestEngineSentAsAnEncoding(t *testing.T) {
	open(t, host(t, map[string]string{"Content-Encoding": "gzip"})).waitFor("#verdict", "The grammar is LL(1).")
}

func TestMissingEngineIsReported(t *testing.T) {
	open(t, host(t, nil)).waitFor("#verdict", "engine.wasm.gz gives the status 404")
}

func TestStuckWorkerIsReplaced(t *testing.T) {
	p := open(t, host(t, map[string]string{}))
	p.waitFor("#sets-grid", "E'")
	p.eval(`(() => { // a request about Slow is never answered
		const {postMessage, terminate} = Worker.prototype;
		window.ended = 0;
		Worker.prototype.postMessage = function (message) {
			if (message.body?.includes("Slow")) document.title = "held";
			else postMessage.call(this, message);
		};
		Worker.prototype.terminate = function () { document.title = "ended " + ++ended; terminate.call(this); };
	})()`)
	p.fill("#grammar", "Slow -> a")
	p.waitFor("title", "held")
	p.fill("#grammar", "Quick -> b")
	p.waitFor("#sets-grid", "Quick")
	p.expect("title", "ended 1")
	p.fill("#grammar", "Slow -> a")
	p.waitFor("#verdict", "limit of 10 seconds")
	p.expect("title", "ended 2")
	p.fill("#grammar", "Again -> b")
	p.waitFor("#sets-grid", "Again")
}

func TestEngineComparesALargeGrammarInTime(t *testing.T) {
	p := open(t, host(t, map[string]string{}))
	p.openExample("lua")
	p.click("#tab-compare")
	p.click("#copy-over")
	p.waitFor("#comparison", "the same sentences of up to")
}
