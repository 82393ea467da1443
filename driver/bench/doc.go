// Package bench measures the driver beside other parsers. It is a module of its
// own, so that they stay out of the toolkit's dependencies. Start it with ./run.
package bench

//go:generate go tool goyacc -o yacc_gen.go -v "" json.y
//go:generate ./generate
