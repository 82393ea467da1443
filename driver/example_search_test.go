package driver_test

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/ll1kit/ll1kit/driver"
)

var search = driver.MustCompile(`
%token WORD   /[a-z_]+/
%token NUMBER /[0-9]+/
%describe field "a field name"
%describe value "a number or a word"
filter ::= test (('and' | 'or') test)*
test   ::= field ('=' | '<' | '<=') value | '(' filter ')'
field  ::= WORD
value  ::= NUMBER | WORD
`, driver.MaxDepth(20), driver.MaxErrors(5))

var fields = []string{"author", "price", "publisher"}

// check returns what to show under the search box.
func check(ctx context.Context, query string) string {
	ctx, cancel := context.WithTimeout(ctx, time.Second)
	defer cancel()
	_, err := search.ParseContext(ctx, []byte(query))
	if e, ok := errors.AsType[*driver.SyntaxError](err); ok {
		return e.Message
	}
	return fmt.Sprint(err)
}

// suggest returns what to offer at the end of a query: keywords, operators, and fields where one can come.
func suggest(query string) []string {
	c := search.Complete([]byte(query), len(query))
	offers := c.Words
	isField := func(candidate driver.Candidate) bool { return slices.Contains(candidate.Rules, "field") }
	for _, field := range fields {
		if slices.ContainsFunc(c.Candidates, isField) && strings.HasPrefix(field, c.Partial) {
			offers = append(offers, field)
		}
	}
	return offers
}

// This is the back end of a search box. All its messages come from the grammar.
func Example_searchBox() {
	for _, query := range []string{"price < 10", "price < 10 and", "price <", "price < 10 adn author = poe"} {
		fmt.Println(check(context.Background(), query))
	}
	for _, query := range []string{"p", "price <", "author = p", "price < < 10 or a"} {
		fmt.Println(suggest(query))
	}
	// Output:
	// <nil>
	// expected a field name or '(', found end of input
	// expected a number or a word, found end of input
	// expected 'and', 'or' or end of input, found "adn"; did you mean 'and'?
	// [price publisher]
	// [< <=]
	// []
	// [author]
}
