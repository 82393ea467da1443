package spec_test

import (
	"strings"
	"testing"

	"github.com/ll1kit/ll1kit/ll1/spec"
)

func TestDescriptionsAreReadAndPrinted(t *testing.T) {
	for text, want := range map[string]string{
		"%describe id \"a name\"\nE -> id":                             `%describe id "a name"`,
		"%describe e 'a \"sum\"'\ne ::= 'x'+":                          `%describe e %"a \"sum\""`,
		"%token Q \"some text\"\n%token Q /q+/\n%%\ns: \"some text\";": `%describe Q "some text"`,
	} {
		for range 2 { // The second round reads what the first has printed.
			read, err := spec.Read(text, spec.Options{})
			if err != nil {
				t.Fatal(err)
			}
			text = spec.Format(read.Grammar)
			if !strings.Contains(text, want+"\n") {
				t.Errorf("want %s in\n%s", want, text)
			}
		}
	}
}

func TestFaultyDescriptions(t *testing.T) {
	for directives, want := range map[string]string{
		"%describe a":                              "cannot be used like this",
		"%describe a words":                        "cannot be used like this",
		"%describe a \" \"":                        "cannot be used like this",
		"%describe b \"a b\"":                      "there is no token or rule b",
		"%describe a \"one\"\n%describe a \"two\"": "described twice",
	} {
		_, err := spec.Read(directives+"\nS -> a", spec.Options{})
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", directives, err, want)
		}
	}
}
