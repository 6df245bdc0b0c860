package cyclotomic

import "fmt"

// The samples of the package comment are read, and another spelling of one of them is not.
func ExampleParse() {
	for _, written := range []string{"0", "-3/4", "(1+2*E(5)^2)/3", "-6/8"} {
		_, ok := Parse(written)
		fmt.Println(written, ok)
	}
	// Output:
	// 0 true
	// -3/4 true
	// (1+2*E(5)^2)/3 true
	// -6/8 false
}
