package strongll

import "errors"

const (
	// maxStrings is the most strings in the FIRST, FOLLOW and PREDICT sets together.
	maxStrings = 250_000
	// maxSteps is the most work for the sets of one grammar. To make or copy a string takes k steps.
	maxSteps = 20_000_000
	// maxSearchSteps is the most work in the search for the least k, over all the values that it tries.
	// It is far less than maxSteps, because the search is a small part of a check.
	maxSearchSteps = 1_000_000
)

var (
	errTooLarge = errors.New("the sets pass the limit of 250,000 strings")
	errTooSlow  = errors.New("the sets take more than the limit of 20,000,000 steps")
)

// A budget counts work and strings. Its first error stays, and ends every loop that looks at it.
type budget struct {
	stepsLeft int
	// stored counts the strings in the sets that are kept.
	stored int
	err    error
}

func (b *budget) spend(steps int) {
	b.stepsLeft -= steps
	if b.stepsLeft < 0 && b.err == nil {
		b.err = errTooSlow
	}
}

// store counts strings that were added to a set that is kept.
func (b *budget) store(strings int) {
	b.stored += strings
	b.checkSize(b.stored)
}

func (b *budget) checkSize(strings int) {
	if strings > maxStrings && b.err == nil {
		b.err = errTooLarge
	}
}
