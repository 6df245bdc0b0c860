//go:build unix

package format

import (
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"syscall"
)

// openDescriptor returns a file for writing to the open descriptor that a name such as /dev/fd/1 stands for. For any
// other name it returns nil and no error. A descriptor of this process is duplicated, because opening it by its name
// would start again at the beginning of the file. A descriptor of another process is opened for appending.
func openDescriptor(path string) (*os.File, error) {
	dir, name := filepath.Split(path)
	fd, err := strconv.Atoi(name)
	if err != nil {
		return nil, nil
	}
	owner := descriptorOwner(dir + ".")
	if owner == "" {
		return nil, nil
	}
	if owner != descriptorOwner("/dev/fd") && owner != descriptorOwner("/proc/self/fd") {
		return os.OpenFile(path, os.O_WRONLY|os.O_APPEND, 0)
	}
	syscall.ForkLock.RLock()
	defer syscall.ForkLock.RUnlock()
	duplicate, err := syscall.Dup(fd)
	if err != nil {
		return nil, &fs.PathError{Op: "open", Path: path, Err: err}
	}
	syscall.CloseOnExec(duplicate)
	return os.NewFile(uintptr(duplicate), path), nil
}

// descriptorOwner returns "/dev" or "/proc/PID" if the directory dir lists the descriptors of a process, and otherwise
// "". Two directories with the same result belong to the same process.
func descriptorOwner(dir string) string {
	if !filepath.IsAbs(dir) {
		here, _ := os.Getwd()
		dir = here + "/" + dir // not filepath.Join, which would wrongly cancel ".." against a link
	}
	dir, err := filepath.EvalSymlinks(dir)
	match := regexp.MustCompile(`^(/dev|/proc/\d+)(/task/\d+)?/fd$`).FindStringSubmatch(dir)
	if err == nil && match != nil {
		return match[1]
	}
	return ""
}
