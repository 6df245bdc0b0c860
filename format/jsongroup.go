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
	for _, decodeAction := range []func(*job.Job, *core.Group, *jsonGroup) error{decodePermutations, decodeMatrices, decodeOperations} {
		if err := decodeAction(j, g, in); err != nil {
			return nil, err
		}
	}
	if in.Name == "" {
		return g, j.Err()
	}
	if twin, err := smallCatalog(j, in.Name); err == nil {
		g.Adopt(twin)
	}
	return g, j.Err()
}

// decodeLaw returns the abstract group.
func decodeLaw(j *job.Job, in *jsonGroup) (*core.Group, error) {
	var right [][]int32
	for _, s := range in.Generators {
		if len(s.Products) != in.Order {
			return nil, damaged(fmt.Sprintf("generator %s has %d products in a group of order %d", naming.Quote(s.Name), len(s.Products), in.Order))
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

// decodePermutations reads the permutations that the generators are, if they are any.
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

// decodeMatrices reads the matrices that the generators are, if they are any.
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

// decodeOperations reads what the generators do in space, if anything.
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
	operations := make([]action.Operation, g.N)
	operations[0] = action.Operation{Quaternion: [4]float64{1}, Spinor: in.Space == "double"}
	for _, x := range g.Tree().Order {
		for s, gen := range gens {
			y, op := g.Mul(int(x), g.Generators[s]), operations[x].Mul(gen)
			if x == 0 {
				op.Quaternion = gen.Quaternion // as written, to the last bit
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

// restoreNames gives the irreps their components, and takes the labels that the library would give them for its own.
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

// ownIrreps returns, by their rows, the irreps that the catalog gives g or else that the library computes.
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
