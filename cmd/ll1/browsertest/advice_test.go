package browsertest

import "testing"

const (
	operators    = "E -> E + E | E * E | ( E ) | id\n"
	danglingElse = "Stmt -> if test Stmt Else | other\nElse -> else Stmt | ε\n"
)

func TestAdviceIsAppliedAndUndone(t *testing.T) {
	onBoth(t, func(t *testing.T, url string) {
		p := open(t, link(url, operators, "view=table"))
		p.waitFor("#outlook-actions", "Add %left")
		p.click("#table-grid .open")
		p.waitFor("#table-detail .actions", "Add %left")
		p.screenshots("advice")
		p.click("#table-detail .actions button")
		p.waitFor("#grammar", "%left '+'\n%left '*'\n"+operators)
		p.waitFor("#outlook", "Fix makes it LL(1), and")
		p.click("#undo")
		p.expect("#grammar", operators)

		p.fill("#grammar", danglingElse)
		p.waitFor("#problems .actions", "Add %greedy Else")
		p.click("#problems .actions button")
		p.waitFor("#verdict", "settled by %greedy")

		p.fill("#grammar", "S -> aSb | ab c")
		p.waitFor("#problems .actions", "Set Split to")
		p.click("#problems .actions button")
		p.waitFor(`#options [name="split"] :checked:not([value=""])`, "")
		p.click("#undo")
		p.expect(`#options [name="split"] :checked`, "detect")
	})
}
