package antlr

import (
	"cmp"
	"io"
	"path"
	"slices"
	"strings"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/ll1kit/ll1kit/ll1"
	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

// rootOptions are the options of a root, which is a grammar that is not imported. They hold in all that it imports.
type rootOptions struct {
	ignoreCase bool
	// vocabulary is the grammar that tokenVocab names, which is a root of its own.
	vocabulary lexer.Token
}

// gather adds the rules of the file at an offset in the text, and then those of the files that it names.
// It returns the file's header. For a root, importer is nil.
func (r *reader) gather(offset int, importer *rootOptions) *header {
	head := &header{}
	root := cmp.Or(importer, &rootOptions{})
	mode := ll1.DefaultMode
	definedHere := map[string]bool{}
	var imports []listedName

	for _, s := range r.parse(offset) {
		if r.WantsMarks {
			r.markStatement(s)
		}
		switch {
		case s.Header != nil:
			head = s.Header
			r.opened[head.Name.Value] = true
		case s.Options != nil && importer == nil:
			r.setOptions(root, head, *s.Options)
		case s.Options != nil:
			r.passOverOptions(root, *s.Options)
		case s.Imports != nil:
			imports = append(imports, s.Imports...)
		case s.Tokens != nil:
			for _, token := range s.Tokens {
				r.declaredTokens = append(r.declaredTokens, token.Name)
			}
		case s.Mode.Value != "":
			mode = modeName(s.Mode.Value)
			r.modes[mode] = true
		case s.Rule != nil:
			d := &definition{
				rule:       s.Rule,
				mode:       mode,
				ignoreCase: ignoresCase(root.ignoreCase, s.Rule.Options...),
			}
			r.define(d, definedHere)
		}
	}

	if isMainFile := offset == 0; isMainFile {
		// Only a combined grammar makes tokens of the literals in its parser's rules.
		isCombined := head.Kind == ""
		r.Declared.IgnoreAll = root.ignoreCase && isCombined
		if root.vocabulary.Value != "" {
			r.open(root.vocabulary, nil)
		}
	}
	for _, imported := range imports {
		r.open(imported.Name, root)
	}
	return head
}

// define adds a rule, unless an earlier file has one of that name: a grammar overrides what it imports.
// The map definedHere holds the names that the rule's own file has added.
func (r *reader) define(d *definition, definedHere map[string]bool) {
	name := d.Name.Value
	switch {
	case definedHere[name] || name == "EOF":
		r.Report(ll1.Error, "redefined", syntax.SpanOf(d.Name), name+" is defined twice", "join the rules with |")
	case r.rules[name] != nil:
		return
	case isTokenName(name):
		r.lexerRules = append(r.lexerRules, d)
	default:
		r.parserRules = append(r.parserRules, d)
	}
	definedHere[name] = true
	r.rules[name] = d
}

// open gathers the grammar of a name, unless that has been done.
func (r *reader) open(name lexer.Token, importer *rootOptions) {
	if r.opened[name.Value] {
		return
	}
	r.opened[name.Value] = true

	file := name.Value + ".g4"
	if r.Files == nil {
		r.Report(ll1.Error, "missing-file", syntax.SpanOf(name),
			"this grammar needs "+file+", and no other file can be opened here",
			"put all the rules into one grammar; in Go, pass driver.Files")
		return
	}
	text, err := r.readFile(file)
	if err != nil {
		r.Report(ll1.Error, "missing-file", syntax.SpanOf(name),
			"this grammar needs "+file+", which cannot be read", "put it beside the grammar")
		return
	}
	offset, ok := r.Include(file, text)
	if ok {
		r.gather(offset, importer)
	}
}

// readFile returns the text of a file beside the grammar. It stops one byte past the limit
// on the size of the whole grammar, which is enough for that limit to be reported.
func (r *reader) readFile(name string) (string, error) {
	source, err := r.Files.Open(name)
	if err != nil {
		return "", err
	}
	text, err := io.ReadAll(io.LimitReader(source, int64(syntax.MaxSize+1-len(r.Text))))
	_ = source.Close() // The file was only read.
	return string(text), err
}

// setOptions records a block of options that stands in a root.
func (r *reader) setOptions(root *rootOptions, head *header, block options) {
	root.ignoreCase = ignoresCase(root.ignoreCase, block)
	for _, o := range block.List {
		switch o.Name.Value {
		case "tokenVocab":
			root.vocabulary = o.Name // Messages about that grammar point at the option.
			root.vocabulary.Value = path.Base(strings.Trim(o.Value, "'"))
		case "superClass":
			r.passOverSuperClass(head, o.Name)
		}
	}
}

// passOverOptions warns if the options of an imported grammar would have changed what its rules match.
func (r *reader) passOverOptions(root *rootOptions, block options) {
	for _, o := range block.List {
		if isCaseOption(o) && ignoresCase(root.ignoreCase, block) != root.ignoreCase {
			r.Report(ll1.Warning, "misplaced", syntax.SpanOf(o.Name),
				"the options of an imported grammar have no effect, as in ANTLR",
				"set caseInsensitive in the grammar that imports this one, or on each rule")
		}
	}
}

// ignoresCase returns caseInsensitive as the last block that has it sets it, or the inherited value if none does.
func ignoresCase(inherited bool, blocks ...options) bool {
	for _, block := range slices.Backward(blocks) {
		if i := slices.IndexFunc(block.List, isCaseOption); i >= 0 {
			return block.List[i].Value == "true"
		}
	}
	return inherited
}

func isCaseOption(o option) bool { return o.Name.Value == "caseInsensitive" }

// modeName returns ll1's name for one of ANTLR's modes.
func modeName(name string) string {
	switch name {
	case "DEFAULT_MODE", "0":
		return ll1.DefaultMode
	case ll1.DefaultMode: // In ANTLR this is an ordinary name, so it must stay apart from the default mode.
		return name + "_"
	}
	return name
}
