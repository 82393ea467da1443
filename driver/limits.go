package driver

// The limits on input.
const (
	// DefaultMaxDepth is how deeply input may nest. A long list is not nesting.
	DefaultMaxDepth = 1_000_000
	// DefaultMaxErrors is how many errors are reported for one input.
	DefaultMaxErrors = 100
	// MaxTreeInput is the size in bytes of the largest input that gets a tree.
	MaxTreeInput = 1<<31 - 1
)

type limits struct {
	maxDepth, maxErrors int
	repairs             bool // try repairs before panic mode
}

// quietTokens is how many tokens must match after an error before the next is
// reported. An earlier one is most likely the same mistake again.
const quietTokens = 3
