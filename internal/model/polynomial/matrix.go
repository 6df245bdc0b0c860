package polynomial

import (
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/cyclo"
	"github.com/qgroup/qgroup/internal/num/dense"
)

// A Matrix is one term of a Hamiltonian in any family, as a table shows it: a sum of square matrices, each times a monomial.
type Matrix struct {
	Title    string
	Index    int      // among the terms
	Names    []string // of the variables
	Powers   [][]int  // of each variable in each monomial
	Matrices []dense.Matrix
	Prove    func(*job.Job) ([]cyclo.Radical, error) // returns the entries of the matrices, one after another
}
