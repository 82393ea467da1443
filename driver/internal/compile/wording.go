package compile

import (
	"regexp/syntax"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/ll1kit/ll1kit/driver/internal/language"
	"github.com/ll1kit/ll1kit/ll1"
)

// This file chooses the words that a syntax error has for each symbol. Its reader has never seen the grammar.

// patternsOfTerminals returns the patterns by which each terminal is matched: its own, and those of %lex.
func patternsOfTerminals(g *ll1.Grammar) [][]string {
	patterns := make([][]string, len(g.Terminals))
	for i, t := range g.Terminals {
		if t.Pattern != "" && !t.External {
			patterns[i] = append(patterns[i], t.Pattern)
		}
	}
	for _, rule := range g.LexRules {
		if rule.Token == ll1.End {
			continue
		}
		pattern := rule.Pattern
		if slices.ContainsFunc(g.LexRules, func(front ll1.LexRule) bool { return leavesTextFor(front, rule.Mode) }) {
			pattern = ".*(?:" + pattern + ")"
		}
		patterns[rule.Token] = append(patterns[rule.Token], pattern)
	}
	return patterns
}

// leavesTextFor reports whether the text of a rule can become the front of a token that is matched in a mode.
func leavesTextFor(rule ll1.LexRule, mode string) bool {
	next := rule.Mode
	if len(rule.Moves) > 0 {
		next = rule.Moves[len(rule.Moves)-1]
	}
	return rule.More && (next == mode || next == ll1.PopMode)
}

// isOnlyEndOfInput reports whether a terminal is a name for the end of input, such as EOF, and not some text too.
func isOnlyEndOfInput(t ll1.Terminal, patterns []string) bool {
	isUsualName := t.Text == "EOF" || t.Text == "YYEOF"
	return t.AtEnd && patterns == nil && (t.External || isUsualName)
}

// fixedText returns the one text that a terminal has, apart from case, or "" if it has none or many.
func fixedText(t ll1.Terminal, patterns []string) string {
	var texts []string
	if t.Pattern == "" && !t.External && !isOnlyEndOfInput(t, patterns) {
		texts = append(texts, t.Text)
	}
	for _, pattern := range patterns {
		re, err := syntax.Parse(pattern, syntax.Perl)
		if err != nil {
			return ""
		}
		texts = append(texts, textOf(re))
	}
	differs := func(text string) bool { return !strings.EqualFold(text, texts[0]) }
	if texts == nil || slices.ContainsFunc(texts, differs) {
		return ""
	}
	return texts[0]
}

// textOf returns the one text that a regular expression matches, or "".
// A letter that may be in either case, as in [kK], is given in lower case.
func textOf(re *syntax.Regexp) string {
	switch re.Op {
	case syntax.OpLiteral:
		if re.Flags&syntax.FoldCase != 0 {
			return strings.ToLower(string(re.Rune))
		}
		return string(re.Rune)
	case syntax.OpCharClass:
		return letterOf(re.Rune)
	case syntax.OpConcat, syntax.OpCapture:
		var text strings.Builder
		for _, sub := range re.Sub {
			part := textOf(sub)
			if part == "" {
				return ""
			}
			text.WriteString(part)
		}
		return text.String()
	}
	return ""
}

// letterOf returns the letter whose cases are all that some ranges of characters hold, or "".
func letterOf(ranges []rune) string {
	letter := ""
	for i := 0; i < len(ranges); i += 2 {
		for c := ranges[i]; c <= ranges[i+1]; c++ {
			if letter == "" {
				letter = string(unicode.ToLower(c))
			}
			if !strings.EqualFold(string(c), letter) {
				return ""
			}
		}
	}
	return letter
}

// terminalLabel returns what a message calls a terminal that has a fixed text or "", and whether the user chose that.
func terminalLabel(g *ll1.Grammar, s ll1.Symbol, text string, patterns []string) (label string, isDescribed bool) {
	t := g.Terminals[s]
	switch {
	case t.Description != "" && t.Description != text:
		return t.Description, true
	case isOnlyEndOfInput(t, patterns):
		return g.Describe(ll1.End), false
	case text != "" && patterns != nil:
		literals := ll1.NewGrammar() // The text is quoted as that of any literal is.
		return literals.Describe(literals.AddTerminal(text)), false
	}
	return g.Describe(s), false
}

// minSummarized is the fewest terminals that a rule's name stands for in a message. Fewer are simply listed.
const minSummarized = 3

// addSummaries gives the nonterminals the words, such as "an expression", that can stand for their FIRST sets.
//
// A rule has the words of its %describe. Without those it has its name, if it must match something and can begin
// in several ways. A helper that begins just as its rule does, such as a precedence level, has the same words.
func (c *Compiled) addSummaries() {
	g, sets := c.Fixed.Grammar, c.Table.Sets()
	asWritten := c.rulesAsWritten()
	for i, rule := range g.Nonterminals {
		a := ll1.NonterminalAt(i)
		symbol, owner := &c.Tables.Symbols[c.Number(a)], asWritten[writtenName(rule)]
		beginsLikeOwner := !sets.Nullable(a) && slices.Equal(c.Tables.AppendFirst(nil, c.Number(a)), owner.First)
		switch {
		case owner.Words != "":
			symbol.IsDescribed = rule.Kind == ll1.Written || rule.Kind == ll1.Invented && beginsLikeOwner
			if symbol.IsDescribed {
				symbol.Summary = owner.Words
			}
		case beginsLikeOwner && len(owner.First) >= minSummarized:
			symbol.Summary = withArticle(writtenName(rule))
		}
	}
	c.addInlinedRules(asWritten)
}

// rulesAsWritten returns, by name, the description of each of the user's rules, which may be empty, and its FIRST set.
func (c *Compiled) rulesAsWritten() map[string]language.DescribedRule {
	numbers := map[string]int32{}
	for terminal, t := range c.Fixed.Grammar.Terminals {
		numbers[t.Name] = int32(terminal)
	}
	sets := ll1.Analyze(c.Original)
	rules := map[string]language.DescribedRule{}
	for i, rule := range c.Original.Nonterminals {
		if rule.Kind != ll1.Written {
			continue
		}
		described := language.DescribedRule{Words: rule.Description}
		for t := range sets.First(ll1.NonterminalAt(i)).All() {
			described.First = append(described.First, numbers[c.Original.Name(t)])
		}
		rules[rule.Name] = described
	}
	return rules
}

// addInlinedRules finds the described rules that repair has copied into others, where no symbol stands for them.
// Such a rule leaves its Close marks behind. It can begin a nonterminal of that other rule if all its first tokens can.
func (c *Compiled) addInlinedRules(asWritten map[string]language.DescribedRule) {
	t := c.Tables
	inlined := map[string][]string{}
	for p, body := range t.Productions {
		host := t.Symbols[t.Heads[p]].Name
		for _, x := range body {
			if x >= 0 || t.Marks[^x].Action < 0 {
				continue
			}
			rule := t.Nodes[t.Marks[^x].Action].Rule
			if rule != host && asWritten[rule].Words != "" && !slices.Contains(inlined[host], rule) {
				inlined[host] = append(inlined[host], rule)
			}
		}
	}

	for a := t.Terminals; int(a) < len(t.Symbols); a++ {
		symbol := &t.Symbols[a]
		cannotBegin := func(terminal int32) bool { return !t.Begins(a, terminal) }
		for _, rule := range inlined[symbol.Name] {
			if !slices.ContainsFunc(asWritten[rule].First, cannotBegin) {
				symbol.Inlined = append(symbol.Inlined, asWritten[rule])
			}
		}
	}
}

// withArticle puts "a" or "an" before the name of a rule, if the name looks like an English noun in the singular.
func withArticle(name string) string {
	isAbbreviation := utf8.RuneCountInString(strings.TrimRight(name, "'")) < 3
	isPlural := strings.HasSuffix(name, "s") && !strings.HasSuffix(name, "ss")
	switch {
	case isAbbreviation || isPlural || name[0] >= utf8.RuneSelf:
		return name
	case strings.ContainsRune("aeiouAEIOU", rune(name[0])):
		return "an " + name
	}
	return "a " + name
}
