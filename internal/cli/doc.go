// Package cli is the body of the command cgtable. Package cmd/cgtable says how to use the command. This comment says
// how it works.
//
// # Words
//
// A request holds one command line: its flags and its arguments. The first argument names the group. The others are
// the factors, the representations whose product is to be split. A show, or kind of table, is one item in the list of
// -show, such as cg, rules, series or characters. The target is the irrep that -only names. A family is one of the four
// sorts of symmetry: ordinary irreps, corepresentations, space groups or projective irreps. A printed format is meant
// for people, such as text or LaTeX. The other formats are meant for programs.
//
// # The steps
//
//  1. [Main] sets up the signals and the progress line, and calls run. Tests call run directly.
//  2. parse fills the request, and refuses flags that contradict each other.
//  3. request.tables chooses the family. For a finite group, finiteTables loads the group, applies -little, -star and
//     -atoms, adapts the bases, and then goes on to irrepTables or corepTables. The other two ways are spaceTables and
//     projectiveTables. With -structure, the group of the atoms is found first, and then takes one of those ways.
//  4. The family's function reads the factors, restricts them to any -subgroup, settles the default of -show, and
//     describes itself in a value of the type family. Then family.tabulate makes the tables of each show, in the same
//     way for all families. Where a show has no meaning, the family gives the reason.
//  5. request.write passes the tables to package format. A format.Table is lazy, so much of the computing happens only
//     now. For example, all products of a group are split while they are written.
//  6. run warns about each flag that was given but had no effect.
//
// So "cgtable A4 3 3 -show rules" goes through finiteTables and irrepTables, with the irrep 3 twice as its factors.
// tabulate has query.decompose split the product, wraps the result in format.Coefficients, and restyles it as rules.
//
// # Unused flags
//
// A flag counts as unused until the code that acts on it calls request.use, or job.Job.Use in a printer. So a family
// that knows nothing of a flag cannot ignore it silently. A new flag needs such a call, a line in flagSet, and a place
// in the help's list of tasks.
//
// # Files
//
//   - run.go has Main and the output. flags.go has the request, and help.go the help, which lists the flags by task.
//     unused.go has the record of used flags.
//   - tables.go chooses the family, family.go has what the families share, and shows.go the kinds of table.
//   - irreps.go and polynomials.go serve ordinary irreps, and coreps.go, space.go and projective.go the other families.
//     expressions.go reads the arguments of the last two. image.go has the tables that a space group takes from a
//     finite group.
//   - branch.go has -subgroup, with corepbranch.go for time reversal and spacebranch.go for space groups.
//   - point.go has the flags for point groups in space.
//   - spacegroup.go reads a space group and applies the flags on its labels. magnetic.go reads BNS numbers and symbols.
//   - structure.go reads the file of -structure. molecule.go serves a molecule, with linear.go for the limits of a
//     linear one. crystal.go serves a crystal, with onatoms.go for the states on its atoms and the names of points.
//   - operator.go has -operator and -average, for every family.
//   - hamiltonian.go has -show hamiltonian and -fields, for all families that act on space.
//   - numbers.go reads files, matrices and vectors from arguments.
//   - progress.go, signal.go and memory.go look after the process.
//
// A new kind of table goes into the list shows. Each family then needs a case in its tables function, or a reason why
// it has no such table, and the test of families against operations fails until it has one.
// A new family is a file that fills a family value, and a case in request.tables.
package cli
