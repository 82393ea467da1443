package tables

import _ "embed"

// Source is the text of tables.go, which package gen copies into each parser.
//
//go:embed tables.go
var Source string
