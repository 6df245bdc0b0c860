package rep

import "reflect"

// KindName returns the name of the type behind r.
func (r *Rep) KindName() string { return reflect.TypeOf(r.kind).Elem().Name() }
