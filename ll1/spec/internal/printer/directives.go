package printer

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

func (p *printer) directive(name string, arguments ...string) {
	p.WriteString(strings.Join(append([]string{name}, arguments...), " ") + "\n")
}

func (p *printer) printDirectives(explicit bool) {
	if p.ebnf && explicit {
		p.directive("%notation", string(syntax.Wirth))
	} else if p.ebnf {
		p.directive("%notation", string(syntax.EBNF))
	} else if explicit {
		p.directive("%notation", string(syntax.Textbook))
		p.directive("%split", string(syntax.SplitWords))
	}
	if len(p.g.Productions) > 0 && p.g.Productions[0].Head != p.g.Start {
		p.directive("%start", p.symbol(p.g.Start))
	}
	if p.g.Lookahead {
		p.directive("%lookahead")
	}
	if p.g.Contextual {
		p.directive("%contextual")
	}
	if p.g.ExactLexer {
		p.directive("%exactlexer")
	}
	p.printTokens()
	p.printTokenKinds()
	p.printCase()
	p.printLevels()
	var greedy []string
	for i, rule := range p.g.Nonterminals {
		if rule.Greedy && !rule.Kind.IsEBNF() {
			greedy = append(greedy, p.symbol(ll1.NonterminalAt(i)))
		}
		var refused []string
		for _, t := range rule.NotBefore {
			refused = append(refused, p.symbol(t))
		}
		if refused != nil {
			p.directive("%notbefore "+p.symbol(ll1.NonterminalAt(i)), p.ordered(refused)...)
		}
	}
	if len(greedy) > 0 {
		p.directive("%greedy", p.ordered(greedy)...)
	}
}

// ordered sorts a list whose order means nothing, if the text is for comparing.
func (p *printer) ordered(list []string) []string {
	if p.careful {
		slices.Sort(list)
	}
	return list
}

// printTokens keeps the patterns in their order, since that breaks ties.
func (p *printer) printTokens() {
	used := map[ll1.Symbol]bool{}
	for _, production := range p.g.Productions {
		for _, s := range production.Body {
			used[s] = true
		}
	}
	type line struct {
		place int
		text  string
	}
	var patterns []line
	var aliases []string
	for i := 1; i < len(p.g.Terminals); i++ {
		switch s, t := ll1.Symbol(i), p.g.Terminals[i]; {
		case t.External:
		case t.Pattern != "":
			patterns = append(patterns, line{t.Span.Start, "%token " + p.symbol(s) + " /" + syntax.EscapeSlashes(t.Pattern) + "/"})
		case p.isDeclared(s) || !used[s]:
			text := `"` + t.Text + `"`
			if strconv.Quote(t.Text) != text {
				text = "%" + strconv.Quote(t.Text)
			}
			aliases = append(aliases, "%token "+syntax.SpellName(t.Name)+" "+text)
		}
	}
	for _, skip := range p.g.Skip {
		patterns = append(patterns, line{skip.Span.Start, "%skip /" + syntax.EscapeSlashes(skip.Pattern) + "/"})
	}
	for _, rule := range p.g.LexRules {
		patterns = append(patterns, line{rule.Span.Start, p.lexRule(rule)})
	}
	slices.SortStableFunc(patterns, func(a, b line) int { return cmp.Compare(a.place, b.place) })
	for _, l := range patterns {
		p.directive(l.text)
	}
	for _, text := range p.ordered(aliases) {
		p.directive(text)
	}
}

func (p *printer) lexRule(rule ll1.LexRule) string {
	result := "skip"
	switch name := p.g.Name(rule.Token); {
	case rule.More:
		result = "more"
	case name == "skip" || name == "more":
		result = `%name"` + name + `"`
	case rule.Token != ll1.End:
		result = syntax.SpellName(name)
	}
	for _, mode := range rule.Moves {
		if mode == ll1.PopMode {
			result += " pop"
		} else {
			result += " push " + syntax.SpellName(mode)
		}
	}
	return "%lex " + syntax.SpellName(rule.Mode) + " /" + syntax.EscapeSlashes(rule.Pattern) + "/ " + result
}

func (p *printer) printTokenKinds() {
	for _, f := range p.g.Fragments {
		p.directive("%fragment", f.Name, "/"+syntax.EscapeSlashes(f.Pattern)+"/")
	}
	layout := []ll1.Symbol{p.g.Layout.Newline, p.g.Layout.Indent, p.g.Layout.Dedent}
	if layout[0] != ll1.End {
		p.directive("%indent", syntax.SpellName(p.g.Name(layout[0])), syntax.SpellName(p.g.Name(layout[1])), syntax.SpellName(p.g.Name(layout[2])))
	}
	members := map[string][]string{}
	for s := ll1.Symbol(1); int(s) < len(p.g.Terminals); s++ {
		t := p.g.Terminals[s]
		if t.External && !slices.Contains(layout, s) && !slices.ContainsFunc(p.g.LexRules, func(r ll1.LexRule) bool { return r.Token == s }) {
			members["%external"] = append(members["%external"], syntax.SpellName(t.Name))
		}
		if t.Verbatim {
			members["%verbatim"] = append(members["%verbatim"], p.symbol(s))
		}
		if t.AtEnd {
			members["%eof"] = append(members["%eof"], p.symbol(s))
		}
	}
	for _, name := range slices.Sorted(maps.Keys(members)) {
		p.directive(name, p.ordered(members[name])...)
	}
}

func (p *printer) printCase() {
	var ignored, kept []string
	for i, t := range p.g.Terminals[1:] {
		if t.IgnoreCase {
			ignored = append(ignored, p.symbol(ll1.Symbol(i+1)))
		} else if t.Pattern == "" {
			kept = append(kept, p.symbol(ll1.Symbol(i+1)))
		}
	}
	switch {
	case len(ignored) == 0:
	case len(kept) == 0:
		p.directive("%ignorecase")
	case len(kept) < len(ignored):
		p.directive("%ignorecase except", p.ordered(kept)...)
	default:
		p.directive("%ignorecase", p.ordered(ignored)...)
	}
}

func (p *printer) printLevels() {
	members := make([][]string, len(p.g.Levels)+1)
	for i, t := range p.g.Terminals {
		members[t.Level] = append(members[t.Level], p.symbol(ll1.Symbol(i)))
	}
	for i, associativity := range p.g.Levels {
		level := p.ordered(members[i+1])
		if len(level) == 0 {
			tag := fmt.Sprintf("LEVEL%d", i+1)
			for _, taken := p.g.Lookup(tag); taken || p.texts[tag] > 0; _, taken = p.g.Lookup(tag) {
				tag += "_"
			}
			level = []string{tag}
		}
		p.tags[i+1] = level[0]
		p.directive([]string{ll1.Left: "%left", ll1.Right: "%right", ll1.NonAssoc: "%nonassoc", ll1.Unstated: "%precedence"}[associativity], level...)
	}
}
