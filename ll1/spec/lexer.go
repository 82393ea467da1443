package spec

import (
	"slices"
	"strconv"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/alecthomas/participle/v2"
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
	ebnf    bool // (* *) and # are comments; #xNN and ... are tokens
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
		{Name: "Ellipsis", Pattern: only(d.ebnf, `\.\.\.?|…`)},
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
				{Name: "PatternDirective", Pattern: `%(?:token|skip)\b`, Action: lexer.Push("Patterns")},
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

// lex returns the tokens of text, without the final EOF.
func (d dialect) lex(text string) []lexer.Token {
	definition, ok := definitions.Load(d)
	if !ok {
		definition, _ = definitions.LoadOrStore(d, lexer.MustStateful(d.rules()))
	}
	source, _ := definition.(*lexer.StatefulDefinition).LexString("", text) // LexString cannot fail,
	tokens, _ := lexer.ConsumeAll(source)                                   // and some rule matches any character
	return tokens[:len(tokens)-1]
}

// newParser returns a function that parses tokens with the struct grammar G.
// If they do not fit, it gives the token at fault and false.
func newParser[G interface{ grammar() }](definition lexer.Definition) func([]lexer.Token) (*G, lexer.Token, bool) {
	parser := sync.OnceValue(func() *participle.Parser[G] {
		return participle.MustBuild[G](participle.Lexer(definition))
	})
	return func(tokens []lexer.Token) (*G, lexer.Token, bool) {
		source, _ := lexer.Upgrade(&replay{tokens}) // a replay cannot fail
		result, err := parser().ParseFromLexer(source)
		if err == nil {
			return result, lexer.Token{}, true
		}
		at := source.Peek()
		if at.EOF() {
			return nil, tokens[len(tokens)-1], false
		}
		return nil, *at, false
	}
}

// A replay is a lexer that gives back tokens which were read before.
type replay struct{ tokens []lexer.Token }

func (r *replay) Next() (lexer.Token, error) {
	if len(r.tokens) == 0 {
		return lexer.EOFToken(lexer.Position{}), nil
	}
	t := r.tokens[0]
	r.tokens = r.tokens[1:]
	return t, nil
}

func span(t lexer.Token) ll1.Span {
	return ll1.Span{Start: t.Pos.Offset, End: t.Pos.Offset + len(t.Value), Line: t.Pos.Line, Column: t.Pos.Column}
}

// touching reports whether b comes right after a, with no space between.
func touching(a, b lexer.Token) bool { return a.Pos.Offset+len(a.Value) == b.Pos.Offset }

// cut divides a token after n bytes.
func cut(t lexer.Token, n int) (before, after lexer.Token) {
	before, after = t, t
	before.Value, after.Value = t.Value[:n], t.Value[n:]
	after.Pos.Advance(before.Value)
	return before, after
}

// inner returns text without its first and last character.
func inner(text string) string {
	_, first := utf8.DecodeRuneInString(text)
	_, last := utf8.DecodeLastRuneInString(text)
	return text[first : len(text)-last]
}

func isName(t lexer.Token) bool {
	return t.Type == tName || t.Type == tAngle || t.Type == tEscaped && strings.HasPrefix(t.Value, "%name")
}

// nameOf returns the name that a token stands for.
func nameOf(t lexer.Token) string {
	switch t.Type {
	case tAngle:
		return strings.Join(strings.Fields(primes.Replace(inner(t.Value))), " ")
	case tEscaped:
		text, _ := strconv.Unquote(t.Value[strings.IndexByte(t.Value, '"'):]) // symbol reports a bad one
		return text
	case tName, tWord:
		return primes.Replace(t.Value)
	}
	return t.Value
}

// symbol turns a token into a name, a literal or a pattern.
func (r *reader) symbol(t lexer.Token) *expr {
	e := &expr{op: opName, text: nameOf(t), label: t.Value, span: span(t)}
	switch t.Type {
	case tName, tWord:
		e.label = e.text
	case tPattern:
		e.op, e.text = opPattern, unescapeSlashes(inner(t.Value))
	case tQuoted:
		e.op, e.text = opLiteral, inner(t.Value)
		if slices.Contains([]string{`\n`, `\t`, `\r`, `\\`, `\r\n`}, e.text) {
			r.report(ll1.Warning, "backslash", e.span, "quotes have no escapes, so "+t.Value+" matches a backslash and what follows it",
				`for an escape, write %"`+e.text+`"`)
		}
	case tEscaped:
		if e.text == "" || !utf8.ValidString(e.text) {
			r.report(ll1.Error, "bad-escape", e.span, t.Value+" is not a Go string of one or more characters", "")
		}
		if !isName(t) {
			e.op = opLiteral
		}
	}
	return e
}

// unclosedQuote reports t if it is a quote that the lexer found no partner for.
func (r *reader) unclosedQuote(t lexer.Token) bool {
	first, size := utf8.DecodeRuneInString(t.Value)
	if (t.Type != tPunct && t.Type != tWord) || !strings.ContainsRune(`'"‘’“”„`, first) {
		return false
	}
	t, _ = cut(t, size)
	r.report(ll1.Error, "unclosed-quote", span(t), "this quote is never closed",
		`close it on the same line; there are no backslash escapes, so a quote as a terminal is "'" or '"'`)
	return true
}

// checkComment reports a block comment that runs to the end of the text.
func (r *reader) checkComment(t lexer.Token) {
	closer := map[string]string{"/*": "*/", "(*": "*)"}[t.Value[:2]]
	if !strings.HasSuffix(t.Value[2:], closer) {
		t, _ = cut(t, 2)
		r.report(ll1.Error, "unclosed-comment", span(t), "this comment is never closed", "end it with "+closer)
	}
}
