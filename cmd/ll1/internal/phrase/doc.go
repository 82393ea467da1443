// Package phrase makes the small pieces of messages: counts, lists, names and productions.
package phrase
