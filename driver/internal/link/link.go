// Package link lets package gen see inside package driver, without the driver exporting anything for it.
package link

import (
	"io/fs"

	"github.com/ll1kit/ll1kit/driver/internal/compile"
)

// Parts are what a parser is made of.
type Parts struct {
	*compile.Compiled
	MaxDepth, MaxErrors int
	Repairs             bool
	Runtime             fs.FS // the driver's source files that need only the standard library
}

// Open returns the parts of a *driver.Parser. Package driver sets it.
var Open func(parser interface{ Repaired() bool }) Parts
