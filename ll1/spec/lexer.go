package spec

import (
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/ll1kit/ll1kit/ll1"
)

// The characters that word processors and PDFs put in are listed beside the
// plain ones that they stand for.
const (
	spacePattern = `[ \t\f\v\pZ\x{85}\x{AD}\x{200B}\x{200E}\x{200F}\x{2060}\x{FEFF}]+`
	arrowPattern = `[-‐‑–—−]+[>＞]|==?>|::=|:=|[:=→⟶⇒⟹➔➝➞➜⭢🡪🡒⩴≔：＝\x{F0E0}\x{F0AE}]`
	barPattern   = `[|｜∣│¦❘]`
	primePattern = "['’‘′″‴´`]"
	wordPattern  = `[\pL\pN\pM_]+(?:-[\pL\pN\pM_]+)*`
	anglePattern = `[<⟨〈][\pL\pN_](?:[^<>⟨⟩〈〉|\n]*[^<>⟨⟩〈〉|\s])?[>⟩〉]`
	// Three quotes in a row are the quote itself, as in Wirth's reports.
	quotedPattern  = `'''|"""|'[^'\n]*'|"[^"\n]*"|[‘’][^‘’\n]*’|[“”„][^“”„\n]*[”“]`
	escapedPattern = `%(?:name)?"(?:[^"\\\n]|\\.)*"`
	commentPattern = `//[^\n]*|/\*[\s\S]*?(?:\*/|\z)`
	regexpPattern  = `/(?:\\.|\[\^?\]?(?:\\.|[^\]\\\n])*\]|[^/\\\n])+/`
	neverPattern   = `\z.`
)

var primes = strings.NewReplacer("’", "'", "‘", "'", "′", "'", "´", "'", "`", "'", "″", "''", "‴", "'''")

// A dialect selects among the lexers for textbook and EBNF files.
type dialect struct {
	ebnf    bool // (* *) and # are comments; #xNN and .. are tokens
	classes bool // [ ] is a character class
	angles  bool // <left side> is a name
	primes  bool // a quote right after a name is a prime
}

// rules returns the dialect's lexer. All dialects have the same rules in the
// same order, some of them switched off, so that their token types agree.
// Any text at all can be lexed: mistakes are found later, in context.
func (d dialect) rules() lexer.Rules {
	only := func(on bool, pattern string) string {
		if on {
			return pattern
		}
		return neverPattern
	}
	name, comment := wordPattern, commentPattern
	if d.primes {
		name += primePattern + "*"
	}
	if d.ebnf {
		comment += `|\(\*[\s\S]*?(?:\*\)|\z)`
	}
	if d.classes { // the W3C's notes on constraints
		comment += `|\[ *(?i:wfc|vc):[^\]\n]*\]`
	}
	var (
		space    = lexer.Rule{Name: "space", Pattern: spacePattern}
		comments = lexer.Rule{Name: "Comment", Pattern: comment}
		hash     = lexer.Rule{Name: "hash", Pattern: `#[^\n]*`}
		hex      = lexer.Rule{Name: "Hex", Pattern: only(d.ebnf, `#x[0-9A-Fa-f]+\b`)}
		keyword  = lexer.Rule{Name: "Keyword", Pattern: `%(?:empty|prec)\b`}
		escaped  = lexer.Rule{Name: "Escaped", Pattern: escapedPattern}
		quotes   = lexer.Rule{Name: "Quoted", Pattern: quotedPattern}
		angle    = lexer.Rule{Name: "Angle", Pattern: only(d.angles, anglePattern)}
	)
	symbols := []lexer.Rule{
		{Name: "Class", Pattern: only(d.classes, `\[[^\]\n]*\]?`)},
		{Name: "Bracket", Pattern: `[()\[\]{}]`},
		{Name: "Name", Pattern: name},
		{Name: "Bar", Pattern: barPattern},
		quotes,
		{Name: "Arrow", Pattern: arrowPattern},
		angle,
		{Name: "Ellipsis", Pattern: `\.\.\.|…|` + only(d.ebnf, `\.\.`)},
		{Name: "Punct", Pattern: `[^\n]`},
	}
	pushing := func(rules ...lexer.Rule) []lexer.Rule {
		rules = slices.Clone(rules)
		for i := range rules {
			rules[i].Action = lexer.Push("Line")
		}
		return rules
	}
	arguments := []lexer.Rule{escaped, quotes, angle, {Name: "Word", Pattern: `[^\s\pZ]+`}, lexer.Return()}
	return lexer.Rules{
		"Root": slices.Concat( // at the start of a line
			[]lexer.Rule{{Name: "Newline", Pattern: `\n`}, space, comments},
			pushing(hex, keyword, escaped),
			[]lexer.Rule{
				hash,
				{Name: "PatternDirective", Pattern: `%(?:token|skip|fragment)\b`, Action: lexer.Push("Patterns")},
				{Name: "Directive", Pattern: `%[A-Za-z][\w-]*`, Action: lexer.Push("Arguments")},
			},
			pushing(symbols...)),
		"Line": slices.Concat(
			[]lexer.Rule{space, comments, hex, {Name: "remark", Pattern: only(d.ebnf, hash.Pattern)}, keyword, escaped},
			symbols, []lexer.Rule{lexer.Return()}),
		"Arguments": slices.Concat([]lexer.Rule{space, comments}, arguments),
		"Patterns":  slices.Concat([]lexer.Rule{space, comments, {Name: "Pattern", Pattern: regexpPattern}}, arguments),
	}
}

// The token types, which are the same in every dialect.
var (
	anyDialect = lexer.MustStateful(dialect{}.rules())
	types      = anyDialect.Symbols()

	tAngle, tArrow, tBar, tBracket = types["Angle"], types["Arrow"], types["Bar"], types["Bracket"]
	tClass, tComment, tEllipsis    = types["Class"], types["Comment"], types["Ellipsis"]
	tDirective, tPatternDirective  = types["Directive"], types["PatternDirective"]
	tEscaped, tHex, tKeyword       = types["Escaped"], types["Hex"], types["Keyword"]
	tName, tNewline, tPattern      = types["Name"], types["Newline"], types["Pattern"]
	tPunct, tQuoted, tWord         = types["Punct"], types["Quoted"], types["Word"]
)

// definitions holds the lexer of each dialect that has been used.
var definitions sync.Map

// A lexed text is its lines of tokens, and its comments.
type lexed struct {
	lines    [][]lexer.Token // those that hold anything but comments
	comments []lexer.Token
}

// maxRuleTokens stays under the most repetitions that Participle allows.
const maxRuleTokens = 900_000

// lex stops at a line that is past a limit, so that the refusal is quick.
func (r *reader) lex(d dialect) (text lexed) {
	definition, ok := definitions.Load(d)
	if !ok {
		definition, _ = definitions.LoadOrStore(d, lexer.MustStateful(d.rules()))
	}
	source, _ := definition.(*lexer.StatefulDefinition).LexString("", r.text) // LexString cannot fail,
	var line []lexer.Token
	for depth := 0; ; {
		t, _ := source.Next() // and some rule matches any character
		switch {
		case t.Type == tComment:
			text.comments = append(text.comments, t)
		case t.Type != tNewline && !t.EOF():
			line = append(line, t)
		}
		if t.Type == tBracket && closers[t.Value] == "" {
			depth--
		} else if t.Type == tBracket && r.Notation != Textbook {
			depth++
		}
		if !r.checkNesting(depth, t) || !r.checkLength(line) {
			return lexed{}
		}
		if len(line) > 0 && (t.EOF() || strings.Contains(t.Value, "\n")) {
			text.lines, line, depth = append(text.lines, slices.Clone(line)), line[:0], 0
		}
		if t.EOF() {
			return text
		}
	}
}

func (r *reader) checkNesting(depth int, at lexer.Token) bool {
	if depth > MaxNesting {
		r.report(ll1.Error, "limit", span(at), fmt.Sprintf("brackets are nested deeper than the limit of %d", MaxNesting), "give the inner part a rule of its own")
	}
	return depth <= MaxNesting
}

func (r *reader) checkLength(rule []lexer.Token) bool {
	if len(rule) > maxRuleTokens {
		r.report(ll1.Error, "limit", span(rule[0]), fmt.Sprintf("this rule is longer than the limit of %d symbols", maxRuleTokens), "give part of it a rule of its own")
	}
	return len(rule) <= maxRuleTokens
}
