package bench

import (
	"bytes"
	"errors"
)

// Goyacc parses JSON with a goyacc parser and a hand-written lexer.
func Goyacc(input []byte, buildTree bool) error {
	l := &yaccLexer{input: input, builds: buildTree}
	yyParse(l)
	return l.err
}

// A yaccNode is a value or a member. Without a tree, all are nil.
type yaccNode struct {
	text     []byte
	children []*yaccNode
}

func (n *yaccNode) add(child *yaccNode) *yaccNode {
	if n != nil && child != nil {
		n.children = append(n.children, child)
	}
	return n
}

type yaccLexer struct {
	input  []byte
	offset int
	builds bool
	root   *yaccNode
	err    error
}

func (l *yaccLexer) branch(child *yaccNode) *yaccNode {
	if !l.builds {
		return nil
	}
	return new(yaccNode).add(child)
}

func (l *yaccLexer) Error(message string) { l.err = errors.New(message) }

const badToken = 1

func (l *yaccLexer) Lex(value *yySymType) int {
	in, i := l.input, l.offset
	for i < len(in) && (in[i] == ' ' || in[i] == '\n' || in[i] == '\t' || in[i] == '\r') {
		i++
	}
	if i == len(in) {
		return 0
	}
	kind, end := int(in[i]), i+1
	switch c := in[i]; {
	case c == '"':
		kind, end = tString, stringEnd(in, i+1)
	case c == '-' || isDigit(c):
		kind, end = tNumber, numberEnd(in, i)
	case c >= 'a' && c <= 'z':
		kind, end = tWord, wordEnd(in, i)
	default:
		l.offset = end
		return kind
	}
	if l.offset = end; end < 0 {
		return badToken
	}
	if l.builds {
		value.node = &yaccNode{text: in[i:end]}
	}
	return kind
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

// These return the end of a token, or -1 if it is malformed.

func stringEnd(in []byte, i int) int {
	for ; i < len(in) && in[i] >= ' '; i++ {
		switch in[i] {
		case '"':
			return i + 1
		case '\\':
			i++
		}
	}
	return -1
}

func numberEnd(in []byte, i int) int {
	digits := func() bool {
		from := i
		for i < len(in) && isDigit(in[i]) {
			i++
		}
		return i > from
	}
	accept := func(a, b byte) bool {
		ok := i < len(in) && (in[i] == a || in[i] == b)
		if ok {
			i++
		}
		return ok
	}
	accept('-', '-')
	if !accept('0', '0') && !digits() || accept('.', '.') && !digits() {
		return -1
	}
	if accept('e', 'E') {
		if accept('+', '-'); !digits() {
			return -1
		}
	}
	return i
}

func wordEnd(in []byte, i int) int {
	for _, word := range []string{"true", "false", "null"} {
		if bytes.HasPrefix(in[i:], []byte(word)) {
			return i + len(word)
		}
	}
	return -1
}
