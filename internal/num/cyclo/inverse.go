package cyclo

// Inv returns 1/x, for x ≠ 0.
func (x Number) Inv() Number {
	inverse, _ := x.InvWithin(func(float64) error { return nil })
	return inverse
}

// InvWithin is [Number.Inv] for a caller with a budget. It calls spend with the cost of each product before it takes
// that product. At the first error of spend it stops and returns that error, and the inverse then means nothing.
//
// The product N of all Galois conjugates of x is rational. So 1/x is the product of the other conjugates, over N.
func (x Number) InvWithin(spend func(cost float64) error) (inverse Number, err error) {
	if x.IsRational() {
		return Fraction(x.den, x.terms[0].C), nil
	}
	mul := func(a, b Number) Number {
		if err == nil {
			err = spend(a.MulCost(b))
		}
		if err != nil {
			return a
		}
		return a.Mul(b)
	}
	// Throughout, x is its original value times others. A call of multiply(u) multiplies both by the other conjugates
	// of x under the powers of u. Then u fixes x, and still does after later calls, since the automorphisms commute.
	others := Integer(1)
	multiply := func(u int) {
		product := Integer(1)
		for y := x.Galois(u); !y.Equal(x) && err == nil; y = y.Galois(u) {
			product = mul(product, y)
		}
		x, others = mul(x, product), mul(others, product)
	}
	// Complex conjugation goes first, since a rational multiple of a root of unity then needs no other automorphism.
	multiply(-1)
	if !x.IsRational() {
		for _, u := range Automorphisms(x.n) {
			multiply(u)
		}
	}
	return others.Mul(Fraction(x.den, x.terms[0].C)), err
}

// InvCost estimates how many products of terms [Number.Inv] takes.
func (x Number) InvCost() float64 {
	if len(x.terms) <= 1 {
		return float64(x.Size())
	}
	return float64(x.n) * float64(x.n) * float64(x.Size())
}
