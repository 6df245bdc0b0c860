package catalog

import (
	"slices"
	"strconv"
	"strings"

	"github.com/qgroup/qgroup/internal/group/chartab"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
)

// kosterOrder returns the Mulliken labels of Koster's Γ1, Γ2, … for a crystallographic point group and its double
// group, separated by spaces, and without g and u. The source is named in docs/catalog.md.
//
// For any other group it returns "". It does so for O, Td and Oh too: they get Koster's labels in octahedralIrreps, so
// that 2O has them as well.
func kosterOrder(name string) string {
	switch name {
	case "C1", "Ci":
		return "A A1/2"
	case "C2", "C2h":
		return "A B 2E1/2 1E1/2"
	case "Cs":
		return "A' A'' 2E1/2 1E1/2"
	case "D2", "D2h":
		return "A B2 B1 B3 E1/2"
	case "C2v":
		return "A1 B1 A2 B2 E1/2"
	case "C4", "C4h":
		return "A B 2E 1E 2E1/2 1E1/2 1E3/2 2E3/2"
	case "-4":
		return "A B 1E 2E 2E1/2 1E1/2 1E3/2 2E3/2"
	case "D4", "C4v", "D2d", "-4m2", "D4h":
		return "A1 A2 B1 B2 E E1/2 E3/2"
	case "C3", "C3i":
		return "A 2E 1E 2E1/2 1E1/2 A3/2"
	case "D3", "C3v", "D3d":
		return "A1 A2 E E1/2 2E3/2 1E3/2"
	case "C6", "C6h":
		return "A 1E2 2E2 B 2E1 1E1 2E1/2 1E1/2 1E5/2 2E5/2 1E3/2 2E3/2"
	case "C3h":
		return "A' 2E' 1E' A'' 2E'' 1E'' 2E1/2 1E1/2 1E5/2 2E5/2 1E3/2 2E3/2"
	case "D6", "D6h":
		return "A1 A2 B1 B2 E1 E2 E1/2 E5/2 E3/2"
	case "C6v":
		return "A1 A2 B2 B1 E1 E2 E1/2 E5/2 E3/2"
	case "D3h", "-6m2":
		return "A1' A2' A1'' A2'' E'' E' E1/2 E5/2 E3/2"
	case "T", "Th":
		return "A 2E 1E T E1/2 2F3/2 1F3/2"
	}
	return ""
}

// latticeLabel returns the label that lattice QCD uses for a spinor irrep of a little group of Oh, or else "".
func latticeLabel(group, label string) string {
	return map[string]string{
		"C4v E1/2": "G1", "C4v E3/2": "G2", "C2v E1/2": "G", "C3v E1/2": "G", "C3v 2E3/2": "F1", "C3v 1E3/2": "F2",
		"Cs 1E1/2": "F1", "Cs 2E1/2": "F2", "C1 A1/2": "F",
	}[group+" "+label]
}

// withKoster makes g add Koster's labels and the labels of lattice QCD to the aliases of its irreps, and returns g.
// The name is that of the point group, without a star even if g is the double group.
func withKoster(g *core.Group, name string) *core.Group {
	choose := g.Choose
	g.Choose = func(j *job.Job, g *core.Group, table *chartab.Table) ([]*core.Irrep, error) {
		irreps, err := choose(j, g, table)
		order := strings.Fields(kosterOrder(name))
		for _, r := range irreps {
			stem := strings.TrimRight(r.Label, "gu")
			if i := slices.Index(order, stem); i >= 0 {
				gamma, parity := "Γ"+strconv.Itoa(i+1), r.Label[len(stem):]
				r.Aliases = append(slices.Clip(r.Aliases), gamma+parity)
				if parity != "" {
					r.Aliases = append(r.Aliases, gamma+map[string]string{"g": "+", "u": "-"}[parity])
				}
			}
			if label := latticeLabel(name, r.Label); label != "" {
				r.Aliases = append(r.Aliases, label)
			}
		}
		return irreps, err
	}
	return g
}
