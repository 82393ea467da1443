// Package tree stores parse trees, and builds them from tokens and marks.
//
// A tree is one array of nodes in postorder. A subtree is a run of that array which ends with its root,
// and the root holds the length of the run, so there are no pointers and a node is added by appending it.
//
// A parser runs on a rewritten grammar, but its trees are those of the grammar
// as written. So each production carries marks where the user's nodes begin and end:
//
//	E -> E - n | n    becomes    E  -> Open n Close(2) E'
//	                             E' -> Open(back 1) - n Close(1) E' | ε
//
// Close(p) ends the innermost open node, as one of the user's production p.
// On  a - b  the builder is given what stands on the left, and then holds what stands on the right:
//
//	Open  a  Close(2)      a E₂
//	Open(back 1)           a E₂          the new node begins one subtree back, at a
//	-  b  Close(1)         a E₂ - b E₁
//
// A rewrite moves a mark to where the parser knows that the mark is wanted, and Back counts the subtrees
// that it was moved past. Factoring can move a Close too: see late.go.
//
// A Close that Waits ends its node only when the node that opens next has ended.
// That lets the marks of a right-recursive list come before the rest of the list.
//
// Read the files in this order:
//
//	storage.go   how a node is packed
//	tree.go      the finished tree
//	node.go      what a user can ask of a node
//	walk.go      visiting a whole subtree
//	labels.go    the labels of alternatives, and the fields of children
//	builder.go   building a tree, one token or mark at a time
//	late.go      closing a node, even before subtrees that are already there
//	edits.go     what one cached move of the parser does to a tree
//	replay.go    the tuned loop that makes those edits
//	drain.go     handing the nodes over as they are made, for a stream
package tree
