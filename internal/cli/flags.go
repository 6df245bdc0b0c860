package cli

import (
	"cmp"
	"errors"
	"flag"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/format"
	"github.com/qgroup/qgroup/internal/job"
)

const usage = `usage: cgtable [flags] GROUP [IRREP ...]

GROUP is a name from the catalog (see -list), a presentation or a file.
The name - is standard input.
Two irreps give their product, more are coupled, and none give all products.
An irrep may be an expression, such as 3*3, 1'+3, conj(3), Sym^2(3), Alt^2(3),
vector, l=2, j=5/2, or a "rep" section of the group's file.
A magnetic point group has corepresentations in the place of irreps.

  cgtable Q16 R5 R6
  cgtable -show characters Oh
  cgtable -show rules A4-T 3 3
  cgtable -chain D3d Oh T1u T1u
  cgtable -subgroup D4h Oh l=2
  cgtable -show invariants -degree 4 -variables x,y,z Oh T1u
  cgtable "4/mm'm'*" -show characters,cg
  cgtable -o tables.tex '<a, b | a^3, b^2, (ab)^2>'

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

	adapt, exchange, nontrivial, math, version     bool
	keep, diagonal, chain, rows, degree, variables string

	space, spinor, reversal, identify, projective                      bool
	toward, lattice, axes, little, star, atoms, subgroup, factorSystem string

	width points
	usage job.Usage // which flags took effect

	headings []format.Table // what was chosen on the way
	warnings []string
	entries  float64 // about how many the largest tables have
}

// flagSet returns the flags of the command, which store their values in r.
func (r *request) flagSet() *flag.FlagSet {
	flags := flag.NewFlagSet("cgtable", flag.ContinueOnError)
	flags.StringVar(&r.format, "format", "", "text, latex or tex, fragment (LaTeX to \\input), markdown or md, json, npy, npz, scipy, mtx, csv,\n"+
		"mathematica, dot or svg (default by the extension of -o, or else text)")
	flags.StringVar(&r.show, "show", "", "a list of cg, rules, series, characters, irreps, cayley, invariants, molien, F and R\n"+
		"(default cg, or cayley for dot and svg);\n"+
		"with -space, of operations, characters, irreps, full, compatibility, series, cg and rules")
	flags.StringVar(&r.output, "o", "", "write to this `file`, which stays as it is if the run fails; - is standard output")
	flags.StringVar(&r.only, "only", "", "keep only this target `irrep`; with -show invariants, find the polynomials that transform as it does")
	flags.BoolVar(&r.adapt, "adapt", false, "use bases that fit each other and the irreps of the file, in which closed forms are short")
	flags.StringVar(&r.keep, "keep", "", "adapt the bases to these `irreps`, with commas between them")
	flags.StringVar(&r.diagonal, "diagonal", "", "adapt the bases so that these `elements` are diagonal")
	flags.StringVar(&r.chain, "chain", "", "adapt the bases along these `subgroups`, such as D4h,C4v or Subgroup(a,b)")
	flags.BoolVar(&r.exchange, "exchange", false, "split a product of equal factors by its symmetry under their exchange")
	flags.StringVar(&r.degree, "degree", "", "the `degrees` of the invariants in each field, such as 2,1 (default 1); or the last of a Molien series (default 12)")
	flags.StringVar(&r.variables, "variables", "", "the `names` in each field, such as 'x,y,z;phi' (default a1, a2, ...; b1, ...)")
	flags.StringVar(&r.rows, "rows", "", "name the rows by numbers, functions or m")
	flags.BoolVar(&r.nontrivial, "nontrivial", false, "leave out the products with the trivial irrep")
	flags.BoolVar(&r.math, "math", false, "in LaTeX, set the labels of a file as mathematics")
	flags.Var(&r.width, "width", "in LaTeX, fit the tables to so many `points`; a column of revtex has 246")
	flags.BoolVar(&r.version, "version", false, "print the version")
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
	flags.StringVar(&r.subgroup, "subgroup", "", "branch the product to this `group` or, without one, all irreps in each way that it lies in GROUP")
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
	return flags
}

func parse(args []string, stderr io.Writer) (*request, error) {
	r := &request{}
	flags := r.flagSet()
	flags.SetOutput(stderr)
	flags.Usage = func() {
		fmt.Fprint(stderr, usage)
		flags.PrintDefaults()
	}
	// Flags may stand anywhere, and -4 and -3m are groups.
	values := map[string]string{}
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
			r.noteReplaced(flags, values)
			args = args[n:]
		}
	}
	if len(r.args) == 0 && !r.list && !r.version {
		flags.Usage()
		return nil, errUsage
	}
	var negative error
	flags.Visit(func(f *flag.Flag) {
		if f.Value.String() != f.DefValue {
			r.given = append(r.given, f.Name)
		}
		if strings.HasPrefix(f.Name, "max-") && strings.HasPrefix(f.Value.String(), "-") {
			negative = fmt.Errorf("-%s is %v, but a limit cannot be negative", f.Name, f.Value)
		}
	})
	r.chooseFormat()
	return r, cmp.Or(negative, r.checkFlags())
}

// noteReplaced warns of a flag whose value the latest argument has replaced, and brings the known values up to date.
func (r *request) noteReplaced(flags *flag.FlagSet, values map[string]string) {
	flags.Visit(func(f *flag.Flag) {
		if earlier, known := values[f.Name]; known && earlier != f.Value.String() {
			r.warnings = append(r.warnings, fmt.Sprintf("-%s %s has no effect, since a later -%[1]s replaces it", f.Name, earlier))
		}
		values[f.Name] = f.Value.String()
	})
}

// chooseFormat gives the format its full name.
func (r *request) chooseFormat() {
	byExtension := map[string]string{
		".tex": "latex", ".md": "markdown", ".json": "json", ".npy": "npy", ".npz": "npz", ".mtx": "mtx", ".csv": "csv",
		".wl": "mathematica", ".dot": "dot", ".gv": "dot", ".svg": "svg",
	}
	r.format = cmp.Or(byExtension["."+r.format], r.format, byExtension[strings.ToLower(filepath.Ext(r.output))], "text")
	if r.output == "-" {
		r.output = ""
	}
}

// checkFlags refuses flags that contradict each other, or that lack the flag which gives them their meaning.
func (r *request) checkFlags() error {
	needs := map[string][]string{
		"spinor": {"space", "identify"}, "axes": {"space", "identify"}, "reversal": {"space"}, "toward": {"space"}, "lattice": {"identify"},
	}
	plain := []string{"exchange", "degree", "variables"}
	finite := slices.Concat(plain, []string{"real", "kramers", "identify", "little", "star", "atoms", "subgroup", "adapt", "keep", "diagonal", "chain", "nontrivial"})
	excludes := map[string][]string{
		"space": slices.Concat(finite, []string{"projective", "factors"}), "projective": slices.Concat(finite, []string{"factors", "only"}),
		"factors": slices.Concat(finite, []string{"only"}), "subgroup": slices.Concat(plain, []string{"real"}),
	}
	switch {
	case r.nontrivial && len(r.args) > 1:
		return errors.New("-nontrivial goes with all products of a group, and takes no irreps")
	case r.rows != "" && !r.isPrinted():
		return fmt.Errorf("-rows goes with the formats %s; %s has numbers", strings.Join(printedFormats, ", "), r.format)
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

// points is a length in TeX's points. As the value of a flag it may have its unit, as in 246pt.
type points float64

func (p *points) String() string { return fmt.Sprint(float64(*p)) }

func (p *points) Set(text string) error {
	length, err := strconv.ParseFloat(strings.TrimSuffix(text, "pt"), 64)
	if err != nil {
		return errors.New("it takes a number of points, of which 28.45 make a centimetre")
	}
	*p = points(length)
	return nil
}

func takesValue(f *flag.Flag) bool {
	_, isSwitch := f.Value.(interface{ IsBoolFlag() bool })
	return !isSwitch
}
