package driver_test

import (
	"strings"
	"testing"
	"testing/iotest"

	"github.com/ll1kit/ll1kit/driver"
)

func TestAByteThatIsNotUTF8IsPointedAt(t *testing.T) {
	const comments = "%skip /\\s+|\\/\\*(?s:.*?)\\*\\//\n%token N /[0-9]+/\ns ::= N ('/' N)*"
	for _, test := range []struct{ grammar, input, want string }{
		{"json", "[\"caf\xe9\", 1]", `1:6: "\xe9" is not valid UTF-8`},
		{"json", "[\"é\xff \xff, \\\" x\", 1]", `1:4: "\xff" is not valid UTF-8`},
		{"json", "[\"\x80\"]", `1:3: "\x80" is not valid UTF-8`},
		{"json", "[\"\xed\xa0\x80\"]", `1:3: "\xed" is not valid UTF-8`},
		{"json", "\"a\xf0\x9f\x98", `1:3: "\xf0" is not valid UTF-8`},
		{"json", "[tr\xfc]", `1:4: "\xfc" is not valid UTF-8`},
		{"json", "[\"\xe9\",\n \"\xe8\"]", `1:3: "\xe9" is not valid UTF-8` + "\n" + `2:3: "\xe8" is not valid UTF-8`},
		{"json", "[tré]", `1:2: no token matches "tré"; expected ']' or a value`},
		// A shorter token matches at the front.
		{comments, "/* a\n caf\xe9 b */ 1", `2:5: "\xe9" is not valid UTF-8`},
		{"toml", "a = \"\"\"\nb\xe9\nc\"\"\"\nd = 1", `2:2: "\xe9" is not valid UTF-8`},
		{"lua", "s = [[a \xe9 b]]", `1:9: "\xe9" is not valid UTF-8`},
		{"lua", "s = [===[a \xe9]===]", `1:12: "\xe9" is not valid UTF-8`},
		// Tokens that are supplied.
		{"%skip / +/\n" + outline, "a:\n  \"b\xe9\" c\n", `2:5: "\xe9" is not valid UTF-8`},
		{tags, "<a 'b\\\xe9'>", `1:7: "\xe9" is not valid UTF-8`},
	} {
		p := compile(t, test.grammar)
		if got := leaves(t, p, test.input, driver.Node.Name); got != test.want {
			t.Errorf("%q:\n got %s\nwant %s", test.input, got, test.want)
		}
		err := p.Stream(iotest.OneByteReader(strings.NewReader(test.input)), func(driver.Event) error { return nil })
		place, _, _ := strings.Cut(test.want, " ")
		if err == nil || !strings.HasPrefix(err.Error(), place) {
			t.Errorf("%q: Stream gives %v", test.input, err)
		}
	}
}
