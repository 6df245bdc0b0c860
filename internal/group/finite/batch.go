package finite

// Without a table, a product is a chain of look-ups that each wait for memory. Many
// products with one factor in common go letter by letter, so that their look-ups overlap.

// Batch is a number of products that is enough for that, and fits on the stack.
const Batch = 64

// AppendRight appends x·y for each x.
func (g *Group) AppendRight(dst, xs []int, y int) []int {
	dst = append(dst, xs...)
	g.multiplyEach(dst[len(dst)-len(xs):], y)
	return dst
}

// AppendLeft appends x·y for each y.
func (g *Group) AppendLeft(dst []int, x int, ys []int) []int {
	dst = append(dst, ys...)
	products := dst[len(dst)-len(ys):]
	if g.table != nil {
		for i, y := range products {
			products[i] = g.Mul(x, y)
		}
		return dst
	}
	g.invertEach(products)
	g.multiplyEach(products, g.Inv(x))
	g.invertEach(products)
	return dst
}

// multiplyEach replaces each x by x·y.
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
