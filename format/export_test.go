package format

import (
	"maps"
	"slices"
)

// Formats returns all that can be written.
func Formats() []Format { return slices.Sorted(maps.Keys(writers)) }
