package antlr

import (
	_ "embed"
	"maps"
	"slices"
	"strconv"
	"strings"
	"sync"
	"unicode"

	"github.com/ll1kit/ll1kit/ll1/spec/internal/syntax"
)

// A line of databaseClasses or derivedClasses has the names of a class, a colon, and the terms that make it up.
// A term is a table of package unicode, another class, a character or a range.
// A term with a minus sign is taken away from the terms before it.

// databaseClasses has the blocks, the emoji, and the short names of scripts and properties.
//
//go:embed unicode.txt
var databaseClasses string

// derivedClasses has the classes that Unicode defines by others, and those of ANTLR's own.
// ANTLR's Control is all of the category C, where Unicode's is Cc.
const derivedClasses = `
Alphabetic Alpha: L Nl Other_Alphabetic Other_Lowercase Other_Uppercase
Lowercase Lower: Ll Other_Lowercase
Uppercase Upper: Lu Other_Uppercase
Cased: Lowercase Uppercase Lt
Math: Sm Other_Math
ID_Start IDS: L Nl Other_ID_Start -Pattern_Syntax
ID_Continue IDC: ID_Start Mn Mc Nd Pc Other_ID_Continue
XID_Continue XIDC: ID_Continue -037A -309B..309C -FC5E..FC63 -FDFA..FDFB -FE70 -FE72 -FE74 -FE76 -FE78 -FE7A -FE7C -FE7E
XID_Start XIDS: XID_Continue -Mn -Mc -Nd -Pc -Other_ID_Continue -0E33 -0EB3 -FF9E..FF9F 1885..1886
Grapheme_Extend Gr_Ext: Me Mn Other_Grapheme_Extend
Grapheme_Base Gr_Base: L M N P S Zs -Grapheme_Extend
Alnum: Alphabetic Nd
Blank: Zs 0009
Graph: L M N P S Cf Co
Print: Graph Zs
XDigit: Nd Hex_Digit
Control: C
sc=Unknown sc=Zzzz: Cn Co Cs
Extended_Pictographic: ExtPict
EBase: Emoji_Modifier_Base
EComp: Emoji_Component
EMod: Emoji_Modifier
EPres EmojiPresentation=EmojiDefault: Emoji_Presentation
EmojiPresentation=TextDefault: Emoji -Emoji_Presentation
EmojiPresentation=Text: 0000..10FFFF -Emoji
EmojiRK: Regional_Indicator 0023 002A 0030..0039 00A9 00AE 2122 3030 303D
EmojiNRK: Emoji -EmojiRK
`

// goTables has the tables of package unicode, by their exact names.
var goTables = sync.OnceValue(func() map[string]*unicode.RangeTable {
	all := maps.Clone(unicode.Categories)
	maps.Copy(all, unicode.Scripts)
	maps.Copy(all, unicode.Properties)
	return all
})

// classes has the terms of each class, by its names as [classKey] spells them.
var classes = sync.OnceValue(func() map[string]string {
	all := map[string]string{}
	for name := range unicode.Categories {
		all[classKey("gc="+name)] = name
	}
	for alias, name := range unicode.CategoryAliases {
		all[classKey("gc="+alias)] = name
	}
	for line := range strings.Lines(databaseClasses + derivedClasses) {
		names, terms, _ := strings.Cut(line, ":")
		if strings.HasPrefix(names, "#") {
			continue
		}
		for name := range strings.FieldsSeq(names) {
			all[classKey(name)] = terms
		}
	}
	return all
})

var withoutSeparators = strings.NewReplacer("_", "", "-", "", " ", "")

// shortProperties gives the short name of each property that can stand before an =.
var shortProperties = map[string]string{"generalcategory": "gc", "script": "sc", "block": "blk"}

// classKey returns one spelling for all the ways to write a name.
func classKey(name string) string {
	name = strings.ToLower(withoutSeparators.Replace(name))
	property, value, hasValue := strings.Cut(name, "=")
	if hasValue && shortProperties[property] != "" {
		return shortProperties[property] + "=" + value
	}
	return name
}

// unicodeClass returns the characters of \p{name}, and whether there is such a class.
func unicodeClass(name string) (syntax.CharSet, bool) {
	key := classKey(name)
	// A bare name may also be a category or a script, and InName is a block.
	keys := []string{key, "gc=" + key, "sc=" + key}
	if block, ok := strings.CutPrefix(key, "in"); ok {
		keys = append(keys, "blk="+block)
	}
	found := slices.IndexFunc(keys, func(key string) bool { return classes()[key] != "" })
	if found < 0 {
		return nil, false
	}

	var chars syntax.CharSet
	for term := range strings.FieldsSeq(classes()[keys[found]]) {
		if excluded, ok := strings.CutPrefix(term, "-"); ok {
			chars = chars.Minus(charsOfTerm(excluded))
		} else {
			chars = append(chars, charsOfTerm(term)...)
		}
	}
	return chars.Sorted(), true
}

// charsOfTerm returns the characters of one term in the lists of classes.
func charsOfTerm(term string) syntax.CharSet {
	if table := goTables()[term]; table != nil {
		return charsOfTable(table)
	}
	ends := strings.Split(term, "..")
	low, err := strconv.ParseInt(ends[0], 16, 32)
	if err != nil { // The term is no code, so it names another class.
		chars, _ := unicodeClass(term)
		return chars
	}
	high, _ := strconv.ParseInt(ends[len(ends)-1], 16, 32)
	return syntax.CharSet{{rune(low), rune(high)}}
}

// charsOfTable converts a table of package unicode.
func charsOfTable(table *unicode.RangeTable) syntax.CharSet {
	var chars syntax.CharSet
	add := func(low, high, stride rune) {
		if stride == 1 {
			chars = append(chars, [2]rune{low, high})
			return
		}
		for c := low; c <= high; c += stride {
			chars = append(chars, [2]rune{c, c})
		}
	}
	for _, r := range table.R16 {
		add(rune(r.Lo), rune(r.Hi), rune(r.Stride))
	}
	for _, r := range table.R32 {
		add(rune(r.Lo), rune(r.Hi), rune(r.Stride))
	}
	return chars
}
