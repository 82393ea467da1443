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
		if file, err := openDescriptor(path); err != nil {
			return err
		} else if file != nil {
			_, err := file.Write(data)
			return errors.Join(err, file.Close())
		}
		switch old, err := os.Lstat(path); {
		case errors.Is(err, fs.ErrNotExist):
			return replace(path, nil, data)
		case err != nil:
			return err
		case old.Mode().IsRegular():
			return replace(path, old, data)
		case old.Mode()&fs.ModeSymlink == 0:
			return os.WriteFile(path, data, 0)
		}
		if path, err = os.Readlink(path); err != nil {
			return err
		} else if !filepath.IsAbs(path) {
			path = dir + string(filepath.Separator) + path // not Join, which takes "link/.." for "."
		}
	}
	return errors.New("too many levels of symbolic links")
}

// replace renames a new file over path. old describes the file that is there, or is nil.
func replace(path string, old fs.FileInfo, data []byte) error {
	mode := fs.FileMode(0o666)
	if old != nil {
		mode = 0o600 // until it has the old file's owner
	}
	temporary, err := os.OpenFile(filepath.Join(filepath.Dir(path), ".ll1-"+rand.Text()), os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if err != nil {
		return err
	}
	if _, err = temporary.Write(data); err == nil && old != nil {
		if mode = old.Mode(); !keepOwner(temporary, old) {
			mode = mode.Perm() // the set-ID bits were meant for the old owner
		}
		err = temporary.Chmod(mode)
	}
	if err = errors.Join(err, temporary.Sync(), temporary.Close()); err == nil {
		err = os.Rename(temporary.Name(), path)
	}
	if err != nil {
		_ = os.Remove(temporary.Name()) // the first error is the one to report
	}
	return err
}

// Cause strips the operation and path from a file error, for a message that names the file itself.
func Cause(err error) error {
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		return pathError.Err
	}
	return err
}
