// Package spell finds a short, customary form for an exact number, and writes it as text, LaTeX or Mathematica.
//
// A proof gives each number as C·√Q, where C and Q are sums of roots of unity (package num/cyclo). Nobody wants to read
// −(E(5)²+E(5)³)/2 for (1+√5)/4. To spell a number is to find such a form for it. Every form is derived in exact
// arithmetic and is equal to the number. Floats only suggest what to try, and give the signs of numbers that are not 0.
//
// # Notation
//
// A [Form] is a product, in which any factor may be missing:
//
//	num/den · √(top/low) · e^(i·phase) · cos(cosine) · √under · (a sum of terms)
//
// The radicand under is a Form again, and so is each term of the sum. A surd is a rational multiple of the square root
// of an integer, perhaps times i. The length of a form is the number of characters of its plain text.
//
// # The search
//
// formOf builds several candidates for a number x, and compares their lengths.
//
//  1. It tests whether x is a root of unity times a positive number s. If so, and s² is rational, the form is the root
//     of that fraction with a phase, such as -i/√2, (1+i)/2 or ω√(2/3) with ω = e^(2πi/3). The search then ends, as
//     it does for most coefficients.
//  2. If s² is irrational, one candidate is √(s²), from rootOf. If s is a surd times a cosine, that is another. Both
//     get the phase of x.
//  3. If x is a sum of surds, sumsOfSurds gives one candidate for each square root that could be taken out as a common
//     factor. If x has a phase other than ±1, it does the same for s.
//  4. If there is an s but no sum of surds, sumOfCosines gives s as a sum of cosines.
//  5. The shortest sum of surds wins if it is at most three characters longer than the best candidate of step 2, since
//     it is more customary. Otherwise the shortest candidate wins, unless the form that every number has is shorter
//     still: a sum of roots of unity times a square root, from sumOfRoots.
//
// The search need not find the shortest form that exists. For long entries it takes more time than their proof, and it
// is not charged to the proof's limit. So [NewNumbers] spells each distinct entry of an array only once, in parallel.
//
// # A worked case
//
// Take x = cos(36°) = 0.809…. It is positive, so s = x, and s² is irrational.
//
//	step 2   √((3+√5)/8)   11 characters
//	step 2   cos(π/5)       8
//	step 3   (1+√5)/4       8
//	step 3   (5+√5)/√80    10
//
// For step 3, the Galois conjugate x′ = (1−√5)/4 separates the surds: (x + x′)/2 = 1/4 and (x − x′)/2 = √5/4. The form
// (1+√5)/4 wins in step 5. TestTheWorkedCase runs this.
//
// # Letters
//
// The entries of one table often share a long factor. [NewLetters] gives a Greek letter to each irrational root and
// each sum that has at least 12 characters and occurs in at least 3 entries. The table then defines its letters below.
//
// # The files
//
//   - form.go has Form and the search. A new kind of candidate goes into formOf. If it needs a new factor, that also
//     goes into writer.factors, and the parser in read/expr must be able to read it back.
//   - sum.go builds the candidates that are sums.
//   - write.go writes a form. A new output language is a new value of the type notation.
//   - number.go has [Number], a value with its form, and spells whole arrays.
//   - letters.go has the Greek letters.
//
// The callers are the tables of print/sheet and print/coefficients, the JSON files of package format, and package
// exact.
package spell
