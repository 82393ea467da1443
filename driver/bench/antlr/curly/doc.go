// Package curly is the place of the parser that ANTLR generates for
// a language in the manner of Java. Without the build tag "peer" it is empty.
package curly
