package playground

import (
	"context"
	"encoding/json"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
)

type request struct {
	Grammar string `json:"grammar"`
}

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

func TestServerCarriesStatusesAndAnswers(t *testing.T) {
	h := newHandler(Config{Grammar: "Opening -> a"})
	for _, test := range []struct {
		method, route, body string
		status              int
		want                string
	}{
		{"GET", "start", "", http.StatusOK, "Opening"},
		{"POST", "fix", `{"grammar": "S -> S a | b"}`, http.StatusOK, "S'"},
		{"POST", "fix", `{"grammar": "S -> 'a"}`, http.StatusUnprocessableEntity, "cannot be read"},
		{"POST", "fix", `{`, http.StatusBadRequest, "not the JSON"},
		{"POST", "fix", strings.Repeat(" ", 2<<20), http.StatusRequestEntityTooLarge, "limit of 1 MiB"},
		{"POST", "other", `{}`, http.StatusNotFound, "no such route"},
	} {
		w := httptest.NewRecorder()
		h.ServeHTTP(w, httptest.NewRequest(test.method, "http://127.0.0.1:8411/api/"+test.route, strings.NewReader(test.body)))
		if w.Code != test.status || !strings.Contains(w.Body.String(), test.want) {
			t.Errorf("%s %.30s: got %d %.100s, want %d %s", test.route, test.body, w.Code, w.Body, test.status, test.want)
		}
	}
}
