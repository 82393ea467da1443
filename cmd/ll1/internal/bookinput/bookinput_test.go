package bookinput_test

import (
	"errors"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/ll1kit/ll1kit/cmd/ll1/internal/analyze"
	"github.com/ll1kit/ll1kit/cmd/ll1/internal/bookinput"
	"github.com/ll1kit/ll1kit/ll1/spec"
)

const list = "S -> a S | - S | ε"

func newReader(t *testing.T, grammar string, source io.Reader) *bookinput.Reader {
	t.Helper()
	analysis, err := analyze.Grammar(spec.Read(grammar, spec.Options{}))
	if err != nil {
		t.Fatal(err)
	}
	return bookinput.For(analysis).NewReader(source)
}

func TestConventions(t *testing.T) {
	for _, test := range []struct {
		grammar, input, want string
		notes                int
	}{
		{list, "a a $\n", "a a ", 1},
		{list, "a$", "a", 1},
		{list, "a $ a", "a $ a", 0},
		{list, "a $ $", "a $ ", 1},
		{list, " ε\n", "", 1},
		{list, "λ $", "", 2},
		{list, "a ε", "a ε", 0},
		{list, "a − a", "a - a", 0},
		{list, "− \xff", "- \xff", 0},
		{list, strings.Repeat("a −", 30_000) + "$", strings.Repeat("a -", 30_000), 1},
		{list, strings.Repeat("−", 30_000), strings.Repeat("-", 30_000), 0},
		{"S -> a '∗' a", "a * a", "a ∗ a", 0},
		{"S -> a '$'", "a $", "a $", 0},
		{"S -> 'a$'", "a$", "a$", 0},
		{"S -> 'λ'", "λ", "λ", 0},
		{"%token a /a+/\n" + list, "a − $", "a − $", 0},
		{"%skip /[$]/\n" + list, "a$", "a$", 0},
		{"s ::= ('a' | ',')*", "ε", "ε", 0},
	} {
		for _, source := range []io.Reader{
			strings.NewReader(test.input),
			iotest.DataErrReader(strings.NewReader(test.input)),
			iotest.OneByteReader(strings.NewReader(test.input)),
		} {
			r := newReader(t, test.grammar, source)
			got, err := io.ReadAll(r)
			if err != nil || string(got) != test.want || len(r.Notes) != test.notes {
				t.Errorf("%q reads %.20q as %.20q, with %q and %v", test.grammar, test.input, got, r.Notes, err)
			}
		}
	}
}

func TestALargeInputStreams(t *testing.T) {
	for _, unit := range []string{"a ", " ", "−", "\x80"} {
		source := strings.NewReader(strings.Repeat(unit, 1<<20))
		_, err := newReader(t, list, source).Read(make([]byte, 1))
		taken := source.Size() - int64(source.Len())
		if err != nil || taken > 128<<10 {
			t.Errorf("the first byte of many %q took %d bytes, with %v", unit, taken, err)
		}
	}
}

func TestAnErrorComesAfterTheTextBeforeIt(t *testing.T) {
	broken := errors.New("broken")
	source := io.MultiReader(strings.NewReader("a $"), iotest.ErrReader(broken))
	got, err := io.ReadAll(newReader(t, list, source))
	if string(got) != "a $" || !errors.Is(err, broken) {
		t.Errorf("got %q and %v", got, err)
	}
}
