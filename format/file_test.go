package format_test

import (
	"strings"
	"testing"

	"github.com/qgroup/qgroup"
	kit "github.com/qgroup/qgroup/internal/testkit"
)

// groupFiles maps group files, each with one representation, to the series of that representation.
var groupFiles = map[string]string{
	"group: A4\nrep V:\n(1,2)(3,4), (1,2,3)":                                                                            "1 ⊕ 3",
	"group: A4\nrep V:\nT = (1,2,3)(6)\nS = (1,2)(3,4)":                                                                 "3×1 ⊕ 3",
	"group: A4\nRepresentation V:\n[[1,0,3,2],[1,2,0,3]]":                                                               "1 ⊕ 3",
	"group: A4\nrep V:\nS*T = [1,2,0]\nT = [1,2,0]":                                                                     "1 ⊕ 1' ⊕ 1''",
	"group: A4\nrep V:\n2 1 4 3\n2 3 1 4":                                                                               "1 ⊕ 3",
	"group: S4\nrep V: permutations:\n2 1 3\n1 3 2\n2 1 3":                                                              "1 ⊕ 2",
	"group: A4\nrep V:\nS = 1\nT = diag(ω, ω, 1)":                                                                       "1 ⊕ 2×1'",
	"group: A4\nrep V:\nS =\n 1 0\n 0 1\nT =\n 0 -1\n 1 -1":                                                             "1' ⊕ 1''",
	"group: S3\nrep V:\n0, 1\n1, 0\n\n0, 1\n1, 0":                                                                       "1 ⊕ 1'",
	"group: Z5\nω = E(5)\nrep V:\ndiag(ω, ω^2)":                                                                         "2E1 ⊕ 2E2",
	"η = E(5)\ngroup: Z5\nirrep mine: η^2\nrep V:\ndiag(ω, η^2), where ω = η^2":                                         "2×mine",
	"matrices:\nS = [0 1; 1 0]\nT = diag(ω, ω²)\nirrep 2: S, T\nrep V:\nS⊗S, T⊗T":                                       "R1 ⊕ R2 ⊕ 2",
	"presentation: a | a^2\nrep V:\nH = [[1,1],[1,-1]]\na = H diag(1,-1) H^-1":                                          "R1 ⊕ R2",
	"group: Q8\nirrep x:\nj = -1\ni = 1\nrep V:\ni = diag(i, -i)\nj = [[0,1],[-1,0]]":                                   "R5",
	"group: <i, j | i^4, j^4, [i,j]>\nirrep x:\ni = -1\nj = i\nrep V:\nj = i, i = -1":                                   "x",
	"group: [Permutation(0,1,2), Permutation(0,1)]\nrep V:\n(0 1) = (1,2)\nPermutation(1,2) = (2,3)":                    "R1 ⊕ R3",
	"group: \\langle \\sigma \\mid \\sigma^2 \\rangle\nrep V:\n\\rho(\\sigma) = \\begin{pmatrix}&1\\\\1&\\end{pmatrix}": "R1 ⊕ R2",
}

func TestRepresentationsInTheGroupFile(t *testing.T) {
	for clean, want := range groupFiles {
		for _, text := range encoded(clean) {
			in, err := input(text)
			if err != nil || len(in.Reps) != 1 {
				t.Errorf("%q: %v, %v", text, in, err)
				break
			}
			c := kit.Must(in.Reps[0].Reduce())
			if in.Reps[0].String() != "V" || c.Series().String() != want || kit.Exceeds(kit.Defect(c, in.Group.Generators()), 1e-12) {
				t.Errorf("%q: %v = %v", text, in.Reps[0], c.Series())
				break
			}
		}
	}
}

var badGroupFiles = map[string]string{
	"group: A4\nirrep V:\n(1,2)(3,4), (1,2,3)":                             `"rep"`,
	"group: A4\nrep 3:\n(1,2)(3,4), (1,2,3)":                               "has that label",
	"group: A4\nrep V:\n(1,2), (1,2,3)":                                    `rep "V" (line 2, column 1)`,
	"group: A4\nrep V:\n(1,2)(3,4)":                                        "for 2 generators",
	"group: A4\nrep V:\n":                                                  "for 2 generators",
	"group: A4\nrep V:\nS = (1,2)(3,4)\nT = diag(1,ω,ω²)":                  "line 4",
	"group: A4\nrep V:\nS = eye(2)\nU = eye(2)":                            `"U" is no element`,
	"group: A4\nrep V:\nS = I\nT = diag(1,ω)":                              "eye(n)",
	"group: A4\nirrep V:\n(1,5) = 1":                                       "no element",
	"group: A4\nirrep 3:\nS = 1\nT = [[-0.5,-0.866],[0.866,-0.5]]":         "too few digits",
	"group: [[1,2,0],[1,0,2]]\nirrep s:\n(1,2) = -1\n(2,3) = -1":           "counts from 0",
	"1 2 3\ngroup: A4":                                                     "line 1",
	"M = [[0,1],[1,0]]\ngroup: A4":                                         "never used",
	"group: A4\nmatrices: [[0,1],[1,0]]":                                   "line 2",
	"group: A4\nrep V: table:\n0 1\n1 0":                                   "matrices or permutations",
	"group: A4\nS = diag(1,-1,-1)\nT = [[0,1,0],[0,0,1],[1,0,0]]\nT = 1 +": "line 4",
}

func TestErrorsInTheGroupFile(t *testing.T) {
	for text, want := range badGroupFiles {
		kit.WantError(t, kit.Failure(read(text)), qgroup.ErrInvalid, want)
	}
}

func TestOtherEncodings(t *testing.T) {
	if g, err := read("name: Poincar\xe9 \x96 \x80\ngroup: A5"); err != nil || g.String() != "Poincaré – €" {
		t.Errorf("%v, %v", g, err)
	}
	for _, text := range []string{"name: \x81\ngroup: A5", "\ufeffname: \xe9\ngroup: A5", "name: \xe9\ngroup: diag(ω, ω²)"} {
		kit.WantError(t, kit.Failure(read(text)), qgroup.ErrInvalid, "line 1, column 7", "UTF-8")
	}
}

func TestTooFewDigitsComeFirst(t *testing.T) {
	for _, text := range []string{"[[0.7071,0.7071],[0.7071,-0.7071]]", "[[-0.5,-0.87],[0.87,-0.5]]", "diag(0.30902+0.95106i)"} {
		if _, err := read(text); err == nil || !strings.HasPrefix(err.Error(), "too few digits") {
			t.Errorf("%s: %v", text, err)
		}
	}
	if _, err := read("[[0.5,0.25],[0,1]]"); err == nil || strings.Contains(err.Error(), "too few") {
		t.Error(err)
	}
}

func TestAForgottenKeyIsNoticed(t *testing.T) {
	if in, err := input("group: S4\nS = [[0,1],[1,0]]\nT = diag(ω, ω²)"); err != nil || len(in.Warnings) != 1 || !strings.Contains(in.Warnings[0], "order 6") {
		t.Errorf("%v, %v", in, err)
	}
}

func TestDoubtsAreWarnedOf(t *testing.T) {
	const title = "Here omega is a seventh root of unity\n"
	for text, want := range map[string]string{
		title + "diag(ω, ω^2, ω^4)":                                        "e^(2πi/3)",
		"- [[0,-1],[1,-1]]\n- [[-1,1],[-1,0]]":                             "minus sign",
		"B = [[i,0],[0,1]]\nB = [[1,0],[0,-1]]":                            "defined twice",
		"[(2, 3, 4, 1), (4, 3, 2, 1)]":                                     "lists of images",
		"( 1,12,15, 8,11, 4, 7,19, 3,16)\n( 2,14,17,10,13, 6, 9,20, 5,18)": "line 2, column 1",
		title + "ω = E(7)\ndiag(ω, ω^2, ω^4)":                              "",
		"- [[0,-1],[1,-1]]\n[[0,1],[1,0]]":                                 "",
		"ans = [[i,0],[0,1]]\nans = [[0,1],[1,0]]":                         "",
		"[(1,2,3,4), (1,3,2,4)]":                                           "",
		"(1,2,3,4,5,6,7,8,9,10,11,12,13)\n(14,15)":                         "",
	} {
		got := strings.Join(kit.Must(input(text)).Warnings, "; ")
		if !strings.Contains(got, want) || want == "" && got != "" {
			t.Errorf("%s: the warnings are %q, want %q", text, got, want)
		}
	}
}
