package catalog_test

import (
	"math"
	"math/cmplx"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/catalog"
	kit "github.com/qgroup/qgroup/internal/testkit"
)

type vector [3]float64

var operationName = regexp.MustCompile(`^(-?)([EiσCS])(\d*)\^?(-?\d*)\(?([^)]*)`)

// perform applies to the point p the operation that a name such as C4(z) describes.
func perform(name string, p vector) vector {
	m := operationName.FindStringSubmatch(name)
	axis, ok := map[string]vector{"": {0, 0, 1}, "x": {1}, "y": {0, 1}, "z": {0, 0, 1}, "yz": {1}, "xz": {0, 1}, "xy": {0, 0, 1}}[m[5]]
	if degrees, planar := strings.CutSuffix(m[5], "°"); planar {
		axis[1], axis[0] = math.Sincos(kit.Must(strconv.ParseFloat(degrees, 64)) * math.Pi / 180)
	} else if !ok {
		for i, field := range strings.Split(strings.NewReplacer("τ²", "2.618033988749895", "τ", "1.618033988749895").Replace(m[5]), ",") {
			axis[i] = kit.Must(strconv.ParseFloat(field, 64))
		}
	}
	n, _ := strconv.Atoi(m[3])
	k, err := strconv.Atoi(m[4])
	if err != nil {
		k = 1
	}
	if m[2] == "i" {
		m[2], n = "S", 2
	}
	sin, cos := math.Sincos(2 * math.Pi * float64(k) / float64(max(n, 1)))
	length := math.Sqrt(axis[0]*axis[0] + axis[1]*axis[1] + axis[2]*axis[2])
	along, keep := (axis[0]*p[0]+axis[1]*p[1]+axis[2]*p[2])/length/length, 1.0
	if m[2] == "S" || m[2] == "σ" {
		keep = -1
	}
	var out vector
	for i := range out {
		cross := (axis[(i+1)%3]*p[(i+2)%3] - axis[(i+2)%3]*p[(i+1)%3]) / length
		out[i] = cos*p[i] + sin*cross + (keep-cos)*along*axis[i]
	}
	return out
}

// functions returns the values at p of the basis functions in the character tables. The axial vector (Rx, Ry, Rz) is
// the cross product of p and q.
func functions(p, q vector) map[string]complex128 {
	x, y, z, r3, r5 := p[0], p[1], p[2], math.Sqrt(3), math.Sqrt(5)
	values := map[string]float64{
		"x": x, "y": y, "z": z, "yz": y * z, "zx": z * x, "xy": x * y, "2xy": 2 * x * y, "xx-yy": x*x - y*y, "u": 2*z*z - x*x - y*y, "v": r3 * (x*x - y*y),
		"YZ": 2 * r3 * y * z, "ZX": 2 * r3 * z * x, "XY": 2 * r3 * x * y, "xyz": x * y * z, "z(xx-yy)": z * (x*x - y*y), "2xyz": 2 * x * y * z, "√80xyz": 4 * r5 * x * y * z,
		"x(xx-3yy)": x * (x*x - 3*y*y), "y(3xx-yy)": y * (3*x*x - y*y), "Rx": y*q[2] - z*q[1], "Ry": z*q[0] - x*q[2], "Rz": x*q[1] - y*q[0],
	}
	for i, axis := range "xyz" {
		x, y, z := p[i], p[(i+1)%3], p[(i+2)%3]
		a, b := x*(2*x*x-3*y*y-3*z*z), x*(y*y-z*z)
		values["b"+string(axis)], values["t"+string(axis)], values["g"+string(axis)] = b, a-3*r5*b, a+r5*b
	}
	out := map[string]complex128{"x+iy": complex(x, y), "x-iy": complex(x, -y), "u+iv": complex(values["u"], values["v"])}
	for name, v := range values {
		out[name] = complex(v, 0)
	}
	return out
}

func TestBasesTransformAsTheirFunctions(t *testing.T) {
	p, q := vector{0.3, -0.8, 1.1}, vector{0.9, 0.5, -0.2}
	for name, table := range map[string]string{
		"Cs": "A' x; A'' z", "Ci": "Ag Rz; Au z", "C2h": "Bg Rx; Bu x; Au z", "C3": "1E x+iy; 2E x-iy", "-4": "B z; 1E x+iy", "C3h": "1E' x+iy; A'' z", "C6h": "1E1u x+iy",
		"C2v": "A1 z; A2 xy; B1 x; B2 y", "D2": "B1 z; B2 y; B3 x",
		"D2h": "B1g xy; B2g zx; B3g yz; Au xyz; B1u z; B2u y; B3u x",
		"C3v": "A2 Rz; E x y; A1 x(xx-3yy)", "C4v": "B1 xx-yy; B2 xy; E x y", "C6v": "B1 x(xx-3yy); B2 y(3xx-yy); E1 x y; E2 xx-yy 2xy",
		"D2d": "A1 xyz; A2 Rz; B1 xx-yy; B2 z; B2 xy; E x y", "D3d": "A1u x(xx-3yy); A2u z; Eu x y; Eg zx yz",
		"D3h": "A1' x(xx-3yy); A2' Rz; A2'' z; E' x y; E'' zx yz", "D5h": "E1' x y; E2' xx-yy 2xy", "D4d": "B2 z; E1 x y; E2 xx-yy 2xy",
		"-42m": "A1 xyz", "-4m2": "A1 z(xx-yy); A2 Rz; A2 xyz; B1 xy; B2 z; B2 xx-yy; E x y",
		"-62m": "A1' x(xx-3yy)", "-6m2": "A1' y(3xx-yy); A2' Rz; A2' x(xx-3yy); A2'' z; E' x y; E'' zx yz",
		"D4h": "A2g Rz; B1g xx-yy; B2g xy; Eg zx yz; A2u z; B1u xyz; B2u z(xx-yy); Eu x y",
		"D6h": "A2g Rz; E1g zx yz; E2g xx-yy 2xy; A2u z; B1u x(xx-3yy); B2u y(3xx-yy); E1u x y; E2u z(xx-yy) 2xyz",
		"T":   "A xyz; T x y z; 1E u+iv", "Th": "Tu x y z; Tg yz zx xy", "O": "A2 xyz; E u v; T1 x y z; T2 yz zx xy",
		"Td": "A1 xyz; E u v; T1 Rx Ry Rz; T2 x y z; T2 yz zx xy", "Oh": "A2u xyz; Eg u v; T1g Rx Ry Rz; T1u x y z; T2g yz zx xy; T2u bx by bz",
		"I": "T1 x y z; T2 tx ty tz; G √80xyz gx gy gz; H u v YZ ZX XY", "Ih": "T1g Rx Ry Rz; T1u x y z; T2u tx ty tz; Gu √80xyz gx gy gz; Hg u v YZ ZX XY",
	} {
		for _, g := range []*qgroup.Group{lookup(name), lookup(name + "*")} {
			for x := range g.Order() {
				// An operation turns a function into f(R⁻¹·p) = Σ fₖ(p)·D[k, i].
				undo := g.ElementName(g.Inverse(x))
				before, after := functions(p, q), functions(perform(undo, p), perform(undo, q))
				for row := range strings.SplitSeq(table, ";") {
					fields, f := strings.Fields(row), kit.M{nil, nil}
					for _, function := range fields[1:] {
						f[0], f[1] = append(f[0], before[function]), append(f[1], after[function])
					}
					if kit.Exceeds(f[:1].Mul(kit.Of(g.MustIrrep(fields[0]).At(x))).Distance(f[1:]), 1e-6) || f[0][0] == 0 {
						t.Fatalf("%v: %s fails under %s", g, row, g.ElementName(x))
					}
				}
			}
		}
	}
}

// The rows are those of the character tables that docs/catalog.md cites.
func TestPublishedCharacters(t *testing.T) {
	for name, table := range map[string]string{
		"D2h": "C2(z) C2(y) C2(x) i σ(xy) σ(xz) σ(yz); B1g 1 -1 -1 1 1 -1 -1; B2g -1 1 -1 1 -1 1 -1; B3u -1 -1 1 -1 1 1 -1",
		"D4h": "C4(z) C2(z) C2(x) C2(1,1,0) i S4(z) σ(xy) σ(xz) σ(1,1,0); B1g -1 1 1 -1 1 -1 1 1 -1; B2g -1 1 -1 1 1 -1 1 -1 1; B1u -1 1 1 -1 -1 1 -1 -1 1; Eu 0 -2 0 0 -2 0 2 0 0",
		"D6h": "C6(z) C3(z) C2(z) C2(x) C2(y) i S3(z) S6(z) σ(xy) σ(yz) σ(xz); B1g -1 1 -1 1 -1 1 -1 1 -1 1 -1; B2u -1 1 -1 -1 1 -1 1 -1 1 1 -1; E1u 1 -1 -2 0 0 -2 -1 1 2 0 0",
		"Td":  "C3(1,1,1) C2(z) S4(z) σ(1,1,0); A2 1 1 -1 -1; T1 0 -1 1 -1; T2 0 -1 -1 1",
		"Oh":  "C3(1,1,1) C2(z) C4(z) C2(1,1,0) i S6(1,1,1) σ(xy) S4(z) σ(1,1,0); T1u 0 -1 1 -1 -3 0 1 -1 1; T2u 0 -1 -1 1 -3 0 1 1 -1; A2u 1 1 -1 -1 -1 -1 -1 1 1",
		"I":   "C5(0,1,τ) C5^2(0,1,τ); T1 1.618034 -0.618034; T2 -0.618034 1.618034",
	} {
		g, rows := lookup(name), strings.Split(table, ";")
		for _, row := range rows[1:] {
			fields := strings.Fields(row)
			for k, element := range strings.Fields(rows[0]) {
				if got := g.MustIrrep(fields[0]).Character(kit.Must(g.Element(element))); kit.Exceeds(cmplx.Abs(got-kit.Must(strconv.ParseComplex(fields[k+1], 128))), 1e-6) {
					t.Errorf("%s: %s at %s is %v", name, fields[0], element, got)
				}
			}
		}
	}
}

// docs/catalog.md compares these characters with the published tables.
func TestComplexPairs(t *testing.T) {
	for _, test := range []struct {
		group, irrep, element string
		turns                 float64
	}{
		{"T", "1E", "C3(1,1,1)", -1. / 3}, {"Th", "1Eg", "C3(1,1,1)", -1. / 3}, {"-4", "1E", "S4(z)", -1. / 4}, {"C6", "1E2", "C6(z)", -1. / 3},
		{"C3", "1E", "C3(z)", -1. / 3}, {"C4", "1E", "C4(z)", -1. / 4}, {"C6", "1E1", "C6(z)", -1. / 6},
		{"T*", "1F3/2", "C3(1,1,1)", -1. / 3}, {"C3*", "1E1/2", "C3(z)", -1. / 6}, {"C4*", "1E3/2", "C4(z)", -3. / 8},
	} {
		g := lookup(test.group)
		got := g.MustIrrep(test.irrep).Character(kit.Must(g.Element(test.element)))
		if kit.Exceeds(cmplx.Abs(got-cmplx.Rect(1, 2*math.Pi*test.turns)), 1e-14) {
			t.Errorf("%+v: %v", test, got)
		}
	}
}

func TestSpinOneHalf(t *testing.T) {
	spin := func(p vector) kit.M {
		return kit.M{{complex(p[2], 0), complex(p[0], -p[1])}, {complex(p[0], p[1]), complex(-p[2], 0)}}
	}
	p, q := vector{0.3, -0.8, 1.1}, vector{0.9, 0.5, -0.2}
	axial := func(p, q vector) kit.M {
		f := functions(p, q)
		return spin(vector{real(f["Rx"]), real(f["Ry"]), real(f["Rz"])})
	}
	for _, e := range catalog.List() {
		if !strings.HasSuffix(e.Name, "*") {
			continue
		}
		g := lookup(e.Name)
		half := kit.Must(catalog.AngularMomentum(g, 0.5, 1))
		series := kit.Must(half.Series())
		for x := range g.Order() {
			u, name := kit.Of(kit.Must(half.At(x))), g.ElementName(x)
			trace := real(u[0][0] + u[1][1])
			if kit.Exceeds(u.Mul(axial(p, q)).Mul(u.Adjoint()).Distance(axial(perform(name, p), perform(name, q))), 1e-6) || math.Abs(trace) > 1e-9 && (trace < 0) != (name[0] == '-') {
				t.Fatalf("%v: %s is not its SU(2) matrix", g, name)
			}
			if r := series[0].Irrep; !strings.Contains(r.Label(), "1/2") || r.Dim() == 2 && kit.Exceeds(kit.Of(r.At(x)).Distance(u), 1e-14) {
				t.Fatalf("%v: spin 1/2 is %v, and differs at %s", g, series, name)
			}
		}
	}
}

func TestAngularMomentum(t *testing.T) {
	for _, test := range []struct {
		group  string
		j      float64
		parity int
		want   string
	}{
		{"Oh", 0, -1, "A1u"}, {"Oh", 2, 1, "Eg ⊕ T2g"}, {"Oh", 3, -1, "A2u ⊕ T1u ⊕ T2u"}, {"Td", 1, -1, "T2"}, {"Td", 1, 1, "T1"},
		{"D6h", 4, 1, "A1g ⊕ B1g ⊕ B2g ⊕ E1g ⊕ 2×E2g"}, {"D2d", 3, -1, "A1 ⊕ A2 ⊕ B2 ⊕ 2×E"}, {"Ih", 3, -1, "T2u ⊕ Gu"},
		{"O*", 2.5, 1, "E5/2 ⊕ F3/2"}, {"Oh*", 7.5, -1, "E1/2u ⊕ E5/2u ⊕ 3×F3/2u"}, {"I*", 3.5, 1, "E7/2 ⊕ I5/2"}, {"C3*", 1.5, 1, "1E1/2 ⊕ 2E1/2 ⊕ 2×A3/2"},
		{"I", 60, 1, "3×A ⊕ 6×T1 ⊕ 6×T2 ⊕ 8×G ⊕ 10×H"},
	} {
		g := lookup(test.group)
		c := kit.Must(kit.Must(catalog.AngularMomentum(g, test.j, test.parity)).Reduce())
		if miss := kit.Defect(c, g.Generators()); c.Series().String() != test.want || kit.Exceeds(miss, 1e-12) {
			t.Errorf("%+v: %v, off by %.2g", test, c.Series(), miss)
		}
	}
	g := lookup("Oh")
	turn := kit.Must(g.Element("C4(z)"))
	if m := kit.Must(kit.Must(catalog.AngularMomentum(g, 1, 1)).At(turn)); m.At(0, 0) != -1i {
		t.Errorf("m = 1 does not come first:\n%v", m)
	}
	if got := kit.Must(kit.Must(catalog.AngularMomentum(kit.Must(g.Subgroup([]int{turn})), 2, 1)).Series()); len(got) != 4 {
		t.Errorf("in a subgroup: %v", got)
	}
	kit.WantError(t, kit.Failure(catalog.AngularMomentum(g, 0.5, 1)), qgroup.ErrInvalid, "double group")
	kit.WantError(t, kit.Failure(catalog.AngularMomentum(g, math.NaN(), 1)), qgroup.ErrInvalid)
	kit.WantError(t, kit.Failure(catalog.AngularMomentum(g, 1, 0)), qgroup.ErrInvalid, "parity")
	kit.WantError(t, kit.Failure(catalog.AngularMomentum(g, 1e12, 1)), qgroup.ErrLimit)
	kit.WantError(t, kit.Failure(catalog.AngularMomentum(lookup("S4"), 1, 1)), qgroup.ErrInvalid, "point group")
}

// The product of the two numbers in this name does not fit an int of 32 bits.
func TestNameOfAFineRotoreflection(t *testing.T) {
	if testing.Short() && strconv.IntSize == 64 {
		t.Skip("a group of order 140,002")
	}
	g := lookup("C70001h")
	x := 0
	for range 35000 {
		x = g.Mul(x, g.Generators()[0])
	}
	if got := g.ElementName(g.Mul(x, g.Generators()[1])); got != "S70001^-35001(z)" {
		t.Error(got)
	}
}
