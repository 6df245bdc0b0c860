// Benzene answers the question: what are the symmetries of the normal modes of benzene?
//
// The molecule is tilted against the coordinate axes, and its symmetry is given by three mirrors with only five digits,
// as the output of a quantum chemistry program might be. The program first identifies the point group, and prints its
// name, D6h. It then prints the irreps of the 3·12 − 6 = 30 vibrations. A term such as 4×E2g stands for four
// frequencies, each of which belongs to two degenerate modes.
package main

import (
	"fmt"
	"log"
	"math"

	"github.com/qgroup/qgroup/space"
)

// The molecule lies in the plane of u and v, with an atom along u.
var (
	u      = [3]float64{2. / 3, -1. / 3, 2. / 3}
	v      = [3]float64{2. / 3, 2. / 3, -1. / 3}
	normal = [3]float64{-1. / 3, 2. / 3, 2. / 3}
)

// inPlane returns the point in the molecule's plane at a distance from the centre, and at an angle in degrees from u.
func inPlane(radius, angle float64) (p [3]float64) {
	sin, cos := math.Sincos(angle * math.Pi / 180)
	for i := range p {
		p[i] = radius * (cos*u[i] + sin*v[i])
	}
	return p
}

// mirror returns the reflection whose normal is the unit vector n, rounded to five digits as a program would print it.
func mirror(n [3]float64) [3][3]float64 {
	m := [3][3]float64{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}
	for i := range m {
		for k := range m {
			m[i][k] = math.Round(1e5*(m[i][k]-2*n[i]*n[k])) / 1e5
		}
	}
	return m
}

func main() {
	var atoms [][3]float64
	// There is a carbon and a hydrogen atom in each of six directions. The distances are in ångström.
	for angle := 0.0; angle < 360; angle += 60 {
		atoms = append(atoms, inPlane(1.39, angle), inPlane(2.48, angle))
	}
	found := must(space.Identify([][3][3]float64{mirror(normal), mirror(u), mirror(inPlane(1, 30))}))
	// D6h has two classes of twofold axes in its plane, and the labels B1 and B2 depend on which is called C2′.
	// By custom it is the class of the axes through the atoms.
	p := must(found.WithAxes(normal, atoms[0]))
	vibrations, _, err := space.Vibrations(p.Group(), atoms, nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(p.Name())
	fmt.Println(must(vibrations.Series()))
}

func must[T any](v T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return v
}
