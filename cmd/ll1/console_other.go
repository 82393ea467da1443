//go:build !windows

package main

import "os"

// enableEscapes reports that a terminal acts on escape sequences. Only on Windows does it have to be asked.
func enableEscapes(*os.File) bool { return true }
