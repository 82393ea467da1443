// Package latex turns rules that are written in LaTeX into textbook notation.
//
// [Convert] makes one pass over the text, and writes a [syntax.Transcript] that keeps the origin of
// every byte. For example,
//
//	$E' \to + T E' \mid \varepsilon$
//
// becomes
//
//	E' -> + T E' | ε
//
// The pass is no TeX engine. It knows the commands that lecture notes use, and reports any other.
// Most of its care goes into two things that textbook notation depends on and LaTeX does not mark:
// where a rule's line ends, and which letters make one word.
//
// Start at [converter.next] in latex.go, which converts one piece of the text.
//
//	detect.go       deciding whether a text is LaTeX at all
//	latex.go        the pass, and the characters between the commands
//	commands.go     the tables of commands and environments
//	expand.go       what each kind of command does
//	groups.go       braces and arguments
//	scripts.go      subscripts and superscripts
//	prose.go        setting apart the words around the rules
//	writer.go       writing the output, with its spaces and line ends
package latex
