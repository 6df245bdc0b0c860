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
	"github.com/qgroup/qgroup/internal/split"
	"github.com/qgroup/qgroup/space"
)

// errUsage says that the command line could not be read, and that the help has been printed.
var errUsage = errors.New("bad usage")

// A request is one run of cgtable: what the command line asks for, and the remarks that gather on the way.
// Most fields hold the value of a flag, and flagSet describes those.
type request struct {
	format, show, output, only   string
	decimal, list, real, kramers bool
	limits                       qgroup.Limits
	args                         []string // the arguments that are no flags: the group, and then the irreps
	given                        []string // the names of the flags that differ from their defaults

	adapt, exchange, nontrivial, math, version     bool
	keep, diagonal, chain, rows, degree, variables string

	furtherFields string // the value of -fields

	space, spinor, reversal, identify, projective                      bool
	toward, lattice, axes, little, star, atoms, subgroup, factorSystem string

	structure bool
	tolerance float64
	molecule  *space.PointGroup                // the molecule's group, on whose axes -subgroup lies, or nil
	trim      func(*split.Decomposition) error // changes each matrix of coefficients before it is shown, or is nil

	crystal      *space.Crystal // the crystal of -structure, or nil
	wave         [3]float64     // its wave vector K
	hasOnlyAtoms bool           // the command line names no expression, and so asks for the crystal's vibrations

	setting, labels   string
	cell              string
	operator, average string
	operand           *operand // what -operator gives, once it has been read

	width points
	usage job.Usage // which flags took effect

	headings []format.Table // lines above the tables that say what was chosen on the way, such as the axes
	warnings []string
	entries  float64 // an estimate of the number of entries in the largest tables
}

// flagSet returns the flags of the command, which store their values in r. A word in backquotes names the flag's value
// in the help. Each flag also needs a place in tasks, or the help leaves it out.
func (r *request) flagSet() *flag.FlagSet {
	flags := flag.NewFlagSet("cgtable", flag.ContinueOnError)

	flags.StringVar(&r.show, "show", "",
		"print these `tables`, with commas between them: "+strings.Join(shows, ", ")+". "+
			"The last three are for space groups. The default is cg, or cayley for dot and svg")
	flags.StringVar(&r.only, "only", "",
		"keep only this `irrep` of the product; "+
			"with -show invariants or molien, find or count the polynomials that transform as it does")
	flags.BoolVar(&r.nontrivial, "nontrivial", false, "leave out the products with the trivial irrep")
	flags.BoolVar(&r.exchange, "exchange", false,
		"split a product of equal factors by its symmetry under their exchange")

	flags.StringVar(&r.output, "o", "",
		"write to this `file`, which stays as it is if the run fails; - is standard output")
	flags.StringVar(&r.format, "format", "",
		"write in this `format`: text, latex or tex, fragment (LaTeX to \\input), markdown or md, json, npy, npz, "+
			"scipy, mtx, csv, mathematica, dot, svg. The default follows the extension of -o, or else is text")
	flags.BoolVar(&r.decimal, "decimal", false, "print decimals, and look for no closed forms")
	flags.StringVar(&r.rows, "rows", "",
		"name the components of each irrep in this `style`: numbers, functions (such as xy) or m")
	flags.BoolVar(&r.math, "math", false, "in LaTeX, set the labels of your file as mathematics")
	flags.Var(&r.width, "width", "in LaTeX, fit the tables to so many `points`; a column of revtex has 246")

	flags.BoolVar(&r.adapt, "adapt", false,
		"use bases that fit each other and the irreps of your file, so that the closed forms are short")
	flags.StringVar(&r.keep, "keep", "",
		"keep the bases of these `irreps`, with commas between them, and adapt the other bases to them")
	flags.StringVar(&r.diagonal, "diagonal", "", "adapt the bases so that these `elements` are diagonal")
	flags.StringVar(&r.chain, "chain", "", "adapt the bases along these `subgroups`, such as D4h,C4v or Subgroup(a,b)")
	flags.BoolVar(&r.real, "real", false, "use the irreps over the real numbers, whose coefficients are real")
	flags.BoolVar(&r.kramers, "kramers", false, "in a group with time reversal, use bases of Kramers pairs")

	flags.StringVar(&r.degree, "degree", "",
		"the `degrees` of the polynomials in each irrep given, such as 2,1 (default 1); "+
			"for a Molien series, the last degree (default 12); "+
			"for a Hamiltonian, the degrees in k (default 0,1,2)")
	flags.StringVar(&r.variables, "variables", "",
		"the `names` of the components of each irrep given, such as 'x,y,z;phi' (default a1, a2, ...; b1, ...)")

	flags.StringVar(&r.furtherFields, "fields", "",
		"with -show hamiltonian, each term has all these `fields` as factors: strain, B, E, a power such as B^2, "+
			"or a name and a real representation, such as Q=Eg or, if time reversal negates it, M=T1g:odd")

	flags.StringVar(&r.subgroup, "subgroup", "",
		"split the product into irreps of this sub`group`; with no irreps given, "+
			"split every irrep, once for each way in which the subgroup lies in GROUP")
	flags.StringVar(&r.cell, "cell", "",
		"with -space, the `vectors` and the origin of the subgroup's cell in that of GROUP, "+
			"such as 'a-b,a+b,2c;0,0,1/2'; the default follows from the two lattices")
	flags.StringVar(&r.little, "little", "", "replace the point group GROUP by the subgroup that keeps this `vector`")
	flags.StringVar(&r.star, "star", "", "split the representation that permutes the images of this `vector`")

	flags.StringVar(&r.operator, "operator", "",
		"read an operator on the product from this `file` (Matrix Market, npy, npz, SciPy or text), "+
			"for -show eigenvalues, which is then the default, or -show blocks")
	flags.StringVar(&r.average, "average", "",
		"replace the operator by its mean over the group, and by the Hermitian part of that if it may: "+
			"no entry may move by more than this `tolerance` times the largest")

	flags.BoolVar(&r.structure, "structure", false,
		"GROUP is the atoms of a molecule or a crystal, in an XYZ, CIF or POSCAR file, and a wave vector may follow. "+
			"Expressions may have vibrations, atoms or atoms(Fe), and in a crystal moments(Fe) and site(Eg,Fe)")
	flags.Float64Var(&r.tolerance, "tolerance", usualTolerance,
		"with -structure, the image of an atom may miss an atom by this `length` (default 0.01 Å)")

	flags.StringVar(&r.setting, "setting", "",
		"in a space group, take the labels and the special points from the standard setting with this `cell` and "+
			"origin, such as 'a,b,c;1/2,1/2,1/2'")
	flags.StringVar(&r.labels, "labels", "",
		"in a space group, take labels such as R4+ from this `table` of the package irreptables, or from its folder")

	flags.BoolVar(&r.identify, "identify", false, "GROUP is the 3×3 matrices of a point group, in any orientation")
	flags.StringVar(&r.lattice, "lattice", "",
		"with -identify, those matrices act on fractional coordinates, and the rows of this `matrix` span the cell")
	flags.StringVar(&r.axes, "axes", "", "with -identify or -space, the directions `z:x` that the labels refer to")
	flags.StringVar(&r.atoms, "atoms", "",
		"name the vibrations of the atoms in this XYZ `file`, and split their permutations and displacements")

	flags.BoolVar(&r.space, "space", false,
		"GROUP is a space group: a number, a BNS number, a symbol, triplets, a CIF file or spglib's arrays. "+
			"An irrep is LABEL@K, and a wave vector K alone, such as 0,0,1/2 or X, stands for all irreps there")
	flags.BoolVar(&r.spinor, "spinor", false,
		"in a space group, take the spinor irreps; with -identify or a molecule, take the double group")
	flags.BoolVar(&r.reversal, "reversal", false, "with -space, add time reversal")
	flags.StringVar(&r.toward, "toward", "",
		"with -space, print the compatibility relations on the way to this wave `vector`")

	flags.BoolVar(&r.projective, "projective", false,
		"GROUP is unitary matrices that multiply up to phases; the label D stands for these matrices")
	flags.StringVar(&r.factorSystem, "factors", "", "take the projective irreps whose factor system is this `matrix`")

	flags.IntVar(&r.limits.Order, "max-order", 0, "allow a group `N` elements (Limits.Order)")
	flags.IntVar(&r.limits.Classes, "max-classes", 0, "allow a group `N` classes (Limits.Classes)")
	flags.Int64Var(&r.limits.ResultBytes, "max-result-bytes", 0, "allow one result `N` bytes (Limits.ResultBytes)")
	flags.Int64Var(&r.limits.ProofSteps, "max-proof-steps", 0,
		"allow the proof of one table's closed forms `N` steps (Limits.ProofSteps)")
	flags.IntVar(&r.limits.WordLength, "max-word-length", 0, "allow a presentation `N` letters (Limits.WordLength)")
	flags.IntVar(&r.limits.Nesting, "max-nesting", 0, "allow brackets `N` deep (Limits.Nesting)")
	flags.Int64Var(&r.limits.FileBytes, "max-file-bytes", 0, "allow an input `N` bytes (Limits.FileBytes)")

	flags.BoolVar(&r.list, "list", false, "list the groups of the catalog")
	flags.BoolVar(&r.version, "version", false, "print the version")
	return flags
}

// parse turns the command line into a request. For -help, and for a line that it cannot read, it prints the help.
func parse(args []string, stderr io.Writer) (*request, error) {
	r := &request{}
	flags := r.flagSet()
	flags.SetOutput(stderr)
	flags.Usage = func() { writeHelp(stderr, flags) }
	// Flags may stand anywhere. But package flag stops at the first argument that is no flag, and would take the groups
	// -4 and -3m for flags. So it gets one flag at a time.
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
	return r, cmp.Or(negative, r.checkFlags(), r.checkOperator(), r.checkShowNames())
}

// noteReplaced warns if the latest argument has replaced the value of an earlier flag. The map values holds each flag's
// value before that argument, and is brought up to date.
func (r *request) noteReplaced(flags *flag.FlagSet, values map[string]string) {
	flags.Visit(func(f *flag.Flag) {
		if earlier, known := values[f.Name]; known && earlier != f.Value.String() {
			warning := fmt.Sprintf("-%s %s has no effect, since a later -%[1]s replaces it", f.Name, earlier)
			r.warnings = append(r.warnings, warning)
		}
		values[f.Name] = f.Value.String()
	})
}

// chooseFormat sets r.format to the full name of the format: the one that -format names, perhaps by an extension,
// or else the one for the extension of -o, or else text.
func (r *request) chooseFormat() {
	byExtension := map[string]string{
		".tex": "latex", ".md": "markdown", ".json": "json", ".npy": "npy", ".npz": "npz", ".mtx": "mtx",
		".csv": "csv", ".wl": "mathematica", ".dot": "dot", ".gv": "dot", ".svg": "svg",
	}
	extension := strings.ToLower(filepath.Ext(r.output))
	r.format = cmp.Or(byExtension["."+r.format], r.format, byExtension[extension], "text")
	if r.output == "-" {
		r.output = ""
	}
}

// finiteFlags lists the flags that need a finite group without a factor system.
var finiteFlags = []string{
	"exchange", "real", "kramers", "identify", "little", "star", "atoms",
	"adapt", "keep", "diagonal", "chain", "nontrivial",
}

// checkFlags refuses flags that contradict each other, or that lack the flag which gives them their meaning.
func (r *request) checkFlags() error {
	// Each of these flags needs one of the flags in its list.
	needs := map[string][]string{
		"spinor": {"space", "identify", "structure"}, "axes": {"space", "identify", "structure"},
		"reversal": {"space", "structure"}, "toward": {"space", "structure"}, "cell": {"space", "structure"},
		"lattice": {"identify"}, "average": {"operator"}, "tolerance": {"structure"},
		"setting": {"space", "structure"}, "labels": {"space", "structure"},
	}
	excludes := map[string][]string{
		"space":      slices.Concat(finiteFlags, []string{"projective", "factors"}),
		"projective": slices.Concat(finiteFlags, []string{"factors"}),
		"factors":    finiteFlags,
		"subgroup":   {"exchange"},
		"structure":  {"space", "identify", "atoms", "projective", "factors"},
	}
	switch {
	case r.cell != "" && r.subgroup == "":
		return errors.New("-cell goes with -subgroup")
	case r.nontrivial && len(r.args) > 1:
		return errors.New("-nontrivial goes with all products of a group, and takes no irreps")
	case r.rows != "" && !r.isPrinted():
		return fmt.Errorf("-rows goes with the formats %s; %s has numbers",
			strings.Join(printedFormats, ", "), r.format)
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

// takesValue reports whether the next argument is the value of f, as it is for all flags but switches.
func takesValue(f *flag.Flag) bool {
	_, isSwitch := f.Value.(interface{ IsBoolFlag() bool })
	return !isSwitch
}
