package testfile

import (
	"regexp"
	"strings"
	"sync"
	"unicode/utf8"
)

// treeWord matches a token's text in quotes, a bracket, or a piece of a rule's name.
var treeWord = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`"(?:[^"\\\n]|\\.)*"|[()]|[^\s()"]+|"`)
})

// wordsOf cuts a tree, in the form of Tree.String, into words.
func wordsOf(tree string) []string { return treeWord().FindAllString(tree, -1) }

// layOut puts a tree's words into lines. A node is on one line if it fits, and otherwise has a line for each child.
// A rule with only one child shares its line, so that a ladder of precedence levels takes no room.
func layOut(words []string) []string {
	const (
		width     = 80
		mostDepth = 30 // Indenting no further keeps the text linear in the tree.
	)
	ends, widths := measure(words)
	var lines []string
	var line strings.Builder
	// open has, for each open node, the depth of its children's lines, or -1 if they go on its own line.
	var open []int
	depth := 0
	for i, word := range words {
		isChild := i > 0 && word != ")" && words[i-1] != "("
		switch {
		case isChild && len(open) > 0 && open[len(open)-1] >= 0 && (word == "(" || word[0] == '"'):
			lines = append(lines, line.String())
			depth = open[len(open)-1]
			line.Reset()
			line.WriteString(strings.Repeat("  ", min(depth, mostDepth)))
		case isChild:
			line.WriteByte(' ')
		}

		if word == "(" {
			fits := line.Len()+widths[ends[i]]-widths[i] < width
			hasOneChild := i+2 < len(words) && words[i+2] == "(" && ends[i+2] == ends[i]-1
			if fits || hasOneChild && line.Len() < width/2 {
				open = append(open, -1)
			} else {
				open = append(open, depth+1)
			}
		} else if word == ")" && len(open) > 0 {
			open = open[:len(open)-1]
		}
		line.WriteString(word)
	}
	return append(lines, line.String())
}

// measure returns the index of the ) for each (, and the width that the words before each index take on one line.
// A ( that is never closed ends after the last word.
func measure(words []string) (ends, widths []int) {
	ends, widths = make([]int, len(words)), make([]int, len(words)+1)
	var open []int
	for i, word := range words {
		widths[i+1] = widths[i] + utf8.RuneCountInString(word)
		if i > 0 && word != ")" && words[i-1] != "(" {
			widths[i+1]++
		}
		ends[i] = len(words)
		if word == "(" {
			open = append(open, i)
		} else if word == ")" && len(open) > 0 {
			ends[open[len(open)-1]] = i
			open = open[:len(open)-1]
		}
	}
	return ends, widths
}
