package catalog

import (
	"math/bits"
	"strconv"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/num/hybrid"
)

// A pauli is i^phase·X^x·Z^z, with a bit of x and z for each qubit, the first qubit highest.
type pauli struct{ phase, x, z int }

func ones(n int) int { return bits.OnesCount(uint(n)) }

func (a pauli) mul(b pauli) pauli {
	return pauli{(a.phase + b.phase + 2*ones(a.z&b.x)) % 4, a.x ^ b.x, a.z ^ b.z}
}

func (a pauli) letters(qubits int) string {
	letters := make([]byte, qubits)
	for k := range letters {
		letters[qubits-1-k] = "IXZY"[a.x>>k&1+2*(a.z>>k&1)]
	}
	return string(letters)
}

func (a pauli) name(qubits int) string {
	return [...]string{"", "i", "-", "-i"}[(a.phase+3*ones(a.x&a.z))%4] + a.letters(qubits)
}

func (a pauli) matrix(qubits int) hybrid.Matrix {
	return hybrid.Build(1<<qubits, 1<<qubits, func(i, j int) hybrid.Value {
		if i != j^a.x {
			return hybrid.Value{}
		}
		return hybrid.Root(a.phase+2*ones(a.z&j), 4)
	})
}

// pauliGroup returns the group of all Xₖ, Zₖ and i or, with quaternions, of all iXₖ and iZₖ.
func pauliGroup(j *job.Job, qubits int, quaternions bool) (*core.Group, error) {
	if err := j.CheckOrder(2 * float64(int64(1)<<min(2*qubits, 60))); err != nil {
		return nil, err
	}
	var gens []pauli
	for k := qubits - 1; k >= 0; k-- {
		gens = append(gens, pauli{x: 1 << k}, pauli{z: 1 << k})
	}
	for s := 0; quaternions && s < len(gens); s++ {
		gens[s].phase = 1
	}
	if !quaternions {
		gens = append(gens, pauli{phase: 1})
	}
	g, elements, err := closure(j, pauli{}, gens, pauli.mul)
	if err != nil {
		return nil, err
	}
	g.Namer = func(x int) string { return elements[x].name(qubits) }
	defining := irrep{label: strconv.Itoa(1 << qubits)}
	for _, gen := range gens {
		defining.gens = append(defining.gens, gen.matrix(qubits))
	}
	g.SetAction(asMatrices(g, defining.gens))
	return withIrreps(g, func() (list []irrep) {
		// Each string of Pauli matrices gives a character: whether an element commutes with it.
		for number := range 1 << len(gens) {
			var p pauli
			for k := range qubits {
				digit := number >> (2 * k) & 3
				p.x |= (digit ^ digit>>1) & 1 << k
				p.z |= digit >> 1 << k
			}
			r := irrep{label: "1_" + p.letters(qubits)}
			if p == (pauli{}) {
				r.label = "1"
			}
			primed := number >> (2 * qubits)
			for _, gen := range gens {
				r.gens = append(r.gens, hybrid.Diagonal(sign(ones(gen.x&p.z^gen.z&p.x))))
				if gen == (pauli{phase: 1}) && primed == 1 {
					r.label += "'"
					r.gens[len(gens)-1] = hybrid.Diagonal(sign(1))
				}
			}
			list = append(list, r)
		}
		list = append(list, defining)
		if !quaternions {
			list = append(list, defining.conj(defining.label+"bar"))
		}
		return list
	}, nil), nil
}
