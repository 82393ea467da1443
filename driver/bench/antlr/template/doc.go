// Package template is the place of the parser that ANTLR generates for
// a template language with lexer modes. Without the build tag "peer" it is empty.
package template
