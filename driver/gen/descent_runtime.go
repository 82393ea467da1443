//go:build ignore

// This file is not part of package gen. It is copied into each recursive-descent
// parser, beside the driver's packages for tokens, trees and messages.

package descent

import (
	"errors"
	ll1runtime "runtime" // It is renamed so that the rest of the package may use the name.
	"slices"
	"sync"

	"github.com/ll1kit/ll1kit/driver/internal/language"
	"github.com/ll1kit/ll1kit/driver/internal/lexer"
	"github.com/ll1kit/ll1kit/driver/internal/syntaxerr"
	"github.com/ll1kit/ll1kit/driver/internal/tree"
)

// maxCalls returns how many rules may be unfinished at once. In WebAssembly the
// calls use the host's stack, which does not grow. Node's default of about 1 MB
// holds some 20,000 of the smallest.
func maxCalls() int {
	if ll1runtime.GOARCH == "wasm" {
		return 5_000
	}
	return 500_000
}

// listCallsPerStack is how many calls of a list one goroutine makes before another takes over.
// With maxCalls more, they still fit the stack in WebAssembly.
const listCallsPerStack = 2_000

// refused stands for a lookahead that %nonassoc forbids, so that nothing takes it.
// It lies below the lexer's own negative values, NoToken and Unread.
const refused = -4

// A parser holds the state that the parse functions share.
type parser struct {
	lexer   *lexer.Lexer
	errors  syntaxerr.Reporter
	builder *tree.Builder // builder is nil if no tree is wanted.

	token int32 // token is the lookahead.
	// tried has the symbols that the lookahead was found not to begin. It is how this parser knows
	// what could have come next, where the table-driven one reads its stack.
	tried []language.Pending
	// tokensUntilNextError is how many tokens must match before another error is worth reporting.
	tokensUntilNextError int

	calls []call  // calls has the unfinished rules, but of a list only the first and the latest.
	nodes []int32 // nodes has the productions whose nodes end when those rules do.

	setAside   []call // setAside has the rules of lists that calls leaves out.
	listCalls  int    // listCalls counts the unfinished calls on this goroutine's stack that go on with a list.
	isSameList bool   // isSameList is set by sameList, for the next call.
}

// A call is a rule that is being parsed.
type call struct {
	rule     int32
	first    int32 // first is the lookahead when the rule began.
	nodes    int   // nodes is the length of parser.nodes when it began.
	inList   bool  // inList is set if it goes on with its caller's list.
	replaces bool  // replaces is set if its caller did so too, and is set aside.
}

var scanner = sync.OnceValue(func() *lexer.Scanner { return lexer.NewScanner(&grammar.DFA) })

// lexers keeps those that are idle, with what they have learnt of the grammar's tokens.
var lexers = sync.Pool{New: func() any {
	l := new(lexer.Lexer)
	l.Init(scanner(), lexerFeatures)
	return l
}}

// parseTree parses the whole input, and builds its tree.
func parseTree(input []byte, rule string, start func(*parser)) (*tree.Tree, error) {
	if len(input) > tree.MaxTreeInput {
		return nil, syntaxerr.TooLarge()
	}
	t, builder := new(tree.Tree), new(tree.Builder)
	builder.Start(&grammar, t, len(input))
	err := parseInput(input, builder, rule, start)
	if limit := new(syntaxerr.LimitError); errors.As(err, &limit) {
		return nil, err
	}
	builder.Finish(t, input)
	return t, err
}

// parseInput parses the whole input, from a rule and the method for it.
func parseInput(input []byte, builder *tree.Builder, rule string, start func(*parser)) error {
	p := &parser{lexer: lexers.Get().(*lexer.Lexer), builder: builder, calls: []call{{rule: grammar.Start}}}
	p.lexer.Buffer = input
	p.lexer.StartRule = rule
	p.errors.Reset(&grammar, p.lexer)
	p.errors.StartRule = rule
	p.look()
	start(p)
	if !p.at(tokenEnd) {
		p.report()
		p.skipRest()
	}
	err := p.errors.Result()
	p.lexer.Reset()
	lexers.Put(p.lexer)
	return err
}

// look sets the lookahead. A token that is past a limit ends the parse.
func (p *parser) look() {
	p.token = p.lexer.Peek(0).Terminal
	if p.token == lexer.Unread {
		p.token, p.errors.Failure = tokenEnd, p.lexer.Err
	}
}

// advance moves past the lookahead, unless that is the end of input.
func (p *parser) advance() {
	const tokensAtOnce = 32 // The scanner is quicker on several tokens than on one.
	l := p.lexer
	if l.Peek(0).Terminal != tokenEnd {
		l.Head++
	}
	if l.Head == len(l.Queue) {
		l.Checkpoint()
		if !l.IsSupplied() {
			l.Extend(tokensAtOnce)
		}
	}
	p.look()
}

// at reports whether the lookahead can begin one of the tokens or rules.
// If not, they are remembered, so that an error can list all that would have done.
func (p *parser) at(symbols ...int32) bool {
	for _, s := range symbols {
		if s == p.token || p.token != tokenEnd && grammar.Begins(s, p.token) {
			return true
		}
	}
	for _, s := range symbols {
		p.tried = append(p.tried, language.Pending{Symbol: s, Parent: p.calls[len(p.calls)-1].rule})
	}
	return false
}

// require is at, with an error if the answer is no.
func (p *parser) require(symbols ...int32) bool {
	if p.at(symbols...) || p.readEndAsEOF(symbols...) {
		return true
	}
	p.report()
	return false
}

// readEndAsEOF turns the end of input into a terminal of %eof, if one of the symbols needs that.
// It reports whether it did.
func (p *parser) readEndAsEOF(symbols ...int32) bool {
	for _, s := range symbols {
		if p.token == tokenEnd && grammar.Begins(s, tokenEnd) {
			first := grammar.AppendFirst(nil, s)
			p.token = first[slices.IndexFunc(first, func(t int32) bool { return grammar.Symbols[t].AtEnd })]
			return true
		}
	}
	return false
}

// next moves past the lookahead, which is known to fit.
func (p *parser) next() {
	t := p.lexer.Peek(0)
	p.errors.TrackBracket(p.token, t.Start)
	if p.builder != nil {
		p.builder.Leaf(p.token, t.Start, t.End)
	}
	p.tried = p.tried[:0]
	p.tokensUntilNextError--
	p.advance()
}

// expect moves past a token that has to come here. After an error it drops one stray token if the right one
// is next. Then it skips until that token comes, or one that an unfinished rule awaits, and in that case gives up.
func (p *parser) expect(token int32) {
	if p.token == token {
		p.next()
		return
	}
	isError := !p.require(token)
	if isError && p.token != tokenEnd && (p.token == lexer.NoToken || p.lexer.Peek(1).Terminal == token) {
		p.skip()
	}
	for p.token != token && !p.awaitsAfter(token) {
		p.skip()
	}
	if p.token == token {
		p.next()
	} else {
		p.giveUp(token)
	}
}

// enter begins a rule, and reports whether its function is to go on with it. The
// answer is no if the rule is given up, or has been parsed on a fresh stack.
//
// With  list -> item rest  and  rest -> , list | ε,  the input  a, b, c  leaves
// list rest list rest list  unfinished. Only the first and the last are kept in
// p.calls, so that a list's length is not taken for nesting. Those between wait
// in p.setAside, and each comes back when the call that replaced it ends.
func (p *parser) enter(rule int32) bool {
	top := len(p.calls) - 1
	caller := p.calls[top]
	inList := p.isSameList || top > 0 && continuesList(caller.rule, rule)
	p.isSameList = false
	if inList && p.listCalls == listCallsPerStack {
		p.onFreshStack(rule)
		return false
	}

	// The caller leaves p.calls before findStart, which measures the depth by it, and comes back if that fails.
	replaces := inList && caller.inList
	if replaces {
		p.calls = p.calls[:top]
	}
	if !p.findStart(rule) {
		p.calls = append(p.calls[:top], caller)
		return false
	}
	if replaces {
		p.setAside = append(p.setAside, caller)
	}
	if inList {
		p.listCalls++
	}
	p.calls = append(p.calls, call{rule, p.token, len(p.nodes), inList, replaces})
	return true
}

// leave ends the rule that was entered last, and the nodes that it began with node.
func (p *parser) leave() {
	c := p.calls[len(p.calls)-1]
	for ; len(p.nodes) > c.nodes; p.nodes = p.nodes[:len(p.nodes)-1] {
		p.close(p.nodes[len(p.nodes)-1])
	}
	p.calls = p.calls[:len(p.calls)-1]
	if c.inList {
		p.listCalls--
	}
	if c.replaces {
		last := len(p.setAside) - 1
		p.calls = append(p.calls, p.setAside[last])
		p.setAside = p.setAside[:last]
	}
}

// sameList says that the next call goes on with a list, where the caller has that rule nested in it too.
func (p *parser) sameList() { p.isSameList = true }

// onFreshStack parses the rest of a list in a new goroutine, and waits for it.
func (p *parser) onFreshStack(rule int32) {
	done := make(chan struct{})
	p.listCalls, p.isSameList = 0, true
	go func() {
		p.callListRule(rule)
		close(done)
	}()
	<-done
	p.listCalls = listCallsPerStack
}

// findStart reports whether a rule can be parsed. If it cannot begin here, tokens are skipped
// until one is in its FIRST set, or is in its FOLLOW set and of use to an unfinished rule.
func (p *parser) findStart(rule int32) bool {
	if len(p.calls) > maxCalls() && p.errors.Failure == nil {
		p.errors.Failure = p.errors.TooDeep(0, maxCalls(), "unfinished rules")
		p.builder = nil
		p.skipRest()
	}
	if slices.Contains(grammar.Symbols[rule].Refuses, p.token) {
		p.token = refused
	}
	if !p.at(rule) && !grammar.Symbols[rule].Nullable && !p.readEndAsEOF(rule) {
		p.report()
		for p.token != tokenEnd && !grammar.Begins(rule, p.token) {
			if grammar.Predict(rule, p.token) != language.NoCell && p.awaitsAfter(rule) {
				break
			}
			p.skip()
		}
		if grammar.Predict(rule, p.token) < 0 {
			p.giveUp(rule)
			return false
		}
	}
	return true
}

// awaitsAfter reports whether an unfinished rule could take the lookahead if
// the symbol in hand were given up. To keep recovery linear, the answer is yes
// when many rules are unfinished.
func (p *parser) awaitsAfter(symbol int32) bool {
	const mostCalls = 64
	if p.token == tokenEnd || len(p.calls) > mostCalls {
		return true
	}
	for _, c := range slices.Backward(p.calls[1:]) {
		if p.comesAfter(symbol, c) {
			return true
		}
		symbol = c.rule
	}
	return false
}

// comesAfter reports whether the lookahead can begin something that lies after inner in the production
// that c is parsing. In  call -> name '(' (arg (',' arg)*)? ')'  both ',' and ')' come after an arg.
func (p *parser) comesAfter(inner int32, c call) bool {
	s := followSearch{inner: inner, token: p.token, holds: map[int32]bool{}}
	rule := &grammar.Symbols[c.rule]
	if rule.Loops { // Each round chooses anew.
		s.searchRow(rule.Row)
	} else {
		s.searchProduction(grammar.Predict(c.rule, c.first))
	}
	return s.isFound
}

// A followSearch looks through a production, and the pieces of EBNF within it, for a token that can come after inner.
type followSearch struct {
	inner, token int32
	// holds has an entry for each production that has been entered, which tells whether inner was met in it.
	holds   map[int32]bool
	isFound bool
}

// searchRow searches each production in a row of the table, and reports whether any holds inner.
func (s *followSearch) searchRow(row []language.Cell) bool {
	holdsInner := false
	for _, cell := range row {
		holdsInner = s.searchProduction(cell.Production) || holdsInner
	}
	return holdsInner
}

// searchProduction searches a production, unless it has been entered before, and reports whether it holds inner.
func (s *followSearch) searchProduction(production int32) bool {
	holdsInner, isEntered := s.holds[production]
	if isEntered || production < 0 {
		return holdsInner
	}
	s.holds[production] = false
	for _, x := range grammar.Productions[production] {
		if x < 0 { // This is a mark.
			continue
		}
		s.isFound = s.isFound || s.holds[production] && grammar.Begins(x, s.token)
		isPieceOfEBNF := !grammar.Symbols[x].Written
		if x == s.inner || isPieceOfEBNF && s.searchRow(grammar.Symbols[x].Row) {
			s.holds[production] = true
		}
	}
	return s.holds[production]
}

// node begins a node of the tree that ends when the rule does, for the production that "ll1 table" gives this number.
func (p *parser) node(production int32) {
	if p.builder != nil {
		p.open()
		p.nodes = append(p.nodes, production)
	}
}

// open begins a node that close will end. A rewritten rule needs these,
// since its nodes are those of the rules as written.
func (p *parser) open() { p.openBefore(0) }

// openBefore begins a node that holds the last n subtrees, such as a left operand.
func (p *parser) openBefore(n int32) { p.mark(language.Mark{Action: language.Open, Back: n}) }

// openAgain begins a node where the innermost open one begins.
func (p *parser) openAgain() { p.mark(language.Mark{Action: language.OpenAgain}) }

// close ends the innermost open node, as the production that "ll1 table" gives this number.
func (p *parser) close(production int32) { p.closeBefore(0, production) }

// closeBefore is close for a node that does not hold the last n subtrees.
func (p *parser) closeBefore(n, production int32) {
	p.mark(language.Mark{Action: production - 1, Back: n})
}

// closeWithNext is close, put off until the node that opens next is closed.
func (p *parser) closeWithNext(production int32) {
	p.mark(language.Mark{Action: production - 1, Waits: true})
}

func (p *parser) mark(m language.Mark) {
	if p.builder != nil {
		p.builder.Do(m)
	}
}

// report records an error at the lookahead, unless it comes too soon after another.
func (p *parser) report() {
	isWorthReporting := p.tokensUntilNextError <= 0 || p.token == lexer.NoToken
	if isWorthReporting && p.errors.Failure == nil && len(p.errors.Errors) < maxErrors {
		p.errors.AddError(0, slices.Values(p.tried), syntaxerr.Finding{})
	}
	p.tokensUntilNextError = syntaxerr.QuietTokens
	if len(p.errors.Errors) >= maxErrors {
		p.skipRest()
	}
}

// skip passes over the lookahead.
func (p *parser) skip() {
	if t := p.lexer.Peek(0); p.builder != nil {
		p.builder.Skipped(t.Start, t.End)
	}
	p.advance()
	if p.token == lexer.NoToken {
		p.report()
	}
}

// skipRest passes over all the input that is left, by putting its end in the place of the lookahead.
func (p *parser) skipRest() {
	l := p.lexer
	if p.token != tokenEnd && p.builder != nil {
		p.builder.Skipped(l.Peek(0).Start, l.End())
	}
	l.Queue = append(l.Queue[:l.Head], lexer.Token{Start: l.End(), End: l.End()})
	p.token = tokenEnd
}

// giveUp leaves missing nodes for a symbol.
func (p *parser) giveUp(symbol int32) {
	for x := range grammar.StandIn(symbol, len(p.calls) == 1) {
		if x < 0 {
			p.mark(grammar.Marks[^x])
			continue
		}
		p.errors.TrackBracket(x, p.lexer.Peek(0).Start)
		if p.builder != nil {
			p.builder.Missing(x)
		}
	}
}
