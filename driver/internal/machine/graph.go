package machine

import (
	"slices"
	"strconv"

	"github.com/ll1kit/ll1kit/driver/internal/language"
)

// A StackGraph follows all the stacks that some tokens could lead to, where the machine follows one.
// It takes every production of a conflict, and its stacks need not have a known bottom.
//
// It is for questions that are asked once, at an error or at a cursor, so it keeps nothing for the next.
// Unlike a [Decider], it keeps the marks, and every grammar has one.
type StackGraph struct {
	g *Grammar
	// StepsLeft bounds the work. Once it is negative, the results mean nothing.
	StepsLeft int
	// OnMark, if set, is told each mark that Take passes. That makes sense only where there is a single stack.
	OnMark func(mark int32)

	// shared finds a call by its returns, so that equal stacks are one.
	shared map[string]*Call
	// afterSymbols has, for each symbol, the items whose dot is just past it.
	afterSymbols map[int32][]Place
}

// A Place is an item, on top of each of the stacks that a call leads back to.
type Place struct {
	Item int32
	// Call is that of the item's nonterminal. It is nil if that may have been called from anywhere.
	Call *Call
}

// A Call is a nonterminal in progress.
type Call struct {
	// Returns has where to go on once the nonterminal has ended.
	Returns []Place

	// number is set for a shared call, and sharedAs for any that has been looked up among those.
	number   int
	sharedAs *Call
	// hasVanished is set if the nonterminal has ended before taking a token.
	hasVanished bool
}

// NewStackGraph returns a graph that may take some number of steps.
func NewStackGraph(g *Grammar, steps int) *StackGraph {
	return &StackGraph{g: g, StepsLeft: steps, shared: map[string]*Call{}}
}

// Push returns the place of an item on top of another place.
func (s *StackGraph) Push(item int32, below Place) Place {
	return Place{item, s.share(&Call{Returns: []Place{below}})}
}

// Anywhere returns the places that come just after a symbol, in whatever rule it stands.
func (s *StackGraph) Anywhere(symbol int32) []Place {
	if s.afterSymbols == nil {
		s.afterSymbols = map[int32][]Place{}
		for i, item := range s.g.Items {
			if item.Symbol >= 0 {
				s.afterSymbols[item.Symbol] = append(s.afterSymbols[item.Symbol], Place{Item: int32(i) + 1})
			}
		}
	}
	return s.afterSymbols[symbol]
}

// Take is Machine.step, repeated on every stack until the terminal is matched. It returns the places just after that.
func (s *StackGraph) Take(places []Place, terminal int32) []Place {
	var after []Place
	calls, isSeen := map[int32]*Call{}, map[Place]bool{}
	for todo := slices.Clone(places); len(todo) > 0 && s.StepsLeft >= 0; s.StepsLeft-- {
		at := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		if isSeen[at] {
			continue
		}
		isSeen[at] = true

		item, next := &s.g.Items[at.Item], Place{at.Item + 1, at.Call}
		switch x := item.Symbol; {
		case x == EndOfBody && at.Call == nil:
			todo = append(todo, s.Anywhere(item.Head)...)
		case x == EndOfBody:
			at.Call.hasVanished = true
			todo = append(todo, at.Call.Returns...)
		case x < 0:
			if s.OnMark != nil {
				s.OnMark(x)
			}
			todo = append(todo, next)
		case x == terminal:
			after = append(after, next)
		case x >= s.g.Terminals:
			todo = s.call(todo, calls, x, terminal, next)
		case terminal == 0 && s.g.Symbols[x].AtEnd:
			todo = append(todo, next)
		}
	}
	return s.shareAll(after)
}

// call adds to todo what comes of expanding a nonterminal. All who call it before one token share that work.
func (s *StackGraph) call(todo []Place, calls map[int32]*Call, nonterminal, terminal int32, then Place) []Place {
	if call := calls[nonterminal]; call != nil && s.OnMark == nil {
		call.Returns = append(call.Returns, then)
		if call.hasVanished {
			todo = append(todo, then)
		}
		return todo
	}
	call := &Call{Returns: []Place{then}}
	calls[nonterminal] = call
	cell := s.g.Predict(nonterminal, terminal)
	if cell == language.Vanish {
		cell = s.g.Symbols[nonterminal].Shortest
	}
	for _, p := range slices.Backward(s.g.Choices(cell)) {
		todo = append(todo, Place{s.g.FirstItems[p], call})
	}
	return todo
}

// shareAll returns some places with shared calls, and no place twice.
// A place at the end of its production gives way to its returns, so that a list takes no room.
func (s *StackGraph) shareAll(places []Place) []Place {
	var result []Place
	isListed := map[Place]bool{}
	for _, at := range places {
		at.Call = s.share(at.Call)
		equivalent := []Place{at}
		if at.Call != nil && s.g.Items[at.Item].Symbol == EndOfBody {
			equivalent = at.Call.Returns
		}
		for _, place := range equivalent {
			s.StepsLeft--
			if !isListed[place] {
				isListed[place] = true
				result = append(result, place)
			}
		}
	}
	return result
}

// share returns the shared call that has the same returns as a given one.
func (s *StackGraph) share(call *Call) *Call {
	if call == nil {
		return nil
	}
	if call.sharedAs != nil {
		return call.sharedAs
	}
	call.Returns = s.shareAll(call.Returns)
	var key []byte
	for _, at := range call.Returns {
		key = strconv.AppendInt(append(key, ' '), int64(at.Item), 36)
		if at.Call != nil {
			key = strconv.AppendInt(append(key, ':'), int64(at.Call.number), 36)
		}
	}
	if s.shared[string(key)] == nil {
		s.shared[string(key)] = call
		call.number = len(s.shared)
	}
	call.sharedAs = s.shared[string(key)]
	return call.sharedAs
}
