package machine

import (
	"math"
	"slices"

	"github.com/ll1kit/ll1kit/driver/internal/lexer"
)

const (
	maxBack     = 3                 // how many tokens before an error a repair may be
	maxDelete   = 4                 // how many tokens it may delete at the error
	trialTokens = 300               // how many tokens ahead repairs are compared
	minReach    = 3                 // how many tokens from the error on a repair must get past
	trialFuel   = 100 * trialTokens // how many moves a trial may make
	lookFuel    = 200               // how far down the stack tokens to insert are looked for
)

// allTheWay is the reach of a repair after which no token of the trial fails to fit.
const allTheWay = math.MaxInt

// A repair deletes tokens at one place in the queue, inserts one, or does both.
type repair struct {
	at, deletes int
	inserts     int32 // a terminal, or 0
	end         int   // if not 0, the offset at which the deleted token is taken to end; see otherEnds
	reach       int   // the offset of the first token that does not fit after it, plus 1; 0 for no repair
	rivals      int   // how many other terminals would have done as well
}

// findRepair returns the repair that lets parsing go furthest, for an error at
// index bad of the queue, and up to back tokens before it. Of equals it takes the nearest to the error, and then
// inserts rather than deletes, and deletes rather than replaces.
func (m *Machine) findRepair(bad, back int) repair {
	var best repair
	var before, trial Probe
	try := func(r repair) {
		trial.copyFrom(&before)
		r.reach = m.reach(&trial, r, bad)
		deletesTheSame := r.at == best.at && r.deletes == best.deletes && r.end == best.end
		if r.reach > best.reach {
			best = r
		} else if r.reach > 0 && r.reach == best.reach && deletesTheSame {
			if best.rivals++; m.isSeparator(r.inserts) && !m.isSeparator(best.inserts) {
				best.inserts = r.inserts
			}
		}
	}
	m.lexAgain(bad + 1) // so that a trial has little to put back
	for at := bad; at >= bad-back && best.reach != allTheWay; at-- {
		before.Reset(m)
		before.run(0, at)
		before.fuel = lookFuel
		candidates := slices.DeleteFunc(m.Tables.FirstOf(before.Exposed), func(terminal int32) bool { return terminal == 0 })
		before.fuel = trialFuel
		for _, terminal := range candidates {
			try(repair{at: at, inserts: terminal})
		}
		if m.Peek(at).Terminal == 0 {
			continue
		}
		for _, end := range append([]int{0}, m.otherEnds(at, bad)...) {
			try(repair{at: at, deletes: 1, end: end})
			for _, terminal := range candidates {
				try(repair{at: at, deletes: 1, end: end, inserts: terminal})
			}
		}
	}
	before.Reset(m)
	before.run(0, bad)
	before.fuel = trialFuel
	for n := 2; best.reach == 0 && n <= maxDelete && m.Peek(bad+n-1).Terminal > 0; n++ {
		try(repair{at: bad, deletes: n})
	}
	return best
}

// otherEnds returns where else the token at an index of the queue might be meant to end, if tokens depend on
// their context. A token in the wrong place can be cut short: where a key is wanted, the time 07:32 gives the key 07.
// And the offending one can be too long, since it may be any token at all, such as the rest of the text.
func (m *Machine) otherEnds(at, bad int) []int {
	t := m.Peek(at)
	if m.Forget == nil || t.Start == t.End || t.Terminal == m.Tables.DFA.Newline {
		return nil
	}
	var ends []int
	if end := m.PlainEnd(t.Start); end > t.End {
		ends = append(ends, end)
	}
	if at == bad && t.Terminal > 0 {
		if end := m.WordEnd(t.Start); end < t.End {
			ends = append(ends, end)
		}
	}
	return ends
}

// reach returns how far a probe gets with the repair, or 0 if that is not far enough.
// It goes by offsets, since an edit can change how the text after it is cut into tokens.
func (m *Machine) reach(trial *Probe, r repair, bad int) int {
	if r.inserts != 0 && !trial.Take(r.inserts) {
		return 0
	}
	offending := m.Peek(bad)
	passed := 0 // the tokens from the error on, of which all that are deleted count as one
	if r.at+r.deletes > bad || r.end > offending.Start {
		passed++
	}
	supplied := 0
	if m.Forget != nil { // the later tokens depend on the edit, so it has to be made
		defer m.Save(m.Head + r.at)()
		supplied = m.edit(r)
	}
	from := r.at + r.deletes + supplied
	index, verdict := trial.run(from, bad+trialTokens+supplied)
	if verdict != rejected || m.Peek(index).Terminal == lexer.Unread {
		return allTheWay
	}
	for _, t := range m.Queue[m.Head+from : m.Head+index] {
		if t.Start >= offending.Start || t.End > offending.Start {
			passed++
		}
	}
	stop := m.Peek(index)
	isAnotherMistake := passed > 0 && stop.Terminal == lexer.NoToken // whatever is done here
	if passed >= minReach || isAnotherMistake {
		return stop.Start + 1
	}
	return 0
}

// suggest puts a repair into words, unless it is one guess among many.
func (m *Machine) suggest(fix repair, bad int) string {
	if fix.reach == 0 || fix.deletes > 1 || fix.end != 0 || fix.rivals > 0 && !m.isSeparator(fix.inserts) {
		return ""
	}
	there, label := m.Describe(m.Peek(fix.at)), m.Tables.Symbols[fix.inserts].Label
	if fix.at < bad {
		there = "the earlier " + there
	}
	switch {
	case fix.inserts == 0 && fix.at < bad:
		return "remove " + there + ": "
	case fix.inserts == 0:
		return "extra " + there + ": "
	case fix.deletes > 0 && fix.at == bad && m.Tables.Symbols[fix.inserts].HasPattern:
		return "" // it would only repeat what was expected and found
	case fix.deletes > 0:
		return there + " should be " + label + ": "
	case fix.at < bad:
		return "missing " + label + " before " + there + ": "
	}
	return "missing " + label + ": "
}

// isSeparator reports whether a terminal is of the kind that people leave out.
func (m *Machine) isSeparator(terminal int32) bool {
	symbol := &m.Tables.Symbols[terminal]
	return symbol.Partner < 0 || symbol.Name == "," || symbol.Name == ";"
}

// apply edits the queue, and moves past the edit and the error if no decision stands in the way.
func (m *Machine) apply(r repair, bad int) {
	passed := m.advance(r.at)
	r.at, bad = r.at-passed, bad-passed
	m.wary = max(m.wary, m.Peek(r.at+r.deletes).Start)
	m.tell(Fails, 0)
	m.advance(max(r.at+r.deletes, bad) + m.edit(r))
	m.quiet = 0
}

// edit makes a repair in the queue, and returns how many tokens it has inserted.
func (m *Machine) edit(r repair) (inserted int) {
	after := r.at + r.deletes
	at := m.Peek(after).Start
	for i := r.at; i < after; i++ {
		m.Queue[m.Head+i].Edit = lexer.Deleted
	}
	m.lexAgain(after)
	m.amend(r.at, r.inserts)
	if r.end != 0 {
		m.Queue[m.Head+r.at].End, m.Offset, at = r.end, r.end, r.end
	}
	if r.inserts != 0 {
		m.Queue = slices.Insert(m.Queue, m.Head+after, lexer.Token{Terminal: r.inserts, Edit: lexer.Inserted, Start: at, End: at})
		inserted++
	}
	return inserted
}
