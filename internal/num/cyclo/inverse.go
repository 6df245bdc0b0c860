package cyclo

// Inv returns 1/x, for x ≠ 0.
func (x Number) Inv() Number {
	inverse, _ := x.InvWithin(func(float64) error { return nil })
	return inverse
}

// InvWithin is Inv for a caller that pays for each product, or ends the work. It is the product of the other conjugates over the norm.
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
	others := Integer(1)
	multiply := func(u int) {
		product := Integer(1)
		for y := x.Galois(u); !y.Equal(x) && err == nil; y = y.Galois(u) {
			product = mul(product, y)
		}
		x, others = mul(x, product), mul(others, product)
	}
	// This alone serves a multiple of a root of unity.
	multiply(-1)
	if !x.IsRational() {
		for _, u := range Automorphisms(x.n) {
			multiply(u)
		}
	}
	return others.Mul(Fraction(x.den, x.terms[0].C)), err
}

// InvCost estimates the products of terms that Inv takes.
func (x Number) InvCost() float64 {
	if len(x.terms) <= 1 {
		return float64(x.Size())
	}
	return float64(x.n) * float64(x.n) * float64(x.Size())
}
