package driver

import (
	"embed"

	"github.com/ll1kit/ll1kit/driver/internal/link"
)

// These files are copied into generated parsers. They may import only package
// tables and the standard library of Go 1.23, and only each other. The common
// files must do without the rest.
var (
	//go:embed limits.go errors.go tree.go arena.go node.go builder.go source.go scan.go feed.go predict.go report.go
	commonFiles embed.FS
	//go:embed engine.go machine.go nesting.go probe.go recover.go repair.go program.go fast.go fasttree.go
	driverFiles embed.FS
	//go:embed fastscan.go
	scannerFiles embed.FS
)

func init() {
	link.Open = func(parser interface{ Repaired() bool }) link.Parts {
		p := parser.(*Parser)
		l := p.engine.limits
		return link.Parts{
			Compiled: p.compiled, MaxDepth: l.maxDepth, MaxErrors: l.maxErrors, Repairs: l.repairs,
			CommonFiles: commonFiles, DriverFiles: driverFiles, ScannerFiles: scannerFiles,
		}
	}
}
