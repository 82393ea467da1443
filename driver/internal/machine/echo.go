package machine

import "github.com/ll1kit/ll1kit/driver/internal/lexer"

// A repair is a guess. After a wrong one the stack is not what the writer meant, and right text gives more errors:
// one } too many ends a function early, and each statement after it is then out of place. Those errors are echoes.
//
// An echo is told from a mistake by Richter's test (TOPLAS 1985), which needs no guess. If the tokens since the
// last error could stand together anywhere in any sentence, they hold no mistake of their own. The test is lenient,
// since it lets a closer match an opener that it has not seen. So it is used only while the last repair is in doubt.
const (
	// doubtTokens is how long a repair is in doubt, and bracketDoubtTokens how long if brackets may be off by one.
	doubtTokens        = 30
	bracketDoubtTokens = 20_000
	// echoTokensAhead is how many tokens after an error take part in the test.
	echoTokensAhead = 10
	// echoesPerError bounds the echoes of a parse, for each error that it may report. Later ones are reported.
	echoesPerError = 10
	// echoSteps bounds one test. Past it, the error is reported.
	echoSteps = 5_000_000
)

// A doubt is what is kept since the last error, to tell whether the next is its echo.
type doubt struct {
	// tokensLeft is how many more tokens are kept. There is no doubt once it is 0.
	tokensLeft int
	// offset is that of the error, and terminals has those of the input after it.
	offset    int
	terminals []int32
}

// note keeps a token that the machine has matched or skipped.
func (d *doubt) note(t lexer.Token) {
	if d.tokensLeft > 0 && d.isKept(t) {
		d.tokensLeft--
		d.terminals = append(d.terminals, t.Terminal)
	}
}

func (d *doubt) isKept(t lexer.Token) bool {
	return t.Start > d.offset && t.Terminal >= 0 && t.Edit != lexer.Inserted
}

// beginDoubt notes an error at index bad, and the repair that will be made for it, if any.
func (r *recovery) beginDoubt(fix repair, bad int, isEcho bool) {
	symbols := r.m.Grammar.Symbols
	touchesBrackets := symbols[fix.inserts].IsBracket()
	for i := fix.at; i < fix.at+fix.deletes; i++ {
		terminal := r.m.Peek(i).Terminal
		touchesBrackets = touchesBrackets || terminal > 0 && symbols[terminal].IsBracket()
	}
	tokens := doubtTokens
	if touchesBrackets || isEcho || fix.reach != allTheWay {
		tokens = bracketDoubtTokens
	}
	r.doubt = doubt{tokensLeft: tokens, offset: r.m.Peek(bad).Start, terminals: r.doubt.terminals[:0]}
}

// isEcho reports whether an error at index bad may be no more than an effect of the last.
func (r *recovery) isEcho(bad int) bool {
	m := r.m
	if r.doubt.tokensLeft == 0 || r.echoes/echoesPerError >= m.Limits.MaxErrors {
		return false
	}
	last := bad
	if m.Lexer.Relexer == nil { // Otherwise the tokens after an error are not known until it has been repaired.
		last += echoTokensAhead
	}
	terminals := r.doubt.terminals
	for i := 0; i <= last; i++ {
		t := m.Peek(i)
		if r.doubt.isKept(t) {
			terminals = append(terminals, t.Terminal)
		}
		if i >= bad && t.Terminal <= 0 {
			break
		}
	}

	// Most mistakes show within a few tokens, so the test goes further back only while it finds none.
	graph := NewStackGraph(m.Grammar, echoSteps)
	for length := 2 * echoTokensAhead; ; length *= 16 {
		from := max(len(terminals)-length, 0)
		if !r.canStandTogether(graph, terminals[from:]) {
			return false
		}
		if from == 0 {
			r.echoes++
			return true
		}
	}
}

// canStandTogether reports whether some sentence has the terminals in a row.
func (r *recovery) canStandTogether(graph *StackGraph, terminals []int32) bool {
	if len(terminals) == 0 {
		return true
	}
	places := graph.Anywhere(terminals[0])
	for _, terminal := range terminals[1:] {
		r.m.Poll()
		if len(places) == 0 || r.m.Stopped {
			return false
		}
		places = graph.Take(places, terminal)
	}
	return len(places) > 0 && graph.StepsLeft >= 0
}
