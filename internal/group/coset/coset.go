package coset

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/qgroup/qgroup/internal/job"
)

// An enumeration may define many more cosets than the group has elements, before coincidences remove them. These
// bounds on its rows, cells and steps end a hopeless enumeration within seconds. Each is multiplied by Limits.Order,
// or by the default of that limit if it is larger, so that a low limit does not stop the enumeration of a small group.
const (
	cosetsPerElement = 16
	cellsPerElement  = 200
	stepsPerElement  = 1500
)

// A relator is a word that must lead from every coset back to that coset.
type relator struct {
	word   []int32 // the letters, as columns of the table
	period int     // the least p for which the word is a power of its first p letters
	closed []bool  // by coset, whether the relator is known to hold there; filled only by markCycle
}

// An enumerator is the state of one enumeration. Its table has len(forward) rows, with row 0 and the dead ones.
// The field forward is a union–find forest, and has nothing to do with the direction of a scan.
type enumerator struct {
	job      *job.Job
	width    int     // the number of columns
	inverse  []int32 // for each column, the column of the inverse letter
	relators []relator
	table    []int32 // table[c·width + col] is coset c times letter col, or 0 if unknown; row 0 is unused
	forward  []int32 // for a live coset, its own number; for a dead one, a lower coset that it equals
	dying    []int32 // the queue of dead cosets whose rows coincide has to merge
	live     int     // the number of live cosets
	steps    int64   // the work so far, roughly in cells visited
	capacity int     // the most rows that the table may have, dead ones included
}

// Enumerate returns, for each generator s, the table of x ↦ x·s on the elements of the group. Element 0 is the
// identity, and the others are numbered in the order in which they were found. Without generators, the result is nil.
// The error is ErrLimit if the group is too large or the enumeration gives up, or else the job's cancellation.
func Enumerate(j *job.Job, p *Presentation) ([][]int32, error) {
	n, relators := len(p.Names), p.Relators
	if n == 0 {
		return nil, nil
	}
	e := &enumerator{job: j}
	column := e.prepare(n, relators)
	scale := float64(max(j.Limits.Order, job.Defaults.Order))
	// Whatever the limit, the table is kept to about 2³⁰ cells, which take 4 GiB.
	e.capacity = int(min(cosetsPerElement*scale, cellsPerElement*scale/float64(e.width), float64(1<<30/e.width)))
	if err := e.run(int64(stepsPerElement * scale)); err != nil {
		return nil, err
	}
	e.compact(1)
	if err := j.CheckOrder(float64(e.live)); err != nil {
		return nil, err
	}
	right := make([][]int32, n)
	for s := range right {
		right[s] = make([]int32, e.live)
		for x := range right[s] {
			right[s][x] = e.table[(x+1)*e.width+int(column[s])] - 1
		}
	}
	return right, nil
}

// prepare lays out the columns for n generators: one for a generator s with the relator s², and two for any other.
// It then fills e.relators, shortest first. It returns the column of each generator.
func (e *enumerator) prepare(n int, relators [][]int32) []int32 {
	involution := make([]bool, n)
	for _, r := range relators {
		if len(r) == 2 && r[0] == r[1] {
			involution[max(r[0], -r[0])-1] = true
		}
	}
	column := make([]int32, n)
	for s := range column {
		c := int32(len(e.inverse))
		column[s] = c
		if involution[s] {
			e.inverse = append(e.inverse, c)
		} else {
			e.inverse = append(e.inverse, c+1, c)
		}
	}
	e.width = len(e.inverse)
	for _, r := range relators {
		var word []int32
		// Translate the letters to columns, and cancel each letter that follows its inverse.
		for _, letter := range r {
			c := column[max(letter, -letter)-1]
			if letter < 0 {
				c = e.inverse[c]
			}
			if last := len(word) - 1; last >= 0 && word[last] == e.inverse[c] {
				word = word[:last]
			} else {
				word = append(word, c)
			}
		}
		// A conjugate of a relator says the same, so inverse letters at the two ends cancel too.
		for len(word) > 1 && word[0] == e.inverse[word[len(word)-1]] {
			word = word[1 : len(word)-1]
		}
		if len(word) > 0 {
			e.relators = append(e.relators, relator{word: word, period: period(word)})
		}
	}
	slices.SortStableFunc(e.relators, func(a, b relator) int { return cmp.Compare(len(a.word), len(b.word)) })
	return column
}

// period returns the least p for which the word is a power of its first p letters.
func period(word []int32) int {
	for p := 1; 2*p <= len(word); p++ {
		if len(word)%p == 0 && slices.Equal(word[p:], word[:len(word)-p]) {
			return p
		}
	}
	return len(word)
}

// run enumerates until the table is complete, and may leave dead rows in it. It gives up when the table passes its
// capacity, or the steps pass the budget.
func (e *enumerator) run(budget int64) error {
	e.table = make([]int32, 2*e.width)
	e.forward = []int32{0, 1}
	e.live = 1
	// review is the number of rows above which the next lookahead takes place. This first value, and its update after
	// each lookahead, decide how often run looks ahead and removes the dead rows.
	review := min(1<<12, e.capacity/2)
	for c := int32(1); int(c) < len(e.forward); c++ {
		for r := range e.relators {
			e.scan(c, &e.relators[r], true)
		}
		// Complete row c, unless the scans have found that it is dead.
		for col := int32(0); int(col) < e.width && e.forward[c] == c; col++ {
			if *e.cell(c, col) == 0 {
				e.define(c, col)
			}
		}
		if len(e.forward) > e.capacity {
			return e.gaveUp()
		}
		if len(e.forward) > review {
			// Look ahead for coincidences, without defining anything.
			for d := c + 1; int(d) < len(e.forward) && e.steps <= budget; d++ {
				for r := range e.relators {
					e.scan(d, &e.relators[r], false)
				}
				if d%1024 == 0 && e.job.Err() != nil {
					return e.job.Err()
				}
			}
			c = e.compact(c)
			// Give up if the table is still nearly full. Otherwise look ahead again at twice the rows that are now
			// live. The threshold never falls, and stays below the capacity.
			if e.live > e.capacity*3/4 {
				return e.gaveUp()
			}
			review = min(max(review, 2*e.live), e.capacity*9/10)
		}
		if e.steps > budget {
			return e.gaveUp()
		}
		if c%64 == 0 && e.job.Err() != nil {
			return e.job.Err()
		}
	}
	return nil
}

func (e *enumerator) gaveUp() error {
	return fmt.Errorf("%w: coset enumeration gave up with %d cosets: "+
		"the group is infinite, has more than %d elements (Limits.Order), or needs a better presentation",
		job.ErrLimit, e.live, e.job.Limits.Order)
}

// cell returns the cell of the table for coset c times letter col. The pointer is valid until the next define.
func (e *enumerator) cell(c, col int32) *int32 { return &e.table[int(c)*e.width+int(col)] }

// define adds a new coset as c times letter col. If the table is full it adds nothing and returns false, and run then
// gives up.
func (e *enumerator) define(c, col int32) bool {
	if len(e.forward) > e.capacity {
		return false
	}
	d := int32(len(e.forward))
	e.forward = append(e.forward, d)
	e.table = append(e.table, make([]int32, e.width)...)
	e.link(c, col, d)
	e.live++
	e.steps += int64(e.width)
	return true
}

// link records that coset c times letter col is d, and that d times the inverse letter is c.
func (e *enumerator) link(c, col, d int32) { *e.cell(c, col), *e.cell(d, e.inverse[col]) = d, c }

// scan follows a relator from both ends at coset c, and records the deduction or coincidence that results. If two
// letters or more are missing between the ends, it defines new cosets for them if fill is true, and otherwise returns.
// It skips a dead coset.
func (e *enumerator) scan(c int32, r *relator, fill bool) {
	e.steps++
	if e.forward[c] != c || int(c) < len(r.closed) && r.closed[c] {
		return
	}
	// Throughout, c·word[:i] = front and back·word[k:] = c. The gap is word[i:k].
	front, back, i, k := c, c, 0, len(r.word)
	for {
		for ; i < k && *e.cell(front, r.word[i]) != 0; i++ {
			front = *e.cell(front, r.word[i])
		}
		for ; i < k && *e.cell(back, e.inverse[r.word[k-1]]) != 0; k-- {
			back = *e.cell(back, e.inverse[r.word[k-1]])
		}
		if k-i < 2 {
			break
		}
		if !fill || !e.define(front, r.word[i]) {
			e.steps += int64(len(r.word) - (k - i))
			return
		}
	}
	e.steps += int64(len(r.word))
	// A gap of one letter gives a new cell. Without a gap, the two ends are the same coset.
	switch {
	case i < k:
		e.link(front, r.word[i], back)
	case front != back:
		e.coincide(front, back)
	}
	// If c is still live, the relator now holds there, and its whole path is in the table even after a coincidence.
	if len(r.word) >= 8*r.period && e.forward[c] == c {
		e.markCycle(c, r)
	}
}

// markCycle records that a relator wⁿ, which holds at coset c, also holds at c·w, c·w², and so on. Without that, the
// same long cycle would be scanned from each of its n cosets. The method scan calls it only for n ≥ 8.
func (e *enumerator) markCycle(c int32, r *relator) {
	r.closed = append(r.closed, make([]bool, len(e.forward)-len(r.closed))...)
	for i, col := range r.word {
		if i%r.period == 0 {
			r.closed[c] = true
		}
		c = *e.cell(c, col)
	}
}

// find returns the live coset that c equals. It shortens the path through e.forward on the way.
func (e *enumerator) find(c int32) int32 {
	for e.forward[c] != c {
		e.forward[c] = e.forward[e.forward[c]]
		c = e.forward[c]
	}
	return c
}

// merge records that cosets a and b are equal. If that is new, the higher of their live cosets dies, and is queued for
// coincide to merge its row.
func (e *enumerator) merge(a, b int32) {
	a = e.find(a)
	b = e.find(b)
	if a != b {
		e.forward[max(a, b)] = min(a, b)
		e.dying = append(e.dying, max(a, b))
		e.live--
	}
}

// coincide identifies two cosets, and all the others that must then be equal. Afterwards, no live row refers to a dead
// coset.
func (e *enumerator) coincide(a, b int32) {
	e.dying = e.dying[:0]
	e.merge(a, b)
	for i := 0; i < len(e.dying); i++ {
		dead := e.dying[i]
		e.steps += 4 * int64(e.width)
		for col := int32(0); int(col) < e.width; col++ {
			next := *e.cell(dead, col)
			if next == 0 {
				continue
			}
			// Remove the link back to the dead coset, and move the link to the live cosets of both ends. If either of
			// those already has a link for this letter, that gives a further coincidence.
			*e.cell(next, e.inverse[col]) = 0
			from, to := e.find(dead), e.find(next)
			if known := *e.cell(from, col); known != 0 {
				e.merge(to, known)
			} else if known := *e.cell(to, e.inverse[col]); known != 0 {
				e.merge(from, known)
			} else {
				e.link(from, col, to)
			}
		}
	}
}

// compact removes the dead rows, and renumbers the live cosets from 1 without changing their order. It returns the new
// number of the last live coset up to c, so that run can go on from there. The argument c affects only that result.
func (e *enumerator) compact(c int32) int32 {
	// number[d] is the new number of coset d, or 0 if it is dead.
	number := make([]int32, len(e.forward))
	var count, position int32
	for d := int32(1); int(d) < len(e.forward); d++ {
		if e.forward[d] == d {
			count++
			number[d] = count
		}
		if d == c {
			position = count
		}
	}
	// A row only moves to a lower number, so rows and marks can be moved in place. The marks of dead cosets land in the
	// unused closed[0].
	for d, to := range number {
		for col := int32(0); int(col) < e.width && to != 0; col++ {
			*e.cell(to, col) = number[*e.cell(int32(d), col)]
		}
	}
	for i := range e.relators {
		closed := e.relators[i].closed
		for d, holds := range closed {
			closed[d] = false
			if holds {
				closed[number[d]] = true
			}
		}
		e.relators[i].closed = closed[:min(len(closed), int(count)+1)]
	}
	e.steps += int64(len(e.table))
	e.table = e.table[:(int(count)+1)*e.width]
	e.forward = e.forward[:count+1]
	for d := range e.forward {
		e.forward[d] = int32(d)
	}
	return position
}
