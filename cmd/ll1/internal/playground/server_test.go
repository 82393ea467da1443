package playground

import (
	"context"
	"encoding/json"
	"fmt"
	"net/http"
	"net/http/httptest"
	"strings"
	"sync"
	"testing"
)

// post calls the handler itself, with no network.
func post(ctx context.Context, h http.Handler, route string, q request, headers ...string) *httptest.ResponseRecorder {
	body, _ := json.Marshal(q)
	r := httptest.NewRequestWithContext(ctx, "POST", "http://127.0.0.1:8411/api/"+route, strings.NewReader(string(body)))
	for i := 0; i < len(headers); i += 2 {
		if r.Header.Set(headers[i], headers[i+1]); headers[i] == "Host" {
			r.Host = headers[i+1]
		}
	}
	w := httptest.NewRecorder()
	h.ServeHTTP(w, r)
	return w
}

func TestServerAnswersOnlyItsOwnPage(t *testing.T) {
	h := newHandler(Config{Host: "lab.example"})
	for _, test := range []struct {
		header, value string
		want          int
	}{
		{"Origin", "http://127.0.0.1:8411", http.StatusOK},
		{"Host", "localhost:9000", http.StatusOK},
		{"Host", "[::1]:8411", http.StatusOK},
		{"Host", "lab.example:8411", http.StatusOK},
		{"Host", "other.example:8411", http.StatusForbidden},
		{"Host", "localhost.example", http.StatusForbidden},
		{"Host", "192.0.2.1:8411", http.StatusForbidden},
		{"Origin", "http://other.example", http.StatusForbidden},
		{"Origin", "http://127.0.0.1:1", http.StatusForbidden},
		{"Origin", "null", http.StatusForbidden},
	} {
		w := post(t.Context(), h, "analyze", request{Grammar: "S -> a"}, test.header, test.value)
		if w.Code != test.want || !strings.HasPrefix(w.Header().Get("Content-Security-Policy"), "default-src 'none'") {
			t.Errorf("%s: %s got %d, want %d and a policy", test.header, test.value, w.Code, test.want)
		}
	}
}

func TestServerLimits(t *testing.T) {
	h := newHandler(Config{})
	var wide strings.Builder
	for i := range 1000 {
		fmt.Fprintf(&wide, "A%d -> t%d A%d\n", i, i, i+1)
	}
	for want, grammar := range map[string]string{"limit of 1 MiB": strings.Repeat(" ", maxRequest), "limit of 500000 cells": wide.String()} {
		if w := post(t.Context(), h, "analyze", request{Grammar: grammar}); w.Code == http.StatusOK || !strings.Contains(w.Body.String(), want) {
			t.Errorf("got %d %.100s, want %q", w.Code, w.Body, want)
		}
	}
	doubling := "S -> a A0 S | ε\nA18 -> ε\n"
	for i := range 18 {
		doubling += fmt.Sprintf("A%d -> A%d A%d\n", i, i+1, i+1)
	}
	for _, grammar := range []string{"S -> a S | ε", doubling} {
		w := post(t.Context(), h, "parse", request{Grammar: grammar, Input: strings.Repeat("a", 100_000) + "b"})
		if !strings.Contains(w.Body.String(), `"cut":true`) || !strings.Contains(w.Body.String(), `"tree":""`) {
			t.Errorf("a long parse was not cut: %.200s", w.Body)
		}
	}
}

func TestServerAbandonsWorkThatNobodyWaitsFor(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	var c cache
	if _, err := c.open(ctx, request{Grammar: "S -> a"}); err == nil || c.latest.Load() != nil {
		t.Errorf("the grammar was analysed, with the error %v", err)
	}
	if w := post(ctx, newHandler(Config{}), "fix", request{Grammar: "S -> S a | b"}); strings.Contains(w.Body.String(), "S'") {
		t.Errorf("got an answer: %s", w.Body)
	}
}

func TestServerExportsEveryFormat(t *testing.T) {
	h := newHandler(Config{})
	var group sync.WaitGroup
	for what, formats := range map[string]string{
		"sets": "text markdown latex csv html json", "table": "text markdown latex csv html json",
		"trace": "text markdown latex csv html", "tree": "svg text dot json", "diagrams": "svg",
	} {
		for format := range strings.FieldsSeq(formats) {
			group.Go(func() {
				w := post(t.Context(), h, "export", request{Grammar: "Sum -> Sum + one | one", Input: "one+one", What: what, Format: format})
				if w.Code != http.StatusOK || !strings.Contains(w.Body.String(), "Sum") {
					t.Errorf("%s as %s: %d %s", what, format, w.Code, w.Body)
				}
			})
		}
	}
	group.Wait()
}
