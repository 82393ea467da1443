package browsertest

import (
	"os"
	"testing"
)

func TestSiteIsSmall(t *testing.T) {
	entries, err := os.ReadDir(site)
	if err != nil {
		t.Fatal(err)
	}
	var size int64
	for _, entry := range entries {
		info, err := entry.Info()
		if err != nil {
			t.Fatal(err)
		}
		size += info.Size()
	}
	if t.Logf("%d bytes", size); size > 4e6 {
		t.Error("the site is larger than 4 MB")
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
	p.eval(`document.querySelector("#bundled").value = "lua"`)
	p.click("#load")
	p.click("#tab-compare")
	p.click("#copy-over")
	p.waitFor("#comparison", "the same sentences of up to")
}
