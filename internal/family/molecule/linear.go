package molecule

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/qgroup/qgroup/internal/family/point"
	"github.com/qgroup/qgroup/internal/group/action"
	"github.com/qgroup/qgroup/internal/group/chartab"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/num/arith"
	"github.com/qgroup/qgroup/internal/num/euclid"
)

// Fold is the order of the axis in the finite group that stands in for C∞v or D∞h. It tells all angular momenta about
// the axis apart that are below Fold/2, and it has the axes of the orders 2 to 6 among its powers.
const Fold = 60

// A line is the straight line through the mean that fits the atoms best.
type line struct {
	axis     euclid.Vector
	opposite []int   // the atom that has each atom's place in the reverse order along the line
	miss     float64 // the least tolerance at which all operations of C∞v hold
	flipMiss float64 // the same for D∞h; it is infinite if the order of the species is no palindrome
}

// bestLine returns the line of least squares. It is accurate only if the atoms are near a line.
func (c *cloud) bestLine() (l line) {
	l.axis = point.MainAxis(c.positions, 12)
	if euclid.Upward(l.axis, euclid.Vector{}, math.Sqrt(c.tolerance)/2) < 0 {
		l.axis = l.axis.Scale(-1)
	}
	_, width := c.farthest(l.axis)
	l.miss, l.flipMiss = 2*width, 2*width
	order := arith.Below(len(c.positions))
	height := func(i int) float64 { return c.positions[i].Dot(l.axis) }
	offset := func(i int) float64 { return c.positions[i].Reject(l.axis).Norm() }
	slices.SortFunc(order, func(a, b int) int { return cmp.Compare(height(a), height(b)) })
	l.opposite = make([]int, len(order))
	for k, a := range order {
		b := order[len(order)-1-k]
		l.opposite[a] = b
		l.flipMiss = max(l.flipMiss, math.Hypot(height(a)+height(b), offset(a)+offset(b)))
		if c.kinds[a] != c.kinds[b] {
			l.flipMiss = math.Inf(1)
		}
	}
	return l
}

// groupWithin returns the largest linear group that holds within a tolerance, and its miss. Without one the name is "".
func (l line) groupWithin(tolerance float64) (name string, miss float64) {
	switch {
	case l.flipMiss <= tolerance:
		return "D∞h", l.flipMiss
	case l.miss <= tolerance:
		return "C∞v", l.miss
	}
	return "", 0
}

// linearGroup returns the stand-in for the group of atoms that lie on a line.
func (c *cloud) linearGroup(j *job.Job, catalog point.Catalog, l line) (*point.Group, error) {
	if c.moments != nil {
		return nil, fmt.Errorf("%w: the atoms lie on a line and have moments, but the only linear groups here are "+
			"C∞v and D∞h, whose mirrors keep no moment; leave the moments out", job.ErrInvalid)
	}
	name, _ := l.groupWithin(c.tolerance)
	placesIn := func(frame euclid.Matrix) (places []euclid.Vector) {
		for i, p := range c.positions {
			if name == "D∞h" {
				p = p.Sub(c.positions[l.opposite[i]]).Scale(0.5)
			}
			places = append(places, frame.Row(2).Scale(p.Dot(frame[2])))
		}
		return places
	}
	across := euclid.Vector{1, 0, 0}
	if isNearX(l.axis) {
		across = euclid.Vector{0, 1, 0}
	}
	frame := point.NewFrame(l.axis, across)
	if exact, ok := c.exactAxes(frame, func(f euclid.Matrix) float64 { return c.deviation(placesIn(f)) }); ok {
		frame = exact
	}
	m := c.molecule(placesIn(frame), nil)
	if larger, miss := l.groupWithin(c.widest); larger != name {
		m.Remarks = c.remarkOnLarger(larger, miss)
	}
	m.Linear = true
	m.Images = func(op action.Operation) []int {
		if op.Matrix().Apply(l.axis).Dot(l.axis) < 0 {
			return l.opposite
		}
		return arith.Below(len(l.opposite))
	}
	return placeLinear(j, catalog, name, frame, m)
}

// placeLinear returns the stand-in for a linear group in a frame, with its molecule.
func placeLinear(
	j *job.Job, catalog point.Catalog, name string, frame euclid.Matrix, m *point.Molecule,
) (*point.Group, error) {
	catalog = withLinear(catalog)
	model, err := catalog(j, name)
	if err != nil {
		return nil, err
	}
	p, err := point.Place(j, catalog, model, frame, nil, 0)
	if err == nil {
		p.SetMolecule(m)
	}
	return p, err
}

// Along is [point.Group.Along] for any point group. In a linear molecule, x may be any direction across the axis.
func Along(j *job.Job, catalog point.Catalog, p *point.Group, z, x euclid.Vector) (_ *point.Group, err error) {
	if p.IsLinear() && x.Unit().Reject(p.Frame[2]).Norm() > 0.5 {
		p, err = placeLinear(j, catalog, p.Single.Title, point.NewFrame(p.Frame[2], x), p.Molecule)
		if err != nil {
			return nil, err
		}
	}
	return p.Along(j, withLinear(catalog), z, x)
}

// withLinear returns a catalog that also has C∞v, D∞h and their double groups. Each is a twin of the group with an
// axis of the order Fold, in which the irreps have the labels of the infinite group.
func withLinear(catalog point.Catalog) point.Catalog {
	return func(j *job.Job, name string) (*core.Group, error) {
		model, err := catalog(j, strings.Replace(name, "∞", fmt.Sprint(Fold), 1))
		if err != nil || !strings.Contains(name, "∞") {
			return model, err
		}
		g := model.Twin(j.Limits)
		g.Title = name
		g.SetAction(model.Action)
		g.Choose = func(j *job.Job, chooser *core.Group, _ *chartab.Table) ([]*core.Irrep, error) {
			irreps, err := chooser.IrrepsOf(j, model)
			for _, r := range irreps {
				relabel(r)
			}
			return irreps, err
		}
		return g, nil
	}
}

// relabel gives an irrep with Λ up to 4 its Greek label. Mulliken's label and the spellings in ASCII become aliases.
func relabel(r *core.Irrep) {
	stem := strings.TrimRight(r.Label, "gu")
	parity := r.Label[len(stem):]
	letters := map[string][]string{
		"A1": {"Σ"}, "A2": {"Σ"}, "E1": {"Π", "Pi", `\Pi`}, "E2": {"Δ"}, "E3": {"Φ", "Phi", `\Phi`}, "E4": {"Γ"},
	}[stem]
	// The sign is that under a vertical mirror, which is the product of a twofold rotation and the inversion.
	sign := map[string]string{"A1": "+", "A2": "-", "A1g": "+", "A2g": "-", "A1u": "-", "A2u": "+"}[r.Label]
	if letters == nil {
		return
	}
	r.Label, r.Aliases = letters[0]+parity+sign, []string{r.Label}
	if sign != "" && parity != "" {
		r.Aliases = append(r.Aliases, letters[0]+sign+parity)
	}
	// The look-up of labels spells out Σ, Δ and Γ by itself.
	for _, letter := range letters[1:] {
		r.Aliases = append(r.Aliases, letter+parity)
	}
}
