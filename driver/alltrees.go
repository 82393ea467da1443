package driver

import (
	"errors"

	"github.com/ll1kit/ll1kit/driver/internal/compile"
	"github.com/ll1kit/ll1kit/driver/internal/forest"
	"github.com/ll1kit/ll1kit/driver/internal/lexer"
	"github.com/ll1kit/ll1kit/driver/internal/syntaxerr"
	"github.com/ll1kit/ll1kit/ll1"
)

// AllTrees returns up to limit different trees of an input, and whether it has more. It needs no [Parser]:
// it takes any grammar as written, with no regard to precedence, %greedy or %notbefore. Trees differ
// if they have different nodes, so two ways through the repetitions of one rule count once.
//
// If the input is no sentence, the error is an [ErrorList] with its first syntax error. The work can be cubic
// in the input, and past 10,000,000 steps the error is a [*LimitError]. A fault in g is an [ll1.Diagnostics].
func AllTrees(g *ll1.Grammar, input []byte, limit int) (trees []*Tree, more bool, err error) {
	return AllTreesOfTokens(g, input, nil, limit)
}

// AllTreesOfTokens is like [AllTrees], but takes the tokens of input from source, unless that is nil.
func AllTreesOfTokens(g *ll1.Grammar, input []byte, source TokenSource, limit int) ([]*Tree, bool, error) {
	if limit < 1 {
		return nil, false, errors.New("the limit on trees must be at least 1")
	}
	if len(input) > MaxTreeInput {
		return nil, false, publicError(syntaxerr.TooLarge())
	}
	tables, err := compile.AsWritten(g)
	if err != nil {
		return nil, false, err
	}

	var l lexer.Lexer
	l.Init(lexer.NewScanner(&tables.DFA), compile.LexerFeatures(&tables.DFA))
	l.Buffer = input
	if source != nil {
		terminals := map[string]int32{}
		for i := 1; i < len(g.Terminals); i++ {
			terminals[g.Terminals[i].Name] = int32(i)
		}
		lexer.SupplyFrom(&l, terminals, source.Next)
	}

	found, more, err := forest.Parse(g, tables, &l, limit)
	var trees []*Tree
	for _, t := range found {
		trees = append(trees, &Tree{inner: *t})
	}
	return trees, more, publicError(err)
}
