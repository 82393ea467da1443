// Ucd prints unicode.txt: what the Unicode Character Database has and package unicode lacks.
// Its argument is the database's folder, in the version that [unicode.Version] gives.
//
//	go run ./ucd /usr/share/unicode > unicode.txt
package main

import (
	"fmt"
	"log"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode"
)

func main() {
	if len(os.Args) != 2 {
		log.Fatal("name the folder of the Unicode Character Database")
	}
	fmt.Printf("# Made by ./ucd from the Unicode Character Database %s; do not edit.\n", unicode.Version)
	fmt.Println("# The data is © Unicode, Inc., under the terms in unicode.LICENSE.")
	printBlocksAndScripts()
	printProperties()
	printEmoji()
}

// printBlocksAndScripts prints the range of each block, and all the names of each block and script.
func printBlocksAndScripts() {
	// A row of this file has a range and the name of its block.
	ranges := map[string][]string{}
	for _, row := range rows("Blocks.txt") {
		ranges[blockKey(row[1])] = row[:1]
	}

	// A row of this file has a property, and then the short name, the long name and any other names of a value.
	for _, row := range rows("PropertyValueAliases.txt") {
		property, names := row[0], row[1:]
		switch {
		case property == "blk" && ranges[blockKey(names[1])] != nil:
			printClass("blk=", names, ranges[blockKey(names[1])])
		case property == "sc" && unicode.Scripts[names[1]] != nil:
			printClass("sc=", names, []string{names[1]})
		}
	}
}

// printProperties prints all the names of each property that package unicode has a table for.
func printProperties() {
	for _, names := range rows("PropertyAliases.txt") {
		if longName := names[1]; unicode.Properties[longName] != nil {
			printClass("", names, []string{longName})
		}
	}
}

// printEmoji prints the ranges of each property of emoji.
func printEmoji() {
	emoji := map[string][]string{}
	for _, row := range rows("emoji/emoji-data.txt") {
		codes, property := row[0], row[1]
		emoji[property] = appendRange(emoji[property], codes)
	}
	// The long name is among the derived classes of package antlr, so only the short one is given.
	emoji["ExtPict"] = emoji["Extended_Pictographic"]
	delete(emoji, "Extended_Pictographic")
	for _, name := range slices.Sorted(maps.Keys(emoji)) {
		printClass("", []string{name}, emoji[name])
	}
}

// rows returns the fields of each line of a file, without comments.
func rows(file string) [][]string {
	text, err := os.ReadFile(filepath.Join(os.Args[1], file))
	if err != nil {
		log.Fatal(err)
	}
	var all [][]string
	for line := range strings.Lines(string(text)) {
		line, _, _ = strings.Cut(line, "#")
		fields := strings.Split(line, ";")
		for i := range fields {
			fields[i] = strings.TrimSpace(fields[i])
		}
		if len(fields) > 1 {
			all = append(all, fields)
		}
	}
	return all
}

// blockKey evens out the two spellings that the database has for the name of a block.
func blockKey(name string) string {
	return strings.ToLower(strings.NewReplacer(" ", "_", "-", "_").Replace(name))
}

// appendRange adds a range such as 0030..0039, and joins it to the last one if they touch.
func appendRange(ranges []string, next string) []string {
	if len(ranges) == 0 {
		return []string{next}
	}
	last := strings.Split(ranges[len(ranges)-1], "..")
	ends := strings.Split(next, "..")
	var high rune
	if _, err := fmt.Sscanf(last[len(last)-1], "%X", &high); err != nil {
		log.Fatal(err)
	}
	if fmt.Sprintf("%04X", high+1) != ends[0] {
		return append(ranges, next)
	}
	ranges[len(ranges)-1] = last[0] + ".." + ends[len(ends)-1]
	return ranges
}

// printClass prints one line: the names of a class, each with the prefix, and then its terms.
func printClass(prefix string, names, terms []string) {
	names = slices.Compact(slices.Clone(names))
	fmt.Printf("%s%s: %s\n", prefix, strings.Join(names, " "+prefix), strings.Join(terms, " "))
}
