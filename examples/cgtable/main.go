// Cgtable is the same program as cmd/cgtable. It is kept so that installing cgtable from this path keeps working.
package main

import "github.com/qgroup/qgroup/internal/cli"

func main() { cli.Main() }
