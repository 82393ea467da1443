package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// Neovim is set up with the lines that the manual gives, and the session is in testdata/neovim.lua.
func TestNeovimDrivesTheLanguageServer(t *testing.T) {
	if _, err := exec.LookPath("nvim"); err != nil {
		t.Skip("needs Neovim")
	}
	folder := t.TempDir()
	files := map[string]string{
		"sums.ll1":    "%notation ebnf\ne ::= e '+' e | '😀' | ( 'x'\n",
		"session.lua": readFile(t, "testdata/neovim.lua"),
	}
	for _, block := range fenced.FindAllStringSubmatch(readFile(t, filepath.Join(root, "docs", "workbench.md")), -1) {
		if block[1] == "lua" {
			files["init.lua"] = block[3]
		}
	}
	for name, text := range files {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(text), 0o644); err != nil {
			t.Fatal(err)
		}
	}

	editor := exec.Command("nvim", "--headless", "-n", "-i", "NONE", "-u", "init.lua", "-c", "luafile session.lua")
	editor.Dir = folder
	editor.Env = os.Environ()
	for _, name := range []string{"CACHE", "CONFIG", "DATA", "STATE"} {
		editor.Env = append(editor.Env, "XDG_"+name+"_HOME="+folder)
	}
	if output, err := editor.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	got := readFile(t, filepath.Join(folder, "sums.ll1"))
	if !strings.Contains(got, "\n%left '+'") || !strings.HasSuffix(got, "\nsum ::= sum '+' sum | '😀' | ( 'x' )\n") {
		t.Errorf("the file is now\n%s", got)
	}
}

func TestTheLanguageServersExitStatus(t *testing.T) {
	const shutdown, exit = `{"jsonrpc":"2.0","id":1,"method":"shutdown"}`, `{"jsonrpc":"2.0","method":"exit"}`
	for messages, want := range map[string]int{
		"Content-Length: 44\r\n\r\n" + shutdown + "Content-Length: 33\r\n\r\n" + exit: exitYes,
		"Content-Length: 33\r\n\r\n" + exit:                                           exitNo,
		"Content-Length: many\r\n\r\n":                                                exitUnanswered,
	} {
		var output, errors strings.Builder
		if got := run([]string{"lsp", "--stdio"}, strings.NewReader(messages), &output, &errors); got != want {
			t.Errorf("%q: exit status %d, want %d; %s", messages, got, want, errors.String())
		}
	}
}
