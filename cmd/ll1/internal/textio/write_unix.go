//go:build unix

package textio

import (
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"syscall"
)

// descriptorName matches the name of an open descriptor, and captures its process, if any, and its number.
var descriptorName = regexp.MustCompile(`^(?:/dev|(/proc/\d+)(?:/task/\d+)?)/fd/(\d+)$`)

// openDescriptor returns the descriptor that path names, or nil if it names
// none. The folders of path are not links. Opening such a name afresh would
// lose the descriptor's offset and its appending.
func openDescriptor(path string) (*os.File, error) {
	if !filepath.IsAbs(path) {
		dir, _ := syscall.Getwd() // This has no links in it. If it is unknown, nothing matches.
		path = filepath.Join(dir, path)
	}
	match := descriptorName.FindStringSubmatch(path)
	if match == nil {
		return nil, nil
	}
	process, digits := match[1], match[2]
	self, _ := filepath.EvalSymlinks("/proc/self")
	if process != "" && process != self {
		return os.OpenFile(path, os.O_WRONLY|os.O_APPEND, 0) // Another process's offset cannot be shared.
	}
	number, err := strconv.ParseInt(digits, 10, 32)
	if err != nil {
		return nil, syscall.EBADF
	}
	duplicate, err := syscall.Dup(int(number))
	if err != nil {
		return nil, err
	}
	return os.NewFile(uintptr(duplicate), path), nil
}

// keepOwner gives file the owner and group of old, and reports whether the user
// may do that. If not, it tries the group alone.
func keepOwner(file *os.File, old fs.FileInfo) bool {
	stat := old.Sys().(*syscall.Stat_t)
	if file.Chown(int(stat.Uid), int(stat.Gid)) == nil {
		return true
	}
	_ = file.Chown(-1, int(stat.Gid))
	return false
}
