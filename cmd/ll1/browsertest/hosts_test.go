package browsertest

import (
	"bufio"
	"cmp"
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// The command and the static site, which are built once for all tests.
var binary, site string

func TestMain(m *testing.M) {
	folder, err := os.MkdirTemp("", "ll1-browsertest")
	if err != nil {
		panic(err)
	}
	defer func() { _ = os.RemoveAll(folder) }()
	binary, site = filepath.Join(folder, "ll1"), filepath.Join(folder, "site")
	for _, arguments := range [][]string{{"build", "-C", "..", "-o", binary, "."}, {"run", "-C", "..", "./site", site}} {
		if out, err := exec.Command("go", arguments...).CombinedOutput(); err != nil {
			panic(fmt.Sprintf("%v: %s", err, out))
		}
	}
	m.Run()
}

// onBoth runs a test against 'll1 serve' and against the static site.
func onBoth(t *testing.T, test func(t *testing.T, url string)) {
	t.Run("serve", func(t *testing.T) { test(t, serve(t)) })
	t.Run("site", func(t *testing.T) { test(t, host(t, map[string]string{"Content-Type": "text/plain"})) })
}

func serve(t *testing.T, arguments ...string) string {
	server := exec.Command(binary, append([]string{"serve", "--addr", "127.0.0.1:0"}, arguments...)...)
	stdout, _ := server.StdoutPipe()
	if err := server.Start(); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		if err := cmp.Or(server.Process.Signal(os.Interrupt), server.Wait()); err != nil {
			t.Errorf("the server did not stop cleanly on Ctrl-C: %v", err)
		}
	})
	url, err := bufio.NewReader(stdout).ReadString('\n')
	if err != nil {
		t.Fatal(err)
	}
	return strings.TrimSpace(url)
}

// host serves the static site under a sub-path, and sends the engine with some headers. With nil, the engine is missing.
func host(t *testing.T, engineHeaders map[string]string) string {
	const path = "/~lecturer/week3/"
	files := http.StripPrefix(path, http.FileServer(http.Dir(site)))
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if strings.HasSuffix(r.URL.Path, ".gz") {
			if engineHeaders == nil {
				http.NotFound(w, r)
				return
			}
			for name, value := range engineHeaders {
				w.Header().Set(name, value)
			}
		}
		files.ServeHTTP(w, r)
	}))
	t.Cleanup(server.Close)
	return server.URL + path
}
