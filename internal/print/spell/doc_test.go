package spell

import (
	"fmt"
	"testing"

	"github.com/qgroup/qgroup/internal/num/cyclo"
	"github.com/qgroup/qgroup/internal/num/each"
)

// The forms are those of the package comment.
func TestTheWorkedCase(t *testing.T) {
	x := cyclo.Cos(1, 10)
	scale, k, m := x.Mul(x).CosineSquare()
	cosine := rational(scale)
	cosine.cosine = newAngle(k, 2*m)
	candidates := append([]Form{rootOf(x.Mul(x)), cosine}, sumsOfSurds(x, cyclo.Integer(1))...)

	const want = "[√((3+√5)/8) cos(π/5) (1+√5)/4 (5+√5)/√80] (1+√5)/4"
	if got := fmt.Sprint(each.Map(candidates, Form.Text), " ", Of(cyclo.Plain(x)).Text()); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
