package driver_test

import (
	"fmt"

	"github.com/ll1kit/ll1kit/driver"
)

// The grammar's own lexer is wrapped, to end a statement at the end of each line.
func ExampleListed() {
	p := driver.MustCompile("%external END\n%token WORD /[A-Za-z]+/\nscript ::= command*\ncommand ::= WORD+ '!'? END")
	input := []byte("say END\nstop")
	var tokens []driver.Token
	for t := range p.Tokens(input) {
		tokens = append(tokens, t)
		if t.End == len(input) || input[t.End] == '\n' {
			tokens = append(tokens, driver.Token{Name: "END", Start: t.End, End: t.End})
		}
	}
	tree, err := p.ParseTokens(input, driver.Listed(tokens))
	for command := range tree.Root().Children() {
		fmt.Println(command.Text(), err)
	}
	// Output:
	// say END <nil>
	// stop <nil>
}
