package polynomial_test

import (
	"errors"
	"math/cmplx"
	"testing"

	"github.com/qgroup/qgroup/catalog"
	"github.com/qgroup/qgroup/cg"
	"github.com/qgroup/qgroup/exact"
	"github.com/qgroup/qgroup/internal/bridge"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/model/polynomial"
	kit "github.com/qgroup/qgroup/internal/testkit"
)

func TestProofIsHeldAgainstTheFloats(t *testing.T) {
	fields := []cg.Field{{Rep: kit.Must(catalog.Lookup("C3v")).MustIrrep("E"), Names: []string{"u"}, Degree: 3}}
	for name, c := range map[string]struct {
		spoil func(p *polynomial.Polynomial)
		right bool
	}{
		"right":       {func(*polynomial.Polynomial) {}, true},
		"one sign":    {func(p *polynomial.Polynomial) { p.Terms[1].Coefficient *= -1 }, false},
		"a NaN":       {func(p *polynomial.Polynomial) { p.Terms[1].Coefficient = cmplx.NaN() }, false},
		"a lost term": {func(p *polynomial.Polynomial) { p.Terms = p.Terms[:1] }, false},
	} {
		p := kit.Must(cg.Polynomials(fields))[0]
		c.spoil(bridge.Inside(&p))
		if _, err := exact.PolynomialOf(p); errors.Is(err, exact.ErrInexact) == c.right {
			t.Errorf("%s: %v", name, err)
		}
	}
}

// The forged dense route claims that a variable which transforms as the sign irrep is invariant. The proof must notice.
func TestProofChecksTheInvariants(t *testing.T) {
	g, _ := kit.S3()
	one, sign := core.Open(kit.Must(g.Irreps())[0]), core.Open(kit.Must(g.Irreps())[1])
	basis, s := &polynomial.Basis{}, kit.Settings()
	s.Project = func(r *core.Rep, s *core.Settings) (*core.CG, error) {
		c := kit.Must(core.NewCG(&s.Job, r, core.Series{{Target: one, Count: 1}}))
		c.Floats.Data[0] = 1
		return c, nil
	}
	power := kit.Must(basis.Add(&s.Job, polynomial.Field{Rep: sign.Rep, Names: []string{"u"}, Degree: 1}))
	kit.Must(0, basis.Find(s, []*core.Rep{power}))
	kit.WantError(t, kit.Failure(basis.Multiplets[0][0].Prove(&s.Job)), exact.ErrInexact, "does not intertwine")
}
