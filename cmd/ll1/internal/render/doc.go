// Package render writes results as text, tables, LaTeX, Graphviz and JSON.
package render
