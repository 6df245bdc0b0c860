package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/format"
)

const usage = `usage: cgtable [flags] GROUP [IRREP ...]

GROUP is a name from the catalog (see -list), a presentation or a file.
Two irreps give their product, more are coupled, and none give all products.
The "rep" sections of a group file are split, and may be factors too.
A magnetic point group has corepresentations in the place of irreps.

  cgtable Q16 R5 R6
  cgtable -show characters Oh
  cgtable "4/mm'm'*" -show characters,cg
  cgtable -format latex -o tables.tex '<a, b | a^3, b^2, (ab)^2>'

With -space, GROUP is a number, a symbol, triplets, a CIF file or spglib's arrays.
An irrep is LABEL@K, and a wave vector K alone stands for all irreps there.

  cgtable -space Fd-3m 0,0,1
  cgtable -space 227 R1@0,0,1 R1@0,1,0
  cgtable -space 227 0,0,0 -toward 0,0,0.1

`

var errUsage = errors.New("bad usage")

type request struct {
	format, show, output, only   string
	decimal, list, real, kramers bool
	limits                       qgroup.Limits
	args, given                  []string // the latter has the names of the flags

	space, spinor, reversal, identify, projective                      bool
	toward, lattice, axes, little, star, atoms, subgroup, factorSystem string

	headings []format.Table // what was chosen on the way
}

func parse(args []string, stderr io.Writer) (*request, error) {
	r, flags := &request{}, flag.NewFlagSet("cgtable", flag.ContinueOnError)
	flags.SetOutput(stderr)
	flags.Usage = func() {
		fmt.Fprint(stderr, usage)
		flags.PrintDefaults()
	}
	flags.StringVar(&r.format, "format", "text", "text, latex, markdown, json, npy, npz, scipy, mtx, csv, mathematica, dot or svg")
	flags.StringVar(&r.show, "show", "", "a list of cg, series, characters, irreps and cayley (default cg, or cayley for dot and svg);\n"+
		"with -space, of operations, characters, irreps, full, compatibility, series and cg")
	flags.StringVar(&r.output, "o", "", "write to this `file`, which stays as it is if the run fails")
	flags.StringVar(&r.only, "only", "", "keep only this target `irrep`")
	flags.BoolVar(&r.decimal, "decimal", false, "print decimals, and look for no closed forms")
	flags.BoolVar(&r.real, "real", false, "use the real irreps, with real coefficients")
	flags.BoolVar(&r.kramers, "kramers", false, "with time reversal, use bases of Kramers pairs")
	flags.BoolVar(&r.space, "space", false, "GROUP is a space group")
	flags.BoolVar(&r.spinor, "spinor", false, "with -space take the spinor irreps, and with -identify the double group")
	flags.BoolVar(&r.reversal, "reversal", false, "with -space, add time reversal")
	flags.StringVar(&r.toward, "toward", "", "with -space, print the compatibility relations on the way to this wave `vector`")
	flags.BoolVar(&r.identify, "identify", false, "GROUP is the 3×3 matrices of a point group, in any orientation")
	flags.StringVar(&r.lattice, "lattice", "", "with -identify, the `matrix` whose rows are the basis of those matrices")
	flags.StringVar(&r.axes, "axes", "", "with -identify or -space, the directions `z:x` that the labels refer to")
	flags.StringVar(&r.little, "little", "", "go over to the little group of this `vector`")
	flags.StringVar(&r.star, "star", "", "split the star of this `vector`")
	flags.StringVar(&r.atoms, "atoms", "", "name the vibrations of the atoms in this XYZ `file`, and split their permutations and displacements")
	flags.StringVar(&r.subgroup, "subgroup", "", "print the branching for each way in which this `group` lies in GROUP")
	flags.BoolVar(&r.projective, "projective", false, "GROUP is unitary matrices that multiply up to phases; as a factor they are D")
	flags.StringVar(&r.factorSystem, "factors", "", "take the projective irreps whose factor system is this `matrix`")
	flags.BoolVar(&r.list, "list", false, "list the catalog")
	flags.IntVar(&r.limits.Order, "max-order", 0, "set Limits.Order")
	flags.IntVar(&r.limits.Classes, "max-classes", 0, "set Limits.Classes")
	flags.Int64Var(&r.limits.ResultBytes, "max-result-bytes", 0, "set Limits.ResultBytes")
	flags.IntVar(&r.limits.WordLength, "max-word-length", 0, "set Limits.WordLength")
	flags.IntVar(&r.limits.Nesting, "max-nesting", 0, "set Limits.Nesting")
	flags.Int64Var(&r.limits.FileBytes, "max-file-bytes", 0, "set Limits.FileBytes")
	flags.Int64Var(&r.limits.ProofSteps, "max-proof-steps", 0, "set Limits.ProofSteps")
	// Flags may stand anywhere, and -4 and -3m are groups.
	for len(args) > 0 {
		if arg := args[0]; arg == "--" {
			r.args = append(r.args, args[1:]...)
			break
		} else if len(arg) < 2 || arg[0] != '-' || '0' <= arg[1] && arg[1] <= '9' {
			r.args = append(r.args, arg)
			args = args[1:]
		} else {
			n := 1
			if f := flags.Lookup(strings.TrimLeft(arg, "-")); f != nil && takesValue(f) {
				n = min(2, len(args))
			}
			if err := flags.Parse(args[:n]); errors.Is(err, flag.ErrHelp) {
				return nil, err
			} else if err != nil {
				return nil, errUsage
			}
			args = args[n:]
		}
	}
	if len(r.args) == 0 && !r.list {
		flags.Usage()
		return nil, errUsage
	}
	flags.Visit(func(f *flag.Flag) {
		if f.Value.String() != f.DefValue {
			r.given = append(r.given, f.Name)
		}
	})
	return r, r.checkFlags()
}

// checkFlags refuses one that would have no effect.
func (r *request) checkFlags() error {
	needs := map[string][]string{
		"spinor": {"space", "identify"}, "axes": {"space", "identify"}, "reversal": {"space"}, "toward": {"space"}, "lattice": {"identify"},
	}
	finite := []string{"real", "kramers", "identify", "little", "star", "atoms", "subgroup"}
	excludes := map[string][]string{
		"space": append(finite, "projective", "factors"), "projective": append(finite, "factors", "only"), "factors": append(finite, "only"), "subgroup": {"real"},
	}
	isGiven := func(name string) bool { return slices.Contains(r.given, name) }
	for _, name := range r.given {
		if needs[name] != nil && !slices.ContainsFunc(needs[name], isGiven) {
			return fmt.Errorf("-%s goes with -%s", name, strings.Join(needs[name], " or -"))
		}
		if i := slices.IndexFunc(excludes[name], isGiven); i >= 0 {
			return fmt.Errorf("-%s and -%s exclude each other", name, excludes[name][i])
		}
	}
	return nil
}

func takesValue(f *flag.Flag) bool {
	_, isSwitch := f.Value.(interface{ IsBoolFlag() bool })
	return !isSwitch
}
