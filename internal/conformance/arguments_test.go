package conformance

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/catalog"
	"github.com/qgroup/qgroup/cg"
	"github.com/qgroup/qgroup/corep"
	"github.com/qgroup/qgroup/format"
	kit "github.com/qgroup/qgroup/internal/testkit"
)

// An outcome is all that a user can see of a call: its results as text, its error, and the value of its panic.
type outcome struct {
	text     string
	err      error
	panicked any
}

func (c validCall) call(args []reflect.Value) []reflect.Value {
	if c.function.Type().IsVariadic() {
		return c.function.CallSlice(args)
	}
	return c.function.Call(args)
}

func (c validCall) outcome(args []reflect.Value) (o outcome) {
	defer func() { o.panicked = recover() }()
	return outcomeOf(c.call(args))
}

func outcomeOf(results []reflect.Value) (o outcome) {
	for _, result := range slices.Backward(results) { // the error is last, and voids the other results
		if o.err == nil {
			o.look(result)
		}
	}
	return o
}

func (o *outcome) write(tables ...format.Table) {
	var text strings.Builder
	o.err = cmp.Or(o.err, format.Write(&text, format.Text, tables...))
	o.text += text.String()
}

// look adds a description of a value to the text. It also puts the value to use, for example by writing its tables,
// since much is computed only on first use.
func (o *outcome) look(v reflect.Value) {
	if v.IsZero() && v.Type() != reflect.TypeFor[format.Table]() {
		return
	}
	switch value := v.Interface().(type) {
	case error:
		o.err = value
	case format.Table:
		o.write(value)
	case *qgroup.Group:
		o.write(format.Cayley(value), format.Characters(value), format.Irreps(value))
		for _, r := range kit.Must(value.Irreps()) {
			o.text += fmt.Sprint(r.Aliases(), r.Components())
		}
	case *qgroup.Rep:
		o.write(format.Matrices(value))
	case *corep.Group:
		o.write(format.Coreps(value))
	case *corep.Rep:
		c, _ := value.Reduce() // if that fails, the table is refused
		o.write(format.CorepCG(c))
	case *qgroup.CG:
		o.write(format.CG(value))
	case []cg.Polynomial:
		o.write(format.Polynomials(value))
	case qgroup.Option:
		kit.Must(catalog.Q8().Irreps(value))
	case fmt.Stringer:
		o.text += value.String()
	default:
		o.lookInside(v)
	}
}

// lookInside calls look on the parts of a value that has no description of its own.
func (o *outcome) lookInside(v reflect.Value) {
	switch v.Kind() {
	case reflect.Pointer:
		o.look(v.Elem())
	case reflect.Slice, reflect.Array, reflect.Struct:
		for _, part := range partsOf(v) {
			o.look(part)
		}
	case reflect.Func: // an iterator
		v.Call([]reflect.Value{reflect.MakeFunc(v.Type().In(0), func(yielded []reflect.Value) []reflect.Value {
			for _, item := range yielded {
				o.look(item)
			}
			return []reflect.Value{reflect.ValueOf(true)}
		})})
	default:
		o.text += fmt.Sprint(v, " ")
	}
}

// partsOf returns the elements of a slice or an array, or the exported fields of a struct. It follows a pointer to a
// type of this module.
func partsOf(v reflect.Value) (parts []reflect.Value) {
	switch v.Kind() {
	case reflect.Slice, reflect.Array:
		for i := range v.Len() {
			parts = append(parts, v.Index(i))
		}
	case reflect.Struct:
		for i := range v.NumField() {
			if v.Type().Field(i).IsExported() {
				parts = append(parts, v.Field(i))
			}
		}
	case reflect.Pointer:
		if !v.IsNil() && isOurs(v.Type()) {
			return partsOf(v.Elem())
		}
	}
	return parts
}

// placesIn returns every place in which an argument can be varied: the values themselves and, recursively, their parts.
func placesIn(values []reflect.Value) (places []reflect.Value) {
	for _, v := range values {
		places = append(append(places, v), placesIn(partsOf(v))...)
	}
	return places
}

// copies returns deep copies of the arguments. Every place in them can be changed, and every reader used up, without
// harm to the originals.
func copies(args []reflect.Value) (fresh []reflect.Value) {
	for _, arg := range args {
		place := reflect.New(arg.Type()).Elem()
		place.Set(arg)
		detach(place)
		fresh = append(fresh, place)
	}
	return fresh
}

// detach replaces the slices, readers and Inputs in a place by copies, recursively.
func detach(place reflect.Value) {
	switch value := place.Interface().(type) {
	case *strings.Reader:
		reader := *value
		place.Set(reflect.ValueOf(&reader))
	case *format.Input:
		input := *value
		place.Set(reflect.ValueOf(&input))
	}
	if place.Kind() == reflect.Slice && !place.IsNil() {
		place.Set(reflect.AppendSlice(reflect.MakeSlice(place.Type(), 0, place.Len()), place))
	}
	for _, part := range partsOf(place) {
		detach(part)
	}
}

// vary repeats the call once for each substitute in each place of the arguments, while all other places stay valid.
// It passes judge the index of the place, a description of the call, and the outcome.
func (c validCall) vary(substitutes func(reflect.Value) []reflect.Value, judge func(int, string, outcome)) {
	for i, place := range placesIn(c.args) {
		for _, substitute := range substitutes(place) {
			args := copies(c.args)
			placesIn(args)[i].Set(substitute)
			judge(i, fmt.Sprintf("%s with %#v as %v in place %d", c.name, substitute, place.Type(), i), c.outcome(args))
		}
	}
}

// blanks returns the nil and zero values that fit into a place. For an interface, these include a nil pointer and a
// pointer to a zero value of the type of every sample that implements it.
func (l *callList) blanks(place reflect.Value) []reflect.Value {
	blanks := []reflect.Value{reflect.Zero(place.Type())}
	for _, sample := range l.samples {
		t := reflect.TypeOf(sample)
		switch {
		case t.Kind() != reflect.Pointer:
		case t == place.Type():
			blanks = append(blanks, reflect.New(t.Elem()))
		case t.AssignableTo(place.Type()):
			blanks = append(blanks, reflect.Zero(t), reflect.New(t.Elem()))
		}
	}
	return blanks
}

// needsItsReceiver reports whether the comment of the root package allows the call to panic on a nil or zero receiver.
// That is so for the methods of a handle that have no error to return. The methods called Rep are an exception, since
// the library calls them on its arguments, and so is space.Irrep.Equivalent.
func (c validCall) needsItsReceiver() bool {
	f := c.function.Type()
	if strings.Count(c.name, ".") != 2 || f.In(0).Kind() != reflect.Pointer {
		return false
	}
	isTolerant := strings.HasSuffix(c.name, ".Rep") || c.name == "space.Irrep.Equivalent"
	return !isTolerant && f.Out(f.NumOut()-1) != reflect.TypeFor[error]()
}

func TestNilAndZeroArgumentsDoNotPanic(t *testing.T) {
	list := validCalls(t)
	for _, call := range list.calls {
		if strings.Contains(call.name, ".Must") {
			continue
		}
		call.vary(list.blanks, func(place int, what string, got outcome) {
			// Package fmt turns the panic of a String method into text.
			panics := got.panicked != nil || strings.Contains(fmt.Sprint(got.text, got.err), "PANIC")
			if panics && !(place == 0 && call.needsItsReceiver()) {
				t.Errorf("%s panics: %v", what, got)
			}
		})
	}
}

// nonFinite returns the values with a NaN or an infinity that fit into a place.
func nonFinite(place reflect.Value) (values []reflect.Value) {
	add := func(value any) { values = append(values, reflect.ValueOf(value)) }
	for _, bad := range []float64{math.NaN(), math.Inf(1), math.Inf(-1)} {
		for i, z := range []complex128{complex(bad, 0), complex(0, bad)} {
			switch value := place.Interface().(type) {
			case float64:
				add(bad)
			case complex128:
				add(z)
			case qgroup.Matrix:
				m := kit.Of(value)
				m[i*(len(m)-1)][0] = z
				add(m.Matrix())
			case func(x, y int) complex128:
				add(func(x, y int) complex128 {
					if x == i && y == 2*i {
						return z
					}
					return value(x, y)
				})
			}
		}
	}
	return values
}

// A call must refuse a number that is not finite. If it has no error to return, its result must be empty or show the
// number.
func TestNonFiniteArgumentsAreNoticed(t *testing.T) {
	// These only hold or show numbers, or are inner loops in which a NaN spreads as it does in any sum.
	passThrough := []string{"qgroup.NewMatrix", "qgroup.Matrix.", "cg.Sparse."}
	for _, call := range validCalls(t).calls {
		if slices.ContainsFunc(passThrough, func(prefix string) bool { return strings.HasPrefix(call.name, prefix) }) {
			continue
		}
		f := call.function.Type()
		canRefuse := f.Out(f.NumOut()-1) == reflect.TypeFor[error]()
		call.vary(nonFinite, func(_ int, what string, got outcome) {
			shows := got.text == "" || strings.Contains(got.text, "NaN") || strings.Contains(got.text, "Inf")
			if got.panicked != nil || got.err == nil && (canRefuse || !shows) {
				t.Errorf("%s gives %q, and the panic %v", what, got.text, got.panicked)
			}
		})
	}
}

// overwrite clears every slice in the values. In a list of options, it sets the first to an option that cancels the
// call, so that a later use of that list shows.
func overwrite(values []reflect.Value) {
	cancelled, cancel := context.WithCancel(context.Background())
	cancel()
	for _, place := range slices.Backward(placesIn(values)) {
		if place.Kind() == reflect.Slice {
			place.Clear()
		}
		if options, ok := place.Interface().([]qgroup.Option); ok && len(options) > 0 {
			options[0] = qgroup.WithContext(cancelled)
		}
	}
}

func TestNoSliceIsSharedWithTheCaller(t *testing.T) {
	for _, call := range validCalls(t).calls {
		want, args := call.outcome(copies(call.args)), copies(call.args)
		before := fmt.Sprint(slicesIn(args))
		results := call.call(args)
		if fmt.Sprint(slicesIn(args)) != before && !strings.HasPrefix(call.name, "cg.Sparse.") {
			t.Errorf("%s changes its arguments", call.name)
		}
		overwrite(args)
		if got := outcomeOf(results); got != want {
			t.Errorf("%s keeps a slice of its caller: the result has become\n%v\nand was\n%v", call.name, got, want)
		}
		overwrite(results)
		if got := call.outcome(copies(call.args)); got != want {
			t.Errorf("%s returns a slice of its own: the result has become\n%v\nand was\n%v", call.name, got, want)
		}
	}
}

// slicesIn returns the present contents of all slices in some values.
func slicesIn(values []reflect.Value) (contents []any) {
	for _, place := range placesIn(values) {
		if place.Kind() == reflect.Slice {
			contents = append(contents, place.Interface())
		}
	}
	return contents
}
