package textio

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
)

// WriteFile replaces a file in one step, so that a failure leaves the old one
// whole. It keeps the file's mode, and its owner as far as the user may. It writes
// through symbolic links, even to a file that is not there yet. A device, a pipe
// or an open descriptor, such as /dev/stdout, is written to and not replaced.
func WriteFile(path string, data []byte) error {
	if err := write(path, data); err != nil {
		return fmt.Errorf("cannot write %s: %w", path, Cause(err))
	}
	return nil
}

// write follows links one at a time, since the name of a descriptor is a link that must not be followed.
func write(path string, data []byte) error {
	const mostLinks = 255
	for range mostLinks {
		dir, name := filepath.Split(path)
		dir, err := filepath.EvalSymlinks(dir + ".")
		if err != nil {
			return err
		}
		path = filepath.Join(dir, name)

		descriptor, err := openDescriptor(path)
		if err != nil {
			return err
		}
		if descriptor != nil {
			_, err := descriptor.Write(data)
			return errors.Join(err, descriptor.Close())
		}

		old, err := os.Lstat(path)
		switch {
		case errors.Is(err, fs.ErrNotExist):
			return replace(path, nil, data)
		case err != nil:
			return err
		case old.Mode().IsRegular():
			return replace(path, old, data)
		case old.Mode()&fs.ModeSymlink == 0: // It is a device or a pipe.
			return os.WriteFile(path, data, 0)
		}

		path, err = os.Readlink(path)
		if err != nil {
			return err
		}
		if !filepath.IsAbs(path) {
			path = dir + string(filepath.Separator) + path // Join would take "link/.." for ".".
		}
	}
	return errors.New("too many levels of symbolic links")
}

// replace renames a new file over path. The file that is there is described by old, which is nil if there is none.
func replace(path string, old fs.FileInfo, data []byte) error {
	mode := fs.FileMode(0o666)
	if old != nil {
		mode = 0o600 // The new file stays private until it has the old file's owner.
	}
	name := filepath.Join(filepath.Dir(path), ".ll1-"+rand.Text())
	temporary, err := os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if err != nil {
		return err
	}

	_, err = temporary.Write(data)
	if err == nil && old != nil {
		err = keepOwnerAndMode(temporary, old)
	}
	err = errors.Join(err, temporary.Sync(), temporary.Close())
	if err == nil {
		err = os.Rename(name, path)
	}
	if err != nil {
		_ = os.Remove(name) // The first error is the one to report.
	}
	return err
}

// keepOwnerAndMode makes file like old, as far as the user may.
func keepOwnerAndMode(file *os.File, old fs.FileInfo) error {
	hasOldOwner := keepOwner(file, old)
	if !hasOldOwner {
		return file.Chmod(old.Mode().Perm()) // The set-ID bits were meant for the old owner.
	}
	return file.Chmod(old.Mode())
}

// Cause strips the operation and path from a file error, for a message that names the file itself.
func Cause(err error) error {
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		return pathError.Err
	}
	return err
}
