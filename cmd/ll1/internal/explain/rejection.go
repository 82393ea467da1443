package explain

import (
	"errors"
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

// Rejection is what is wrong with an input.
type Rejection struct {
	Errors []*driver.SyntaxError
	Helps  []string // for each error; most are empty
	Limit  *driver.LimitError
}

// NewRejection sorts out the error of a parse with g. It returns the error
// itself if that is no verdict on the input. byName tells that the input was names of tokens.
func NewRejection(g *ll1.Grammar, err error, byName bool) (*Rejection, error) {
	r := &Rejection{}
	r.Errors, _ = errors.AsType[driver.ErrorList](err)
	r.Limit, _ = errors.AsType[*driver.LimitError](err)
	if _, isList := err.(driver.ErrorList); err != nil && !isList && r.Limit == nil { //nolint:errorlint // a list joined to a read error is no verdict
		return nil, err
	}
	pattern := ""
	spacePattern := func(space rune) string {
		if pattern == "" { // it is costly, and the advice is given once
			pattern = harmlessSkip(g, space)
		}
		return pattern
	}
	for _, e := range r.Errors {
		help := ""
		if e.Found == "" {
			help = lexicalHelp(g, e, byName, spacePattern)
		}
		advice, _, _ := strings.Cut(help, ";") // each is given once
		if slices.ContainsFunc(r.Helps, func(given string) bool { return strings.HasPrefix(given, advice) }) {
			help = ""
		}
		r.Helps = append(r.Helps, help)
	}
	return r, nil
}

// lexicalHelp says what to do about text that is no token.
func lexicalHelp(g *ll1.Grammar, e *driver.SyntaxError, byName bool, spacePattern func(rune) string) string {
	first, _ := utf8.DecodeRuneInString(e.Text)
	switch {
	case !utf8.ValidString(e.Text):
		return "save the input as UTF-8, or name its encoding, as in --encoding windows-1252"
	case byName:
		return "with --tokens the input is names of terminals, with white space between them; 'll1 check' lists them"
	case unicode.IsSpace(first) && len(g.Skip) > 0:
		return "a grammar with %skip skips nothing else; to skip white space too, add: %skip /" + spacePattern(first) + "/"
	case !unicode.IsLetter(first) && !unicode.IsDigit(first) && first != '"':
		return ""
	}
	// The likeliest is a name that was expected here, and that reads like a kind of token.
	best, bestScore := "", 0
	for _, t := range g.Terminals[1:] {
		if c, _ := utf8.DecodeRuneInString(t.Name); t.Pattern != "" || t.Label != "" && t.Label[0] != '<' || t.Name != t.Text || !unicode.IsLetter(c) {
			continue
		}
		score := 1
		if slices.Contains(e.Expected, t.Name) {
			score++
		}
		if slices.ContainsFunc(likelyNames(first), func(prefix string) bool { return strings.HasPrefix(strings.ToLower(t.Name), prefix) }) {
			score += 2
		}
		if score > bestScore {
			best, bestScore = t.Name, score
		}
	}
	if bestScore < 2 {
		return ""
	}
	pattern := `[A-Za-z_][A-Za-z0-9_]*`
	if first == '"' {
		pattern = `"[^"]*"`
	} else if unicode.IsDigit(first) {
		pattern = `[0-9]+`
	}
	if strings.Contains(best, " ") {
		best = "<" + best + ">"
	}
	return fmt.Sprintf("%s matches only its own spelling; to give it a pattern, add a line to the grammar: %%token %s /%s/", best, best, pattern)
}

// harmlessSkip returns a pattern that skips the space, and that would hide no token of g.
func harmlessSkip(g *ll1.Grammar, space rune) string {
	alone := fmt.Sprintf(`\x{%X}`, space)
	if space < utf8.RuneSelf {
		alone = strings.Trim(strconv.QuoteRune(space), "'")
	}
	last := ll1.Span{Start: len(g.Text) + 1} // so that it loses ties, as a line added at the end would
	for _, pattern := range []string{`\s+`, `[ \t\r]+`, `[ \t]+`, "[" + alone + "]+"} {
		if !regexp.MustCompile(pattern).MatchString(string(space)) {
			continue
		}
		trial := *g
		trial.Skip = append(slices.Clip(g.Skip), ll1.Skip{Pattern: pattern, Span: last})
		lexer, err := driver.NewLexer(&trial)
		if err == nil && !slices.ContainsFunc(lexer.Diagnostics(), func(d ll1.Diagnostic) bool { return d.Code == "skip-hides-token" }) {
			return pattern
		}
	}
	return "[" + alone + "]" // one character cannot run on into a token
}

func likelyNames(first rune) []string {
	switch {
	case first == '"':
		return []string{"str"}
	case unicode.IsDigit(first):
		return []string{"num", "int", "digit"}
	}
	return []string{"id", "name", "var"}
}

// Count returns the number of errors.
func (r *Rejection) Count() int {
	if r.Limit != nil {
		return len(r.Errors) + 1
	}
	return len(r.Errors)
}
