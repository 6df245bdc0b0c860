package finite

import (
	"slices"

	"github.com/qgroup/qgroup/internal/arith"
	"github.com/qgroup/qgroup/internal/dense"
	"github.com/qgroup/qgroup/internal/job"
)

// Classes are the conjugacy classes, in the order of their least elements.
type Classes struct {
	Members  [][]int // each ascending
	Of       []int32 // the class of each element
	Orders   []int   // the element order in each class
	Exponent int
}

// Classes returns the conjugacy classes.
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
	all := make([]int, 0, g.N)
	for x := range g.N {
		if c.Of[x] >= 0 {
			continue
		}
		start, class := len(all), int32(len(c.Members))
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
		slices.Sort(all[start:])
		c.Members = append(c.Members, all[start:len(all):len(all)])
	}
	// One walk along the powers of an element gives the orders of them all.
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

// PowerClasses returns the classes of 1, x, x², … up to the order of x, for x in a class.
func (g *Group) PowerClasses(class int) []int {
	c := g.Classes()
	powers := make([]int, c.Orders[class])
	for j, y := 0, 0; j < len(powers); j, y = j+1, g.Mul(y, c.Members[class][0]) {
		powers[j] = int(c.Of[y])
	}
	return powers
}

// AddInduced adds to a class function a multiple of the one that is induced by some values on the elements of a subgroup.
func (c *Classes) AddInduced(traces []complex128, times int, subgroup []int, values []complex128) {
	index := float64(len(c.Of) / len(subgroup))
	for i, x := range subgroup {
		class := c.Of[x]
		traces[class] += dense.Times(float64(times)*index/float64(len(c.Members[class])), values[i])
	}
}
