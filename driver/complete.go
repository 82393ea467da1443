package driver

import "github.com/ll1kit/ll1kit/driver/internal/completion"

// A Completion is what can be typed at a cursor. In a comment it has only Partial and Start.
type Completion struct {
	// Partial is the word, or the unfinished token, that ends at the cursor.
	Partial string
	// Start is the offset at which Partial begins.
	Start int
	// Tokens has the names of all tokens that can come in place of Partial. "$" is the end of input.
	Tokens []string
	// Words has the texts of those Tokens that have a fixed one and begin with Partial, in upper or lower case.
	Words []string
	// Rules has the names of the rules that are in progress, from the start rule inwards.
	Rules []string
	// Candidates has each of Tokens once for each way in which rules could hold it.
	Candidates []Candidate
}

// A Candidate is a token that can come at a cursor.
type Candidate struct {
	Token string
	// Rules goes from the start rule down to the one that would hold the token. Candidates may share this slice.
	// It is empty if the search for it has passed its limit, as it can in a very ambiguous grammar.
	Rules []string
}

// Complete tells what can come at a cursor, which is an offset in bytes. It looks only at the input before that,
// and gets past the syntax errors there as [Parser.Parse] would.
func (p *Parser) Complete(input []byte, cursor int) Completion {
	found := completion.CompleteAt(p.machines, p.machines.Get, input, cursor)
	result := Completion{
		Partial: found.Partial,
		Start:   found.Start,
		Tokens:  found.Tokens,
		Words:   found.Words,
		Rules:   found.Rules,
	}
	for _, c := range found.Candidates {
		result.Candidates = append(result.Candidates, Candidate(c))
	}
	return result
}
