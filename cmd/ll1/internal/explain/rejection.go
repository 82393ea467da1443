package explain

import (
	"errors"
	"slices"
	"strings"

	"github.com/ll1kit/ll1kit/driver"
	"github.com/ll1kit/ll1kit/ll1"
)

// Rejection is what is wrong with an input. For an input that was accepted, it is empty.
type Rejection struct {
	Errors []*driver.SyntaxError
	// Helps has a line of help for each of the errors. Most are empty.
	Helps []string
	// Limit is set if the parser stopped because the input is past a limit.
	Limit *driver.LimitError
}

// An InputStyle is a way to write an input. The help for text that is no token depends on it.
type InputStyle uint8

// The styles of input.
const (
	// ExactText is text for the grammar's lexer.
	ExactText InputStyle = iota
	// BookText is text for a textbook's grammar, whose terminals all stand for themselves.
	BookText
	// TokenNames is names of terminals, with white space between them.
	TokenNames
)

// NewRejection sorts out the error of a parse with g. It returns the error itself
// if that is no verdict on the input.
func NewRejection(g *ll1.Grammar, err error, style InputStyle) (*Rejection, error) {
	r := &Rejection{}
	r.Errors, _ = errors.AsType[driver.ErrorList](err)
	r.Limit, _ = errors.AsType[*driver.LimitError](err)
	_, isOnlySyntax := err.(driver.ErrorList) //nolint:errorlint // A list that is joined to a read error is no verdict.
	if err != nil && !isOnlySyntax && r.Limit == nil {
		return nil, err
	}

	adviser := lexicalAdviser{g: g, style: style}
	for _, e := range r.Errors {
		help := e.Hint
		if isNoToken := e.Found == ""; isNoToken && e.Repair == nil {
			help = adviser.help(e)
		}
		if r.hasHelp(help) {
			help = ""
		}
		r.Helps = append(r.Helps, help)
	}
	return r, nil
}

// hasHelp reports whether an earlier error got the same help. Only the diagnosis before a semicolon is compared.
func (r *Rejection) hasHelp(help string) bool {
	diagnosis, _, _ := strings.Cut(help, ";")
	return slices.ContainsFunc(r.Helps, func(given string) bool { return strings.HasPrefix(given, diagnosis) })
}

// Count returns the number of errors.
func (r *Rejection) Count() int {
	if r.Limit != nil {
		return len(r.Errors) + 1
	}
	return len(r.Errors)
}
