package latex

import "strings"

// A kind is what a command does.
type kind int

const (
	unknown    kind = iota
	symbol          // stands for its text
	arrow           // the same, and may begin a rule
	gap             // a space wide enough to part two rules
	rowEnd          // ends a line
	textual         // its argument is whole words
	literal         // the same, and a bar in it is a terminal
	textSwitch      // the rest of its group is whole words
	dropped         // it and its argument mean nothing
	wrapper         // only its argument counts
	accent          // its text goes after its argument
)

type command struct {
	kind kind
	text string
}

var commands = map[string]command{}

func init() {
	define := func(k kind, text, names string) {
		for name := range strings.FieldsSeq(names) {
			commands[name] = command{k, text}
		}
	}
	define(arrow, " -> ", "to rightarrow longrightarrow Rightarrow Longrightarrow implies mapsto longmapsto rarr textrightarrow")
	define(arrow, " ::= ", "Coloneqq Coloneq")
	define(arrow, " := ", "coloneqq coloneq")
	define(symbol, " | ", "mid vert | textbar")
	define(symbol, " '|' ", "lvert rvert")
	define(symbol, " ε ", "epsilon varepsilon textepsilon")
	define(symbol, " ", ", ; : ! > space enspace thinspace medspace thickspace hfill")
	commands[" "] = command{symbol, " "}
	define(symbol, "", `/ left right middle big Big bigg Bigg bigl bigr bigm Bigl Bigr Bigm displaystyle textstyle small footnotesize
		large Large nonumber notag hline noindent centering limits allowbreak normalfont rm sf`)
	define(gap, " ", "quad qquad")
	define(rowEnd, "", "\\ newline cr item par linebreak")
	commands["\n"] = command{rowEnd, ""} // what Markdown leaves of a \\
	define(textual, "", "text textrm textbf textit textsf textsc textsl textup textnormal emph mbox hbox mathrm mathbf mathit mathsf boldsymbol bm operatorname underline")
	define(literal, "", "texttt mathtt")
	define(textSwitch, "", "bf it tt em sc bfseries itshape ttfamily")
	define(dropped, "", "hspace vspace phantom hphantom label tag color textcolor section subsection paragraph caption usepackage documentclass")
	define(wrapper, "", "boxed fbox mathcal mathbb mathop mathrel mathbin mathord ensuremath")
	define(accent, "\u0304", "bar overline")
	define(accent, "\u0302", "hat widehat")
	define(accent, "\u0303", "tilde widetilde")
	pairs := strings.Fields(`{ { } } lbrace { rbrace } lbrack [ rbrack ] lparen ( rparen ) # # % % & & _ _ $ $ ^ ^ ~ ~ prime '
		langle ⟨ rangle ⟩ lt < gt > textless < textgreater > backslash \ textbackslash \ textasciicircum ^ textasciitilde ~ colon :
		dots ... ldots ... cdots ... ast * star * times × div ÷ cdot · pm ± circ ∘ bullet • sim ~ oplus ⊕ otimes ⊗ uparrow ↑ downarrow ↓
		leftarrow ← gets ← leftrightarrow ↔ Leftrightarrow ⇔ iff ⇔ le ≤ leq ≤ ge ≥ geq ≥ ne ≠ neq ≠ equiv ≡ land ∧ wedge ∧ lor ∨ vee ∨
		neg ¬ lnot ¬ cup ∪ cap ∩ in ∈ forall ∀ exists ∃ top ⊤ bot ⊥ perp ⊥ vdash ⊢ dashv ⊣ emptyset ∅ varnothing ∅ sharp ♯ ell ℓ
		alpha α beta β gamma γ delta δ zeta ζ eta η theta θ iota ι kappa κ lambda λ mu μ nu ν xi ξ pi π rho ρ sigma σ tau τ
		upsilon υ phi φ varphi φ chi χ psi ψ omega ω Gamma Γ Delta Δ Theta Θ Lambda Λ Xi Ξ Pi Π Sigma Σ Phi Φ Psi Ψ Omega Ω`)
	for i := 0; i < len(pairs); i += 2 {
		commands[pairs[i]] = command{symbol, pairs[i+1]}
	}
}

// An environment may be mathematics, and may have a first argument that describes its columns.
type environment struct{ isMath, hasColumns bool }

var environments = map[string]environment{
	"aligned": {true, false}, "align": {true, false}, "eqnarray": {true, false}, "equation": {true, false},
	"gather": {true, false}, "gathered": {true, false}, "split": {true, false}, "flalign": {true, false},
	"cases": {true, false}, "matrix": {true, false}, "displaymath": {true, false}, "math": {true, false},
	"array": {true, true}, "alignat": {true, true}, "alignedat": {true, true}, "tabular": {false, true},
	"center": {}, "itemize": {}, "enumerate": {}, "quote": {}, "document": {},
}
