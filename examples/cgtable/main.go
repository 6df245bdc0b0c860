// Cgtable is the same program as cmd/cgtable. Releases were installed from this path, so it keeps working.
package main

import "github.com/qgroup/qgroup/internal/cli"

func main() { cli.Main() }
