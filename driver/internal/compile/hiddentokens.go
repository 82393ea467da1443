package compile

import (
	"fmt"
	"regexp/syntax"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/ll1kit/ll1kit/driver/internal/language"
	"github.com/ll1kit/ll1kit/ll1"
)

// A skip hides a token if the token is read when it stands alone, but not after
// skipped text. With
//
//	%token NL /\n/
//	%skip /\s+/
//
// "\n" is NL, but the longest match in " \n" is the skip, which takes both.
// To find such text the automaton is run twice over the same bytes: once from
// the start, and once from a state in which a skip is complete.

const (
	// maxPairs bounds the search for hidden tokens, which can be quadratic in the automaton.
	maxPairs = 100_000
	// maxNarrowings bounds the search for a narrower skip, each round of which builds a DFA.
	maxNarrowings = 16
	// maxNarrowingStates bounds the states that those rounds may build in all, after the first.
	maxNarrowingStates = 20_000
)

// A hiddenToken is an example of a token that a skip hides.
type hiddenToken struct {
	// skip is an index into Grammar.Skip.
	skip  int
	token ll1.Symbol
	// before is skipped text, and text is the token's, which is lost when it comes after that.
	before, text string
	// canBeginUnskipped is set if the token can also begin with a visible character that is not skipped.
	// The token is then the likelier to be too wide, and a narrower skip would reject valid input.
	canBeginUnskipped bool
}

// warnOfHiddenTokens warns of each skip that hides a token which a rule uses.
func warnOfHiddenTokens(g *ll1.Grammar, automaton *language.DFA) ll1.Diagnostics {
	var found ll1.Diagnostics
	for _, h := range findHiddenTokens(g, automaton) {
		message := fmt.Sprintf("%%skip can swallow %s: in %q it runs on past %q, and the token is lost",
			g.Describe(h.token), h.before+h.text, h.before)
		help := helpForHiddenToken(g, h, len(automaton.Accept))
		found = append(found, WarningAt(g, g.Skip[h.skip].Span, "skip-hides-token", message, help))
	}
	return found
}

// helpForHiddenToken says what to do about a hidden token, in a grammar whose DFA has some number of states.
func helpForHiddenToken(g *ll1.Grammar, h hiddenToken, states int) string {
	if h.canBeginUnskipped {
		first, _ := utf8.DecodeRuneInString(h.text)
		const format = "if %s is not meant to begin with %q, narrow its pattern; " +
			"if it is, make the skip stop before that"
		return fmt.Sprintf(format, g.Describe(h.token), string(first))
	}
	if pattern, ok := narrowSkip(g, h, states); ok {
		escaped := strings.ReplaceAll(pattern, "/", `\/`)
		return fmt.Sprintf("leave the token's text out of the pattern: %%skip /%s/", escaped)
	}
	return fmt.Sprintf("make the pattern stop before %q, or skip one character at a time", h.text)
}

// A statePair is where the two runs are after the same text.
type statePair struct {
	// afterSkip is the state of the run that began with skipped text, and alone is that of the other.
	afterSkip, alone int32
	// isSwallowed is set if the longest match of the first run is a skip that reaches into the text.
	isSwallowed bool
}

// A pairVisit is a pair of states, and the way in which the search came to it.
type pairVisit struct {
	statePair
	// before is the skipped text that only the first run has read, and text is what both have read.
	before, text string
	// matched is how many bytes of text the longest match of the first run takes.
	matched int
}

// findHiddenTokens returns a shortest example for each skip that hides a token. The search is breadth first.
func findHiddenTokens(g *ll1.Grammar, automaton *language.DFA) []hiddenToken {
	if len(g.Skip) == 0 {
		return nil
	}
	canBeHidden := terminalsAfterSkips(g)
	w := newSkipWalker(automaton)

	var queue []pairVisit
	for _, state := range w.states {
		if w.Accept[state] == language.Skip && !w.isInComment(state) {
			pair := statePair{afterSkip: state, alone: startState}
			queue = append(queue, pairVisit{statePair: pair, before: w.shortestText(state)})
		}
	}

	var found []hiddenToken
	seen := map[statePair]bool{}
	for ; len(queue) > 0 && len(seen) < maxPairs; queue = queue[1:] {
		v := queue[0]
		token := w.Accept[v.alone]
		if v.isSwallowed && canBeHidden[token] {
			skip := skipThatMatches(g, v.before+v.text[:v.matched])
			if skip >= 0 && indexOfSkip(found, skip) < 0 {
				found = append(found, hiddenToken{
					skip:              skip,
					token:             ll1.Symbol(token),
					before:            v.before,
					text:              v.text,
					canBeginUnskipped: w.canBeginUnskipped(token),
				})
			}
			continue
		}

		for _, c := range w.bytes {
			next := v.follow(automaton, c)
			mayHide := next.alone != deadState && (next.isSwallowed || w.leadsToSkip[next.afterSkip])
			if mayHide && !seen[next.statePair] {
				seen[next.statePair] = true
				next.text += string([]byte{c})
				queue = append(queue, next)
			}
		}
	}
	return found
}

// follow moves both runs over a byte. It leaves the caller to add the byte to text,
// because that allocates, and most results are thrown away.
func (v pairVisit) follow(automaton *language.DFA, c byte) pairVisit {
	v.afterSkip = automaton.Follow(v.afterSkip, c)
	v.alone = automaton.Follow(v.alone, c)
	if accept := automaton.Accept[v.afterSkip]; accept != 0 {
		v.isSwallowed = accept == language.Skip
		v.matched = len(v.text) + 1
	}
	return v
}

// terminalsAfterSkips returns the terminals that some rule uses, and that skipped text can stand before.
func terminalsAfterSkips(g *ll1.Grammar) map[int32]bool {
	terminals := map[int32]bool{}
	for _, p := range g.Productions {
		for _, x := range p.Body {
			if x.IsTerminal() && x != ll1.End && !g.Terminals[x].Verbatim {
				terminals[int32(x)] = true
			}
		}
	}
	return terminals
}

// indexOfSkip returns the index of the example that is about a skip, or -1.
func indexOfSkip(examples []hiddenToken, skip int) int {
	return slices.IndexFunc(examples, func(h hiddenToken) bool { return h.skip == skip })
}

// narrowSkip returns the skip's pattern without the characters that begin hidden
// tokens, if a lexer with that pattern is found to hide none.
// It gives up at a token that can also begin with a character that is not skipped.
func narrowSkip(g *ll1.Grammar, h hiddenToken, states int) (string, bool) {
	trial := *g
	trial.Skip = slices.Clone(g.Skip)
	// The pattern is valid, since the DFA was built from it.
	re, _ := syntax.Parse(g.Skip[h.skip].Pattern, syntax.Perl)

	for range min(maxNarrowings, 1+maxNarrowingStates/states) {
		first, _ := utf8.DecodeRuneInString(h.text)
		if !removeFromClasses(re, first) {
			break
		}
		trial.Skip[h.skip].Pattern = re.String()
		automaton, diagnostics := buildDFA(&trial)
		if diagnostics.Err() != nil {
			break
		}

		stillHidden := findHiddenTokens(&trial, &automaton)
		i := indexOfSkip(stillHidden, h.skip)
		if i < 0 {
			return re.String(), true
		}
		h = stillHidden[i]
		if h.canBeginUnskipped {
			break
		}
	}
	return "", false
}

// removeFromClasses takes c out of the classes in re, and reports whether any
// had it. A class with both a letter and a space is the body of a comment, and stays.
func removeFromClasses(re *syntax.Regexp, c rune) bool {
	if re.Op == syntax.OpCharClass {
		isCommentBody := classHas(re.Rune, 'a') && classHas(re.Rune, ' ')
		if isCommentBody || !classHas(re.Rune, c) {
			return false
		}
		re.Rune = classWithout(re.Rune, c)
		return true
	}

	isRemoved := false
	for _, sub := range re.Sub {
		if removeFromClasses(sub, c) {
			isRemoved = true
		}
	}
	return isRemoved
}

// classHas reports whether c is in a class, which is given as sorted pairs of bounds.
func classHas(bounds []rune, c rune) bool {
	i, isBound := slices.BinarySearch(bounds, c)
	isInsidePair := i%2 == 1
	return isBound || isInsidePair
}

// classWithout returns the bounds of a class without c.
func classWithout(bounds []rune, c rune) []rune {
	var rest []rune
	for r := range slices.Chunk(bounds, 2) {
		low, high := r[0], r[1]
		if low < c {
			rest = append(rest, low, min(high, c-1))
		}
		if high > c {
			rest = append(rest, max(low, c+1), high)
		}
	}
	return rest
}
