// Package analyze takes a grammar that was read to its sets, its table and its verdict.
package analyze
