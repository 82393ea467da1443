package lower

import (
	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

// A builder turns rules and declarations into a grammar.
type builder struct {
	*syntax.File
	// g is the grammar, as far as it has been built.
	g *ll1.Grammar

	// definitions has an entry for each name that has a rule or a %token.
	definitions []*definition
	// index gives the place of each name in definitions.
	index map[string]int
	// aliases gives the definition of NAME for the text of each %token NAME "text".
	aliases map[string]*definition
	// fragments gives, for each recursive definition, the name by which patterns call it.
	fragments map[*definition]string
	// inRecursiveRule is set while a recursive rule is being translated to a pattern.
	inRecursiveRule bool

	// named holds the symbols that were made for definitions, by name.
	named map[string]ll1.Symbol
	// literals holds the terminals that have no definition, by their text.
	literals map[string]ll1.Symbol
	// classes holds the terminals that were made for large character classes, by pattern.
	classes map[string]ll1.Symbol
	// taken holds the names that no further symbol may have.
	taken map[string]bool

	// pendingHelpers is the queue of helpers that have no productions yet.
	pendingHelpers []helper
	// pendingPrecs lists the uses of %prec, which wait for the precedence levels.
	pendingPrecs []precUse
	// classNoted is set once a note has said that each character of a class is a token.
	classNoted bool
}

// Grammar lowers the syntax tree of f. The result is of no use if f then has errors.
func Grammar(f *syntax.File) *ll1.Grammar {
	b := newBuilder(f)

	// Decide what each name is.
	guards := b.addGuardRules()
	b.defineRules()
	b.defineTokens()
	b.dropEpsilons()
	b.findMentions()
	b.findTokens()
	b.findTokenParts()
	start := b.chooseStart()
	if b.Errors > 0 {
		return b.g
	}
	b.dropEndMarker(start.name.Text)
	b.findNonterminals(start)

	// Make the symbols and the productions.
	b.addNonterminals(start)
	b.lowerRules()
	b.declareExternals()
	b.declareLexRules()
	b.declareUnusedTokens()
	b.quoteClashingLiterals()
	b.nameHelpers()

	// Carry out the directives.
	b.applyDeclarations()
	b.hideGuardRules(guards)

	b.warnOfLikelyMistakes(start)
	return b.g
}

func newBuilder(f *syntax.File) *builder {
	return &builder{
		File:      f,
		g:         ll1.NewGrammar(),
		index:     map[string]int{},
		aliases:   map[string]*definition{},
		fragments: map[*definition]string{},
		named:     map[string]ll1.Symbol{},
		literals:  map[string]ll1.Symbol{},
		classes:   map[string]ll1.Symbol{},
		taken:     map[string]bool{"$": true, "ε": true},
	}
}

// warnOfLikelyMistakes points out what the finished grammar allows but its author probably did not mean.
func (b *builder) warnOfLikelyMistakes(start *definition) {
	var intended map[string]int
	if b.Notation != syntax.ANTLR { // The reader of ANTLR has reported the undefined names.
		var warned map[ll1.Symbol]bool
		warned, intended = b.warnOfNearMisses()
		b.warnOfUndefinedNames(warned)
	}
	b.suggestStart(start, intended)
	b.noteSpelledWords()
}
