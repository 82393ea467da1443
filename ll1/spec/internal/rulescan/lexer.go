package rulescan

import (
	"slices"
	"strings"
	"sync"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

// The characters that word processors and PDFs put in are listed beside the
// plain ones that they stand for.
const (
	spacePattern = `[ \t\f\v\pZ\x{85}\x{AD}\x{200B}\x{200E}\x{200F}\x{2060}\x{FEFF}]+`
	ArrowPattern = `[-‐‑–—−]+[>＞]|==?>|::=|:=|[:=→⟶⇒⟹➔➝➞➜⭢🡪🡒⩴≔：＝\x{F0E0}\x{F0AE}]`
	barPattern   = `[|｜∣│¦❘]`
	PrimePattern = "['’‘′″‴´`]"
	WordPattern  = `[\pL\pN\pM_]+(?:-[\pL\pN\pM_]+)*`
	AnglePattern = `[<⟨〈][\pL\pN_](?:[^<>⟨⟩〈〉|\n]*[^<>⟨⟩〈〉|\s])?[>⟩〉]`
	// Three quotes in a row are the quote itself, as in Wirth's reports.
	quotedPattern  = `'''|"""|'[^'\n]*'|"[^"\n]*"|[‘’][^‘’\n]*’|[“”„][^“”„\n]*[”“]`
	escapedPattern = `%(?:name)?"(?:[^"\\\n]|\\.)*"`
	neverPattern   = `\z.`
)

var (
	curlyPrimes = []string{"’", "'", "‘", "'", "′", "'", "´", "'", "`", "'", "″", "''", "‴", "'''"}
	anglePrimes = strings.NewReplacer(curlyPrimes...)
	// Primes replaces the other ways to write a prime with the plain one.
	Primes = strings.NewReplacer(append([]string{`"`, "''", "”", "''"}, curlyPrimes...)...)
)

// A Dialect selects among the lexers for textbook and EBNF files.
type Dialect struct {
	EBNF         bool // (* *) and # are comments; #xNN and .. are tokens
	Classes      bool // [ ] is a character class
	Angles       bool // <left side> is a name
	Primes       bool // a quote right after a name is a prime
	DoublePrimes bool // and a double quote is two
	BackQuotes   bool // `text` is a literal, as in Go's specification
}

// rules returns the dialect's lexer. All dialects have the same rules in the
// same order, some of them switched off, so that their token types agree.
// Any text at all can be lexed: mistakes are found later, in context.
func (d Dialect) rules() lexer.Rules {
	only := func(on bool, pattern string) string {
		if on {
			return pattern
		}
		return neverPattern
	}
	name, comment := WordPattern, syntax.CommentPattern
	if d.DoublePrimes {
		name += `(?:["”]|` + PrimePattern + ")*"
	} else if d.Primes {
		name += PrimePattern + "*"
	}
	if d.EBNF {
		comment += `|\(\*[\s\S]*?(?:\*\)|\z)`
	}
	if d.Classes { // the W3C's notes on constraints
		comment += `|\[ *(?i:wfc|vc):[^\]\n]*\]`
	}
	var (
		space    = lexer.Rule{Name: "space", Pattern: spacePattern}
		comments = lexer.Rule{Name: "Comment", Pattern: comment}
		hash     = lexer.Rule{Name: "hash", Pattern: `#[^\n]*`}
		hex      = lexer.Rule{Name: "Hex", Pattern: only(d.EBNF, `#x[0-9A-Fa-f]+\b`)}
		keyword  = lexer.Rule{Name: "Keyword", Pattern: `%(?:empty|prec|as)\b`}
		escaped  = lexer.Rule{Name: "Escaped", Pattern: escapedPattern}
		quotes   = lexer.Rule{Name: "Quoted", Pattern: quotedPattern + "|" + only(d.BackQuotes, "`[^`\\n]+`")}
		angle    = lexer.Rule{Name: "Angle", Pattern: only(d.Angles, AnglePattern)}
	)
	symbols := []lexer.Rule{
		{Name: "Class", Pattern: only(d.Classes, `\[[^\]\n]*\]?`)},
		{Name: "Field", Pattern: neverPattern},
		{Name: "Bracket", Pattern: `[()\[\]{}]`},
		{Name: "Name", Pattern: name},
		{Name: "Bar", Pattern: barPattern},
		quotes,
		{Name: "Arrow", Pattern: ArrowPattern},
		angle,
		{Name: "Ellipsis", Pattern: `\.\.\.|…|` + only(d.EBNF, `\.\.`)},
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
				{Name: "PatternDirective", Pattern: `%(?:token|skip|fragment|lex)\b`, Action: lexer.Push("Patterns")},
				{Name: "Directive", Pattern: `%[A-Za-z][\w-]*`, Action: lexer.Push("Arguments")},
			},
			pushing(symbols...)),
		"Line": slices.Concat(
			[]lexer.Rule{space, comments, hex, {Name: "remark", Pattern: only(d.EBNF, hash.Pattern)}, keyword, escaped},
			symbols, []lexer.Rule{lexer.Return()}),
		"Arguments": slices.Concat([]lexer.Rule{space, comments}, arguments),
		"Patterns":  slices.Concat([]lexer.Rule{space, comments, {Name: "Pattern", Pattern: syntax.RegexpPattern}}, arguments),
	}
}

// The token types, which are the same in every dialect.
var (
	AnyDialect = lexer.MustStateful(Dialect{}.rules())
	types      = AnyDialect.Symbols()

	Angle            = types["Angle"]
	Arrow            = types["Arrow"]
	Bar              = types["Bar"]
	Bracket          = types["Bracket"]
	Class            = types["Class"]
	Comment          = types["Comment"]
	Directive        = types["Directive"]
	Ellipsis         = types["Ellipsis"]
	Escaped          = types["Escaped"]
	Hex              = types["Hex"]
	Keyword          = types["Keyword"]
	Name             = types["Name"]
	Newline          = types["Newline"]
	Pattern          = types["Pattern"]
	PatternDirective = types["PatternDirective"]
	Punct            = types["Punct"]
	Quoted           = types["Quoted"]
	Word             = types["Word"]
)

// definitions holds the lexer of each dialect that has been used.
var definitions sync.Map

// A Lexed text is its lines of tokens, and its comments.
type Lexed struct {
	Lines    [][]lexer.Token // those that hold anything but comments
	comments []lexer.Token
	oddArrow *lexer.Token // the first, if the file has an arrow of its own
}

// Lex stops at a line that is past a limit, so that the refusal is quick.
func (r *Reader) Lex(d Dialect) (text Lexed) {
	definition, ok := definitions.Load(d)
	if !ok {
		definition, _ = definitions.LoadOrStore(d, lexer.MustStateful(d.rules()))
	}
	source := newSource(definition.(*lexer.StatefulDefinition), r.Text)
	var line []lexer.Token
	for depth := 0; ; {
		t := source.next()
		switch {
		case t.Type == Comment:
			text.comments = append(text.comments, t)
		case t.Type != Newline && !t.EOF():
			line = append(line, t)
		}
		if t.Type == Bracket && Closers[t.Value] == "" {
			depth--
		} else if t.Type == Bracket && r.Notation != syntax.Textbook {
			depth++
		}
		if !r.CheckNesting(depth, t) || !r.CheckLength(line) {
			return Lexed{}
		}
		if len(line) > 0 && (t.EOF() || strings.Contains(t.Value, "\n")) {
			text.Lines, line, depth = append(text.Lines, slices.Clone(line)), line[:0], 0
		}
		if t.EOF() {
			r.adoptArrow(&text)
			return text
		}
	}
}
