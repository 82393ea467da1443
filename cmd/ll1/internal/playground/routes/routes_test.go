package routes

import (
	"context"
	"encoding/json"
	"fmt"
	"strings"
	"sync"
	"testing"
)

type response struct {
	Code Status
	Body string
}

func post(ctx context.Context, r *Router, route string, q request) response {
	body, _ := json.Marshal(q)
	status, text := r.Answer(ctx, route, body)
	return response{status, text}
}

func TestRouterLimits(t *testing.T) {
	h := &Router{}
	var wide strings.Builder
	for i := range 1000 {
		fmt.Fprintf(&wide, "A%d -> t%d A%d\n", i, i, i+1)
	}
	for want, grammar := range map[string]string{"limit of 1 MiB": strings.Repeat(" ", MaxRequest), "limit of 500000 cells": wide.String()} {
		if w := post(t.Context(), h, "analyze", request{Grammar: grammar}); w.Code == OK || !strings.Contains(w.Body, want) {
			t.Errorf("got %d %.100s, want %q", w.Code, w.Body, want)
		}
	}
	doubling := "S -> a A0 S | ε\nA18 -> ε\n"
	for i := range 18 {
		doubling += fmt.Sprintf("A%d -> A%d A%d\n", i, i+1, i+1)
	}
	for _, grammar := range []string{"S -> a S | ε", doubling} {
		w := post(t.Context(), h, "parse", request{Grammar: grammar, Input: strings.Repeat("a", 100_000) + "b"})
		if !strings.Contains(w.Body, `"cut":true`) || !strings.Contains(w.Body, `"tree":""`) {
			t.Errorf("a long parse was not cut: %.200s", w.Body)
		}
	}
}

func TestRouterAbandonsWorkThatNobodyWaitsFor(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	var c cache
	if _, err := c.open(ctx, request{Grammar: "S -> a"}); err == nil || c.latest.Load() != nil {
		t.Errorf("the grammar was analysed, with the error %v", err)
	}
	if w := post(ctx, &Router{}, "fix", request{Grammar: "S -> S a | b"}); strings.Contains(w.Body, "S'") {
		t.Errorf("got an answer: %s", w.Body)
	}
}

func TestConcurrentExportsInEveryFormat(t *testing.T) {
	h := &Router{}
	var group sync.WaitGroup
	for what, formats := range map[string]string{
		"sets": "text markdown latex csv html json", "table": "text markdown latex csv html json",
		"trace": "text markdown latex csv html", "tree": "svg text latex dot json", "diagrams": "svg", "derivation": "text latex",
	} {
		for format := range strings.FieldsSeq(formats) {
			group.Go(func() {
				w := post(t.Context(), h, "export", request{Grammar: "Sum -> Sum + one | one", Input: "one+one", What: what, Format: format})
				if w.Code != OK || !strings.Contains(w.Body, "Sum") {
					t.Errorf("%s as %s: %d %s", what, format, w.Code, w.Body)
				}
			})
		}
	}
	group.Wait()
}
