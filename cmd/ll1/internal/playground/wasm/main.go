//go:build js && wasm

// Wasm is the playground's engine for a static site. It runs in a Web Worker,
// where it defines the function that page/worker.js calls for each request:
//
//	ll1Answer(route, body) → {status, text}
package main

import (
	"context"
	"syscall/js"

	"github.com/ll1kit/ll1kit/cmd/ll1/internal/playground/routes"
	"github.com/ll1kit/ll1kit/cmd/ll1/internal/render"
)

func main() {
	router := &routes.Router{}
	for _, grammar := range render.Bundled() {
		if grammar.Name == "expr" {
			router.Grammar = grammar.Source
		}
	}
	js.Global().Set("ll1Answer", js.FuncOf(func(_ js.Value, arguments []js.Value) any {
		// Nothing can interrupt a call, so the page stops one by ending the worker.
		status, text := router.Answer(context.Background(), arguments[0].String(), []byte(arguments[1].String()))
		return map[string]any{"status": int(status), "text": text}
	}))
	select {}
}
