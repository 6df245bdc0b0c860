package orbit

// LastPanel returns the very entries that the last copy in the last orbit is made of.
func (b *Basis) LastPanel() []complex128 { return b.mixtures[len(b.mixtures)-1].panel.Data }
