package page

import (
	"maps"
	"slices"
	"strings"

	"github.com/ll1kit/ll1kit/ll1/spec/internal/rulescan"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

// Rules with no text between them are a block, and always belong together. Blocks are joined in three steps:
//
//  1. A block that only repeats earlier productions is dropped.
//  2. A block that defines a name anew begins a section, so that no name has two meanings in one section.
//     So does a block with short names that lies far below, if the section has no use for it.
//  3. In a section, the blocks that use each other's names are one grammar.
//
// A grammar with the same productions as an earlier one is dropped too.

// A grammar is some rules that belong together. A block is one as well, until it is joined to others.
type grammar struct {
	rules []*rule
	// followsPageBreak is set if the only text above it, since the rule before, has no words, as a page's number has none.
	followsPageBreak bool
	// isFar is set if there is much text above it, since the rule before.
	isFar bool
}

func (g *grammar) drop() {
	for _, r := range g.rules {
		r.drop()
	}
}

// heads returns the names that g defines, in order, with a name once for each of its rules.
func (g *grammar) heads() []string {
	var heads []string
	for _, r := range g.rules {
		if head := r.first().head; head != "" {
			heads = append(heads, head)
		}
	}
	return heads
}

func (g *grammar) defines(name string) bool { return slices.Contains(g.heads(), name) }

// uses returns the names in the bodies of g.
func (g *grammar) uses() map[string]bool {
	names := map[string]bool{}
	for _, r := range g.rules {
		addNames(names, r.body())
	}
	return names
}

// productions returns the productions of g, spelt so that two copies agree even if their spaces or their ε do not.
func (g *grammar) productions() []string {
	var productions []string
	for _, r := range g.rules {
		body := strings.Join(strings.Fields(rulescan.Primes.Replace(r.body())), "")
		if r.first().head == "" {
			body = r.first().text
		}
		for alternative := range strings.SplitSeq(strings.TrimRight(body, ".,$"), "|") {
			if slices.Contains(syntax.EpsilonSigns, alternative) {
				alternative = ""
			}
			productions = append(productions, r.first().head+" "+alternative)
		}
	}
	return productions
}

// findGrammars returns the different grammars of the page, in order, and passes over the rules that are in none.
func (p *page) findGrammars() []*grammar {
	blocks := p.findBlocks()
	if len(blocks) == 1 {
		return blocks
	}

	var grammars []*grammar
	isListed := map[string]bool{}
	for _, section := range intoSections(blocks) {
		for _, g := range p.joinRelated(section) {
			key := strings.Join(slices.Compact(slices.Sorted(slices.Values(g.productions()))), "\n")
			if isListed[key] {
				g.drop()
				continue
			}
			isListed[key] = true
			grammars = append(grammars, g)
		}
	}
	return grammars
}

var equationNumber = syntax.Lazily(`^\([\d.]+\)$`)

// maxLinesBetween is the most lines of text between two blocks that are near each other.
const maxLinesBetween = 8

// findBlocks cuts the rules wherever there is text between two. Text on a rule's own line
// does not count, unless it is words that lead up to the first rule of that line.
func (p *page) findBlocks() []*grammar {
	// A comment that begins with # is taken for a heading only on a page that has fences, or more text than a title.
	hasHeadings := slices.ContainsFunc(p.lines[slices.Index(p.lines, p.rules[0].first()):], (*line).isPassedOver)
	isLabelled := p.labelledGrammars()

	var blocks []*grammar
	var previous *line
	var between []*line
	next := 0
	for _, l := range p.lines {
		switch {
		case next < len(p.rules) && l == p.rules[next].first():
			isLabel := func(text *line) bool { return p.areOnOneLine(text, l) && !hasWords(text) }
			between = slices.DeleteFunc(between, isLabel)
			if previous == nil || len(between) > 0 || isLabelled[l] {
				blocks = append(blocks, &grammar{
					followsPageBreak: len(between) > 0 && !slices.ContainsFunc(between, isMoreThanNumber),
					isFar:            len(between) > maxLinesBetween,
				})
			}
			block := blocks[len(blocks)-1]
			block.rules = append(block.rules, p.rules[next])
			next++
			fallthrough
		case l.kind == inRule:
			previous = l
			between = nil
		case previous != nil && p.areOnOneLine(previous, l), l.kind == prose && equationNumber().MatchString(l.text):
			// This belongs to the rule above.
		case l.isPassedOver() && l.kind != fence, hasHeadings && strings.HasPrefix(l.text, "#"):
			between = append(between, l)
		}
	}
	return attachSlips(blocks)
}

func isMoreThanNumber(l *line) bool { return l.text == droppedLine || hasWords(l) }

// grammarLabel matches "G1:", which is the first group, or a letter such as "(a)" or "(ii)".
var grammarLabel = syntax.Lazily(`^(?:(G\d+[:)])|\(?(?:[a-z]|[ivx]+)\))`)

// labelledGrammars returns the lines whose label begins a grammar. A letter may also number a production. It labels
// a grammar if each lettered rule has the same head, and some letter stands for more than one production.
func (p *page) labelledGrammars() map[*line]bool {
	named, lettered := map[*line]bool{}, map[*line]bool{}
	heads := map[string]bool{}
	hasSeveral := false
	for _, r := range p.rules {
		l := r.first()
		switch match := grammarLabel().FindStringSubmatch(l.text); {
		case match == nil:
			hasSeveral = hasSeveral || len(lettered) > 0
		case match[1] != "":
			named[l] = true
		default:
			lettered[l] = true
			heads[l.head] = true
			hasSeveral = hasSeveral || hasBar(r.body())
		}
	}
	if len(heads) == 1 && hasSeveral {
		maps.Copy(named, lettered)
	}
	return named
}

// attachSlips joins each block that has only lines with slips to a neighbour, so that they are reported with it.
func attachSlips(blocks []*grammar) []*grammar {
	var result []*grammar
	isHeadless := false // It is set while the last block of the result has no rule with a head.
	for _, b := range blocks {
		hasHeads := len(b.heads()) > 0
		if len(result) == 0 || hasHeads && !isHeadless {
			result = append(result, b)
			isHeadless = !hasHeads
			continue
		}
		last := result[len(result)-1]
		last.rules = append(last.rules, b.rules...)
		isHeadless = isHeadless && !hasHeads
	}
	return result
}

// A section is a run of blocks in which no name has two meanings.
type section struct {
	blocks    []*grammar
	isDefined map[string]bool
	isUsed    map[string]bool
	// start is the first head of the section, and lastHead is the latest.
	start, lastHead string
}

// intoSections takes steps 1 and 2.
func intoSections(blocks []*grammar) [][]*grammar {
	var sections [][]*grammar
	var current section
	isSeen := map[string]bool{}
	for _, b := range blocks {
		heads, productions := b.heads(), b.productions()
		isNew := slices.ContainsFunc(productions, func(production string) bool { return !isSeen[production] })
		if !isNew && !current.standsAlone(b) {
			b.drop()
			continue
		}
		if current.blocks == nil || current.isRedefinedBy(b) || current.isLeftBehindBy(b) {
			sections = append(sections, nil)
			current = section{isDefined: map[string]bool{}, isUsed: map[string]bool{}, start: heads[0]}
		}

		current.blocks = append(current.blocks, b)
		current.lastHead = heads[len(heads)-1]
		sections[len(sections)-1] = current.blocks
		maps.Copy(current.isUsed, b.uses())
		for _, head := range heads {
			current.isDefined[head] = true
		}
		for _, production := range productions {
			isSeen[production] = true
		}
	}
	return sections
}

// standsAlone reports whether a block of repeated productions is a whole grammar, and not a quotation from one.
func (s *section) standsAlone(b *grammar) bool {
	heads := b.heads()
	if heads[0] != s.start || len(b.productions()) < 2 {
		return false
	}
	missing := b.uses()
	for _, head := range heads {
		delete(missing, head)
	}
	return !slices.ContainsFunc(slices.Collect(maps.Keys(missing)), func(name string) bool { return s.isDefined[name] })
}

// isRedefinedBy reports whether a block gives a name of the section a new meaning. It may instead add alternatives
// to one rule other than the start: across a page break, or as a specification does with a rule that has a long name.
func (s *section) isRedefinedBy(b *grammar) bool {
	heads := slices.Compact(b.heads())
	isOld := func(head string) bool { return s.isDefined[head] }
	if slices.ContainsFunc(heads[1:], isOld) {
		return true
	}
	head := heads[0]
	goesOn := b.followsPageBreak && head == s.lastHead
	const shortestLongName = 4
	isExtension := len(heads) == 1 && len(head) >= shortestLongName
	return isOld(head) && (head == s.start || !goesOn && !isExtension)
}

// isLeftBehindBy reports whether a block comes much later, and the section has no use for it. Every example
// of a lecture has the same short names, so it means nothing that the block uses those of the section.
func (s *section) isLeftBehindBy(b *grammar) bool {
	belongs := func(head string) bool { return s.isUsed[head] || !syntax.IsShort(head) }
	return b.isFar && !slices.ContainsFunc(b.heads(), belongs)
}

// joinRelated takes step 3. A rule that %token or %skip names goes with the first block.
func (p *page) joinRelated(blocks []*grammar) []*grammar {
	groups := newPartition(len(blocks))
	definedIn := map[string]int{}
	for i, b := range blocks {
		for _, head := range b.heads() {
			head, _, _ = strings.Cut(head, " ") // A name of several words is known by its first.
			if earlier, ok := definedIn[head]; ok {
				groups.join(earlier, i)
			}
			definedIn[head] = i
		}
	}
	for i, b := range blocks {
		for name := range b.uses() {
			if other, ok := definedIn[name]; ok {
				groups.join(other, i)
			}
		}
	}
	for name, i := range definedIn {
		if p.isInLexer[name] {
			groups.join(0, i)
		}
	}

	var grammars []*grammar
	for i, b := range blocks {
		if first := groups.find(i); first != i {
			blocks[first].rules = append(blocks[first].rules, b.rules...)
		} else {
			grammars = append(grammars, b)
		}
	}
	return grammars
}

// A partition has for each number a lower one of the same group, or the number itself if it is its group's lowest.
type partition []int

func newPartition(size int) partition {
	groups := make(partition, size)
	for i := range groups {
		groups[i] = i
	}
	return groups
}

// find returns the lowest number of a group.
func (groups partition) find(i int) int {
	for groups[i] != i {
		groups[i] = groups[groups[i]]
		i = groups[i]
	}
	return i
}

func (groups partition) join(a, b int) {
	a, b = groups.find(a), groups.find(b)
	groups[max(a, b)] = min(a, b)
}
