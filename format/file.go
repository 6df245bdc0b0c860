package format

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"sync/atomic"

	"github.com/qgroup/qgroup/internal/job"
)

// WriteFile is like [Write], but writes to the named file. It writes a temporary file first, and renames that only when
// it is complete. So after an error, an existing file is unchanged. WriteFile follows symbolic links, and keeps the
// permissions of the file that it replaces.
//
// A device or a pipe is written directly. So is a file that is already open and is named by its descriptor, such as
// /dev/stdout. There the output starts at the file's current position.
func WriteFile(path string, f Format, tables ...Table) error {
	j, release := jointJob(tables)
	defer release()
	write := func(w io.Writer) error { return writeAll(j, w, f, tables) }
	old, err := os.Stat(path)
	if errors.Is(err, fs.ErrNotExist) {
		return replace(j, path, nil, write)
	}
	if err != nil {
		return err
	}
	// The path, or any link on its way, may name an open descriptor.
	for _, link := range follow(path) {
		file, err := job.Await(j, func() (*os.File, error) { return openDescriptor(link) })
		if err != nil {
			return err
		}
		if file != nil {
			return errors.Join(write(file), file.Close())
		}
	}
	// Open the file even if it will be replaced, since a rename would also replace a file that the caller may not
	// write. Opening a named pipe blocks until it has a reader.
	file, err := job.Await(j, func() (*os.File, error) { return os.OpenFile(path, os.O_WRONLY, 0) })
	if err != nil {
		return err
	}
	if !old.Mode().IsRegular() {
		return errors.Join(write(file), file.Close())
	}
	file.Close()
	return replace(j, path, old, write)
}

// replace calls write on a temporary file, and then renames that file to the target of path. The argument old describes
// the file that is replaced, and is nil if there is none. After an error the temporary file is removed.
func replace(j *job.Job, path string, old fs.FileInfo, write func(io.Writer) error) error {
	links := follow(path)
	path = links[len(links)-1]
	temporary, err := createBeside(path)
	if err != nil {
		return err
	}
	defer os.Remove(temporary.Name())
	defer temporary.Close()
	if j.Ctx != nil {
		// On cancellation the file is removed at once, since a process that is told to end may exit before the work
		// has stopped.
		stop := context.AfterFunc(j.Ctx, func() { os.Remove(temporary.Name()) })
		defer stop()
	}
	if old != nil {
		if err := temporary.Chmod(old.Mode().Perm()); err != nil {
			return err
		}
	}
	if err := write(temporary); err != nil {
		return err
	}
	if _, err := job.Await(j, func() (bool, error) { return true, temporary.Sync() }); err != nil {
		return err
	}
	if err := temporary.Close(); err != nil {
		return err
	}
	if err := os.Rename(temporary.Name(), path); err != nil {
		return cmp.Or(j.Err(), err)
	}
	return nil
}

// follow returns the chain of symbolic links that starts at path. The first name is path itself, and the last is the
// file that it leads to, which need not exist yet.
func follow(path string) []string {
	const longest = 255 // no system follows more links, so a longer chain has changed since os.Stat followed it
	links := []string{path}
	for len(links) < longest {
		target, err := os.Readlink(path)
		if err != nil {
			break
		}
		if dir, _ := filepath.Split(path); !filepath.IsAbs(target) {
			target = dir + target // not filepath.Join, which would wrongly cancel ".." against a link
		}
		path = target
		links = append(links, path)
	}
	return links
}

// temporaries counts the temporary files, so that no name is used twice. A removal that runs late, after a
// cancellation, then cannot hit the file of another call.
var temporaries atomic.Int64

// createBeside creates a new temporary file in the directory of path. Unlike os.CreateTemp, it lets the umask decide
// the permissions. An error names path, and not the temporary file.
func createBeside(path string) (*os.File, error) {
	dir, _ := filepath.Split(path)
	for {
		name := fmt.Sprintf("%s.qgroup-%d-%d.tmp", dir, os.Getpid(), temporaries.Add(1))
		file, err := os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
		var failure *fs.PathError
		if errors.As(err, &failure) {
			failure.Path = path
		}
		if !errors.Is(err, fs.ErrExist) {
			return file, err
		}
	}
}
