package format

import (
	"errors"
	"fmt"
	"slices"

	"github.com/qgroup/qgroup/internal/group/action"
	"github.com/qgroup/qgroup/internal/group/chartab"
	"github.com/qgroup/qgroup/internal/group/finite"
	"github.com/qgroup/qgroup/internal/group/naming"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/num/hybrid"
)

// decodeGroup builds the group of a file, with its names and what it acts on, but without its irreps.
func decodeGroup(j *job.Job, in *jsonGroup) (*core.Group, error) {
	g, err := decodeLaw(j, in)
	if err != nil {
		return nil, err
	}
	g.Title = in.Name
	for s, gen := range in.Generators {
		g.GeneratorNames[s] = gen.Name
	}
	if in.Elements != nil {
		g.UseList(in.Elements)
	}
	decoders := []func(*job.Job, *core.Group, *jsonGroup) error{decodePermutations, decodeMatrices, decodeOperations}
	for _, decodeAction := range decoders {
		if err := decodeAction(j, g, in); err != nil {
			return nil, err
		}
	}
	if in.Name == "" {
		return g, j.Err()
	}
	// A file does not hold all that the catalog knows of a group, such as the factors of a product. If the catalog has
	// this very group under this name, take that knowledge from there.
	if twin, err := smallCatalog(j, in.Name); err == nil {
		g.Adopt(twin)
	}
	return g, j.Err()
}

// decodeLaw builds the abstract group from the tables x ↦ x·s of its generators, after checking that they define one.
func decodeLaw(j *job.Job, in *jsonGroup) (*core.Group, error) {
	var right [][]int32
	for _, s := range in.Generators {
		if len(s.Products) != in.Order {
			return nil, damaged(fmt.Sprintf("generator %s has %d products in a group of order %d",
				naming.Quote(s.Name), len(s.Products), in.Order))
		}
		right = append(right, s.Products)
	}
	if in.Order < 1 || right == nil && in.Order > 1 || in.Elements != nil && len(in.Elements) != in.Order {
		return nil, damaged(fmt.Sprintf("the order %d does not fit the generators or the names", in.Order))
	}
	if err := errors.Join(j.CheckOrder(float64(in.Order)), finite.CheckTables(j, in.Order, len(right))); err != nil {
		return nil, err
	}
	if err := finite.CheckRegular(right); err != nil {
		return nil, err
	}
	return core.FromTables(j, right)
}

// decodePermutations makes g act on points, if the file gives its generators as permutations. These must generate the
// same group, with the same numbering of the elements.
func decodePermutations(j *job.Job, g *core.Group, in *jsonGroup) error {
	var gens [][]int
	for _, gen := range in.Generators {
		if gen.Permutation != nil {
			gens = append(gens, gen.Permutation)
		}
	}
	if gens == nil {
		return nil
	}
	f, err := finite.FromPermutations(j, gens)
	if err != nil {
		return err
	}
	if !slices.EqualFunc(f.RightTables(f.Generators), g.RightTables(g.Generators), slices.Equal) {
		return damaged("the permutations generate another group")
	}
	g.SetAction(action.OnPoints(g.Group, gens))
	return nil
}

// decodeMatrices makes g act on vectors, if the file gives its generators as a user's matrices.
func decodeMatrices(j *job.Job, g *core.Group, in *jsonGroup) error {
	var gens []dense.Matrix
	for _, gen := range in.Generators {
		if gen.Matrix == nil {
			continue
		}
		m, err := decodeMatrix(j, gen.Matrix, gen.Matrix.Rows, gen.Matrix.Rows)
		if err != nil {
			return err
		}
		gens = append(gens, m.Floats())
	}
	switch {
	case gens == nil:
		return nil
	case len(gens) != len(in.Generators) || in.Space != "":
		return damaged("either all generators have a matrix and none a quaternion, or none has a matrix")
	}
	return g.SetMatrices(j, gens)
}

// decodeOperations makes g act on space, if the file says that it is a point group or a double group.
func decodeOperations(j *job.Job, g *core.Group, in *jsonGroup) error {
	if in.Space == "" {
		return nil
	}
	var (
		gens    []action.Operation
		spinors []hybrid.Matrix
	)
	for _, gen := range in.Generators {
		if len(gen.Quaternion) < 4 {
			return damaged("a generator lacks its quaternion")
		}
		gens = append(gens, action.Operation{Quaternion: [4]float64(gen.Quaternion), Improper: gen.Improper})
		if !isRotation(gens[len(gens)-1]) {
			return damaged("the quaternion of a generator does not have the length 1")
		}
		if gen.Spinor == nil {
			continue
		}
		m, err := decodeMatrix(j, gen.Spinor, 2, 2)
		if err != nil {
			return err
		}
		if !isSpinorOf(m.Floats(), gens[len(gens)-1], in.Space == "double") {
			return damaged("the spinor of a generator is not that of its quaternion")
		}
		spinors = append(spinors, m)
	}
	if spinors != nil && len(spinors) != len(gens) || in.Space != "point" && in.Space != "double" {
		return damaged("the operations are incomplete")
	}
	// Find the operation of every element by multiplying outward from the identity. A zero quaternion marks an element
	// that has not been reached. Comparing on every edge x → x·s checks all relations of the group.
	operations := make([]action.Operation, g.N)
	operations[0] = action.Operation{Quaternion: [4]float64{1}, Spinor: in.Space == "double"}
	for _, x := range g.Tree().Order {
		for s, gen := range gens {
			y, op := g.Mul(int(x), g.Generators[s]), operations[x].Mul(gen)
			if x == 0 {
				op.Quaternion = gen.Quaternion // a generator keeps its stored value, to the last bit
			}
			if operations[y].Quaternion == ([4]float64{}) {
				operations[y] = op
			}
			if !op.Same(operations[y]) {
				return damaged("the operations do not obey the group's relations")
			}
		}
	}
	g.SetAction(action.OnSpace(g.Group, operations, spinors))
	return nil
}

// restoreNames gives the irreps of g the names of their components, if the file has adapted bases. It also decides
// which labels are a user's, since a file does not say. A label counts as the library's own if the library would give
// the same label to that irrep, and LaTeX then sets it as mathematics.
func restoreNames(j *job.Job, g *core.Group, file *jsonFile) error {
	irreps, err := g.Irreps(j)
	if err != nil {
		return err
	}
	own, err := ownIrreps(j, g, irreps.Table)
	if err != nil {
		return err
	}
	g.Adapted = file.Group.Adapted
	byLabel := map[string][]string{}
	for _, in := range file.Irreps {
		byLabel[in.Label] = in.Components
	}
	for _, r := range irreps.List {
		r.Typed = r.Label != own[r.Row].Label
		names := byLabel[r.Label]
		if names != nil && (len(names) != r.Dim || g.Adapted == "") {
			return damaged(fmt.Sprintf("irrep %s has components that do not fit", naming.Quote(r.Label)))
		}
		for _, name := range names {
			r.Components = append(r.Components, core.Component{Name: name})
		}
	}
	return nil
}

// ownIrreps returns the irreps that g would have without a file, in the order of the rows of the character table. They
// are the catalog's irreps if g is in the catalog, and otherwise the computed irreps R1, R2, ….
func ownIrreps(j *job.Job, g *core.Group, table *chartab.Table) ([]*core.Irrep, error) {
	if g.Catalog == "" {
		return g.Computed(table), nil
	}
	twin, err := smallCatalog(j, g.Catalog)
	if err != nil {
		return nil, err
	}
	irreps, err := twin.Irreps(j)
	if err != nil {
		return nil, err
	}
	return irreps.ByRow, nil
}
