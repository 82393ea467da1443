package oracle

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ll1kit/ll1kit/ll1"
)

// A Yacc is a shift-reduce parser. [NewYacc] builds its tables by yacc's rules, and [Bison] takes them from Bison.
type Yacc struct {
	g *ll1.Grammar
	// actions has a row for each state. ^p reduces by production p, and any other entry is the state to go to.
	actions []map[ll1.Symbol]int
}

// usesAll reports whether each production is reduced in some state that can be reached.
func (y *Yacc) usesAll() bool {
	seen := map[int]bool{0: true}
	reduced := map[int]bool{}
	for todo := []int{0}; len(todo) > 0; todo = todo[1:] {
		for _, action := range y.actions[todo[0]] {
			if action < 0 {
				reduced[action] = true
			} else if !seen[action] {
				seen[action] = true
				todo = append(todo, action)
			}
		}
	}
	return len(reduced) == len(y.g.Productions)
}

// Parse returns the tree of input, as in (E (E "n") "+" (E "n")), and -1.
// If input is no sentence, it returns "" and the index of the token that does not fit.
func (y *Yacc) Parse(input []ll1.Symbol) (tree string, bad int) {
	input = append(slices.Clip(input), ll1.End)
	states := []int{0}
	var trees []string // There is a tree for each state but the first.
	at := 0
	for {
		action, ok := y.actions[states[len(states)-1]][input[at]]
		switch {
		case !ok:
			return "", at
		case action >= 0 && input[at] == ll1.End:
			return trees[0], -1
		case action >= 0:
			states = append(states, action)
			trees = append(trees, fmt.Sprintf("%q", y.g.Name(input[at])))
			at++
		default:
			production := y.g.Productions[^action]
			n := len(trees) - len(production.Body)
			node := strings.Join(append([]string{y.g.Name(production.Head)}, trees[n:]...), " ")
			trees = append(trees[:n], "("+node+")")
			states = append(states[:n+1], y.actions[states[n]][production.Head])
		}
	}
}
