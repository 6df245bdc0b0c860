package core_test

import (
	"errors"
	"math/cmplx"
	"testing"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/catalog"
	"github.com/qgroup/qgroup/cg"
	"github.com/qgroup/qgroup/exact"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/split"
	kit "github.com/qgroup/qgroup/internal/testkit"
)

func square(r qgroup.Representation) *qgroup.CG {
	return kit.Must(kit.Must(qgroup.Kron(r, r)).Reduce())
}

func TestResidualNoticesAWrongMatrix(t *testing.T) {
	_, unitary := kit.S3()
	_, nonUnitary := kit.NonUnitaryS3()
	for _, doublet := range []*qgroup.Irrep{unitary, nonUnitary} {
		c := square(doublet)
		kit.WantEachNoticed(t, split.Open(c).Floats.Data, qgroup.ErrNumerical, func() error {
			// A NaN must come out as +Inf, so that even a bare comparison sees it.
			if c.Residual() > 1e-12 {
				return qgroup.ErrNumerical
			}
			return nil
		})
	}
	// Neither half of the residual suffices alone: the conjugate of U is still unitary, and a matrix with the same
	// copy twice still intertwines.
	turned := square(kit.Must(catalog.Lookup("T")).MustIrrep("T"))
	copy(split.Open(turned).Floats.Data, split.Open(turned).Floats.Conj().Data)
	twice := kit.Must(kit.Must(qgroup.Sum(unitary, unitary)).Reduce())
	split.Open(twice).Floats.Paste(0, 2, split.Open(twice).Floats.Columns(0, 2))
	if turned.Residual() < 0.5 || twice.Residual() < 0.5 {
		t.Errorf("the conjugate has the residual %g, and a repeated copy %g", turned.Residual(), twice.Residual())
	}
}

func TestVerifyNoticesLostDigits(t *testing.T) {
	_, nonUnitary := kit.NonUnitaryS3()
	settings := &core.Settings{Job: *job.Default()}
	for name, factor := range map[string]complex128{"right": 1, "a sign": -1, "a digit": 1.0001, "a NaN": cmplx.NaN()} {
		c := split.OpenAs[*core.CG](square(nonUnitary))
		c.Floats.Data[0] *= factor
		if err := c.Verify(settings); errors.Is(err, qgroup.ErrNumerical) == (factor == 1) {
			t.Errorf("%s: %v", name, err)
		}
	}
	// In a strongly sheared basis, an error that is tiny beside its entry becomes large in a unitary basis.
	g, doublet := kit.S3()
	shear, back := kit.M{{1, 1e3}, {0, 1}}, kit.M{{1, -1e3}, {0, 1}}
	var gens []qgroup.Matrix
	for _, x := range g.Generators() {
		gens = append(gens, shear.Mul(kit.Of(doublet.At(x))).Mul(back).Matrix())
	}
	c := split.OpenAs[*core.CG](square(kit.Must(qgroup.NewRep(g, gens))))
	c.Floats.Row(1)[2] += 1e-9
	kit.WantError(t, c.Verify(settings), qgroup.ErrNumerical, "may be off")
}

func TestBothRoutesVerifyANonUnitaryResult(t *testing.T) {
	_, doublet := kit.NonUnitaryS3()
	settings := &core.Settings{Job: *job.Default()}
	kit.Must(core.Open(doublet.Rep()).ReduceByOrbits(settings))
	forged := kit.Forged(doublet, func(gens []dense.Matrix) { gens[1].Data[1] += 1e-4 })
	kit.WantError(t, kit.Failure(core.Open(forged).ReduceByOrbits(settings)), qgroup.ErrNumerical, "are off by")
	kit.WantError(t, kit.Failure(forged.Reduce()), qgroup.ErrNumerical, "may be off by")
}

func TestExactMatricesAreHeldAgainstTheFloats(t *testing.T) {
	g, doublet := kit.NonUnitaryS3()
	kit.WantEachNoticed(t, kit.Generators(doublet)[1].Data, exact.ErrInexact, func() error {
		return kit.Failure(exact.At(doublet, g.Generators()[1]))
	})
}

func TestOrbitsMustFitTheGroup(t *testing.T) {
	_, doublet := kit.S3()
	for name, turn := range map[string]complex128{"too many images": 0.6 + 0.8i, "a wrong number of them": 1i} {
		forged := kit.Forged(doublet, func(gens []dense.Matrix) {
			copy(gens[0].Data, []complex128{turn, 0, 0, 1})
			copy(gens[1].Data, []complex128{1, 0, 0, 1})
		})
		if _, err := cg.VectorOrbit(forged, []complex128{1, 0}); !errors.Is(err, qgroup.ErrNumerical) {
			t.Errorf("%s: %v", name, err)
		}
	}
}
