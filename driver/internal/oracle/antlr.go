package oracle

// ANTLRSamples are small grammars, with the tree of each of some inputs: brackets
// stand around a rule with several children, and "" is for an input that is rejected.
// The trees are model-labelled, from ANTLR's documentation.
var ANTLRSamples = []struct {
	Name, Grammar string
	Trees         map[string]string
}{
	{
		Name: "precedence",
		Grammar: `grammar G;
			s : e EOF ;
			e : e '!' | <assoc=right> e '^' e | '-' e | e ('*' | '/') e | e ('+' | '-') e | '~' e | e '++'
			  | <assoc=right> e '?' e ':' e | '(' N ')' e | '(' e ')' | N ; N : [0-9] ;`,
		Trees: map[string]string{
			"1-2-3":     "[[1 - 2] - 3]",
			"1^2^3!":    "[1 ^ [2 ^ [3 !]]]",
			"-1^2*3":    "[[- [1 ^ 2]] * 3]",
			"1*~2+3":    "[1 * [~ [2 + 3]]]",
			"1+2++*3":   "[[[1 + 2] ++] * 3]",
			"1?2:3?4:5": "[1 ? 2 : [3 ? 4 : 5]]",
			"(1)-2":     "[( 1 ) [- 2]]",
			"1 +2":      "",
		},
	},
	{
		Name: "wildcards",
		Grammar: `grammar G;
			s : (open | lazy)* EOF ;
			open : '(' ~(')' | B)* ')' ;
			lazy : '<' .*? '>' A?? ;
			A : 'a' ;
			B : 'b' ;`,
		Trees: map[string]string{
			"(a<)":    "[( a < )]",
			"(b)":     "",
			"<b><a>a": "[[< b >] [< a > a]]",
			"<>>":     "[< > >]",
			"EOF":     "",
		},
	},
	{
		Name: "ties",
		Grammar: `grammar G;
			s : (ID | 'do' '!' | IF '?' | NUM)* EOF ;
			ID : [a-z]+ ;
			IF : 'if' ;
			NUM : '0' | [1-9] [0-9]* ;
			OCT : '0' [0-7]+ ;`,
		Trees: map[string]string{
			"if":  "if",
			"if?": "",
			"do!": "[do !]",
			"do":  "",
			"07":  "",
		},
	},
	{
		Name: "nongreedy",
		Grammar: `grammar G;
			s : (S | C)* EOF ;
			S : '""' | '"""' .*? '"""' ;
			C : '/*' (C | .)*? '*/' | '#' ~[\n]* ('\n' | EOF) ;`,
		Trees: map[string]string{
			`"""a"""""`:  `["""a""" ""]`,
			"/*/**/*/#a": "[/*/**/*/ #a]",
			"#a\n#":      "[#a\n #]",
			"/*":         "",
		},
	},
	{
		Name: "ends",
		Grammar: `grammar G;options{caseInsensitive=true;}
			s : (A | B | C)* EOF ; A : '#' ('!' | EOF) EOF ; B : '\uD83D\uDE00' ;
			OPEN : '<' -> more, pushMode(X) ; mode X; C : ('>' | EOF) -> popMode ; ANY : . -> more ;`,
		Trees: map[string]string{
			"😀#":    "[😀 #]",
			"#!":    "#!",
			"#!#":   "",
			"<a><b": "[<a> <b]",
		},
	},
	{
		Name: "case",
		Grammar: `grammar G; options { caseInsensitive = true; }
			s : ('go' | W | X)+ ;
			X options { caseInsensitive = false; } : 'x' ;
			W : [a-c\p{Greek}\u{1F600}]+ ;
			WS : '\u0020' -> channel(HIDDEN) ;`,
		Trees: map[string]string{
			"Go aB λ😀 x": "[Go aB λ😀 x]",
			"X":          "",
		},
	},
	{
		Name: "modes",
		Grammar: `grammar G;
			s : (TEXT | OPEN (NAME | STRING)* CLOSE)* EOF ;
			OPEN : '<' -> pushMode(TAG) ; TEXT : ~[<>]+ ; STRAY : '>' -> popMode ;
			mode TAG; CLOSE : '>' -> popMode ; NAME : [a-z]+ ; NUMBER : [0-9]+ -> type(NAME) ; WS : ' ' -> skip ;
			QUOTE : '"' -> more, mode(QUOTED) ; MARK : '@' -> skip, pushMode(MARKS) ;
			mode QUOTED; STRING : '"' -> mode(TAG) ; ANY : . -> more ;
			mode MARKS; BANG : '!' -> skip ; DONE : -> skip, popMode ;`,
		Trees: map[string]string{
			`a b<c 1 "d>" @!!e>f`: `[a b < c 1 "d>" e > f]`,
			`<"a`:                 "",
			"a>":                  "",
			"<a<":                 "",
		},
	},
}
