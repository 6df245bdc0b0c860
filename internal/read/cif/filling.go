package cif

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/qgroup/qgroup/internal/family/point"
	innerspace "github.com/qgroup/qgroup/internal/family/space"
	"github.com/qgroup/qgroup/internal/num/euclid"
)

const (
	// closest is a distance in ångström below any bond; the shortest, in H₂, has 0.74. Points that are further apart
	// never count as one, whatever the tolerance, and whole atoms that are nearer get a warning.
	closest = 0.5
	// overfull is the largest sum of the occupancies in one place that the errors of a refinement can explain.
	overfull = 1.15
)

// A filling is a cell that is being filled with the images of the sites under the operations of one reading.
type filling struct {
	*block
	reading
	Structure
	motions   []motion
	tolerance float64
	places    []place
	grid      *grid // the positions of the places

	// Each of these is a warning of the first case of its kind, or empty.
	crowding      string // two atoms are too close
	contradiction string // a site has another number of images than the file states
	repeat        string // a site is listed again
}

// A place holds one atom of the cell. Several sites may share it.
type place struct {
	position  euclid.Vector
	sites     []*site
	moment    euclid.Vector // the sum of the sites' moments, each times its occupancy
	occupancy float64       // the sum of the sites' occupancies
	visitor   *site         // the last site that had an image here
}

// fill returns the cell with all images of the sites in one reading.
func (b *block) fill(cell *innerspace.Cell, r reading, sites []site, tolerance float64) (*filling, error) {
	const bytesOfPlace = 256
	if err := b.CheckBytes("the atoms of the cell", bytesOfPlace*float64(len(sites))*float64(len(r.ops))); err != nil {
		return nil, err
	}
	lattice, fits := cell.Fit(r.ops)
	if !fits {
		return nil, b.Invalid(b.get(cellKeys...).tag.pos, fmt.Sprintf("the cell with the lengths %v and the angles %v "+
			"lacks the symmetry of the listed operations", cell.Parameters[:3], cell.Parameters[3:]))
	}
	motions, err := b.motions(r.ops, lattice)
	if err != nil {
		return nil, err
	}
	f := &filling{block: b, reading: r, motions: motions, tolerance: tolerance, grid: newGrid(lattice, closest)}
	f.Lattice = &lattice
	for _, s := range sites {
		if err := cmp.Or(f.centre(&s), b.Err()); err != nil {
			return nil, err
		}
		if err := f.addImages(&s); err != nil {
			return nil, err
		}
	}
	return f, nil
}

// isSamePoint reports whether two points that are a fractional step apart are one, for the images of a site. They are
// if both lie within the tolerance of their middle, or if the rounding of the site's coordinates explains the step. A
// coordinate is off by at most half its last digit, and a step such as y−x−x has three such errors.
func (f *filling) isSamePoint(step euclid.Vector, s *site) bool {
	const noise = 1e-9
	length := f.grid.length(step)
	return length < closest && (length <= 2*f.tolerance || step.Largest() <= 1.5*s.lastDigit+noise)
}

// centre moves a site to the mean of those images that are the same point, and so exactly onto its special position.
// The moment becomes the mean of these images' moments, which is the part of it that the site's symmetry allows.
func (f *filling) centre(s *site) error {
	const (
		passes  = 3    // a site that moves may come near further images, as on the way from a plane to an axis
		noise   = 1e-3 // the forbidden part of a moment that needs no mention, relative to the moment
		rounded = 0.1  // the largest such part that the rounding of the components may explain
	)
	stated := s.moment
	for range passes {
		var shift, moment euclid.Vector
		count := 0.0
		for _, m := range f.motions {
			if step := m.move(s.position).Sub(s.position).Fraction(); f.isSamePoint(step, s) {
				shift, moment = shift.Add(step), moment.Add(m.axial.Apply(s.moment))
				count++
			}
		}
		s.position, s.moment = s.position.Add(shift.Scale(1/count)), moment.Scale(1/count)
	}
	forbidden := stated.Sub(s.moment).Norm()
	switch {
	case forbidden > rounded*stated.Norm():
		return f.Invalid(s.pos, fmt.Sprintf("the symmetry of the site %s forbids %.3g of its moment of %.3g",
			s.label, forbidden, stated.Norm()))
	case forbidden > noise*stated.Norm():
		f.warn("the symmetry of the site %s forbids %.3g of its moment, and that part is left out", s.label, forbidden)
	}
	return nil
}

// addImages puts each image of a site in its place.
func (f *filling) addImages(s *site) error {
	count := 0.0
	for step, m := range f.motions {
		if err := f.Poll(step); err != nil {
			return err
		}
		p := f.placeAt(m.move(s.position), s)
		if p.visitor == s {
			continue
		}
		p.visitor = s
		count++
		if err := f.share(p, s, m.axial.Apply(s.moment)); err != nil {
			return err
		}
	}
	if s.multiplicity > 0 && s.multiplicity != count && f.contradiction == "" {
		f.contradiction = fmt.Sprintf("the site %s has %g atoms in the cell, and the file states %g",
			s.label, count, s.multiplicity)
	}
	return nil
}

// placeAt returns the place for an image of a site, which is a new one unless there is a place at the same point.
func (f *filling) placeAt(position euclid.Vector, s *site) *place {
	near := f.grid.near(position)
	for _, i := range near {
		if f.isSamePoint(position.Sub(f.places[i].position).Fraction(), s) {
			return &f.places[i]
		}
	}
	for _, i := range near {
		p := f.places[i]
		length := f.grid.length(position.Sub(p.position).Fraction())
		if f.crowding == "" && length < closest && p.occupancy+s.occupancy > overfull {
			f.crowding = fmt.Sprintf("atoms of the sites %s and %s are only %.2g Å apart; check the setting, the "+
				"coordinates and the occupancies", p.sites[0].label, s.label, length)
		}
	}
	f.grid.add(position, len(f.places))
	f.places = append(f.places, place{position: position})
	return &f.places[len(f.places)-1]
}

// share gives an image of a site, with its moment, a share of a place. An image that repeats another site is left out.
func (f *filling) share(p *place, s *site, moment euclid.Vector) error {
	const sameMoment = 0.02 // in Bohr magnetons; it allows for two decimals
	isFull := p.sites != nil && p.occupancy+s.occupancy > overfull
	isRepeat := slices.ContainsFunc(p.sites, func(t *site) bool {
		return t.species == s.species && t.occupancy == s.occupancy && (isFull || t.label == s.label)
	})
	if !isRepeat && !isFull {
		p.sites = append(p.sites, s)
		p.moment = p.moment.Add(moment.Scale(s.occupancy))
		p.occupancy += s.occupancy
		return nil
	}
	overlap := "the sites " + p.sites[0].label + " and " + s.label + " overlap"
	if !isRepeat {
		return f.Invalid(s.pos, fmt.Sprintf("%s, and their occupancies sum to %.3g", overlap, p.occupancy+s.occupancy))
	}
	if len(p.sites) == 1 && p.moment.Scale(1/p.occupancy).Sub(moment).Norm() > sameMoment {
		return f.Invalid(s.pos, overlap+", and have different moments")
	}
	f.repeat = cmp.Or(f.repeat, overlap+"; a site that is listed again counts once")
	return nil
}

// species returns the element that fills a place. If none does, it returns each element with its share, in alphabetical
// order, as in Fe0.5Ni0.5 or O0.3.
func (p place) species() string {
	shares := map[string]float64{}
	for _, s := range p.sites {
		shares[s.species] += s.occupancy
	}
	name := ""
	for _, element := range slices.Sorted(maps.Keys(shares)) {
		name += element
		if share := fmt.Sprintf("%.4g", shares[element]); share != "1" || len(shares) > 1 {
			name += share
		}
	}
	return name
}

// structure returns an atom for each place, with coordinates from 0 up to 1.
func (f *filling) structure() *Structure {
	const noise = 1e-12 // a coordinate that is this near to 0 or 1 becomes 0
	inCell := func(x float64) float64 { return max(0, x-math.Floor(x+noise)) }
	isPartial := map[string]bool{}
	for _, p := range f.places {
		atom := point.Atom{Species: p.species(), Position: p.position.Map(inCell)}
		atom.Moment = p.moment.Scale(1 / p.occupancy)
		f.Atoms = append(f.Atoms, atom)
		if atom.Species != p.sites[0].species {
			isPartial[atom.Species] = true
		}
	}
	if len(isPartial) > 0 {
		f.warn("sites that are shared or partly occupied count as species of their own: %s",
			strings.Join(slices.Sorted(maps.Keys(isPartial)), ", "))
	}
	for _, warning := range []string{f.crowding, f.contradiction, f.repeat} {
		if warning != "" {
			f.Warnings = append(f.Warnings, warning)
		}
	}
	st := f.Structure
	return &st
}
