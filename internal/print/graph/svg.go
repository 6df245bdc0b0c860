package graph

import (
	"bufio"
	"fmt"
	"html"
	"math"
	"math/cmplx"
	"slices"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/print/grid"
)

// SVG draws the Cayley graph of g as a self-contained picture, with a title above and a legend below. The identity is
// shaded. Above 512 elements it returns ErrLimit. A failed write is left in w, for the caller's Flush to report.
func SVG(j *job.Job, w *bufio.Writer, g *core.Group) error {
	const mostDrawn = 512
	if g.N > mostDrawn {
		return fmt.Errorf("%w: a drawing of %d elements is not legible above %d; write DOT instead",
			job.ErrLimit, g.N, mostDrawn)
	}
	c, err := cayleyGraph(j, g)
	if err != nil {
		return err
	}
	// All lengths are in pixels. These are the estimated width of a character, and the height of a line.
	const letter, line = 7.5, 22.0
	width := func(s string) float64 { return letter * float64(grid.Width(s)) }
	longest := width(slices.MaxFunc(c.names, func(a, b string) int { return grid.Width(a) - grid.Width(b) }))
	// Each vertex is a circle of this radius. A distance of 1 in the layout becomes unit pixels, and reach is the
	// radius of the whole drawing with its margin.
	radius := max(16, longest/2+5)
	unit, all := 3.6*radius, slices.Concat(c.edges...)
	points, reach := placeOnRings(len(c.names), all), 0.0
	for _, p := range points {
		reach = max(reach, unit*cmplx.Abs(p)+radius+line)
	}
	title := grid.Printable(c.title)
	side := max(2*reach, 1.3*width(title)+2*line, longest+6*line)
	centre, height := complex(side/2, line+reach), line*float64(len(c.gens)+2)+2*reach
	at := func(x int) complex128 { return centre + dense.Times(unit, points[x]) }
	xy := func(z complex128) string { return fmt.Sprintf("%.1f %.1f", real(z), imag(z)) }
	text := func(z complex128, attributes, s string) {
		fmt.Fprintf(w, "<text x=\"%.1f\" y=\"%.1f\"%s>%s</text>\n",
			real(z), imag(z)+4.5, attributes, html.EscapeString(s))
	}
	// arrow draws an edge of generator k as a quadratic Bézier curve with the control point via. The arrowhead is a
	// polygon of its own, because not every renderer colours an SVG marker.
	arrow := func(k int, from, via, to complex128) {
		fmt.Fprintf(w, "<path d=\"M%s Q%s %s\" fill=\"none\" stroke=\"%s\" stroke-width=\"1.6\"/>\n",
			xy(from), xy(via), xy(to), colour(k))
		if back := direction(via - to); c.directed[k] {
			fmt.Fprintf(w, "<path d=\"M%s L%s L%s Z\" fill=\"%s\"/>\n",
				xy(to), xy(to+back*(11+4i)), xy(to+back*(11-4i)), colour(k))
		}
	}
	fmt.Fprintf(w, "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%.0f\" height=\"%.0f\" "+
		"viewBox=\"0 0 %.0[1]f %.0[2]f\" font-family=\"sans-serif\" font-size=\"13\">\n", side, height)
	fmt.Fprintf(w, "<title>%s</title>\n<rect width=\"100%%\" height=\"100%%\" fill=\"white\"/>\n",
		html.EscapeString(title))
	text(complex(side/2, line), ` text-anchor="middle" font-size="16"`, title)
	for k, edges := range c.edges {
		for _, e := range edges {
			a, b := at(e[0]), at(e[1])
			via := (a + b) / 2
			// An edge bends to avoid a vertex in its way, or an edge that runs in the opposite direction.
			if clearance(points, e[0], e[1]) < touching || slices.Contains(all, [2]int{e[1], e[0]}) {
				via += dense.Times(min(unit, cmplx.Abs(b-a)/4), direction(b-a)*1i)
			}
			arrow(k, a+dense.Times(radius, direction(via-a)), via, b+dense.Times(radius, direction(via-b)))
		}
		// The legend has a line for this generator, with a sample edge.
		start := complex(line, 2*reach+line*float64(k+1))
		arrow(k, start, start+line, start+2*line)
		text(start+2.5*line, "", "times "+c.names[c.gens[k]])
	}
	for x, name := range c.names {
		fill := "white"
		if x == 0 {
			fill = "#ffe9a8"
		}
		fmt.Fprintf(w, "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"%.1f\" fill=\"%s\" stroke=\"#333\"/>\n",
			real(at(x)), imag(at(x)), radius, fill)
		text(at(x), ` text-anchor="middle"`, name)
	}
	w.WriteString("</svg>\n")
	return nil
}

// direction returns z/|z|.
func direction(z complex128) complex128 { return dense.Times(1/math.Sqrt(dense.Abs2(z)), z) }
