// Query evaluates each of its arguments. It is the program of the folder above, written with Participle.
package main

import (
	"fmt"
	"os"
	"reflect"
	"strings"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"
)

type Expr struct {
	First Sum      `parser:"@@"`
	Ops   []string `parser:"( @('<' | '>' | '==')"`
	Rest  []Sum    `parser:"  @@ )*"`
}

type Sum struct {
	First Product   `parser:"@@"`
	Ops   []string  `parser:"( @('+' | '-')"`
	Rest  []Product `parser:"  @@ )*"`
}

type Product struct {
	First Postfix   `parser:"@@"`
	Ops   []string  `parser:"( @('*' | '/')"`
	Rest  []Postfix `parser:"  @@ )*"`
}

type Postfix struct {
	Atom     Atom `parser:"@@"`
	Suffixes []struct {
		Call   *Expr  `parser:"  '(' @@ ')'"`
		Method string `parser:"| '.' @Name"`
		Arg    *Expr  `parser:"  '(' @@? ')'"`
	} `parser:"@@*"`
}

type Atom struct {
	Number *float64 `parser:"  @Number"`
	String *string  `parser:"| @String"`
	Name   string   `parser:"| @Name"`
	Body   *Expr    `parser:"  ('=>' @@)?"`
	Group  *Expr    `parser:"| '(' @@ ')'"`
	Items  []*Expr  `parser:"| '[' (@@ (',' @@)*)? ']'"`
}

var parser = participle.MustBuild[Expr](participle.Lexer(lexer.MustSimple([]lexer.SimpleRule{
	{Name: "Number", Pattern: `[0-9]+(\.[0-9]+)?`},
	{Name: "String", Pattern: `"[^"]*"`},
	{Name: "Name", Pattern: `[a-z]+`},
	{Name: "Punct", Pattern: `=>|==|[-+*/<>()\[\].,]`},
	{Name: "space", Pattern: `\s+`},
})))

func (e Expr) eval(s scope) any    { return fold(s, e.First, e.Ops, e.Rest) }
func (e Sum) eval(s scope) any     { return fold(s, e.First, e.Ops, e.Rest) }
func (e Product) eval(s scope) any { return fold(s, e.First, e.Ops, e.Rest) }

func fold[T interface{ eval(scope) any }](s scope, first T, ops []string, rest []T) any {
	value := first.eval(s)
	for i, op := range ops {
		value = binary(op, value, rest[i].eval(s))
	}
	return value
}

func (e Postfix) eval(s scope) any {
	value := e.Atom.eval(s)
	for _, suffix := range e.Suffixes {
		if suffix.Call != nil {
			value = value.(func(any) any)(suffix.Call.eval(s))
		} else if suffix.Arg != nil {
			value = method(suffix.Method, value, suffix.Arg.eval(s))
		} else {
			value = method(suffix.Method, value, nil)
		}
	}
	return value
}

func (e Atom) eval(s scope) any {
	switch {
	case e.Number != nil:
		return *e.Number
	case e.String != nil:
		return strings.Trim(*e.String, `"`)
	case e.Body != nil:
		return closure(s, e.Name, e.Body.eval)
	case e.Name != "":
		return s(e.Name)
	case e.Group != nil:
		return e.Group.eval(s)
	}
	items := []any{}
	for _, item := range e.Items {
		items = append(items, item.eval(s))
	}
	return items
}

func run(query string) (result any) {
	defer func() {
		if problem := recover(); problem != nil {
			result = fmt.Sprint("error: ", problem)
		}
	}()
	e, err := parser.ParseString("", query)
	if err != nil {
		return fmt.Sprint("syntax error: ", err)
	}
	return e.eval(global)
}

// A scope gives the value of a variable.
type scope func(name string) any

func global(name string) any { panic("undefined: " + name) }

func closure(outer scope, param string, body func(scope) any) func(any) any {
	return func(arg any) any {
		return body(func(name string) any {
			if name == param {
				return arg
			}
			return outer(name)
		})
	}
}

func binary(op string, left, right any) any {
	if op == "==" {
		return reflect.DeepEqual(left, right)
	} else if text, ok := left.(string); ok && op == "+" {
		return text + right.(string)
	}
	a, b := left.(float64), right.(float64)
	return map[string]any{"+": a + b, "-": a - b, "*": a * b, "/": a / b, "<": a < b, ">": a > b}[op]
}

func method(name string, list, arg any) any {
	items, sum := []any{}, 0.0
	for _, item := range list.([]any) {
		switch name {
		case "map":
			items = append(items, arg.(func(any) any)(item))
		case "filter":
			if arg.(func(any) any)(item).(bool) {
				items = append(items, item)
			}
		case "sum":
			sum += item.(float64)
		default:
			panic("no method " + name)
		}
	}
	if name == "sum" {
		return sum
	}
	return items
}

func main() {
	for _, query := range os.Args[1:] {
		fmt.Println(run(query))
	}
}
