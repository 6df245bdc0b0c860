package hybrid

import (
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/sparse"
)

// Sparse returns a matrix that takes its entries from reader, and is stored without its zeros. The argument room is the
// number of bytes that it may take when a call without limits of its own expands it; 0 means the default.
func Sparse(reader sparse.Reader, room int64) Matrix { return Matrix{reader: reader, room: room} }

// IsSparse reports whether m is stored without its zeros.
func (m Matrix) IsSparse() bool { return m.reader != nil }

// Reader returns a reader of the floats, whether m is sparse or dense.
func (m Matrix) Reader() sparse.Reader {
	if m.IsSparse() {
		return m.reader
	}
	full := sparse.Full(m.floats)
	return &full
}

// Dims returns the numbers of rows and columns.
func (m Matrix) Dims() (rows, cols int) {
	if m.IsSparse() {
		return m.reader.Dims()
	}
	return m.floats.Rows, m.floats.Cols
}

// Float returns the float of entry (i, j).
func (m Matrix) Float(i, j int) complex128 {
	if m.IsSparse() {
		return m.reader.At(i, j)
	}
	return m.floats.At(i, j)
}

// Job returns a job for a call on m that takes no options. It has the default limits, except that ResultBytes is the
// room that was given to [Sparse].
func (m Matrix) Job() *job.Job {
	return &job.Job{Limits: job.Limits{ResultBytes: m.room}.Or(job.Defaults)}
}

// Expand returns m as a dense matrix, or ErrLimit if that is too large. A matrix that is dense is returned as it is.
func (m Matrix) Expand(j *job.Job) (Matrix, error) {
	if !m.IsSparse() {
		return m, nil
	}
	floats, err := sparse.Expand(j, "the sparse matrix", m.reader)
	return Wrap(floats), err
}

// ExpandAll expands each of the matrices. The sparse ones must fit within Limits.ResultBytes all together.
func ExpandAll(j *job.Job, matrices []Matrix) ([]Matrix, error) {
	entries := 0.0
	for _, m := range matrices {
		if m.IsSparse() {
			entries += sparse.Size(m.reader)
		}
	}
	err := j.CheckEntries("the sparse matrices with their zeros", entries)
	out := make([]Matrix, len(matrices))
	for i := 0; i < len(out) && err == nil; i++ {
		out[i], err = matrices[i].Expand(j)
	}
	return out, err
}
