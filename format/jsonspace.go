package format

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"slices"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/internal/bridge"
	innerspace "github.com/qgroup/qgroup/internal/family/space"
	"github.com/qgroup/qgroup/internal/group/naming"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/num/each"
	"github.com/qgroup/qgroup/internal/num/euclid"
	"github.com/qgroup/qgroup/internal/split"
	"github.com/qgroup/qgroup/internal/split/algebra"
	"github.com/qgroup/qgroup/space"
)

// This file has the space groups of version 5.

// ReadSpaceCG is like [ReadJSON], for a file that was written from tables of a space group. It returns the group, on
// the axes that it had, and the CG matrices. Any other file gets [qgroup.ErrInvalid].
//
// The irreps are computed again from their labels, and must have the stored matrices. The CG matrices have the floats
// that were written or, if the file's checksum has been removed, those that were computed anew.
func ReadSpaceCG(r io.Reader, options ...qgroup.Option) (*space.Group, []*space.CG, error) {
	read, err := readFor("ReadSpaceCG", r, options)
	if err != nil {
		return nil, nil, err
	}
	products := each.Map(read.products, func(d *split.Decomposition) *space.CG { return (*space.CG)(&d.Handle) })
	return (*space.Group)(bridge.Wrap(&read.crystal.Held)), products, nil
}

// inSpace returns a factor or a target of a space group as a general representation.
func inSpace(r split.Rep) *innerspace.Rep {
	if irrep, ok := r.(*innerspace.Irrep); ok {
		return irrep.Rep()
	}
	return r.(*innerspace.Rep)
}

// labelOf returns the label of a target in a file. In a space group it lacks the wave vector, which has its own field.
func labelOf(target split.Rep) string {
	if irrep, ok := target.(*innerspace.Irrep); ok {
		return irrep.Label
	}
	return target.String()
}

// holdingIrreps gives a table about some irreps of one space group its place in JSON, which then holds those irreps.
func (t Table) holdingIrreps(irreps ...*space.Irrep) Table {
	if t.list == nil {
		return t
	}
	insides := bridge.InsideAll(irreps)
	return t.withShare(share{crystal: insides[0].Group, reps: listing(insides...)})
}

// putSpaceGroup writes the start of a file: the space group of t, and the irreps of the inventory.
func (t Table) putSpaceGroup(w *bufio.Writer, sum checksum, v *inventory) (productEncoder, error) {
	g := t.share.crystal
	out, err := encodeSpaceGroup(t.job(), g)
	if err != nil {
		return productEncoder{}, err
	}
	generators, err := g.WithTurn(g.Generators())
	if err == nil {
		err = put(t.job(), w, opening(sparseVersion, "space_group"), out, sum.spaceGroup)
	}
	if err != nil {
		return productEncoder{}, err
	}
	return v.putIrreps(t, w, sum, "irreps", func(factor split.Rep) (*jsonRep, error) {
		r := inSpace(factor)
		out, err := t.encodeTree(r.Rep, generators)
		if err == nil && r.Irrep != nil {
			out.Label, out.Spinor = r.Irrep.Label, r.Irrep.IsSpinor()
			out.Star = encodeVectors(r.Irrep.Star())
			out.K = out.Star[0]
		}
		return out, err
	})
}

// decodeSpaceIrrep computes an irrep again from its label and its wave vector, and checks its star and its matrices.
func decodeSpaceIrrep(j *job.Job, g *innerspace.Group, generators []algebra.Element,
	in *jsonRep) (*innerspace.Irrep, error) {
	if len(in.K) != 3 {
		return nil, damaged("it lacks the three coordinates of its wave vector")
	}
	r, err := g.StoredIrrep(j, in.Label, euclid.Vector(in.K), in.Spinor)
	if err != nil {
		return nil, asDamage(err)
	}
	isArm := func(arm euclid.Vector, k []float64) bool {
		return len(k) == 3 && arm.Sub(euclid.Vector(k)).Largest() <= recomputed
	}
	if !slices.EqualFunc(r.Star(), in.Star, isArm) {
		return nil, damaged("the star is not that of " + naming.Quote(r.String()))
	}
	return r, checkIrrep(j, r.Rep().Rep, generators, in)
}

// readSpaceGroup builds and checks all that a file of a space group holds.
func readSpaceGroup(j *job.Job, file *jsonFile) (*content, error) {
	g, err := decodeSpaceGroup(j, file.SpaceGroup)
	if err != nil {
		return nil, fmt.Errorf("the space group: %w", err)
	}
	generators, err := decodeGenerators(g, file.SpaceGroup)
	if err != nil {
		return nil, fmt.Errorf("the space group: %w", err)
	}
	irreps, err := decodeEach("irrep", file.Irreps, func(in *jsonRep) (*innerspace.Irrep, error) {
		return decodeSpaceIrrep(j, g, generators, in)
	})
	if err != nil {
		return nil, err
	}
	given := func(j *job.Job, _ *jsonRep, s algebra.Stored) (*innerspace.Rep, float64, error) {
		return g.Restore(j, s, generators)
	}
	family := sparseFamily(len(generators), given)
	for _, r := range irreps {
		family.irreducible = append(family.irreducible, r.Rep())
		family.targets = append(family.targets, r)
	}
	family.recompute = func(s *core.Settings, factors []*innerspace.Rep,
		in *jsonProduct) (*split.Decomposition, error) {
		target, _ := family.onlyTarget(in).(*innerspace.Irrep)
		d, err := recomputeInSpace(&s.Job, factors, irreps, target, in)
		return d, asDamage(err)
	}
	products, err := family.decodeProducts(j, file)
	return &content{crystal: g, products: products}, err
}

// recomputeInSpace splits a stored product again. The target is nil unless all blocks have it. It is asked for even if
// it fills the whole product, since it may start at an arm of the user's choice. So may all targets, which are among
// the file's irreps.
func recomputeInSpace(j *job.Job, factors []*innerspace.Rep, irreps []*innerspace.Irrep, target *innerspace.Irrep,
	in *jsonProduct) (d *split.Decomposition, err error) {
	var stored []*innerspace.Irrep
	for _, b := range in.Blocks {
		if uint(b.Irrep) < uint(len(irreps)) {
			stored = append(stored, irreps[b.Irrep])
		}
	}
	product, err := innerspace.Kron(factors...)
	var series innerspace.Series
	if err == nil && !in.isEmpty() {
		series, err = product.SeriesStartingAs(j, target, stored)
	}
	if err == nil {
		d, err = product.ReduceTo(j, series)
	}
	if err != nil {
		return nil, err
	}
	notes := d.Notes
	d.Notes = func() (forPeople, onLabels string) {
		forPeople, onLabels = notes()
		return forPeople, cmp.Or(in.Note, onLabels)
	}
	return d, nil
}
