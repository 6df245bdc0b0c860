package main

import (
	"fmt"
	"io"
	"time"

	"github.com/qgroup/qgroup/catalog"
	"github.com/qgroup/qgroup/format"
)

// measureClosed prints how long it takes to write all products of some groups of the catalog as text, as cgtable does,
// both in closed forms and in decimals.
func measureClosed(names []string) {
	if len(names) == 0 {
		names = []string{"A6", "S6", "Sigma(216x3)", "Sigma(360x3)"}
	}
	fmt.Println("| all products of | closed forms, s | decimals, s |\n| --- | --: | --: |")
	for _, name := range names {
		seconds := func(style func(format.Table) format.Table) float64 {
			start := time.Now()
			must(0, format.Write(io.Discard, format.Text, style(format.AllCG(must(catalog.Lookup(name))))))
			return time.Since(start).Seconds()
		}
		closed := seconds(func(t format.Table) format.Table { return t })
		fmt.Printf("| %s | %.2f | %.2f |\n", name, closed, seconds(format.Table.Decimal))
	}
}
