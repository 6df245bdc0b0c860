package cli

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/format"
	"github.com/qgroup/qgroup/internal/bridge"
	innerspace "github.com/qgroup/qgroup/internal/family/space"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/read/cif"
	"github.com/qgroup/qgroup/internal/read/text"
	"github.com/qgroup/qgroup/space"
)

// This file reads a space group, and applies the flags that change it or its labels.

// loadSpaceGroup reads the space group with a symbol, or in a file.
func (r *request) loadSpaceGroup(name string, options []qgroup.Option) (*space.Group, error) {
	g, err := load(name, spaceGroupByName, format.ReadSpaceGroup, options)
	if err == nil && strings.HasPrefix(strings.ReplaceAll(name, " ", ""), "p11m") {
		r.warnings = append(r.warnings, "p11m is taken for the layer group, whose mirror is normal to z; "+
			"for the plane group, give pm or x,y,z;x,-y,z")
	}
	return g, err
}

// varied returns g after -setting, -axes, -reversal and -labels, in that order.
func (r *request) varied(g *space.Group, options []qgroup.Option) (_ *space.Group, err error) {
	r.use("setting", "axes", "labels")
	if r.setting != "" {
		cell, err := placement("setting", r.setting, options)
		if err != nil {
			return nil, err
		}
		g, err = g.WithStandard(cell.Vectors, cell.Origin, options...)
		if err != nil {
			return nil, fmt.Errorf("-setting: %w", err)
		}
	}
	if r.axes != "" {
		g, err = withAxes(g.WithAxes, r.axes, options)
	}
	if err == nil && r.reversal {
		plain := g
		g, err = plain.Grey(options...)
		if g != plain {
			r.use("reversal")
		}
	}
	if err != nil || r.labels == "" {
		return g, err
	}
	return r.labelled(g, options)
}

// placement reads the value of a flag that gives a cell and its origin.
func placement(flag, value string, options []qgroup.Option) (cell innerspace.Placement, err error) {
	s, err := text.Decode(bridge.Job(job.Defaults, options), []byte(value))
	if err == nil {
		cell, err = cif.Placement(s)
	}
	if err != nil {
		return cell, fmt.Errorf("-%s: %w", flag, err)
	}
	return cell, nil
}

// labelled returns g with the labels of -labels. That is one table, or the folder in which the package irreptables has
// its tables of scalars and of spinors.
func (r *request) labelled(g *space.Group, options []qgroup.Option) (_ *space.Group, err error) {
	files := []string{r.labels}
	if r.hasFolderOfLabels() {
		stem := filepath.Join(r.labels, fmt.Sprint("irreps-SG=", g.Number()))
		files = []string{stem + "-scal.dat", stem + "-spin.dat"}
	}
	for _, name := range files {
		g, err = fromFile(name, options, func(table io.Reader, options ...qgroup.Option) (*space.Group, error) {
			return format.ReadLabels(table, g, options...)
		})
		if err != nil {
			return nil, err
		}
	}
	return g, nil
}

// hasFolderOfLabels reports whether -labels names a folder, which has the tables of all groups.
func (r *request) hasFolderOfLabels() bool {
	info, err := os.Stat(r.labels)
	return err == nil && info.IsDir()
}

// typeNote returns a sentence with the number and the standard setting of g.
func typeNote(g *space.Group) string {
	s := g.Standard()
	cell := innerspace.Placement{Vectors: s.Cell, Origin: s.Origin}
	return fmt.Sprintf("This group has the number %d, and the standard setting %s with the cell %s.",
		g.Number(), s.Symbol, cell.Rounded())
}
