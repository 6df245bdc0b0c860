package main

func Example() {
	main()
	// Output:
	// within one valley                A1g(0,0,0)       allowed
	// within one valley                Eg(0,0,0)        allowed
	// within one valley                T1u(0,0,0)       forbidden by time reversal
	// g, to the opposite valley        B2(0,0,0.3)      allowed
	// f, to a valley at a right angle  A2(0.15,0.15,1)  forbidden by time reversal
	// f, to a valley at a right angle  B2(0.15,0.15,1)  allowed
	// Σ1 goes on as B2(0.85,0.85,0)
}
