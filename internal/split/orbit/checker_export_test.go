package orbit

// LastPanel returns the entries of the panel behind the last copy in the last orbit. A test may overwrite them.
func (b *Basis) LastPanel() []complex128 { return b.mixtures[len(b.mixtures)-1].panel.Data }
