package oracle

import (
	"archive/zip"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// languages has the file and the start rule of each large grammar of the corpus, by its folder.
var languages = map[string][2]string{
	"go":         {"GoParser.g4", "sourceFile"},
	"html":       {"HTMLParser.g4", "htmlDocument"},
	"java":       {"JavaParser.g4", "compilationUnit"},
	"javascript": {"JavaScriptParser.g4", "program"},
	"plsql":      {"PlSqlParser.g4", "sql_script"},
}

// Language returns one of the large grammars of the corpus. It has no cases.
func Language(tb testing.TB, folder string) ANTLRGrammar {
	tb.Helper()
	return ANTLRGrammar{
		Name:  folder,
		Text:  Corpus(tb, "languages", folder, languages[folder][0]),
		Start: languages[folder][1],
		Files: os.DirFS(filepath.Join(os.Getenv("LL1_CORPUS"), "languages", folder)),
	}
}

// GoSources returns one in every so many of the files of Go's own library.
func GoSources(tb testing.TB, every int) []string {
	tb.Helper()
	root, err := exec.Command("go", "env", "GOROOT").Output()
	if err != nil {
		tb.Fatal(err)
	}
	return sources(tb, os.DirFS(filepath.Join(strings.TrimSpace(string(root)), "src")), ".go", every)
}

// JavaSources returns one in every so many of the files of java.base, or skips the test if no JDK has its source.
func JavaSources(tb testing.TB, every int) []string {
	tb.Helper()
	archives, _ := filepath.Glob("/usr/lib/jvm/*17*/lib/src.zip") // The pattern is valid.
	for _, name := range archives {
		archive, err := zip.OpenReader(name)
		if err != nil {
			continue
		}
		tb.Cleanup(func() { _ = archive.Close() })
		base, _ := fs.Sub(archive, "java.base") // The name is valid.
		return sources(tb, base, ".java", every)
	}
	tb.Skip("there is no Java source: install Debian's openjdk-17-source")
	return nil
}

// sources reads one in every so many of the files with an extension. It leaves out test data, which may be broken.
func sources(tb testing.TB, folder fs.FS, extension string, every int) []string {
	tb.Helper()
	var texts []string
	count := 0
	err := fs.WalkDir(folder, ".", func(path string, _ fs.DirEntry, err error) error {
		if err != nil || !strings.HasSuffix(path, extension) || strings.Contains(path, "testdata") {
			return err
		}
		count++
		if count%every != 0 {
			return nil
		}
		text, err := fs.ReadFile(folder, path)
		texts = append(texts, string(text))
		return err
	})
	if err != nil {
		tb.Fatal(err)
	}
	return texts
}
