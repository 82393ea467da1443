package gen_test

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/ll1kit/ll1kit/driver"
	"github.com/ll1kit/ll1kit/driver/internal/gentest"
)

func TestTokenDirectivesAgreeWithTheLibrary(t *testing.T) {
	const (
		word    = "%token WORD /[a-z]+/\n"
		quoted  = "%verbatim TEXT\n%token TEXT /[^\"$]+/\n"
		outline = "%indent NEWLINE INDENT DEDENT\n%skip /[ \\t]+|#.*/\n" + word +
			"items ::= item*\nitem ::= value+ (':' NEWLINE INDENT item+ DEDENT | NEWLINE)\n"
		nested = "%token FENCED\n%skip comment space\ntext ::= (FENCED | 'x')*\n" +
			"FENCED ::= '[' fence ']'\nfence ::= '=' fence '=' | '[' char* ']'\n" +
			"comment ::= '/*' (comment | char)* '*/'\nchar ::= [#x0-#x10FFFF]\nspace ::= [#x20#xA]+\n"
	)
	m, r := gentest.NewModule(t), rand.New(rand.NewPCG(1, 2))
	add := func(name, grammar string, samples ...string) {
		m.Add(name, driver.MustCompile("%notation ebnf\n"+grammar), append(damaged(r, samples), "")...)
	}
	add("contextual", "%contextual\n"+word+"%token QTY /-?[0-9]+/\n%token REST /[^ \\n].*/\n"+
		"s ::= ('let' type | WORD '=' REST | QTY ('-' QTY)* ';')*\ntype ::= WORD ('<' type '>' | '>>' '!')?",
		"let let<b<c>> letx = a = b\n7-3--2; let é", "let a >> ! 1 - 2;")
	add("verbatim", "%contextual\n"+quoted+word+"value ::= WORD | '\"' (TEXT | '${' value '}')* '\"'", `" a, ${ "b ${c}" } d"`)
	add("verbatimonly", "%verbatim GAP\n%token GAP / +/\ns ::= ('a' GAP 'b' | 'c')*", "c a  b c ab")
	add("indent", outline+"value ::= WORD | '(' value* ')'", "a b:\n  c:\r\n  \t(d\ne) # x\n\n  f\ng", "a:\n    b\n  c\n\td @\n")
	add("indentcontext", "%contextual\n"+quoted+outline+"value ::= WORD | '\"' TEXT? '\"'", "a \"\n b \":\n  c:\n    \" \"\n  d\ne")
	add("eof", "%eof END\n"+word+"s ::= (WORD+ (';' | END))*", "a b; c END d")
	add("impliedeof", word+"s ::= WORD+ EOF", "a b c ", "a EOF")
	add("nested", nested, "[==[ ]] ]=] ]==] /* /* /* a */ */ b */ x [[]]", strings.Repeat("[==[ x ", 30))
	m.Compare()
}
