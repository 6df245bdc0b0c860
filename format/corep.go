package format

import (
	"slices"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/corep"
	"github.com/qgroup/qgroup/internal/bridge"
	innercorep "github.com/qgroup/qgroup/internal/family/corep"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/print/sheet"
)

// A corepLister is a lister that is given the settings of its table and the corepresentations of its group.
type corepLister func(s *core.Settings, coreps *innercorep.Coreps, emit func(*sheet.Sheet) bool) error

// corepTable returns a table about m. For a nil group it is the zero Table, which Write refuses.
func corepTable(m *innercorep.Group, options []qgroup.Option, list corepLister) Table {
	if m == nil {
		return Table{}
	}
	return Table{group: m.Base, magnetic: m, options: slices.Clone(options), list: func(t Table, emit func(*sheet.Sheet) bool) error {
		s := t.settings()
		if s.OnlyForeign(m.Half) {
			return core.Foreign("the irrep")
		}
		coreps, err := m.Coreps(s)
		if err != nil {
			return err
		}
		return list(s, coreps, emit)
	}}
}

// CorepCG is [CG] for corepresentations.
func CorepCG(c *corep.CG, options ...qgroup.Option) Table {
	inside := bridge.Inside(c)
	if inside == nil {
		return Table{}
	}
	t := corepTable(inside.Rep.Group, options, func(s *core.Settings, _ *innercorep.Coreps, emit func(*sheet.Sheet) bool) error {
		emit(sheet.CorepCG(&s.Job, inside))
		return nil
	})
	t.products = true
	return t
}

// AllCorepCG is the matrices of all pairs a ≤ b of corepresentations.
func AllCorepCG(m *corep.Group, options ...qgroup.Option) Table {
	t := corepTable(bridge.Inside(m), options, func(s *core.Settings, coreps *innercorep.Coreps, emit func(*sheet.Sheet) bool) error {
		progress := s.Counter(len(coreps.List) * (len(coreps.List) + 1) / 2)
		for _, a := range coreps.List {
			for _, b := range coreps.List[a.Index:] {
				c, err := innercorep.Decompose(s, a.Rep, b.Rep)
				if err != nil || !emit(sheet.CorepCG(&s.Job, c)) {
					return err
				}
				progress()
			}
		}
		return nil
	})
	t.products = true
	return t
}

// Coreps is [Irreps] for corepresentations. With [qgroup.Only] it has the one that holds that irrep of the unitary half.
func Coreps(m *corep.Group, options ...qgroup.Option) Table {
	return corepTable(bridge.Inside(m), options, func(s *core.Settings, coreps *innercorep.Coreps, emit func(*sheet.Sheet) bool) error {
		wanted := slices.DeleteFunc(slices.Clone(coreps.List), func(c *innercorep.Corep) bool { return !slices.ContainsFunc(c.Irreps, s.Wants) })
		return emitEach(wanted, emit, func(c *innercorep.Corep) (*sheet.Sheet, error) { return sheet.Corep(&s.Job, c) })
	})
}

// CorepSeries is [Series] for corepresentations.
func CorepSeries(m *corep.Group, options ...qgroup.Option) Table {
	return corepTable(bridge.Inside(m), options, func(s *core.Settings, coreps *innercorep.Coreps, emit func(*sheet.Sheet) bool) error {
		series, err := sheet.CorepSeries(&s.Job, coreps)
		if err == nil {
			emit(series)
		}
		return err
	})
}

// CorepCharacters is the characters of the corepresentations on the unitary half, and their types.
func CorepCharacters(m *corep.Group, options ...qgroup.Option) Table {
	return corepTable(bridge.Inside(m), options, func(s *core.Settings, coreps *innercorep.Coreps, emit func(*sheet.Sheet) bool) error {
		emit(sheet.CorepCharacters(&s.Job, coreps))
		return nil
	})
}

// Hamiltonian is one term of [corep.Hamiltonians]. Printed tables have a matrix of polynomials,
// and the other formats a matrix for each monomial. JSON has no place for it.
func Hamiltonian(h *corep.Hamiltonian, options ...qgroup.Option) Table {
	inside := bridge.Inside(h)
	if inside == nil {
		return Table{}
	}
	t := corepTable(inside.Rep.Group, options, func(s *core.Settings, _ *innercorep.Coreps, emit func(*sheet.Sheet) bool) error {
		emit(sheet.Hamiltonian(&s.Job, inside))
		return nil
	})
	t.loose = true
	return t
}
