package cli

import (
	"fmt"
	"slices"
	"strings"
)

// A flag counts as unused until the code that acts on it says otherwise, through request.use here or job.Job.Use in the
// printers. So a family that knows nothing of a flag cannot ignore it silently.

// use records that some flags took effect. It does no harm to name a flag that was not given.
func (r *request) use(flags ...string) { r.usage.Use(flags...) }

// unusedFlags returns a warning for each flag that was given and took no effect.
func (r *request) unusedFlags() (warnings []string) {
	for _, flag := range r.given {
		// A limit is in force whether or not the work reaches it.
		isInForce := strings.HasPrefix(flag, "max-") && !r.list && !r.version
		if !isInForce && !r.usage.Used(flag) {
			warnings = append(warnings, fmt.Sprintf("-%s has no effect on this output", flag))
		}
	}
	return warnings
}

// isPrinted reports whether the format is for people to read. Only those formats have headings and names of rows.
func (r *request) isPrinted() bool { return slices.Contains(printedFormats, r.format) }

var printedFormats = []string{"text", "latex", "fragment", "markdown"}

// useBases records the flags that choose bases as used, if this kind of table depends on the bases. A character table
// depends on them only through its basis functions, which it lists if hasFunctions is true and the format is printed.
func (r *request) useBases(show string, hasFunctions bool) {
	switch {
	case r.format == "json": // the file has all irreps, whatever the tables are
	case show == "series" || show == "cayley" || show == "molien":
		return
	case show == "characters" && !(hasFunctions && r.isPrinted()):
		return
	}
	r.use("adapt", "keep", "diagonal", "chain", "kramers")
}
