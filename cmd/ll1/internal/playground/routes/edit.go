package routes

import (
	"context"
	"errors"
	"regexp"
	"slices"
	"strings"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec"
)

// An editReply is the grammar after an action.
type editReply struct {
	Grammar string  `json:"grammar"`
	Options options `json:"options"`
}

// greedyLine finds a line that holds the directive %greedy.
var greedyLine = regexp.MustCompile(`(?m)^[ \t]*%greedy\b.*\n?`)

// edit carries out an action that changes the grammar's text. The rest of the text stays as it was written.
func edit(_ context.Context, s *session, q request) (editReply, error) {
	reply := editReply{Options: s.options}
	switch actionKind(q.What) {
	case addRemedy:
		if s.fault != nil {
			return reply, errors.New("the grammar cannot be read, so it has no remedy")
		}
		reply.Grammar = s.Review().Remedy().Apply(s.Grammar)
	case addDirective:
		reply.Grammar = s.withDirective(q.Directive)
	case replaceGreedy:
		reply.Grammar = s.grammar
		if !s.Grammar.Lookahead {
			reply.Grammar = s.withDirective("%lookahead")
		}
		reply.Grammar = greedyLine.ReplaceAllString(reply.Grammar, "")
		reply.Options.Greedy = false
	default:
		return reply, errors.New("there is no edit of that name")
	}

	if s.fault != nil {
		return reply, nil
	}
	read, err := readWithFallback(reply.Grammar, reply.Options.forReading())
	if err != nil {
		return reply, errors.New("the grammar could not be read after that edit, so it is left as it was")
	}
	if !hasTakenEffect(actionKind(q.What), s.Grammar, read.Grammar) {
		return reply, errors.New("that edit would have no effect here, so it must be made by hand")
	}
	return reply, nil
}

// hasTakenEffect reports whether an edit has done its job. It has not if a comment was in its way.
func hasTakenEffect(kind actionKind, before, after *ll1.Grammar) bool {
	switch kind {
	case addRemedy:
		return after.Text == before.Text || spec.Format(after) != spec.Format(before)
	case replaceGreedy:
		return !slices.ContainsFunc(after.Nonterminals, func(rule ll1.Nonterminal) bool { return rule.Greedy })
	}
	return true
}

// withDirective returns the grammar's text with a line above the first rule, or at the top if no rule was read.
func (s *session) withDirective(line string) string {
	g := s.Grammar
	if len(g.Nonterminals) == 0 {
		return line + "\n" + s.grammar
	}
	firstRule := min(g.Nonterminals[0].Span.Start, len(g.Text))
	lineStart := strings.LastIndexByte(g.Text[:firstRule], '\n') + 1
	return g.Text[:lineStart] + line + "\n" + g.Text[lineStart:]
}
