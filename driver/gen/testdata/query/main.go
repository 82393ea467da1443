// Query evaluates each of its arguments, with the types that ll1 generates from query.txt.
// The folder participle has the same program written with Participle.
//
//	go generate && go run . '[1, 2, 3].filter(x => x > 1).map(x => x * 10).sum()'
package main

import (
	"fmt"
	"os"
	"reflect"
	"strconv"
	"strings"
)

//go:generate ll1 gen query.txt --types -o parser.go

func eval(e ENode, s scope) any {
	switch n := e.Case().(type) {
	case *LambdaNode:
		return closure(s, n.Name().Text(), func(s scope) any { return eval(n.Body(), s) })
	case *BinaryNode:
		return binary(n.Op().Text(), eval(n.Left(), s), eval(n.Right(), s))
	case *CallNode:
		return eval(n.Callee(), s).(func(any) any)(eval(n.Arg(), s))
	case *MethodNode:
		arg, _ := n.Arg()
		return method(n.Name().Text(), eval(n.List(), s), eval(arg, s))
	case *ListNode:
		items := []any{}
		for item := range n.Items() {
			items = append(items, eval(item, s))
		}
		return items
	case *GroupNode:
		return eval(n.E(), s)
	case *NumberNode:
		number, _ := strconv.ParseFloat(n.Text(), 64)
		return number
	case *StringNode:
		return strings.Trim(n.Text(), `"`)
	case *VariableNode:
		return s(n.Text())
	}
	return nil // an argument that was left out
}

func run(query string) (result any) {
	defer func() {
		if problem := recover(); problem != nil {
			result = fmt.Sprint("error: ", problem)
		}
	}()
	tree, err := Parse([]byte(query))
	if err != nil {
		return fmt.Sprint("syntax error: ", err)
	}
	return eval(ENode{tree.Root()}, global)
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
