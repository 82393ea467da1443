package report

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ll1kit/ll1kit/driver"
	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/rewrite"
	"github.com/ll1kit/ll1kit/ll1/spec"
	"github.com/ll1kit/ll1kit/table"
)

// An Analysis is a grammar that was read, with all that is known of it as written.
type Analysis struct {
	Grammar     *ll1.Grammar
	Notation    spec.Notation
	Table       *table.Table
	Lexer       *driver.Lexer
	Diagnostics ll1.Diagnostics // of the reader, the rules and the tokens; conflicts are not among them
}

// Analyze takes the results of [spec.Read] through every stage up to the table.
// If the grammar is unreadable or past a limit, the error is an [ll1.Diagnostics],
// and the analysis has only that and a Grammar that holds the text.
func Analyze(read *spec.Result, err error) (*Analysis, error) {
	a := &Analysis{Grammar: read.Grammar, Notation: read.Notation, Diagnostics: read.Diagnostics}
	if err != nil {
		return a, err
	}
	if a.Lexer, err = driver.NewLexer(a.Grammar); err != nil {
		a.Diagnostics = append(a.Diagnostics, DiagnosticsOf(err)...)
		return a, err
	}
	a.Table = table.Build(ll1.Analyze(a.Grammar))
	a.Diagnostics = slices.Concat(a.Diagnostics, a.Table.Diagnostics(), a.Lexer.Diagnostics())
	a.Diagnostics.Sort()
	return a, nil
}

// Remarks returns the notes and warnings.
func (a *Analysis) Remarks() ll1.Diagnostics {
	return slices.DeleteFunc(slices.Clone(a.Diagnostics), func(d ll1.Diagnostic) bool { return d.Severity == ll1.Error })
}

// Reading says in one line how the file was read.
func (a *Analysis) Reading() string {
	g := a.Grammar
	rules, productions := 0, 0
	for _, rule := range g.Nonterminals {
		if rule.Kind == ll1.Written {
			rules, productions = rules+1, productions+len(rule.Productions)
		}
	}
	text := fmt.Sprintf("%s notation, start symbol %s, %s, %s", strings.Replace(string(a.Notation), "ebnf", "EBNF", 1),
		g.Label(g.Start), Count(rules, "nonterminal"), Count(productions, "production"))
	if helpers := len(g.Nonterminals) - rules; helpers > 0 {
		text += fmt.Sprintf(" (%d with %s)", len(g.Productions), Count(helpers, "helper"))
	}
	return text
}

// PrintReading writes how the file was read.
func (a *Analysis) PrintReading(p *Printer) {
	const mostTerminals = 60
	g := a.Grammar
	var labels []string
	for t := ll1.Symbol(1); int(t) < len(g.Terminals); t++ {
		labels = append(labels, g.Label(t))
	}
	label := Count(len(labels), "terminal")
	if len(labels) > 0 {
		label += ":"
	}
	if rest := len(labels) - mostTerminals; rest > 0 && !p.All {
		labels = append(labels[:mostTerminals], fmt.Sprintf("and %d more", rest))
	}
	p.Printf("%s: %s\n", g.File, a.Reading())
	p.wrapped(label, labels)
}

// Verdict says whether the grammar of a table is LL(1), and sums up why not.
func Verdict(t *table.Table) string {
	open, settled := 0, 0
	for _, c := range t.Conflicts() {
		if c.Settled {
			settled++
		} else {
			open++
		}
	}
	var reasons []string
	if open > 0 {
		reasons = append(reasons, Count(open, "conflict"))
	}
	for _, fault := range [][2]string{{"left-recursion", "left recursion"}, {"cycle", "a cycle"}} {
		if slices.ContainsFunc(t.Diagnostics(), func(d ll1.Diagnostic) bool { return d.Code == fault[0] }) {
			reasons = append(reasons, fault[1])
		}
	}
	switch {
	case len(reasons) > 0:
		return "The grammar is not LL(1): it has " + list(reasons, len(reasons), "and") + "."
	case settled > 0:
		return "The grammar is LL(1), with " + Count(settled, "conflict") + " settled by %greedy."
	}
	return "The grammar is LL(1)."
}

// A Repair is a grammar after 'll1 fix'.
type Repair struct {
	*rewrite.Result
	Original *ll1.Grammar
	Table    *table.Table
}

// Fix repairs the grammar.
func (a *Analysis) Fix() *Repair {
	result := rewrite.Fix(a.Grammar)
	return &Repair{result, a.Grammar, table.Build(ll1.Analyze(result.Grammar))}
}

// Outlook says whether the repair makes the grammar LL(1), and if not, whether %greedy would.
func (r *Repair) Outlook() string {
	if r.Table.IsLL1() {
		return "'ll1 fix' makes it LL(1), and 'll1 parse' does so by itself."
	}
	var rules []string
	for _, c := range r.Table.Conflicts() {
		if c.Cause != table.OptionalFollows || r.Table.Diagnostics().Err() != nil {
			return "'ll1 fix' cannot make it LL(1)."
		}
		if name := r.Grammar.Describe(c.Nonterminal); !c.Settled && !slices.Contains(rules, name) && len(rules) < 20 {
			rules = append(rules, name)
		}
	}
	if len(rules) == 0 || len(rules) == 20 {
		return "'ll1 fix' cannot make it LL(1)."
	}
	return "'ll1 fix' cannot make it LL(1) unless you settle what is left, as with: %greedy " + strings.Join(rules, " ")
}

// Changes returns what the repair did, as notes.
func (r *Repair) Changes() ll1.Diagnostics {
	notes := ll1.Diagnostics{}
	for _, c := range r.Result.Changes {
		notes = append(notes, ll1.Diagnostic{
			Severity: ll1.Note, Code: "rewritten", File: r.Original.File, Span: r.Original.Rule(c.Rule).Span,
			Message: r.Original.Label(c.Rule) + ": " + c.Message,
		})
	}
	notes.Sort()
	return notes
}

// Explainer returns an explainer for the conflicts that the repair leaves.
func (r *Repair) Explainer() *Explainer { return NewExplainer(r.Table, len(r.Result.Changes) > 0) }
