package cli

import (
	"strings"
	"testing"

	"github.com/qgroup/qgroup"
	kit "github.com/qgroup/qgroup/internal/testkit"
)

func TestIdentifyRefusesExactMatricesOfAnInfiniteGroup(t *testing.T) {
	r := &request{args: []string{"[[1,1/1000000,0],[0,1,0],[0,0,1]]"}}
	kit.WantError(t, kit.Failure(r.identified(nil)), qgroup.ErrLimit, "the group is infinite")
	r.args[0] = "[[-1/2,-sqrt(3)/2,0],[sqrt(3)/2,-1/2,0],[0,0,1]]"
	if name := kit.Must(r.identified(nil)).Summary; name != "C3" {
		t.Errorf("got %s, want C3", name)
	}
}

func TestDoubtsAboutBareMatricesAreShown(t *testing.T) {
	for flag, text := range map[string]string{
		"-projective": "omega = [[0,1],[1,0]]\nA = diag(1, omega)",
		"-identify":   "A = diag(1,1,-1)\nA = diag(1,-1,1)",
	} {
		if _, messages, err := outcome(flag, file(t, text), "-show", "series"); err != nil || !strings.Contains(messages, "warning") {
			t.Errorf("%s: %v %s", flag, err, messages)
		}
	}
}
