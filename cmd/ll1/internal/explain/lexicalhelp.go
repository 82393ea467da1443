package explain

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/ll1kit/ll1kit/driver"
	"github.com/ll1kit/ll1kit/ll1"
)

// A lexicalAdviser says what to do about text that is no token, in one input.
type lexicalAdviser struct {
	g     *ll1.Grammar
	style InputStyle
	// skipPattern is the pattern that is advised for white space. It is
	// costly to find, and only the first such advice is shown, so it is found once.
	skipPattern string
}

// help returns the help for an error at text that is no token. It is empty if there is none to give.
func (l *lexicalAdviser) help(e *driver.SyntaxError) string {
	first, _ := utf8.DecodeRuneInString(e.Text)
	switch {
	case !utf8.ValidString(e.Text):
		return "save the input as UTF-8, or name its encoding, as in --encoding windows-1252"
	case l.style == TokenNames:
		return "with --tokens the input is names of terminals, with white space between them; 'll1 check' lists them"
	case unicode.IsSpace(first) && len(l.g.Skip) > 0:
		if l.skipPattern == "" {
			l.skipPattern = harmlessSkip(l.g, first)
		}
		return "a grammar with %skip skips nothing else; to skip white space too, add: %skip /" + l.skipPattern + "/"
	case first == '"':
		return l.patternHelp(e, `"[^"]*"`, "str")
	case unicode.IsDigit(first):
		return l.patternHelp(e, `[0-9]+`, "num", "int", "digit")
	case unicode.IsLetter(first) && l.style == BookText:
		return l.spellingHelp(e)
	case unicode.IsLetter(first):
		return l.patternHelp(e, `[A-Za-z_][A-Za-z0-9_]*`, identifierPrefixes...)
	}
	return ""
}

// identifierPrefixes begin the usual names of a terminal for identifiers.
var identifierPrefixes = []string{"id", "name", "var"}

// spellingHelp is the help for a wrong letter in the input of a textbook's grammar.
// It is empty unless a terminal such as id was expected, for which the user may have written an identifier.
func (l *lexicalAdviser) spellingHelp(e *driver.SyntaxError) string {
	for _, t := range l.g.Terminals[1:] {
		if isBareName(t) && hasAnyPrefix(t.Name, identifierPrefixes) && slices.Contains(e.Expected, t.Name) {
			return t.Name + " stands for itself, so write " + t.Name + " in the input"
		}
	}
	return ""
}

// hasAnyPrefix reports whether a name, in any case, begins with one of the prefixes.
func hasAnyPrefix(name string, prefixes []string) bool {
	name = strings.ToLower(name)
	return slices.ContainsFunc(prefixes, func(prefix string) bool { return strings.HasPrefix(name, prefix) })
}

// patternHelp advises giving a pattern to the terminal, such as id or num, that the text of an error was
// meant to be. Best is a terminal whose name has one of the usual prefixes, and next one that was expected.
// The help is empty if no terminal is either.
func (l *lexicalAdviser) patternHelp(e *driver.SyntaxError, pattern string, usualPrefixes ...string) string {
	best := ""
	bestScore := 0
	for _, t := range l.g.Terminals[1:] {
		isLetterOfAlphabet := l.style == BookText && utf8.RuneCountInString(t.Name) == 1
		if !isBareName(t) || isLetterOfAlphabet {
			continue
		}
		score := 0
		if slices.Contains(e.Expected, t.Name) {
			score++
		}
		if hasAnyPrefix(t.Name, usualPrefixes) {
			score += 2
		}
		if score > bestScore {
			best = t.Name
			bestScore = score
		}
	}
	if bestScore == 0 {
		return ""
	}

	if strings.Contains(best, " ") {
		best = "<" + best + ">"
	}
	return best + " matches only its own spelling; to give it a pattern, add a line to the grammar: " +
		"%token " + best + " /" + pattern + "/"
}

// isBareName reports whether a terminal is a word that the grammar neither quotes nor defines.
func isBareName(t ll1.Terminal) bool {
	first, _ := utf8.DecodeRuneInString(t.Name)
	isQuoted := t.Label != "" && t.Label[0] != '<'
	isDefined := t.Pattern != "" || t.Name != t.Text || t.AtEnd
	return unicode.IsLetter(first) && !isQuoted && !isDefined
}

// harmlessSkip returns the widest of a few patterns that skips the space, and would hide no token of g.
func harmlessSkip(g *ll1.Grammar, space rune) string {
	escaped := fmt.Sprintf(`\x{%X}`, space)
	if space < utf8.RuneSelf {
		escaped = strings.Trim(strconv.QuoteRune(space), "'")
	}
	for _, pattern := range []string{`\s+`, `[ \t\r]+`, `[ \t]+`, "[" + escaped + "]+"} {
		if regexp.MustCompile(pattern).MatchString(string(space)) && canSkip(g, pattern) {
			return pattern
		}
	}
	return "[" + escaped + "]" // One character cannot run on into a token.
}

// canSkip reports whether g could skip a pattern too, without that hiding any of its tokens.
func canSkip(g *ll1.Grammar, pattern string) bool {
	// The pattern is placed after the text so that it loses ties, as a line added at the end would.
	skip := ll1.Skip{Pattern: pattern, Span: ll1.Span{Start: len(g.Text) + 1}}
	trial := *g
	trial.Skip = append(slices.Clip(g.Skip), skip)
	lexer, err := driver.NewLexer(&trial)
	if err != nil {
		return false
	}
	hidesToken := func(d ll1.Diagnostic) bool { return d.Code == "skip-hides-token" }
	return !slices.ContainsFunc(lexer.Diagnostics(), hidesToken)
}
