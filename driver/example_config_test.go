package driver_test

import (
	"fmt"
	"strconv"

	"github.com/ll1kit/ll1kit/driver"
)

var configuration = driver.MustCompile(`
%token NAME /[a-z][a-z.]*/
%token PORT /[0-9]{1,5}/
%skip /\s+|#.*/
file   ::= server*
server ::= 'server' NAME '{' 'port' PORT alias* '}'
alias  ::= 'alias' NAME
`)

type Server struct {
	Name    string
	Port    int
	Aliases []string
}

func Example_configuration() {
	tree, err := configuration.Parse([]byte(`
		server web { port 80 alias www alias home }
		server db  { port 5432 }  # no aliases`))
	if err != nil {
		fmt.Println(err)
		return
	}
	for n := range tree.Root().Children("server") {
		s := Server{Name: n.Child("NAME").Text()}
		s.Port, _ = strconv.Atoi(n.Child("PORT").Text()) // the pattern allows only digits
		for alias := range n.Children("alias") {
			s.Aliases = append(s.Aliases, alias.Child("NAME").Text())
		}
		fmt.Printf("line %d: %+v\n", n.Position().Line, s)
	}
	// Output:
	// line 2: {Name:web Port:80 Aliases:[www home]}
	// line 3: {Name:db Port:5432 Aliases:[]}
}
