package compile

import (
	"fmt"
	"regexp"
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

// maxPairs bounds the search, which can be quadratic in the automaton.
const maxPairs = 100_000

// A hiding is an example of a hidden token.
type hiding struct {
	skip         int // the index in Grammar.Skip
	token        ll1.Symbol
	before, text string // skipped text, and the token's
	// beginsOtherwise is set if the token can also begin with a visible character that is not skipped.
	// The token is then the likelier to be too wide, and a narrower skip would reject valid input.
	beginsOtherwise bool
}

// hidingSkips warns of each skip that hides a token which a rule uses.
func hidingSkips(g *ll1.Grammar, automaton *language.DFA) (found ll1.Diagnostics) {
	for _, h := range findHidings(g, automaton) {
		help := fmt.Sprintf("make the pattern stop before %q, or skip one character at a time", h.text)
		if h.beginsOtherwise {
			first, _ := utf8.DecodeRuneInString(h.text)
			help = fmt.Sprintf("if %s is not meant to begin with %q, narrow its pattern; if it is, make the skip stop before that",
				g.Describe(h.token), string(first))
		} else if pattern, ok := narrowed(g, h, len(automaton.Accept)); ok {
			help = fmt.Sprintf("leave the token's text out of the pattern: %%skip /%s/", strings.ReplaceAll(pattern, "/", `\/`))
		}
		found = append(found, ll1.Diagnostic{
			Severity: ll1.Warning, Code: "skip-hides-token", File: g.FileAt(g.Skip[h.skip].Span), Span: g.Skip[h.skip].Span, Help: help,
			Message: fmt.Sprintf("%%skip can swallow %s: in %q it runs on past %q, and the token is lost", g.Describe(h.token), h.before+h.text, h.before),
		})
	}
	return found
}

// A pair is where the two runs are after the same text.
type pair struct {
	after, alone int32 // the states of the run that began with a skip, and of the other
	swallowed    bool  // the longest match of the first is a skip that reaches into the text
}

// findHidings returns a shortest example for each skip that has one.
func findHidings(g *ll1.Grammar, automaton *language.DFA) (found []hiding) {
	if len(g.Skip) == 0 {
		return nil
	}
	used := map[int32]bool{}
	for _, p := range g.Productions {
		for _, s := range p.Body {
			used[int32(s)] = s.IsTerminal() && s != ll1.End && !g.Terminals[s].Verbatim
		}
	}
	type visit struct {
		pair
		before, text string
		reach        int // how much of text is swallowed
	}
	w := newSkipWalker(automaton)
	var queue []visit
	for _, state := range w.order {
		if automaton.Accept[state] == language.Skip && !w.isInComment(state) {
			queue = append(queue, visit{pair: pair{after: state, alone: 1}, before: w.spell(state)})
		}
	}
	seen := map[pair]bool{}
	for ; len(queue) > 0 && len(seen) < maxPairs; queue = queue[1:] {
		v := queue[0]
		if token := automaton.Accept[v.alone]; v.swallowed && token > 0 && used[token] {
			skip := skipThatMatches(g, v.before+v.text[:v.reach])
			if skip >= 0 && !slices.ContainsFunc(found, func(h hiding) bool { return h.skip == skip }) {
				found = append(found, hiding{skip, ll1.Symbol(token), v.before, v.text, w.beginsUnskipped(token)})
			}
			continue
		}
		for _, c := range w.bytes {
			next := visit{pair{w.next(v.after, c), w.next(v.alone, c), v.swallowed}, v.before, v.text, v.reach}
			if accept := automaton.Accept[next.after]; accept != 0 {
				next.swallowed, next.reach = accept == language.Skip, len(v.text)+1
			}
			if next.alone != 0 && (next.swallowed || w.leadsToSkip[next.after]) && !seen[next.pair] {
				next.text += string([]byte{c})
				seen[next.pair], queue = true, append(queue, next)
			}
		}
	}
	return found
}

// skipThatMatches returns the index of the first skip that matches all of text, or -1.
func skipThatMatches(g *ll1.Grammar, text string) int {
	return slices.IndexFunc(g.Skip, func(skip ll1.Skip) bool {
		matches, _ := regexp.MatchString(`^(?:`+skip.Pattern+`)$`, text) // the lexer was built from it
		return matches
	})
}

// A skipWalker knows the ways through an automaton to its skips.
type skipWalker struct {
	*language.DFA
	bytes       []byte    // one of each class, a space first
	order       []int32   // the states, nearest to the start first
	sources     [][]int32 // the states that lead to each; the first is on a shortest way
	lastByte    []byte    // of a shortest way to each state
	leadsToSkip []bool
}

func newSkipWalker(automaton *language.DFA) *skipWalker {
	n := len(automaton.Accept)
	w := &skipWalker{DFA: automaton, order: []int32{1}, sources: make([][]int32, n), lastByte: make([]byte, n), leadsToSkip: make([]bool, n)}
	for i := range 256 {
		if c := byte(' ' + i); i == 0 || c == 0 || w.Class[c] != w.Class[c-1] {
			w.bytes = append(w.bytes, c)
		}
	}
	var todo []int32
	for i := 0; i < len(w.order); i++ {
		from := w.order[i]
		if w.Accept[from] == language.Skip {
			todo = append(todo, from)
		}
		for _, c := range w.bytes {
			switch to := w.next(from, c); {
			case to == 0:
			case w.sources[to] == nil:
				w.order, w.sources[to], w.lastByte[to] = append(w.order, to), []int32{from}, c
			case w.sources[to][len(w.sources[to])-1] != from:
				w.sources[to] = append(w.sources[to], from)
			}
		}
	}
	for ; len(todo) > 0; todo = todo[1:] {
		if state := todo[0]; !w.leadsToSkip[state] {
			w.leadsToSkip[state], todo = true, append(todo, w.sources[state]...)
		}
	}
	return w
}

func (w *skipWalker) next(state int32, c byte) int32 {
	return w.Next[state*w.Classes+int32(w.Class[c])]
}

// spell returns a shortest text that leads to the state.
func (w *skipWalker) spell(state int32) string {
	var text []byte
	for ; state != 1; state = w.sources[state][0] {
		text = append(text, w.lastByte[state])
	}
	slices.Reverse(text)
	return string(text)
}

// beginsUnskipped reports whether a token can begin with a byte that is not white space and begins no skip.
func (w *skipWalker) beginsUnskipped(token int32) bool {
	var todo []int32
	for c := int('!'); c < 256; c++ {
		state := w.next(1, byte(c))
		if !w.leadsToSkip[state] {
			todo = append(todo, state)
		}
	}
	seen := make([]bool, len(w.Accept))
	for ; len(todo) > 0; todo = todo[1:] {
		state := todo[0]
		if state == 0 || seen[state] {
			continue
		}
		if w.Accept[state] == token {
			return true
		}
		seen[state] = true
		for _, c := range w.bytes {
			todo = append(todo, w.next(state, c))
		}
	}
	return false
}

// isInComment reports whether a skip goes on from the state over a letter or
// digit that could not have begun one. Such a skip is meant to take tokens' text.
func (w *skipWalker) isInComment(state int32) bool {
	return slices.ContainsFunc([]byte("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789"), func(c byte) bool {
		return w.leadsToSkip[w.next(state, c)] && !w.leadsToSkip[w.next(1, c)]
	})
}

// narrowed returns the skip's pattern without the characters that begin hidden
// tokens, if a lexer with that pattern is found to hide none.
// It gives up at a token that can begin otherwise too.
func narrowed(g *ll1.Grammar, h hiding, states int) (string, bool) {
	const mostRounds, mostStates = 16, 20_000 // each round builds a lexer
	trial := *g
	trial.Skip = slices.Clone(g.Skip)
	re, _ := syntax.Parse(g.Skip[h.skip].Pattern, syntax.Perl) // the lexer was built from it
	for range min(mostRounds, 1+mostStates/states) {
		if c, _ := utf8.DecodeRuneInString(h.text); !removeFromClasses(re, c) {
			break
		}
		trial.Skip[h.skip].Pattern = re.String()
		automaton, diagnostics := buildLexer(&trial)
		if diagnostics.Err() != nil {
			break
		}
		left := findHidings(&trial, &automaton)
		i := slices.IndexFunc(left, func(other hiding) bool { return other.skip == h.skip })
		if i < 0 {
			return re.String(), true
		}
		h = left[i]
		if h.beginsOtherwise {
			break
		}
	}
	return "", false
}

// removeFromClasses takes c out of the classes in re, and reports whether any
// had it. A class with both a letter and a space is the body of a comment, and stays.
func removeFromClasses(re *syntax.Regexp, c rune) (removed bool) {
	for _, sub := range re.Sub {
		removed = removeFromClasses(sub, c) || removed
	}
	has := func(c rune) bool {
		i, exact := slices.BinarySearch(re.Rune, c)
		return exact || i%2 == 1
	}
	if re.Op != syntax.OpCharClass || !has(c) || has('a') && has(' ') {
		return removed
	}
	var ranges []rune
	for r := range slices.Chunk(re.Rune, 2) {
		if r[0] < c {
			ranges = append(ranges, r[0], min(r[1], c-1))
		}
		if r[1] > c {
			ranges = append(ranges, max(r[0], c+1), r[1])
		}
	}
	re.Rune = ranges
	return true
}
