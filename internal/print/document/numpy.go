package document

import (
	"archive/zip"
	"bufio"
	"encoding/binary"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/qgroup/qgroup/internal/print/sheet"
)

// NPY writes the array of one sheet as a .npy file. It returns ErrInvalid unless the document has exactly one array.
func NPY(w *bufio.Writer, sheets Sheets) error {
	only, err := sheets.only(w, "an npy file holds exactly one array; npz holds several")
	if err != nil {
		return err
	}
	return writeNumbers(w, only)
}

// NPZ writes a NumPy archive. Each sheet gives two arrays: its numbers under its Key, and its labels under Key_labels.
// A key that comes again gets the suffix _copy2, _copy3 and so on.
func NPZ(w *bufio.Writer, sheets Sheets) error {
	archive, seen := zip.NewWriter(w), map[string]int{}
	add := func(name string, s *sheet.Sheet, write func(io.Writer, *sheet.Sheet) error) error {
		file, err := createArray(archive, name)
		if err != nil {
			return err
		}
		return write(file, s)
	}
	err := sheets.Each(w, false, func(s *sheet.Sheet) error {
		if s.Shape == nil {
			return nil
		}
		name := s.Key
		seen[s.Key]++
		if seen[s.Key] > 1 {
			name += "_copy" + strconv.Itoa(seen[s.Key])
		}
		if err := add(name, s, writeNumbers); err != nil {
			return err
		}
		return add(name+"_labels", s, writeLabels)
	})
	if err != nil {
		return err
	}
	return archive.Close()
}

// createArray starts the file name.npy in an archive. The file is not compressed and has no date, so the archive is
// the same on every run.
func createArray(archive *zip.Writer, name string) (io.Writer, error) {
	return archive.CreateHeader(&zip.FileHeader{Name: name + ".npy", Method: zip.Store})
}

// npyHeader returns the header of a .npy file, in version 1.0 of that format, for an array whose last index runs
// fastest. The kind is NumPy's code for the type, such as "<c16". Blanks pad the header to a multiple of 64 bytes.
func npyHeader(kind string, shape ...int) []byte {
	dims := ""
	for _, n := range shape {
		dims += strconv.Itoa(n) + ", "
	}
	const magic, alignment = "\x93NUMPY\x01\x00", 64
	header := fmt.Sprintf("{'descr': '%s', 'fortran_order': False, 'shape': (%s), }",
		kind, strings.TrimSuffix(dims, " "))
	header += strings.Repeat(" ", alignment-1-(len(magic)+2+len(header))%alignment) + "\n"
	return append(binary.LittleEndian.AppendUint16([]byte(magic), uint16(len(header))), header...)
}

// writeNumbers writes the whole array of a sheet, zeros included, as a .npy file of int64 or complex128.
func writeNumbers(w io.Writer, s *sheet.Sheet) error {
	if err := s.CheckDense(); err != nil {
		return err
	}
	kind := "<c16"
	if s.Integers {
		kind = "<i8"
	}
	b := npyHeader(kind, s.Shape...)
	for i := range s.Size() {
		if z := s.Value(i); s.Integers {
			b = binary.LittleEndian.AppendUint64(b, uint64(real(z)))
		} else {
			b = appendFloat(appendFloat(b, real(z)), imag(z))
		}
		if len(b) >= 1<<16 {
			if _, err := w.Write(b); err != nil {
				return err
			}
			b = b[:0]
		}
	}
	_, err := w.Write(b)
	return err
}

func appendFloat(b []byte, x float64) []byte {
	return binary.LittleEndian.AppendUint64(b, math.Float64bits(x))
}

// writeLabels writes the labels of a sheet as a .npy file of strings. NumPy stores them in UTF-32, each padded with
// zeros to the length of the longest.
func writeLabels(w io.Writer, s *sheet.Sheet) error {
	width := 1
	for _, label := range s.Labels {
		width = max(width, utf8.RuneCountInString(label))
	}
	b := npyHeader("<U"+strconv.Itoa(width), len(s.Labels))
	for _, label := range s.Labels {
		for _, r := range label {
			b = binary.LittleEndian.AppendUint32(b, uint32(r))
		}
		b = append(b, make([]byte, 4*(width-utf8.RuneCountInString(label)))...)
	}
	_, err := w.Write(b)
	return err
}
