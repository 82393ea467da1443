package lower

import (
	"regexp"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

// declareExternals makes the terminals of %external and %indent, whether or not a rule uses them.
func (b *builder) declareExternals() {
	for _, e := range b.Declared.External {
		if b.lookup(e.Text).hasBody() {
			b.Report(ll1.Error, "redefined", e.Span,
				e.Label+" is made by the lexer, so it cannot have a pattern or a rule", "remove that definition")
			return
		}
		s := b.symbolFor(e)
		b.g.Terminals[s].External = true
	}
	if names := b.Declared.Layout; names != nil {
		b.g.Layout = ll1.Layout{
			Newline: b.symbolFor(names[0]),
			Indent:  b.symbolFor(names[1]),
			Dedent:  b.symbolFor(names[2]),
		}
	}
}

// declareLexRules adds the rules of %lex to the grammar, and makes their terminals.
// A terminal that has no definition of its own matches only by these rules.
func (b *builder) declareLexRules() {
	modes := map[string]bool{ll1.DefaultMode: true, ll1.PopMode: true}
	for _, rule := range b.Declared.LexRules {
		modes[rule.Mode] = true
	}

	for _, rule := range b.Declared.LexRules {
		if b.Notation != syntax.ANTLR { // The reader of ANTLR has checked the modes.
			b.checkMoves(rule, modes)
		}
		lex := ll1.LexRule{
			Mode:    rule.Mode,
			Pattern: rule.Pattern.Text,
			More:    rule.More,
			Moves:   rule.Moves,
			Span:    rule.Pattern.Span,
		}
		if name := rule.Token; name != nil {
			lex.Token = b.symbolFor(name)
			if !lex.Token.IsTerminal() {
				b.Report(ll1.Error, "bad-directive", name.Span, name.Label+" is a rule, and %lex needs a token", "")
				return
			}
			b.g.Terminals[lex.Token].External = !b.lookup(name.Text).hasBody()
		}
		b.g.LexRules = append(b.g.LexRules, lex)
	}
}

// checkMoves reports the first mode that a %lex enters and that is not among the modes of the file.
func (b *builder) checkMoves(rule syntax.LexRule, modes map[string]bool) {
	for _, mode := range rule.Moves {
		if !modes[mode] {
			b.Report(ll1.Error, "unknown-name", rule.Pattern.Span, "no %lex is for the mode "+mode, "")
			return
		}
	}
}

// applyDeclarations carries out the directives that make no symbols. All symbols must exist by now.
func (b *builder) applyDeclarations() {
	b.g.Lookahead = b.Lookahead || b.Declared.Lookahead
	b.g.Contextual = b.Contextual || b.Declared.Contextual
	b.g.ExactLexer = b.Declared.ExactLexer
	b.applySkips()
	b.applyTokenKinds()
	b.addFragments()
	b.applyGreedy()
	b.applyNotBefore()
	b.applyCase()
	b.applyPrecedence()
	b.applyDescriptions()
}

// applyDescriptions carries out %describe, which wins over the words of an alias.
func (b *builder) applyDescriptions() {
	isDescribed := map[ll1.Symbol]bool{}
	for _, d := range b.Declared.Descriptions {
		e := d.Symbol
		s, ok := b.findSymbol(e)
		switch {
		case !ok && b.isDefined(e.Text):
			b.Report(ll1.Warning, "unknown-name", e.Span, "no rule uses "+e.Label+", so no syntax error can name it", "")
		case !ok:
			b.Report(ll1.Error, "unknown-name", e.Span, "there is no token or rule "+e.Label+" to describe", "")
		case isDescribed[s]:
			b.Report(ll1.Error, "redefined", e.Span, e.Label+" is described twice", "remove one %describe")
		case s.IsTerminal():
			b.g.Terminals[s].Description = d.Words
		default:
			b.g.Rule(s).Description = d.Words
		}
		isDescribed[s] = true
	}
}

// applySkips carries out %skip, whose arguments are patterns, literals and names of rules.
func (b *builder) applySkips() {
	for _, e := range b.Declared.Skips {
		pattern := e.Text
		switch e.Op {
		case syntax.Literal:
			pattern = regexp.QuoteMeta(e.Text)
		case syntax.Name:
			pattern = b.patternOf(e, b.translate(e))
		}
		b.g.Skip = append(b.g.Skip, ll1.Skip{Pattern: pattern, Span: e.Span})
	}
}

// applyTokenKinds carries out %verbatim and %eof.
func (b *builder) applyTokenKinds() {
	for _, s := range b.requireTerminals(b.Declared.Verbatim) {
		b.g.Terminals[s].Verbatim = true
	}
	for _, s := range b.requireTerminals(b.Declared.EOF) {
		b.g.Terminals[s].AtEnd = true
	}
	// Bison's token 0 is the end of input. It is no mistake if no rule uses it.
	for _, e := range b.Declared.ImpliedEOF {
		if s, ok := b.findTerminal(e); ok {
			b.g.Terminals[s].AtEnd = true
		}
	}
}

// requireTerminals returns the terminals that a directive lists, and reports each argument that is not one.
func (b *builder) requireTerminals(arguments []*syntax.Expr) []ll1.Symbol {
	var terminals []ll1.Symbol
	for _, e := range arguments {
		if s, ok := b.findTerminal(e); ok {
			terminals = append(terminals, s)
		} else {
			b.Report(ll1.Error, "unknown-name", e.Span, "no rule uses a token "+e.Label, "")
		}
	}
	return terminals
}

// applyGreedy carries out %greedy. A helper is greedy if the rule that it comes from is.
func (b *builder) applyGreedy() {
	for _, e := range b.Declared.Greedy {
		if s, ok := b.findSymbol(e); ok && !s.IsTerminal() {
			b.g.Rule(s).Greedy = true
		} else {
			b.Report(ll1.Error, "unknown-name", e.Span, "there is no rule "+e.Label+" to make greedy", "")
		}
	}
	for i := range b.g.Nonterminals {
		if rule := &b.g.Nonterminals[i]; rule.Kind != ll1.Written {
			rule.Greedy = b.g.Rule(b.named[rule.Owner]).Greedy
		}
	}
}

// applyCase carries out %ignorecase, which holds only for literals.
func (b *builder) applyCase() {
	for i := 1; i < len(b.g.Terminals); i++ {
		t := &b.g.Terminals[i]
		t.IgnoreCase = b.Declared.IgnoreAll && t.Pattern == ""
	}
	b.setIgnoreCase(b.Declared.IgnoreCase, true)
	b.setIgnoreCase(b.Declared.KeepCase, false)
}

func (b *builder) setIgnoreCase(literals []*syntax.Expr, ignore bool) {
	for _, e := range literals {
		if s, ok := b.findTerminal(e); ok && b.g.Terminals[s].Pattern == "" {
			b.g.Terminals[s].IgnoreCase = ignore
		} else {
			b.Report(ll1.Warning, "unknown-name", e.Span, e.Label+" is not a literal of this grammar",
				"a pattern ignores case if it begins with (?i)")
		}
	}
}
