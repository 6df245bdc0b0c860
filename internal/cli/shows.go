package cli

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"
)

// shows lists every kind of table. Each family has them all, or says why one has no meaning there.
var shows = []string{
	"cg", "rules", "series", "characters", "irreps", "cayley", "invariants", "molien", "hamiltonian",
	"eigenvalues", "blocks", "F", "R", "operations", "full", "compatibility", "modes",
}

// checkShowNames returns an error if -show names anything but kinds of table.
func (r *request) checkShowNames() error {
	for show := range strings.SplitSeq(r.show, ",") {
		if r.show != "" && !slices.Contains(shows, show) {
			return fmt.Errorf("-show takes %s, not %q", strings.Join(shows, ", "), show)
		}
	}
	return nil
}

// needsAtoms is the reason why a group alone has no table of modes.
const needsAtoms = "the modes are those of some atoms; -structure takes a file with a molecule or a crystal"

// meaningless returns the reason for each kind of table that has no meaning in a finite group. It adds the given
// reasons of one family.
func meaningless(further map[string]string) map[string]string {
	reasons := map[string]string{
		"operations":    "it lists one cell of a space group; -show cayley lists the elements of a finite group",
		"full":          "only a space group has a star of wave vectors; -show irreps prints the whole matrices",
		"compatibility": "only a space group has a wave vector to move; -subgroup splits the irreps of a finite group",
		"modes":         needsAtoms,
	}
	maps.Copy(reasons, further)
	return reasons
}

// defaultShow returns the kind of table that the flags and arguments call for in every family, or else "".
func (r *request) defaultShow() string {
	switch {
	case r.show != "":
		return r.show
	case r.format == "dot" || r.format == "svg":
		return "cayley"
	case r.furtherFields != "":
		return "hamiltonian"
	case r.degree+r.variables != "":
		return "invariants"
	case len(r.args) == 2 && isRow(r.args[1]) && r.format != "json":
		return "series"
	}
	return ""
}

// isRow reports whether an argument starts with a row of characters. A row has no basis, so its user wants the series.
func isRow(arg string) bool {
	return strings.Contains(arg, ",") && (strings.HasPrefix(arg, "chi(") || strings.HasPrefix(arg, "χ("))
}

// chooseShows gives -show its default in a finite group, and checks that the other arguments fit it. It is given the
// number of factors on the command line, and how many of those are irreducible.
func (r *request) chooseShows(factors, irreducible int) error {
	r.show = r.defaultShow()
	switch {
	case r.show != "":
	case factors == 1 && irreducible == 1:
		r.show = "irreps"
	default:
		r.show = "cg"
	}
	for _, show := range []string{"characters", "cayley"} {
		if factors > 0 && r.isShown(show) {
			return fmt.Errorf("-show %s covers the whole group, and takes no irreps", show)
		}
	}
	return r.checkShows(showsOfFlag)
}

// showsOfFlag lists, for some flags, the kinds of table on which they act.
var showsOfFlag = map[string][]string{
	"degree": {"invariants", "molien", "hamiltonian"}, "variables": {"invariants"}, "fields": {"hamiltonian"},
	"exchange": {"cg", "rules"}, "rows": {"cg", "rules"}, "nontrivial": {"cg", "rules"}, "toward": {"compatibility"},
}

// checkShows returns an error if a flag was given, but -show has none of the kinds of table in needs[flag].
func (r *request) checkShows(needs map[string][]string) error {
	for _, flag := range r.given {
		if needs[flag] != nil && !slices.ContainsFunc(needs[flag], r.isShown) {
			return fmt.Errorf("-%s goes with -show %s", flag, strings.Join(needs[flag], " or "))
		}
	}
	return nil
}

// isShown reports whether -show names a kind of table.
func (r *request) isShown(show string) bool { return slices.Contains(strings.Split(r.show, ","), show) }

// isProduct reports whether a kind of table needs the Clebsch–Gordan coefficients of a product.
func isProduct(show string) bool {
	return show == "cg" || show == "rules" || slices.Contains(operatorShows, show)
}

// takesProducts reports whether a kind of table is about the product of the factors, and not about each of them.
func takesProducts(show string) bool { return isProduct(show) || show == "series" }

// showsOnlyProducts reports whether all tables of the request are about the product of the factors.
func (r *request) showsOnlyProducts() bool {
	isAboutEach := func(show string) bool { return !takesProducts(show) }
	return !slices.ContainsFunc(strings.Split(cmp.Or(r.defaultShow(), "cg"), ","), isAboutEach)
}
