package textbook

import (
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/rulescan"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

// A splitter decides where the symbols of textbook rules begin and end:
// whether aSb is one symbol or three. It goes by these rules.
//
//  1. The name of a rule or of a declared token, and a spelling of ε, is never split.
//  2. The file is unspaced if some word is plainly a short rule name with
//     something glued to it (TE', aSb). If no alternative has a space in it,
//     a weaker sign will do (Sabc, (S), ExprTail).
//  3. In an unspaced file, such words are split. So are all other words of a
//     rule without spaces, unless they stand as words in a spaced alternative,
//     or are in lower case in a file with long rule names.
//  4. A word is split at the longest rule names, and what is left into
//     characters, keeping id and num whole.
//  5. Operator characters that touch are one symbol (:=, ++), unless the words
//     of their rule are split.
type splitter struct {
	*reader
	heads     map[string]bool
	longest   int  // the length of the longest head
	guessed   bool // no option or directive says how to split
	spaceless bool // no alternative has a space in it
}

func (r *reader) splitWords(rules []*textbookRule, heads map[string]bool) {
	s := &splitter{reader: r, heads: heads, spaceless: !slices.ContainsFunc(rules, hasSpaces)}
	for _, names := range []map[string]bool{heads, r.Whole} {
		for name := range names {
			s.longest = min(max(s.longest, len(name)), 64)
		}
	}
	mode := cmp.Or(r.Split, r.Declared.Split)
	if mode == syntax.SplitSpaces {
		return
	}
	if s.guessed = mode == ""; s.guessed && s.looksUnspaced(rules) {
		mode = syntax.SplitChars
	}
	guessed := s.guessed
	if guessed && mode == "" {
		s.notePunctuatedWord(rules)
	}
	spacedWords := map[string]bool{}
	eachSymbol(rules, func(t lexer.Token, a *textbookAlternative) {
		if mode == syntax.SplitChars && guessed && isSpaced(*a) {
			spacedWords[t.Value] = true
		}
	})
	allShort := !slices.ContainsFunc(rules, func(rule *textbookRule) bool { return !syntax.IsShort(rulescan.NameOf(rule.Head)) })
	var example []lexer.Token // the split that is most in doubt: the first of a word with no rule in it, or else the first
	for _, rule := range rules {
		all := mode == syntax.SplitChars && (!guessed || !hasSpaces(rule))
		for i := range rule.Alternatives {
			a := &rule.Alternatives[i]
			symbols := make([]lexer.Token, 0, len(a.Symbols))
			for _, t := range a.Symbols {
				isPlain := all && !spacedWords[t.Value] && (allShort || !guessed || strings.ToLower(t.Value) != t.Value)
				if !s.splittable(t) || !isPlain && (mode != syntax.SplitChars || s.glue(t, a) < strong) && (mode == syntax.SplitWords || !s.isSubtraction(t)) {
					symbols = append(symbols, t)
					continue
				}
				pieces := s.split(t)
				if symbols = append(symbols, pieces...); len(pieces) > 1 && (example == nil || s.isWordy(pieces) && !s.isWordy(example)) {
					example = pieces
				}
			}
			if a.Symbols = symbols; !all {
				a.Symbols = joinOperators(symbols)
			}
		}
	}
	if guessed && example != nil {
		at := syntax.Through(syntax.SpanOf(example[0]), syntax.SpanOf(rulescan.Statement(example).Last()))
		r.Report(ll1.Note, "split", at, "words were split into symbols: "+syntax.Excerpt(r.Text[at.Start:at.End])+" is "+syntax.Excerpt(spaced(example)),
			"to keep each word whole, use --split words; to keep one, quote it")
	} else if guessed && allShort {
		s.noteWholeWord(rules)
	}
}

// isWordy reports whether pieces could as well be a keyword.
func (s *splitter) isWordy(pieces []lexer.Token) bool {
	return len(pieces) > 2 && !slices.ContainsFunc(pieces, func(t lexer.Token) bool { return s.heads[rulescan.NameOf(t)] })
}

// How plainly a word is made of several symbols.
const (
	none = iota
	weak
	strong
)

func (s *splitter) looksUnspaced(rules []*textbookRule) bool {
	sign := none
	eachSymbol(rules, func(t lexer.Token, a *textbookAlternative) {
		if s.splittable(t) {
			sign = max(sign, s.glue(t, a))
		} else if len(a.Symbols) > 1 && s.heads[rulescan.NameOf(t)] && syntax.IsShort(rulescan.NameOf(t)) {
			sign = max(sign, weak)
		}
	})
	return sign == strong || sign == weak && s.spaceless
}

func (s *splitter) splittable(t lexer.Token) bool {
	name := rulescan.NameOf(t)
	return t.Type == rulescan.Name && !s.heads[name] && !s.Declared.Names[name] && !s.IsEpsilon(name) &&
		(!strings.Contains(name, "_") || s.Whole != nil && !snakeCase().MatchString(name)) && (!s.guessed || !s.Whole[name])
}

// In LaTeX a _ begins a subscript, unless it plainly joins words.
var snakeCase = syntax.Lazily(`\p{Ll}{2}_\p{Ll}{2}|\p{Lu}{2}_\p{Lu}{2}`)

var capitalised = syntax.Lazily(`^\p{Lu}[\p{Ll}\d]+$`)

// glue tells how plainly the word t of alternative a holds a rule's name.
func (s *splitter) glue(t lexer.Token, a *textbookAlternative) int {
	if strings.ToLower(t.Value) == t.Value {
		return none
	}
	short, long, others, run, longestRun := 0, 0, 0, 0, 0
	for _, piece := range s.split(t) {
		switch name := rulescan.NameOf(piece); {
		case s.heads[name] && syntax.IsShort(name):
			short, run = short+1, 0
		case s.heads[name] && syntax.IsCapital(name):
			long, run = long+1, 0
		case syntax.IsCapital(name):
			return none
		default:
			others, run = others+1, run+1
			longestRun = max(longestRun, run)
		}
	}
	switch {
	case short == 0 && (long < 2 || others > 0):
		return none
	case long > 0 || longestRun > 2, capitalised().MatchString(t.Value) && (isSpaced(*a) || others > 1):
		return weak
	}
	return strong
}

// isSubtraction spots expr-term, which the lexer took for one hyphenated name.
func (s *splitter) isSubtraction(t lexer.Token) bool {
	return strings.Contains(t.Value, "-") && !slices.ContainsFunc(strings.Split(rulescan.NameOf(t), "-"), func(part string) bool { return !s.heads[part] })
}

var smallestSymbol = syntax.Lazily(`^(?:id|num|.\pM*)(?:_.)?` + rulescan.PrimePattern + `*`)

func (s *splitter) split(t lexer.Token) []lexer.Token {
	var pieces []lexer.Token
	for t.Value != "" {
		n := len(smallestSymbol().FindString(t.Value[:min(len(t.Value), 256)]))
		for size := min(len(t.Value), 3*s.longest); size >= n; size-- {
			name := rulescan.Primes.Replace(t.Value[:size])
			if (s.heads[name] || s.Whole[name] && strings.Contains(name, "_")) && !startsWithPrime(t.Value[size:]) {
				n = size
				break
			}
		}
		var piece lexer.Token
		piece, t = syntax.Cut(t, n)
		pieces = append(pieces, piece)
	}
	return pieces
}

func startsWithPrime(text string) bool {
	c, _ := utf8.DecodeRuneInString(text)
	return strings.ContainsRune(syntax.Inner(rulescan.PrimePattern), c)
}

// joinOperators makes one token of each run of operator characters.
func joinOperators(symbols []lexer.Token) []lexer.Token {
	isOperator := func(t lexer.Token) bool { return t.Type == rulescan.Punct && t.Value != "," && t.Value != ";" }
	joined := make([]lexer.Token, 0, len(symbols))
	for i := 0; i < len(symbols); i++ {
		t := symbols[i]
		var text strings.Builder
		text.WriteString(t.Value)
		for ; isOperator(t) && i+1 < len(symbols) && isOperator(symbols[i+1]) && syntax.Touching(symbols[i], symbols[i+1]); i++ {
			text.WriteString(symbols[i+1].Value)
		}
		t.Value = text.String()
		joined = append(joined, t)
	}
	return joined
}

func eachSymbol(rules []*textbookRule, visit func(lexer.Token, *textbookAlternative)) {
	for _, rule := range rules {
		for i := range rule.Alternatives {
			for _, t := range rule.Alternatives[i].Symbols {
				visit(t, &rule.Alternatives[i])
			}
		}
	}
}

func isSpaced(a textbookAlternative) bool {
	for i := 1; i < len(a.Symbols); i++ {
		if !syntax.Touching(a.Symbols[i-1], a.Symbols[i]) {
			return true
		}
	}
	return false
}

func hasSpaces(rule *textbookRule) bool { return slices.ContainsFunc(rule.Alternatives, isSpaced) }

func spaced(tokens []lexer.Token) string {
	values := make([]string, len(tokens))
	for i, t := range tokens {
		values[i] = t.Value
	}
	return strings.Join(values, " ")
}
