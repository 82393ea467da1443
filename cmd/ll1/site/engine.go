package main

import (
	"bytes"
	"cmp"
	"compress/gzip"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

const enginePackage = "github.com/ll1kit/ll1kit/cmd/ll1/internal/playground/wasm"

// engineFiles compiles the engine, and returns it with the script that the same
// Go installation has for running it. The engine is gzipped here and unpacked
// by the page, since a plain server would send it as it is, four times as large.
func engineFiles() ([]file, error) {
	engine, err := compileEngine()
	if err != nil {
		return nil, err
	}
	packed, err := gzipped(engine)
	if err != nil {
		return nil, err
	}

	root, err := runGo("env", "GOROOT")
	if err != nil {
		return nil, err
	}
	script, err := os.ReadFile(filepath.Join(root, "lib", "wasm", "wasm_exec.js"))
	if err != nil {
		return nil, err
	}
	return []file{{engineName, packed}, {"wasm_exec.js", script}}, nil
}

// compileEngine returns the engine as WebAssembly.
func compileEngine() ([]byte, error) {
	folder, err := os.MkdirTemp("", "ll1-site")
	if err != nil {
		return nil, err
	}
	defer func() { _ = os.RemoveAll(folder) }()

	path := filepath.Join(folder, "engine.wasm")
	_, err = runGo("build", "-trimpath", "-buildvcs=false", "-ldflags=-s -w", "-o", path, enginePackage)
	if err != nil {
		return nil, err
	}
	return os.ReadFile(path)
}

func gzipped(data []byte) ([]byte, error) {
	var packed bytes.Buffer
	w, _ := gzip.NewWriterLevel(&packed, gzip.BestCompression) // It fails only on an invalid level.
	_, err := w.Write(data)
	err = cmp.Or(err, w.Close())
	return packed.Bytes(), err
}

// runGo runs the go command with WebAssembly as its target, and returns what it prints.
func runGo(arguments ...string) (string, error) {
	command := exec.Command("go", arguments...)
	command.Env = append(os.Environ(), "GOOS=js", "GOARCH=wasm")
	command.Stderr = os.Stderr
	out, err := command.Output()
	if err != nil {
		return "", fmt.Errorf("go %s failed; it needs Go on the PATH, and to be run inside ll1's source: %w",
			arguments[0], err)
	}
	return strings.TrimSpace(string(out)), nil
}
