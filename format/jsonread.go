package format

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math/cmplx"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/internal/bridge"
	innercorep "github.com/qgroup/qgroup/internal/family/corep"
	"github.com/qgroup/qgroup/internal/group/naming"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/num/cyclo"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/num/each"
	"github.com/qgroup/qgroup/internal/num/hybrid"
	"github.com/qgroup/qgroup/internal/read/cyclotomic"
	"github.com/qgroup/qgroup/internal/read/expr"
	"github.com/qgroup/qgroup/internal/read/text"
	"github.com/qgroup/qgroup/internal/split"
	"github.com/qgroup/qgroup/internal/split/proof"
)

// ReadJSON reads a file that [Write] wrote in the format [JSON], in this or any earlier release. It returns the group
// with its irreps, and the CG matrices. Their closed forms can be proven again.
//
// Each CG matrix is computed anew, in order to check the stored one. The result has the very floats that were written,
// with two exceptions in which it has the better new ones. In a basis far from unitary, the stored floats may have lost
// their digits. And if the file's checksum has been removed, stored floats that differ from the new ones by more than
// rounding must be at least as accurate.
//
// A file that is damaged, or of a newer version, gets [qgroup.ErrInvalid]. So does a file of corepresentations, which
// [ReadCoreps] reads.
func ReadJSON(r io.Reader, options ...qgroup.Option) (*qgroup.Group, []*qgroup.CG, error) {
	read, err := parse(r, options, readJSON, nil)
	if err != nil {
		return nil, nil, err
	}
	if read.magnetic != nil {
		return nil, nil, fmt.Errorf("%w: the file has corepresentations; ReadCoreps reads it", qgroup.ErrInvalid)
	}
	products := each.Map(read.products, func(d *split.Decomposition) *qgroup.CG { return (*qgroup.CG)(&d.Handle) })
	return bridge.Group(read.group), products, nil
}

// damaged returns the error for a file whose content is inconsistent in the way that what describes.
func damaged(what string) error {
	return fmt.Errorf("%w: the file is damaged: %s", qgroup.ErrInvalid, what)
}

// A content is all that was read from a JSON file.
type content struct {
	group    *core.Group
	magnetic *innercorep.Group      // the group with time reversal, or nil; group is then its base
	products []*split.Decomposition // of corepresentations if magnetic is set, and otherwise of ordinary irreps
}

// readJSON decodes a JSON file, and builds and checks all that it holds. The steps are listed in doc.go.
func readJSON(s *text.Scanner) (*content, error) {
	j := s.Job
	file, err := decodeFile(s)
	if err := cmp.Or(j.Err(), err); err != nil {
		return nil, err
	}
	base, err := decodeGroup(j, &file.Group)
	if err != nil {
		return nil, fmt.Errorf("the group: %w", err)
	}
	specs, err := decodeReps(j, base, "irrep", file.Irreps)
	if err != nil {
		return nil, err
	}
	if k := len(base.Classes().Members); len(specs) != k {
		return nil, damaged(fmt.Sprintf("it has %d irreps for %d classes", len(specs), k))
	}
	g, err := base.WithIrreps(j, specs)
	if err != nil {
		return nil, err
	}
	if err := restoreNames(j, g, file); err != nil {
		return nil, err
	}
	c := &content{group: g}
	if file.Group.Reversal != nil {
		return c, c.readCoreps(j, file)
	}
	irreps, err := g.Irreps(j)
	if err != nil {
		return nil, err
	}
	family := storedFamily[*core.Rep]{group: g, given: g.Given, recompute: recomputeIrreps, restore: restoreIrreps}
	for _, r := range irreps.List {
		family.irreducible = append(family.irreducible, r.Rep)
		family.targets = append(family.targets, r)
	}
	c.products, err = family.decodeProducts(j, file)
	return c, err
}

// decodeReps calls decodeRep on each member of a list. An error names the member by the word what and its index.
func decodeReps(j *job.Job, g *core.Group, what string, in []jsonRep) ([]core.Spec, error) {
	specs := make([]core.Spec, len(in))
	for i := range in {
		spec, err := decodeRep(j, g, &in[i])
		if err != nil {
			return nil, fmt.Errorf("%s %d: %w", what, i, err)
		}
		specs[i] = spec
	}
	return specs, nil
}

// decodeFile parses a JSON file, and checks its version and its checksum. It does not check the mathematics.
func decodeFile(s *text.Scanner) (*jsonFile, error) {
	// explain turns an error of package json into one of ours, with its position in the text where that is known.
	explain := func(err error) error {
		var syntax *json.SyntaxError
		var kind *json.UnmarshalTypeError
		switch {
		case errors.As(err, &syntax):
			return s.Invalid(min(s.Pos+int(syntax.Offset), s.End), "the file is damaged: "+err.Error())
		case errors.As(err, &kind):
			return s.Invalid(min(s.Pos+int(kind.Offset), s.End),
				fmt.Sprintf("the file is damaged: field %q cannot be a %s", kind.Field, kind.Value))
		}
		return damaged(strings.TrimPrefix(err.Error(), "json: "))
	}
	// An empty object, list or string takes far more memory than text once it is decoded. No real file is full of
	// them, so a file with too many is refused before it is decoded.
	count := func(sign string) int64 { return int64(strings.Count(s.Rest(), sign)) }
	if max(48*count("{"), 12*count("["), 3*count(`"`)) > s.Limits.FileBytes {
		return nil, fmt.Errorf("%w: the file has too many objects, lists or strings (Limits.FileBytes)",
			qgroup.ErrLimit)
	}
	// Read the version by itself first, since a newer file may differ in every other field.
	var head struct {
		Format  string `json:"format"`
		Version int    `json:"version"`
	}
	switch err := json.Unmarshal([]byte(s.Rest()), &head); {
	case err != nil:
		return nil, explain(err)
	case head.Format != jsonFormat || head.Version < 1:
		return nil, fmt.Errorf(`%w: this is no qgroup file: it lacks "format": %q or a version`,
			qgroup.ErrInvalid, jsonFormat)
	case head.Version > jsonVersion:
		return nil, fmt.Errorf(
			"%w: the file has format version %d, and this release reads up to %d; use a newer qgroup",
			qgroup.ErrInvalid, head.Version, jsonVersion)
	}
	file, decoder := &jsonFile{}, json.NewDecoder(strings.NewReader(s.Rest()))
	decoder.DisallowUnknownFields()
	if err := decoder.Decode(file); err != nil {
		if field, unknown := strings.CutPrefix(err.Error(), "json: unknown field "); unknown {
			return nil, damaged(fmt.Sprintf("format version %d has no field %s; or did a newer qgroup write it?",
				head.Version, field))
		}
		return nil, explain(err)
	}
	if want := file.Group.version(); file.Version != want {
		return nil, damaged(fmt.Sprintf("it says version %d, and has the fields of version %d", file.Version, want))
	}
	if file.Coreps != nil && file.Group.Reversal == nil {
		return nil, damaged(`it has "coreps", and its group has no "reversal"`)
	}
	// Add the values in the order in which writeJSON writes them.
	sum := newChecksum()
	sum.group(&file.Group)
	for i := range file.Irreps {
		sum.rep(&file.Irreps[i])
	}
	for i := range file.Coreps {
		sum.rep(&file.Coreps[i])
	}
	for i := range file.Products {
		sum.product(&file.Products[i])
	}
	if file.Checksum != "" && file.Checksum != sum.String() {
		return nil, damaged(`its content does not match its "checksum" (remove that field after an edit by hand)`)
	}
	if file.Products == nil {
		return nil, damaged(`it has no list of "products"`)
	}
	return file, nil
}

// decodeMatrix decodes a matrix that must have the given size. If the file has closed forms, each must have the value
// of its float, and the result carries them as exact values.
func decodeMatrix(j *job.Job, in *jsonMatrix, rows, cols int) (hybrid.Matrix, error) {
	// The relative difference allowed between a float and its closed form. All that is written has passed
	// [proof.Agree], which demands more digits than these nine at the same scale.
	const agreement = 1e-9
	if n := len(in.Re); in.Rows != rows || in.Cols != cols || float64(n) != float64(rows)*float64(cols) ||
		len(in.Im) != n || in.Exact != nil && len(in.Exact) != n {
		return hybrid.Matrix{}, damaged(fmt.Sprintf("a matrix does not have the entries of a %d×%d one", rows, cols))
	}
	floats := dense.New(rows, cols)
	for i := range floats.Data {
		floats.Data[i] = complex(in.Re[i], in.Im[i])
	}
	room := agreement * max(1, floats.MaxAbs())
	// Most forms occur many times, so each is parsed only once.
	values := map[string]hybrid.Value{}
	for i, form := range in.Exact {
		v, known := values[form]
		if !known {
			v = evaluate(j, form, floats.Data[i])
			if err := j.Err(); err != nil {
				return hybrid.Matrix{}, err
			}
			values[form] = v
		}
		if z := floats.Data[i]; !(cmplx.Abs(v.Z-z) <= room) {
			return hybrid.Matrix{}, damaged(fmt.Sprintf("entry (%d, %d) is %v, but its closed form is %s",
				i/cols, i%cols, z, naming.Quote(form)))
		}
	}
	return hybrid.Wrap(floats).WithExact(func(i int) hybrid.Value {
		if in.Exact == nil {
			return hybrid.Value{}
		}
		return values[in.Exact[i]]
	}), nil
}

// longInteger matches an integer with more digits than a float holds.
var longInteger = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`(^|[^.\d])\d{17}`) })

// evaluate returns the value of a closed form, or NaN if the text is not a number. The argument stored is the float
// that the file has beside the form.
//
// A form may be too long for the parser's exact arithmetic, while in floats its long integers would overflow or cancel.
// Such a form cannot show that the stored float is wrong, so evaluate returns that float as its value.
func evaluate(j *job.Job, form string, stored complex128) hybrid.Value {
	s := &text.Scanner{Source: form, End: len(form), Job: j}
	v, err := expr.NewParser(s).Number()
	inFloats := errors.Is(err, expr.ErrNotFinite) || err == nil && v.IsFloat()
	switch {
	case errors.Is(err, qgroup.ErrLimit), inFloats && s.Pos == s.End && longInteger().MatchString(form):
		return hybrid.Value{Z: stored}
	case err != nil || s.Pos != s.End:
		return hybrid.Value{Z: cmplx.NaN()}
	}
	return v
}

// decodeRep decodes a representation of g. It checks only the shapes and the closed forms. Whether the matrices obey
// the relations of the group is checked when the caller makes a representation of the Spec.
func decodeRep(j *job.Job, g *core.Group, in *jsonRep) (core.Spec, error) {
	spec := core.Spec{Label: in.Label, Aliases: in.Aliases}
	if in.Dim < 1 || in.Label == "" || len(in.Matrices) == 0 && in.Dim > 1 {
		return spec, damaged("a representation lacks its dimension, its label or its matrices")
	}
	for i := range in.Matrices {
		m, err := decodeMatrix(j, &in.Matrices[i], in.Dim, in.Dim)
		if err != nil {
			return spec, err
		}
		spec.Matrices = append(spec.Matrices, m)
	}
	// If the exact matrices are missing or too long to read, the representation still works, but its tables may have
	// decimals.
	exact := slices.Concat(in.Norms, slices.Concat(in.Scaled...))
	if in.Norms == nil && in.Scaled == nil || slices.ContainsFunc(exact, cyclotomic.TooLong) {
		return spec, nil
	}
	ok := len(in.Scaled) == len(g.Generators)
	// read parses n exact numbers. It clears ok if there are not n texts, or if one cannot be parsed.
	read := func(texts []string, n int) []cyclo.Number {
		numbers := make([]cyclo.Number, len(texts))
		ok = ok && len(texts) == n
		for i := 0; ok && i < n && j.Err() == nil; i++ {
			numbers[i], ok = cyclotomic.Parse(texts[i])
		}
		return numbers
	}
	spec.Exact = &proof.Rep{Group: g.Group, Norms: read(in.Norms, in.Dim)}
	for _, entries := range in.Scaled {
		m := proof.Matrix{Rows: in.Dim, Cols: in.Dim, Data: read(entries, in.Dim*in.Dim)}
		spec.Exact.Generators = append(spec.Exact.Generators, m)
	}
	if !ok {
		return spec, damaged("the exact matrices cannot be read")
	}
	return spec, j.Err()
}
