package format_test

import (
	"strings"
	"testing"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/format"
	kit "github.com/qgroup/qgroup/internal/testkit"
	"github.com/qgroup/qgroup/projective"
	"github.com/qgroup/qgroup/space"
)

// nearlyOne has modulus 1 and infinite order, and is 1 to six digits.
const nearlyOne = "((10^14-1+2*10^7*i)/(10^14+1))"

func typedMatrices(text string) []qgroup.Matrix {
	return kit.Must(format.ReadMatrices(strings.NewReader(text)))
}

func TestExactMatricesOfAnInfiniteGroupAreRefused(t *testing.T) {
	few := qgroup.WithLimits(qgroup.Limits{Order: 20_000})
	for _, text := range []string{
		"[[0,-1],[1,3/2]], [[0,1],[1,0]]",
		"[[0,-1],[1,1.5]]",
		"[[3/5,-4/5],[4/5,3/5]]",
		"[[1,1/1000000],[0,1]]",
		"[[1,1/10^20],[0,1]]",
		"[[1,1/10^5],[0,1]]",
		"[[1,sqrt(1+sqrt(2))/10^8],[0,1]]",
		"[[" + nearlyOne + "]]",
		"[[1,0],[0,-1]], [[1,1/10^8],[0,-1]]", // the floats take the two for one
		"[[1,0],[0,-1]], [[1,1/10^5],[0,-1]]",
		"[[1,1/10^7],[0,1]], [[-0.5,-0.866025],[0.866025,-0.5]]",
	} {
		_, err := format.ReadGroup(strings.NewReader(text), few)
		kit.WantError(t, err, qgroup.ErrLimit, "the group is infinite")
		_, err = qgroup.FromMatrices(typedMatrices(text), few)
		kit.WantError(t, err, qgroup.ErrLimit, "the group is infinite")
	}
}

func TestEntriesWithoutAnExactValueMustHoldToFullPrecision(t *testing.T) {
	for _, text := range []string{"[[1,pi/10^7],[0,1]]", "[[E(10^7)]]", "diag(exp(i/10^7), -1)"} {
		kit.WantError(t, kit.Failure(read(text)), qgroup.ErrLimit, "infinite")
	}
}

func TestFiniteGroupsPassTheExactTest(t *testing.T) {
	for text, order := range map[string]int{
		"[[-1/2,-1.732051/2],[1.732051/2,-1/2]]":                             3,
		"0.707107*[[1,-1],[1,1]]":                                            8,
		"[[0.866025i + 0.5]]":                                                6,
		"[[exp(0.28571429*pi*i)]]":                                           7,
		"[[cos(1),sin(1)],[sin(1),-cos(1)]], -eye(2)":                        4,
		"c = 0.866025\ngroup: [[1/2,-c],[c,1/2]]":                            6,
		"[[0.6,0.8],[0.8,-0.6]]":                                             2,
		"[[1,1],[1,-1]]/sqrt(2), diag(1,i)":                                  192,
		"[[1,1],[1,-1]]/sqrt(2), diag(E(8),E(8)^7)":                          96,
		"diag(E(60),1), [[0,1],[1,0]], diag(1,E(60))":                        7200,
		"r = sqrt(1+sqrt(2))\n[[0,-r],[1/r,0]], diag(1,-1)":                  8,
		"a = sqrt(2503)\nb = sqrt(2521)\n" + cycleThroughRoots:               3,
		"a = sqrt(2531)\nb = sqrt(2539)\n" + cycleThroughRoots:               3,
		"a = sqrt(1+sqrt(3))\nb = sqrt(5)\n" + cycleThroughRoots:             3,
		"[[1,1],[1,-1]]/sqrt(2), [[0.707107,0.707107],[0.707107,-0.707107]]": 2,
	} {
		if g, err := read(text); err != nil || g.Order() != order {
			t.Errorf("%s: got %v, %v; want the order %d", text, g, err, order)
		}
	}
}

// The tests set a and b to square roots. The three entries then depend on each other, so their signs modulo a prime
// must be chosen consistently.
const cycleThroughRoots = "[[0,a,0],[0,0,b],[1/(a*b),0,0]]"

// The group is given here. So exact matrices that nearly obey its relations count as an approximation, like any
// decimals, and the file opens with a warning.
func TestExactRepresentationsThatNearlyHoldGetAWarning(t *testing.T) {
	const s3 = "group: <a, b | a^3, b^2, (ab)^2>\n"
	warnings := func(section string) string {
		return strings.Join(kit.Must(format.ReadInput(strings.NewReader(s3+section))).Warnings, "\n")
	}
	for _, section := range []string{
		"irrep 2:\n a = [[-1/2,-866025/1000000],[866025/1000000,-1/2]]\n b = diag(1,-1)",
		"rep r:\n a = diag(ω,ω^2)\n b = [[0," + nearlyOne + "],[1,0]]",
		"rep r:\n ab = [[0,ω],[ω^2*(1+1/10^9),0]]\n b = [[0,1],[1,0]]",
		"irrep s:\n a = 1+1/10^9\n b = -1",
	} {
		wantText(t, warnings(section), "only nearly", "infinite")
	}
	for _, root := range []string{"1.732051", "√3"} {
		if got := warnings("irrep 2:\n a = [[-1,-" + root + "],[" + root + ",-1]]/2\n b = diag(1,-1)"); got != "" {
			t.Error(got)
		}
	}
}

func TestExactProjectiveMatricesMustHoldUpToPhases(t *testing.T) {
	kit.Must(projective.FromMatrices(nil, typedMatrices("(3+4i)/5*[[1,0],[0,-1]], [[0,1],[1,0]]")))
	nearly := typedMatrices("diag(1,-" + nearlyOne + "), [[0,1],[1,0]]")
	kit.WantError(t, kit.Failure(projective.FromMatrices(nil, nearly)), qgroup.ErrLimit, "the group is infinite")
}

func TestPlainFloatsOfAPointGroupMustClose(t *testing.T) {
	// In this long cell, a shear by a hundredth of a lattice vector is the identity to five digits.
	cell := [3][3]float64{{1, 0, 0}, {0, 1, 0}, {0, 0, 1000}}
	shear := [][3][3]float64{{{1, 0, 0.01}, {0, 1, 0}, {0, 0, 1}}}
	_, err := space.IdentifyInLattice(cell, shear, qgroup.WithLimits(qgroup.Limits{Order: 1000}))
	kit.WantError(t, err, qgroup.ErrLimit, "infinite")
}
