package graph

import (
	"bufio"
	"fmt"
	"slices"
	"strings"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/print/grid"
)

// A graph is a Cayley graph, whose vertices are numbered like the elements of the group.
type graph struct {
	title    string
	names    []string   // the name of each element, with its control characters escaped
	gens     []int      // the generators that are drawn: distinct elements, without the identity
	directed []bool     // directed[k] is false if gens[k] is an involution
	edges    [][][2]int // edges[k] lists the pairs (x, x·gens[k]); for an involution, only those with x < x·gens[k]
}

// cayleyGraph returns the Cayley graph of g with respect to its generators.
func cayleyGraph(j *job.Job, g *core.Group) (*graph, error) {
	names, err := g.Names(j)
	if err != nil {
		return nil, err
	}
	c := &graph{title: fmt.Sprint("Cayley graph of ", g)}
	for _, name := range names {
		c.names = append(c.names, grid.Printable(name))
	}
	for _, s := range g.Generators {
		if s == 0 || slices.Contains(c.gens, s) {
			continue
		}
		var edges [][2]int
		for x := range g.N {
			if y := g.Mul(x, s); s != g.Inv(s) || x < y {
				edges = append(edges, [2]int{x, y})
			}
		}
		c.gens = append(c.gens, s)
		c.directed = append(c.directed, s != g.Inv(s))
		c.edges = append(c.edges, edges)
	}
	return c, j.Err()
}

// colour returns the colour of the k-th generator that is drawn, as #rrggbb. The first four are the blue, red, green
// and brown of Mathar's paper. Beyond the palette it is a hash of k, masked so that the colour is never pale.
func colour(k int) string {
	palette := []string{"#1f5fbf", "#d62728", "#1a9641", "#8c510a", "#8e44ad", "#e68a00", "#00a0a8", "#555555"}
	if k < len(palette) {
		return palette[k]
	}
	return fmt.Sprintf("#%06x", dense.Mix(uint64(k))&0xbfbfbf)
}

// dotString quotes a label for DOT. It also escapes \ and &, since Graphviz interprets backslashes and HTML entities
// even between quotes.
func dotString(s string) string {
	return `"` + strings.NewReplacer(`\`, `\\`, `"`, `\"`, "&", "&amp;").Replace(s) + `"`
}

// DOT writes the Cayley graph of g in the language of Graphviz. The elements 0, 1, … are the nodes g1, g2, …, and the
// legend is one more node for each generator. A failed write is left in w, for the caller's Flush to report.
func DOT(j *job.Job, w *bufio.Writer, g *core.Group) error {
	c, err := cayleyGraph(j, g)
	if err != nil {
		return err
	}
	label := grid.Printable(c.title)
	// Above this order the edges are straight. Graphviz takes minutes to bend those of a large graph around its nodes.
	const mostForSplines = 64
	fmt.Fprintf(w, "digraph cayley {\n\tlayout=neato;\n\toverlap=false;\n\tsplines=%t;\n\tlabel=%s;\n",
		g.N <= mostForSplines, dotString(label))
	for x, name := range c.names {
		fmt.Fprintf(w, "\tg%d [label=%s];\n", x+1, dotString(name))
	}
	for k, edges := range c.edges {
		fmt.Fprintf(w, "\tlegend%d [shape=plaintext, fontcolor=%q, label=%s];\n",
			k+1, colour(k), dotString("times "+c.names[c.gens[k]]))
		for _, e := range edges {
			style := ", dir=none"
			if c.directed[k] {
				style = ""
			}
			fmt.Fprintf(w, "\tg%d -> g%d [color=%q%s];\n", e[0]+1, e[1]+1, colour(k), style)
		}
	}
	w.WriteString("}\n")
	return nil
}
