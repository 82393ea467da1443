package driver

import (
	"embed"

	"github.com/ll1kit/ll1kit/driver/internal/link"
)

// runtimeFiles are copied into generated parsers. They may import only package
// tables and the standard library of Go 1.23, and may use only each other.
//
//go:embed limits.go errors.go tree.go arena.go node.go builder.go source.go scan.go feed.go predict.go report.go
//go:embed engine.go machine.go nesting.go probe.go recover.go repair.go program.go fast.go fasttree.go fastscan.go
var runtimeFiles embed.FS

func init() {
	link.Open = func(parser interface{ Repaired() bool }) link.Parts {
		p := parser.(*Parser)
		l := p.engine.limits
		return link.Parts{Compiled: p.compiled, MaxDepth: l.maxDepth, MaxErrors: l.maxErrors, Repairs: l.repairs, Runtime: runtimeFiles}
	}
}
