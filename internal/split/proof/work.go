package proof

import "slices"

// A work does matrix arithmetic for a meter, and keeps the first error. After one, its results have only their shape.
type work struct {
	*Meter
	err error
}

// spend reports whether the work may go on.
func (c *work) spend(steps float64) bool {
	if c.err == nil {
		c.err = c.Spend(steps)
	}
	return c.err == nil
}

// product multiplies from the right, where the narrow matrices are.
func (c *work) product(factors ...Matrix) Matrix {
	out := factors[len(factors)-1]
	for _, f := range slices.Backward(factors[:len(factors)-1]) {
		if c.err == nil {
			out, c.err = c.mul(f, out)
		}
	}
	if c.err != nil {
		return NewMatrix(factors[0].Rows, factors[len(factors)-1].Cols)
	}
	return out
}
