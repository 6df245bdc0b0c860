// Cgtable prints the Clebsch–Gordan tables of a finite group.
//
// Usage:
//
//	cgtable [flags] GROUP [IRREP ...]
//
// GROUP is a name from the catalog, a presentation or a file. With two irreps it
// prints their product, with more it couples them from left to right, and with
// none it prints all products. It splits the "rep" sections of a group file, which
// may also stand for irreps. Run "cgtable -help" for the flags.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/catalog"
	"github.com/qgroup/qgroup/corep"
	"github.com/qgroup/qgroup/format"
)

const usage = `usage: cgtable [flags] GROUP [IRREP ...]

GROUP is a name from the catalog (see -list), a presentation or a file.
Two irreps give their product, more are coupled, and none give all products.
The "rep" sections of a group file are split, and may be factors too.
A magnetic point group has corepresentations in the place of irreps.

  cgtable Q16 R5 R6
  cgtable -show characters Oh
  cgtable "4/mm'm'*" -show characters,cg
  cgtable -format latex -o tables.tex '<a, b | a^3, b^2, (ab)^2>'

`

func main() {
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

var errUsage = errors.New("bad usage")

type request struct {
	format, show, output, only   string
	decimal, list, real, kramers bool
	limits                       qgroup.Limits
	args                         []string
}

func parse(args []string, stderr io.Writer) (*request, error) {
	r, flags := &request{}, flag.NewFlagSet("cgtable", flag.ContinueOnError)
	flags.SetOutput(stderr)
	flags.Usage = func() {
		fmt.Fprint(stderr, usage)
		flags.PrintDefaults()
	}
	flags.StringVar(&r.format, "format", "text", "text, latex, markdown, json, npy, npz, scipy, mtx, csv, mathematica, dot or svg")
	flags.StringVar(&r.show, "show", "", "a list of cg, series, characters, irreps and cayley (default cg, or cayley for dot and svg)")
	flags.StringVar(&r.output, "o", "", "write to this `file`, which stays as it is if the run fails")
	flags.StringVar(&r.only, "only", "", "keep only this target `irrep`")
	flags.BoolVar(&r.decimal, "decimal", false, "print decimals, and look for no closed forms")
	flags.BoolVar(&r.real, "real", false, "use the real irreps, with real coefficients")
	flags.BoolVar(&r.kramers, "kramers", false, "with time reversal, use bases of Kramers pairs")
	flags.BoolVar(&r.list, "list", false, "list the catalog")
	flags.IntVar(&r.limits.Order, "max-order", 0, "set Limits.Order")
	flags.IntVar(&r.limits.Classes, "max-classes", 0, "set Limits.Classes")
	flags.Int64Var(&r.limits.ResultBytes, "max-result-bytes", 0, "set Limits.ResultBytes")
	flags.IntVar(&r.limits.WordLength, "max-word-length", 0, "set Limits.WordLength")
	flags.IntVar(&r.limits.Nesting, "max-nesting", 0, "set Limits.Nesting")
	flags.Int64Var(&r.limits.FileBytes, "max-file-bytes", 0, "set Limits.FileBytes")
	flags.Int64Var(&r.limits.ProofSteps, "max-proof-steps", 0, "set Limits.ProofSteps")
	// Flags may stand anywhere, and -4 and -3m are groups.
	for len(args) > 0 {
		if arg := args[0]; arg == "--" {
			r.args = append(r.args, args[1:]...)
			break
		} else if len(arg) < 2 || arg[0] != '-' || '0' <= arg[1] && arg[1] <= '9' {
			r.args = append(r.args, arg)
			args = args[1:]
		} else {
			n := 1
			if f := flags.Lookup(strings.TrimLeft(arg, "-")); f != nil && takesValue(f) {
				n = min(2, len(args))
			}
			if err := flags.Parse(args[:n]); errors.Is(err, flag.ErrHelp) {
				return nil, err
			} else if err != nil {
				return nil, errUsage
			}
			args = args[n:]
		}
	}
	if len(r.args) == 0 && !r.list {
		flags.Usage()
		return nil, errUsage
	}
	return r, nil
}

func takesValue(f *flag.Flag) bool {
	_, isSwitch := f.Value.(interface{ IsBoolFlag() bool })
	return !isSwitch
}

func run(ctx context.Context, args []string, stdout, stderr io.Writer, bar *progress) error {
	r, err := parse(args, stderr)
	if err != nil {
		return err
	}
	if r.list {
		var list strings.Builder
		for _, e := range catalog.List() {
			fmt.Fprintf(&list, "%-40s %s\n", strings.Join(append([]string{e.Name}, e.Aliases...), "  "), e.Note)
		}
		for _, symbol := range corep.List() {
			if strings.Contains(symbol, "'") {
				fmt.Fprintf(&list, "%-40s %s\n", symbol, "magnetic point group; with * its double group")
			}
		}
		_, err := io.WriteString(stdout, list.String())
		return err
	}
	if input, err := os.Stat(r.args[0]); err == nil {
		if output, err := os.Stat(r.output); err == nil && os.SameFile(input, output) {
			return fmt.Errorf("%s is the input, and -o would replace it", r.output)
		}
	}
	options := []qgroup.Option{qgroup.WithContext(ctx), qgroup.WithLimits(r.limits), qgroup.WithProgress(bar.report)}
	in, err := format.LoadInput(r.args[0], options...)
	if err != nil {
		return err
	}
	if bar.terminal != nil {
		fmt.Fprintln(stderr, "cgtable:", in.Summary)
	}
	for _, warning := range in.Warnings {
		fmt.Fprintln(stderr, "cgtable: warning:", warning)
	}
	tables, err := r.tables(in, options)
	if err != nil {
		return err
	}
	if r.output != "" {
		return format.WriteFile(r.output, format.Format(r.format), tables...)
	}
	return format.Write(stdout, format.Format(r.format), tables...)
}
