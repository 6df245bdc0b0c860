package groups

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/qgroup/qgroup/internal/group/finite"
	"github.com/qgroup/qgroup/internal/group/naming"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/hybrid"
	"github.com/qgroup/qgroup/internal/read/cayley"
	"github.com/qgroup/qgroup/internal/read/text"
)

// Read reads all the unread text of s, which is a group file or a group alone. It asks lookup for names such as A4.
func Read(s *text.Scanner, lookup Catalog) (*Reading, error) {
	if t := cayley.ReadOwn(s); t != nil {
		return byTable(s.Job, t)
	}
	r := newReader(lookup)
	if isFile(s.Rest()) {
		return r.file(s)
	}
	return r.plain(s, false)
}

var (
	// latexMatrix matches a matrix in LaTeX, whose & and \\ would otherwise pass for those of a table.
	latexMatrix = text.Pattern(`matrix\*?\}|\\p?matrix|(?:\\left[(\[]|\()\s*\\begin`)
	// scriptStart matches a text that starts with a nested list, a brace, an angle bracket or a definition.
	// A table may start so, but seldom does.
	scriptStart = text.Pattern(`^\s*(?:\[\s*\[|[{<]|\S+\s*:?=)`)
)

// A tableAttempt is the reading of a text as a Cayley table. Each of its two steps is done once, and only on demand.
type tableAttempt struct {
	possible bool        // neither a key nor a matrix of LaTeX rules a table out
	likely   bool        // the text does not start as a script does
	shaped   func() bool // reports whether a table is possible, and the text has its shape

	read func() (*Reading, error) // reads the table, and builds its group
}

// attemptTable prepares to read raw, a text that is not tidied, as a table. The kind k and the separator are those
// that the text states, if any. The patterns look only at its first 4,096 bytes.
func attemptTable(raw *text.Scanner, k kind, separator byte) tableAttempt {
	const sampleBytes = 1 << 12
	start := raw.Rest()[:min(len(raw.Rest()), sampleBytes)]
	possible := k == table || k == anyKind && !latexMatrix().MatchString(start)
	return tableAttempt{
		possible: possible,
		likely:   !scriptStart().MatchString(start),
		shaped:   sync.OnceValue(func() bool { return possible && cayley.Plausible(raw, separator) }),
		read:     sync.OnceValues(func() (*Reading, error) { return readTable(raw, separator) }),
	}
}

// plain reads a group without representations, from a text that is not tidied. If inFile is true, the text is the
// section "group:" of a file.
//
// The cells of a table may be anything, even cycles or numbers, so the evidence for a table is its shape. A text that
// has this shape and is a group's table is read as that. Any other is read as a script. If that fails, or finds only a
// number, the text may still be a table or a name of the catalog.
func (r *reader) plain(raw *text.Scanner, inFile bool) (*Reading, error) {
	raw = raw.Ahead()
	separator := raw.Separator()
	k := keyBelowTitle(raw)
	separator = cmp.Or(separator, raw.Separator())

	asTable := attemptTable(raw, k, separator)
	if asTable.likely && asTable.shaped() {
		if reading, err := asTable.read(); !errors.Is(err, job.ErrInvalid) {
			return reading, err
		}
	}

	s := r.newScript(raw.WithCommas(separator), k)
	reading, err := s.read(inFile)
	failed, oneNumber := err != nil, len(s.items) == 1 && s.items[0].isNumber()
	if asTable.possible && (oneNumber || failed && (!s.claimed || asTable.shaped())) {
		if reading, err := asTable.read(); err == nil {
			return reading, nil
		}
	}
	// A number that generates no group may be a name, such as 2I or 32.42.
	if oneNumber && failed && k == anyKind {
		name := uncommented(raw.Rest())
		if g, err := r.lookup(raw.Job, name); err == nil {
			return ByCatalog(name, g), nil
		}
	}
	// A cancelled attempt must not pass for one that failed.
	if !failed || raw.Err() != nil {
		return reading, raw.Err()
	}
	return r.afterFailure(raw, s, asTable, err)
}

// afterFailure returns the result for a text whose script s has failed with err. If the text looks like a table, that
// is the result of reading it as one. Otherwise it is an error about the form that the writer most likely meant.
func (r *reader) afterFailure(raw *text.Scanner, s *script, asTable tableAttempt, err error) (*Reading, error) {
	switch {
	case errors.Is(err, errOrImages) && asTable.shaped():
		_, err = asTable.read()
		return nil, orImages(err)
	case (s.kind == table || asTable.shaped()) && s.fitsTable():
		return asTable.read()
	case !s.claimed && !s.parsed && s.kind == anyKind:
		err = r.unrecognized(raw)
	}
	if !s.parsed && errors.Is(err, job.ErrInvalid) && s.isCode() {
		return nil, fmt.Errorf("%w; %s", err, plainSpellings)
	}
	return nil, err
}

// keyBelowTitle consumes a key such as "permutations:", with up to three lines of prose above it, and returns its kind.
// Without such a key it consumes nothing, and returns anyKind.
func keyBelowTitle(raw *text.Scanner) kind {
	ahead := raw.Ahead()
	for range 4 {
		if k := takeKind(ahead); k != anyKind {
			raw.Pos = ahead.Pos
			return k
		}
		ahead.Skip()
		line, _, _ := strings.Cut(ahead.Head(), "\n")
		if notProse().MatchString(line) || !prose().MatchString(line) {
			break
		}
		ahead.Pos += len(line)
	}
	return anyKind
}

// prose matches a line that starts with a letter, and has three letters in a row after that.
var prose = text.Pattern(`^\pL.*\pL{3}`)

// read runs a script, and returns its group. If inFile is true, the script is the section "group:" of a file. That
// may be a name of the catalog with constants below it, and run has then taken the name for a title.
func (s *script) read(inFile bool) (*Reading, error) {
	if err := s.run(); err != nil {
		return nil, err
	}
	s.parsed = true
	s.inherit(s)
	onlyConstants := !slices.ContainsFunc(s.items, func(it item) bool { return !it.isNumber() || it.name == "" })
	if !inFile || len(s.titles) != 1 {
		return s.group()
	}
	named, unknown := s.lookup(s.Job, uncommented(s.titles[0]))
	switch {
	case onlyConstants && unknown != nil:
		return nil, fmt.Errorf("%s: %w", s.Where(0), unknown)
	case onlyConstants:
		return ByCatalog(uncommented(s.titles[0]), named), nil
	}
	reading, err := s.group()
	if err == nil && unknown == nil && named.N != reading.Group.N {
		reading.Warnings = append(reading.Warnings, fmt.Sprintf(
			`%v was taken for a title, and the lines below it give a group of order %d; `+
				`if they are a representation, write "irrep LABEL:" or "rep LABEL:" before them`,
			named, reading.Group.N))
	}
	return reading, err
}

// fitsTable reports whether a script that failed could be a Cayley table. It cannot if it starts with nested lists or
// with several definitions. If it was read to its end, it must be one array that is like a table. If not, it must have
// given no group so far, and no array that could be a matrix.
func (s *script) fitsTable() bool {
	if head := s.Part(0, s.End).Head(); nestedStart().MatchString(head) || strings.Count(head, " = ") > 1 {
		return false
	}
	if s.parsed {
		return s.likeTable
	}
	return s.free == nil && !slices.ContainsFunc(s.items, func(it item) bool {
		rows := generators{matrices: it.value.Matrices}
		return it.whole || rows.matrices != nil && !cannotBeMatrices(rows.lists())
	})
}

// nestedStart matches a list within a list, or an angle bracket at the start of a text.
var nestedStart = text.Pattern(`\[\s*\[|\{\s*\{|^\s*<`)

// bareRelations matches a line such as "S^2 = T^3 = 1", which is a presentation without its generators.
var bareRelations = text.Pattern(`^[$\s(]*\pL+\)?(?:\^\{?-?\d|[²³⁴-⁹]).*=`)

// unrecognized returns the error for a text that no grammar has claimed.
func (r *reader) unrecognized(raw *text.Scanner) error {
	raw.Skip()
	line, _, _ := strings.Cut(raw.Head(), "\n")
	if bareRelations().MatchString(line) {
		return raw.Invalid(raw.Pos,
			"if these are relations, list their generators first, as in <S, T | S^2 = T^3 = (ST)^3 = 1>")
	}
	err := raw.Invalid(raw.Pos, "the text that starts with "+naming.Quote(line)+
		" is no presentation, permutations, matrices, Cayley table or name; "+
		`to learn what is wrong with it, write "presentation:", "permutations:", "matrices:" or "table:" before it`)
	if r.unknown != nil && !strings.Contains(strings.TrimSpace(raw.Rest()), "\n") {
		return fmt.Errorf("%w (%w)", err, r.unknown)
	}
	return err
}

// readTable reads a text as a Cayley table, and builds its group.
func readTable(raw *text.Scanner, separator byte) (*Reading, error) {
	t, err := cayley.Read(raw, separator)
	if err != nil {
		return nil, err
	}
	return byTable(raw.Job, t)
}

// readAs returns the generators in a text that the caller knows to be of the kind k. It builds no group, and passes
// its doubts to the job as warnings. A bare cycle such as (0,1,2) is read only if the text itself says "permutations:".
func readAs(raw *text.Scanner, k kind) (generators, error) {
	separator := raw.Separator()
	keyed := keyBelowTitle(raw) == permutations
	s := newReader(nil).newScript(raw.WithCommas(separator), k)
	s.perms.AnyBase = keyed
	if err := s.run(); err != nil {
		return generators{}, err
	}
	items, err := s.content()
	if err != nil {
		return generators{}, err
	}
	raw.Warn(s.doubts(items)...)
	return s.generators(items)
}

// Matrices returns the matrices in a text, such as "[[0, 1], [1, 0]], diag(1, -1)". They need not generate a group.
func Matrices(raw *text.Scanner) ([]hybrid.Matrix, error) {
	gens, err := readAs(raw, matrices)
	return gens.matrices, err
}

// Permutations returns the permutations in a text, such as "(1,2,3), (1,2)", as lists of images.
// The lists have one length, and count from 0.
func Permutations(raw *text.Scanner) ([][]int, error) {
	gens, err := readAs(raw, permutations)
	if err != nil {
		return nil, err
	}
	return gens.permutations(raw.Job)
}

// permutations returns the generators as lists of images of one length. It refuses signed permutations.
func (g *generators) permutations(j *job.Job) ([][]int, error) {
	if err := g.settle(j, permutations); err != nil {
		return nil, err
	}
	if g.signed {
		return nil, g.invalid("signed permutations are no permutations of points; " +
			"read them as a group, or as a representation in a group file")
	}
	return finite.Pad(j, g.images)
}

var (
	// jsonStart matches a brace and the quote of a key, but not a set of quoted cycles such as {"(1,2)"}.
	jsonStart = text.Pattern(`^\s*\{\s*"[^(]`)
	// textSigns matches a sign of a presentation, of matrices or of cycles, such as a bar or a square bracket.
	textSigns = text.Pattern(`[|∣<⟨\[{=]|diag\s*\(|Permutation\(|^\s*(?:\w+\s*:\s*)?(?:\w*Group\s*\(\s*)?\(\s*[0-9)]`)
)

// IsJSON reports whether a text starts as a JSON object does.
func IsJSON(source string) bool { return jsonStart().MatchString(source) }

// IsText reports whether a string that stands where a name may, as on a command line, looks like a presentation,
// cycles or matrices instead.
func IsText(name string) bool { return textSigns().MatchString(name) }
