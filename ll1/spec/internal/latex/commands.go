package latex

import "strings"

// A command is an entry in the table of commands.
type command struct {
	kind kind
	// text is what a symbol, an arrow or an accent is in textbook notation.
	text string
}

// A kind is what a command does.
type kind int

const (
	unknown        kind = iota // The command is not in the table.
	symbol                     // The command stands for its text.
	arrow                      // The command stands for its text, and may begin a rule.
	wideSpace                  // The command is a space wide enough to separate two rules.
	rowEnd                     // The command ends a line.
	textFont                   // The argument is read in the mode wholeWords.
	typewriterFont             // The argument is read in the mode typewriter.
	fontSwitch                 // The rest of the open group is read in the mode wholeWords.
	dropped                    // The command and its argument mean nothing to a grammar.
	wrapper                    // Only the argument counts.
	accent                     // The text, a combining character, goes after the argument.
)

// commands holds each known command under its name, which has no backslash.
var commands = map[string]command{}

// define adds commands that all do the same, given their names with white space between.
func define(k kind, text, names string) {
	for name := range strings.FieldsSeq(names) {
		commands[name] = command{kind: k, text: text}
	}
}

func init() {
	define(arrow, " -> ", `to rightarrow longrightarrow Rightarrow Longrightarrow implies mapsto longmapsto
		rarr textrightarrow xrightarrow xRightarrow`)
	define(arrow, " ::= ", "Coloneqq Coloneq")
	define(arrow, " := ", "coloneqq coloneq")

	define(symbol, " | ", "mid vert | textbar")
	define(symbol, " '|' ", "lvert rvert")
	define(symbol, " ε ", "epsilon varepsilon textepsilon")
	pairs := strings.Fields(characters)
	for i := 0; i < len(pairs); i += 2 {
		commands[pairs[i]] = command{kind: symbol, text: pairs[i+1]}
	}

	define(symbol, " ", ", ; : ! > space enspace thinspace medspace thickspace hfill")
	commands[" "] = command{kind: symbol, text: " "}
	define(wideSpace, " ", "quad qquad")
	define(rowEnd, "", `\ newline cr item par linebreak`)
	commands["\n"] = command{kind: rowEnd} // Markdown leaves only this of a \\ at the end of a line.

	define(textFont, "", `text textrm textbf textit textsf textsc textsl textup textnormal emph mbox hbox
		mathrm mathbf mathit mathsf boldsymbol bm operatorname underline`)
	define(typewriterFont, "", "texttt mathtt")
	define(fontSwitch, "", "bf it tt em sc bfseries itshape ttfamily")

	// The remaining symbols change only how the rules look, and so stand for nothing.
	define(symbol, "", `/ left right middle big Big bigg Bigg bigl bigr bigm Bigl Bigr Bigm
		displaystyle textstyle small footnotesize large Large normalfont rm sf
		nonumber notag hline noindent centering limits allowbreak pause`)
	define(dropped, "", `hspace vspace phantom hphantom label tag color textcolor
		frametitle section subsection paragraph caption usepackage documentclass`)
	define(wrapper, "", "boxed fbox mathcal mathbb mathop mathrel mathbin mathord ensuremath")

	define(accent, "\u0304", "bar overline")
	define(accent, "\u0302", "hat widehat")
	define(accent, "\u0303", "tilde widetilde")
}

// characters lists the commands that stand for characters, as pairs of a name and its text.
const characters = `
	{ {    } }    # #    % %    & &    _ _    $ $    ^ ^    ~ ~
	lbrace {    rbrace }    lbrack [    rbrack ]    lparen (    rparen )    langle ⟨    rangle ⟩
	lt <    gt >    textless <    textgreater >    backslash \    textbackslash \
	textasciicircum ^    textasciitilde ~    prime '    colon :    dots ...    ldots ...    cdots ...

	ast *    star *    times ×    div ÷    cdot ·    pm ±    circ ∘    bullet •    sim ~    oplus ⊕    otimes ⊗
	uparrow ↑    downarrow ↓    leftarrow ←    gets ←    leftrightarrow ↔    Leftrightarrow ⇔    iff ⇔
	Leftarrow ⇐    Longleftarrow ⇐    longleftarrow ←    checkmark ✓
	le ≤    leq ≤    ge ≥    geq ≥    ne ≠    neq ≠    equiv ≡
	land ∧    wedge ∧    lor ∨    vee ∨    neg ¬    lnot ¬    forall ∀    exists ∃
	top ⊤    bot ⊥    perp ⊥    vdash ⊢    dashv ⊣
	cup ∪    cap ∩    in ∈    emptyset ∅    varnothing ∅    sharp ♯    ell ℓ

	alpha α    beta β    gamma γ    delta δ    zeta ζ    eta η    theta θ    iota ι    kappa κ    lambda λ
	mu μ    nu ν    xi ξ    pi π    rho ρ    sigma σ    tau τ    upsilon υ    phi φ    varphi φ
	chi χ    psi ψ    omega ω
	Gamma Γ    Delta Δ    Theta Θ    Lambda Λ    Xi Ξ    Pi Π    Sigma Σ    Phi Φ    Psi Ψ    Omega Ω
`

// An environment is an entry in the table of environments.
type environment struct {
	// isMath is set if the content of the environment is mathematics.
	isMath bool
	// hasColumns is set if the environment has a first argument that describes its columns.
	hasColumns bool
}

var environments = map[string]environment{
	"align":       {isMath: true},
	"aligned":     {isMath: true},
	"cases":       {isMath: true},
	"displaymath": {isMath: true},
	"eqnarray":    {isMath: true},
	"equation":    {isMath: true},
	"flalign":     {isMath: true},
	"gather":      {isMath: true},
	"gathered":    {isMath: true},
	"math":        {isMath: true},
	"matrix":      {isMath: true},
	"split":       {isMath: true},

	"alignat":   {isMath: true, hasColumns: true},
	"alignedat": {isMath: true, hasColumns: true},
	"array":     {isMath: true, hasColumns: true},
	"tabular":   {hasColumns: true},

	"center":    {},
	"document":  {},
	"enumerate": {},
	"frame":     {},
	"itemize":   {},
	"quote":     {},
}
