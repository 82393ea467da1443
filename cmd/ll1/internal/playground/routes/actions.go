package routes

import (
	"strings"

	"github.com/ll1kit/ll1kit/cmd/ll1/internal/quickfix"
	"github.com/ll1kit/ll1kit/cmd/ll1/internal/render"
	"github.com/ll1kit/ll1kit/ll1/spec"
)

// An action is a button that does what a piece of advice says.
type action struct {
	Label string     `json:"label"`
	Kind  actionKind `json:"kind"`
	// Option is the name of the option that setOption sets.
	Option string `json:"option,omitempty"`
	// Value is the value for setOption, or the directive to add.
	Value string `json:"value,omitempty"`
}

type actionKind string

// The page carries out these kinds of action by itself. It sends the kinds of package quickfix to the route edit.
const (
	previewFix actionKind = "fix"
	setOption  actionKind = "option"
)

// actionsFor returns the buttons for advice that is worded for the command line. The result is never nil.
func (s *session) actionsFor(help string) []action {
	actions := []action{}
	for _, hint := range quickfix.FlagHint.FindAllStringSubmatch(help, -1) {
		option, value := hint[1], quickfix.Unquote(hint[2])
		label := "Set " + optionLabels[option] + " to " + value
		actions = append(actions, action{Label: label, Kind: setOption, Option: option, Value: value})
	}
	actions = append(actions, fixActions(quickfix.For(s.Analysis, help)...)...)
	if s.fault == nil && strings.Contains(help, "'ll1 fix'") {
		actions = append(actions, action{Label: "Fix…", Kind: previewFix})
	}
	return actions
}

// actionsForError returns the buttons for an error in the input. Its message quotes the input,
// so only the one piece of advice that a message can hold is looked for there.
func (s *session) actionsForError(e render.ErrorJSON) []action {
	actions := s.actionsFor(e.Help)
	if s.Notation != spec.ANTLR && strings.Contains(e.Hint, "with %contextual") {
		actions = append(actions, fixActions(quickfix.Directive("%contextual"))...)
	}
	return actions
}

// outlookActions returns the button that gives the grammar a parser, if it has none and a remedy is known.
func (s *session) outlookActions() []action { return fixActions(quickfix.ForParser(s.Analysis)...) }

// fixActions returns a button for each fix. The result is never nil.
func fixActions(fixes ...quickfix.Fix) []action {
	actions := []action{}
	for _, fix := range fixes {
		actions = append(actions, action{Label: fix.Label, Kind: actionKind(fix.Kind), Value: fix.Line})
	}
	return actions
}
