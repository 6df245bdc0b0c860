package cli

import (
	"cmp"
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"runtime/debug"
	"strings"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/catalog"
	"github.com/qgroup/qgroup/corep"
	"github.com/qgroup/qgroup/format"
)

const (
	// manyEntries is the number of entries above which cgtable prints the size of its output first, on a terminal.
	manyEntries = 1e7
	// bytesPerEntry estimates the output for an entry that is not zero, which takes about one line.
	bytesPerEntry = 48
	gigabyte      = 1e9
)

// version returns the version of the module, which in a checkout includes the commit, and the version of Go.
func version() string {
	if info, ok := debug.ReadBuildInfo(); ok {
		return cmp.Or(info.Main.Version, "(devel)") + " " + info.GoVersion
	}
	return "(unknown)"
}

// Main runs cgtable on the arguments of the process. It exits with status 2 if it cannot read a flag or gets no group,
// and with 1 on other errors, including flags that contradict each other.
func Main() {
	ctx := untilSignal()
	bar := newProgress(os.Stderr)
	err := run(ctx, os.Args[1:], bar.guard(os.Stdout), bar.guard(os.Stderr), bar)
	bar.stop()
	switch {
	case err == nil, errors.Is(err, flag.ErrHelp):
	case errors.Is(err, errUsage):
		os.Exit(2)
	default:
		fmt.Fprintln(os.Stderr, "cgtable:", err)
		os.Exit(1)
	}
}

// run carries out one command line, given without the program's name. It warns of unused flags only if it succeeds.
func run(ctx context.Context, args []string, stdout, stderr io.Writer, bar *progress) error {
	r, err := parse(args, stderr)
	if err != nil {
		return err
	}
	switch {
	case r.version:
		r.use("version")
		_, err = fmt.Fprintln(stdout, "cgtable", version())
	case r.list:
		r.use("list")
		_, err = io.WriteString(stdout, catalogList())
	default:
		err = r.write(r.usage.In(ctx), stdout, stderr, bar)
	}
	if err == nil {
		r.warnings = append(r.warnings, r.unusedFlags()...)
		r.flushWarnings(stderr)
	}
	return err
}

// flushWarnings prints the warnings that have come up since the last call.
func (r *request) flushWarnings(stderr io.Writer) {
	for _, warning := range append(r.usage.TakeWarnings(), r.warnings...) {
		fmt.Fprintln(stderr, "cgtable: warning:", warning)
	}
	r.warnings = nil
}

// catalogList returns the output of -list. It has a line for each entry of the catalog, and for each magnetic point
// group whose symbol has a prime.
func catalogList() string {
	var list strings.Builder
	for _, e := range catalog.List() {
		fmt.Fprintf(&list, "%-40s %s\n", strings.Join(append([]string{e.Name}, e.Aliases...), "  "), e.Note)
	}
	for _, symbol := range corep.List() {
		if strings.Contains(symbol, "'") {
			fmt.Fprintf(&list, "%-40s %s\n", symbol, "magnetic point group; with * its double group")
		}
	}
	return list.String()
}

// write computes the tables of the request, and writes them to its file or else to stdout.
func (r *request) write(ctx context.Context, stdout, stderr io.Writer, bar *progress) error {
	// Refuse to overwrite any file that is also an input.
	for _, name := range []string{r.args[0], r.lattice, r.atoms, r.subgroup, r.factorSystem, r.operator, r.labels} {
		if input, err := os.Stat(name); err == nil {
			if output, err := os.Stat(r.output); err == nil && os.SameFile(input, output) {
				return fmt.Errorf("%s is the input, and -o would replace it", r.output)
			}
		}
	}
	options := []qgroup.Option{qgroup.WithContext(ctx), qgroup.WithLimits(r.limits), qgroup.WithProgress(bar.report)}
	tables, err := r.tables(options, func(in *format.Input) {
		if bar.terminal != nil {
			fmt.Fprintln(stderr, "cgtable:", in.Summary)
		}
		r.warnings = append(r.warnings, in.Warnings...)
	})
	r.flushWarnings(stderr)
	if err != nil {
		return err
	}
	if bar.terminal != nil && r.entries > manyEntries {
		fmt.Fprintf(stderr, "cgtable: these tables have about %.2g entries, which is up to %.2g GB of output; "+
			"name two irreps or -only for less\n",
			r.entries, r.entries*bytesPerEntry/gigabyte)
	}
	limitGarbage()
	r.use("format", "o")
	if r.output != "" {
		return format.WriteFile(r.output, format.Format(r.format), tables...)
	}
	return format.Write(stdout, format.Format(r.format), tables...)
}
