package cli

import (
	"strings"
	"testing"
)

func TestMagneticNamesComeLast(t *testing.T) {
	for name, want := range map[string]string{
		"62.448": "Pn'ma' (62.448)", "Pn'ma'": "Pn'ma' (62.448)", "P_c2_1/c": "(14.82)", "P41'": "P4 with time reversal",
		"62.999": "from Pnma (62.441) to P_Inma (62.456)", "Pn'm'x": "Pn'm'a", "Pxyz": "from 1 to 230",
	} {
		var got string
		if g, err := spaceGroupByName(name); err != nil {
			got = err.Error()
		} else {
			got = g.String()
		}
		if !strings.Contains(got, want) {
			t.Errorf("%s gives %s, want %s", name, got, want)
		}
	}
}
