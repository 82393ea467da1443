// Package properties holds the property tests that cross the toolkit's stages.
// Each runs one of them on random grammars and inputs, beside a slow and plain
// implementation from package oracle.
//
// They are here since Go's rule for internal folders would keep one oracle from
// reaching both ll1 and driver anywhere else.
package properties
