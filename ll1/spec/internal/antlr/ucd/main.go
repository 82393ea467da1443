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
	ranges := map[string][]string{}
	for _, row := range rows("Blocks.txt") {
		ranges[blockKey(row[1])] = row[:1]
	}
	for _, row := range rows("PropertyValueAliases.txt") {
		switch {
		case row[0] == "blk" && ranges[blockKey(row[2])] != nil:
			printClass("blk=", row[1:], ranges[blockKey(row[2])])
		case row[0] == "sc" && unicode.Scripts[row[2]] != nil:
			printClass("sc=", row[1:], row[2:3])
		}
	}
	for _, row := range rows("PropertyAliases.txt") {
		if unicode.Properties[row[1]] != nil {
			printClass("", row, row[1:2])
		}
	}
	emoji := map[string][]string{}
	for _, row := range rows("emoji/emoji-data.txt") {
		emoji[row[1]] = appendRange(emoji[row[1]], row[0])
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

func printClass(prefix string, names, terms []string) {
	names = slices.Compact(slices.Clone(names))
	fmt.Printf("%s%s: %s\n", prefix, strings.Join(names, " "+prefix), strings.Join(terms, " "))
}
