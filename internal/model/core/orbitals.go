package core

// An Orbital is a basis vector that is a real spherical harmonic.
type Orbital struct {
	L, M int
	// Polynomial says that it has the parity (−1)ˡ, and so is a polynomial in x, y and z.
	Polynomial bool
}

// Orbitals returns the real harmonic that each basis vector of r is, or nil unless all are such, and all differ.
// Restrictions, conjugates and direct sums of real harmonics keep those basis vectors.
func (r *Rep) Orbitals() (orbitals []Orbital) {
	if r.InSpace == Harmonics || r.InSpace == PseudoHarmonics {
		l := r.Dim / 2
		for m := -l; m <= l; m++ {
			orbitals = append(orbitals, Orbital{L: l, M: m, Polynomial: r.InSpace == Harmonics})
		}
		return orbitals
	}
	if !r.isSum && !r.keepsBasis {
		return nil
	}
	seen := map[Orbital]bool{}
	for _, source := range r.sources {
		part := source.Orbitals()
		if part == nil {
			return nil
		}
		for _, o := range part {
			o.Polynomial = false // above the f shell, a name does not show the parity
			if seen[o] {
				return nil
			}
			seen[o] = true
		}
		orbitals = append(orbitals, part...)
	}
	return orbitals
}

// RowNames returns the names that the maker of r gave to its basis vectors, or nil. Restrictions and conjugates keep
// those names.
func (r *Rep) RowNames() []string {
	if r.Names == nil && r.keepsBasis {
		return r.sources[0].RowNames()
	}
	return r.Names
}

// IsVector reports whether the basis vectors of r are the components of a polar or an axial vector along x, y and z.
func (r *Rep) IsVector() bool {
	return r.InSpace == Polar || r.InSpace == Axial || r.keepsBasis && r.sources[0].IsVector()
}
