package hybrid

import (
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/sparse"
)

// Sparse returns a matrix that is stored without its zeros, and may take so many bytes with them.
func Sparse(reader sparse.Reader, room int64) Matrix { return Matrix{reader: reader, room: room} }

// IsSparse reports whether m is stored without its zeros.
func (m Matrix) IsSparse() bool { return m.reader != nil }

// Reader returns the floats, however they are stored.
func (m Matrix) Reader() sparse.Reader {
	if m.IsSparse() {
		return m.reader
	}
	full := sparse.Full(m.floats)
	return &full
}

// Dims returns the size.
func (m Matrix) Dims() (rows, cols int) {
	if m.IsSparse() {
		return m.reader.Dims()
	}
	return m.floats.Rows, m.floats.Cols
}

// Float returns the float of one entry.
func (m Matrix) Float(i, j int) complex128 {
	if m.IsSparse() {
		return m.reader.At(i, j)
	}
	return m.floats.At(i, j)
}

// Job returns the job of a call on m that takes no options.
func (m Matrix) Job() *job.Job {
	return &job.Job{Limits: job.Limits{ResultBytes: m.room}.Or(job.Defaults)}
}

// Expand returns m with its zeros.
func (m Matrix) Expand(j *job.Job) (Matrix, error) {
	if !m.IsSparse() {
		return m, nil
	}
	floats, err := sparse.Expand(j, "the sparse matrix", m.reader)
	return Wrap(floats), err
}

// ExpandAll returns some matrices with their zeros, if the limit allows them all.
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
