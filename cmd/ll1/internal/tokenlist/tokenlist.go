// Package tokenlist lists the tokens of an input as the parser gets them, and says why their rivals lost.
package tokenlist

import (
	"fmt"
	"iter"
	"math"
	"slices"

	"github.com/ll1kit/ll1kit/cmd/ll1/internal/phrase"
	"github.com/ll1kit/ll1kit/driver"
	"github.com/ll1kit/ll1kit/ll1"
)

// NeedsParser reports whether the tokens of a grammar depend on what its parser expects.
func NeedsParser(g *ll1.Grammar) bool {
	return g.Contextual || slices.ContainsFunc(g.Terminals, func(t ll1.Terminal) bool { return t.Verbatim })
}

// Options returns the options of a parser for [OfParser], which goes on past any number of errors.
func Options() []driver.Option { return []driver.Option{driver.MaxErrors(math.MaxInt)} }

// OfParser yields the tokens that a parser matches or passes over. It leaves out those that a repair supplies.
func OfParser(p *driver.Parser, input []byte) iter.Seq[driver.Token] {
	return func(yield func(driver.Token) bool) {
		for step := range p.Trace(input, nil) {
			takesToken := step.Action == driver.Match || step.Action == driver.Skip
			if takesToken && step.Input[0].Name != "$" && !yield(step.Input[0]) {
				return
			}
		}
	}
}

// A Rival is another reading of the text at a token. Its Token is empty if it is skipped text.
type Rival struct {
	Token string `json:"token"`
	Text  string `json:"text"`
	// Reason says why it lost.
	Reason string `json:"reason"`
}

// A Judge finds the rivals of the tokens of one input.
type Judge struct {
	input   []byte
	matches func(offset int) []driver.Token
	// terminals has the grammar's terminals by name.
	terminals map[string]ll1.Terminal
}

// NewJudge returns a judge for an input.
func NewJudge(g *ll1.Grammar, lexer *driver.Lexer, input []byte) *Judge {
	j := &Judge{input: input, matches: lexer.Matches(input), terminals: map[string]ll1.Terminal{}}
	for _, t := range g.Terminals {
		j.terminals[t.Name] = t
	}
	return j
}

// Rivals returns all else that matches where a token begins. A token that is not one match of a pattern has none:
// one of layout, one that was put together by "more", or text that is no token.
func (j *Judge) Rivals(winner driver.Token) []Rival {
	if winner.Name == "" || winner.Start == winner.End {
		return nil
	}
	matches := j.matches(winner.Start)
	rank := slices.Index(matches, winner)
	if rank < 0 {
		return nil
	}
	var rivals []Rival
	for i, m := range matches {
		if i != rank {
			rivals = append(rivals, Rival{m.Name, string(j.input[m.Start:m.End]), j.reason(winner, m, i < rank)})
		}
	}
	return rivals
}

// reason says why a rival lost. If isPreferred is set, the lexer alone would have taken it.
func (j *Judge) reason(winner, rival driver.Token, isPreferred bool) string {
	won, lost := j.terminals[winner.Name], j.terminals[rival.Name]
	switch {
	case isPreferred && rival.Name == "":
		return "nothing is skipped where a %verbatim token can come"
	case isPreferred:
		return "it cannot come here"
	case rival.End < winner.End:
		return "it is shorter"
	case isLiteral(won) && !isLiteral(lost):
		return "it is as long, and a literal wins over a pattern"
	case isLiteral(won) && lost.IgnoreCase && !won.IgnoreCase:
		return "it is as long, and an exact literal wins over one that ignores case"
	}
	return fmt.Sprintf("it is as long, and %s comes first in the grammar", phrase.Printable(winner.Name))
}

func isLiteral(t ll1.Terminal) bool { return t.Name != "" && t.Pattern == "" && !t.External }
