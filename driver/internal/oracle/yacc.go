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

func (y *Yacc) usesAll() bool {
	seen, reduced := map[int]bool{0: true}, map[int]bool{}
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

// Parse returns the tree of input, as in (E (E "n") "+" (E "n")), or else the index of the token that does not fit.
func (y *Yacc) Parse(input []ll1.Symbol) (tree string, bad int) {
	states, trees := []int{0}, []string{}
	for input = append(slices.Clip(input), ll1.End); ; {
		action, ok := y.actions[states[len(states)-1]][input[bad]]
		switch {
		case !ok:
			return "", bad
		case action >= 0 && input[bad] == ll1.End:
			return trees[0], -1
		case action >= 0:
			states = append(states, action)
			trees = append(trees, fmt.Sprintf("%q", y.g.Name(input[bad])))
			bad++
		default:
			production := y.g.Productions[^action]
			n := len(trees) - len(production.Body)
			node := strings.Join(append([]string{y.g.Name(production.Head)}, trees[n:]...), " ")
			trees = append(trees[:n], "("+node+")")
			states = append(states[:n+1], y.actions[states[n]][production.Head])
		}
	}
}
