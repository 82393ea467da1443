package rulescan

import (
	"slices"
	"strings"
	"sync"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

// These regular expressions match the tokens. They list the characters that word processors and PDFs
// put in beside the plain ones that those stand for.
const (
	spacePattern = `[ \t\f\v\pZ\x{85}\x{AD}\x{200B}\x{200E}\x{200F}\x{2060}\x{FEFF}]+`
	ArrowPattern = `[-‐‑–—−]+[>＞]|==?>|::=|:=|[:=→⟶⇒⟹➔➝➞➜⭢🡪🡒⩴≔：＝]`
	Bars         = `|｜∣│¦❘`
	barPattern   = `[` + Bars + `]`
	PrimePattern = "['’‘′″‴´`]"
	WordPattern  = `[\pL\pN\pM_]+(?:-[\pL\pN\pM_]+)*`
	AnglePattern = `[<⟨〈][\pL\pN_](?:[^<>⟨⟩〈〉|\n]*[^<>⟨⟩〈〉|\s])?[>⟩〉]`
	// Three quotes in a row are the quote itself, as in Wirth's reports.
	quotedPattern  = `'''|"""|'[^'\n]*'|"[^"\n]*"|[‘’][^‘’\n]*’|[“”„][^“”„\n]*[”“]`
	escapedPattern = `%(?:name)?"(?:[^"\\\n]|\\.)*"`
	// neverPattern matches nothing, and so switches a rule of the lexer off.
	neverPattern = `\z.`
)

var (
	curlyPrimes = []string{"’", "'", "‘", "'", "′", "'", "´", "'", "`", "'", "″", "''", "‴", "'''"}
	// anglePrimes is like Primes, but for a name in angle brackets, where a double quote is not a prime.
	anglePrimes = strings.NewReplacer(curlyPrimes...)
	// Primes replaces the other ways to write a prime with the plain one.
	Primes = strings.NewReplacer(append([]string{`"`, "''", "”", "''"}, curlyPrimes...)...)
)

// A Dialect selects among the lexers for textbook and EBNF files.
type Dialect struct {
	// EBNF makes (* *) and # comments, and makes #xNN and .. tokens.
	EBNF bool
	// Classes makes [ ] a character class.
	Classes bool
	// Angles makes <left side> a name.
	Angles bool
	// Primes makes a single quote right after a name a part of that name.
	Primes bool
	// DoublePrimes is like Primes, and also makes a double quote there stand for two primes.
	DoublePrimes bool
	// BackQuotes makes `text` a literal, as in Go's specification.
	BackQuotes bool
}

// definitions maps each dialect that has been used to its lexer, which is slow to build.
var definitions sync.Map

// definition returns the dialect's lexer.
func (d Dialect) definition() *lexer.StatefulDefinition {
	definition, ok := definitions.Load(d)
	if !ok {
		definition, _ = definitions.LoadOrStore(d, lexer.MustStateful(d.rules()))
	}
	return definition.(*lexer.StatefulDefinition)
}

// rules returns the rules of the dialect's lexer. All dialects have the same rules in the
// same order, some of them switched off, so that their token types agree.
// Any text at all can be lexed: mistakes are found later, in context.
//
// The lexer is in the state Root at the start of a line. The first token chooses the state for the rest of
// the line: Line for a rule, Patterns for a directive that takes patterns, and Arguments for any other.
// The first rule that matches wins, and Participle drops the tokens whose names are in lower case.
func (d Dialect) rules() lexer.Rules {
	var (
		newline = lexer.Rule{Name: "Newline", Pattern: `\n`}
		space   = lexer.Rule{Name: "space", Pattern: spacePattern}
		comment = lexer.Rule{Name: "Comment", Pattern: d.commentPattern()}
		// A # at the start of a line always begins a comment. Later in a line it does so only in EBNF.
		hash    = lexer.Rule{Name: "hash", Pattern: `#[^\n]*`}
		remark  = lexer.Rule{Name: "remark", Pattern: onlyIf(d.EBNF, hash.Pattern)}
		hex     = lexer.Rule{Name: "Hex", Pattern: onlyIf(d.EBNF, `#x[0-9A-Fa-f]+\b`)}
		keyword = lexer.Rule{Name: "Keyword", Pattern: `%(?:empty|prec|as)\b`}
		escaped = lexer.Rule{Name: "Escaped", Pattern: escapedPattern}
		quoted  = lexer.Rule{Name: "Quoted", Pattern: quotedPattern + "|" + onlyIf(d.BackQuotes, "`[^`\\n]+`")}
		angle   = lexer.Rule{Name: "Angle", Pattern: onlyIf(d.Angles, AnglePattern)}
		word    = lexer.Rule{Name: "Word", Pattern: `[^\s\pZ]+`}
		pattern = lexer.Rule{Name: "Pattern", Pattern: syntax.RegexpPattern}

		directive        = lexer.Rule{Name: "Directive", Pattern: `%[A-Za-z][\w-]*`}
		patternDirective = lexer.Rule{Name: "PatternDirective", Pattern: `%(?:token|skip|fragment|lex)\b`}
	)
	symbols := []lexer.Rule{
		{Name: "Class", Pattern: onlyIf(d.Classes, `\[[^\]\n]*\]?`)},
		{Name: "Field", Pattern: neverPattern},
		{Name: "Bracket", Pattern: `[()\[\]{}]`},
		{Name: "Name", Pattern: d.namePattern()},
		{Name: "Bar", Pattern: barPattern},
		quoted,
		{Name: "Arrow", Pattern: ArrowPattern},
		angle,
		{Name: "Ellipsis", Pattern: `\.\.\.|…|` + onlyIf(d.EBNF, `\.\.`)},
		{Name: "Punct", Pattern: `[^\n]`},
	}
	return lexer.Rules{
		"Root": slices.Concat(
			[]lexer.Rule{newline, space, comment},
			entering("Line", hex, keyword, escaped),
			[]lexer.Rule{hash},
			entering("Patterns", patternDirective),
			entering("Arguments", directive),
			entering("Line", symbols...)),
		"Line": slices.Concat(
			[]lexer.Rule{space, comment, hex, remark, keyword, escaped},
			symbols,
			[]lexer.Rule{lexer.Return()}),
		"Arguments": {space, comment, escaped, quoted, angle, word, lexer.Return()},
		"Patterns":  {space, comment, pattern, escaped, quoted, angle, word, lexer.Return()},
	}
}

// namePattern matches a word with any primes that the dialect allows.
func (d Dialect) namePattern() string {
	switch {
	case d.DoublePrimes:
		return WordPattern + `(?:["”]|` + PrimePattern + ")*"
	case d.Primes:
		return WordPattern + PrimePattern + "*"
	}
	return WordPattern
}

// commentPattern matches the dialect's comments, other than those that begin with #.
func (d Dialect) commentPattern() string {
	pattern := syntax.CommentPattern
	if d.EBNF {
		pattern += `|\(\*[\s\S]*?(?:\*\)|\z)`
	}
	if d.Classes { // The W3C writes notes on constraints, such as [WFC: Unique Att Spec], beside its rules.
		pattern += `|\[ *(?i:wfc|vc):[^\]\n]*\]`
	}
	return pattern
}

// onlyIf returns the pattern if isOn, and otherwise one that never matches.
func onlyIf(isOn bool, pattern string) string {
	if isOn {
		return pattern
	}
	return neverPattern
}

// entering returns copies of the rules that put the lexer into a state when they match.
func entering(state string, rules ...lexer.Rule) []lexer.Rule {
	rules = slices.Clone(rules)
	for i := range rules {
		rules[i].Action = lexer.Push(state)
	}
	return rules
}

// AnyDialect defines the token types for a parser. Those are the same in every dialect.
var AnyDialect = lexer.MustStateful(Dialect{}.rules())

var types = AnyDialect.Symbols()

// The token types.
var (
	Angle            = types["Angle"]            // <left side>
	Arrow            = types["Arrow"]            // -> ::= = and the like
	Bar              = types["Bar"]              // |
	Bracket          = types["Bracket"]          // one of ( ) [ ] { }
	Class            = types["Class"]            // [a-z]
	Comment          = types["Comment"]          // /* text */
	Directive        = types["Directive"]        // %start
	Ellipsis         = types["Ellipsis"]         // ...
	Escaped          = types["Escaped"]          // %"\n" or %name"any text"
	Hex              = types["Hex"]              // #x20
	Keyword          = types["Keyword"]          // %empty, %prec or %as
	Name             = types["Name"]             // Expr'
	Newline          = types["Newline"]          // the end of a line
	Pattern          = types["Pattern"]          // /[0-9]+/
	PatternDirective = types["PatternDirective"] // %token, or another directive that takes a pattern
	Punct            = types["Punct"]            // any other character
	Quoted           = types["Quoted"]           // 'text' or "text"
	Word             = types["Word"]             // an unquoted argument of a directive
)
