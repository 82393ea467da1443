// Package sql is the place of the parser that ANTLR generates for
// a SQL with unreserved keywords. Without the build tag "peer" it is empty.
package sql
