package groups

import (
	"errors"
	"fmt"
	"slices"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/num/hybrid"
	"github.com/qgroup/qgroup/internal/read/cayley"
	"github.com/qgroup/qgroup/internal/read/cycles"
	"github.com/qgroup/qgroup/internal/read/expr"
)

// generators holds the generators of a group, or the images of a representation, in either images or matrices.
// Until settle is called, the matrices are just arrays of numbers, which may prove to be lists of images or a table.
type generators struct {
	images   [][]int // a list of images for each permutation, counting from 0
	fromZero bool    // the text counted the points from 0
	matrices []hybrid.Matrix
	signed   bool          // the matrices were given as signed permutations
	names    []string      // the name of each, or ""
	where    func() string // returns their place in the input, for errors
}

func (g *generators) invalid(message string) error {
	return fmt.Errorf("%w: %s: %s", job.ErrInvalid, g.where(), message)
}

// lists returns all rows of all arrays as integers, or nil if some entry is not among 0, 1, 2, ….
func (g *generators) lists() (lists [][]int) {
	for _, m := range hybrid.Floats(g.matrices) {
		for i := range m.Rows {
			list := expr.Naturals(m.Row(i))
			if list == nil {
				return nil
			}
			lists = append(lists, list)
		}
	}
	return lists
}

// cannotBeMatrices reports whether some rows of natural numbers have one above 1. A matrix of natural numbers has
// finite order only if it is a permutation matrix, so such rows must mean something else.
func cannotBeMatrices(lists [][]int) bool {
	return slices.ContainsFunc(lists, func(list []int) bool { return slices.Max(list) > 1 })
}

// arePermutations reports whether there are lists, and each is a list of images that counts from 0 or from 1.
func arePermutations(lists [][]int) bool {
	return lists != nil && !slices.ContainsFunc(lists, func(list []int) bool {
		_, err := cycles.Base(list)
		return err != nil
	})
}

// mayBeCycles reports whether some lists of images are more likely to be cycles in square brackets, as [[1,2,3], [1,2]]
// is. A sorted list is the identity, which nobody needs as a generator. So they are suspect if all are sorted, or if
// one is and their lengths differ.
func mayBeCycles(lists [][]int) bool {
	uneven := len(slices.MinFunc(lists, byLength)) < len(slices.MaxFunc(lists, byLength))
	moves := func(list []int) bool { return !slices.IsSorted(list) }
	return !slices.ContainsFunc(lists, moves) || uneven && slices.ContainsFunc(lists, slices.IsSorted)
}

// areLikeTable reports whether there is just one array, and it could be a Cayley table, even a damaged one. It must be
// square or have one more row for a header, and hold natural numbers of which one is above 1.
func (g *generators) areLikeTable() bool {
	if len(g.matrices) != 1 {
		return false
	}
	rows, cols := g.matrices[0].Dims()
	return rows > 1 && (rows == cols || rows == cols+1) && cannotBeMatrices(g.lists())
}

// smallGroup returns a name such as "[48,30]" if the arrays are just one pair of natural numbers that is no
// permutation, and otherwise "". Such a pair is how GAP identifies a small group.
func (g *generators) smallGroup() string {
	if len(g.matrices) != 1 || len(g.matrices[0].Floats().Data) != 2 {
		return ""
	}
	if lists := g.lists(); len(lists) == 1 && !arePermutations(lists) {
		return fmt.Sprintf("[%d,%d]", lists[0][0], lists[0][1])
	}
	return ""
}

// errOrImages is part of the error for rows that are no Cayley table, but could be lists of images.
var errOrImages = errors.New(
	`the text is ambiguous: if the rows are lists of images, write "permutations:" before them`)

// orImages returns the error for rows that are no Cayley table, for the given reason, but could be lists of images.
func orImages(reason error) error {
	return fmt.Errorf("as a Cayley table: %w; %w", reason, errOrImages)
}

// settle decides what the arrays are, given the kind k that the text states. Afterwards g has either images or
// matrices. Without a kind, the first of these cases that fits applies:
//
//	[[0,1],[1,0]]                square, and not like a table: a matrix
//	[2 -1 3]                     signed permutations, which become their matrices
//	[[2,1,3],[1,3,2],[3,2,1]]    permutations in the shape of a table: refused
//	[[1,2,3], [1,2]]             permutations that may be cycles: refused
//	[2,3,1]                      other permutations: lists of images
//	[1,5,0]                      other natural numbers, one above 1, not square: refused as no permutations
//	4 rows of 2 other numbers    perhaps several matrices: refused, but cut into squares if k is matrices
//
// Any other array stays as it is, for package core to refuse.
func (g *generators) settle(j *job.Job, k kind) error {
	if g.images != nil {
		return nil
	}
	rows, cols := g.matrices[0].Dims()
	if k != permutations && rows == cols && !g.areLikeTable() {
		return nil
	}
	signed := g.signedLists()
	if signed != nil && (k == permutations || k == anyKind && rows < cols && checkSigned(signed) == nil) {
		return g.asSigned(j, signed)
	}
	lists := g.lists()
	switch {
	case k == anyKind && g.areLikeTable() && arePermutations(lists):
		return fmt.Errorf("%w; %w",
			g.invalid("these rows are no matrix of finite order, but have the shape of a table"), errOrImages)
	case k == anyKind && arePermutations(lists) && mayBeCycles(lists):
		return g.invalid(`these lists are ambiguous: if they are cycles, write them in round brackets, ` +
			`and if they are images, write "permutations:" before them`)
	case k == permutations || k == anyKind && (arePermutations(lists) || cannotBeMatrices(lists) && rows != cols):
		return g.asImages(lists)
	case rows <= cols || rows%cols != 0:
		return nil
	case k == anyKind:
		return g.invalid(fmt.Sprintf(`these %d rows of %d are ambiguous: `+
			`if they are several matrices, put a blank line between them, or "matrices:" before them`, rows, cols))
	}
	g.cutIntoSquares()
	return nil
}

// asImages replaces the arrays by their rows, the lists, as permutations. All must count from 0, or all from 1.
// It changes the lists to count from 0.
func (g *generators) asImages(lists [][]int) error {
	if lists == nil {
		return g.invalid("expected cycles such as (1,2,3), or lists of images")
	}
	first, _ := cycles.Base(lists[0])
	for i, list := range lists {
		base, err := cycles.Base(list)
		if err == nil && base != first {
			err = fmt.Errorf("it counts from %d, and the first from %d", base, first)
		}
		if err != nil {
			return g.invalid(fmt.Sprintf("row %d, counting from 0, is no permutation: %v", i, err))
		}
		for k := range list {
			list[k] -= base
		}
	}
	g.images, g.matrices, g.fromZero = lists, nil, first == 0
	return nil
}

// cutIntoSquares replaces each array of k·n rows and n columns by k square matrices.
func (g *generators) cutIntoSquares() {
	var squares []hybrid.Matrix
	for _, m := range g.matrices {
		rows, n := m.Dims()
		if rows%n != 0 {
			squares = append(squares, m)
			continue
		}
		for top := 0; top < rows; top += n {
			squares = append(squares, hybrid.Build(n, n, func(i, j int) hybrid.Value { return m.At(top+i, j) }))
		}
	}
	g.matrices = squares
}

// table returns the Cayley table that the only array is, or nil if it is none or there are several arrays.
func (g *generators) table() *cayley.Table {
	if len(g.matrices) != 1 {
		return nil
	}
	return cayley.FromMatrix(g.matrices[0].Floats())
}

// group returns the group that g generates, or whose Cayley table it is. The kind k is what the text states.
func (g *generators) group(j *job.Job, k kind) (*Reading, error) {
	if t := g.table(); t != nil && k.allows(table) {
		r, err := byTable(j, t)
		if errors.Is(err, job.ErrInvalid) && k == anyKind && arePermutations(g.lists()) {
			err = orImages(err)
		}
		return r, err
	}
	if k == table {
		return nil, g.invalid("a Cayley table of numbers is square, and each row has those from 0 or from 1, once each")
	}
	if err := g.settle(j, k); err != nil {
		return nil, err
	}
	r := &Reading{fromZero: g.fromZero}
	var err error
	if g.images != nil {
		r.Group, err = core.FromPermutations(j, g.images)
		r.Summary = fmt.Sprintf("%s on %s",
			counted(len(g.images), "permutation"), counted(len(slices.MaxFunc(g.images, byLength)), "point"))
	} else {
		r.Group, err = core.FromMatrices(j, g.matrices)
		r.Summary = fmt.Sprintf("%s of size %d×%[2]d", counted(len(g.matrices), "matrix"), g.matrices[0].Dim())
	}
	if g.signed {
		r.Summary = fmt.Sprintf("%s of 1, …, %d", counted(len(g.matrices), "signed permutation"), g.matrices[0].Dim())
	}
	if err != nil {
		return nil, err
	}
	// The group keeps the names of the text only if every generator has one, and no two are the same.
	distinct := slices.Compact(slices.Sorted(slices.Values(g.names)))
	if len(g.names) == len(r.Group.Generators) && len(distinct) == len(g.names) && distinct[0] != "" {
		r.Group.GeneratorNames = g.names
	}
	return r, nil
}

func byLength(a, b []int) int { return len(a) - len(b) }
