package routes

import (
	"regexp"
	"slices"
	"strings"

	"github.com/ll1kit/ll1kit/cmd/ll1/internal/render"
	"github.com/ll1kit/ll1kit/ll1/advice"
	"github.com/ll1kit/ll1kit/ll1/spec"
)

// An action is a button that does what a piece of advice says.
type action struct {
	Label string     `json:"label"`
	Kind  actionKind `json:"kind"`
	// Option is the name of the option that setOption sets.
	Option string `json:"option,omitempty"`
	// Value is the value for setOption, or the line for addDirective.
	Value string `json:"value,omitempty"`
}

type actionKind string

// The page carries out the first two kinds of action by itself, and sends the others to the route edit.
const (
	previewFix    actionKind = "fix"
	setOption     actionKind = "option"
	addRemedy     actionKind = "remedy"
	addDirective  actionKind = "directive"
	replaceGreedy actionKind = "replace-greedy"
)

// directiveHint finds advice to add a directive that is no part of a remedy.
var directiveHint = regexp.MustCompile(`add:? (%exactlexer|%notation \w+|%skip /.*/)`)

// actionsFor returns the buttons for advice that is worded for the command line. The result is never nil.
func (s *session) actionsFor(help string) []action {
	actions := []action{}
	for _, hint := range flagHint.FindAllStringSubmatch(help, -1) {
		option, value := hint[1], unquote(hint[2])
		label := "Set " + optionLabels[option] + " to " + value
		actions = append(actions, action{Label: label, Kind: setOption, Option: option, Value: value})
	}
	if s.Notation != spec.ANTLR { // ANTLR's notation has no directives.
		actions = append(actions, s.directiveActions(help)...)
	}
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
		actions = append(actions, directiveAction("%contextual"))
	}
	return actions
}

// directiveActions returns the buttons for the directives that a piece of advice asks for.
func (s *session) directiveActions(help string) []action {
	if hint := directiveHint.FindStringSubmatch(help); hint != nil {
		return []action{directiveAction(hint[1])}
	}
	if s.fault != nil || !strings.Contains(help, "%") {
		return nil
	}
	if strings.Contains(help, "%lookahead in its place") {
		return []action{{Label: "Replace %greedy with %lookahead", Kind: replaceGreedy}}
	}

	var actions []action
	remedy := s.Review().Remedy()
	isNamed := func(a advice.Addition) bool { return strings.Contains(help, a.Directive) }
	if slices.ContainsFunc(remedy.Additions, isNamed) {
		actions = append(actions, remedyAction(remedy))
	}
	offersLookahead := strings.Contains(help, "%lookahead") && !remedy.Adds("%lookahead")
	if offersLookahead && s.Review().LookaheadWouldDo() {
		actions = append(actions, directiveAction("%lookahead"))
	}
	return actions
}

// outlookActions returns the button that gives the grammar a parser, if it has none and a remedy is known.
func (s *session) outlookActions() []action {
	remedy := s.Review().Remedy()
	if len(remedy.Additions) == 0 || s.Notation == spec.ANTLR {
		return []action{}
	}
	return []action{remedyAction(remedy)}
}

func directiveAction(line string) action {
	return action{Label: "Add " + line, Kind: addDirective, Value: line}
}

// remedyAction returns the button for a whole remedy, since a part of one may not be enough.
// The label spells the additions out if they are short, and otherwise names their directives.
func remedyAction(remedy advice.Remedy) action {
	const longestLabel = 40
	var lines, directives []string
	for _, a := range remedy.Additions {
		line, _, _ := strings.Cut(a.Text, "  // ")
		lines = append(lines, strings.TrimSpace(line))
		if !slices.Contains(directives, a.Directive) {
			directives = append(directives, a.Directive)
		}
	}
	label := "Add " + strings.Join(lines, " and ")
	if len(label) > longestLabel {
		label = "Add " + strings.Join(directives, " and ")
	}
	return action{Label: label, Kind: addRemedy}
}
