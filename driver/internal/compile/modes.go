package compile

import (
	"slices"

	"github.com/ll1kit/ll1kit/driver/internal/dfa"
	"github.com/ll1kit/ll1kit/driver/internal/language"
	"github.com/ll1kit/ll1kit/ll1"
)

// A modeTable collects the modes and actions of a grammar's %lex rules.
// An action is what the lexer does on a match, where that is more than to yield or skip a token.
type modeTable struct {
	// names has the name of each mode, by its number. The default mode is 0.
	names   []string
	actions []language.LexAction
	// firstAction is what the DFA accepts for actions[0]. The lower numbers are those of terminals.
	firstAction int32
}

func newModeTable(g *ll1.Grammar) *modeTable {
	return &modeTable{names: []string{ll1.DefaultMode}, firstAction: int32(len(g.Terminals))}
}

// isNeeded reports whether any rule has an action, so that the lexer needs a stack of modes.
func (t *modeTable) isNeeded() bool { return t.actions != nil }

// isAction reports whether a value that the DFA accepts stands for an action.
func (t *modeTable) isAction(accept int32) bool { return accept >= t.firstAction }

// changesMode reports whether a value that the DFA accepts stands for an action that pushes or pops a mode.
func (t *modeTable) changesMode(accept int32) bool {
	return t.isAction(accept) && t.actions[accept-t.firstAction].Moves != nil
}

// number returns the number of a mode, and gives it one if it is new. For [ll1.PopMode] it returns -1.
func (t *modeTable) number(mode string) int32 {
	if mode != ll1.PopMode && !slices.Contains(t.names, mode) {
		t.names = append(t.names, mode)
	}
	return int32(slices.Index(t.names, mode))
}

// addRule returns what the DFA accepts for a rule. That is just its token if it needs no modes, or else a new action.
func (t *modeTable) addRule(rule ll1.LexRule) int32 {
	token := int32(rule.Token)
	if rule.Token == ll1.End {
		token = language.Skip
	}
	if rule.Mode == ll1.DefaultMode && !rule.More && rule.Moves == nil {
		return token
	}

	action := language.LexAction{Token: token, More: rule.More}
	for _, mode := range rule.Moves {
		action.Moves = append(action.Moves, t.number(mode))
	}
	t.actions = append(t.actions, action)
	return t.firstAction + int32(len(t.actions)) - 1
}

// addTo gives the modes and actions to the automaton that was built from the patterns, if it needs them.
func (t *modeTable) addTo(automaton *language.DFA, patterns []tokenPattern, outcomes []dfa.Outcome) {
	if !t.isNeeded() {
		return
	}
	automaton.FirstAction = t.firstAction
	automaton.Actions = t.actions
	automaton.Modes = make([]language.LexMode, len(t.names))
	for i, p := range patterns {
		mode := &automaton.Modes[p.Mode]
		mode.Kinds = append(mode.Kinds, p.Accept)

		// The DFA never accepts empty text, so the mode itself records its first change that needs none.
		if mode.Empty == 0 && t.changesMode(p.Accept) && outcomes[i].MatchesEmpty {
			mode.Empty = p.Accept
		}
	}
}
