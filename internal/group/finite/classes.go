package finite

import (
	"slices"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/arith"
	"github.com/qgroup/qgroup/internal/num/dense"
)

// Classes are the conjugacy classes, in the order of their least elements.
type Classes struct {
	Members  [][]int // the elements of each class, ascending
	Of       []int32 // the class of each element
	Orders   []int   // for each class, the order of its elements
	Exponent int     // the least common multiple of Orders
}

// Classes returns the conjugacy classes. They are cached, and the caller must not change them.
func (g *Group) Classes() *Classes {
	if c := g.classes.Peek(); c != nil {
		return c
	}
	c, _ := g.FindClasses(job.Default()) // only cancellation makes it fail
	return c
}

// FindClasses is Classes for a call that can be cancelled.
func (g *Group) FindClasses(j *job.Job) (*Classes, error) {
	return g.classes.Get(j, func() (*Classes, error) { return g.findClasses(j) })
}

func (g *Group) findClasses(j *job.Job) (*Classes, error) {
	c := &Classes{Of: slices.Repeat([]int32{-1}, g.N), Exponent: 1}
	// Each class is the orbit of its least element under conjugation by the generators. The list all holds the
	// classes one after another, and ends[k] is where class k ends in it.
	all, ends := make([]int, 0, g.N), make([]int, 0, Batch)
	for x := range g.N {
		if c.Of[x] >= 0 {
			continue
		}
		start, class := len(all), int32(len(ends))
		all = append(all, x)
		c.Of[x] = class
		for i := start; i < len(all); i++ {
			if err := j.Poll(i); err != nil {
				return nil, err
			}
			for _, s := range g.Basic {
				if y := g.Conj(all[i], s); c.Of[y] < 0 {
					all = append(all, y)
					c.Of[y] = class
				}
			}
		}
		ends = append(ends, len(all))
	}
	// Refill each class's part of the list with its elements in ascending order, which needs no sorting.
	c.Members = make([][]int, len(ends))
	start := 0
	for class, end := range ends {
		c.Members[class] = all[start:start:end]
		start = end
	}
	for x, class := range c.Of {
		c.Members[class] = append(c.Members[class], x)
	}
	// The order of one element x gives the orders of all its powers: x^k has the order order/gcd(k, order).
	c.Orders = make([]int, len(c.Members))
	for class, members := range c.Members {
		if c.Orders[class] > 0 {
			continue
		}
		if err := j.Poll(class); err != nil {
			return nil, err
		}
		order := g.Order(members[0])
		for k, y := 0, 0; k < order; k, y = k+1, g.Mul(y, members[0]) {
			c.Orders[c.Of[y]] = order / arith.GCD(k, order)
		}
		c.Exponent = arith.LCM(c.Exponent, order)
	}
	return c, nil
}

// bySize returns all elements, sorted by the size of their class and then by their number. It is a counting sort.
func (c *Classes) bySize() []int {
	next := make([]int32, len(c.Of)+2) // for each class size, the index at which its next element goes
	for _, members := range c.Members {
		next[len(members)+1] += int32(len(members))
	}
	for size := 1; size < len(next); size++ {
		next[size] += next[size-1]
	}
	elements := make([]int, len(c.Of))
	for x, class := range c.Of {
		size := len(c.Members[class])
		elements[next[size]] = x
		next[size]++
	}
	return elements
}

// PowerClasses returns the class of x^k for each k from 0 to the order of x less one, where x is in the given class.
func (g *Group) PowerClasses(class int) []int {
	c := g.Classes()
	powers := make([]int, c.Orders[class])
	for j, y := 0, 0; j < len(powers); j, y = j+1, g.Mul(y, c.Members[class][0]) {
		powers[j] = int(c.Of[y])
	}
	return powers
}

// AddInduced adds times·Ind(f) to traces, which has one value for each class. The function f has the value values[i]
// on the element subgroup[i] of a subgroup H. On a class C, Ind(f) is [G : H]/|C| times the sum of f over C ∩ H.
func (c *Classes) AddInduced(traces []complex128, times int, subgroup []int, values []complex128) {
	index := float64(len(c.Of) / len(subgroup))
	for i, x := range subgroup {
		class := c.Of[x]
		traces[class] += dense.Times(float64(times)*index/float64(len(c.Members[class])), values[i])
	}
}
