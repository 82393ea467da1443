package machine

import (
	"bytes"
	"math"
	"slices"

	"github.com/ll1kit/ll1kit/driver/internal/lexer"
	"github.com/ll1kit/ll1kit/driver/internal/syntaxerr"
)

// The bounds on the search for a repair, which keep recovery linear in the input.
const (
	maxBack         = 3                 // maxBack is how many tokens before an error a repair may be.
	maxDelete       = 4                 // maxDelete is how many tokens it may delete at the error.
	minPassed       = 3                 // minPassed is how many tokens from the error on it must get past.
	trialTokens     = 300               // trialTokens is how many tokens ahead repairs are compared.
	trialSteps      = 100 * trialTokens // trialSteps is how many steps a trial may take.
	maxStackSymbols = 200               // maxStackSymbols is how far down the stack recovery looks.
)

// A repair deletes tokens at one index of the queue, inserts one, or does both.
type repair struct {
	at, deletes int
	// inserts is a terminal, or 0.
	inserts int32
	// end is the offset at which the deleted token is taken to end, or 0 if that is where it does. See otherEnds.
	end int

	// reach is one more than the offset of the first token that does not fit after the repair.
	// It is allTheWay if there is no such token in the trial, and 0 if the repair is no good.
	reach int
	// rivals counts the other terminals that would have done as well as the one that it inserts.
	rivals int
	// correctsSpelling is set if it puts a keyword in the place of a word that is one slip away from it.
	correctsSpelling bool
}

const allTheWay = math.MaxInt

func (fix repair) exists() bool { return fix.reach > 0 }

func (fix repair) change() syntaxerr.Change {
	return syntaxerr.Change{At: fix.at, Deletes: fix.deletes, Inserts: fix.inserts}
}

// A repairSearch tries repairs for one error, and keeps the best.
type repairSearch struct {
	*recovery
	bad  int
	best repair
	// before has come up to the place of the repairs in hand, and trial is a copy of it that goes on.
	before, trial Probe
}

// findRepair returns the repair that lets parsing go furthest, at the error or up to back tokens before it.
// Of equals it takes the nearest to the error, and then inserts rather than deletes, and deletes rather than replaces.
// But among equals that differ only in what they insert, a separator such as a comma wins.
// And the correction of a misspelt keyword wins against all its equals.
func (r *recovery) findRepair(bad, back int) repair {
	s := &repairSearch{recovery: r, bad: bad}
	r.lexAgain(bad + 1) // This leaves each trial little to put back.
	if r.hasOnlyStopped(bad) {
		back = 0 // What has been typed is right so far, so it is not to be changed.
	}
	for at := bad; at >= bad-back; at-- {
		s.trySpellings(at)
	}
	for at := bad; at >= bad-back && s.best.reach != allTheWay; at-- {
		s.tryOneToken(at)
	}
	s.moveTo(bad)
	for n := 2; !s.best.exists() && n <= maxDelete && r.m.Peek(bad+n-1).Terminal > 0; n++ {
		s.try(repair{at: bad, deletes: n})
	}
	return s.best
}

// hasOnlyStopped reports whether nothing but white space comes from an index on.
// Tokens of layout, such as a NEWLINE, may stand between the last word and the end of input.
func (r *recovery) hasOnlyStopped(index int) bool {
	l := &r.m.Lexer
	for i := index; i < index+trialTokens; i++ {
		t := l.Peek(i)
		if t.Terminal <= 0 || len(bytes.TrimSpace(l.Slice(t.Start, t.End))) > 0 {
			return t.Terminal == 0
		}
	}
	return false
}

func (s *repairSearch) moveTo(at int) {
	s.before.Reset(s.m)
	s.before.run(0, at)
}

// candidatesAt moves to an index, and returns the terminals that could be inserted there.
func (s *repairSearch) candidatesAt(at int) []int32 {
	s.moveTo(at)
	s.before.stepsLeft = maxStackSymbols
	isEnd := func(terminal int32) bool { return terminal == 0 }
	return slices.DeleteFunc(s.m.Grammar.FirstOf(s.before.NextSymbols), isEnd)
}

// trySpellings tries each keyword that the token at an index may be a misspelling of.
func (s *repairSearch) trySpellings(at int) {
	t := s.m.Peek(at)
	if t.Start == t.End || !s.m.Lexer.IsInWord(t.Start) {
		return
	}
	for _, terminal := range s.candidatesAt(at) {
		if s.m.Reporter.IsMisspelling(t, terminal) {
			s.try(repair{at: at, deletes: 1, inserts: terminal, correctsSpelling: true})
		}
	}
}

// tryOneToken tries each way to insert, delete or replace a token at an index.
func (s *repairSearch) tryOneToken(at int) {
	candidates := s.candidatesAt(at)
	for _, terminal := range candidates {
		s.try(repair{at: at, inserts: terminal})
	}
	if s.m.Peek(at).Terminal == 0 {
		return
	}
	for _, end := range append([]int{0}, s.otherEnds(at)...) {
		s.try(repair{at: at, deletes: 1, end: end})
		for _, terminal := range candidates {
			s.try(repair{at: at, deletes: 1, end: end, inserts: terminal})
		}
	}
}

func (s *repairSearch) try(fix repair) {
	s.m.Poll()
	if s.m.Stopped {
		return
	}
	fix.reach = s.reachOf(fix)
	best := &s.best
	deletesTheSame := fix.at == best.at && fix.deletes == best.deletes && fix.end == best.end
	switch {
	case fix.reach > best.reach:
		*best = fix
	case fix.exists() && fix.reach == best.reach && deletesTheSame && !best.correctsSpelling:
		best.rivals++
		if s.isSeparator(fix.inserts) && !s.isSeparator(best.inserts) {
			best.inserts = fix.inserts
		}
	}
}

// otherEnds returns where else the token at an index might be meant to end, if tokens depend on their context.
// A token in the wrong place can be cut short: where a key is wanted, the time 07:32 gives the key 07.
// And the offending one can be too long, since it may be any token at all, such as the rest of the text.
func (s *repairSearch) otherEnds(at int) []int {
	l, t := &s.m.Lexer, s.m.Peek(at)
	if l.Relexer == nil || t.Start == t.End || t.Terminal == l.DFA().Newline {
		return nil
	}
	var ends []int
	if end := l.PlainEnd(t.Start); end > t.End {
		ends = append(ends, end)
	}
	if at == s.bad && t.Terminal > 0 && l.WordEnd(t.Start) < t.End {
		ends = append(ends, l.WordEnd(t.Start))
	}
	return ends
}

// reachOf runs a trial of a repair, and returns its reach.
// That goes by offsets, since an edit can change how the text after it is cut into tokens.
func (s *repairSearch) reachOf(fix repair) int {
	s.trial.copyFrom(&s.before)
	s.trial.stepsLeft = trialSteps
	if fix.inserts != 0 && !s.trial.Take(fix.inserts) {
		return 0
	}
	l, offending := &s.m.Lexer, s.m.Peek(s.bad)
	inserted := 0
	if l.Relexer != nil { // The later tokens depend on the edit, so it has to be made, and undone afterwards.
		restore := l.Relexer.Save(l.Head + fix.at)
		defer restore()
		inserted = s.edit(fix)
	}
	from := fix.at + fix.deletes + inserted
	stop, verdict := s.trial.run(from, s.bad+trialTokens+inserted)
	if verdict != rejected || l.Peek(stop).Terminal == lexer.Unread {
		return allTheWay
	}

	// passed counts the tokens from the error on, of which all that are deleted count as one.
	passed := 0
	if fix.at+fix.deletes > s.bad || fix.end > offending.Start {
		passed++
	}
	for _, t := range l.Queue[l.Head+from : l.Head+stop] {
		if t.Start >= offending.Start || t.End > offending.Start {
			passed++
		}
	}
	// Text that is no token is another mistake, whatever is done here.
	isAnotherMistake := passed > 0 && l.Peek(stop).Terminal == lexer.NoToken
	if passed >= minPassed || isAnotherMistake {
		return l.Peek(stop).Start + 1
	}
	return 0
}

// suggested returns a repair for the reporter to suggest, or the zero Change if it is one guess among many.
func (r *recovery) suggested(fix repair) syntaxerr.Change {
	isGuess := fix.deletes > 1 || fix.end != 0 || fix.rivals > 0 && !r.isSeparator(fix.inserts)
	if !fix.exists() || isGuess {
		return syntaxerr.Change{}
	}
	return fix.change()
}

func (r *recovery) isSeparator(terminal int32) bool {
	return r.m.Grammar.Symbols[terminal].IsSeparator()
}

// apply makes a repair, and moves past it and the error if no decision stands in the way.
func (r *recovery) apply(fix repair, bad int) {
	m := r.m
	passed := m.advance(fix.at)
	fix.at -= passed
	bad -= passed
	m.probeUntil = max(m.probeUntil, m.Peek(fix.at+fix.deletes).Start)
	m.Supposed = fix.change()
	m.announce(Fails, 0)
	m.Supposed = syntaxerr.Change{}
	inserted := r.edit(fix)
	m.advance(max(fix.at+fix.deletes, bad) + inserted)
	r.tokensUntilNextError = 0
}

// edit makes a repair in the queue, and returns how many tokens it has inserted.
// A deleted token stays in the queue with a mark, so that the tree still holds its text.
func (r *recovery) edit(fix repair) (inserted int) {
	l, after := &r.m.Lexer, fix.at+fix.deletes
	offset := l.Peek(after).Start
	for i := fix.at; i < after; i++ {
		l.Queue[l.Head+i].Edit = lexer.Deleted
	}
	r.lexAgain(after)
	r.amend(fix.at, fix.inserts)
	if fix.end != 0 {
		offset = fix.end
		l.Queue[l.Head+fix.at].End = offset
		l.Offset = offset
	}
	if fix.inserts == 0 {
		return 0
	}
	t := lexer.Token{Terminal: fix.inserts, Edit: lexer.Inserted, Start: offset, End: offset}
	l.Queue = slices.Insert(l.Queue, l.Head+after, t)
	return 1
}
