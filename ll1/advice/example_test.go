package advice_test

import (
	"fmt"
	"log"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/advice"
	"github.com/ll1kit/ll1kit/ll1/spec"
	"github.com/ll1kit/ll1kit/table"
)

func Example() {
	read, err := spec.Read("Stmt -> if test Stmt Else | other\nElse -> else Stmt | ε\n", spec.Options{})
	if err != nil {
		log.Fatal(err)
	}
	review := advice.New(read.Grammar, false)
	fmt.Println(review.HasParser())
	fmt.Println(review.Outlook())
	// Output:
	// false
	// 'll1 fix' cannot make it LL(1) unless you settle what is left, as with: %greedy Else
}

func ExampleReview_Remedy() {
	read, err := spec.Read("E -> E + E | E - E | - E | id\n", spec.Options{})
	if err != nil {
		log.Fatal(err)
	}
	remedy := advice.New(read.Grammar, false).Remedy()
	for _, addition := range remedy.Additions {
		fmt.Printf("at %d: %q\n", addition.Offset, addition.Text)
	}
	fmt.Print(remedy.Apply(read.Grammar))
	// Output:
	// at 0: "%left '+' '-'\n"
	// at 0: "%right PREFIX\n"
	// at 24: " %prec PREFIX"
	// %left '+' '-'
	// %right PREFIX
	// E -> E + E | E - E | - E %prec PREFIX | id
}

func ExampleReview_Warnings() {
	read, err := spec.Read("E -> E + E | id\n", spec.Options{})
	if err != nil {
		log.Fatal(err)
	}
	for _, warning := range advice.New(read.Grammar, false).Warnings() {
		fmt.Println(warning.Message)
	}
	// Output:
	// E is ambiguous: `id + id + id` has two trees, `[id + id] + id` and `id + [id + id]`
}

func ExampleNeeds_K() {
	read, err := spec.Read("S -> id = id | id ( )\n", spec.Options{})
	if err != nil {
		log.Fatal(err)
	}
	t := table.Build(ll1.Analyze(read.Grammar))
	fmt.Println(advice.NewNeeds(t, 3).K())
	// Output:
	// 2 true
}
