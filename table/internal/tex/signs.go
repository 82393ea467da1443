package tex

import "strings"

// notation holds the words that stand between symbols. The width of a relation includes the space around it.
var notation = map[string]struct {
	latex string
	width float64
}{
	"->": {`\to`, 10},
	"⇒":  {`\Rightarrow`, 10},
	"⇒*": {`\Rightarrow^*`, 15},
	"|":  {`\mid`, 3},
	"=":  {"=", 8},
	"ε":  {`\varepsilon`, 5},
	"∅":  {`\emptyset`, 5},
	"…":  {`\ldots`, 15},
	"•":  {`{\bullet}`, 5},
	"{":  {`\{`, 5},
	"}":  {`\}`, 5},
}

// isRelation reports whether LaTeX puts space around a word by itself.
func (w Word) isRelation() bool {
	return w.Font == Notation && strings.ContainsAny(w.Text, ">⇒|=")
}

// is reports whether a word is the given piece of notation.
func (w Word) is(text string) bool { return w.Font == Notation && w.Text == text }

// signs holds the command of mathematics for each character that has one.
var signs = pairs(`
	α \alpha  β \beta  γ \gamma  δ \delta  ε \varepsilon  ϵ \epsilon  ζ \zeta  η \eta  θ \theta  ι \iota  κ \kappa
	λ \lambda  μ \mu  ν \nu  ξ \xi  π \pi  ρ \rho  σ \sigma  ς \varsigma  τ \tau  υ \upsilon  φ \phi  χ \chi
	ψ \psi  ω \omega  Γ \Gamma  Δ \Delta  Θ \Theta  Λ \Lambda  Ξ \Xi  Π \Pi  Σ \Sigma  Υ \Upsilon  Φ \Phi
	Ψ \Psi  Ω \Omega

	× \times  ÷ \div  · \cdot  ± \pm  ∘ \circ  • \bullet  ⊕ \oplus  ⊗ \otimes  ∗ \ast  ∪ \cup  ∩ \cap
	≤ \le  ≥ \ge  ≠ \ne  ≡ \equiv  ≈ \approx  ∈ \in  ∉ \notin  ⊂ \subset  ⊆ \subseteq  ⊃ \supset
	∧ \land  ∨ \lor  ¬ \neg  ∀ \forall  ∃ \exists  ⊤ \top  ⊥ \bot  ⊢ \vdash  ⊣ \dashv
	→ \to  ← \leftarrow  ↑ \uparrow  ↓ \downarrow  ↔ \leftrightarrow  ↦ \mapsto
	⇒ \Rightarrow  ⇐ \Leftarrow  ⇔ \Leftrightarrow
	⟨ \langle  ⟩ \rangle  ∅ \emptyset  ∞ \infty  ♯ \sharp  ℓ \ell  … \ldots
`)

// pairs reads a table in which each key is followed by its value.
func pairs(text string) map[string]string {
	table := map[string]string{}
	fields := strings.Fields(text)
	for i := 0; i < len(fields); i += 2 {
		table[fields[i]] = fields[i+1]
	}
	return table
}
