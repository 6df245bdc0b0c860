package format_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math/cmplx"
	"strings"
	"testing"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/format"
	kit "github.com/qgroup/qgroup/internal/testkit"
)

func input(text string) (*format.Input, error) { return format.ReadInput(strings.NewReader(text)) }

// A fromGAP holds a group and all its irreps, as GAP printed them.
type fromGAP struct {
	Name, Group string
	Classes     []string
	Irreps      []struct{ Matrices, Characters string }
}

func (k fromGAP) file(action string) string {
	text := "group: " + k.Group + "\n" + action + "\n"
	for i, r := range k.Irreps {
		text += fmt.Sprintf("irrep X%d:\n%s\n", i, r.Matrices)
	}
	return text
}

// agrees reports whether the irreps of g have GAP's characters.
func (k fromGAP) agrees(g *qgroup.Group) bool {
	for i, r := range k.Irreps {
		want := kit.Must(format.ReadMatrices(strings.NewReader(r.Characters)))[0].Data()
		for c, name := range k.Classes {
			if kit.Exceeds(cmplx.Abs(g.MustIrrep(fmt.Sprint("X", i)).Character(kit.Must(g.Element(name)))-want[c]), 1e-12) {
				return false
			}
		}
	}
	return true
}

func TestIrrepsOfGAP(t *testing.T) {
	outcomes := map[string]int{}
	for decoder := json.NewDecoder(bytes.NewReader(kit.Data("right-action.jsonl.gz"))); decoder.More(); {
		var k fromGAP
		kit.Must(0, decoder.Decode(&k))
		in, err := input(k.file("action: right"))
		if err != nil || in.Warnings != nil || !k.agrees(in.Group) {
			t.Fatalf("%s with its key: %v, %v", k.Name, in, err)
		}
		in, err = input(k.file(""))
		switch {
		case err != nil:
			kit.WantError(t, err, qgroup.ErrInvalid, `"action: right"`)
			outcomes["refused"]++
		case k.agrees(in.Group) != (in.Warnings == nil):
			t.Errorf("%s without its key: the warnings are %q", k.Name, in.Warnings)
		case in.Warnings != nil:
			outcomes["warned"]++
		default:
			outcomes["right"]++
		}
	}
	if outcomes["refused"] == 0 || outcomes["warned"] == 0 || outcomes["refused"]+outcomes["warned"]+outcomes["right"] != 3*89 {
		t.Error(outcomes)
	}
	t.Log(outcomes)
}

const (
	frobenius = "group: Group( [ (1,2,3,4,5,6,7), (2,3,5)(4,7,6) ] )\n"
	torus     = "[[E(7),0,0],[0,E(7)^2,0],[0,0,E(7)^4]]"
	turn      = "[[0,0,1],[1,0,0],[0,1,0]]"
	turnBack  = "[[0,1,0],[0,0,1],[1,0,0]]"
)

func TestEveryWayToActFromTheRight(t *testing.T) {
	for _, body := range []string{
		torus + turn,
		"a = " + torus + "\nb = " + turn,
		"G.2 = " + turn + "\nG.1 = " + torus,
		"(1,2,3,4,5,6,7) = " + torus + "\n(2,3,5)(4,7,6) = " + turn,
		"a*b = " + torus + "*" + turn + "\nb = " + turn,
		"Pcgs([ (2,3,5)(4,7,6), (1,2,3,4,5,6,7) ]) -> \n[ " + turn + ",\n" + torus + " ]",
	} {
		g, err := read(frobenius + "action: right\nirrep X:\n" + body)
		if err != nil {
			t.Fatalf("%s: %v", body, err)
		}
		for name, want := range map[string]string{"a": torus, "b": turnBack} {
			m := kit.Must(format.ReadMatrices(strings.NewReader(want)))[0]
			if kit.Exceeds(kit.Of(g.MustIrrep("X").At(kit.Must(g.Element(name)))).Distance(kit.Of(m)), 1e-14) {
				t.Errorf("%s: %s is not the transpose", body, name)
			}
		}
	}
	kit.WantError(t, kit.Failure(read(frobenius+"action: right\nirrep X:\n"+torus+turnBack)), qgroup.ErrInvalid, "other side")
	kit.WantError(t, kit.Failure(read(frobenius+"action: up")), qgroup.ErrInvalid, "line 2", "left")
}

func TestPresentationsFromTheRight(t *testing.T) {
	const group = "group: <a, b | a^7, b^3, b^-1*a*b = a^2>\n"
	for _, section := range []string{"irrep X:\n" + torus + turn, "irrep X:\n" + torus + turnBack, "rep X:\n(1,2,3,4,5,6,7), (2,3,5)(4,7,6)"} {
		if _, err := read(group + "action: right\n" + section); err != nil {
			t.Errorf("%s: %v", section, err)
		}
	}
	for _, section := range []string{"irrep X:\n" + torus + turnBack, "rep X:\n(1,2,3,4,5,6,7), (2,3,5)(4,7,6)"} {
		kit.WantError(t, kit.Failure(read(group+section)), qgroup.ErrInvalid, `"action: right"`)
	}
}
