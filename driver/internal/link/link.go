// Package link lets package gen see inside a driver.Parser, without the driver exporting anything for it.
//
// A driver.Parser embeds a [Holder], and so gains the holder's unexported method.
// Only this package can call that method, which it does in [Open].
package link

import (
	"github.com/ll1kit/ll1kit/driver/internal/compile"
	"github.com/ll1kit/ll1kit/driver/internal/machine"
)

// Parts are what a parser is made of. A driver.Parser keeps them in a [Holder].
type Parts struct {
	Compiled *compile.Compiled
	Limits   machine.Limits
	IsStrict bool
}

// A Holder hides Parts from the users of the type that embeds it.
type Holder struct{ parts Parts }

// Hold returns a holder of parts.
func Hold(parts Parts) Holder { return Holder{parts} }

func (h *Holder) open() Parts { return h.parts }

// Open returns the parts of something that embeds a Holder.
func Open(parser interface{ open() Parts }) Parts { return parser.open() }
