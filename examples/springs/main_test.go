package main

// The squares at Γ are 0 and 8/3. At X, the transverse acoustic square is 4 times the soft stiffness, since springs
// between first neighbours do not resist that shear.
func Example() {
	main()
	// Output:
	// Fd-3m has X at [0.5 0 0.5]
	// 0.00  T2g×3 1.633  T1u×3 0.000
	// 0.25  A1×1 0.468  B2×1 1.638  E×2 0.242  E×2 1.651
	// 0.50  A1×1 0.889  B2×1 1.636  E×2 0.447  E×2 1.693
	// 0.75  A1×1 1.227  B2×1 1.589  E×2 0.584  E×2 1.734
	// 1.00  R2×2 1.461  R3×2 1.751  R4×2 0.632
}
