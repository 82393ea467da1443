package main

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/ll1kit/ll1kit/cmd/ll1/internal/analyze"
	"github.com/ll1kit/ll1kit/cmd/ll1/internal/cover"
	"github.com/ll1kit/ll1kit/cmd/ll1/internal/phrase"
	"github.com/ll1kit/ll1kit/cmd/ll1/internal/testfile"
	"github.com/ll1kit/ll1kit/cmd/ll1/internal/textio"
	"github.com/ll1kit/ll1kit/driver"
)

func (a *app) testCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "test GRAMMAR [PATH...]",
		Short: "Run a grammar's own examples",
		Long: `Test runs the cases in files named *.ll1test, and requires any other file to be accepted.
A folder stands for all the files below it. With no PATH it takes the grammar's name with .ll1test.
A case is a name, an input, and then "--- tree", "--- errors" or "--- accepted":

  === a sum
  1 + 2
  --- tree
  (sum (sum "1") "+" "2")

The exit status is 1 if a case fails.`,
		Example: `  ll1 test calc.ll1
  ll1 test calc.ll1 --update
  ll1 test lang.ll1 lang.ll1test examples --cover`,
	}
	update := command.Flags().Bool("update", false, "write what the parser gives as each case's tree or errors")
	covers := command.Flags().Bool("cover", false, "list the alternatives that no case reaches, each with an input")
	a.addAllFlag(command)
	return a.subcommand(command, nil, func(arguments []string) error {
		files, err := testFiles(arguments[0], arguments[1:])
		if err != nil {
			return err
		}
		analysis, parser, err := a.loadParser(arguments[0], parserPlan{isForInputs: true})
		if err != nil {
			return err
		}
		r := &testRun{app: a, analysis: analysis, parser: parser, updates: *update}
		if *covers {
			r.coverage = cover.New(analysis.Grammar)
		}
		return r.run(files)
	})
}

// testFiles returns the files that the paths stand for. In a folder it passes over hidden files and the grammar.
func testFiles(grammar string, paths []string) ([]string, error) {
	if len(paths) == 0 && grammar == "-" {
		return nil, errors.New("the grammar comes from standard input, so name the files or folders to test")
	}
	if len(paths) == 0 {
		beside := strings.TrimSuffix(grammar, filepath.Ext(grammar)) + testfile.Extension
		if _, err := os.Stat(beside); err != nil {
			return nil, fmt.Errorf("there is no %s: write it, or name the files or folders to test", beside)
		}
		return []string{beside}, nil
	}
	var files []string
	for _, root := range paths {
		info, err := os.Stat(root)
		if err != nil {
			return nil, cannotRead(root, err)
		}
		if !info.IsDir() {
			files = append(files, root)
			continue
		}
		err = fs.WalkDir(os.DirFS(root), ".", func(name string, entry fs.DirEntry, err error) error {
			path := filepath.Join(root, name)
			isHidden := err == nil && name != "." && strings.HasPrefix(entry.Name(), ".")
			switch {
			case err != nil:
				return cannotRead(path, err)
			case isHidden && entry.IsDir():
				return fs.SkipDir
			case !isHidden && isRegularFile(path) && !isSameFile(path, grammar):
				files = append(files, path)
			}
			return nil
		})
		if err != nil {
			return nil, err
		}
	}
	if len(files) == 0 {
		return nil, fmt.Errorf("there are no files to test in %s", strings.Join(paths, " or "))
	}
	return files, nil
}

func isRegularFile(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.Mode().IsRegular()
}

// A testRun is one run of 'll1 test'.
type testRun struct {
	*app
	analysis *analyze.Analysis
	parser   *driver.Parser
	updates  bool
	// coverage is nil without --cover.
	coverage *cover.Coverage

	passed, failed, updated int
}

func (r *testRun) run(files []string) error {
	for _, path := range files {
		runFile := r.runInput
		if filepath.Ext(path) == testfile.Extension {
			runFile = r.runCases
		}
		if err := runFile(path); err != nil {
			return err
		}
	}
	all := r.passed + r.failed + r.updated
	if all == 0 {
		return errors.New("there are no cases: begin one with a line such as === name")
	}
	if r.coverage != nil {
		r.writeCoverage()
	}

	summary := fmt.Sprintf("%s: %d passed", phrase.Count(all, "case"), r.passed)
	if r.updated > 0 {
		summary += fmt.Sprintf(", %d updated", r.updated)
	}
	if r.failed > 0 {
		summary += fmt.Sprintf(", %d failed", r.failed)
	}
	r.results().Printf("%s\n", summary)
	return answer(r.failed == 0)
}

// parseCase parses an input, and adds its tree to the coverage if it is a sentence.
func (r *testRun) parseCase(text []byte) (*driver.Tree, error) {
	tree, err := r.parser.Parse(text)
	if err == nil && r.coverage != nil {
		r.coverage.Add(tree)
	}
	return tree, err
}

// runInput requires a file to be accepted.
func (r *testRun) runInput(path string) error {
	text, err := r.readInput(r.analysis, input{name: path, path: path})
	if _, isMisencoded := errors.AsType[*textio.UndecodableError](err); err != nil && !isMisencoded {
		return err
	}
	if err == nil {
		_, err = r.parseCase(text)
	}
	if err == nil {
		r.passed++
		return nil
	}
	r.fail(path+":", testfile.Expectation{Kind: testfile.Accepted}.Difference(testfile.Outcome(nil, err)))
	return nil
}

// runCases runs a file of cases, and rewrites it if any is updated.
func (r *testRun) runCases(path string) error {
	file, hasCRLF, err := readCases(path)
	if err != nil {
		return err
	}
	var updates strings.Builder // An update is told only once it is in the file.
	for _, c := range file.Cases {
		got := testfile.Outcome(r.parseCase([]byte(c.Input)))
		place := fmt.Sprintf("%s:%d: %s:", path, c.Line, phrase.Printable(c.Name))
		switch {
		case c.IsMetBy(got):
			r.passed++
		case r.updates && c.Kind != testfile.Accepted: // That an input must be accepted is not for the parser to change.
			file.Update(c, got)
			r.updated++
			fmt.Fprintf(&updates, "%s updated with its %s\n", place, got.Kind)
		default:
			r.fail(place, c.Difference(got))
		}
	}
	if !file.IsUpdated() {
		return nil
	}
	if err := writeCases(path, file, hasCRLF); err != nil {
		return err
	}
	r.results().Write(updates.String())
	return nil
}

// writeCases replaces a file of cases. It refuses a read-only one, which renaming a new file over it would not.
func writeCases(path string, file *testfile.File, hasCRLF bool) error {
	if info, err := os.Stat(path); err == nil && info.Mode().Perm()&0o222 == 0 {
		return fmt.Errorf("cannot update %s: it is read-only", path)
	}
	text := file.Text()
	if hasCRLF {
		text = strings.ReplaceAll(text, "\n", "\r\n")
	}
	return textio.WriteFile(path, []byte(text))
}

// readCases reads a file of cases, and reports whether its lines end in CRLF.
func readCases(path string) (file *testfile.File, hasCRLF bool, err error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, false, cannotRead(path, err)
	}
	decoded, _, err := textio.Decode(bytes.NewReader(data), textio.Options{})
	if err == nil {
		data, err = io.ReadAll(decoded)
	}
	if err != nil {
		return nil, false, cannotRead(path, err)
	}
	file, err = testfile.Read(strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(string(data)))
	if err != nil {
		return nil, false, fmt.Errorf("%s:%w", path, err)
	}
	return file, bytes.Contains(data, []byte("\r\n")), nil
}

func (r *testRun) fail(place string, difference []string) {
	r.failed++
	r.results().Write(place + " FAILED\n  " + strings.Join(difference, "\n  ") + "\n")
}
