package driver

// A Completion is what can be typed at a cursor.
// In a comment, or after a syntax error, it has only Partial and Start.
type Completion struct {
	// Partial is the word, or the unfinished token, that ends at the cursor.
	Partial string
	// Start is the offset at which Partial begins.
	Start int
	// Tokens has the names of all tokens that can come in place of Partial. "$" is the end of input.
	Tokens []string
	// Words has the texts of the literals among Tokens that begin with Partial, in upper or lower case.
	Words []string
	// Rules has the names of the rules that are in progress, from the start rule inwards.
	Rules []string
}

// Complete tells what can come at a cursor, which is an offset in bytes. It looks only at the input before that.
func (p *Parser) Complete(input []byte, cursor int) Completion {
	return Completion(p.machines.Complete(input, cursor))
}
