package groups

import (
	"fmt"
	"slices"
	"strings"

	"github.com/qgroup/qgroup/internal/core"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/naming"
	"github.com/qgroup/qgroup/internal/read/expr"
	"github.com/qgroup/qgroup/internal/read/find"
	"github.com/qgroup/qgroup/internal/read/text"
)

// A section runs from a line such as "irrep 3:" to the next of its kind.
type section struct {
	key, argument string
	start         int
	body          *text.Scanner
}

func sections(s *text.Scanner) ([]section, error) {
	var all []section
	start := s.Pos
	for line := range strings.Lines(s.Rest()) {
		head := line[:min(len(line), 400)]
		if match := patterns().key.FindStringSubmatch(head); match != nil && (strings.EqualFold(match[1], "irrep") || strings.TrimSpace(match[2]) == "") {
			if len(all) > 0 {
				all[len(all)-1].body.End = s.Pos
			}
			all = append(all, section{strings.ToLower(match[1]), strings.TrimSpace(match[2]), s.Pos, s.Part(s.Pos+len(match[0]), s.End)})
		} else if all != nil && patterns().mistypedKey.MatchString(head) {
			return nil, s.Invalid(s.Pos, `expected "name:", "group:" or "irrep LABEL:"`)
		}
		s.Pos += len(line)
		if len(all) > s.Limits.Classes+2 {
			return nil, s.Fail(job.ErrLimit, s.Pos, fmt.Sprintf("more than %d irreps (Limits.Classes)", s.Limits.Classes))
		}
	}
	if len(all) == 0 {
		return nil, s.Invalid(start, `expected "group:" at the start of a line`)
	}
	// Only comments and a title may stand before the first section.
	if before := s.Part(start, all[0].start); patterns().strayKey.MatchString(uncommented(before)) {
		return nil, s.Invalid(before.Pos, `expected "name:", "group:" or "irrep LABEL:"`)
	}
	return all, nil
}

// uncommented returns the rest of a part without its comments and the blanks around it.
func uncommented(s *text.Scanner) string {
	s.Skip()
	var lines []string
	for line := range strings.Lines(s.Rest()) {
		line, _, _ = strings.Cut(line, "#")
		line = strings.TrimSpace(line)
		if line != "" {
			lines = append(lines, line)
		}
	}
	return strings.Join(lines, "\n")
}

// A Catalog returns the group with a name.
type Catalog func(j *job.Job, name string) (*core.Group, error)

// File reads a group and the user's own irreps.
func File(j *job.Job, s *text.Scanner, lookup Catalog) (*core.Group, error) {
	all, err := sections(s)
	if err != nil {
		return nil, err
	}
	single := map[string]*text.Scanner{}
	for _, part := range all {
		if single[part.key] != nil && part.key != "irrep" {
			return nil, s.Invalid(part.start, fmt.Sprintf("a second %q", part.key+":"))
		}
		single[part.key] = part.body
	}
	if single["group"] == nil {
		return nil, s.Invalid(all[0].start, `the file has no line that starts with "group:"`)
	}
	g, err := readGroupSection(j, single["group"], lookup)
	if err != nil {
		return nil, err
	}
	var specs []core.Spec
	for _, part := range all {
		if part.key != "irrep" {
			continue
		}
		spec, err := readIrrep(g, part)
		if err != nil {
			return nil, err
		}
		specs = append(specs, spec)
	}
	// This also leaves the catalog's own group as it is.
	g, err = g.WithIrreps(j, specs)
	if err != nil {
		return nil, err
	}
	if body := single["name"]; body != nil {
		g.Title = uncommented(body)
		if strings.Contains(g.Title, "\n") {
			return nil, body.Invalid(body.Pos, `a name is one line; the next must start with "group:" or "irrep LABEL:"`)
		}
	}
	return g, nil
}

func readGroupSection(j *job.Job, body *text.Scanner, lookup Catalog) (*core.Group, error) {
	name := uncommented(body.Part(body.Pos, body.End))
	if IsText(name) || strings.Contains(name, "\n") || expr.HasMatrix(name[:min(len(name), 400)]) {
		return Plain(j, body)
	}
	g, err := lookup(j, name)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", body.Where(body.Pos), err)
	}
	return g, nil
}

// readIrrep reads matrices, either one for each generator in turn, or each after "element =".
func readIrrep(g *core.Group, part section) (core.Spec, error) {
	s, names := part.body, strings.Split(part.argument, "=")
	for i, name := range names {
		names[i] = strings.TrimSpace(name)
		if names[i] == "" {
			return core.Spec{}, s.Invalid(part.start, `expected a label, as in "irrep 3:"`)
		}
	}
	spec, p := core.Spec{Label: names[0], Aliases: names[1:], Where: s.Where(part.start)}, expr.NewParser(s)
	for s.Skip(); s.Peek() != text.End; s.Skip() {
		start := s.Pos
		line, _, _ := strings.Cut(s.Rest()[:min(len(s.Rest()), 400)], "\n")
		line, _, _ = strings.Cut(line, "#")
		name, _, named := strings.Cut(line, "=")
		named = named && !p.StartsList()
		if named {
			x, err := find.Element(g, strings.TrimRight(name, ": \t"))
			if err != nil {
				return spec, s.Invalid(start, naming.Quote(strings.TrimSpace(name))+" is no element of the group; its generators are "+strings.Join(g.GeneratorNames, ", "))
			}
			if slices.Contains(spec.Elements, x) {
				return spec, s.Invalid(start, "this element has a matrix already")
			}
			spec.Elements = append(spec.Elements, x)
			s.Pos += len(name) + 1
		}
		matrices, err := p.Item()
		if err != nil {
			return spec, err
		}
		spec.Matrices = append(spec.Matrices, matrices...)
		if spec.Elements != nil && len(spec.Elements) != len(spec.Matrices) {
			return spec, s.Invalid(start, `it is ambiguous whose matrix this is: write "element =" before each one, or before none`)
		}
		for s.AcceptOne(",;") {
		}
	}
	return spec, nil
}
