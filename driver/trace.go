package driver

import (
	"iter"

	"github.com/ll1kit/ll1kit/driver/internal/lexer"
	"github.com/ll1kit/ll1kit/driver/internal/machine"
	"github.com/ll1kit/ll1kit/ll1"
)

// An Action is a move of the predictive parser.
type Action string

// The actions.
const (
	// Expand replaces the nonterminal on top of the stack with the body of a production.
	Expand Action = "expand"
	// Look reads later tokens to choose the production, in a cell with a conflict. An Expand follows.
	Look Action = "look"
	// Match pops the terminal on top of the stack, which is the lookahead, and moves on in the input.
	Match Action = "match"
	// Accept ends a parse that had no error. The stack and the input are both at $.
	Accept Action = "accept"
	// Reject ends a parse that had an error.
	Reject Action = "reject"
	// Fail marks a place where no move fits, or where a repair begins.
	Fail Action = "error"
	// Skip passes over the lookahead, during recovery.
	Skip Action = "skip"
	// Insert supplies the terminal on top of the stack, as part of a repair.
	Insert Action = "insert"
	// GiveUp pops the symbol on top of the stack, during recovery.
	GiveUp Action = "give up"
)

// publicActions has the Action for each of a machine's actions.
var publicActions = [...]Action{
	machine.Expands: Expand,
	machine.Matches: Match,
	machine.Fails:   Fail,
	machine.Skips:   Skip,
	machine.GivesUp: GiveUp,
	machine.Looks:   Look,
}

// traceWindow is the most symbols and tokens that a [Step] shows, so that a
// trace is linear in the input.
const traceWindow = 32

// A Step is a row of the textbook's trace: the parser's state, and what it does next.
// It shows at most 32 symbols and 32 tokens.
// Symbols and productions are those of the grammar of [Parser.Table].
type Step struct {
	// Stack has the symbols from the top down. It ends with [ll1.End] unless it is cut short.
	Stack []ll1.Symbol
	// Input has the tokens from the lookahead on, without any that a repair supplies.
	// It ends with "$" unless it is cut short.
	Input  []Token
	Action Action
	// Production is the index of the production that an Expand or a Look takes.
	Production int
	// Looked is how many tokens a Look has read, the lookahead among them.
	Looked int
	// Extra and Missing are what a repair supposes, at the Fail with which it begins: that some
	// tokens should not be there, that a terminal should, or both. Missing is [ll1.End] if none is.
	Extra   []Token
	Missing ll1.Symbol
}

// Trace yields the steps that the parser takes on input, through any errors and
// their recovery. The last is [Accept] or [Reject].
// The tokens come from source, or from the grammar's lexer if that is nil.
func (p *Parser) Trace(input []byte, source TokenSource) iter.Seq[Step] {
	return func(yield func(Step) bool) {
		m := p.machineFor(input, source)
		wantsMore := true
		m.Observe = func(action machine.Action, production int32) {
			wantsMore = yield(p.observedStep(m, action, production))
			if !wantsMore {
				m.Stopped = true
			}
		}

		verdict := Accept
		if err := m.Run(); err != nil {
			verdict = Reject
		}
		if wantsMore {
			yield(p.stepAt(m, verdict))
		}
	}
}

// observedStep returns the step for a move that m is about to make.
func (p *Parser) observedStep(m *machine.Machine, action machine.Action, production int32) Step {
	step := p.stepAt(m, publicActions[action])
	step.Production = int(production)
	switch action {
	case machine.Matches:
		if m.Peek(0).Edit == lexer.Inserted {
			step.Action = Insert
		}
	case machine.Fails:
		from := min(m.Supposed.At, len(step.Input))
		if m.Supposed.Deletes > 0 {
			step.Extra = step.Input[from:min(from+m.Supposed.Deletes, len(step.Input))]
		}
		step.Missing = p.compiled.Symbol(m.Supposed.Inserts)
	case machine.Looks:
		for i := range m.Decisions.Looked {
			if m.Peek(i).Edit != lexer.Inserted {
				step.Looked++
			}
		}
	}
	return step
}

// stepAt returns a step that shows the state of m.
func (p *Parser) stepAt(m *machine.Machine, action Action) Step {
	return Step{Stack: p.topOfStack(m), Input: nextTokens(m), Action: action}
}

// topOfStack returns the symbols of a [Step].
func (p *Parser) topOfStack(m *machine.Machine) []ll1.Symbol {
	var symbols []ll1.Symbol
	for s := range m.Symbols() {
		symbols = append(symbols, p.compiled.Symbol(s.Symbol))
		if len(symbols) == traceWindow {
			break
		}
	}
	return symbols
}

// nextTokens returns the tokens of a [Step].
func nextTokens(m *machine.Machine) []Token {
	var tokens []Token
	for i := 0; len(tokens) < traceWindow; i++ {
		t := m.Peek(i)
		if t.Edit == lexer.Inserted {
			continue
		}

		token := Token{Start: t.Start, End: t.End}
		if t.Terminal == lexer.Unread { // The lexer has given up, so the input seems to end here.
			token.Name = "$"
			return append(tokens, token)
		}
		if t.Terminal != lexer.NoToken {
			token.Name = m.Grammar.Symbols[t.Terminal].Name
		}
		tokens = append(tokens, token)
		if t.Terminal == 0 {
			break
		}
	}
	return tokens
}
