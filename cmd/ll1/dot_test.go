package main

import (
	"os/exec"
	"strings"
	"testing"
)

func TestGraphvizTakesLongTokens(t *testing.T) {
	if _, err := exec.LookPath("dot"); err != nil {
		t.Skip("needs Graphviz")
	}
	const count = 17_000
	long := `"` + strings.Repeat(`ж&\\`, count) + `"`
	command := exec.Command("dot", "-Tsvg")
	command.Stdin = strings.NewReader(mustRun(t, "["+long+","+long+"]", "parse", "json", "--format", "dot"))
	if out, err := command.CombinedOutput(); err != nil || strings.Count(string(out), "ж") != 2*count {
		t.Errorf("%v: %.300s", err, out)
	}
}
