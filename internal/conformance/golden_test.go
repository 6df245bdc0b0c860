package conformance

import (
	"flag"
	"fmt"
	"hash/crc32"
	"math/cmplx"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/catalog"
	"github.com/qgroup/qgroup/catalog/small"
	kit "github.com/qgroup/qgroup/internal/testkit"
)

var pin = flag.Bool("pin", false, "append the lines that testdata/released.tsv lacks; it never changes a line")

// A digest condenses a long list of numbers into one. It sums them, each with a phase that depends on its position, so
// that a change in any entry shows. Unlike a hash, it can be compared up to rounding.
type digest struct {
	sum   complex128
	count int
}

func (d *digest) add(m qgroup.Matrix) { d.addValues(m.Data()...) }

func (d *digest) addValues(values ...complex128) {
	for _, v := range values {
		d.count++
		if v != 0 {
			d.sum += v * cmplx.Rect(1, float64(int64(d.count)*int64(d.count)%10007))
		}
	}
}

// mean returns the sum divided by √(count+1), so that its rounding error does not grow with the length of the list.
func (d *digest) mean() complex128 { return d.sum / cmplx.Sqrt(complex(float64(d.count+1), 0)) }

// A fingerprint is one line of released.tsv: labels and names, and digests of bases and of coefficients.
type fingerprint struct {
	names           []string
	bases, products digest
}

// name formats some values as fmt.Sprintf does, and appends the text to the names.
func (f *fingerprint) name(format string, values ...any) {
	f.names = append(f.names, fmt.Sprintf(format, values...))
}

// shorten replaces the names by their count and their checksum. It is for cases whose names would fill pages.
func (f *fingerprint) shorten() {
	f.names = []string{fmt.Sprintf("%d names, CRC %08x", len(f.names), crc32.ChecksumIEEE([]byte(f.text())))}
}

func (f *fingerprint) text() string { return strings.TrimSpace(strings.Join(f.names, " ")) }

// group adds the labels and matrices of a group's irreps, the names of a few elements and, up to smallOrder, all CG
// matrices.
func (f *fingerprint) group(g *qgroup.Group) {
	for _, r := range kit.Must(g.Irreps()) {
		f.name("%s", r.Label())
		for _, s := range g.Generators() {
			f.bases.add(r.At(s))
		}
	}
	for _, x := range append(g.Generators(), g.Order()-1) {
		f.name("%d=%s", x, g.ElementName(x))
	}
	if g.Order() <= smallOrder {
		for c := range kit.Products(g) {
			f.products.add(c.Matrix())
		}
	}
}

// smallOrder is the largest order at which all products of a group are pinned. With -short, addGroup skips larger
// groups.
const smallOrder = 1100

// pins lists the lines that released.tsv must have. Each has a name, and a function that computes its fingerprint.
type pins struct {
	order []string
	fill  map[string]func(*fingerprint) (skipped bool)
}

func (p *pins) add(name string, fill func(*fingerprint)) {
	p.order = append(p.order, name)
	p.fill[name] = func(f *fingerprint) bool {
		fill(f)
		return false
	}
}

func (p *pins) addGroup(name string, build func() *qgroup.Group) {
	p.order = append(p.order, name)
	p.fill[name] = func(f *fingerprint) bool {
		g := build()
		if g.Order() > smallOrder && testing.Short() && !*pin {
			return true
		}
		f.group(g)
		return false
	}
}

func (p *pins) addGroups() {
	for _, e := range catalog.List() {
		p.addGroup("catalog "+e.Name, func() *qgroup.Group { return lookup(e.Name) })
	}
	for i, k := range kit.Groups("all-small-groups.jsonl.gz") {
		if i%293 == 0 || slices.Contains([]string{"SmallGroup(48,30)", "SmallGroup(60,5)", "SmallGroup(168,42)"}, k.Name) {
			p.addGroup("catalog/small "+k.Name, func() *qgroup.Group { return kit.Must(small.Lookup(k.Name)) })
		}
	}
	for _, file := range []string{"workloads.jsonl", "small-groups.jsonl.gz", "drawn.jsonl.gz"} {
		for i, k := range kit.Groups(file) {
			if file == "workloads.jsonl" || i%19 == 0 {
				p.addGroup(file[:5]+" permutations "+k.Name, func() *qgroup.Group { return kit.Must(qgroup.FromPermutations(k.Permutations)) })
			} else if i%19 == 9 {
				p.addGroup(file[:5]+" presentation "+k.Name, func() *qgroup.Group { return kit.Must(qgroup.FromPresentation(k.Presentation)) })
			}
		}
	}
}

// Users have printed these numbers, and were promised that they stay. If this test fails, mend the code: the file is
// never regenerated.
func TestReleasedBasesAndSigns(t *testing.T) {
	p := &pins{fill: map[string]func(*fingerprint) bool{}}
	p.addGroups()
	p.addManyClasses()
	p.addAdaptedBases()
	p.addRepresentations()
	p.addPolynomials()
	p.addEmbeddings()
	p.addPointGroups()
	p.addAtoms()
	p.addSpaceGroups()
	p.addProjectiveIrreps()
	p.addCorepresentations()
	for line := range strings.Lines(string(kit.Data("released.tsv"))) {
		fields := strings.Split(strings.TrimSpace(line), "\t")
		fill := p.fill[fields[0]]
		delete(p.fill, fields[0])
		if fill == nil {
			t.Fatalf("%s is gone", fields[0])
		}
		var bases, products complex128
		kit.Must(fmt.Sscan(fields[2], &bases, &products))
		var f fingerprint
		if skipped := fill(&f); skipped {
			continue
		}
		if f.text() != fields[1] || kit.Exceeds(cmplx.Abs(f.bases.mean()-bases), 1e-12) || kit.Exceeds(cmplx.Abs(f.products.mean()-products), 1e-12) {
			t.Errorf("%s changed: %s %v %v", fields[0], f.text(), f.bases.mean(), f.products.mean())
		}
	}
	// The cases that remain in p.fill have no line yet. With -pin, append their lines.
	for _, name := range p.order {
		fill := p.fill[name]
		delete(p.fill, name)
		if fill != nil && !*pin {
			t.Errorf("%s is not pinned; run this test with -pin", name)
		} else if fill != nil {
			var f fingerprint
			fill(&f)
			file := kit.Must(os.OpenFile(filepath.Join(kit.Root(), "testdata", "released.tsv"), os.O_APPEND|os.O_WRONLY, 0))
			kit.Must(fmt.Fprintf(file, "%s\t%s\t%.14f %.14f\n", name, f.text(), f.bases.mean(), f.products.mean()))
			kit.Must(0, file.Close())
		}
	}
}

// A dozen groups are pinned entry by entry, as real and imaginary parts.
func TestReleasedEntries(t *testing.T) {
	pinned := strings.NewReader(string(kit.Data("entries.txt.gz")))
	for _, g := range dozen() {
		for i, got := range everything(g) {
			var re, im float64
			if _, err := fmt.Fscan(pinned, &re, &im); err != nil || kit.Exceeds(cmplx.Abs(got-complex(re, im)), 1e-12) {
				t.Fatalf("%v: entry %d is %v, and was %v (%v)", g, i, got, complex(re, im), err)
			}
		}
	}
	if pinned.Len() > 1 {
		t.Error("there were more entries")
	}
}

func dozen() (groups []*qgroup.Group) {
	for _, name := range []string{"Q32", "32.42", "2O", "Delta(96)", "PSL(2,7)"} {
		groups = append(groups, kit.Must(qgroup.FromPermutations(kit.Named("workloads.jsonl", name).Permutations)))
	}
	for _, id := range []string{"12,3", "21,1", "24,3", "27,3", "48,29", "60,5", "72,41"} {
		groups = append(groups, kit.Must(qgroup.FromPresentation(kit.Named("small-groups.jsonl.gz", "SmallGroup("+id+")").Presentation)))
	}
	return groups
}
