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

	// The driver's source files that generated parsers are made of.
	CommonFiles  fs.FS // tokens, trees and messages, for either style
	DriverFiles  fs.FS // the table driver
	ScannerFiles fs.FS // its scanner, for a DFA that is not written as code
}

// Open returns the parts of a *driver.Parser. Package driver sets it.
var Open func(parser interface{ Repaired() bool }) Parts
