package hybrid

// Costs are counted in steps, each of which takes some nanoseconds. A parser adds them up and stops at a limit, so that
// no input keeps it busy for long.

// Cost estimates the steps of the operation that made a, from the size of its exact value. If that value was too large
// to keep, a remembers so, and the cost is high. The result paid is a with that memory cleared. The caller goes on with
// paid, so that the high cost is charged only once.
func (a Value) Cost() (paid Value, steps float64) {
	if a.spent {
		a.spent = false
		return a, 2 + maxSize*maxSize/4
	}
	if a.exact == nil {
		return a, 2
	}
	n, conductor := float64(size(a.exact.Radical)), float64(a.exact.Conductor())
	steps = 42 + 10*n + n*n/4
	if conductor > 4 {
		steps += 200 + conductor/4
	}
	if conductor > maxSize {
		steps += 10 * conductor
	}
	return a, steps
}

// InverseCost estimates the steps of a division by a.
func (a Value) InverseCost() float64 {
	if a.exact == nil {
		return 0
	}
	return min(a.exact.C.InvCost()+a.exact.Q.InvCost(), 8*maxProducts)
}
