package antlr

import (
	"runtime"
	"slices"
	"sync"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

// parse returns the statements of the text that begins at an offset and runs to the end.
// Each statement is parsed by itself, so that a mistake in one does not hide those in the others.
func (r *reader) parse(offset int) []*statement {
	errorsBefore := r.Errors
	tokens := r.lex(offset)
	if r.Errors > errorsBefore {
		return nil
	}

	pieces := splitStatements(tokens)
	isTooLong := func(piece []lexer.Token) bool { return !r.CheckLength(piece[:len(piece)-1]) }
	if i := slices.IndexFunc(pieces, isTooLong); i >= 0 {
		pieces = pieces[:i]
	}

	var statements []*statement
	for i, result := range parseEach(pieces) {
		if result.statement == nil {
			r.markTokens(pieces[i])
			r.Report(ll1.Error, "misplaced", syntax.SpanOf(result.at),
				"this is not ANTLR 4 from "+syntax.Excerpt(result.at.Value)+" on", "a rule is written name : alternatives ;")
			continue
		}
		statements = append(statements, result.statement)
	}
	return statements
}

// A parsed statement is nil if it has a mistake, and at is then the token at fault.
type parsed struct {
	statement *statement
	at        lexer.Token
}

// parseEach parses the tokens of each statement, on all processors. For a large grammar it is the longest step.
func parseEach(pieces [][]lexer.Token) []parsed {
	results := make([]parsed, len(pieces))
	workers := runtime.GOMAXPROCS(0)
	var parsing sync.WaitGroup
	for first := range min(workers, len(pieces)) {
		parsing.Go(func() {
			for i := first; i < len(pieces); i += workers {
				results[i].statement, results[i].at, _ = parseStatement(pieces[i])
			}
		})
	}
	parsing.Wait()
	return results
}

// splitStatements cuts the tokens of a file into those of each statement.
func splitStatements(tokens []lexer.Token) [][]lexer.Token {
	var pieces [][]lexer.Token
	start := 0
	inBlock := false
	for i, t := range tokens {
		if t.Value == "{" && t.Type != types["Action"] {
			inBlock = true
		} else if t.Value == "}" {
			inBlock = false
		}
		piece := tokens[start : i+1]
		if isWholeStatement(piece, inBlock) || i == len(tokens)-1 {
			pieces = append(pieces, piece)
			start = i + 1
		}
	}
	return pieces
}

// isWholeStatement reports whether the last of some tokens ends the statement that the first begins.
// If inBlock is set, the last lies between the braces of options, tokens or channels.
func isWholeStatement(tokens []lexer.Token, inBlock bool) bool {
	first, last := tokens[0], tokens[len(tokens)-1]
	switch {
	case last.Value == ";":
		return !inBlock
	case last.Value == "}": // The block is the whole statement, and not the options of a rule.
		return len(tokens) > 1 && tokens[1].Value == "{"
	case last.Type == types["Action"]:
		return first.Value == "@" || first.Value == "catch" || first.Value == "finally"
	}
	return false
}
