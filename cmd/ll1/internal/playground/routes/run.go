package routes

import (
	"cmp"
	"context"
	"errors"
	"io"
	"strings"

	"github.com/ll1kit/ll1kit/cmd/ll1/internal/analyze"
	"github.com/ll1kit/ll1kit/cmd/ll1/internal/bookinput"
	"github.com/ll1kit/ll1kit/cmd/ll1/internal/explain"
	"github.com/ll1kit/ll1kit/cmd/ll1/internal/picture"
	"github.com/ll1kit/ll1kit/cmd/ll1/internal/render"
	"github.com/ll1kit/ll1kit/driver"
)

// These limit the steps of a trace and the nodes of a tree. More make the page slow, and nobody steps that far.
const (
	maxSteps = 3000
	maxNodes = 5000
)

// A run is one input, parsed.
type run struct {
	parser *driver.Parser
	input  []byte
	style  explain.InputStyle
	// notes tell of the marks $ and ε that were taken out of the input.
	notes []string
	// tree is nil if it would be too large.
	tree   *driver.Tree
	errors []render.ErrorJSON
	// errorViews has the same errors, with their buttons.
	errorViews []errorView
}

// An errorView is an error in the input, with the buttons that apply its help.
type errorView struct {
	render.ErrorJSON
	Actions []action `json:"actions,omitempty"`
}

// run parses the input of a request. Syntax errors are part of the run, and do not make it fail.
func (s *session) run(ctx context.Context, q request) (*run, error) {
	parser, err := s.parser(cmp.Or(q.Recovery, driver.Repair))
	if err != nil {
		return nil, err
	}
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}

	r, err := s.newRun(q.Input)
	if err != nil {
		return nil, err
	}
	r.parser = parser
	var verdict error
	if r.isSmall(ctx) {
		r.tree, verdict = parser.Parse(r.input)
	} else if ctx.Err() == nil {
		verdict = parser.Recognize(r.input)
	}
	if err := s.addErrors(r, verdict); err != nil {
		return nil, err
	}
	return r, ctx.Err()
}

// newRun returns a run that is not parsed yet. Its input is the text without the marks that a book writes.
func (s *session) newRun(text string) (*run, error) {
	book := bookinput.For(s.Analysis)
	reader := book.NewReader(strings.NewReader(text))
	input, err := io.ReadAll(reader)
	if err != nil {
		return nil, err
	}
	r := &run{input: input, notes: reader.Notes, style: explain.ExactText}
	if book != nil {
		r.style = explain.BookText
	}
	return r, nil
}

// addErrors gives a run the errors of a verdict. It returns the verdict itself if that is not about the input.
func (s *session) addErrors(r *run, verdict error) error {
	rejection, err := explain.NewRejection(s.Grammar, verdict, r.style)
	if err != nil {
		return err
	}
	r.errors = render.NewErrorsJSON(rejection)
	r.errorViews = make([]errorView, len(r.errors))
	for i, e := range r.errors {
		r.errors[i].Help = forPage(e.Help)
		r.errorViews[i] = errorView{ErrorJSON: r.errors[i], Actions: s.actionsForError(e)}
	}
	return nil
}

// parser returns the parser that recovers in the given way, or tells the user why there is none.
func (s *session) parser(recovery driver.Recovery) (*driver.Parser, error) {
	compile := s.parsers[recovery]
	if compile == nil {
		return nil, errors.New("there is no such way to recover")
	}
	parser, err := compile()
	if err == nil {
		return parser, nil
	}
	faults := analyze.DiagnosticsOf(err).Error()
	if len(s.Changes()) > 0 {
		return nil, errors.New("there is no parser for this grammar, even after rewriting. " +
			"This is what is left in the rewritten grammar, so it may differ from the Table view:\n" + faults)
	}
	return nil, errors.New("there is no parser for this grammar: " + faults)
}

// isSmall reports whether the tree may be small enough to draw. It counts
// the parser's steps and not the input's bytes, since a short input can have a huge tree.
func (r *run) isSmall(ctx context.Context) bool {
	steps := 0
	for range r.parser.Trace(r.input, nil) {
		steps++
		if steps > 8*maxNodes || ctx.Err() != nil {
			return false
		}
	}
	return true
}

// picture returns the tree as SVG, or nothing if it is too large.
func (r *run) picture() string {
	if r.tree == nil {
		return ""
	}
	count := 0
	for range r.tree.Root().Walk() {
		count++
		if count > maxNodes {
			return ""
		}
	}
	return picture.Tree(render.TreePicture(render.View{Tree: r.tree}))
}

// derivation returns the sentential forms, or none if the input is no sentence or the forms are too many.
func (r *run) derivation() []string {
	if r.tree != nil && len(r.errors) == 0 {
		if forms := render.Derivation(r.tree, render.Leftmost); len(forms) <= maxSteps {
			return forms
		}
	}
	return []string{}
}
