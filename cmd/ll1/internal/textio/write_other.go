//go:build !unix

package textio

import (
	"io/fs"
	"os"
)

// Only Unix has names for open descriptors, and owners that package os can set.

func openDescriptor(string) (*os.File, error) { return nil, nil }

func keepOwner(*os.File, fs.FileInfo) bool { return false }
