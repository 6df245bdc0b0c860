package testkit

import (
	"bytes"
	"compress/gzip"
	"encoding/json"
	"errors"
	"flag"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

var (
	// Long is the flag -long, which turns on the tests that take minutes.
	Long   = flag.Bool("long", false, "also run the tests that take minutes")
	update = flag.Bool("update", false, "rewrite the golden files of the output formats")
)

// Must returns v, or panics if err is not nil. The panic fails the test, and its stack shows the failing call.
func Must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

// Root returns the root directory of the module: the nearest one, from the working directory up, that holds go.mod.
func Root() string {
	dir := Must(os.Getwd())
	for {
		if _, err := os.Stat(filepath.Join(dir, "go.mod")); err == nil || dir == filepath.Dir(dir) {
			return dir
		}
		dir = filepath.Dir(dir)
	}
}

// Data returns the content of a file in the module's top-level testdata. A name that ends in .gz is decompressed.
func Data(name string) []byte {
	data := Must(os.ReadFile(filepath.Join(Root(), "testdata", name)))
	if strings.HasSuffix(name, ".gz") {
		return Must(io.ReadAll(Must(gzip.NewReader(bytes.NewReader(data)))))
	}
	return data
}

// A Known is one record of the reference data: what GAP computed for a group. Each file fills only some of the fields.
type Known struct {
	Name           string
	Order          int
	Presentation   string
	Permutations   [][]int  // generators, as lists of images
	ClassSizes     []int    `json:"class_sizes"` // ascending
	Irreps         [][2]int // the dimension and the Frobenius–Schur indicator of each irrep, sorted
	Multiplicities []int    // the histogram that CheckProducts must return
	Monomial       []int    // the dimensions above 1 of the monomial irreps whose indicator is not +1
}

// Groups returns all records of a file of reference data, such as "catalog.jsonl".
func Groups(name string) []Known {
	var all []Known
	for decoder := json.NewDecoder(bytes.NewReader(Data(name))); decoder.More(); {
		all = append(all, Known{})
		Must(0, decoder.Decode(&all[len(all)-1]))
	}
	return all
}

// Named returns the record with the given name from a file of reference data. It panics if there is none.
func Named(file, name string) Known {
	for _, k := range Groups(file) {
		if k.Name == name {
			return k
		}
	}
	panic("no group " + name + " in " + file)
}

// Golden fails the test unless got equals the file of that name in the testdata of the package under test.
// With the flag -update, it first writes got to the file.
func Golden(t testing.TB, name string, got []byte) {
	t.Helper()
	path := filepath.Join("testdata", name)
	if *update {
		Must(0, os.WriteFile(path, got, 0o644))
	}
	if want := Must(os.ReadFile(path)); !bytes.Equal(got, want) {
		t.Errorf("%s differs; the output is now\n%s", path, got[:min(len(got), 2000)])
	}
}

// WantError fails the test unless err wraps kind, and its message contains each of the words.
func WantError(t testing.TB, err, kind error, words ...string) {
	t.Helper()
	if !errors.Is(err, kind) {
		t.Errorf("got %v; want %v with %q", err, kind, words)
		return
	}
	for _, word := range words {
		if !strings.Contains(err.Error(), word) {
			t.Errorf("%q does not mention %q", err, word)
		}
	}
}

// Failure returns the error of a call that has two results, as in WantError(t, Failure(f()), kind).
func Failure[T any](_ T, err error) error { return err }

// Panic calls f, and returns the value that it panics with, which must be an error. Without a panic it returns nil.
func Panic(f func()) (err error) {
	defer func() {
		if value := recover(); value != nil {
			err = value.(error)
		}
	}()
	f()
	return nil
}
