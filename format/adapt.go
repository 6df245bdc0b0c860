package format

import (
	"fmt"
	"slices"
	"strings"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/catalog/small"
	"github.com/qgroup/qgroup/cg"
	"github.com/qgroup/qgroup/internal/bridge"
	"github.com/qgroup/qgroup/internal/group/naming"
)

// Adapt returns the same input in the bases of [cg.Adapt]. It keeps in.Irreps. The request is what
// follows "adapt:" in a group file: nothing, or "yes", or some of these clauses, between semicolons or on lines of their own.
//
//	keep 3, 2                  more irreps to keep
//	diagonal T, U              elements
//	chain D4h, C4v             names of the catalog, or Subgroup(a, b) for the one that some elements generate
func (in *Input) Adapt(request string, options ...qgroup.Option) (*Input, error) {
	if err := in.checkParts(); err != nil {
		return nil, err
	}
	if _, err := bridge.OpenGroup(in.Group); err != nil {
		return nil, err
	}
	return in.adapt(request, in.Group.Element, options)
}

func (in *Input) adapt(request string, element func(string) (int, error), options []qgroup.Option) (*Input, error) {
	if in.Magnetic != nil {
		return nil, fmt.Errorf("%w: %v has time reversal, and adapted bases are for groups without it", qgroup.ErrInvalid, in.Magnetic)
	}
	f := fitReader{cg.Fit{Keep: slices.Clone(in.Irreps)}, in.Group, element, options}
	for clause := range strings.FieldsFuncSeq(request, func(r rune) bool { return r == ';' || r == '\n' }) {
		if err := f.read(strings.TrimSpace(clause)); err != nil {
			return nil, err
		}
	}
	g, err := cg.Adapt(in.Group, f.Fit, options...)
	if err != nil {
		return nil, err
	}
	out := &Input{Group: g, Summary: in.Summary + "; adapted bases", Warnings: slices.Clone(in.Warnings)}
	for _, r := range in.Irreps {
		out.Irreps = append(out.Irreps, g.MustIrrep(r.Label()))
	}
	for _, r := range in.Reps {
		inside, err := bridge.OpenRep(r)
		if err != nil {
			return nil, err
		}
		out.Reps = append(out.Reps, bridge.Rep(bridge.Inside(g).NewRep(inside.Rep, inside.String())))
	}
	return out, nil
}

// A fitReader adds clauses to a fit.
type fitReader struct {
	cg.Fit
	group   *qgroup.Group
	element func(string) (int, error)
	options []qgroup.Option
}

func (f *fitReader) read(clause string) (err error) {
	key, list, _ := strings.Cut(clause, " ")
	key = strings.ToLower(key)
	switch {
	case clause == "" || strings.EqualFold(clause, "yes"):
	case key == "keep" && list != "":
		f.Keep, err = appendEach(f.Keep, list, func(label string) (*qgroup.Irrep, error) { return f.group.Irrep(label, f.options...) })
	case key == "diagonal" && list != "":
		f.Diagonal, err = appendEach(f.Diagonal, list, f.element)
	case key == "chain" && list != "":
		f.Chain, err = appendEach(f.Chain, strings.NewReplacer("⊃", ",", ">", ",").Replace(list), f.subgroup)
	default:
		return fmt.Errorf(`%w: expected "yes", "keep IRREPS", "diagonal ELEMENTS" or "chain GROUPS", not %s`, qgroup.ErrInvalid, naming.Quote(clause))
	}
	return err
}

func (f *fitReader) subgroup(name string) (*qgroup.Group, error) {
	list, ok := naming.Unbracket(strings.TrimPrefix(name, "Subgroup"))
	if !ok || !strings.HasPrefix(name, "Subgroup") {
		return small.Lookup(name, f.options...)
	}
	gens, err := appendEach(nil, list, f.element)
	if err != nil {
		return nil, err
	}
	return f.group.Subgroup(gens, f.options...)
}

// appendEach appends the value of each name in a list with commas.
func appendEach[T any](values []T, list string, read func(string) (T, error)) ([]T, error) {
	for _, name := range naming.Parts(list, ',') {
		value, err := read(strings.TrimSpace(name))
		if err != nil {
			return nil, err
		}
		values = append(values, value)
	}
	return values, nil
}
