package compile

import (
	"slices"

	"github.com/ll1kit/ll1kit/driver/internal/language"
	"github.com/ll1kit/ll1kit/ll1"
)

// A modePlan is what the DFA has to know of the modes of a grammar.
type modePlan struct {
	names   []string
	actions []language.LexAction
	first   int32 // what the DFA accepts for the first action
}

func planModes(g *ll1.Grammar) *modePlan {
	return &modePlan{names: []string{ll1.DefaultMode}, first: int32(len(g.Terminals))}
}

func (p *modePlan) number(mode string) int32 {
	if mode != ll1.PopMode && !slices.Contains(p.names, mode) {
		p.names = append(p.names, mode)
	}
	return int32(slices.Index(p.names, mode))
}

// accept returns what the DFA accepts for a rule. That is just its token if it needs no modes.
func (p *modePlan) accept(rule ll1.LexRule) int32 {
	action := language.LexAction{Token: int32(rule.Token), More: rule.More}
	if rule.Token == ll1.End {
		action.Token = language.Skip
	}
	if rule.Mode == ll1.DefaultMode && !rule.More && rule.Moves == nil {
		return action.Token
	}
	for _, mode := range rule.Moves {
		action.Moves = append(action.Moves, p.number(mode))
	}
	p.actions = append(p.actions, action)
	return p.first + int32(len(p.actions)) - 1
}

func (p *modePlan) addTo(automaton *language.DFA, kinds []tokenKind, matchesEmpty func(int) bool) {
	if p.actions == nil {
		return
	}
	automaton.FirstAction, automaton.Actions, automaton.Modes = p.first, p.actions, make([]language.LexMode, len(p.names))
	for i, k := range kinds {
		mode := &automaton.Modes[k.Mode]
		if mode.Kinds = append(mode.Kinds, k.Accept); mode.Empty == 0 && k.Accept >= p.first && p.actions[k.Accept-p.first].Moves != nil && matchesEmpty(i) {
			mode.Empty = k.Accept
		}
	}
}
