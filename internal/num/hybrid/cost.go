package hybrid

// The costs are in steps of some nanoseconds. Readers add them up, so that no input keeps them busy for long.

// Cost estimates the last operation that made a, and returns a as one that is paid for.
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

// InverseCost estimates a division by a.
func (a Value) InverseCost() float64 {
	if a.exact == nil {
		return 0
	}
	return min(a.exact.C.InvCost()+a.exact.Q.InvCost(), 8*maxProducts)
}
