package finite

// In a group without a table, a product is a chain of look-ups, each of which waits for memory. The functions of this
// file do many products with a common factor letter by letter, so that the look-ups are independent and overlap.

// Batch is a number of products that is large enough for their look-ups to overlap, and small enough for the stack.
const Batch = 64

// AppendRight appends x·y to dst, for each x in xs.
func (g *Group) AppendRight(dst, xs []int, y int) []int {
	dst = append(dst, xs...)
	g.multiplyEach(dst[len(dst)-len(xs):], y)
	return dst
}

// AppendLeft appends x·y to dst, for each y in ys.
func (g *Group) AppendLeft(dst []int, x int, ys []int) []int {
	dst = append(dst, ys...)
	products := dst[len(dst)-len(ys):]
	if g.table != nil {
		for i, y := range products {
			products[i] = g.Mul(x, y)
		}
		return dst
	}
	// x·y = (y⁻¹·x⁻¹)⁻¹, which has the common factor on the right.
	g.invertEach(products)
	g.multiplyEach(products, g.Inv(x))
	g.invertEach(products)
	return dst
}

// multiplyEach replaces each x in xs by x·y.
func (g *Group) multiplyEach(xs []int, y int) {
	if g.table != nil {
		first, second := g.columns(y)
		for i, x := range xs {
			xs[i] = int(second[first[x]])
		}
		return
	}
	for w := g.words[y]; w != 0; w >>= 8 {
		step := g.right[uint8(w)-1]
		for i, x := range xs {
			xs[i] = int(step[x])
		}
	}
}

func (g *Group) invertEach(xs []int) {
	for i, x := range xs {
		xs[i] = g.Inv(x)
	}
}
