package ll1

import "slices"

// WhyFirst returns a shortest chain of steps that puts t in FIRST(a), or nil
// if t is not there. The chain begins with a production of a and ends with the
// one that holds t.
func (s *Sets) WhyFirst(a, t Symbol) []Step {
	return s.chain(fact{CalcFirst, a}, t)
}

// WhyFollow returns a shortest chain of steps that puts t in FOLLOW(a), or nil
// if t is not there. The chain has any number of EndsBody steps, and then
// either FollowsStart, or BeginsRest and the BeginsBody steps that lead to t.
func (s *Sets) WhyFollow(a, t Symbol) []Step {
	return s.chain(fact{CalcFollow, a}, t)
}

// A fact says that the terminal in question is in FIRST or FOLLOW of a symbol.
type fact struct {
	set    Calculation
	symbol Symbol
}

// chain returns the steps that prove the goal for the terminal t, or nil if the goal is false. It searches breadth
// first from the goal, through the facts that would prove it, to the axiom that t is in FIRST(t).
func (s *Sets) chain(goal fact, t Symbol) []Step {
	// A use tells how the search came to a fact: by this step, the fact proves another.
	type use struct {
		step   Step
		proves fact
	}
	axiom := fact{CalcFirst, t}
	uses := map[fact]use{goal: {}}
	places := s.g.places()
	for queue := []fact{goal}; len(queue) > 0 && queue[0] != axiom; queue = queue[1:] {
		f := queue[0]
		s.premises(f, t, places, func(premise fact, step Step) {
			_, seen := uses[premise]
			isOtherTerminal := premise.symbol.IsTerminal() && premise != axiom
			if seen || isOtherTerminal {
				return
			}
			step.Set = f.symbol
			step.Added = []Symbol{t}
			uses[premise] = use{step: step, proves: f}
			queue = append(queue, premise)
		})
	}
	if _, proved := uses[axiom]; !proved {
		return nil
	}

	var steps []Step
	for f := axiom; f != goal; f = uses[f].proves {
		steps = append(steps, uses[f].step)
	}
	slices.Reverse(steps)
	return steps
}

// premises offers each fact from which f follows in one step.
func (s *Sets) premises(f fact, t Symbol, places [][]place, offer func(fact, Step)) {
	if f.set == CalcFirst {
		for _, p := range s.g.Rule(f.symbol).Productions {
			for i, x := range s.leading(s.g.Productions[p].Body) {
				offer(fact{CalcFirst, x}, Step{Reason: BeginsBody, Production: p, Index: i})
			}
		}
		return
	}
	if f.symbol == s.g.Start && t == End {
		offer(fact{CalcFirst, End}, Step{Reason: FollowsStart, Production: -1})
	}
	for _, at := range places[f.symbol.Index()] {
		production := s.g.Productions[at.production]
		rest := production.Body[at.index+1:]
		for _, x := range s.leading(rest) {
			offer(fact{CalcFirst, x}, Step{Reason: BeginsRest, Production: at.production, Index: at.index})
		}
		if s.Nullable(rest...) {
			offer(fact{CalcFollow, production.Head}, Step{Reason: EndsBody, Production: at.production, Index: at.index})
		}
	}
}
