package render

import (
	"strings"

	"github.com/ll1kit/ll1kit/grammars"
)

// BundledJSON is a bundled grammar.
type BundledJSON struct {
	Name        string   `json:"name"`
	Description string   `json:"description"`
	Source      string   `json:"source"`
	Samples     []string `json:"samples"`
}

// Bundled describes the bundled grammars. Each begins with a comment that says what it is.
func Bundled() []BundledJSON {
	var all []BundledJSON
	for _, name := range grammars.Names() {
		source, _ := grammars.Source(name)
		firstLine, _, _ := strings.Cut(source, "\n")
		all = append(all, BundledJSON{
			Name:        name,
			Description: strings.TrimPrefix(firstLine, "// "),
			Source:      source,
			Samples:     grammars.Samples(name),
		})
	}
	return all
}
