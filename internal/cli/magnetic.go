package cli

import (
	"errors"
	"fmt"
	"os"
	"strings"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/format"
	"github.com/qgroup/qgroup/space"
	"github.com/qgroup/qgroup/space/magnetic"
)

// spaceGroupByName is [format.LoadSpaceGroup] with the BNS numbers and symbols as a last reading of the name.
func spaceGroupByName(name string, options ...qgroup.Option) (*space.Group, error) {
	g, err := format.LoadSpaceGroup(name, options...)
	if _, missing := os.Stat(name); missing == nil || !errors.Is(err, qgroup.ErrNotFound) {
		return g, err
	}
	// Package space points to package magnetic if the name looks like one of a magnetic group. Any other name keeps
	// its error, which is about the 230 groups.
	g, unknown := magnetic.Lookup(name, options...)
	switch {
	case !errors.Is(unknown, qgroup.ErrNotFound):
		return g, unknown
	case strings.Contains(err.Error(), "space/magnetic"):
		return nil, fmt.Errorf("there is no such file, and %w", unknown)
	}
	return nil, err
}
