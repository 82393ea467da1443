package driver

// A Completion is what can be typed at a cursor. In a comment, or after a syntax error, it has only Partial and Start.
type Completion struct {
	Partial string   // the word, or the unfinished token, that ends at the cursor
	Start   int      // where that begins
	Tokens  []string // the names of all that can come in its place; "$" is the end of input
	Words   []string // the texts of those that are literals and begin with Partial, in any case
	Rules   []string // those in progress, from the start rule inwards
}

// Complete tells what can come at a cursor, which is an offset in bytes. It looks only at the input before that.
func (p *Parser) Complete(input []byte, cursor int) Completion {
	return Completion(p.machines.Complete(input, cursor))
}
