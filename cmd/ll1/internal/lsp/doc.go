// Package lsp is the language server of 'll1 lsp'. It puts the answers of 'll1 check' into the protocol's terms.
//
// Messages are handled one at a time, in order. Each edit makes a new [snapshot], which never changes
// and works out each of its results once. Diagnostics are found in the background, so an edit never waits for them.
//
//	server.go       the connection, and the open documents
//	snapshot.go     one version of a document
//	folder.go       the grammars that it imports
//	source.go       from offsets to the protocol's positions, and back
//	publish.go      when diagnostics are found and sent
//	problems.go     what the diagnostics say
//	fixes.go        quick fixes
//	names.go        definition, references and the outline
//	rename.go       renaming a symbol
//	hover.go        the sets of a rule
//	completion.go   names and directives to complete
//	colour.go       semantic tokens
package lsp
