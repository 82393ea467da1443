// Package tree stores parse trees, and builds them from tokens and marks.
//
// A parser runs on a rewritten grammar, but its trees are those of the grammar
// as written. So each production carries marks where the user's nodes begin and end:
//
//	E -> E - n | n    becomes    E  -> Open n Close(2) E'
//	                             E' -> Open(back 1) - n Close(1) E' | ε
//
// On  a - b  the builder is given, and holds in postorder:
//
//	Open  a  Close(2)      a E₂
//	Open(back 1)           a E₂          the new node begins one subtree back, at a
//	-  b  Close(1)         a E₂ - b E₁
//
// Back counts the subtrees that a mark was moved past, to where the parser
// knows that it is wanted. Factoring can move a Close too: see late.go. A Close
// that Waits ends its node when the node that opens next has ended, which
// lets the marks of a right-recursive list come before the rest of the list.
package tree
