package rewrite

import (
	"cmp"
	"slices"

	"github.com/ll1kit/ll1kit/ll1"
)

// A labeller carries the user's labels, %as and name=symbol, over to the rewritten productions.
// They are only for printing: a parser takes its labels from the original grammar.
type labeller struct {
	*fixer
	// writtenAt has the original productions at each span. It is empty if the grammar has no fields.
	writtenAt map[ll1.Span][]ll1.Production
}

func newLabeller(f *fixer) labeller {
	l := labeller{fixer: f, writtenAt: map[ll1.Span][]ll1.Production{}}
	hasFields := func(p ll1.Production) bool { return p.Fields != nil }
	if !slices.ContainsFunc(f.original.Productions, hasFields) {
		return l
	}
	for _, p := range f.original.Productions {
		if p.Span.Line > 0 {
			l.writtenAt[p.Span] = append(l.writtenAt[p.Span], p)
		}
	}
	return l
}

// label returns the %as label of the last labelled node that an alternative of head closes, or "".
func (l labeller) label(head ll1.Symbol, a alt) string {
	if l.isEBNF(head) {
		return ""
	}
	label := ""
	for _, it := range a.items {
		if it.action == Close {
			label = cmp.Or(l.original.Productions[it.production].Label, label)
		}
	}
	return label
}

// fields returns the field name of each symbol in an alternative of head, or nil if none has one.
func (l labeller) fields(head ll1.Symbol, a alt) []string {
	sources := l.writtenAt[a.span]
	if sources == nil {
		return nil
	}
	symbols := a.symbols()
	for _, p := range sources {
		if slices.Equal(p.Body, symbols) {
			return p.Fields
		}
	}

	// The alternative has changed, so its symbols are matched with those of its source from left to right.
	source := sources[0]
	next := 0
	isLeftRecursive := len(source.Body) > 0 && source.Body[0] == source.Head
	isTail := l.rule(head).isInvented() && !l.rule(head).isLevel
	if isLeftRecursive && isTail {
		next = 1 // A tail lacks the left operand.
	}
	var fields []string
	for i := 0; i < len(symbols) && next < len(source.Body); i++ {
		field, matches := l.fieldFor(symbols[i], source, next)
		if matches {
			next++
		}
		if field == "" {
			continue
		}
		if fields == nil {
			fields = make([]string, len(symbols))
		}
		fields[i] = field
	}
	return fields
}

// fieldFor reports whether x stands for the symbol p.Body[at], and returns the field name that it has there.
// It does if it is that symbol, one of its precedence levels, or one choice of a group.
func (l labeller) fieldFor(x ll1.Symbol, p ll1.Production, at int) (field string, matches bool) {
	written := p.Body[at]
	isLevelOfIt := !x.IsTerminal() && l.rule(x).isLevel && l.rule(x).owner == written
	if x == written || isLevelOfIt {
		if at < len(p.Fields) {
			field = p.Fields[at]
		}
		return field, true
	}

	if written.IsTerminal() || l.original.Rule(written).Kind != ll1.Group {
		return "", false
	}
	for _, q := range l.original.Rule(written).Productions {
		choice := l.original.Productions[q]
		if len(choice.Body) == 1 && choice.Body[0] == x {
			return l.fieldFor(x, choice, 0)
		}
	}
	return "", false
}
