package document

import (
	"archive/zip"
	"bufio"
	"cmp"
	"encoding/binary"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/sparse"
	"github.com/qgroup/qgroup/internal/print/sheet"
)

// A census is a sheet with two indices, and the counts that a sparse format must state before it lists the entries.
// The entries themselves are not kept: each array of the output walks them again.
type census struct {
	*sheet.Sheet
	starts []int64 // starts[i] is the number of non-zero entries above row i; one more element holds the total
	isReal bool    // whether all entries are real
}

// entries returns the number of non-zero entries.
func (c *census) entries() int64 { return c.starts[len(c.starts)-1] }

// takeCensus counts the non-zero entries of the single matrix of a document. If the document is anything else, it
// returns ErrInvalid with a message that names the format.
func takeCensus(w *bufio.Writer, sheets Sheets, format string) (*census, error) {
	rule := "a file in the format " + format + " holds exactly one matrix"
	s, err := sheets.only(w, rule)
	if err != nil {
		return nil, err
	}
	if len(s.Shape) != 2 {
		return nil, fmt.Errorf("%w: %s, and this table has %d indices", job.ErrInvalid, rule, len(s.Shape))
	}
	c := &census{Sheet: s, starts: make([]int64, s.Shape[0]+1), isReal: true}
	for e := range s.NonZero {
		c.starts[e.Row+1]++
		c.isReal = c.isReal && imag(e.Value) == 0
	}
	for i := range s.Shape[0] {
		c.starts[i+1] += c.starts[i]
	}
	return c, s.Job.Err()
}

// MatrixMarket writes one matrix in Matrix Market's coordinate format: a line for each non-zero entry, with indices
// from 1. The sheet's LabelNote becomes a comment.
func MatrixMarket(w *bufio.Writer, sheets Sheets) error {
	c, err := takeCensus(w, sheets, "mtx")
	if err != nil {
		return err
	}
	field := "complex"
	if c.isReal {
		field = "real"
	}
	fmt.Fprintf(w, "%%%%MatrixMarket matrix coordinate %s general\n", field)
	if c.LabelNote != "" {
		// The format allows only short lines. The note on a space group lists its stars of wave vectors between
		// semicolons, so it is broken there.
		w.WriteString("% " + strings.ReplaceAll(c.LabelNote, "; ", ";\n% ") + "\n")
	}
	fmt.Fprintf(w, "%d %d %d\n", c.Shape[0], c.Shape[1], c.entries())
	var line []byte
	for e := range c.NonZero {
		line = strconv.AppendInt(line[:0], int64(e.Row)+1, 10)
		line = strconv.AppendInt(append(line, ' '), int64(e.Column)+1, 10)
		line = strconv.AppendFloat(append(line, ' '), real(e.Value), 'g', -1, 64)
		if !c.isReal {
			line = strconv.AppendFloat(append(line, ' '), imag(e.Value), 'g', -1, 64)
		}
		line = append(line, '\n')
		if _, err := w.Write(line); err != nil {
			return err
		}
	}
	return c.Job.Err()
}

// SciPy writes one matrix in compressed sparse row (CSR) form, as the archive that scipy.sparse.load_npz reads.
// The archive has one array that SciPy does not need, with the labels.
func SciPy(w *bufio.Writer, sheets Sheets) error {
	c, err := takeCensus(w, sheets, "scipy")
	if err != nil {
		return err
	}
	if c.entries() > math.MaxInt {
		return fmt.Errorf("%w: this machine cannot count %d entries", job.ErrLimit, c.entries())
	}
	arrays := []struct {
		name  string
		write func(*bufio.Writer) error
	}{
		{"format", writeCSR}, {"shape", c.writeShape}, {"indptr", c.writeStarts}, {"indices", c.writeColumns},
		{"data", c.writeValues}, {"labels", c.writeLabels},
	}
	archive := zip.NewWriter(w)
	for _, array := range arrays {
		file, err := createArray(archive, array.name)
		if err != nil {
			return err
		}
		buffered := bufio.NewWriter(file)
		if err := cmp.Or(array.write(buffered), buffered.Flush(), c.Job.Err()); err != nil {
			return err
		}
	}
	return archive.Close()
}

// writeCSR writes the array that names the form of the matrix. It holds only the string "csr".
func writeCSR(w *bufio.Writer) error {
	_, err := w.Write(append(npyHeader("|S3"), "csr"...))
	return err
}

func (c *census) writeShape(w *bufio.Writer) error {
	return writeIntegers(w, []int64{int64(c.Shape[0]), int64(c.Shape[1])})
}

func (c *census) writeStarts(w *bufio.Writer) error { return writeIntegers(w, c.starts) }
func (c *census) writeLabels(w *bufio.Writer) error { return writeLabels(w, c.Sheet) }

func writeIntegers(w *bufio.Writer, values []int64) error {
	w.Write(npyHeader("<i8", len(values)))
	return binary.Write(w, binary.LittleEndian, values)
}

func (c *census) writeColumns(w *bufio.Writer) error {
	return c.writeEach(w, "<i4", func(b []byte, e sparse.Entry) []byte {
		return binary.LittleEndian.AppendUint32(b, uint32(e.Column))
	})
}

func (c *census) writeValues(w *bufio.Writer) error {
	if c.isReal {
		return c.writeEach(w, "<f8", func(b []byte, e sparse.Entry) []byte { return appendFloat(b, real(e.Value)) })
	}
	return c.writeEach(w, "<c16", func(b []byte, e sparse.Entry) []byte {
		return appendFloat(appendFloat(b, real(e.Value)), imag(e.Value))
	})
}

// writeEach writes a .npy file with one number for each non-zero entry, row by row. The function appendNumber appends
// the bytes of that number, whose NumPy type is kind.
func (c *census) writeEach(w *bufio.Writer, kind string, appendNumber func([]byte, sparse.Entry) []byte) error {
	w.Write(npyHeader(kind, int(c.entries())))
	var number []byte
	for e := range c.NonZero {
		number = appendNumber(number[:0], e)
		if _, err := w.Write(number); err != nil {
			return err
		}
	}
	return nil
}
