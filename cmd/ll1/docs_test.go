package main

import (
	"errors"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/spf13/pflag"

	"github.com/ll1kit/ll1kit/cmd/ll1/internal/render"
)

const root = "../.."

var fenced = regexp.MustCompile("(?ms)^```(\\w*) ?(\\S*)\n(.*?)^```$")

// TestDocs runs each console block of the manual. A block whose language is
// followed by a name is written to that file first. A line of "…" stands for any lines.
func TestDocs(t *testing.T) {
	pages, _ := filepath.Glob(filepath.Join(root, "docs", "*.md"))
	clone, _ := filepath.Abs(root)
	for _, page := range append(pages, filepath.Join(root, "README.md")) {
		t.Run(filepath.Base(page), func(t *testing.T) {
			t.Parallel()
			dir := filepath.Join(t.TempDir(), "work")
			if err := errors.Join(os.Mkdir(dir, 0o755), os.Symlink(clone, filepath.Join(dir, "..", "ll1kit"))); err != nil {
				t.Fatal(err)
			}
			text := readFile(t, page)
			for _, block := range fenced.FindAllStringSubmatch(text, -1) {
				if block[1] == "console" {
					runConsole(t, dir, block[3])
				} else if block[2] != "" {
					if err := os.WriteFile(filepath.Join(dir, block[2]), []byte(block[3]), 0o644); err != nil {
						t.Fatal(err)
					}
				}
			}
			for _, link := range regexp.MustCompile(`\]\(([^)#]+\.\w+)[)#]`).FindAllStringSubmatch(fenced.ReplaceAllString(text, ""), -1) {
				if _, err := os.Stat(filepath.Join(filepath.Dir(page), link[1])); err != nil {
					t.Errorf("broken link: %v", err)
				}
			}
		})
	}
}

func runConsole(t *testing.T, dir, block string) {
	for _, step := range strings.Split("\n"+block, "\n$ ")[1:] {
		line, want, _ := strings.Cut(step, "\n")
		command := exec.Command("sh", "-c", strings.Replace(line, "go run ./cmd/ll1", "ll1", 1))
		command.Dir, command.Env = dir, append(os.Environ(), "COLUMNS=100", "PWD="+dir)
		got, _ := command.CombinedOutput() // the output shows any failure
		pattern := regexp.QuoteMeta(strings.TrimRight(want, "\n") + "\n")
		pattern = "^" + regexp.MustCompile(`(?m)^ *…\n`).ReplaceAllString(pattern, `(?:.*\n)*`) + "$"
		if !regexp.MustCompile(pattern).MatchString(strings.TrimRight(string(got), "\n") + "\n") {
			t.Errorf("$ %s\n%s\nbut the page has\n%s", line, got, want)
		}
	}
}

func TestEveryFlagIsDocumented(t *testing.T) {
	page := readFile(t, root, "docs", "command.md")
	top := new(app).rootCommand()
	for _, command := range append(top.Commands(), top) {
		command.LocalFlags().VisitAll(func(flag *pflag.Flag) {
			if !strings.Contains(page, "--"+flag.Name) {
				t.Errorf("%s --%s is not in docs/command.md", command.Name(), flag.Name)
			}
		})
	}
}

// docs/diagnostics.md is the catalogue of codes. Each has a grammar that brings it about.
func TestDiagnosticsCatalogue(t *testing.T) {
	var listed []string
	row := regexp.MustCompile("(?m)^\\| `([a-z-]+)` \\| ([^|]*) \\| (?:`(.*)` )?\\|$")
	for _, m := range row.FindAllStringSubmatch(readFile(t, root, "docs", "diagnostics.md"), -1) {
		if listed = append(listed, m[1]); m[3] == "" {
			continue
		}
		var got render.GrammarJSON
		stdout, _, _ := ll1Run(strings.NewReplacer(" ⏎ ", "\n", `\|`, "|").Replace(m[3]), "check", "-", "--format", "json")
		if decode(t, stdout, &got); !slices.ContainsFunc(got.Diagnostics, func(d render.DiagnosticJSON) bool { return d.Code == m[1] }) {
			t.Errorf("%s gives %v, not %s", m[3], got.Diagnostics, m[1])
		}
	}
	use := regexp.MustCompile(`(?:report\((?:ll1\.)?\w+, |Code: |diagnostic\(ll1\.\w+, |failure\([\w.]+, )"([a-z-]+)"`)
	err := filepath.WalkDir(root, func(path string, _ fs.DirEntry, err error) error {
		if strings.HasSuffix(path, ".go") && !strings.HasSuffix(path, "_test.go") {
			for _, m := range use.FindAllStringSubmatch(readFile(t, path), -1) {
				if !slices.Contains(listed, m[1]) {
					t.Errorf("%s uses the code %s, which is not in the catalogue", path, m[1])
				}
			}
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
}
