package driver_test

import (
	"slices"
	"testing"

	"github.com/ll1kit/ll1kit/driver"
)

func TestTraceEndsWithTheVerdict(t *testing.T) {
	for _, option := range []driver.Option{
		driver.Recover(driver.Repair), driver.Recover(driver.Panic), driver.Recover(driver.None), driver.MaxErrors(2), driver.MaxDepth(2),
	} {
		p := compile(t, "expr", option)
		for _, input := range []string{"id", "", "id id", "( id", ") id * + id", "id @ id @ id @ id", "((((id))))"} {
			want := driver.Accept
			if p.Recognize([]byte(input)) != nil {
				want = driver.Reject
			}
			steps := slices.Collect(p.Trace([]byte(input), nil))
			end := slices.IndexFunc(steps, func(s driver.Step) bool { return s.Action == driver.Accept || s.Action == driver.Reject })
			if end != len(steps)-1 || steps[end].Action != want {
				t.Errorf("%q: want only the last step to be %s: %v", input, want, steps)
			}
		}
	}
}

func TestTraceShowsOnlyTheInputsOwnTokens(t *testing.T) {
	p := compile(t, "json")
	for _, input := range []string{"[1 2]", "[1, 2}", `{"a": }`, "[[1]"} {
		inserts := 0
		for step := range p.Trace([]byte(input), nil) {
			if step.Action == driver.Insert {
				inserts++
			}
			if slices.ContainsFunc(step.Input, func(t driver.Token) bool { return t.Start == t.End && t.Name != "$" }) {
				t.Errorf("%s: %v", input, step)
			}
		}
		if inserts != 1 {
			t.Errorf("%s: %d tokens are inserted, want 1", input, inserts)
		}
	}
}
