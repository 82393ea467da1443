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
	Expand Action = "expand"  // the nonterminal on top is replaced by a production's body
	Look   Action = "look"    // in a cell with a conflict, later tokens choose the production; an Expand follows
	Match  Action = "match"   // the terminal on top is the lookahead, and both go
	Accept Action = "accept"  // the stack and the input are both at $, and there was no error
	Reject Action = "reject"  // the parse is over, and there was an error
	Fail   Action = "error"   // no move fits, or a repair begins
	Skip   Action = "skip"    // recovery passes over the lookahead
	Insert Action = "insert"  // a repair supplies the terminal on top
	GiveUp Action = "give up" // recovery pops the symbol on top
)

// traceWindow is the most symbols and tokens that a [Step] shows, so that a
// trace is linear in the input.
const traceWindow = 32

// A Step is a row of the textbook's trace: the parser's state, and what it does next.
// It shows at most 32 symbols and 32 tokens.
// Symbols and productions are those of the grammar of [Parser.Table].
type Step struct {
	Stack      []ll1.Symbol // from the top down; it ends with ll1.End unless it is cut
	Input      []Token      // from the lookahead on; it ends with "$" unless it is cut, and has no token that a repair supplies
	Action     Action
	Production int // for Expand and Look
	Looked     int // for Look: how many tokens were read, the lookahead among them
}

// Trace yields the steps that the parser takes on input, through any errors and
// their recovery. The last is [Accept] or [Reject].
// The tokens come from source, or from the grammar's lexer if that is nil.
func (p *Parser) Trace(input []byte, source TokenSource) iter.Seq[Step] {
	actions := []Action{machine.Expands: Expand, machine.Matches: Match, machine.Fails: Fail, machine.Skips: Skip, machine.GivesUp: GiveUp, machine.Looks: Look}
	return func(yield func(Step) bool) {
		m, wanted := p.machine(input, source), true
		m.Observe = func(a machine.Action, production int32) {
			step := p.stepAt(m, actions[a])
			if step.Production = int(production); a == machine.Matches && m.Peek(0).Edit == lexer.Inserted {
				step.Action = Insert
			}
			for i := 0; a == machine.Looks && i < m.Decisions.Looked; i++ {
				if m.Peek(i).Edit != lexer.Inserted {
					step.Looked++
				}
			}
			if wanted = yield(step); !wanted {
				m.Stopped = true
			}
		}
		verdict := Accept
		if m.Run() != nil {
			verdict = Reject
		}
		if wanted {
			yield(p.stepAt(m, verdict))
		}
	}
}

// stepAt returns a step that shows the state of m.
func (p *Parser) stepAt(m *machine.Machine, action Action) Step {
	step := Step{Action: action}
	for s := range m.Symbols() {
		if step.Stack = append(step.Stack, p.compiled.Symbol(s.Symbol)); len(step.Stack) == traceWindow {
			break
		}
	}
	for i := 0; len(step.Input) < traceWindow && (i == 0 || m.Peek(i-1).Terminal != 0); i++ {
		switch t := m.Peek(i); {
		case t.Edit == lexer.Inserted:
		case t.Terminal == lexer.Unread:
			step.Input = append(step.Input, Token{"$", t.Start, t.End})
			return step
		case t.Terminal == lexer.NoToken:
			step.Input = append(step.Input, Token{"", t.Start, t.End})
		default:
			step.Input = append(step.Input, Token{m.Grammar.Symbols[t.Terminal].Name, t.Start, t.End})
		}
	}
	return step
}
