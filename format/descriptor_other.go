//go:build !unix

package format

import "os"

// openDescriptor always returns nil, since only Unix has file names for open descriptors.
func openDescriptor(string) (*os.File, error) { return nil, nil }
