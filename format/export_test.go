package format

import (
	"maps"
	"slices"
)

// Formats returns every format that Write knows, in sorted order.
func Formats() []Format { return slices.Sorted(maps.Keys(writers)) }
