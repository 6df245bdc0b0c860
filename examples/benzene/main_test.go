package main

func Example() {
	main()
	// Output:
	// D6h
	// 2×A1g ⊕ A2g ⊕ 2×B2g ⊕ E1g ⊕ 4×E2g ⊕ A2u ⊕ 2×B1u ⊕ 2×B2u ⊕ 3×E1u ⊕ 2×E2u
}
