package rewrite

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/ll1kit/ll1kit/ll1"
)

// result numbers and names what is left, and sets the marks apart.
func (f *fixer) result() *Result {
	f.tidyGreedy()
	g := new(ll1.Grammar)
	*g = *f.original
	g.Terminals, g.Nonterminals, g.Productions = nil, nil, nil
	renumbered := map[ll1.Symbol]ll1.Symbol{}
	for i, kept := range f.keptTerminals() {
		if t := f.original.Terminals[i]; kept {
			if f.decided != nil && len(f.decided.usedLevels) > 0 {
				t.Level, g.Levels, g.LevelSpans = 0, nil, nil
			}
			renumbered[ll1.Symbol(i)], g.Terminals = ll1.Symbol(len(g.Terminals)), append(g.Terminals, t)
		}
	}
	g.Layout = ll1.Layout{Newline: renumbered[g.Layout.Newline], Indent: renumbered[g.Layout.Indent], Dedent: renumbered[g.Layout.Dedent]}
	g.LexRules = slices.Clone(g.LexRules)
	for i := range g.LexRules {
		g.LexRules[i].Token = renumbered[g.LexRules[i].Token]
	}
	order := f.order()
	f.name(order)
	for _, a := range order {
		renumbered[a] = g.AddNonterminal("")
	}
	hasFields := slices.ContainsFunc(f.original.Productions, func(p ll1.Production) bool { return p.Fields != nil })
	written := map[ll1.Span][]ll1.Production{}
	for _, p := range f.original.Productions {
		if hasFields && p.Span.Line > 0 {
			written[p.Span] = append(written[p.Span], p)
		}
	}
	result := &Result{Grammar: g, Changes: f.distinctChanges(), original: f.original, decided: f.decided}
	for _, a := range order {
		r := f.rule(a)
		if r.Kind == ll1.Plus && !f.stillRepeats(r) {
			r.Kind = ll1.Group
		}
		refused := r.NotBefore
		r.Productions, r.NotBefore = nil, nil
		for _, t := range refused {
			if renumbered[t] != ll1.End {
				r.NotBefore = append(r.NotBefore, renumbered[t])
			}
		}
		*g.Rule(renumbered[a]) = r.Nonterminal
		for _, alt := range r.alts {
			var body []ll1.Symbol
			var marks []Mark
			for _, it := range alt.items {
				if isSymbol(it) {
					body = append(body, renumbered[it.symbol])
				} else {
					marks = append(marks, Mark{len(body), it.action, int(it.production), int(it.back)})
				}
			}
			p := &g.Productions[g.AddProduction(renumbered[a], body...)]
			p.Span = alt.span
			p.Label, p.Fields = f.labelsOf(a, alt, written)
			result.Marks = append(result.Marks, marks)
		}
	}
	g.Start = renumbered[f.original.Start]
	for i, r := range f.rules {
		if r.undone {
			result.Undone = append(result.Undone, ll1.NonterminalAt(i))
		}
	}
	return result
}

// labelsOf returns the labels that an alternative of a is printed with: that of the node which it ends, and
// the fields of the symbols that stand as they were written. A parser takes its labels from the original.
func (f *fixer) labelsOf(a ll1.Symbol, alt alt, written map[ll1.Span][]ll1.Production) (label string, fields []string) {
	for _, it := range alt.items {
		if it.action == Close && !f.rule(a).Kind.IsEBNF() {
			label = cmp.Or(f.original.Productions[it.production].Label, label)
		}
	}
	sources, symbols := written[alt.span], alt.symbols()
	if i := slices.IndexFunc(sources, func(p ll1.Production) bool { return slices.Equal(p.Body, symbols) }); i >= 0 {
		return label, sources[i].Fields
	} else if sources == nil {
		return label, nil
	}
	from, next := sources[0], 0
	if len(from.Body) > 0 && from.Body[0] == from.Head && f.rule(a).parent != 0 && !f.rule(a).level {
		next = 1 // the left operand has gone
	}
	for i := 0; i < len(symbols) && next < len(from.Body); i++ {
		field, ok := f.fieldFor(symbols[i], from, next)
		if ok {
			next++
		}
		if field != "" {
			fields = append(fields, make([]string, len(symbols)-len(fields))...)
			fields[i] = field
		}
	}
	return label, fields
}

// fieldFor reports whether x stands for a symbol of a production, as itself, a precedence level or one choice of a group, and gives its field.
func (f *fixer) fieldFor(x ll1.Symbol, p ll1.Production, at int) (string, bool) {
	y := p.Body[at]
	if x == y || !x.IsTerminal() && f.rule(x).level && f.rule(x).owner == y {
		return append(slices.Clip(p.Fields), "")[min(at, len(p.Fields))], true
	} else if y.IsTerminal() || f.original.Rule(y).Kind != ll1.Group {
		return "", false
	}
	for _, q := range f.original.Rule(y).Productions {
		if choice := f.original.Productions[q]; slices.Equal(choice.Body, []ll1.Symbol{x}) {
			return f.fieldFor(x, choice, 0)
		}
	}
	return "", false
}

// tidyGreedy leaves an invented rule greedy only if that settles something.
// In text, a piece of EBNF is as greedy as the rule that it stands in, so one
// that has moved to a rule which differs becomes a rule of its own.
func (f *fixer) tidyGreedy() {
	if f.dropUnreachable(); !slices.ContainsFunc(f.rules, func(r rule) bool { return r.Greedy }) {
		return
	}
	s := f.takeSnapshot()
	matters := func(a ll1.Symbol) bool { return s.mayLeave(a).Len() > 0 }
	isPiece := func(a ll1.Symbol) bool {
		return !a.IsTerminal() && f.rule(a).Kind.IsEBNF()
	}
	for i := range f.rules {
		host := ll1.NonterminalAt(i)
		if isPiece(host) {
			continue
		}
		r := f.rule(host)
		r.Greedy = r.Greedy && (r.parent == 0 && f.original.Rule(host).Greedy || matters(host))
		seen := map[ll1.Symbol]bool{}
		for todo := []ll1.Symbol{host}; len(todo) > 0; todo = todo[1:] {
			for _, a := range f.rule(todo[0]).alts {
				for _, x := range a.symbols() {
					if !isPiece(x) || seen[x] {
						continue
					}
					if seen[x] = true; matters(x) && f.rule(x).Greedy != r.Greedy {
						f.rule(x).Kind = ll1.Invented
					} else {
						todo = append(todo, x)
					}
				}
			}
		}
	}
}

func (f *fixer) stillRepeats(plus *rule) bool {
	symbols := plus.alts[0].symbols()
	return f.rule(symbols[len(symbols)-1]).Kind == ll1.Option
}

// order lists the rules in use: each of the user's with those invented for it, and then the pieces of EBNF.
func (f *fixer) order() []ll1.Symbol {
	var order []ll1.Symbol
	for i, r := range f.rules {
		if r.alts != nil {
			order = append(order, ll1.NonterminalAt(i))
		}
	}
	rank := func(a ll1.Symbol) int {
		if r := f.rule(a); !r.Kind.IsEBNF() {
			return r.owner.Index()
		}
		return len(f.rules)
	}
	slices.SortStableFunc(order, func(a, b ll1.Symbol) int { return cmp.Compare(rank(a), rank(b)) })
	return order
}

// name gives invented rules the textbook's names, with one prime or two, and numbers when those run out.
func (f *fixer) name(order []ll1.Symbol) {
	taken := map[string]bool{}
	for _, t := range f.original.Terminals {
		taken[t.Name], taken[t.Text] = true, true
	}
	for _, n := range f.original.Nonterminals {
		taken[n.Name] = true
	}
	numbers := map[ll1.Symbol]int{}
	for _, a := range order {
		r := f.rule(a)
		if r.parent == 0 {
			continue
		}
		owner := f.original.Rule(r.owner)
		r.Name = cmp.Or(f.rule(r.parent).Name, owner.Name)
		for !r.level && taken[r.Name] && !strings.HasSuffix(r.Name, "''") {
			r.Name += "'"
		}
		for taken[r.Name] {
			numbers[r.owner]++
			stem := strings.TrimRight(owner.Name, "'")
			if strings.TrimRight(stem, "0123456789") != stem {
				stem += "_"
			}
			r.Name = stem + strconv.Itoa(numbers[r.owner])
		}
		if taken[r.Name] = true; strings.HasPrefix(owner.Label, "<") {
			r.Label = "<" + r.Name + ">"
		}
	}
}

func (f *fixer) distinctChanges() []Change {
	seen := map[Change]bool{}
	return slices.DeleteFunc(f.changes, func(c Change) bool {
		repeated := seen[c]
		seen[c] = true
		return repeated
	})
}
